"""Theorem 5: I_k(321) and parallelogram polyominoes."""

from invperm_spec import (
    Bool,
    Erratum,
    Result,
    Seq,
    all_of,
    avoiders,
    avoids,
    cases,
    cells,
    every,
    exists,
    forall,
    forall_ordered,
    has_increasing_short_values,
    iff,
    implies,
    indecomposable,
    inv,
    left_to_right_maximum,
    part,
    permutations,
    polyomino,
    polyominoes,
    splits,
    successive_maxima,
    table,
    total,
    weakly_increasing,
)
from invperm_spec.paper.kinds import EMPTY, bijective, counted, listed_as

thm_5 = Result("thm-5", "321: polyominoes", "Section 2, Theorem 5", "ik321", states=("count",))
counted(
    thm_5,
    "count",
    "|I_k(321)| counts parallelogram polyominoes with k cells.",
    (321,),
    polyominoes.count,
    far=None,
    note=EMPTY,
)


thm_5.part(
    "structure",
    "I(321) is cut out by: short values increase, and successive maxima i < j have j ≤ π_i.",
    every(
        permutations,
        lambda p: (
            iff(avoids(p, 321), has_increasing_short_values(p))
            & iff(
                indecomposable(p),
                forall_ordered(
                    1, p.length, lambda i, j: implies(successive_maxima(p, i, j), j <= p[i])
                ),
            )
        ),
    ),
)
thm_5.part(
    "weight",
    "In a 321-avoider the inversions are the cells: π_i − i for each left-to-right maximum.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 321),
            inv(p)
            == total(
                1, p.length, lambda i: cases((left_to_right_maximum(p, i), p[i] - i), otherwise=0)
            ),
        ),
    ),
)
bijective(thm_5, "polyomino", note=EMPTY)
listed_as(thm_5, (321,), "A006958")
thm_5.step(
    "short",
    "Two inverted short values make a 321 with a left-to-right maximum before them.",
    every(
        permutations,
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, j: implies(
                (p[i] > p[j]) & ~left_to_right_maximum(p, i),
                exists(1, i - 1, lambda m: (p[m] > p[i]) & left_to_right_maximum(p, m)),
            ),
        ),
    ),
)
thm_5.step(
    "determined",
    "The positions and values of the maxima determine a 321-avoider of a given length.",
    every(
        permutations,
        permutations,
        lambda p, q: implies(
            all_of(
                p.length == q.length,
                avoids(p, 321),
                avoids(q, 321),
                forall(
                    1,
                    p.length,
                    lambda i: (
                        iff(left_to_right_maximum(p, i), left_to_right_maximum(q, i))
                        & implies(left_to_right_maximum(p, i), p[i] == q[i])
                    ),
                ),
            ),
            p == q,
        ),
    ),
)
thm_5.step(
    "length",
    "The last maximum is n.",
    every(
        avoiders(321),
        lambda p: forall(
            1,
            p.length,
            lambda i: implies(
                left_to_right_maximum(p, i)
                & forall(i + 1, p.length, lambda j: ~left_to_right_maximum(p, j)),
                p[i] == p.length,
            ),
        ),
    ),
)
thm_5.step(
    "monotone",
    "ℓ starts at 0, and ℓ and r increase weakly.",
    every(
        avoiders(321),
        lambda p: all_of(
            part(polyomino(p).item(1), 1) == 0,
            weakly_increasing(polyomino(p).item(1)),
            weakly_increasing(polyomino(p).item(2)),
        ),
    ),
)
thm_5.step(
    "fixed-point",
    "A left-to-right maximum has π_i ≥ i, and π splits after i if they are equal.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda i: implies(
                left_to_right_maximum(p, i), (p[i] >= i) & implies(p[i] == i, splits(p, i))
            ),
        ),
    ),
)


def _exceeds(p: Seq) -> Bool:
    return forall(1, p.length, lambda i: implies(left_to_right_maximum(p, i), i < p[i]))


thm_5.step(
    "excedance",
    "For k ≥ 1 each left-to-right maximum has i < π_i.",
    every(avoiders(321), lambda p: implies(p.length > 1, _exceeds(p))),
    Erratum(
        "edge case",
        "each left-to-right maximum has i < π_i",
        "for k ≥ 1; 1 goes to the empty polyomino",
        every(avoiders(321), _exceeds),
        {"p": (1,), "i": 1},
    ),
)
thm_5.step(
    "overlap",
    "Successive maxima i < j have j ≤ π_i, which is ℓ_(j+1) < r_j.",
    every(
        avoiders(321),
        lambda p: forall_ordered(
            1, p.length, lambda i, j: implies(successive_maxima(p, i, j), j <= p[i])
        ),
    ),
)
thm_5.step(
    "inversions",
    "A maximum is above π_i − i later entries, and a short value above none.",
    every(
        avoiders(321),
        lambda p: forall(
            1,
            p.length,
            lambda i: table(p)[i] == cases((left_to_right_maximum(p, i), p[i] - i), otherwise=0),
        ),
    ),
)
thm_5.step(
    "cells",
    "The polyomino has k cells.",
    every(avoiders(321), lambda p: cells(polyomino(p)) == inv(p)),
)
