"""Small trial searches, which choose among the symmetries and estimate the work."""

import math
from contextlib import closing

from invperm.counting.frontier import Frontier
from invperm.counting.problem import Problem
from invperm.counting.signals import signals_held
from invperm.counting.threads import Threads
from invperm.patterns import Basis, symmetries

_LONGEST_TRIAL = 1_000_000
_TELLING_TRIAL = 3_000


def plan(problem: Problem, estimate: bool = True) -> tuple[Problem, int]:
    """The symmetric problem that looks cheapest, and an estimate of its steps if one is wanted.

    The symmetries have the same answer, but their costs can differ by orders of magnitude.
    """
    full = max(problem.max_k, problem.max_n)
    sizes = sorted({size for i in range(30) if (size := int(full / 2 * 0.8**i)) >= 4})
    trials: dict[Basis, list[int]] = {basis: [] for basis in symmetries(problem.basis)}
    best = problem.basis
    for size in sizes:
        max_k, max_n = (-(-limit * size // full) for limit in (problem.max_k, problem.max_n))
        for basis, steps in trials.items():
            steps.append(_steps(Problem(basis, max_k, max_n, problem.indecomposable)))
        best = min(trials, key=lambda basis: trials[basis][-1])
        least = trials[best][-1]
        if least > _LONGEST_TRIAL:
            break
        if least > _TELLING_TRIAL:
            trials = {basis: steps for basis, steps in trials.items() if steps[-1] <= 2 * least}
        if len(trials) == 1 and not estimate:
            break
    chosen = Problem(best, problem.max_k, problem.max_n, problem.indecomposable)
    measured = list(zip(sizes, trials[best], strict=False))
    return chosen, _extrapolated(measured, full) if estimate else 0


def _steps(problem: Problem) -> int:
    with closing(Threads()) as thread:
        frontier = Frontier.start(thread, problem)
        # Two rounds may compile, which Ctrl-C must stop. One hold is cheaper for the rest.
        for _ in range(2):
            if frontier.pending:
                frontier.advance()
        with signals_held():
            while frontier.pending:
                frontier.advance()
    return frontier.steps


def _extrapolated(trials: list[tuple[int, int]], size: int) -> int:
    """Fit log(steps) = a + b log(size) + c √size, with c ≥ 0, to the last three trials."""
    if len(trials) < 3:
        return 0
    (s0, w0), (s1, w1), (s2, w2) = trials[-3:]

    def slopes(s: int, t: int, before: int, after: int) -> tuple[float, float]:
        return math.log(after / before) / math.log(t / s), (t**0.5 - s**0.5) / math.log(t / s)

    (power_before, root_before), (power, root) = slopes(s0, s1, w0, w1), slopes(s1, s2, w1, w2)
    c = max((power - power_before) / (root - root_before), 0)
    growth = (power - c * root) * math.log(size / s2) + c * (size**0.5 - s2**0.5)
    return int(w2 * math.exp(min(growth, 50)))
