"""Theorem 17: a recurrence for Gorenstein partitions."""

from invperm_spec import (
    Int,
    Result,
    all_of,
    corner,
    drop,
    every,
    forall,
    gorenstein_partitions,
    has_diagonal_constant,
    implies,
    integers,
    partitions,
    total,
)
from invperm_spec import recurrence_gorenstein as f
from invperm_spec.paper.kinds import counted

thm_17 = Result(
    "thm-17",
    "Gorenstein: recurrence",
    "Section 3, Theorem 17",
    uses=("thm-15", "lem-14"),
    states=("partitions", "recurrence"),
)


def _sum_of_f(n: Int) -> Int:
    return total(0, n, lambda d: f(n, d))


_sums = integers(reach="partitions")
thm_17.part(
    "partitions",
    "The Gorenstein partitions of n number Σ f(n, d) over d = 0..n.",
    every(_sums, lambda n: gorenstein_partitions.count(n) == _sum_of_f(n)),
)
counted(thm_17, "recurrence", "So do the members of I_n(132, 213).", (132, 213), _sum_of_f)
thm_17.part(
    "zero-summands",
    "All summands but the first √n and the last √n are zero.",
    every(
        integers(1, reach="terms"),
        lambda n: forall(
            0,
            n,
            lambda d: forall(
                1,
                d,
                lambda k: implies(
                    (k * k > n) & ((d + 1 - k) * (d + 1 - k) > n),
                    f(n - k * (d + 1 - k), d - k) == 0,
                ),
            ),
        ),
    ),
    note="From the text before the theorem; its running times are not checked.",
)
thm_17.step(
    "meaning",
    "f(n, d) counts the Gorenstein partitions of n with diagonal constant d + 1.",
    every(
        _sums,
        lambda n: forall(
            0,
            n + 1,
            lambda d: (
                f(n, d)
                == gorenstein_partitions.count(n, lambda rho: has_diagonal_constant(rho, d + 1))
            ),
        ),
    ),
    note="The empty partition has no corner, and so has every constant.",
)
thm_17.step(
    "first-block",
    "After k equal largest parts comes a partition whose diagonal constant is k less.",
    every(
        partitions,
        lambda rho: forall(
            1,
            rho.length,
            lambda k: implies(
                all_of(rho[k] == rho[1], corner(rho, k), has_diagonal_constant(rho, rho[k] + k)),
                has_diagonal_constant(drop(rho, k), rho[k])
                & forall(1, k, lambda i: rho[i] == rho[k]),
            ),
        ),
    ),
)
