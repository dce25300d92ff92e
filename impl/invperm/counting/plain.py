"""The search in pure Python, for requests too small to be worth loading numba."""

from collections import Counter, defaultdict

from invperm.counting.problem import Problem, Table
from invperm.prefixes import State, start, step

# About a second's work, counted in threats updated.
_PATIENCE = 400_000


def is_small(problem: Problem) -> bool:
    """Whether `solve` is worth trying. A short pattern keeps the states few."""
    max_k = 40 if min(map(len, problem.basis), default=0) <= 3 else 20
    return problem.max_n <= 8 or (problem.max_k <= max_k and problem.max_n <= 50)


def solve(problem: Problem) -> Table | None:
    """Extend the prefixes a length at a time, merging equal states. None if that takes long."""
    work = 0
    table = [list(row) for row in problem.empty_table()]
    layer = {start(problem.basis): Counter({0: 1})}
    for n in range(1, problem.max_n + 1):
        following: dict[State, Counter[int]] = defaultdict(Counter)
        for state, by_inversions in layer.items():
            ranks = min(problem.max_k - min(by_inversions), problem.max_n - n) + 1
            work += ranks * len(state.threats)
            if work > _PATIENCE:
                return None
            for rank in range(ranks):
                child = step(state, rank)
                if child is None:
                    continue
                for k, prefixes in by_inversions.items():
                    if k + rank > problem.max_k:
                        continue
                    if not child.holes:
                        table[n][k + rank] += prefixes
                    if child.holes or not problem.indecomposable:
                        following[child][k + rank] += prefixes
        layer = following
    return tuple(map(tuple, table))
