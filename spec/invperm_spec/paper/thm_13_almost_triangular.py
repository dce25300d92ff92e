"""Theorem 13: I_k(132, 123) and almost triangular partitions."""

from collections.abc import Callable

from invperm_spec import (
    Int,
    Result,
    almost_triangular,
    almost_triangular_partitions,
    almost_triangular_with,
    avoiders,
    avoids,
    binomial,
    coefficient,
    every,
    forall,
    iff,
    implies,
    indecomposable,
    infinity_past,
    integers,
    oeis,
    partitions,
    permutations,
    places,
    table,
    total,
    triangular,
    weight,
    x,
)
from invperm_spec.paper.kinds import EMPTY, bijective, counted, listed_as, miscounted

thm_13 = Result(
    "thm-13",
    "132, 123: almost triangular",
    "Section 3, Theorem 13",
    "almosttriangular",
    ("thm-3",),
    states=("count", "gf", "printed-series"),
)
_sums = integers(1, reach="partitions")


def raised_places(k: Int) -> Int:
    return k - triangular(places(k) - 1)


def _rows(k: Int, start: Callable[[Int], Int]) -> Int:
    return total(1, infinity_past(places(k) + 2), lambda n: x ** start(n) * ((x + 1) ** n - 1))


def _printed_start(n: Int) -> Int:
    return (n - 2) * (n + 1) // 2


counted(
    thm_13,
    "count",
    "From k = 1, |I_k(132, 123)| reads Pascal's triangle by rows, without its first column.",
    (132, 123),
    lambda k: binomial(places(k), raised_places(k)),
    first=1,
    note="The reading starts at k = 1; the count at k = 0 is one more 1.",
)
counted(
    thm_13,
    "gf",
    "The generating function is 1 + Σ x^(n(n − 1)/2) ((x + 1)^n − 1).",
    (132, 123),
    lambda k: coefficient(k, 1 + _rows(k, lambda n: n * (n - 1) // 2)),
    miscounted(
        "index shift",
        "its generating function is Σ x^((n − 2)(n + 1)/2) ((x + 1)^n − 1)",
        "right for A135278; that of the counts is 1 + Σ x^(n(n − 1)/2) ((x + 1)^n − 1)",
        (132, 123),
        lambda k: coefficient(k, _rows(k, _printed_start)),
        1,
        "The result stands. If the OEIS entry's is meant, the series is right as printed: "
        "term k of A135278 is the count at k + 1 (thm-13.printed-series).",
        gist="right for A135278; for the counts it is shifted by one",
    ),
)
thm_13.part(
    "printed-series",
    "The series as printed is that of the triangle, from x^0: it has the count at k + 1 at x^k.",
    every(
        integers(),
        lambda k: coefficient(k, _rows(k + 1, _printed_start)) == avoiders(132, 123).count(k + 1),
    ),
    note="The other reading of the paper's words, on which they need no correction.",
)
listed_as(thm_13, (132, 123), "A135278", shift=1)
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
        _sums,
        lambda k: almost_triangular_partitions.count(k) == binomial(places(k), raised_places(k)),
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
