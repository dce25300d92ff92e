"""Triangular numbers. With these lemmas a proof need not unfold them, and stays linear."""

from invperm_spec import cite, claim, induction_on, proof, qed, step
from invperm_spec import Int, all_of, every, forall, implies, total
from invperm_spec import all_integers, integers, triangular
from invperm_spec.scripts import Steps

doubled = claim(
    "aux.triangular.closed",
    "T(n) is exactly half of n(n + 1).",
    every(integers(-1), lambda n: 2 * triangular(n) == n * (n + 1)),
)


@proof(doubled)
def _(n: Int) -> Steps:
    yield induction_on(n + 1)
    earlier = triangular(n - 1)
    yield step("even", implies(n >= 0, n * (n + 1) == 2 * (earlier + n)), by=[cite(doubled, n - 1)])


stepped = claim(
    "aux.triangular.step",
    "T(n) is n more than T(n − 1), which is not negative; T(−1) and T(0) are 0.",
    every(
        integers(0),
        lambda n: all_of(
            triangular(n) == triangular(n - 1) + n,
            triangular(n - 1) >= 0,
            implies(n <= 1, triangular(n - 1) == 0),
        ),
    ),
)


@proof(stepped)
def _(n: Int) -> Steps:
    yield qed(by=[cite(doubled, n), cite(doubled, n - 1)])


monotone = claim(
    "aux.triangular.monotone",
    "For a < b, T(b) is at least b more than T(a).",
    every(
        all_integers,
        all_integers,
        lambda a, b: implies((a >= -1) & (a < b), triangular(a) + b <= triangular(b)),
    ),
)


@proof(monotone)
def _(a: Int, b: Int) -> Steps:
    yield induction_on(b - a)
    yield qed(by=[cite(monotone, a, b - 1), cite(stepped, b)])


gauss = claim(
    "aux.triangular.sum",
    "1 + … + n is T(n).",
    every(integers(0), lambda n: total(1, n, lambda i: i) == triangular(n)),
)


@proof(gauss)
def _(n: Int) -> Steps:
    tails = yield step(
        "tails",
        forall(1, n + 1, lambda a: total(a, n, lambda i: i) == triangular(n) - triangular(a - 1)),
        induction="down",
        by=lambda a: [cite(stepped, a)],
    )
    yield qed(by=[tails(1)])
