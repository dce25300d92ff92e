"""Batches of search states with their exact counts."""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Words = NDArray[np.uint16]
Indices = NDArray[np.int64]
Digits = NDArray[np.uint32]

# Raise this when the meaning of a batch changes: checkpoints are held to it.
FORMAT = 1
# The most that is stored, saved or restored in one piece.
BLOCK_BYTES = 4 << 20
# Every round looks at each section that waits, and with little memory units are tiny.
_UNITS_AT_ONCE = 8


class Batch(NamedTuple):
    """States laid end to end, as `kernel` describes. Each `starts` array ends with the total."""

    words: Words
    word_starts: Indices
    cells: Digits
    cell_starts: Indices

    @property
    def states(self) -> int:
        return len(self.word_starts) - 1

    @property
    def steps(self) -> int:
        """The work of extending it: there are as many ranks to try as cells."""
        return len(self.cells)

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in self)

    def section(self, start: int, stop: int) -> "Batch":
        """A view of some of the states."""
        words, cells = self.word_starts[start : stop + 1], self.cell_starts[start : stop + 1]
        return Batch(
            self.words[words[0] : words[-1]],
            words - words[0],
            self.cells[cells[0] : cells[-1]],
            cells - cells[0],
        )

    def units(self, size: int) -> list["Batch"]:
        """A few sections whose children take at most about `size` bytes, then any rest in one."""
        ranks = np.diff(self.cell_starts)
        load = ranks * (2 * np.diff(self.word_starts) + ranks * self.cells[:1].nbytes)
        starts = [start for start, _ in islice(runs(load, size), _UNITS_AT_ONCE + 1)]
        return [self.section(start, stop) for start, stop in pairwise([*starts, self.states])]


def runs(sizes: Indices, most: int) -> Iterator[tuple[int, int]]:
    """Where each run of items starts and stops. But for its first, a run has at most this size."""
    ends, start = np.cumsum(sizes), 0
    while start < len(ends):
        stop = int(ends.searchsorted(ends[start] + most, side="right"))
        yield start, stop
        start = stop
