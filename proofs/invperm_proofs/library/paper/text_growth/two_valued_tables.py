"""The weakly decreasing tables of length n with at most two non-zero values, counted.

But for 0…0 such a table has n − r entries a, then d entries b < a, then zeros; d = 0 if b = 0.
"""

from invperm_proofs.library.integers import binomials
from invperm_proofs.library.partitions import corners
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.sums.telescoping import telescoped
from invperm_spec import by_bijection, by_only_member, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, definition, every, forall, greatest, implies
from invperm_spec import total
from invperm_spec import binomial, cubic, has_middle_part, integers, part, quadratic, subdiagonal
from invperm_spec import subdiagonal_sequences, two_values, weakly_decreasing
from invperm_spec.scripts import Steps


def has_two_values(rho: Seq) -> Bool:
    return weakly_decreasing(rho) & ~has_middle_part(rho)


def _runs(r: Int, b: Int) -> tuple[Int, Int]:
    """The least and the greatest d."""
    return cases((b == 0, 0), otherwise=1), cases((b == 0, 0), otherwise=r - b)


def _choices_of_d(r: Int, b: Int) -> Int:
    return total(*_runs(r, b), lambda d: 1)


def _choices_of_b(r: Int, a: Int) -> Int:
    """The choices of b and d."""
    return total(0, a - 1, lambda b: _choices_of_d(r, b))


def _choices_of_a(r: Int) -> Int:
    """The choices of a, b and d."""
    return total(1, r, lambda a: _choices_of_b(r, a))


def _choices(n: Int) -> Int:
    return total(1, n - 1, _choices_of_a)


@definition("quartic({0})")
def _quartic(r: Int) -> Int:
    return 2 * r * (r + 1) * (r * r - r + 6)


innermost = claim(
    "aux.two-values.b",
    "For each r and a there are 1 + (a − 1)(2r − a)/2 choices of b and d.",
    every(
        integers(1),
        lambda r: forall(1, r, lambda a: 2 * _choices_of_b(r, a) == 2 + quadratic(r, a - 1)),
    ),
)


@proof(innermost)
def _(r: Int, a: Int) -> Steps:
    positive = yield from telescoped(
        a - 1,
        lambda b: _choices_of_d(r, b),
        2,
        quadratic,
        r,
        by=lambda b: [cite(finite_sums.constant, 1, r - b, 1)],
    )
    none = yield step("none", quadratic(r, 0) == 0)
    yield qed(by=[positive, none, cite(finite_sums.constant, 0, 0, 1)])


inner = claim(
    "aux.two-values.a",
    "For each r there are (2r³ − 3r² + 7r)/6 choices of a, b and d.",
    every(integers(1), lambda r: 6 * _choices_of_a(r) == cubic(r, r)),
)


@proof(inner)
def _(r: Int) -> Steps:
    whole = yield from telescoped(
        r, lambda a: _choices_of_b(r, a), 6, cubic, r, by=lambda a: [cite(innermost, r, a)]
    )
    none = yield step("none", cubic(r, 0) == 0)
    yield qed(by=[whole, none])


choices = claim(
    "aux.two-values.choices",
    "There are C(n, 2) + C(n, 4) + C(n + 1, 4) choices of r, a, b and d.",
    every(
        integers(1), lambda n: _choices(n) == binomial(n, 2) + binomial(n, 4) + binomial(n + 1, 4)
    ),
)


@proof(choices)
def _(n: Int) -> Steps:
    whole = yield from telescoped(n - 1, _choices_of_a, 24, _quartic, by=lambda r: [cite(inner, r)])
    expanded = yield step(
        "binomials",
        _quartic(n - 1) - _quartic(0)
        == 24 * (binomial(n, 2) + binomial(n, 4) + binomial(n + 1, 4)),
        by=[cite(binomials.polynomials, m) for m in (n, n + 1)],
    )
    yield qed(by=[whole, expanded])


def _shape(rho: Seq) -> tuple[Int, Int, Int, Int]:
    n, a = rho.length, part(rho, 1)
    level, last = greatest(1, n, lambda i: rho[i] == a), greatest(1, n, lambda i: rho[i] > 0)
    return n - level, a, part(rho, level + 1), last - level


def _is_shaped(rho: Seq) -> Bool:
    r, a, b, d = _shape(rho)
    low, high = _runs(r, b)
    return all_of(
        r < rho.length,
        a <= r,
        b >= 0,
        b < a,
        low <= d,
        d <= high,
        rho == two_values(rho.length, r, a, b, d),
    )


shaped = claim(
    "aux.two-values.shape",
    "A weakly decreasing table with one or two non-zero values is a…a b…b 0…0.",
    every(
        subdiagonal_sequences,
        lambda rho: implies(has_two_values(rho) & (rho[1] > 0), _is_shaped(rho)),
    ),
)


@proof(shaped)
def _(rho: Seq) -> Steps:
    n, (r, a, b, d) = rho.length, _shape(rho)
    level, last = n - r, n - r + d
    yield step(
        "sorted", forall(1, n, lambda i: forall(i, n, lambda j: rho[i] >= rho[j])), induction="down"
    )
    yield step(
        "ends",
        all_of(level >= 1, level <= last, last < n, rho[level] == a, rho[last] > 0, b < a),
        by=[rho[n], rho[level + 1]],
    )
    yield step(
        "entries",
        forall(1, n, lambda i: rho[i] == two_values(n, r, a, b, d)[i]),
        by=[rho[level + 1]],
        hide=[weakly_decreasing],
    )
    yield qed(hide=[has_middle_part, weakly_decreasing])


def _is_built(n: Int, r: Int, a: Int, b: Int, d: Int) -> Bool:
    rho = two_values(n, r, a, b, d)
    shown = (found == given for found, given in zip(_shape(rho), (r, a, b, d), strict=True))
    return all_of(subdiagonal(rho), has_two_values(rho), *shown)


built = claim(
    "aux.two-values.table",
    "Each choice of r, a, b and d gives such a table, which shows that choice.",
    every(
        integers(1),
        lambda n: forall(
            1,
            n - 1,
            lambda r: forall(
                1,
                r,
                lambda a: forall(
                    0, a - 1, lambda b: forall(*_runs(r, b), lambda d: _is_built(n, r, a, b, d))
                ),
            ),
        ),
    ),
)


@proof(built)
def _(n: Int, r: Int, a: Int, b: Int, d: Int) -> Steps:
    rho = two_values(n, r, a, b, d)
    yield qed(by=[rho[n - r], rho[n - r + d]])


counted = claim(
    "aux.two-values.count",
    "1 + C(n, 2) + C(n, 4) + C(n + 1, 4) weakly decreasing tables have no middle part.",
    every(
        integers(1, reach="length"),
        lambda n: (
            subdiagonal_sequences.count(n, has_two_values)
            == 1 + binomial(n, 2) + binomial(n, 4) + binomial(n + 1, 4)
        ),
    ),
)


@proof(counted)
def _(n: Int) -> Steps:
    zero = subdiagonal_sequences.count(n, lambda rho: has_two_values(rho) & (rho[1] <= 0))
    others = subdiagonal_sequences.count(n, lambda rho: has_two_values(rho) & (rho[1] > 0))
    whole = subdiagonal_sequences.count(n, has_two_values)
    yield step("split", whole == zero + others, by=[termwise()])
    yield step(
        "zero",
        zero == 1,
        by=[
            by_only_member(
                two_values(n, 0, 0, 0, 0), by=lambda rho: [cite(corners.first_is_largest, rho)]
            )
        ],
    )
    shapes = by_bijection(
        _shape,
        lambda r, a, b, d: two_values(n, r, a, b, d),
        by=lambda rho: [cite(shaped, rho)],
        back=lambda r, a, b, d: [cite(built, n, r, a, b, d)],
    )
    yield step("others", others == _choices(n), by=[shapes])
    yield qed(by=[cite(choices, n)])
