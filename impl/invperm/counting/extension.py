"""The empty prefix, and the unit of work: a batch of prefixes made one entry longer."""

from functools import lru_cache

import numpy as np

from invperm.counting import kernel
from invperm.counting.batches import Batch
from invperm.counting.children import Children
from invperm.counting.problem import Problem
from invperm.patterns import Basis
from invperm.permutations import Permutation, inverse, inversions

_DIGIT_BITS = 32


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


def extend(problem: Problem, length: int, batch: Batch) -> tuple[Children, list[int]]:
    """Add an entry to prefixes of this length, in every way.

    Returns those that have room for more, and how many are permutations, by inversions.
    """
    # A unit has far fewer than 2³² cells, so their digits cannot overflow 64 bits.
    complete = np.zeros((problem.max_k + 1, batch.cells.shape[1]), np.uint64)
    room = problem.max_n - length - 1
    words, word_starts, starts, stops = kernel.extend(
        _shapes(problem.basis)[1], room, problem.indecomposable, *batch, complete
    )
    if not room:
        starts, stops = starts[:0], stops[:0]
    found: list[int]
    found, *higher = complete[::-1].T.tolist()
    for i, digits in enumerate(higher, 1):
        found = [low + (digit << _DIGIT_BITS * i) for low, digit in zip(found, digits, strict=True)]
    return Children.hashed(words, word_starts, batch.cells, starts, stops), found
