"""A frontier as a file, read and written a block at a time. See docs/counting.md for the format."""

import errno
import io
import json
import math
import os
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from invperm.counting.batches import BLOCK_BYTES, FORMAT, Batch, runs
from invperm.counting.frontier import Frontier
from invperm.counting.problem import Problem, Table
from invperm.errors import DomainError
from invperm.patterns import symmetries

_KIND = "invperm count checkpoint"
_STATES_AT_ONCE = 1 << 16


class Saved(NamedTuple):
    """All of a checkpoint but its states."""

    problem: Problem
    table: Table
    steps: int
    estimate: int
    lengths: list[int]
    """That of the prefixes in each batch."""


def save(path: Path, frontier: Frontier, estimate: int) -> None:
    """Replace the file in one step, so that a kill leaves the old checkpoint or the new."""
    partial = path.with_name(path.name + ".partial")
    try:
        with partial.open("wb") as file:
            with zipfile.ZipFile(file, "w") as archive:
                _write(archive, frontier, estimate)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        if error.errno is None:  # The cluster failed, and not the disk.
            raise
        raise OSError(f"cannot write the checkpoint {path}: {error.strerror}") from None
    finally:
        if partial.is_file():
            partial.unlink()


def _write(archive: zipfile.ZipFile, frontier: Frontier, estimate: int) -> None:
    def put(name: str, array: NDArray[Any]) -> None:
        with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
            np.save(member, array, allow_pickle=False)

    lengths: list[int] = []
    for length, batch in frontier.blocks():
        for name, array in batch._asdict().items():
            put(f"{name}_{len(lengths)}", array)
        lengths.append(length)
    header = {
        "kind": _KIND,
        "version": FORMAT,
        "problem": asdict(frontier.problem),
        "table": frontier.table,
        "lengths": lengths,
        "children": 0,
        "steps": frontier.steps,
        "estimate": estimate,
    }
    put("header", np.frombuffer(json.dumps(header).encode(), np.uint8))


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except (DomainError, MemoryError):
        raise
    except Exception as error:
        # Damage can ask zipfile for a password, any decompressor, or a seek before the start.
        if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
            raise OSError(f"cannot read the checkpoint {path}: {error.strerror}") from None
        raise DomainError(f"{path} is not a checkpoint, or is damaged") from None


def load(path: Path, problem: Problem) -> Saved:
    """What the file says, if it is whole, and of this problem or a symmetry of it."""
    with _opened(path) as archive:
        # Read whole, so that its checksum is tested before any of it is believed.
        header = json.loads(np.load(io.BytesIO(archive.read("header.npy"))).tobytes())
        if header["kind"] != _KIND:
            raise KeyError("kind")
        saved = _saved_problem(path, header, problem)
        # Now, because the kernel trusts the first block before the last is read.
        if archive.testzip() is not None:
            raise zipfile.BadZipFile
        lengths = header["lengths"]
        lengths += [lengths[-1] + 1 for _ in range(header["children"])]
        table = tuple(map(tuple, header["table"]))
        return Saved(saved, table, header["steps"], header["estimate"], lengths)


def blocks(path: Path, saved: Saved) -> Iterator[tuple[int, Batch]]:
    """The prefixes with their lengths, in small batches however large the file's own are."""
    with _opened(path) as archive:
        for i, length in enumerate(saved.lengths):
            with ExitStack() as stack:
                members = (archive.open(f"{name}_{i}.npy") for name in Batch._fields)
                for batch in _sections(*(_Rows(stack.enter_context(m)) for m in members)):
                    yield length, batch


class _Rows:
    """An array in a file, read from the front."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        npy.read_magic(file)
        (self.left, *self._row), _, self._type = npy.read_array_header_1_0(file)
        self.row_bytes = math.prod(self._row) * self._type.itemsize

    def read(self, rows: int) -> NDArray[Any]:
        self.left -= rows
        data = self._file.read(rows * self.row_bytes)
        return np.frombuffer(data, self._type).reshape(rows, *self._row)


def _sections(
    words: _Rows, word_starts: _Rows, cells: _Rows, cell_starts: _Rows
) -> Iterator[Batch]:
    at_word, at_cell = word_starts.read(1), cell_starts.read(1)
    while states := min(word_starts.left, _STATES_AT_ONCE):
        at_word = np.concatenate([at_word[-1:], word_starts.read(states)])
        at_cell = np.concatenate([at_cell[-1:], cell_starts.read(states)])
        sizes = np.diff(at_word) * words.row_bytes + np.diff(at_cell) * cells.row_bytes
        for start, stop in runs(sizes, BLOCK_BYTES):
            w, c = (at[start : stop + 1] - at[start] for at in (at_word, at_cell))
            yield Batch(words.read(int(w[-1])), w, cells.read(int(c[-1])), c)


def _saved_problem(path: Path, header: dict[str, Any], wanted: Problem) -> Problem:
    if header["version"] != FORMAT:
        raise DomainError(
            f"{path} is a checkpoint of version {header['version']}; this release reads {FORMAT}"
        )
    fields = header["problem"]
    saved = Problem(**fields | {"basis": tuple(map(tuple, fields["basis"]))})
    if saved not in [replace(wanted, basis=basis) for basis in symmetries(wanted.basis)]:
        raise DomainError(f"{path} is the checkpoint of another problem: {saved}, or a symmetry")
    return saved
