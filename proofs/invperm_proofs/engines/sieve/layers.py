"""Which cases of a statement surely hold, and which the plain evaluator must see."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, product
from math import prod
from typing import Any

import numpy as np

from invperm_proofs.engines.hashing import Layer
from invperm_proofs.engines.replay import Replay
from invperm_proofs.engines.sieve.batch import TAKEN, Batch, Environment
from invperm_proofs.engines.sieve.columns import (
    Declined,
    Rows,
    Truth,
    both,
    either,
    negated,
    rows_of,
    small,
)
from invperm_spec.families import Family
from invperm_spec.language.nodes import Node, walk
from invperm_spec.language.prefix import Index, Prefix, peel
from invperm_spec.statements import Statement

_MOST_AT_ONCE = 1 << 16


@lru_cache(256)
def _listed(family: Family, size: int) -> Rows:
    return rows_of(family.members(size))


def _walk(
    batch: Batch, prefix: Prefix, last: Node, env: Environment, reached: Truth
) -> Iterator[tuple[Truth, Truth]]:
    """For each choice of indices: the cases that meet the hypotheses, and those that then fail."""
    if reached is False:
        return
    if not prefix:
        yield reached, both(reached, negated(batch.where(reached, last, env)))
    elif isinstance(entry := prefix[0], Index):
        low, high = (batch.where(reached, end, env) for end in entry[1:])
        for v, inside in batch.turns(low, high):
            yield from _walk(batch, prefix[1:], last, {**env, entry.var: v}, both(reached, inside))
    else:
        met = both(reached, batch.where(reached, entry, env))
        yield from _walk(batch, prefix[1:], last, env, met)


class Sieve:
    """It finds no counterexample and meets no hypothesis by itself: it hands on each case that
    fails or has no value, and the first to meet each assertion's hypotheses.
    """

    def __init__(self, statement: Statement, replay: Replay) -> None:
        self._statement = statement
        self._replay = replay
        self._takes = all(
            family.shape in ("permutation", "sequence", "integer") for family in statement.families
        ) and all(node.op in TAKEN for node in walk(statement.body))

    def layers(self, sizes: Sequence[int]) -> Iterator[Layer]:
        """All tuples of members of these sizes, in order."""
        members = list(map(Family.members, self._statement.families, sizes))
        shape, start = tuple(map(len, members)), 0
        while self._takes and start < prod(shape):
            numbers = np.arange(start, min(start + _MOST_AT_ONCE, prod(shape)))
            ranks = np.unravel_index(numbers, shape)
            try:
                counts, suspect = self._sifted(sizes, ranks, len(numbers))
            except (Declined, RecursionError):
                self._takes = False
                break
            done = 0
            for case in np.flatnonzero(suspect).tolist():
                objects = tuple(m[rank[case]] for m, rank in zip(members, ranks, strict=True))
                yield Layer([objects], int(counts[done:case].sum()))
                done = case + 1
            yield Layer([], int(counts[done:].sum()))
            start += len(numbers)
        if not self._takes:
            yield Layer(islice(product(*members), start, None))

    def _sifted(self, sizes: Sequence[int], ranks: Sequence[Any], cases: int) -> tuple[Any, Any]:
        statement, replay, batch = self._statement, self._replay, Batch(cases)
        env = {
            var: small(size) if family.shape == "integer" else _listed(family, size).take(rank)
            for (var, family), size, rank in zip(statement.domains, sizes, ranks, strict=True)
        }
        counts, suspect = np.zeros(cases, np.int32), np.zeros(cases, bool)
        for met, fails in _walk(batch, *peel(statement.body), env, True):
            counts += met
            if fails is not False:
                suspect |= fails
        some, speaks = counts > 0, False
        for number, assertion in enumerate(replay.assertions):
            own = some
            if number in replay.conditional:
                own = some & negated(batch.where(some, assertion.idle, env))
            if number not in replay.met and own.any():
                suspect[own.argmax()] = True
            speaks = either(speaks, own)
        return counts * speaks, suspect | batch.undefined
