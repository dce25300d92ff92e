"""Theorem 22: I_k(132, 213, 231) and odd divisors."""

from invperm_spec import (
    Int,
    Result,
    avoids,
    consecutive,
    count,
    distinct_parts,
    every,
    gorenstein,
    iff,
    implies,
    indecomposable,
    integers,
    odd_divisors,
    partitions,
    permutations,
    table,
    triangular,
    weight,
)
from invperm_spec.paper.kinds import counted, listed_as
from invperm_spec.paper.thm_19_divisors import BEYOND_K, fails_at_0

thm_22 = Result(
    "thm-22",
    "132, 213, 231: odd divisors",
    "Section 4, Theorem 22",
    uses=("thm-15", "thm-18"),
    states=("count",),
)


def _differences(k: Int) -> Int:
    return count(0, k, lambda a, b: triangular(a) - triangular(b) == k)


counted(
    thm_22,
    "count",
    "For k ≥ 1, |I_k(132, 213, 231)| is the number of odd divisors of k.",
    (132, 213, 231),
    odd_divisors,
    fails_at_0(
        (132, 213, 231), "odd divisors", odd_divisors, lambda k, d: (d % 2 == 1) & (k % d == 0)
    ),
    first=1,
    note=BEYOND_K,
)
listed_as(thm_22, (132, 213, 231), "A001227")
thm_22.part(
    "structure",
    "A member of I(132) avoids 213 and 231 exactly when its parts are consecutive integers.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132) & indecomposable(p), iff(avoids(p, 213, 231), consecutive(table(p)))
        ),
    ),
)
thm_22.step(
    "differences",
    "k ≥ 1 is a difference of two triangular numbers in as many ways as it has odd divisors.",
    every(integers(1, reach="terms"), lambda k: _differences(k) == odd_divisors(k)),
)
thm_22.step(
    "run",
    "The Gorenstein partitions into distinct parts are the runs of consecutive integers.",
    every(partitions, lambda rho: iff(gorenstein(rho) & distinct_parts(rho), consecutive(rho))),
)
thm_22.step(
    "ends",
    "A run adds up to T(largest) − T(the integer just below its smallest).",
    every(
        partitions,
        lambda rho: implies(
            (rho.length >= 1) & consecutive(rho),
            weight(rho) == triangular(rho[1]) - triangular(rho[rho.length] - 1),
        ),
    ),
    note="The paper's minimum excluded integer is read as the one just below the run.",
)
thm_22.step(
    "runs",
    "So runs with sum k and such differences are equally many.",
    every(
        integers(1, reach="partitions"),
        lambda k: partitions.count(k, consecutive) == _differences(k),
    ),
)
