"""Theorems 10 and 11: two pairs with at most one avoider for each k."""

from collections.abc import Callable

from invperm_spec.claims import Erratum, Result
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    exists_ordered,
    forall,
    forall_ordered,
    iff,
    implies,
)
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import (
    avoiders,
    indecomposable,
    inv,
    left_to_right_maximum,
    permutations,
    splits,
)
from invperm_spec.paper.kinds import (
    counted,
)
from invperm_spec.statements import Statement, every

thm_10 = Result("thm-10", "231, 321: one for each k", "Section 3, Theorem 10")
thm_10.part(
    "structure",
    "The indecomposable avoiders of 231 and 321 are the permutations n 1 2 … (n − 1).",
    every(
        permutations,
        lambda p: iff(
            indecomposable(p) & avoids(p, 231, 321),
            (p[1] == p.length) & forall(2, p.length, lambda i: p[i] == i - 1),
        ),
    ),
)
thm_10.part(
    "inversions",
    "That permutation has n − 1 inversions.",
    every(
        permutations,
        lambda p: implies(indecomposable(p) & avoids(p, 231, 321), inv(p) == p.length - 1),
    ),
)
counted(thm_10, "count", "|I_k(231, 321)| = 1.", (231, 321), lambda k: 1)
_CONTRADICTION = "Part of a proof by contradiction: checked without the hypotheses it does not use."
thm_10.step(
    "inversion",
    "If an indecomposable π does not start with n, some inversion does not start at 1.",
    every(
        avoiders(321),
        lambda p: implies(p[1] != p.length, exists_ordered(2, p.length, lambda i, j: p[i] > p[j])),
    ),
    note=_CONTRADICTION,
)
thm_10.step(
    "above-first",
    "Such an inversion is from a left-to-right maximum to a short value above π_1.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 231, 321),
            forall_ordered(
                2,
                p.length,
                lambda i, j: implies(
                    p[i] > p[j],
                    all_of(left_to_right_maximum(p, i), ~left_to_right_maximum(p, j), p[j] > p[1]),
                ),
            ),
        ),
    ),
    note=_CONTRADICTION,
)
thm_10.step(
    "splits",
    "An avoider of 231 and 321 splits after its first π_1 entries.",
    every(
        permutations, lambda p: implies(avoids(p, 231, 321) & (p[1] != p.length), splits(p, p[1]))
    ),
    note=_CONTRADICTION,
)
thm_10.step(
    "rest",
    "A 321-avoider that starts with n has no inversion after that.",
    every(
        avoiders(321),
        lambda p: implies(p[1] == p.length, forall_ordered(2, p.length, lambda i, j: p[i] < p[j])),
    ),
)

thm_11 = Result("thm-11", "231, 312: triangular numbers", "Section 3, Theorem 11")
thm_11.part(
    "structure",
    "The indecomposable avoiders of 231 and 312 are the decreasing permutations.",
    every(permutations, lambda p: iff(indecomposable(p) & avoids(p, 231, 312), avoids(p, 12))),
)
counted(thm_11, "count", "|I_k(231, 312)| = |I_k(12)|.", (231, 312), avoiders(12).count, far=None)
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
    note=_CONTRADICTION,
)
thm_11.step(
    "before",
    "The entries before the largest are below the last, so π splits there.",
    _at_maximum(lambda p, m: forall(1, m - 1, lambda i: p[i] < p[p.length]) & splits(p, m - 1)),
    note=_CONTRADICTION,
)
