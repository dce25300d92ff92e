"""What the rest of a permutation needs to know about a prefix, in order to avoid patterns.

A permutation is built from left to right. The unused values have ranks 0, 1, 2, ..., and
the rank chosen at each step is the next entry of the inversion table. Prefixes with equal
states have the same completions.
"""

from functools import lru_cache
from typing import NamedTuple

from invperm.patterns import Basis
from invperm.permutations import Permutation

_UNBOUNDED = 1 << 62


class Threat(NamedTuple):
    """The part of a pattern that would complete an occurrence begun in the prefix.

    Its v-th smallest entry needs a rank in range(low[v − 1], high[v − 1]).
    """

    rest: Permutation
    low: tuple[int, ...]
    high: tuple[int, ...]


class State(NamedTuple):
    holes: int
    """Unused values below the prefix's maximum. A component ends where there are none."""
    threats: frozenset[Threat]


def start(basis: Basis) -> State:
    """The state of the empty prefix. No pattern may be empty."""
    return State(
        0, frozenset(Threat(p, tuple(range(len(p))), (_UNBOUNDED,) * len(p)) for p in basis)
    )


@lru_cache(maxsize=1 << 15)
def step(state: State, rank: int) -> State | None:
    """The state after placing the value of this rank, or None if a pattern is then certain."""
    holes = max(state.holes - 1, rank)
    threats: set[Threat] = set()
    for threat in state.threats:
        successors = _successors(threat, rank)
        if successors is None:
            return None
        threats.update(successors)
    # Every hole is filled in the end.
    if any(len(threat.rest) == 1 and threat.low[0] < holes for threat in threats):
        return None
    return State(holes, frozenset(t for t in threats if not any(_covers(u, t) for u in threats)))


@lru_cache(maxsize=1 << 15)
def capacity(state: State) -> int:
    """An upper bound on the component's inversions to come, finite once only holes may follow."""
    if not any(_forbids_a_new_maximum(threat, state.holes) for threat in state.threats):
        return _UNBOUNDED
    # For each hole, a number of smaller holes that must be filled before it.
    preceded = [0] * state.holes
    for rest, low, high in state.threats:
        if rest == (2, 1):
            for rank in range(low[1], min(high[1], state.holes)):
                preceded[rank] = max(preceded[rank], min(high[0], rank) - low[0])
    return sum(range(state.holes)) - sum(preceded)


def _forbids_a_new_maximum(threat: Threat, holes: int) -> bool:
    """Whether a new maximum carries out the threat, alone or with any hole after it."""
    rest, low, high = threat
    any_hole = rest == (2, 1) and low[0] == 0 and high[0] >= holes
    return (rest == (1,) or any_hole) and low[-1] <= holes and high[-1] == _UNBOUNDED


@lru_cache(maxsize=1 << 15)
def _successors(threat: Threat, rank: int) -> tuple[Threat, ...] | None:
    """The threat if the new value is no part of it, and if it is. None if it is carried out."""
    low = [bound - (bound > rank) for bound in threat.low]
    high = [bound - (rank < bound < _UNBOUNDED) for bound in threat.high]
    successors = [_tightened(threat.rest, low, high)]
    first, *others = threat.rest
    if threat.low[first - 1] <= rank < threat.high[first - 1]:
        if not others:
            return None
        successors.append(
            _tightened(
                tuple(value - (value > first) for value in others),
                low[: first - 1] + [max(bound, rank) for bound in low[first:]],
                [min(bound, rank) for bound in high[: first - 1]] + high[first:],
            )
        )
    return tuple(filter(None, successors))


def _tightened(rest: Permutation, low: list[int], high: list[int]) -> Threat | None:
    """The threat with the narrowest bounds, or None if its entries do not fit."""
    low, high = low.copy(), high.copy()
    for v in range(1, len(rest)):
        low[v] = max(low[v], low[v - 1] + 1)
        if high[-v] < _UNBOUNDED:
            high[-v - 1] = min(high[-v - 1], high[-v] - 1)
    if any(a >= b for a, b in zip(low, high, strict=True)):
        return None
    return Threat(rest, tuple(low), tuple(high))


def _covers(wide: Threat, narrow: Threat) -> bool:
    return (
        wide.rest == narrow.rest
        and wide is not narrow
        and all(map(int.__le__, wide.low, narrow.low))
        and all(map(int.__ge__, wide.high, narrow.high))
    )
