"""`invperm list`"""

from pathlib import Path

import click

from invperm_cli.options import file_option, spec_errors


@click.command("list")
@click.argument("ids", nargs=-1, metavar="[ID]...")
@file_option
def command(ids: tuple[str, ...], file: Path | None) -> None:
    """List the claims: all of them, those under an ID, or those of --file."""
    from invperm_proofs.catalogue import Catalogue

    with spec_errors():
        catalogue = Catalogue(file)
        names = catalogue.select(ids)
    heading = None
    for name in names:
        result = catalogue.result_of(name)
        if result and result is not heading:
            heading = result
            label = f", label {result.label}" if result.label else ""
            print(f"{result.id}  {result.title} ({result.where}{label})")
        print(f"{'  ' if result else ''}{name}  {catalogue.claims[name].text}")
