"""Sums of a constant, and the sum of a sequence."""

from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, every, forall, implies, product, total
from invperm_spec import all_integers, drop, integer_sequences, joined, positive, prepended
from invperm_spec import sequences, weight
from invperm_spec.scripts import Steps

constant = claim(
    "aux.sum.constant",
    "A sum of equal terms is a product.",
    every(
        all_integers,
        all_integers,
        all_integers,
        lambda a, b, c: implies(a <= b + 1, total(a, b, lambda i: c) == (b - a + 1) * c),
    ),
)


@proof(constant)
def _(a: Int, b: Int, c: Int) -> Steps:
    each = forall(a, b + 1, lambda m: total(m, b, lambda i: c) == (b - m + 1) * c)
    tails = yield step("tails", each, induction="down")
    yield qed(by=[tails(a)])


bounds = claim(
    "aux.weight",
    "A sum of non-negative entries is at least each of them; of positive ones, their number.",
    every(
        sequences,
        lambda rho: all_of(
            weight(rho) >= 0,
            forall(1, rho.length, lambda i: rho[i] <= weight(rho)),
            implies(positive(rho), rho.length <= weight(rho)),
        ),
    ),
)


@proof(bounds)
def _(rho: Seq) -> Steps:
    n = rho.length
    yield step("sign", weight(rho) >= 0, by=[termwise()])
    yield step(
        "entry",
        forall(1, n, lambda i: rho[i] <= weight(rho)),
        by=lambda i: [termwise(offsets=(i, 0))],
    )
    yield step(
        "length",
        implies(positive(rho), n <= weight(rho)),
        by=[termwise(total(1, n, lambda i: 1) <= weight(rho)), cite(constant, 1, n, 1)],
    )


prepending = claim(
    "aux.weight.prepended",
    "An entry in front adds itself to the sum.",
    every(
        all_integers,
        integer_sequences,
        lambda v, rho: weight(prepended(v, rho)) == v + weight(rho),
    ),
)


@proof(prepending)
def _() -> Steps:
    yield qed(by=[termwise(offsets=(0, 1, 1))])


joining = claim(
    "aux.weight.joined",
    "The sums of two sequences add up when they are joined.",
    every(
        integer_sequences,
        integer_sequences,
        lambda s, t: weight(joined(s, t)) == weight(s) + weight(t),
    ),
)


@proof(joining)
def _(s: Seq) -> Steps:
    yield qed(by=[termwise(offsets=(0, 0, s.length))])


dropping = claim(
    "aux.weight.drop",
    "A sum is that of the first m entries and that of the rest.",
    every(
        integer_sequences,
        lambda s: forall(
            0, s.length, lambda m: weight(s) == total(1, m, lambda i: s[i]) + weight(drop(s, m))
        ),
    ),
)


@proof(dropping)
def _(s: Seq, m: Int) -> Steps:
    yield qed(by=[termwise(offsets=(0, 0, m))])


last_factor = claim(
    "aux.product.last",
    "The product of the entries of a sequence is that of all but the last, times the last.",
    every(
        integer_sequences,
        lambda s: implies(
            s.length >= 1,
            product(1, s.length, lambda i: s[i])
            == product(1, s.length - 1, lambda i: s[i]) * s[s.length],
        ),
    ),
)


@proof(last_factor)
def _(s: Seq) -> Steps:
    n = s.length

    def tail(m: Int) -> Bool:
        return product(m, n, lambda i: s[i]) == product(m, n - 1, lambda i: s[i]) * s[n]

    tails = yield step("tails", forall(1, n, tail), induction="down")
    yield qed(by=[tails(1)])
