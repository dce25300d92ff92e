"""Theorem 10: I_k(231, 321) has one member."""

from invperm_spec import (
    Result,
    all_of,
    avoiders,
    avoids,
    every,
    exists_ordered,
    forall,
    forall_ordered,
    iff,
    implies,
    indecomposable,
    inv,
    left_to_right_maximum,
    permutations,
    splits,
)
from invperm_spec.paper.kinds import CONTRADICTION, counted

thm_10 = Result(
    "thm-10",
    "231, 321: one for each k",
    "Section 3, Theorem 10",
    states=("count", "structure", "inversions"),
)
counted(thm_10, "count", "|I_k(231, 321)| = 1.", (231, 321), lambda k: 1)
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
thm_10.step(
    "inversion",
    "If an indecomposable π does not start with n, some inversion does not start at 1.",
    every(
        avoiders(321),
        lambda p: implies(p[1] != p.length, exists_ordered(2, p.length, lambda i, j: p[i] > p[j])),
    ),
    note=CONTRADICTION,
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
    note=CONTRADICTION,
)
thm_10.step(
    "splits",
    "An avoider of 231 and 321 splits after its first π_1 entries.",
    every(
        permutations, lambda p: implies(avoids(p, 231, 321) & (p[1] != p.length), splits(p, p[1]))
    ),
    note=CONTRADICTION,
)
thm_10.step(
    "rest",
    "A 321-avoider that starts with n has no inversion after that.",
    every(
        avoiders(321),
        lambda p: implies(p[1] == p.length, forall_ordered(2, p.length, lambda i, j: p[i] < p[j])),
    ),
)
