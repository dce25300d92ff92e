"""Theorem 15: I_k(132, 213) and Gorenstein partitions."""

from collections.abc import Callable

from invperm_spec import (
    Bool,
    Int,
    Result,
    Seq,
    Statement,
    all_of,
    avoiders,
    avoids,
    equal_parts,
    every,
    exists,
    forall,
    forall_ordered,
    gorenstein,
    gorenstein_partitions,
    iff,
    implies,
    increasing,
    indecomposable,
    occurrence,
    part,
    permutations,
    right_to_left_maximum,
    starts_213,
    table,
)
from invperm_spec.paper.kinds import EMPTY, bijective, counted, listed_as

thm_15 = Result(
    "thm-15",
    "132, 213: Gorenstein partitions",
    "Section 3, Theorem 15",
    uses=("thm-3", "lem-14"),
    states=("count",),
)
counted(
    thm_15,
    "count",
    "|I_k(132, 213)| counts Gorenstein partitions of k.",
    (132, 213),
    gorenstein_partitions.count,
    far="partitions",
)
listed_as(thm_15, (132, 213), "A117629")
thm_15.part(
    "structure",
    "An indecomposable 132-avoider avoids 213 exactly when its table is Gorenstein.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132) & indecomposable(p), iff(avoids(p, 213), gorenstein(table(p)))
        ),
    ),
)
bijective(thm_15, "gorenstein_partition", note=EMPTY)


def falls(p: Seq, i: Int) -> Bool:
    return table(p)[i] > part(table(p), i + 1)


def _two_corners(conclusion: Callable[[Seq, Int, Int], Bool]) -> Statement:
    return every(
        avoiders(132, 213),
        lambda p: forall_ordered(
            1, p.length, lambda i, j: implies(falls(p, i) & falls(p, j), conclusion(p, i, j))
        ),
    )


thm_15.step(
    "descents",
    "Where the table falls, so does π.",
    every(
        avoiders(132),
        lambda p: forall(1, p.length - 1, lambda i: implies(falls(p, i), p[i] > p[i + 1])),
    ),
)
thm_15.step(
    "no-larger",
    "At two falls i < j, nothing between them is above π_i, and nothing after j is above π_j.",
    _two_corners(
        lambda p, i, j: forall(i + 1, j - 1, lambda k: p[k] < p[i]) & right_to_left_maximum(p, j)
    ),
)
thm_15.step(
    "difference",
    "So ρ_i − ρ_j = j − i.",
    _two_corners(lambda p, i, j: table(p)[i] - table(p)[j] == j - i),
)
thm_15.step(
    "one-value",
    "With one non-zero value in the table, π is k … n 1 … (k − 1) and avoids 213.",
    every(
        avoiders(132),
        lambda p: implies(
            equal_parts(table(p)),
            avoids(p, 213)
            & forall(
                1, p.length, lambda i: (p[i] == p[1] + i - 1) | (p[i] == p[1] + i - 1 - p.length)
            ),
        ),
    ),
)
_CONTRADICTION = "Checked without the hypothesis that ρ is Gorenstein, which it goes on to refute."


def _last_213(conclusion: Callable[[Seq, Int], Bool]) -> Statement:
    return every(
        avoiders(132),
        lambda p: forall(
            1,
            p.length,
            lambda a: implies(
                starts_213(p, a) & forall(a + 1, p.length, lambda t: ~starts_213(p, t)),
                conclusion(p, a),
            ),
        ),
    )


thm_15.step(
    "adjacent",
    "With a as late as possible, b can be a + 1, and the table falls at a.",
    _last_213(
        lambda p, a: (
            exists(a + 2, p.length, lambda c: occurrence(p, 213, a, a + 1, c)) & falls(p, a)
        )
    ),
    note=_CONTRADICTION,
)


def at_next_fall(p: Seq, a: Int, conclusion: Callable[[Int], Bool]) -> Bool:
    return forall(
        a + 1,
        p.length - 1,
        lambda i: implies(
            falls(p, i) & forall(a + 1, i - 1, lambda t: ~falls(p, t)), conclusion(i)
        ),
    )


thm_15.step(
    "next-fall",
    "Up to the next fall i, π increases; if π_a < π_i, then ρ_a − ρ_i < i − a.",
    _last_213(
        lambda p, a: at_next_fall(
            p,
            a,
            lambda i: all_of(
                table(p)[a + 1] == table(p)[i],
                forall(a + 1, i - 1, lambda t: p[t] < p[t + 1]),
                implies(p[a] < p[i], table(p)[a] - table(p)[i] < i - a),
            ),
        )
    ),
    note=_CONTRADICTION,
)
thm_15.step(
    "later-213",
    "If instead π_a > π_i, then (i, i + 1, c) is a later 213.",
    every(
        avoiders(132),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda a, c: implies(
                occurrence(p, 213, a, a + 1, c),
                at_next_fall(p, a, lambda i: implies(p[a] > p[i], occurrence(p, 213, i, i + 1, c))),
            ),
        ),
    ),
    note="Checked without the hypothesis that a is last, which it goes on to refute.",
)


def _no_later_fall(conclusion: Callable[[Seq, Int], Bool]) -> Statement:
    return _last_213(
        lambda p, a: implies(forall(a + 1, p.length, lambda i: ~falls(p, i)), conclusion(p, a))
    )


thm_15.step(
    "last-fall",
    "With no later fall, c can be n, and some j < a has π_j > π_n and ρ_j > ρ_a.",
    _no_later_fall(
        lambda p, a: all_of(
            table(p)[a + 1] == 0,
            occurrence(p, 213, a, a + 1, p.length),
            exists(1, a - 1, lambda j: (p[j] > p[p.length]) & (table(p)[j] > table(p)[a])),
        )
    ),
    note=_CONTRADICTION,
)


def _last_above(p: Seq, a: Int) -> Bool:
    rho, n = table(p), p.length

    def above(j: Int) -> Bool:
        return (p[j] > p[n]) & (rho[j] > rho[a])

    def steep(j: Int, ell: Int) -> Bool:
        return increasing(p[ell], p[n], p[j]) & (rho[j] - rho[ell] > ell - j)

    return forall(
        1,
        a - 1,
        lambda j: implies(
            above(j) & forall(j + 1, n, lambda t: ~above(t)),
            falls(p, j) & at_next_fall(p, j, lambda ell: steep(j, ell)),
        ),
    )


thm_15.step(
    "steep",
    "The table falls at the last such j, and at its next fall ℓ has ρ_j − ρ_ℓ > ℓ − j.",
    _no_later_fall(_last_above),
    note=_CONTRADICTION,
)
