"""Lemma 6 and Theorem 7: the inversion tables of I_k(321), and their recurrence."""

from collections.abc import Callable

from invperm_spec.claims import Erratum, Result
from invperm_spec.families import integers
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    computed,
    count,
    definition,
    exists,
    forall,
    forall_ordered,
    iff,
    implies,
    sequence,
    total,
)
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import (
    avoiders,
    indecomposable,
    left_to_right_minimum,
    permutations,
    right_to_left_minimum,
    splits,
)
from invperm_spec.objects.sequences import part, sequences, weight
from invperm_spec.objects.tables import (
    decoded,
    neighbours,
    padded,
    table,
    tight,
    trimmed,
    with_zeros,
)
from invperm_spec.paper.kinds import (
    counted,
)
from invperm_spec.statements import Statement, every

lem_6 = Result("lem-6", "the tables of I_k(321)", "Section 2, Lemma 6", "321inv", ("thm-5",))


@definition("{0} falls slowly")
def falls_slowly(rho: Seq) -> Bool:
    """Across ℓ zeros, a non-zero entry falls by at most ℓ."""
    return forall_ordered(
        1, rho.length, lambda i, j: implies(neighbours(rho, i, j), rho[j] >= rho[i] - (j - i - 1))
    )


@definition("{0} has short gaps")
def short_gaps(rho: Seq) -> Bool:
    """Trailing zeros aside, at most ρ_i − 1 zeros follow a non-zero ρ_i."""
    return forall_ordered(
        1, rho.length, lambda i, j: implies(neighbours(rho, i, j), j - i - 1 <= rho[i] - 1)
    )


def conditions(rho: Seq) -> Bool:
    return all_of(falls_slowly(rho), short_gaps(rho), part(rho, 1) != 0)


def _in_i_321(p: Seq) -> Bool:
    return indecomposable(p) & avoids(p, 321)


lem_6.part(
    "conditions",
    "A table with no spare zero, other than (0), belongs to I(321) exactly under the conditions.",
    every(
        permutations,
        lambda p: implies(
            (p.length > 1) & tight(table(p)), iff(_in_i_321(p), conditions(table(p)))
        ),
    ),
    Erratum(
        "edge case",
        "the tables of I_k(321), for some k, all have ρ_1 ≠ 0",
        "for k ≥ 1; the table of 1 is (0)",
        every(
            permutations,
            lambda p: implies(tight(table(p)), iff(_in_i_321(p), conditions(table(p)))),
        ),
        {"p": (1,)},
    ),
    note="A sequence with the fewest zeros added is named by its permutation (text.subdiagonal).",
)
lem_6.part(
    "sequences",
    "The same, starting from any sequence of non-negative integers that is not all zeros.",
    every(
        sequences,
        lambda rho: implies(
            exists(1, rho.length, lambda i: rho[i] > 0),
            avoiders(321).includes(decoded(with_zeros(rho))) == conditions(rho),
        ),
    ),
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
                neighbours(table(p), i, j),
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
            conditions(table(p)),
            forall_ordered(
                1,
                p.length,
                lambda i, j: implies(
                    neighbours(table(p), i, j), forall(i + 1, j - 1, lambda m: p[i] > p[m])
                ),
            ),
        ),
    ),
    note="Being right-to-left minima is not enough, as 21354 shows: the condition on gaps is used.",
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
                (p[i] >= p[j]) & neighbours(table(p), i, j), table(p)[i] >= table(p)[j] + j - i
            ),
        ),
    ),
)


def _last_tall(zeros: Callable[[Seq, Int], Int]) -> Statement:
    return every(
        permutations,
        lambda p: implies(
            all_of(table(p)[1] != 0, tight(table(p)), ~indecomposable(p), falls_slowly(table(p))),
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
    ),
    note="Checked without the condition on gaps, which this step goes on to contradict.",
)

thm_7 = Result("thm-7", "a recurrence for 321", "Section 2, Theorem 7", "321rec", ("lem-6",))


@definition("a({0}, {1})", decreases=lambda n, m: (n, m))
def a(n: Int, m: Int) -> Int:
    return cases(
        (n == 0, 1),
        (m == 1, total(1, n, lambda i: a(n - i, i))),
        otherwise=a(n, m - 1) + total(m, n, lambda i: a(n - i, i)),
    )


@definition("least({0})")
def least_next(rho: Seq) -> Int:
    """The m of a prefix: the least non-zero entry that Lemma 6 lets follow it."""
    last = count(1, rho.length, lambda i: exists(i, rho.length, lambda j: rho[j] > 0))
    return cases((last == 0, 1), otherwise=rho[last] - (rho.length - last))


@computed(Seq, "({0}, {1})")
def _joined(rho: tuple[int, ...], rest: tuple[int, ...]) -> tuple[int, ...]:
    return rho + rest


def _is_prefix(rho: Seq) -> Bool:
    """It can be continued by a non-zero entry."""
    return conditions(_joined(rho, sequence(1, lambda _: weight(rho) + 1)))


counted(thm_7, "recurrence", "|I_k(321)| = a(k, 1).", (321,), lambda k: a(k, 1))
thm_7.part(
    "quadratic",
    "Neighbouring values differ by a suffix sum, so each takes constant time: O(k²) in all.",
    every(
        integers(1, reach="partitions"),
        lambda n: forall(
            2,
            n,
            lambda m: (
                a(n, m) - 2 * a(n, m - 1) + cases((m == 2, 0), otherwise=a(n, m - 2))
                == -a(n - m + 1, m - 1)
            ),
        ),
    ),
    note="The identity that the stated running time needs; times are not checked.",
)
thm_7.step(
    "trailing-zeros",
    "The table of an indecomposable permutation is recovered from its non-zero part.",
    every(avoiders(321), lambda p: padded(trimmed(table(p))) == table(p)),
)
thm_7.step(
    "meaning",
    "a(n, m) counts the ways to go on, with sum n, when the next entry is 0 or at least m.",
    every(
        integers(1, 4),
        integers(1, 5),
        lambda m, n: (
            a(n, m)
            == total(
                n + 1,
                2 * n + m,
                lambda s: sequences.count(
                    s,
                    lambda rho: all_of(
                        weight(rho) == n,
                        rho[rho.length] > 0,
                        conditions(_joined(sequence(1, lambda _: m), rho)),
                    ),
                ),
            )
        ),
    ),
    note="The paper's prefixes of sum n are read as what is still to be appended. "
    "Listing all sequences limits this to m ≤ 4 and n ≤ 5.",
)
thm_7.step(
    "m-is-1",
    "If m = 1 no zero can be appended: the prefix is empty, or ends in some v and v − 1 zeros.",
    every(
        sequences,
        lambda rho: implies(
            _is_prefix(rho), iff(least_next(rho) == 1, ~_is_prefix(_joined(rho, (0,))))
        ),
    ),
    Erratum(
        "edge case",
        "if m = 1 the prefix is empty or ends with a 1",
        "or ends with some v and then v − 1 zeros",
        every(
            sequences,
            lambda rho: implies(
                _is_prefix(rho) & (least_next(rho) == 1), (rho.length == 0) | (rho[rho.length] == 1)
            ),
        ),
        {"rho": (2, 0)},
    ),
)
thm_7.step(
    "append",
    "A positive entry can be appended exactly when it is at least m.",
    every(
        sequences,
        lambda rho: implies(
            _is_prefix(rho),
            forall(
                1,
                weight(rho) + 1,
                lambda i: iff(
                    conditions(_joined(rho, sequence(1, lambda _: i))), i >= least_next(rho)
                ),
            ),
        ),
    ),
)
thm_7.step(
    "append-zero",
    "If m > 1 a zero can be appended, and lowers m by one.",
    every(
        sequences,
        lambda rho: implies(
            _is_prefix(rho) & (least_next(rho) > 1),
            _is_prefix(_joined(rho, (0,)))
            & (least_next(_joined(rho, (0,))) == least_next(rho) - 1),
        ),
    ),
)
