"""Lemma 6: the inversion tables of I_k(321)."""

from collections.abc import Callable

from invperm_spec import (
    Bool,
    Erratum,
    Int,
    Result,
    Seq,
    Statement,
    all_of,
    avoiders,
    avoids,
    every,
    exists,
    falls_slowly,
    forall,
    forall_ordered,
    has_no_spare_zero,
    iff,
    implies,
    indecomposable,
    left_to_right_minimum,
    only_zeros_separate,
    padded,
    permutation,
    permutations,
    right_to_left_minimum,
    sequences,
    short_gaps,
    splits,
    table,
    table_321_conditions,
)

lem_6 = Result(
    "lem-6",
    "the tables of I_k(321)",
    "Section 2, Lemma 6",
    "321inv",
    ("thm-5",),
    states=("sequences", "conditions"),
)


def _in_i_321(p: Seq) -> Bool:
    return indecomposable(p) & avoids(p, 321)


lem_6.part(
    "conditions",
    "A table with no spare zero, other than (0), belongs to I(321) exactly under the conditions.",
    every(
        permutations,
        lambda p: implies(
            (p.length > 1) & has_no_spare_zero(table(p)),
            iff(_in_i_321(p), table_321_conditions(table(p))),
        ),
    ),
    Erratum(
        "edge case",
        "the tables of I_k(321), for some k, all have ρ_1 ≠ 0",
        "for k ≥ 1; the table of 1 is (0)",
        every(
            permutations,
            lambda p: implies(
                has_no_spare_zero(table(p)), iff(_in_i_321(p), table_321_conditions(table(p)))
            ),
        ),
        {"p": (1,)},
        shows=lambda p: ("ρ = ", table(p)),
    ),
    note="A sequence with the fewest zeros added is named by its permutation (text.subdiagonal).",
)
lem_6.part(
    "sequences",
    "Up to trailing zeros, a non-zero sequence is a table of I(321) exactly under the conditions.",
    every(
        sequences,
        lambda rho: implies(
            exists(1, rho.length, lambda i: rho[i] > 0),
            avoiders(321).includes(permutation(padded(rho))) == table_321_conditions(rho),
        ),
    ),
    note="Spare trailing zeros are deleted too, where the paper speaks only of adding them: "
    "(1, 0, 0) meets the conditions, and as it stands is the table of the decomposable 213. "
    "The proof of Theorem 7 reads the lemma in this way.",
)
lem_6.step(
    "tall",
    "The entries that are not right-to-left minima increase.",
    every(
        avoiders(321),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, j: implies(
                ~right_to_left_minimum(p, i) & ~right_to_left_minimum(p, j), p[i] < p[j]
            ),
        ),
    ),
)
lem_6.step(
    "zero",
    "The zeros of the table are the right-to-left minima.",
    every(
        permutations,
        lambda p: forall(1, p.length, lambda i: iff(table(p)[i] == 0, right_to_left_minimum(p, i))),
    ),
)
lem_6.step(
    "first",
    "An indecomposable permutation other than 1 has ρ_1 ≠ 0.",
    every(avoiders(321), lambda p: implies(p.length > 1, table(p)[1] != 0)),
    note="The exception at k = 0 is recorded with lem-6.conditions.",
)


def _zeros_after(conclusion: Callable[[Seq, Int, Int], Bool]) -> Statement:
    return every(
        avoiders(321),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, j: implies(
                (table(p)[i] > 0) & forall(i + 1, j, lambda m: table(p)[m] == 0),
                conclusion(p, i, j),
            ),
        ),
    )


lem_6.step(
    "minima",
    "The zeros after a tall entry are right-to-left minima.",
    _zeros_after(lambda p, i, j: right_to_left_minimum(p, j)),
    Erratum(
        "misprint",
        "the zeros after a tall entry are left-to-right minima",
        "right-to-left minima",
        _zeros_after(lambda p, i, j: left_to_right_minimum(p, j)),
        {"p": (3, 1, 2), "i": 1, "j": 3},
    ),
)
lem_6.step(
    "above-zeros",
    "A tall entry is above the ℓ zeros that follow it, so ρ_i ≥ ℓ.",
    _zeros_after(lambda p, i, j: (p[i] > p[j]) & (table(p)[i] >= j - i)),
)
lem_6.step(
    "gap",
    "Equality would split π, so ℓ ≤ ρ_i − 1.",
    every(avoiders(321), lambda p: short_gaps(table(p))),
    note="Trailing zeros aside, as in the lemma.",
)
lem_6.step(
    "shared-inversions",
    "Past the zeros, the next tall entry is above all that π_i is above.",
    every(
        avoiders(321),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, j: implies(
                only_zeros_separate(table(p), i, j),
                forall(j, p.length, lambda m: implies(p[i] > p[m], p[j] > p[m])),
            ),
        ),
    ),
)
lem_6.step(
    "zeros-below",
    "Under the conditions, a tall entry is above the zeros before the next one.",
    every(
        permutations,
        lambda p: implies(
            table_321_conditions(table(p)),
            forall_ordered(
                1,
                p.length,
                lambda i, j: implies(
                    only_zeros_separate(table(p), i, j), forall(i + 1, j - 1, lambda m: p[i] > p[m])
                ),
            ),
        ),
    ),
    note="The conditions are in force here, and are needed: being right-to-left minima is not "
    "enough, as 21354 shows.",
)
lem_6.step(
    "descent",
    "If the next tall entry, k zeros on, were smaller, then ρ_i ≥ ρ_j + k + 1.",
    every(
        permutations,
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, j: implies(
                (p[i] >= p[j]) & only_zeros_separate(table(p), i, j),
                table(p)[i] >= table(p)[j] + j - i,
            ),
        ),
    ),
)


def _last_tall(zeros: Callable[[Seq, Int], Int]) -> Statement:
    return every(
        permutations,
        lambda p: implies(
            all_of(
                table(p)[1] != 0,
                has_no_spare_zero(table(p)),
                ~indecomposable(p),
                falls_slowly(table(p)),
            ),
            forall_ordered(
                1,
                p.length - 1,
                lambda r, m: implies(
                    all_of(
                        splits(p, m), table(p)[r] > 0, forall(r + 1, m, lambda i: table(p)[i] == 0)
                    ),
                    (m - r >= zeros(p, r)) & exists(m + 1, p.length, lambda j: table(p)[j] > 0),
                ),
            ),
        ),
    )


lem_6.step(
    "last-tall",
    "If π = τ ⊕ σ, the last tall entry of τ has ρ_r zeros after it, and they are not trailing.",
    _last_tall(lambda p, r: table(p)[r]),
    Erratum(
        "misprint",
        "τ_r zeros follow the last tall entry of τ, and ρ_r = τ_r",
        "ρ_r zeros: the table of τ is meant, not its entry",
        _last_tall(lambda p, r: p[r]),
        {"p": (2, 1, 4, 3), "r": 1, "m": 2},
        shows=lambda p, r, m: ("τ_r = ", p[r], " and ρ_r = ", table(p)[r]),
    ),
    note="Checked without the condition on gaps, which this step goes on to contradict.",
)
