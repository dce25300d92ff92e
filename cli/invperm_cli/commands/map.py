"""`invperm map`"""

import re
import sys
from typing import Any

import click

from invperm_cli.default_paper import PAPER
from invperm_cli.errors import InputError
from invperm_cli.maps import Map, maps_named, maps_of
from invperm_cli.outputs import Outputs, write_to
from invperm_cli.pictures.picture import SVG_LIMIT, TEXT_LIMIT

MOST_WEIGHT = 100_000
# Room for a permutation of that weight, written with commas and spaces.
MOST_CHARACTERS = 1_000_000

_LISTING = "\n".join(
    f"  {m.result.id:<8}{m.bijection.summary}\n{'':<12}{', '.join(m.names[1:])}"
    for m in maps_of(PAPER)
)
_HELP = f"""Apply one of the paper's bijections to OBJECT; - reads a line of standard input.

The first line printed is the image, in a form that --inverse reads. Pictures of the object and its
image follow, up to {TEXT_LIMIT} rows or columns. The weight k may be up to {MOST_WEIGHT:,}.

\b
ID is a result, or one of the names under it:
{_LISTING}

\b
Objects are written:
  permutation   4213, 4,2,1,3 or "4 2 1 3"
  partition     its parts, largest first: 3,1 (31 is one part; [] has none)
  fountain      the coins in each up-right diagonal, from the left: 1,3,2,1
  polyomino     its rows' left ends, then their right ends: 0,1/2,2
  subdiagonal   the whole inversion table: 2,0,1,0
  composition   its terms: 1,3,2

\b
Example:
  invperm map thm-8 3,4,3,2,1,1,2,1 --inverse --svg walk.svg
"""


def _read(text: str) -> str:
    if text == "-":
        text = sys.stdin.buffer.readline(MOST_CHARACTERS + 1).decode("utf-8-sig", "replace")
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the object is longer than the limit of {MOST_CHARACTERS:,} characters")
    return text.strip()


def _apply(chosen: Map, inverse: bool, given: Any, weight: int, hint: str) -> Any:
    import invperm

    if weight > MOST_WEIGHT:
        raise InputError(f"the weight is {weight:,}, past the limit of {MOST_WEIGHT:,}{hint}")
    bijection = chosen.bijection
    operation = bijection.backward if inverse else bijection.forward
    try:
        return getattr(invperm, operation.name)(given)
    except invperm.DomainError as error:
        raise InputError(f"{error}{hint}") from None


@click.command("map", help=_HELP)
@click.argument("name", metavar="ID")
@click.argument("text", metavar="OBJECT")
@click.option("--inverse", is_flag=True, help="Apply the inverse.")
@click.option(
    "--svg",
    metavar="PATH",
    help=f"Draw them, up to {SVG_LIMIT} rows or columns; - is standard output.",
)
def command(name: str, text: str, inverse: bool, svg: str | None) -> None:
    from invperm_cli.objects import FORMS, halves
    from invperm_cli.pictures.pairs import pair_as_svg, pair_as_text

    candidates = maps_named(PAPER, name)
    outputs = Outputs({"svg": svg})
    text = _read(text)
    composed = [m for m in candidates if m.source == "polyomino" and not inverse and halves(text)]
    chosen = (composed or candidates)[0]
    kinds = (chosen.target, chosen.source) if inverse else (chosen.source, chosen.target)
    source, target = (FORMS[kind] for kind in kinds)
    given = source.read(text)
    run_together = kinds[0] != "permutation" and re.fullmatch(r"\d{2,}", text)
    hint = " (digits together are one entry; separate entries with commas)" if run_together else ""
    image = _apply(chosen, inverse, given, source.weight(given), hint)
    pictures = source.picture(given), target.picture(image)
    if svg is not None:
        if (span := max(picture.span for picture in pictures)) > SVG_LIMIT:
            raise InputError(
                f"--svg draws up to {SVG_LIMIT} rows or columns, and this needs {span:,}"
            )
        write_to(svg, pair_as_svg(*pictures).encode())
    lines = [target.write(image), *pair_as_text(*pictures)]
    print(*lines, sep="\n", file=sys.stderr if outputs.take_stdout else sys.stdout)
