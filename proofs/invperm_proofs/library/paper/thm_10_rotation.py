"""Theorem 10: I_k(231, 321) has one member."""

from invperm_proofs.library.patterns import avoid_231
from invperm_proofs.library.patterns.avoid_231 import starts_with_n
from invperm_proofs.library.permutations import smaller_entries, splitting
from invperm_proofs.library.tables import table_entries
from invperm_spec import by_only_member, cite, proof, qed, step
from invperm_spec import Int, Seq, forall, forall_ordered, implies, total
from invperm_spec import avoids, below, indecomposable, is_permutation, occurs, rotation, table
from invperm_spec.scripts import Hint, Steps


@proof("thm-10.structure")
def _(p: Seq) -> Steps:
    n = p.length
    member = indecomposable(p) & avoids(p, 231, 321)
    rising = yield step(
        "rising",
        forall_ordered(2, n, lambda i, j: implies(member, p[i] < p[j])),
        by=starts_with_n(p),
    )
    yield step(
        "at-least",
        forall(2, n, lambda i: implies(member, p[i] >= i - 1)),
        induction="up",
        by=lambda i: [rising(i - 1, i)],
    )
    yield step(
        "at-most",
        forall(2, n, lambda i: implies(member, p[i] <= i - 1)),
        induction="down",
        by=lambda i: [rising(i, i + 1), *starts_with_n(p)],
    )
    yield qed(by=starts_with_n(p))


@proof("thm-10.inversions")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    shape = cite("thm-10.structure", p)
    rest = yield step(
        "rest",
        forall(2, n + 1, lambda a: total(a, n, lambda i: t[i]) == 0),
        induction="down",
        by=lambda a: [shape, cite(table_entries.ends, p, a)],
    )
    yield qed(
        by=[rest(2), shape, cite(table_entries.maximum, p, 1), cite("text.subdiagonal.sum", p)]
    )


@proof("thm-10.proof.inversion")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(avoid_231.largest_first, p)])


@proof("thm-10.proof.above-first")
def _() -> Steps:
    yield qed()


@proof("thm-10.proof.rest")
def _() -> Steps:
    yield qed()


@proof("thm-10.proof.splits")
def _(p: Seq) -> Steps:
    n, v = p.length, p[1]
    ahead = yield step(
        "lower-first",
        forall_ordered(2, n, lambda i, j: implies(avoids(p, 231) & (p[i] > v), p[j] >= v)),
    )
    low = yield step(
        "low",
        forall(2, v, lambda i: implies(avoids(p, 231), p[i] <= v)),
        by=lambda i: [
            ahead(i),
            cite(table_entries.maximum, p, 1),
            cite(smaller_entries.split, p, 2, i - 1, v),
            cite(smaller_entries.bounds, p, 2, i - 1, v),
            cite(smaller_entries.none, p, i, n, v),
            table(p)[1] - below(p, 2, n, v),
        ],
    )
    yield qed(by=[low, cite(splitting.split, p, v)])


@proof("thm-10.count")
def _(k: Int) -> Steps:
    r = rotation(k + 1)

    def about(p: Seq) -> list[Hint]:
        return [cite("thm-10.structure", p), cite("thm-10.inversions", p)]

    yield step("values", forall(1, k + 1, lambda v: occurs(r, v)), by=lambda v: [r[1], r[v + 1]])
    yield step("permutation", is_permutation(r))
    yield qed(by=[by_only_member(r, by=about, back=about(r))])
