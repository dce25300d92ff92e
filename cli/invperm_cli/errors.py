"""Errors that reach the user as one line and an exit status."""

import click

from invperm_cli.terminal.escaping import escaped


class _OneLine(click.ClickException):
    def format_message(self) -> str:
        return escaped(self.message)


class InputError(_OneLine):
    """Bad usage or input."""

    exit_code = 2


class Unfinished(_OneLine):
    """The run came to no verdict."""

    exit_code = 3
