"""Counting in pure Python: the generator's search, with equal states merged."""

from collections import Counter, defaultdict

from invperm.patterns import Basis
from invperm.prefixes import State, start, step


def by_length(basis: Basis, max_k: int, max_n: int, indecomposable: bool) -> list[list[int]]:
    """rows[n][k]: the avoiders of length n with k inversions."""
    rows = [[0] * (max_k + 1) for _ in range(max_n + 1)]
    rows[0][0] = int(not indecomposable)
    layer = {start(basis): Counter({0: 1})}
    for n in range(1, max_n + 1):
        following: dict[State, Counter[int]] = defaultdict(Counter)
        for state, ways in layer.items():
            for rank in range(min(max_k - min(ways), max_n - n) + 1):
                child = step(state, rank)
                if child is None:
                    continue
                for k, number in ways.items():
                    if k + rank > max_k:
                        continue
                    if not child.holes:
                        rows[n][k + rank] += number
                    if child.holes or not indecomposable:
                        following[child][k + rank] += number
        layer = following
    return rows
