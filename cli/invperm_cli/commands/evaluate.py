"""`invperm evaluate`"""

import re
from ast import literal_eval
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from invperm_cli.hosting import hosted, profile_with, time_limit_option
from invperm_cli.options import file_option

if TYPE_CHECKING:
    from invperm_proofs.catalogue import Catalogue
    from invperm_spec.families import Family
    from invperm_spec.statements import Statement


def _read(word: str, family: "Family", *, is_one_of_several: bool) -> object:
    """Where a sequence is wanted, digits that stand together are its entries.

    If the id selects several claims, a word such as 312 is a permutation and not a number, so the
    claims about an integer refuse it.
    """
    from invperm_spec import SpecError

    text = re.sub(r"(?<=[\d)\]])\s+(?=[-\d(\[])", ",", word.replace("−", "-").strip())
    if re.fullmatch("[0-9]+", text):
        if family.sort == "sequence":
            return tuple(map(int, text))
        if is_one_of_several and len(text) > 2 and sorted(text) == list("123456789"[: len(text)]):
            raise SpecError(f"it takes a number; name it by its own id to have {text} read as one")
    try:
        sides = [literal_eval(side) for side in text.split("/")]
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        raise SpecError(
            f"cannot read {word!r:.60}; write a sequence as 3,0,1, and the empty one as ()"
        ) from None
    if family.sort != "integer":
        sides = [(side,) if isinstance(side, int) else side for side in sides]
    return sides[0] if len(sides) == 1 else sides


def _evaluated(
    catalogue: "Catalogue", words: tuple[str, ...], seconds: int
) -> tuple[list[str], int]:
    import invperm
    from invperm_cli.instances import instances
    from invperm_proofs.engines.stopwatch import alarm
    from invperm_spec.families import OutOfReach
    from invperm_spec.language.nodes import SpecError, Unevaluable

    # "Lemma 6" may be two words.
    name, *written = words
    if written and len(both := catalogue.selectors(words[:2])) == 1:
        name, written = both[0], written[1:]

    def objects(statement: "Statement") -> tuple[Any, ...]:
        if len(written) != len(statement.families):
            hint = "; write a sequence without spaces, as 3,0,1" if len(written) > 1 else ""
            raise SpecError(statement.wanted + hint)
        read = partial(_read, is_one_of_several=name not in catalogue.claims)
        return statement.case_of(list(map(read, written, statement.families)))

    try:
        with alarm(seconds, f"time ran out after {seconds} s"):
            found = instances(catalogue, name, objects, invperm)
            return list(found.lines()), found.exit_status
    except (OutOfReach, Unevaluable) as limit:
        return [f"inconclusive: {limit}"], 3
    except SpecError as error:
        if not isinstance(error.__cause__, Unevaluable):
            raise
        return [f"inconclusive: {error.cause}"], 3


@click.command("evaluate", context_settings={"ignore_unknown_options": True})
@click.argument("words", nargs=-1, required=True, metavar="ID [OBJECT]...")
@file_option
@time_limit_option
def command(words: tuple[str, ...], file: Path | None, time_limit: int | None) -> None:
    """Evaluate a claim at one object for each of its variables.

    It shows the value of each hypothesis and condition, and the indices at which one fails. The
    exit status is 1 if the claim fails there, and 3 if its hypotheses do not hold or a limit is
    reached.

    \b
    Examples:
      invperm evaluate 321inv 3,0,0,1,2
      invperm evaluate lem-2 4213
      invperm evaluate thm-3.count 5
    """
    from rich.text import Text

    from invperm_cli.terminal.console import say

    profile = profile_with(time_limit, "quick")
    with hosted(file, profile) as host:
        lines, status = host.ask(_evaluated, words, profile.seconds)
    say(map(Text, lines))
    raise SystemExit(status)
