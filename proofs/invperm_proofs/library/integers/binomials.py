"""Binomials. With these lemmas a proof need not unfold them, and stays linear."""

from invperm_proofs.library.integers import arithmetic, triangular_numbers
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Int, all_of, every, forall, implies, total
from invperm_spec import all_integers, binomial, integers, triangular
from invperm_spec.scripts import Steps

edges = claim(
    "aux.binomial.edges",
    "C(n, 0) and C(n, n) are 1, C(n, 1) is n, and C(n, 2) is T(n − 1).",
    every(
        integers(0),
        lambda n: all_of(
            binomial(n, 0) == 1,
            binomial(n, n) == 1,
            binomial(n, 1) == n,
            binomial(n, 2) == triangular(n - 1),
        ),
    ),
)


@proof(edges)
def _(n: Int) -> Steps:
    yield qed(
        by=[
            cite(edges, n - 1),
            cite(triangular_numbers.stepped, n),
            cite(triangular_numbers.stepped, n - 1),
            binomial(n - 1, n),
        ]
    )


sign = claim(
    "aux.binomial.sign",
    "C(n, m) is 0 outside the triangle, 1 on its edges, and at least 2 between them.",
    every(
        all_integers,
        all_integers,
        lambda n, m: all_of(
            implies((m < 0) | (m > n), binomial(n, m) == 0),
            implies((n >= 0) & ((m == 0) | (m == n)), binomial(n, m) == 1),
            implies((m > 0) & (m < n), binomial(n, m) >= 2),
        ),
    ),
)


@proof(sign)
def _(n: Int, m: Int) -> Steps:
    yield qed(by=[cite(sign, n - 1, m - 1), cite(sign, n - 1, m)])


polynomials = claim(
    "aux.binomial.polynomials",
    "C(n, 1) to C(n, 4) as polynomials in n.",
    every(
        integers(0),
        lambda n: all_of(
            binomial(n, 0) == 1,
            binomial(n, 1) == n,
            2 * binomial(n, 2) == n * (n - 1),
            6 * binomial(n, 3) == n * (n - 1) * (n - 2),
            24 * binomial(n, 4) == n * (n - 1) * (n - 2) * (n - 3),
        ),
    ),
)


@proof(polynomials)
def _(n: Int) -> Steps:
    yield qed(by=[cite(polynomials, n - 1)])


pascal = claim(
    "aux.binomial.pascal",
    "Pascal's rule holds for n ≥ 1 at every m, inside the triangle or not.",
    every(
        integers(1),
        all_integers,
        lambda n, m: binomial(n, m) == binomial(n - 1, m - 1) + binomial(n - 1, m),
    ),
)


@proof(pascal)
def _() -> Steps:
    yield qed()


ratio = claim(
    "aux.binomial.ratio",
    "Along a row, m C(n, m) is (n − m + 1) C(n, m − 1).",
    every(
        integers(0),
        all_integers,
        lambda n, m: m * binomial(n, m) == (n - m + 1) * binomial(n, m - 1),
    ),
)


@proof(ratio)
def _(n: Int, m: Int) -> Steps:
    holds = m * binomial(n, m) == (n - m + 1) * binomial(n, m - 1)
    left, middle, right = (binomial(n - 1, j) for j in (m - 1 - 1, m - 1, m))
    yield step("top", implies(n == 0, holds))
    above = yield step(
        "above",
        implies(n >= 1, m * (middle + right) == (n - m + 1) * (left + middle)),
        by=[cite(ratio, n - 1, m), cite(ratio, n - 1, m - 1)],
    )
    sides = ((m, m, middle + right), (n - m + 1, m - 1, left + middle))
    rule = [
        hint
        for factor, j, entries in sides
        for hint in (
            cite(pascal, n, j),
            cite(arithmetic.equal_factors, factor, binomial(n, j), entries),
        )
    ]
    yield step("lower", implies(n >= 1, holds), by=[above, *rule])
    yield qed()


middle = claim(
    "aux.binomial.middle",
    "The two middle entries of an odd row are equal.",
    every(integers(1), lambda n: binomial(2 * n - 1, n) == binomial(2 * n - 1, n - 1)),
)


@proof(middle)
def _(n: Int) -> Steps:
    yield qed(by=[cite(ratio, 2 * n - 1, n)])


pairs = claim(
    "aux.binomial.pairs",
    "A pair out of a + b things lies among the a, lies among the b, or has one of each.",
    every(
        integers(0),
        integers(0),
        lambda a, b: binomial(a + b, 2) == binomial(a, 2) + binomial(b, 2) + a * b,
    ),
)


@proof(pairs)
def _(a: Int, b: Int) -> Steps:
    yield qed(
        by=[
            hint
            for m in (a, b, a + b)
            for hint in (cite(edges, m), cite(triangular_numbers.doubled, m - 1))
        ]
    )


countdown = claim(
    "aux.sum.countdown",
    "The distances from a + 1, …, b to b add up to C(b − a, 2).",
    every(
        integers(0),
        lambda b: forall(0, b, lambda a: total(a + 1, b, lambda i: b - i) == binomial(b - a, 2)),
    ),
)


@proof(countdown)
def _(b: Int) -> Steps:
    yield qed(induction="down", by=lambda a: [cite(edges, b - a - 1), binomial(b - a, 2)])
