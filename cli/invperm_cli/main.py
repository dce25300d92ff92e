"""The `invperm` command."""

import importlib
import io
import os
import sys

import click

from invperm_cli.ascii import ERRORS

# Summaries stand here so that `--help` imports no command.
COMMANDS = {
    "verify": "Check the paper's claims, or your own.",
    "list": "List the claims.",
    "show": "Print a claim as the suite understands it.",
    "export": "Write the proof obligations as SMT-LIB 2.",
    "audit": "Hold an implementation or a file of terms against the spec.",
    "count": "Count pattern avoiders by inversions.",
    "generate": "List the indecomposable avoiders with K inversions.",
    "map": "Apply one of the paper's bijections.",
}
INTERRUPTED = 130
BROKEN_PIPE = 141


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

    def invoke(self, ctx: click.Context) -> object:
        # Click would exit with 1 in both cases, which here means "refuted".
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(BROKEN_PIPE)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="invperm")
def cli() -> None:
    """Verify "Pattern avoiding permutations enumerated by inversions" (DMTCS 27:1, 2025).

    Exit status: 0 all as recorded, 1 something refuted, 2 bad usage or input,
    3 something inconclusive.
    """


def main() -> None:
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=ERRORS)
    cli(prog_name="invperm")
