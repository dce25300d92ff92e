"""The `invperm` command."""

import importlib
import sys
from typing import Any

import click

from invperm_cli.terminal.stopping import clear_ending, stop_on_signals
from invperm_cli.terminal.streams import guard_streams

# Summaries stand here so that `--help` imports no command.
COMMANDS = {
    "verify": "Check the paper's claims, or your own.",
    "list": "List the claims.",
    "show": "Print a claim as the suite understands it.",
    "evaluate": "Evaluate a claim at one object.",
    "export": "Write the proof obligations as SMT-LIB 2.",
    "audit": "Hold an implementation or a file of terms against the spec.",
    "count": "Count pattern avoiders by inversions.",
    "generate": "List the indecomposable avoiders with K inversions.",
    "map": "Apply one of the paper's bijections.",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"invperm_cli.commands.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not args[0].startswith("-"):
            from difflib import get_close_matches

            close = get_close_matches(args[0], COMMANDS, n=1)
            ctx.fail(f"No such command {args[0]!r}." + "".join(f" Try {c!r}." for c in close))
        return super().resolve_command(ctx, args)

    def make_context(self, *args: Any, **kwargs: Any) -> click.Context:
        # --help and --version print from here.
        with clear_ending():
            return super().make_context(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> object:
        with clear_ending():
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="invperm")
def cli() -> None:
    """Verify "Pattern avoiding permutations enumerated by inversions" (DMTCS 27:1, 2025).

    Exit status: 0 all as recorded, 1 something refuted, 2 bad usage or input, or a failed
    write, 3 something inconclusive, 128 + N stopped by signal N.
    """


def main() -> None:
    sys.set_int_max_str_digits(0)
    guard_streams()
    stop_on_signals()
    cli(prog_name="invperm")
