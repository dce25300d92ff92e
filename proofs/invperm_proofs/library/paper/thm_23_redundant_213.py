"""Theorem 23: I_k(132, 213, 321) is I_k(132, 321)."""

from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.patterns.avoid_132 import sorted_and_subdiagonal
from invperm_proofs.library.permutations import splitting
from invperm_spec import cite, proof, qed, step, termwise
from invperm_spec import Seq, forall, implies
from invperm_spec import corner, diagonal, splits, table
from invperm_spec.scripts import Steps


@proof("thm-23.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "one-corner",
        forall(1, n, lambda i: implies(corner(t, i), diagonal(t, i))),
        by=[cite("thm-19.structure", p), cite(splitting.tightness, p), *sorted_and_subdiagonal(p)],
    )
    yield qed(by=[cite(avoid_132.descents, p)])


@proof("thm-23.proof.forces")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("thm-23.structure", p)])


@proof("thm-23.proof.cases")
def _() -> Steps:
    yield qed()


@proof("thm-23.proof.repair")
def _() -> Steps:
    yield qed()


@proof("thm-23.proof.later-smaller")
def _(p: Seq) -> Steps:
    yield qed(by=lambda a, b, c: [splits(p, c - 1)])


@proof("thm-23.count")
def _() -> Steps:
    same = termwise(by=lambda p: [cite("thm-23.structure", p)])
    yield qed(by=[same])
