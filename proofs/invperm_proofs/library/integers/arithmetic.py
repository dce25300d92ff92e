"""Products, and division with remainder: nonlinear facts for a proof to cite."""

from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Int, every, iff, implies
from invperm_spec import all_integers, integers
from invperm_spec.scripts import Steps

unique = claim(
    "aux.division.unique",
    "If n − dq lies in 0..d − 1, then q is the quotient of n by d, and that is the remainder.",
    every(
        all_integers,
        integers(1),
        all_integers,
        lambda n, d, q: implies(
            (d * q <= n) & (n < d * q + d), (n // d == q) & (n % d == n - d * q)
        ),
    ),
)


@proof(unique)
def _(n: Int, d: Int, q: Int) -> Steps:
    yield step("not-above", (n // d <= q) | (d * (n // d) >= d * q + d))
    yield step("not-below", (n // d >= q) | (d * (n // d) <= d * q - d))
    yield qed()


exact = claim(
    "aux.division.exact",
    "A positive d divides a positive k with the quotient q exactly when k = dq; so d + q ≤ k + 1.",
    every(
        integers(1),
        integers(1),
        all_integers,
        lambda k, d, q: (
            iff(k == d * q, (k % d == 0) & (k // d == q))
            & implies(k == d * q, (q >= 1) & (d + q <= k + 1))
        ),
    ),
)


@proof(exact)
def _(k: Int, d: Int, q: Int) -> Steps:
    gap = q - k // d
    yield step("division", (k == d * (k // d) + k % d) & (k % d >= 0) & (k % d < d))
    yield step("multiple", implies(k == d * q, d * gap == k % d))
    yield step("size", implies(gap >= 1, d * gap >= d) & implies(gap < 0, d * gap < 0))
    yield step("sign", implies(k == d * q, q >= 1))
    yield qed(by=[cite(hook, d, q)])


sign = claim(
    "aux.product.positive",
    "A product with a positive factor is positive exactly when its other factor is.",
    every(integers(1), all_integers, lambda a, b: iff(a * b > 0, b > 0)),
)


@proof(sign)
def _() -> Steps:
    yield qed()


hook = claim(
    "aux.product.hook",
    "A product of two positive integers is at least their sum less 1.",
    every(
        all_integers,
        all_integers,
        lambda a, b: implies((a >= 1) & (b >= 1), a + b - 1 <= a * b),
    ),
)


@proof(hook)
def _(a: Int, b: Int) -> Steps:
    yield step("sign", implies((a >= 1) & (b >= 1), (a - 1) * (b - 1) >= 0))


equal_factors = claim(
    "aux.product.equal",
    "Equal factors give equal products.",
    every(
        all_integers,
        all_integers,
        all_integers,
        lambda c, a, b: implies(a == b, c * a == c * b),
    ),
)


@proof(equal_factors)
def _() -> Steps:
    yield qed()
