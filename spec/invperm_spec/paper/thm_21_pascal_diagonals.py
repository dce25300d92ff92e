"""Theorem 21: I_k(123, 132, 213) and Pascal's triangle by diagonals."""

from collections.abc import Callable

from invperm_spec import (
    Erratum,
    Int,
    Result,
    Statement,
    all_of,
    almost_triangular,
    almost_triangular_partitions,
    avoids,
    binomial,
    coefficient,
    corner,
    corners_on_one_diagonal,
    diagonal,
    diagonal_walk,
    every,
    forall,
    gorenstein,
    iff,
    implies,
    indecomposable,
    infinity_past,
    integers,
    misses_no_two_adjacent,
    permutations,
    places,
    raised,
    selections,
    table,
    total,
    weight,
    x,
)
from invperm_spec.paper.kinds import counted
from invperm_spec.paper.thm_13_almost_triangular import raised_places

thm_21 = Result(
    "thm-21",
    "123, 132, 213: Pascal by diagonals",
    "Section 4, Theorem 21",
    "diagonalpascal",
    ("thm-13", "thm-15", "lem-14"),
    states=("count", "gf"),
)


def _diagonal_of(k: Int) -> Int:
    return diagonal_walk(k)[1] + diagonal_walk(k)[2]


counted(
    thm_21,
    "count",
    "|I_k(123, 132, 213)| reads Pascal's triangle by diagonals, from C(1, 1).",
    (123, 132, 213),
    lambda k: binomial(diagonal_walk(k)[1], diagonal_walk(k)[2]),
)
counted(
    thm_21,
    "gf",
    "The generating function is 1 + x + Σ x^(1 + C(d − 1, 2)) Σ C(n, d − n) x^(n − 2).",
    (123, 132, 213),
    lambda k: coefficient(
        k,
        1
        + x
        + total(
            3,
            infinity_past(places(k) + 3),
            lambda d: (
                x ** (1 + binomial(d - 1, 2))
                * total(2, d, lambda n: binomial(n, d - n) * x ** (n - 2))
            ),
        ),
    ),
)
thm_21.part(
    "structure",
    "In I(123, 132), avoiding 213 means that no two adjacent table entries are off the diagonal.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 123, 132) & indecomposable(p),
            iff(
                avoids(p, 213),
                forall(
                    1, p.length - 1, lambda i: diagonal(table(p), i) | diagonal(table(p), i + 1)
                ),
            ),
        ),
    ),
)
counted(
    thm_21,
    "proof.partitions",
    "These are the almost triangular Gorenstein partitions.",
    (123, 132, 213),
    lambda k: almost_triangular_partitions.count(k, gorenstein),
    far=None,
)
thm_21.step(
    "construction",
    "Raising a non-empty selection gives a Gorenstein partition unless it misses two adjacent.",
    every(
        selections,
        lambda b: implies(
            weight(b) >= 1,
            almost_triangular(raised(b))
            & iff(corners_on_one_diagonal(raised(b)), misses_no_two_adjacent(b)),
        ),
    ),
)
thm_21.step(
    "corners",
    "A raised place is a corner on diagonal r + 1; the first of two missed is one on diagonal r.",
    every(
        selections,
        lambda b: forall(
            1,
            b.length,
            lambda a: (
                iff(corner(raised(b), a), (b[a] == 1) | ((a < b.length) & (b[a + 1] == 0)))
                & (raised(b)[a] + a == b.length + b[a])
            ),
        ),
    ),
)


def _selections(r: Int | int, s: Int | int) -> Int:
    return selections.count(r, lambda b: misses_no_two_adjacent(b) & (weight(b) == s))


def _for_selections(formula: Callable[[Int, Int], Int]) -> Statement:
    return every(integers(1), lambda r: forall(1, r, lambda s: _selections(r, s) == formula(r, s)))


def over_runs(r: Int, s: Int) -> Int:
    return coefficient(s, 1 / (1 - x) * (x / (1 - x)) ** (r - s - 1) * (1 / (1 - x)))


thm_21.step(
    "runs",
    "The selections of s places out of r number [x^(2s + 1 − r)] (1 − x)^−(r − s + 1).",
    _for_selections(lambda r, s: coefficient(2 * s + 1 - r, 1 / (1 - x) ** (r - s + 1))),
)
thm_21.step(
    "product",
    "For s < r that is the coefficient of x^s in the product over the runs.",
    every(
        integers(2),
        lambda r: forall(1, r - 1, lambda s: _selections(r, s) == over_runs(r, s)),
    ),
    note="At s = r the middle factor has the exponent −1; thm-21.proof.runs covers that case.",
)
thm_21.step(
    "binomial",
    "That coefficient is C(s + 1, r − s).",
    _for_selections(lambda r, s: binomial(s + 1, r - s)),
    Erratum(
        "proof gap",
        "the coefficient is C(s + 1, r − s + 1)",
        "C(s + 1, r − s)",
        _for_selections(lambda r, s: binomial(s + 1, r - s + 1)),
        {"r": 1, "s": 1},
        "The result stands. The proof's remarks on k = 0 and on d ≥ 3 inherit the slip: "
        "C(1, 1) is r = 1, s = 0, and d ≥ 3 from k = 2.",
        lambda r, s: (
            "the coefficient is ",
            _selections(r, s),
            ", not ",
            binomial(s + 1, r - s + 1),
        ),
        gist="C(s + 1, r − s), not C(s + 1, r − s + 1)",
    ),
)
thm_21.step(
    "offset",
    "The empty partition, for k = 0, is the selection of none out of one place: C(1, 1).",
    all_of(_selections(1, 0) == binomial(1, 1), weight(raised((0,))) == 0),
)
thm_21.step(
    "order",
    "As k grows, the pairs (s + 1, r − s) come in the order claimed.",
    every(
        integers(1, reach="terms"),
        lambda k: (
            (diagonal_walk(k)[1] == raised_places(k) + 1)
            & (diagonal_walk(k)[2] == places(k) - raised_places(k))
        ),
    ),
)
thm_21.step(
    "diagonal",
    "From k = 2 the binomial's arguments add up to d ≥ 3, and the upper one is at least 2.",
    every(
        integers(2, reach="terms"), lambda k: (_diagonal_of(k) >= 3) & (diagonal_walk(k)[1] >= 2)
    ),
    note="The paper's k ≥ 1 goes with the binomial as printed: see thm-21.proof.binomial.",
)
thm_21.step(
    "start",
    "Diagonal d starts at k = 1 + C(d − 1, 2).",
    every(
        integers(3),
        lambda d: (
            (_diagonal_of(1 + binomial(d - 1, 2)) == d)
            & (_diagonal_of(binomial(d - 1, 2)) == d - 1)
        ),
    ),
)
