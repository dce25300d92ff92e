"""Theorem 23: I_k(132, 213, 321) is I_k(132, 321)."""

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
    contains,
    every,
    exists,
    forall,
    forall_ordered,
    implies,
    indecomposable,
    occurrence,
    permutations,
)
from invperm_spec.paper.kinds import counted

thm_23 = Result("thm-23", "132, 213, 321: as 132, 321", "Section 4, Theorem 23", states=("count",))
counted(
    thm_23,
    "count",
    "|I_k(132, 213, 321)| = |I_k(132, 321)|.",
    (132, 213, 321),
    avoiders(132, 321).count,
    far=None,
)
thm_23.part(
    "structure",
    "An indecomposable permutation that avoids 132 and 321 avoids 213.",
    every(permutations, lambda p: implies(indecomposable(p) & avoids(p, 132, 321), avoids(p, 213))),
)


def _forces(other: int) -> Statement:
    return every(
        permutations,
        lambda p: implies(
            indecomposable(p) & contains(p, 213), contains(p, 132) | contains(p, other)
        ),
    )


def _at_213(conclusion: Callable[[Seq, Int, Int, Int], Bool]) -> Statement:
    return every(
        permutations,
        lambda p: implies(
            indecomposable(p),
            forall_ordered(
                1,
                p.length,
                lambda a, b, c: implies(occurrence(p, 213, a, b, c), conclusion(p, a, b, c)),
            ),
        ),
    )


thm_23.step(
    "forces",
    "In an indecomposable permutation, 213 forces 132 or 321.",
    _forces(321),
    Erratum(
        "proof gap",
        "213 forces 132 or 231",
        "213 forces 132 or 321, which is what the theorem needs",
        _forces(231),
        {"p": (4, 2, 1, 3)},
        gist="213 forces 132 or 321, not 132 or 231",
    ),
)
thm_23.step(
    "later-smaller",
    "Some entry after c is below π_c, or some entry before c is above it.",
    _at_213(
        lambda p, a, b, c: (
            exists(c + 1, p.length, lambda k: p[k] < p[c]) | exists(1, c - 1, lambda k: p[k] > p[c])
        )
    ),
    Erratum(
        "proof gap",
        "indecomposable, so some entry after c is below π_c",
        "or some entry before c is above π_c",
        _at_213(lambda p, a, b, c: exists(c + 1, p.length, lambda k: p[k] < p[c])),
        {"p": (2, 4, 1, 3), "a": 1, "b": 3, "c": 4},
        gist="a case is missing: no smaller entry need follow the 213",
    ),
)
thm_23.step(
    "cases",
    "A later entry below π_c makes (b, c, k) a 132 or a 231.",
    _at_213(
        lambda p, a, b, c: forall(
            c + 1,
            p.length,
            lambda k: implies(
                p[k] < p[c], occurrence(p, 132, b, c, k) | occurrence(p, 231, b, c, k)
            ),
        )
    ),
)
thm_23.step(
    "repair",
    "A later entry below π_c, or an earlier one above it, makes a 132 or a 321 with a, b and c.",
    _at_213(
        lambda p, a, b, c: forall(
            1,
            p.length,
            lambda k: (
                implies(
                    (k > c) & (p[k] < p[c]),
                    occurrence(p, 132, b, c, k) | occurrence(p, 321, a, b, k),
                )
                & implies(
                    (k < c) & (p[k] > p[c]),
                    occurrence(p, 132, a, k, c) | occurrence(p, 321, k, a, b),
                )
            ),
        )
    ),
    note="Not in the paper: with thm-23.proof.later-smaller, this completes the proof.",
)
