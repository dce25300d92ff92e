"""A user's text stays text: it can neither drive the terminal nor begin a line of a report."""

import re

# Controls other than a tab or a line feed, the line separators, and the marks that reorder a line.
_CONTROLS = r"\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069"
_IN_A_LINE = re.compile(rf"[\n{_CONTROLS}]")
_IN_LINES = re.compile(rf"[{_CONTROLS}]")


def _written(control: re.Match[str]) -> str:
    return control[0].encode("unicode_escape").decode()


def escaped(line: str) -> str:
    r"""One line, with each control written as in Python. Escaping it again changes nothing.

    >>> print(escaped("a\x1b[2J\nb"))
    a\x1b[2J\nb
    """
    return _IN_A_LINE.sub(_written, line)


def escaped_lines(text: str) -> str:
    """The same for text whose line feeds are meant."""
    return _IN_LINES.sub(_written, text)
