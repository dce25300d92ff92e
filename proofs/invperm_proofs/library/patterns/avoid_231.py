"""The indecomposable avoiders of 231 start with their largest entry."""

from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Seq, every, forall, iff, implies
from invperm_spec import avoids, indecomposable, occurs, permutations, splits
from invperm_spec.scripts import Hint, Steps

largest_first = claim(
    "aux.231.first",
    "A 231-avoider is indecomposable exactly when it starts with its largest entry.",
    every(
        permutations, lambda p: implies(avoids(p, 231), iff(indecomposable(p), p[1] == p.length))
    ),
)


@proof(largest_first)
def _(p: Seq) -> Steps:
    n = p.length
    yield step("splits", forall(2, n, lambda m: implies(p[m] == n, splits(p, m - 1))))
    yield step("joined", forall(1, n - 1, lambda m: implies(p[1] == n, ~splits(p, m))), by=[p[n]])
    yield qed(by=[occurs(p, n)])


def starts_with_n(p: Seq) -> list[Hint]:
    return [cite(largest_first, p), p[1]]
