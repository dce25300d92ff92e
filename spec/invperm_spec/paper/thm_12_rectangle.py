"""Theorem 12: I_k(123, 231) and fountains that lack a rectangle."""

from invperm_spec import (
    Bool,
    Erratum,
    Int,
    Result,
    Seq,
    avoiders,
    avoids,
    binomial,
    coefficient,
    equal_parts,
    every,
    forall,
    forall_ordered,
    fountain,
    fountains,
    greatest,
    iff,
    implies,
    infinity_past,
    integers,
    lacks_rectangle,
    missing,
    peaks,
    permutations,
    rectangle_fountains,
    smaller,
    table,
    total,
    triangular,
    weight,
    x,
)
from invperm_spec.paper.kinds import counted
from invperm_spec.paper.thm_4_fountains import reversed_table

thm_12 = Result(
    "thm-12",
    "123, 231: a missing rectangle",
    "Section 3, Theorem 12",
    "fountainsum",
    ("thm-4", "lem-2"),
    states=("count", "gf"),
)


def coins_in_peaks(i: Int, j: Int, ell: Int) -> Int:
    return binomial(i + 1, 2) + binomial(j + 1, 2) - binomial(ell + 1, 2)


def one_peak(k: Int) -> Int:
    return total(1, infinity_past(k + 1), lambda i: x ** binomial(i, 2))


def two_peaks(k: Int) -> Int:
    # A peak on a base of i has T(i) coins, which bounds the sums.
    last = infinity_past(greatest(1, k, lambda i: triangular(i) <= k))
    return total(
        1,
        last,
        lambda i, j: total(0, smaller(i, j) - 1, lambda ell: x ** coins_in_peaks(i, j, ell)),
    )


counted(
    thm_12,
    "count",
    "|I_k(123, 231)| counts fountains of k coins that lack a rectangle, perhaps empty.",
    (123, 231),
    rectangle_fountains.count,
    far=None,
)
counted(
    thm_12,
    "gf",
    "The generating function is that of one peak plus that of two overlapping peaks.",
    (123, 231),
    lambda k: coefficient(k, one_peak(k) + two_peaks(k)),
)
thm_12.part(
    "structure",
    "A 231-avoider avoids 123 exactly when the table of its reverse is a rectangle.",
    every(
        permutations,
        lambda p: implies(avoids(p, 231), iff(avoids(p, 123), equal_parts(reversed_table(p)))),
    ),
)


def _rises(rho: Seq) -> Bool:
    return forall_ordered(
        1, rho.length, lambda i, j: implies((rho[i] > 0) & (rho[j] > 0), rho[i] <= rho[j])
    )


thm_12.step(
    "increasing",
    "The non-zero table entries of an avoider of both 321 and 132 increase weakly.",
    every(permutations, lambda p: implies(avoids(p, 321, 132), _rises(table(p)))),
    Erratum(
        "proof gap",
        "π′ avoids 321, so (citing I_k(123)) its non-zero table entries increase",
        "by Lemma 6 only adjacent ones do; avoiding 132 makes them adjacent",
        every(permutations, lambda p: implies(avoids(p, 321), _rises(table(p)))),
        {"p": (3, 1, 4, 2), "i": 1, "j": 3},
        "The result stands. The sentence is true of π′, which avoids 132 too; its reason fails.",
        lambda p, i, j: ("the table is ", table(p)),
        gist="avoiding 321 alone does not make the entries increase",
    ),
)
thm_12.step(
    "rectangle",
    "So the fountain of a member of I(123, 231) lacks a rectangle.",
    every(avoiders(123, 231), lambda p: lacks_rectangle(fountain(p))),
    note="The proof's rows are read as diagonals.",
)
thm_12.step(
    "top",
    "A fountain that lacks any coin lacks the top one.",
    every(fountains, lambda f: implies(weight(missing(f)) > 0, missing(f)[1] > 0)),
)
thm_12.step(
    "converse",
    "A permutation whose non-zero table entries increase weakly avoids 321.",
    every(permutations, lambda p: implies(_rises(table(p)), avoids(p, 321))),
)
thm_12.step(
    "full",
    "The first sum counts the full fountains.",
    every(
        integers(),
        lambda k: (
            fountains.count(k, lambda f: weight(missing(f)) == 0) == coefficient(k, one_peak(k))
        ),
    ),
)


def _valid_peaks(i: Int, j: Int, ell: Int) -> Bool:
    f = peaks(i, j, ell)
    return rectangle_fountains.includes(f) & (weight(f) == coins_in_peaks(i, j, ell))


thm_12.step(
    "peaks",
    "Each choice of i, j and ℓ gives a fountain that lacks a rectangle and has the stated coins.",
    every(
        integers(1),
        integers(1),
        lambda i, j: forall(0, smaller(i, j) - 1, lambda ell: _valid_peaks(i, j, ell)),
    ),
)
