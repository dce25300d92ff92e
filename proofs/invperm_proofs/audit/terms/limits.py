"""The limits on a file. They are checked a block at a time, before any of it is kept."""

import io
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import SpooledTemporaryFile
from typing import IO

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.model import MOST_DIGITS, MOST_TERMS, Refused
from invperm_proofs.audit.terms.text import encoding_of

LARGEST_FILE = 256 << 20
MOST_LINES = 4 * MOST_TERMS
MOST_CELLS = 10 * MOST_TERMS
TOO_MANY_TERMS = f"it has more than {MOST_TERMS:,} terms"
_BLOCK = 1 << 18
# A file of so few bytes is past no limit.
_SMALL = MOST_DIGITS
# A line may hold n, k and a count, which make one term.
_NUMBERS_OF_A_TERM = 3
_COMMENT = re.compile(rb"\n[ \t]*(?:#|//|%(?![0-9A-Za-z]))[^\n]*")
_SEPARATORS = b",;|&([{\t"


def within_limits(stream: IO[bytes]) -> bytes:
    """All that is left of the stream."""
    with _rereadable(stream) as file:
        start = file.tell()
        opening = file.read(_SMALL + 1)
        if len(opening) <= _SMALL:
            return opening
        file.seek(start)
        text = io.TextIOWrapper(file, encoding_of(opening), errors="replace")
        try:
            _check(iter(lambda: text.read(_BLOCK).encode("ascii", "replace"), b""))
        finally:
            text.detach()
        file.seek(start)
        return file.read()


@contextmanager
def _rereadable(stream: IO[bytes]) -> Iterator[IO[bytes]]:
    """A file itself, or a copy of what a pipe gives."""
    try:
        status = os.fstat(stream.fileno())
    except io.UnsupportedOperation:
        status = None
    if status and stat.S_ISREG(status.st_mode):
        _check_size(status.st_size)
        yield stream
        return
    with SpooledTemporaryFile(16 << 20) as copy:
        while block := stream.read(_BLOCK):
            copy.write(block)
            _check_size(copy.tell())
        copy.seek(0)
        yield copy


def _check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise AuditError(f"it is larger than {LARGEST_FILE >> 20} MB")


def _without_comments(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """The text opens with one more line end, so that every line follows one."""
    carried = b"\n"
    for block in blocks:
        text = carried + block
        end = text.rfind(b"\n")
        # The last line goes on in the next block, and may be a comment or become one.
        if end >= 0 and _COMMENT.match(text, end):
            text, carried = text[:end], b"\n#"
        elif end >= 0 and len(text) - end < 100:
            text, carried = text[:end], text[end:]
        else:
            carried = b""
        yield _COMMENT.sub(b"\n", text)
    yield _COMMENT.sub(b"\n", carried)


def _check(blocks: Iterator[bytes]) -> None:
    import numpy as np

    lines = cells = terms = 0
    # The numbers of the row that the last block ended in.
    numbers = 0
    # The last character of that block, or the whole number that it ended in.
    end = b"\n"
    for block in _without_comments(blocks):
        # A backslash joins two lines, even in the middle of a number.
        pieces = (end + block).split(b"\\\n")
        lines += len(pieces) - 1
        text = b"".join(pieces)
        codes = np.frombuffer(text, np.uint8)
        digit = (codes >= ord("0")) & (codes <= ord("9"))
        if (at := digit.tobytes().find(b"\1" * (MOST_DIGITS + 1))) >= 0:
            line = lines + text.count(b"\n", len(end), at)
            raise Refused(line, f"a number has more than {MOST_DIGITS:,} digits")
        end = text[len(text.removesuffix(b"\\").rstrip(b"0123456789")) :] or text[-1:]

        before, after = codes[:-1], codes[1:]
        breaks = np.flatnonzero(after == ord("\n"))
        lines += len(breaks)
        cells += len(block) - len(block.translate(None, _SEPARATORS))
        cells += int(np.count_nonzero((before == ord(" ")) & (after != ord(" "))))

        # A row runs on past a line that ends in a comma.
        rows = breaks[before[breaks] != ord(",")]
        starts = np.flatnonzero(digit[1:] & ~digit[:-1])
        counts = np.diff(starts.searchsorted(rows), prepend=-numbers, append=len(starts))
        weights = np.where(counts > _NUMBERS_OF_A_TERM, counts, counts > 0)
        numbers = int(counts[-1])
        terms += int(weights[:-1].sum())

        if terms + int(weights[-1]) > MOST_TERMS:
            rule = f"in a row of more than {_NUMBERS_OF_A_TERM} numbers, each counts as one"
            raise AuditError(f"{TOO_MANY_TERMS} ({rule})")
        if lines > MOST_LINES + 1:
            raise AuditError(f"it has more than {MOST_LINES:,} lines")
        if cells > MOST_CELLS:
            raise AuditError(f"it has more than {MOST_CELLS:,} cells and words")
