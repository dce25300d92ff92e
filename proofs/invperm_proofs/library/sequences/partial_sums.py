"""Compositions: their partial sums, and their second elementary symmetric function."""

from invperm_proofs.library.integers import arithmetic
from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, all_of, every, forall, implies, total
from invperm_spec import compositions, e2, integer_sequences, partial_sum, weight
from invperm_spec.language.terms import IntLike
from invperm_spec.scripts import Steps

growing = claim(
    "aux.partial.step",
    "The partial sums grow from 0 to the whole sum, one entry at a time.",
    every(
        integer_sequences,
        lambda mu: forall(
            0,
            mu.length,
            lambda j: all_of(
                partial_sum(mu, j) == total(1, j, lambda t: mu[t]),
                implies(j == 0, (partial_sum(mu, j) == 0) & (partial_sum(mu, j - 1) == 0)),
                implies(j >= 1, partial_sum(mu, j) == partial_sum(mu, j - 1) + mu[j]),
                implies(j == mu.length, partial_sum(mu, j) == weight(mu)),
            ),
        ),
    ),
)


@proof(growing)
def _(mu: Seq, j: Int) -> Steps:
    yield step("same", partial_sum(mu, j) == total(1, j, lambda t: mu[t]), by=[termwise()])
    yield step(
        "last",
        implies(j >= 1, partial_sum(mu, j) == partial_sum(mu, j - 1) + mu[j]),
        by=[termwise(offsets=(0, 0, j))],
    )


rising = claim(
    "aux.partial.rising",
    "The partial sums of a composition increase.",
    every(
        compositions,
        lambda mu: forall(
            0,
            mu.length,
            lambda a: forall(
                a, mu.length, lambda b: partial_sum(mu, a) + b - a <= partial_sum(mu, b)
            ),
        ),
    ),
)


@proof(rising)
def _(mu: Seq) -> Steps:
    yield qed(induction="down", by=lambda a: [cite(growing, mu, a + 1)])


def tail(mu: Seq, a: IntLike) -> Int:
    return total(a, mu.length, lambda i: mu[i])


def e2_from(mu: Seq, a: IntLike) -> Int:
    return total(a, mu.length, lambda i: total(i + 1, mu.length, lambda j: mu[i] * mu[j]))


peeled = claim(
    "aux.e2.first",
    "The first entry adds to e2 its product with the sum of the others.",
    every(
        compositions,
        lambda mu: forall(
            1,
            mu.length,
            lambda a: all_of(
                e2_from(mu, a) == mu[a] * tail(mu, a + 1) + e2_from(mu, a + 1),
                tail(mu, a + 1) >= 0,
                e2_from(mu, a + 1) >= 0,
            ),
        ),
    ),
)


@proof(peeled)
def _(mu: Seq) -> Steps:
    n = mu.length
    sign = yield step("sign", forall(1, n + 1, lambda a: tail(mu, a) >= 0), induction="down")
    factor = yield step(
        "factor",
        forall(1, n, lambda a: total(a + 1, n, lambda j: mu[a] * mu[j]) == mu[a] * tail(mu, a + 1)),
        by=[termwise()],
    )
    products = yield step(
        "products",
        forall(1, n + 1, lambda a: e2_from(mu, a) >= 0),
        induction="down",
        by=lambda a: [factor(a), sign(a + 1)],
    )
    yield qed(by=lambda a: [factor(a), sign(a + 1), products(a + 1)])


bound = claim(
    "aux.e2.bound",
    "Unless a composition of s has just one part, its e2 is at least s − 1; with more, at least 1.",
    every(
        compositions,
        lambda mu: (
            (e2(mu) >= 0)
            & implies(mu.length != 1, weight(mu) - 1 <= e2(mu))
            & implies(mu.length > 1, e2(mu) >= 1)
        ),
    ),
)


@proof(bound)
def _(mu: Seq) -> Steps:
    yield step("rest", implies(mu.length > 1, tail(mu, 2) >= 1), by=[cite(peeled, mu, 2)])
    yield qed(by=[cite(peeled, mu, 1), cite(arithmetic.hook, mu[1], tail(mu, 2))])
