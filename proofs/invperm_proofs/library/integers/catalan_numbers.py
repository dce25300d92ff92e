"""The Catalan numbers, and the tables that they count."""

from invperm_proofs.library.integers import binomials
from invperm_spec import by_bijection, by_only_member, cite, claim, induction_on, proof, qed, step
from invperm_spec import termwise
from invperm_spec import Int, all_of, every, forall, implies
from invperm_spec import binomial, catalan, drop, integers, prepended, subdiagonal_sequences
from invperm_spec import weakly_decreasing
from invperm_spec.scripts import Steps

difference = claim(
    "aux.catalan.difference",
    "Catalan(n) is positive, is exactly C(2n, n)/(n + 1), and is C(2n, n) − C(2n, n − 1).",
    every(
        integers(0),
        lambda n: all_of(
            catalan(n) >= 1,
            (n + 1) * catalan(n) == binomial(2 * n, n),
            catalan(n) == binomial(2 * n, n) - binomial(2 * n, n - 1),
        ),
    ),
)


@proof(difference)
def _(n: Int) -> Steps:
    central = binomial(2 * n, n)
    gap = central - binomial(2 * n, n - 1)
    yield step("multiple", central == (n + 1) * gap, by=[cite(binomials.ratio, 2 * n, n)])
    yield step("quotient", catalan(n) == gap, hide=[binomial])
    yield qed(by=[cite(binomials.sign, 2 * n, n)])


successive_ratio = claim(
    "aux.catalan.ratio",
    "(n + 1) Catalan(n) is (4n − 2) Catalan(n − 1).",
    every(integers(1), lambda n: (n + 1) * catalan(n) == (4 * n - 2) * catalan(n - 1)),
)


@proof(successive_ratio)
def _(n: Int) -> Steps:
    rows = [
        cite(binomials.pascal, 2 * n, n),
        cite(binomials.middle, n),
        cite(binomials.pascal, 2 * n - 1, n - 1),
    ]
    yield qed(by=[*rows, cite(difference, n), cite(difference, n - 1)])


def _up_to(n: Int, m: Int) -> Int:
    return subdiagonal_sequences.count(n, lambda rho: weakly_decreasing(rho) & (rho[1] <= m))


ballot = claim(
    "aux.catalan.ballot",
    "C(n + m, m) − C(n + m, m − 1) weakly decreasing tables of length n start with at most m.",
    every(
        integers(1),
        lambda n: forall(
            -1, n, lambda m: _up_to(n, m) == binomial(n + m, m) - binomial(n + m, m - 1)
        ),
    ),
)


@proof(ballot)
def _(n: Int, m: Int) -> Steps:
    exactly = subdiagonal_sequences.count(n, lambda rho: weakly_decreasing(rho) & (rho[1] == m))
    yield induction_on(n, m + 1)
    yield step("split", _up_to(n, m) == _up_to(n, m - 1) + exactly, by=[termwise()])
    for name, case, count in (("below", m == -1, _up_to(n, m)), ("above", m == n, exactly)):
        yield step(name, implies(case, count == 0), by=[termwise()])
    yield step("single", implies((n == 1) & (m == 0), exactly == 1), by=[by_only_member((0,))])
    yield step(
        "rest",
        implies(all_of(n >= 2, m >= 0, m < n), exactly == _up_to(n - 1, m)),
        by=[
            by_bijection(
                lambda rho: drop(rho, 1), lambda rho: prepended(m, rho), by=lambda rho: [rho[2]]
            )
        ],
    )
    yield qed(
        by=[
            cite(ballot, n, m - 1),
            cite(ballot, n - 1, m),
            cite(binomials.middle, n),
            *(cite(binomials.pascal, n + m, j) for j in (m, m - 1)),
            *(cite(binomials.sign, n + m - up, m - left) for up in (0, 1) for left in (0, 1, 2)),
        ]
    )
