"""A user's text stays text: it can neither drive the terminal nor begin a line of a report."""

import re
from collections.abc import Iterable
from typing import Any, TextIO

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


class Escaping:
    """A text stream that lets no control through, whoever writes to it."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        self._stream.write(escaped_lines(text))
        return len(text)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def unescaped(stream: TextIO | Escaping) -> TextIO:
    """The stream beneath, for our own colours and progress bars."""
    return stream._stream if isinstance(stream, Escaping) else stream
