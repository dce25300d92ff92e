"""The plain generator of I_k(patterns)."""

from collections.abc import Iterator

from invperm.errors import as_natural, refuse_past
from invperm.patterns import Basis, Patterns, as_basis
from invperm.permutations import Permutation, decoded
from invperm.prefixes import State, capacity, start, step

MAX_K = 100_000
_DEAD_ENDS_KEPT = 1 << 18


def generate(k: int, patterns: Patterns = ()) -> Iterator[Permutation]:
    """The indecomposable avoiders with `k` inversions, lazily, in lexicographic order.

    >>> list(generate(3, [(1, 3, 2)]))
    [(2, 3, 4, 1), (3, 2, 1), (4, 1, 2, 3)]
    """
    k, basis = as_natural(k, "k"), as_basis(patterns)
    refuse_past(MAX_K, k, "k", "a listing")
    return iter(()) if () in basis else map(decoded, _tables(k, basis))


def _tables(k: int, basis: Basis) -> Iterator[list[int]]:
    """Inversion tables in lexicographic order, which is that of their permutations."""
    table: list[int] = []
    found = 0
    dead_ends: set[tuple[State, int]] = set()
    stack = [(start(basis), k, iter(range(k + 1)), found)]
    while stack:
        state, budget, ranks, found_before = stack[-1]
        for rank in ranks:
            child, left = step(state, rank), budget - rank
            if child is None or left > capacity(child) or (child, left) in dead_ends:
                continue
            if child.holes:
                table.append(rank)
                stack.append((child, left, iter(range(left + 1)), found))
                break
            if not left:
                found += 1
                yield [*table, rank]
        else:
            stack.pop()
            del table[-1:]
            if found == found_before:
                if len(dead_ends) == _DEAD_ENDS_KEPT:
                    dead_ends.clear()
                dead_ends.add((state, budget))
