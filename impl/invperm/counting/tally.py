"""A hash table of states, in which the counts of equal states add up."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from invperm.counting import kernel
from invperm.counting.batches import Batch, Digits, Indices, Words, runs
from invperm.counting.children import Children, shares

_MOST_STATES = (1 << 31) - 1


class Tally:
    def __init__(self, like: "Tally | None" = None) -> None:
        """It starts with the room that `like` needed, for growing means copying."""
        self.states = 0
        self._used = 0
        self._expected = (like.states, like._words_used, like._used) if like else (0, 0, 0)
        self._slots = np.zeros(1, np.int32)
        self._entries: Indices = np.zeros((1, kernel.HASH + 1), np.int64)
        self._words: Words = np.zeros(0, np.uint16)
        self._cells: Digits = np.zeros((0, 1), np.uint32)

    @property
    def steps(self) -> int:
        return int(self._entries[: self.states, kernel.CELLS].sum())

    @property
    def nbytes(self) -> int:
        """Spare room is left out: the system gives it no memory until it is written."""
        parts = self._entries[: self.states], self._cells[: self._used], self._slots
        return 2 * self._words_used + sum(part.nbytes for part in parts)

    @property
    def _words_used(self) -> int:
        return int(self._entries[self.states, kernel.WORDS_AT])

    def add(self, children: Children) -> None:
        words, word_starts, cells, starts, stops, hashes, chosen = children
        if not len(chosen):
            return
        self._reserve(len(chosen), len(words), int(stops.sum() - starts.sum()))
        digits = max(cells.shape[1] + int(cells[:, -1].max() >= kernel.HALF), self._cells.shape[1])
        while True:
            self._cells = _widened(self._cells, self._used, digits)
            if not len(chosen):
                return
            cells = _widened(cells, len(cells), digits)
            self.states, self._used, added, narrow = kernel.add(
                *(self._slots, self._entries, self._words, self._cells, self.states, self._used),
                *(words, word_starts, cells, starts, stops),
                hashes,
                chosen,
            )
            chosen, digits = chosen[added:], digits + narrow

    def _reserve(self, states: int, words: int, cells: int) -> None:
        states += self.states
        if states > _MOST_STATES:
            raise MemoryError("too many states for one table")
        usual_states, usual_words, usual_cells = self._expected
        self._words = _grown(self._words, self._words_used, words, usual_words)
        self._cells = _grown(self._cells, self._used, cells, usual_cells)
        self._entries = _grown(self._entries, self.states + 1, states - self.states, usual_states)
        if 2 * states > len(self._slots):
            self._slots = np.zeros(1 << (3 * states).bit_length(), np.int32)
            kernel.index(self._entries[: self.states], self._slots)

    def partition(self, width: int) -> Iterator[tuple[int, Batch]]:
        """The states of each shard that has any, with its number."""
        owned = shares(self._entries[: self.states, kernel.HASH], width, range(width))
        return ((number, self.batch(some)) for number, some in enumerate(owned) if len(some))

    def blocks(self, size: int) -> Iterator[Indices]:
        """The numbers of the states, in runs that make batches of about `size` bytes."""
        entries = self._entries[: self.states + 1]
        sizes = 2 * np.diff(entries[:, kernel.WORDS_AT])
        sizes += 16 + entries[:-1, kernel.CELLS] * self._cells[:1].nbytes
        return (np.arange(*run, dtype=np.int64) for run in list(runs(sizes, size)))

    def batch(self, chosen: Indices) -> Batch:
        return Batch(*kernel.gather(self._entries, self._words, self._cells, chosen))


def _grown(array: NDArray[Any], used: int, more: int, expected: int) -> NDArray[Any]:
    if used + more <= len(array):
        return array
    grown = np.zeros((2 * max(used + more, expected), *array.shape[1:]), array.dtype)
    grown[:used] = array[:used]
    return grown


def _widened(cells: Digits, used: int, digits: int) -> Digits:
    if cells.shape[1] == digits:
        return cells
    wide = np.zeros((len(cells), digits), np.uint32)
    wide[:used, : cells.shape[1]] = cells[:used]
    return wide
