"""Theorem 21: I_k(123, 132, 213) and Pascal's triangle by diagonals."""

from collections.abc import Callable
from itertools import islice
from typing import cast

from invperm_spec.claims import Erratum, Result
from invperm_spec.families import integers
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    binomial,
    cases,
    coefficient,
    count,
    definition,
    exists,
    forall,
    iff,
    implies,
    least,
    sequence,
    total,
    x,
)
from invperm_spec.language.series import infinity_past
from invperm_spec.objects.partitions import (
    almost_triangular,
    almost_triangular_partitions,
    corner,
    corners_aligned,
    gorenstein,
)
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import indecomposable, permutations
from invperm_spec.objects.sequences import selections, weight
from invperm_spec.objects.tables import diagonal, table
from invperm_spec.paper.kinds import counted
from invperm_spec.paper.thm_13_almost_triangular import places, raised, raised_places
from invperm_spec.statements import Statement, every

thm_21 = Result(
    "thm-21",
    "123, 132, 213: Pascal by diagonals",
    "Section 4, Theorem 21",
    "diagonalpascal",
    ("thm-13", "thm-15", "lem-14"),
    states=("count", "gf"),
)


@definition("({0}, {1}) is on the walk")
def visited(n: Int, m: Int) -> Bool:
    """The walk reads C(1, 1), and each C(n, m) with n ≥ 2, the zeros included."""
    return ((n == 1) & (m == 1)) | ((n >= 2) & (m >= 0))


@definition("before({0}, {1})")
def read_before(n: Int, m: Int) -> Int:
    """How many binomials are read before C(n, m), in order of n + m and then of n."""
    return count(0, n + m, lambda d, a: visited(a, d - a) & ((d < n + m) | (a < n)))


def read_at(n: Int, m: Int, k: Int) -> Bool:
    return visited(n, m) & (read_before(n, m) == k)


def _walk(k: int) -> tuple[int, int]:
    if k < 0:
        return cast(tuple[int, int], NotImplemented)
    later = ((n, d - n) for d in range(2, k + 3) for n in range(2, d + 1))
    return next(islice(later, k - 1, None)) if k else (1, 1)


@definition("walk({0})", fast=_walk)
def diagonal_walk(k: Int) -> Seq:
    """The one pair (n, m) whose binomial is read after k others. From k = 0 the pairs are
    (1, 1), (2, 0), (2, 1), (3, 0), (2, 2), (3, 1), (4, 0), (2, 3), …, as in Figure 6.
    """
    n = least(0, k + 1, lambda n: exists(0, k + 1, lambda m: read_at(n, m, k)))
    m = least(0, k + 1, lambda m: exists(0, k + 1, lambda n: read_at(n, m, k)))
    return sequence(2, lambda i: cases((i == 1, n), otherwise=m))


def _diagonal_of(k: Int) -> Int:
    return diagonal_walk(k)[1] + diagonal_walk(k)[2]


@definition("{0} misses no two adjacent places")
def covers(b: Seq) -> Bool:
    return forall(1, b.length - 1, lambda i: b[i] + b[i + 1] >= 1)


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
            almost_triangular(raised(b)) & iff(corners_aligned(raised(b)), covers(b)),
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
    return selections.count(r, lambda b: covers(b) & (weight(b) == s))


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
