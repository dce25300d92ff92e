"""Theorems 13, 20, 21 and 24: almost triangular partitions and their restrictions."""

from collections.abc import Callable
from itertools import islice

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
    computed,
    count,
    definition,
    exists,
    forall,
    iff,
    implies,
    sequence,
    total,
    x,
)
from invperm_spec.objects.partitions import (
    almost_triangular,
    almost_triangular_partitions,
    almost_triangular_with,
    consecutive,
    corner,
    corners_aligned,
    gorenstein,
    partitions,
)
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import indecomposable, permutations
from invperm_spec.objects.sequences import (
    distinct_parts,
    part,
    selections,
    triangular,
    weakly_increasing,
    weight,
)
from invperm_spec.objects.tables import diagonal, table
from invperm_spec.paper.kinds import EMPTY, bijective, counted, counts, listed_as
from invperm_spec.published import oeis
from invperm_spec.statements import Statement, every

thm_13 = Result(
    "thm-13", "132, 123: almost triangular", "Section 3, Theorem 13", "almosttriangular", ("thm-3",)
)
_sums = integers(1, reach="partitions")
_CUT = "Infinite sums are cut where their exponents pass k."


@definition("r({0})")
def places(k: Int) -> Int:
    """The least r with T(r) ≥ k."""
    return count(0, k, lambda r: triangular(r) < k)


def _raised(k: Int) -> Int:
    return k - triangular(places(k) - 1)


def _rows(k: Int, start: Callable[[Int], Int]) -> Int:
    return total(1, places(k) + 2, lambda n: x ** start(n) * ((x + 1) ** n - 1))


def _printed_start(n: Int) -> Int:
    return (n - 2) * (n + 1) // 2


thm_13.part(
    "structure",
    "An indecomposable 132-avoider avoids 123 exactly when its table is almost triangular.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132) & indecomposable(p), iff(avoids(p, 123), almost_triangular(table(p)))
        ),
    ),
    note=EMPTY,
)
bijective(thm_13, "almost_triangular_partition", note=EMPTY)
counted(
    thm_13,
    "count",
    "From k = 1, |I_k(132, 123)| reads Pascal's triangle by rows, without its first column.",
    (132, 123),
    lambda k: binomial(places(k), _raised(k)),
    first=1,
    note="The reading starts at k = 1; the count at k = 0 is one more 1.",
)
counted(
    thm_13,
    "gf",
    "The generating function is 1 + Σ x^(n(n − 1)/2) ((x + 1)^n − 1).",
    (132, 123),
    lambda k: coefficient(k, 1 + _rows(k, lambda n: n * (n - 1) // 2)),
    Erratum(
        "index shift",
        "generating function Σ x^((n − 2)(n + 1)/2) ((x + 1)^n − 1)",
        "1 + Σ x^(n(n − 1)/2) ((x + 1)^n − 1)",
        counts((132, 123), lambda k: coefficient(k, _rows(k, _printed_start))),
        {"k": 1},
        "The result stands. The printed series is that of A135278, whose term k is the count at "
        "k + 1.",
    ),
    note=_CUT,
)
listed_as(thm_13, (132, 123), "A135278", shift=1)
thm_13.step(
    "places",
    "With r places the sum lies in T(r − 1) + 1..T(r), so k determines r.",
    every(
        partitions,
        lambda rho: forall(
            1,
            rho.length + 1,
            lambda r: implies(
                almost_triangular_with(rho, r),
                (2 * weight(rho) > r * (r - 1)) & (2 * weight(rho) <= r * (r + 1)),
            ),
        ),
    ),
)
thm_13.step(
    "binomial",
    "So k has C(r, k − T(r − 1)) almost triangular partitions.",
    every(
        _sums, lambda k: almost_triangular_partitions.count(k) == binomial(places(k), _raised(k))
    ),
)
thm_13.step(
    "all-but-one",
    "A permutation avoids 132 and 123 exactly when no entry has two larger ones after it.",
    every(
        permutations,
        lambda p: iff(
            avoids(p, 132, 123), forall(1, p.length, lambda i: table(p)[i] >= p.length - i - 1)
        ),
    ),
)
thm_13.step(
    "rows",
    "With row n placed at (n − 2)(n + 1)/2, the series lists the triangle from x^0.",
    every(
        integers(0, 70), lambda k: coefficient(k, _rows(k, _printed_start)) == oeis("A135278", k)
    ),
    note="True of the triangle as the OEIS indexes it; thm-13.gf records the shift against k.",
)

thm_20 = Result(
    "thm-20", "123, 132, 231: one for each k", "Section 4, Theorem 20", uses=("thm-13", "thm-18")
)
thm_20.part(
    "structure",
    "The avoiders of 123, 132 and 231 have a table that is diagonal at first, then one less.",
    every(
        permutations,
        lambda p: iff(
            avoids(p, 123, 132, 231),
            forall(1, p.length, lambda i: table(p)[i] >= p.length - i - 1)
            & forall(
                1, p.length - 2, lambda i: implies(diagonal(table(p), i + 1), diagonal(table(p), i))
            ),
        ),
    ),
)
counted(thm_20, "count", "|I_k(123, 132, 231)| = 1.", (123, 132, 231), lambda k: 1)
counted(
    thm_20,
    "proof.partitions",
    "These are the almost triangular partitions into distinct parts.",
    (123, 132, 231),
    lambda k: almost_triangular_partitions.count(k, distinct_parts),
    far=None,
)
thm_20.step(
    "increments",
    "Raising some of 0, 1, …, r by one makes no duplicate exactly when they are the last ones.",
    every(
        selections,
        lambda b: iff(
            distinct_parts(sequence(b.length, lambda i: i - 1 + b[i])), weakly_increasing(b)
        ),
    ),
)

thm_21 = Result(
    "thm-21",
    "123, 132, 213: Pascal by diagonals",
    "Section 4, Theorem 21",
    "diagonalpascal",
    ("thm-13", "thm-15", "lem-14"),
)


@computed(Seq, "walk({0})")
def diagonal_walk(k: int) -> tuple[int, int]:
    """The k-th pair (n, m): first (1, 1), then those with n ≥ 2, by n + m and then by n."""
    later = ((n, d - n) for d in range(2, k + 3) for n in range(2, d + 1))
    return next(islice(later, k - 1, None)) if k else (1, 1)


def _diagonal_of(k: Int) -> Int:
    return diagonal_walk(k)[1] + diagonal_walk(k)[2]


@definition("raised({0})")
def raised(b: Seq) -> Seq:
    """r − 1, …, 1, 0 with the selected entries raised by one."""
    return sequence(b.length, lambda i: b.length - i + b[i])


@definition("{0} misses no two adjacent places")
def covers(b: Seq) -> Bool:
    return forall(1, b.length - 1, lambda i: b[i] + b[i + 1] >= 1)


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
            places(k) + 3,
            lambda d: (
                x ** (1 + binomial(d - 1, 2))
                * total(2, d, lambda n: binomial(n, d - n) * x ** (n - 2))
            ),
        ),
    ),
    note=_CUT,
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


def _geometric(s: Int) -> Int:
    return total(0, s, lambda i: x**i)


thm_21.step(
    "runs",
    "The selections of s places out of r number [x^(2s + 1 − r)] (1 − x)^−(r − s + 1).",
    _for_selections(lambda r, s: coefficient(2 * s + 1 - r, _geometric(s + 1) ** (r - s + 1))),
)
thm_21.step(
    "product",
    "For s < r that is the coefficient of x^s in the product over the runs.",
    every(
        integers(2),
        lambda r: forall(
            1,
            r - 1,
            lambda s: (
                _selections(r, s)
                == coefficient(
                    s, _geometric(s) * (x * _geometric(s)) ** (r - s - 1) * _geometric(s)
                )
            ),
        ),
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
            (diagonal_walk(k)[1] == _raised(k) + 1)
            & (diagonal_walk(k)[2] == places(k) - _raised(k))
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

thm_24 = Result(
    "thm-24",
    "123, 132, 213, 231: Pascal's ones",
    "Section 4, Theorem 24",
    uses=("thm-20", "thm-22"),
)
_FOUR = (123, 132, 213, 231)


def _pascal(k: Int) -> Int:
    row = places(k + 1) - 1
    return binomial(row, k - triangular(row))


thm_24.part(
    "structure",
    "The avoiders of all four decrease, except perhaps in their last two entries.",
    every(
        permutations,
        lambda p: iff(avoids(p, *_FOUR), forall(1, p.length - 2, lambda i: diagonal(table(p), i))),
    ),
)
counted(
    thm_24,
    "count",
    "The counts read Pascal's triangle by rows, with 0 for each entry above 1.",
    _FOUR,
    lambda k: cases((_pascal(k) > 1, 0), otherwise=_pascal(k)),
)
counted(
    thm_24,
    "gf",
    "The generating function is Σ x^(i(i + 1)/2) + x^((i + 1)(i + 4)/2).",
    _FOUR,
    lambda k: coefficient(
        k, total(0, k, lambda i: x ** (i * (i + 1) // 2) + x ** ((i + 1) * (i + 4) // 2))
    ),
    note=_CUT,
)
listed_as(thm_24, _FOUR, "A103451")
thm_24.step(
    "smallest",
    "The smallest part of an almost triangular partition is 1 or 2.",
    every(almost_triangular_partitions, lambda rho: implies(rho.length >= 1, rho[rho.length] <= 2)),
)
thm_24.step(
    "sums",
    "If the parts are consecutive as well, their sum is T(n) or T(n) − 1.",
    every(
        almost_triangular_partitions,
        lambda rho: implies(
            consecutive(rho),
            (weight(rho) == triangular(part(rho, 1)))
            | (weight(rho) == triangular(part(rho, 1)) - 1),
        ),
    ),
)
thm_24.step(
    "ones",
    "Those are the positions of the ones in Pascal's triangle.",
    every(
        integers(reach="terms"),
        lambda k: iff(
            _pascal(k) == 1,
            exists(0, k + 1, lambda n: (k == triangular(n)) | (k == triangular(n) - 1)),
        ),
    ),
)
