"""Errors that reach the user as one line and an exit status."""

import click


class InputError(click.ClickException):
    """Bad usage or input."""

    exit_code = 2
