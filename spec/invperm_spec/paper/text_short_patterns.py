"""The running text on patterns of length 1 and 2."""

from invperm_spec import (
    Result,
    avoids,
    cases,
    count,
    decreasing,
    every,
    implies,
    inv,
    permutations,
    triangular,
)
from invperm_spec.paper.kinds import counted, listed_as, miscounted

short = Result("text.short-patterns", "patterns of length 1 and 2", "Section 2, opening")
counted(short, "1", "No non-empty permutation avoids 1.", (1,), lambda k: 0)
counted(
    short,
    "21",
    "The only indecomposable permutation that avoids 21 is 1.",
    (21,),
    lambda k: cases((k == 0, 1), otherwise=0),
    miscounted(
        "edge case",
        "I_k(21) has no non-empty element",
        "for k ≥ 1; I_0(21) = {1}",
        (21,),
        lambda k: 0,
        0,
    ),
)
counted(
    short,
    "12",
    "|I_k(12)| is 1 if k is triangular, and 0 otherwise.",
    (12,),
    lambda k: count(0, k, lambda n: triangular(n) == k),
)
listed_as(short, (12,), "A010054")
short.part(
    "decreasing",
    "A permutation that avoids 12 decreases, and has C(n, 2) inversions.",
    every(
        permutations,
        lambda p: implies(avoids(p, 12), decreasing(p) & (inv(p) == triangular(p.length - 1))),
    ),
)
