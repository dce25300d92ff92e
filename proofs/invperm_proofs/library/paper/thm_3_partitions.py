"""Theorem 3: I_k(132) and partitions."""

from invperm_proofs.library.bijections import with_partitions
from invperm_proofs.library.bijections.with_partitions import by_theorem_3
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.tables import table_entries, trailing_zeros
from invperm_spec import cite, proof, qed, step
from invperm_spec import Int, Seq, forall, implies
from invperm_spec import avoids, diagonal, splits, splits_as_table, table
from invperm_spec.scripts import Steps


@proof("thm-3.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "no-split",
        forall(1, n - 1, lambda m, i: implies(avoids(p, 132) & diagonal(t, i), ~splits(p, m))),
        by=lambda m, i: [cite(splitting.split, p, m), cite(avoid_132.sorted_table, p, m, i)],
    )
    yield qed(by=[cite("lem-2", p), cite(splitting.tightness, p)])


@proof("thm-3.proof.extra-zeros")
def _(tau: Seq, m: Int) -> Steps:
    n, t = tau.length, table(tau)
    given = splits_as_table(t, m) & forall(m + 1, n, lambda i: t[i] == 0)
    split = yield step("splits", implies(given, splits(tau, m)), by=[cite(splitting.split, tau, m)])
    records = yield step(
        "records",
        forall(m + 1, n, lambda i: forall(1, i - 1, lambda j: implies(given, tau[j] < tau[i]))),
        by=lambda i, j: [cite(table_entries.ends, tau, j)],
    )
    fixed = yield step(
        "fixed",
        forall(m + 1, n, lambda i: implies(given, tau[i] == i)),
        by=lambda i: [records(i), cite(table_entries.maximum, tau, i)],
    )
    yield qed(by=[split, fixed])


@proof("thm-3.proof.slack")
def _(rho: Seq) -> Steps:
    yield qed(by=[rho[rho.length]])


@proof("thm-3.proof.diagonal-part")
def _(rho: Seq) -> Steps:
    yield qed(by=[cite(trailing_zeros.least_room, rho, 1), rho[1]])


@proof("thm-3.proof.component")
def _(p: Seq, j: Int) -> Steps:
    t = table(p)
    split = cite(splitting.split, p, j)
    yield step(
        "zeros",
        forall(j, p.length, lambda i: implies(splits(p, j), t[i] == 0)),
        by=lambda i: [
            split,
            cite(avoid_132.sorted_table, p, j, i),
            cite("text.subdiagonal.into", p),
            t[j],
        ],
    )
    yield qed(by=[split])


@proof("thm-3.count")
def _() -> Steps:
    yield qed(by=[by_theorem_3()])


@proof("thm-3.proof.partition")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(with_partitions.there, p)])
