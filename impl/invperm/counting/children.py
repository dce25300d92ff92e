"""Newly made states, each with the hash that decides which shard counts it."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from invperm.counting import kernel
from invperm.counting.batches import Batch, Digits, Indices, Words


class Children(NamedTuple):
    """State i has cells[starts[i]:stops[i]], and may equal others.

    Only the chosen ones count, so that they can be shared out with nothing copied.
    """

    words: Words
    word_starts: Indices
    cells: Digits
    starts: Indices
    stops: Indices
    hashes: Indices
    chosen: Indices

    @classmethod
    def hashed(
        cls, words: Words, word_starts: Indices, cells: Digits, starts: Indices, stops: Indices
    ) -> "Children":
        hashes = np.empty(len(starts), np.int64)
        kernel.hash_states(words, word_starts, hashes)
        everyone = np.arange(len(starts), dtype=np.int64)
        return cls(words, word_starts, cells, starts, stops, hashes, everyone)

    @classmethod
    def of(cls, batch: Batch) -> "Children":
        # Arrays that came over a network may be read-only, which numba would compile for anew.
        words, word_starts, cells, at = Batch._make(
            np.require(a, requirements=["C", "A", "W"]) for a in batch
        )
        return cls.hashed(words, word_starts, cells, at[:-1], at[1:])

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in self)


def shares(hashes: Indices, width: int, shards: range) -> list[Indices]:
    """The places of the hashes that name each of these shards of `width`, then all the others."""
    parts = np.array(
        [shards.index(s) if s in shards else len(shards) for s in range(width)], np.int64
    )
    order, ends = np.empty(len(hashes), np.int64), np.zeros(len(shards) + 1, np.int64)
    kernel.sort_by_owner(np.ascontiguousarray(hashes), parts, order, ends)
    return [order[start:stop] for start, stop in pairwise([0, *ends.tolist()])]
