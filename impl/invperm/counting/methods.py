"""The choice between a formula, the plain search and the compiled search, and their limits."""

from math import comb

from invperm.counting import plain
from invperm.counting.classes import formula_for, most_inversions
from invperm.counting.problem import Problem, Settings, Table
from invperm.errors import refuse_past
from invperm.patterns import Basis

MAX_FORMULA_K = 20_000
MAX_SEARCH_K = 1_000
MAX_SEARCH_N = 1_000
MAX_PATTERN_LENGTH = 16


def sequence(basis: Basis, max_k: int, settings: Settings, *, search: bool) -> tuple[int, ...]:
    """|I_k(basis)| for k = 0..max_k. With `search`, no theorem about the class is used."""
    searched = max_k
    if not search:
        if formula := formula_for(basis):
            refuse_past(MAX_FORMULA_K, max_k, "k", "a formula")
            return tuple(formula(max_k + 1))
        if (last := most_inversions(basis)) is not None:
            refuse_past(MAX_FORMULA_K, max_k, "k", "a finite class")
            searched = min(max_k, last)
    # By Lemma 1, an indecomposable permutation with k inversions has at most k + 1 entries.
    by_length = _search(Problem(basis, searched, searched + 1, indecomposable=True), settings)
    return (*map(sum, zip(*by_length, strict=True)), *[0] * (max_k - searched))


def table(basis: Basis, max_n: int, max_k: int, settings: Settings) -> Table:
    """table[n][k]: all the avoiders of length n with k inversions."""
    refuse_past(MAX_SEARCH_N, max_n, "n", "a search")
    refuse_past(MAX_SEARCH_K, max_k, "k", "a search")
    searched = min(max_k, comb(max_n, 2))
    rows = _search(Problem(basis, searched, max_n, indecomposable=False), settings)
    return tuple(row + (0,) * (max_k - searched) for row in rows)


def _search(problem: Problem, settings: Settings) -> Table:
    refuse_past(MAX_SEARCH_K, problem.max_k, "k", "a search")
    longest = max(map(len, problem.basis), default=0)
    refuse_past(MAX_PATTERN_LENGTH, longest, "a pattern's length", "a search")
    if () in problem.basis:
        return ((0,) * (problem.max_k + 1),) * (problem.max_n + 1)
    if not problem.max_n:
        return problem.empty_table()
    local = settings.checkpoint is None and settings.scheduler is None
    if local and plain.is_small(problem) and (answer := plain.solve(problem)):
        return answer
    from invperm.counting import compiled

    return compiled.solve(problem, settings)
