"""Theorem 11: I_k(231, 312) is I_k(12)."""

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
    every,
    forall,
    forall_ordered,
    iff,
    implies,
    indecomposable,
    permutations,
    splits,
)
from invperm_spec.paper.kinds import CONTRADICTION, counted

thm_11 = Result(
    "thm-11", "231, 312: triangular numbers", "Section 3, Theorem 11", states=("count",)
)
counted(thm_11, "count", "|I_k(231, 312)| = |I_k(12)|.", (231, 312), avoiders(12).count, far=None)
thm_11.part(
    "structure",
    "The indecomposable avoiders of 231 and 312 are the decreasing permutations.",
    every(permutations, lambda p: iff(indecomposable(p) & avoids(p, 231, 312), avoids(p, 12))),
)
thm_11.step(
    "not-last",
    "For k ≥ 1 the largest entry is not the last.",
    every(avoiders(231, 312), lambda p: implies(p.length > 1, p[p.length] != p.length)),
    Erratum(
        "edge case",
        "the largest entry cannot be the last",
        "for k ≥ 1; the theorem holds at k = 0 too",
        every(avoiders(231, 312), lambda p: p[p.length] != p.length),
        {"p": (1,)},
    ),
)


def _at_maximum(conclusion: Callable[[Seq, Int], Bool]) -> Statement:
    return every(
        permutations,
        lambda p: implies(
            avoids(p, 231, 312),
            forall(1, p.length - 1, lambda m: implies(p[m] == p.length, conclusion(p, m))),
        ),
    )


thm_11.step(
    "after",
    "The entries after the largest decrease.",
    _at_maximum(lambda p, m: forall_ordered(m + 1, p.length, lambda i, j: p[i] > p[j])),
    note=CONTRADICTION,
)
thm_11.step(
    "before",
    "The entries before the largest are below the last, so π splits there.",
    _at_maximum(lambda p, m: forall(1, m - 1, lambda i: p[i] < p[p.length]) & splits(p, m - 1)),
    note=CONTRADICTION,
)
