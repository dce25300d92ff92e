"""Theorem 18: I_k(132, 231) and partitions into distinct parts."""

from invperm_proofs.library.bijections.with_partitions import by_theorem_3, in_partitions
from invperm_proofs.library.partitions import corners
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, proof, qed, step
from invperm_spec import Int, Seq, forall, forall_ordered, implies
from invperm_spec import contains, distinct_parts, occurrence, table
from invperm_spec.scripts import Steps


@proof("thm-18.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "equal-parts",
        forall_ordered(1, n, lambda i, j: implies((t[i] == t[j]) & (t[i] != 0), contains(p, 231))),
        by=lambda i, j: [cite(table_entries.descent, p, i, j), cite(table_entries.ends, p, j)],
    )
    level = yield step(
        "level",
        forall(
            1,
            n - 1,
            lambda i: forall(
                i + 2,
                n,
                lambda k: implies((p[i] < p[i + 1]) & (p[k] < p[i + 1]), ~distinct_parts(t)),
            ),
        ),
        by=lambda i: [cite(table_entries.adjacent, p, i), cite(table_entries.ends, p, i + 1)],
    )
    yield step(
        "occurrence",
        forall_ordered(
            1, n, lambda i, j, k: implies(occurrence(p, 231, i, j, k), ~distinct_parts(t))
        ),
        by=lambda i, j: [level, cite(table_entries.crossing, p, i, j, p[j])],
    )


@proof("thm-18.proof.occurrence")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p), cite(table_entries.descent, p)])


@proof("thm-18.proof.inversions")
def _() -> Steps:
    yield qed()


@proof("thm-18.proof.order")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(avoid_132.sorted_table, p)])


@proof("thm-18.proof.adjacent")
def _(rho: Seq) -> Steps:
    unequal = forall(1, rho.length - 1, lambda j: rho[j] != rho[j + 1])
    yield step(
        "falling",
        forall_ordered(1, rho.length, lambda i, j: implies(unequal, rho[i] > rho[j])),
        by=lambda i, j: [cite(corners.falling, rho, i + 1, j)],
    )


@proof("thm-18.proof.equal")
def _(p: Seq, t: Int, u: Int, v: Int) -> Steps:
    yield qed(
        by=[
            cite("thm-18.proof.inversions", p, t, u, v),
            cite("thm-18.proof.order", p, t, u),
            cite(table_entries.ascent, p, t, u),
            cite(table_entries.ends, p, t),
        ]
    )


parts = in_partitions(231, "has distinct parts", distinct_parts, "thm-18.structure")


@proof("thm-18.count")
def _() -> Steps:
    yield qed(by=[by_theorem_3(distinct_parts, parts)])
