"""Sums taken in another order."""

from invperm_spec import claim, proof, qed, step
from invperm_spec import Int, Seq, cases, every, forall, implies, total
from invperm_spec import occurs, permutations, sequences, weight
from invperm_spec.scripts import Steps

reindexed = claim(
    "aux.reindex",
    "A sum does not change when a permutation reorders its terms.",
    every(
        permutations,
        sequences,
        lambda p, s: implies(
            s.length == p.length, total(1, p.length, lambda i: s[p[i]]) == weight(s)
        ),
    ),
)


@proof(reindexed)
def _(p: Seq, s: Seq) -> Steps:
    n = p.length

    def from_value(a: Int | int, v: Int | int) -> Int:
        return total(a, n, lambda i: cases((p[i] >= v, s[p[i]]), otherwise=0))

    once = yield step(
        "once",
        forall(
            1,
            n + 1,
            lambda a: forall(
                1,
                n,
                lambda j: (
                    from_value(a, p[j])
                    == from_value(a, p[j] + 1) + cases((j >= a, s[p[j]]), otherwise=0)
                ),
            ),
        ),
        induction="down",
    )
    ends = yield step(
        "ends",
        forall(
            1,
            n + 1,
            lambda a: (
                (from_value(a, n + 1) == 0) & (from_value(a, 1) == total(a, n, lambda i: s[p[i]]))
            ),
        ),
        induction="down",
    )
    each = yield step(
        "each",
        forall(
            1, n, lambda v, j: implies(p[j] == v, from_value(1, v) == from_value(1, v + 1) + s[v])
        ),
        by=lambda v, j: [once(1, j)],
    )
    values = yield step(
        "values",
        forall(1, n + 1, lambda v: from_value(1, v) == total(v, n, lambda i: s[i])),
        induction="down",
        by=lambda v: [each(v), occurs(p, v), ends(1)],
    )
    yield qed(by=[values(1), ends(1)])
