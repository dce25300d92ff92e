"""Theorem 9: I_k(123) and subdiagonal sequences."""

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
    coefficient,
    count_by_length,
    decreases_off_diagonal,
    decreasing_tables,
    diagonal,
    every,
    forall,
    forall_ordered,
    iff,
    implies,
    indecomposable,
    indecomposable_decreasing_tables,
    infinity_past,
    integers,
    inv,
    is_no_concatenation,
    occurrence,
    permutations,
    right_to_left_maximum,
    shifted_sum,
    splits,
    table,
    total,
    triangular,
    x,
)
from invperm_spec import recurrence_123 as c
from invperm_spec.paper.kinds import bijective, counted, miscounted

thm_9 = Result(
    "thm-9",
    "123: subdiagonal sequences",
    "Section 2, Theorem 9",
    "123rec",
    ("lem-1",),
    states=("count", "recurrence", "total", "subtraction"),
)


def _all_avoiders(k: Int) -> Int:
    # Evaluated two lengths past the bound of thm-9.proof.lengths, so as not to lean on it.
    return total(1, infinity_past(k + 4), lambda n: count_by_length(n, k, 123))


def _at_most(more: int) -> Statement:
    return every(permutations, lambda p: implies(avoids(p, 123), p.length <= inv(p) + more))


def _sum_of_c(k: Int) -> Int:
    return total(1, k + 2, lambda n: c(n, n, k))


def _decomposable(k: Int) -> Int:
    return coefficient(k, total(0, infinity_past(k), lambda i: x ** triangular(i)) ** 2)


counted(
    thm_9,
    "count",
    "|I_k(123)| counts indecomposable subdiagonal sequences that decrease off the diagonal.",
    (123,),
    indecomposable_decreasing_tables.count,
    miscounted(
        "misprint",
        "the sum of two subdiagonal sequences raises the second by the length of the first",
        "it concatenates them; a shifted sum is never subdiagonal",
        (123,),
        lambda k: decreasing_tables.count(k, lambda rho: ~shifted_sum(rho)),
        0,
        "The result stands. As printed no sequence is decomposable, which counts 2, 3, 3, 5, ….",
    ),
    far=None,
    note="Decreasing is strict, as in the proof, and k is the sum of the sequence.",
)
thm_9.part(
    "recurrence",
    "c(n, n, k) counts the 123-avoiders of length n with k inversions.",
    every(
        integers(),
        lambda k: forall(
            0, infinity_past(k + 3), lambda n: c(n, n, k) == count_by_length(n, k, 123)
        ),
    ),
    Erratum(
        "misprint",
        "c(n − 1, m, l − n + 1), where l is not bound",
        "c(n − 1, m, k − n + 1)",
        None,
        None,
    ),
)
thm_9.part(
    "total",
    "Summing c(n, n, k) over n = 1..k + 2 counts all non-empty 123-avoiders with k inversions.",
    every(integers(), lambda k: _sum_of_c(k) == _all_avoiders(k)),
    Erratum(
        "wrong value",
        "the 123-avoiders number Σ c(n, n, k) over n = 0..k + 1",
        "over n = 1..k + 2",
        every(integers(), lambda k: total(0, k + 1, lambda n: c(n, n, k)) == _all_avoiders(k)),
        {"k": 1},
        "The result stands with the new range. The printed one is wrong only at k = 1 and 2, where "
        "it misses 132, 213 and 2143, so that the subtraction gives 1, −1, 1, 3, …. At k = 0 "
        "it counts the empty permutation in place of 12.",
        lambda k: (
            "the printed sum is ",
            total(0, k + 1, lambda n: c(n, n, k)),
            ", and there are ",
            _all_avoiders(k),
            " avoiders",
        ),
        gist="the sum is over n = 1..k + 2, not n = 0..k + 1",
    ),
)
thm_9.part(
    "finite",
    "That total leaves none out: a 123-avoider with k inversions has at most k + 2 entries.",
    _at_most(2),
)
counted(
    thm_9,
    "subtraction",
    "Taking the coefficient of (Σ x^T(i))² from that total leaves |I_k(123)|.",
    (123,),
    lambda k: _sum_of_c(k) - _decomposable(k),
    note="With the total of thm-9.total as corrected.",
)
thm_9.part(
    "structure",
    "A permutation avoids 123 exactly when its table decreases off the diagonal.",
    every(permutations, lambda p: iff(avoids(p, 123), decreases_off_diagonal(table(p)))),
    note="Decreasing is strict, as in the proof.",
)
thm_9.part(
    "indecomposable",
    "A permutation is indecomposable exactly when its table is no concatenation of two.",
    every(permutations, lambda p: iff(indecomposable(p), is_no_concatenation(table(p)))),
)
bijective(thm_9, "subdiagonal")
thm_9.step(
    "decomposable",
    "A decomposable permutation avoids 123 exactly when both summands decrease.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length - 1,
            lambda m: implies(
                splits(p, m),
                iff(
                    avoids(p, 123),
                    forall(1, p.length - 1, lambda i: implies(i != m, p[i] > p[i + 1])),
                ),
            ),
        ),
    ),
)
thm_9.step(
    "square",
    "So (Σ x^T(i))² counts the decomposable 123-avoiders.",
    every(integers(), lambda k: _all_avoiders(k) - avoiders(123).count(k) == _decomposable(k)),
)
thm_9.step(
    "diagonal",
    "The diagonal entries of the table are the right-to-left maxima.",
    every(
        permutations,
        lambda p: forall(
            1, p.length, lambda i: iff(diagonal(table(p), i), right_to_left_maximum(p, i))
        ),
    ),
)


def _successive(
    hypothesis: Callable[[Seq], Bool], conclusion: Callable[[Seq, Int, Int], Bool]
) -> Statement:
    """About each two successive indices i < j off the diagonal."""
    return every(
        permutations,
        lambda p: implies(
            hypothesis(p),
            forall_ordered(
                1,
                p.length,
                lambda i, j: implies(
                    all_of(
                        ~diagonal(table(p), i),
                        ~diagonal(table(p), j),
                        forall(i + 1, j - 1, lambda m: diagonal(table(p), m)),
                    ),
                    conclusion(p, i, j),
                ),
            ),
        ),
    )


def _avoids(p: Seq) -> Bool:
    return avoids(p, 123)


def _table_decreases(p: Seq) -> Bool:
    return decreases_off_diagonal(table(p))


thm_9.step(
    "decreasing",
    "In a 123-avoider the entries off the diagonal decrease, in π and in ρ.",
    _successive(_avoids, lambda p, i, j: (p[j] < p[i]) & (table(p)[j] < table(p)[i])),
    Erratum(
        "misprint",
        "the next entry off the diagonal is larger, in π and in ρ",
        "smaller; and the subscripts j_i are meant to be i_j",
        _successive(_avoids, lambda p, i, j: (p[j] > p[i]) & (table(p)[j] > table(p)[i])),
        {"p": (2, 1, 3), "i": 1, "j": 2},
        shows=lambda p, i, j: ("π_i = ", p[i], " and π_j = ", p[j]),
    ),
)
thm_9.step(
    "ascent",
    "The first two entries of a 123 are an ascent off the diagonal.",
    every(
        permutations,
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, j, k: implies(
                occurrence(p, 123, i, j, k), ~diagonal(table(p), i) & ~diagonal(table(p), j)
            ),
        ),
    ),
)
thm_9.step(
    "between",
    "Of two successive entries off the diagonal, the second is below all entries between them.",
    _successive(_table_decreases, lambda p, i, j: forall(i + 1, j - 1, lambda m: p[j] < p[m])),
    Erratum(
        "proof gap",
        "π_(j_k) is below every entry between it and π_(j_(k+1))",
        "π_(j_(k+1)) is, which serves as well",
        _successive(_table_decreases, lambda p, i, j: forall(i + 1, j - 1, lambda m: p[i] < p[m])),
        {"p": (4, 5, 3, 1, 2), "i": 1, "j": 4, "m": 3},
        shows=lambda p, i, j, m: ("ρ = ", table(p), ", and π_i = ", p[i], " is above π_m = ", p[m]),
        gist="the later entry is below those between, not the earlier",
    ),
)
thm_9.step(
    "converse",
    "So if the table decreases off the diagonal, the entries there decrease.",
    _successive(_table_decreases, lambda p, i, j: p[i] > p[j]),
)
thm_9.step(
    "meaning",
    "c(n, m, k) counts those sequences of length n and sum k that stay below m off the diagonal.",
    every(
        integers(),
        lambda k: forall(
            1,
            k + 2,
            lambda n: forall(
                0,
                n,
                lambda m: (
                    c(n, m, k)
                    == decreasing_tables.count(
                        k,
                        lambda rho: (
                            (rho.length == n)
                            & forall(1, n, lambda i: diagonal(rho, i) | (rho[i] < m))
                        ),
                    )
                ),
            ),
        ),
    ),
)
thm_9.step(
    "lengths",
    "A 123-avoider has at most two components, so by Lemma 1 at most k + 2 entries.",
    _at_most(2),
    Erratum(
        "proof gap",
        "by Lemma 1, lengths up to k + 1 are enough",
        "up to k + 2, as there may be two components",
        _at_most(1),
        {"p": (1, 2)},
        "This and thm-9.total are one error.",
        lambda p: ("n = ", p.length, " and k = ", inv(p)),
        same_as="thm-9.total",
        gist="lengths go up to k + 2, not k + 1",
    ),
)
