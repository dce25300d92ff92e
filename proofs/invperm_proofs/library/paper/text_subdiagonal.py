"""The running text on inversion tables."""

from collections.abc import Iterator

from invperm_proofs.library.permutations import pigeonhole, smaller_entries
from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.tables import table_entries
from invperm_spec import by_bijection, cite, inductive_hypothesis, proof, qed, step, termwise
from invperm_spec import Int, Seq, cases, count, forall, forall_ordered, iff, implies, total
from invperm_spec import below, inv, permutation, rank_from, table, weight
from invperm_spec.scripts import Hint, Steps


@proof("text.subdiagonal.sum")
def _(p: Seq) -> Steps:
    rows = total(1, p.length, lambda i: below(p, i + 1, p.length, p[i]))
    exchanged = by_bijection(lambda i, j: (j, i), lambda j, i: (i, j), of=rows == inv(p))
    yield qed(by=[termwise(weight(table(p)) == rows), exchanged])


@proof("text.subdiagonal.onto")
def _(rho: Seq) -> Steps:
    n, p = rho.length, permutation(rho)

    def rank(i: Int | int, j: Int) -> Int:
        return rank_from(rho, i, j)

    def ranks_up_to(a: Int, i: Int, v: Int) -> Int:
        return count(a, n, lambda k: rank(i, k) <= v)

    def before_insertion(i: Int, v: Int) -> Int:
        return cases((v > rho[i], v - 1), otherwise=v)

    inserted = yield step(
        "inserted",
        forall_ordered(
            1,
            n,
            lambda i, j: rank(i, j) == rank(i + 1, j) + one_if(rank(i + 1, j) > rho[i]),
        ),
    )
    within = yield step(
        "within",
        forall(
            1, n, lambda i: forall(i, n, lambda j: (rank(i, j) >= 1) & (rank(i, j) <= n - i + 1))
        ),
        induction="down",
    )
    order = yield step(
        "order",
        forall(
            1,
            n,
            lambda i: forall_ordered(
                i,
                n,
                lambda j, k: (
                    (rank(i, j) != rank(i, k))
                    & iff(rank(i, k) < rank(i, j), rank(j + 1, k) <= rho[j])
                ),
            ),
        ),
        induction="down",
    )
    shifted = yield step(
        "shifted",
        forall(
            2,
            n + 1,
            lambda a: forall(
                1,
                a - 1,
                lambda i: forall(
                    0,
                    n,
                    lambda v: ranks_up_to(a, i, v) == ranks_up_to(a, i + 1, before_insertion(i, v)),
                ),
            ),
        ),
        induction="down",
        by=lambda a, i: [inserted(i, a)],
    )
    counted = yield step(
        "counted",
        forall(1, n + 1, lambda i: forall(0, n - i + 1, lambda v: ranks_up_to(i, i, v) == v)),
        induction="down",
        by=lambda i, v: [
            inductive_hypothesis(i + 1, before_insertion(i, v)),
            shifted(i + 1, i, v),
            rank(i, i),
        ],
    )
    smaller_ones = yield step(
        "smaller",
        forall(
            2,
            n + 1,
            lambda a: forall(
                1, a - 1, lambda j: below(p, a, n, p[j]) == ranks_up_to(a, j + 1, rho[j])
            ),
        ),
        induction="down",
        by=lambda a, j: [order(1, j, a)],
    )
    entries = yield step(
        "entries",
        forall(1, n, lambda j: table(p)[j] == rho[j]),
        by=lambda j: [smaller_ones(j + 1, j), counted(j + 1, rho[j])],
    )
    distinct = yield step(
        "distinct",
        forall_ordered(1, n, lambda j, k: p[j] != p[k]),
        by=lambda j, k: [order(1, j, k)],
    )
    between = yield step(
        "between", forall(1, n, lambda j: (p[j] >= 1) & (p[j] <= n)), by=lambda j: [within(1, j)]
    )
    all_distinct = cite(pigeonhole.distinct, p)
    yield qed(by=[all_distinct, distinct, between, entries])


@proof("text.subdiagonal.into")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


@proof("text.subdiagonal.injective")
def _(p: Seq, q: Seq) -> Steps:
    n = p.length
    prefix = yield step(
        "prefix",
        forall(
            1,
            n + 1,
            lambda a: forall(
                0,
                n,
                lambda b: forall(
                    1,
                    n,
                    lambda v: implies(
                        forall(a, b, lambda j: p[j] == q[j]), below(p, a, b, v) == below(q, a, b, v)
                    ),
                ),
            ),
        ),
        induction="down",
    )

    def at_both_values(i: Int) -> Iterator[Hint]:
        yield inductive_hypothesis()
        yield table(p)[i] - table(q)[i]
        for r, s in ((p, q), (q, p)):
            yield prefix(1, i - 1, r[i])
            yield cite(smaller_entries.monotone, r, i, n, r[i], s[i])
            for v in (p[i], q[i]):
                yield cite(smaller_entries.rank, r, v)
                yield cite(smaller_entries.split, r, 1, i - 1, v)

    yield step("entries", forall(1, n, lambda i: p[i] == q[i]), induction="up", by=at_both_values)
