"""`invperm list`"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from invperm_cli.hosting import hosted, profile_with, time_limit_option
from invperm_cli.options import file_option
from invperm_cli.terminal.escaping import escaped

if TYPE_CHECKING:
    from invperm_proofs.catalogue import Catalogue


def _lines(catalogue: "Catalogue", ids: tuple[str, ...]) -> list[str]:
    def topic(name: str) -> list[str]:
        """The library's lemmas come last, sorted by id; other claims stay as they are written."""
        return name.split(".") if name.startswith("aux.") and name not in catalogue.own else []

    lines = []
    heading = None
    for name in sorted(catalogue.select(ids), key=topic):
        result = catalogue.result_of(name)
        if result and result is not heading:
            heading = result
            label = f", label {result.label}" if result.label else ""
            lines.append(f"{result.id}  {result.title} ({result.where}{label})")
        lines.append(f"{'  ' if result else ''}{name}  {catalogue.claims[name].text}")
    return lines


@click.command("list")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@file_option
@time_limit_option
def command(ids: tuple[str, ...], file: Path | None, time_limit: int | None) -> None:
    """List the claims: all of them, those under an ID, or those of --file."""
    with hosted(file, profile_with(time_limit, "quick")) as host:
        print("\n".join(map(escaped, host.ask(_lines, ids))))
