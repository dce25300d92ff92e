"""What the commands that take --file share: a host for it, and a time limit."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from invperm_cli.errors import Unfinished
from invperm_cli.options import spec_errors
from invperm_cli.terminal.escaping import escaped

if TYPE_CHECKING:
    from invperm_proofs.processes.host import Host
    from invperm_proofs.profiles import Profile

time_limit_option = click.option(
    "--time-limit",
    type=click.IntRange(min=1),
    metavar="SECONDS",
    help="For reading --file, and for each claim (default: the profile's).",
)


def profile_with(time_limit: int | None, name: str = "default") -> "Profile":
    from invperm_proofs.profiles import PROFILES

    return replace(PROFILES[name], seconds=time_limit) if time_limit else PROFILES[name]


@contextmanager
def hosted(file: Path | None, profile: "Profile") -> Iterator["Host"]:
    """On any way out, no process is left behind."""
    from invperm_cli.default_paper import PAPER
    from invperm_proofs.processes.child import Ended
    from invperm_proofs.processes.host import Host

    with spec_errors(), closing(Host(PAPER, file, profile.seconds)) as host:
        for warning in host.warnings:
            click.echo(f"Warning: {escaped(warning)}", err=True)
        try:
            yield host
        except Ended as how:
            raise Unfinished(f"the process that holds {file} died ({how})") from None
