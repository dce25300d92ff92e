"""Batches of search states with their exact counts, and the unit of work on them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from invperm.counting import kernel
from invperm.counting.problem import Problem
from invperm.patterns import Basis
from invperm.permutations import Permutation, inverse, inversions

# Raise this when the meaning of a batch changes: checkpoints and cluster workers are held to it.
FORMAT = 1
_DIGIT_BITS = 32


class Batch(NamedTuple):
    """States laid end to end, as `kernel` describes. Each `starts` array ends with the total."""

    words: kernel.Words
    word_starts: kernel.Indices
    cells: kernel.Digits
    cell_starts: kernel.Indices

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

    def units(self, start: int, size: int) -> Iterator["Batch"]:
        """The states from `start` on, in sections whose children take about `size` bytes."""
        ranks = np.diff(self.cell_starts)
        load = np.cumsum(ranks * (2 * np.diff(self.word_starts) + ranks * self.cells[:1].nbytes))
        while start < self.states:
            stop = int(np.searchsorted(load, load[start] + size, side="right"))
            yield self.section(start, stop)
            start = stop


Extension = tuple[Batch, list[int]]


def _tail(shape: Permutation) -> Permutation:
    return tuple(value - (value > shape[0]) for value in shape[1:])


@lru_cache(maxsize=8)
def _shapes(basis: Basis) -> tuple[dict[Permutation, int], kernel.Rows]:
    """A number for each suffix of a pattern, standardised, and the kernel's table of them."""
    shapes: set[Permutation] = {(1,), (1, 2), (2, 1)}
    for shape in basis:
        while shape:
            shapes.add(shape)
            shape = _tail(shape)
    number = {shape: i for i, shape in enumerate(sorted(shapes, key=lambda s: (len(s), s)))}
    table = np.zeros((len(number), kernel.POSITION + max(map(len, number))), np.int32)
    for shape, i in number.items():
        row = (len(shape), shape[0] - 1, number.get(_tail(shape), 0), inversions(shape))
        table[i, : kernel.POSITION + len(shape)] = row + inverse(shape)
    return number, table


def root(problem: Problem) -> Batch:
    """The empty prefix."""
    number, _ = _shapes(problem.basis)
    words = [0]
    for pattern in problem.basis:
        words += [number[pattern], *[0, problem.max_n] * len(pattern)]
    cells = np.zeros((problem.max_k + 1, 1), np.uint32)
    cells[-1] = 1
    return Batch(
        np.array(words, np.uint16),
        np.array([0, len(words)], np.int64),
        cells,
        np.array([0, len(cells)], np.int64),
    )


def extend(problem: Problem, length: int, batch: Batch) -> Extension:
    """The unit of work: add an entry to prefixes of this length, in every way.

    Returns the longer prefixes, and how many of them are permutations, by inversions.
    """
    complete = np.zeros((problem.max_k + 1, batch.cells.shape[1]), np.uint64)
    # Arrays that came over a network may be read-only, which numba would compile for anew.
    batch = Batch._make(np.require(array, requirements=["C", "A", "W"]) for array in batch)
    words, word_starts, starts, stops = kernel.extend(
        _shapes(problem.basis)[1],
        problem.max_n - length - 1,
        problem.indecomposable,
        *batch,
        complete,
    )
    found = [
        sum(digit << _DIGIT_BITS * i for i, digit in enumerate(digits))
        for digits in complete[::-1].tolist()
    ]
    return _merged(words, word_starts, batch.cells, starts, stops), found


def union(batches: Sequence[Batch]) -> Batch:
    """All the prefixes, with each state once."""
    cell_starts = _joined([batch.cell_starts for batch in batches])
    cells = np.zeros((cell_starts[-1], max(batch.cells.shape[1] for batch in batches)), np.uint32)
    at = 0
    for batch in batches:
        cells[at : at + batch.steps, : batch.cells.shape[1]] = batch.cells
        at += batch.steps
    words = np.concatenate([batch.words for batch in batches])
    word_starts = _joined([batch.word_starts for batch in batches])
    return _merged(words, word_starts, cells, cell_starts[:-1], cell_starts[1:])


def _joined(starts: list[kernel.Indices]) -> kernel.Indices:
    return np.cumsum(np.concatenate([np.zeros(1, np.int64), *map(np.diff, starts)]))


def _merged(
    words: kernel.Words,
    word_starts: kernel.Indices,
    cells: kernel.Digits,
    starts: kernel.Indices,
    stops: kernel.Indices,
) -> Batch:
    # Fewer than 2³¹ digits of 32 bits, and a carry, cannot overflow 64 bits.
    if len(starts) >= 1 << 31:
        raise OverflowError("too many states to merge at once")
    words, word_starts, sums, cell_starts = kernel.merge(words, word_starts, cells, starts, stops)
    return Batch(words, word_starts, _carried(sums), cell_starts)


def _carried(sums: kernel.Sums) -> kernel.Digits:
    """The same numbers in proper digits, with one more digit if any of them needs it."""
    for i in range(1, sums.shape[1]):
        sums[:, i] += sums[:, i - 1] >> _DIGIT_BITS
    digits = sums.astype(np.uint32)
    carry = (sums[:, -1:] >> _DIGIT_BITS).astype(np.uint32)
    return np.hstack([digits, carry]) if carry.any() else digits
