"""Standard output and error, when the disk is full or the reader has left."""

import errno
import io
import os
import sys
from typing import Any, TextIO

from invperm_cli.terminal.ascii import ERRORS
from invperm_cli.terminal.escaping import Escaping


class _Descriptor(io.FileIO):
    """After a failure it discards what it is given, so that Python's last flush is quiet."""

    essential = failed = False

    def write(self, data: Any, /) -> int:
        try:
            if not self.failed:
                return super().write(data)
        except OSError as error:
            # Progress and warnings are not worth a run, and their log may get room again.
            if self.essential:
                self.failed = True
                if error.errno == errno.EPIPE or (os.name, error.errno) == ("nt", errno.EINVAL):
                    raise BrokenPipeError from None
                raise OSError(f"cannot write to standard output: {error.strerror}") from None
        return len(data)


def _guarded(stream: TextIO | None, *, essential: bool) -> TextIO:
    if stream is None:  # It was closed, and writing shall fail as it would have.
        stream = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w", closefd=False)
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors=ERRORS)
    if not isinstance(getattr(stream.buffer, "raw", stream.buffer), io.FileIO):
        return stream  # A Windows console.
    raw = _Descriptor(stream.fileno(), "w", closefd=False)
    raw.essential = essential
    prompt = bool(stream.line_buffering or stream.write_through)
    return io.TextIOWrapper(io.BufferedWriter(raw), stream.encoding, ERRORS, line_buffering=prompt)


def guard_streams() -> None:
    """A failure of standard output is raised once, and named; one of standard error, never.

    Control characters are escaped on both.
    """
    sys.stdout = Escaping(_guarded(sys.stdout, essential=True))
    sys.stderr = Escaping(_guarded(sys.stderr, essential=False))
