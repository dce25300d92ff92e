"""Theorem 18: I_k(132, 231) and partitions into distinct parts."""

from collections.abc import Callable

from invperm_spec import (
    Bool,
    Erratum,
    Int,
    Result,
    Seq,
    Statement,
    avoiders,
    avoids,
    distinct_partitions,
    distinct_parts,
    every,
    exists,
    forall,
    forall_ordered,
    iff,
    implies,
    occurrence,
    partitions,
    permutations,
    table,
)
from invperm_spec.paper.kinds import EMPTY, bijective, counted, listed_as

thm_18 = Result(
    "thm-18",
    "132, 231: distinct parts",
    "Section 3, Theorem 18",
    uses=("thm-3",),
    states=("count",),
)
counted(
    thm_18,
    "count",
    "|I_k(132, 231)| counts partitions of k into distinct parts.",
    (132, 231),
    distinct_partitions.count,
    far="partitions",
)
thm_18.part(
    "structure",
    "A 132-avoider avoids 231 exactly when its non-zero table entries are distinct.",
    every(
        permutations,
        lambda p: implies(avoids(p, 132), iff(avoids(p, 231), distinct_parts(table(p)))),
    ),
)
bijective(thm_18, "distinct_partition", note=EMPTY)
listed_as(thm_18, (132, 231), "A000009")
thm_18.step(
    "adjacent",
    "A partition with two equal parts has two equal adjacent parts.",
    every(
        partitions,
        lambda rho: iff(
            distinct_parts(rho), forall(1, rho.length - 1, lambda j: rho[j] != rho[j + 1])
        ),
    ),
)


def at_adjacent_parts(compare: Callable[[Int, Int], Bool], pattern: int) -> Statement:
    def occurs(p: Seq, j: Int) -> Bool:
        return implies(
            (table(p)[j + 1] > 0) & compare(table(p)[j], table(p)[j + 1]),
            exists(j + 2, p.length, lambda ell: p[j + 1] > p[ell])
            & forall(
                j + 2,
                p.length,
                lambda ell: implies(p[j + 1] > p[ell], occurrence(p, pattern, j, j + 1, ell)),
            ),
        )

    return every(avoiders(132), lambda p: forall(1, p.length - 1, lambda j: occurs(p, j)))


thm_18.step(
    "occurrence",
    "Equal adjacent parts make a 231 with each later entry below π_(j+1), and there is one.",
    at_adjacent_parts(lambda a, b: a == b, 231),
)


def _last_231(conclusion: Callable[[Seq, Int, Int], Bool]) -> Statement:
    return every(
        avoiders(132),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda t, u, v: implies(
                occurrence(p, 231, t, u, v)
                & forall(t + 1, u - 1, lambda i: ~occurrence(p, 231, i, u, v)),
                conclusion(p, t, u),
            ),
        ),
    )


thm_18.step(
    "inversions",
    "With t last for the occurrence (t, u, v), each inversion (t, j) gives an inversion (u, j).",
    _last_231(
        lambda p, t, u: forall(
            t + 1, p.length, lambda j: implies(p[t] > p[j], (j > u) & (p[u] > p[j]))
        )
    ),
)


def _in_order(compare: Callable[[Int, Int], Bool]) -> Statement:
    return every(
        avoiders(132),
        lambda p: forall_ordered(1, p.length, lambda t, u: compare(table(p)[u], table(p)[t])),
    )


thm_18.step(
    "order",
    "A weakly decreasing table has ρ_u ≤ ρ_t for t < u; the inversions give the other inequality.",
    _in_order(lambda a, b: a <= b),
    Erratum(
        "misprint",
        "the inversions give ρ_u ≤ ρ_t, and the decrease ρ_u ≥ ρ_t",
        "each gives the other inequality",
        _in_order(lambda a, b: a >= b),
        {"p": (2, 1), "t": 1, "u": 2},
        "The result stands. At the proof's t and u both hold; only their reasons are exchanged.",
        lambda p, t, u: ("ρ = ", table(p), " decreases, and has ρ_u < ρ_t"),
    ),
)
thm_18.step(
    "equal",
    "So ρ_u = ρ_t, a non-zero value.",
    _last_231(lambda p, t, u: (table(p)[u] == table(p)[t]) & (table(p)[t] > 0)),
)
