"""Theorem 23: I_k(132, 213, 321) is I_k(132, 321)."""

from collections.abc import Iterator

from invperm_proofs.library.avoid_132 import descents, sorted_and_subdiagonal
from invperm_proofs.library.tactics import follows_from
from invperm_spec import cite, proof, qed, step, termwise
from invperm_spec import Seq, forall, implies
from invperm_spec import corner, diagonal, inv, is_permutation, splits, table
from invperm_spec.scripts import Step, Steps


@proof("thm-23.structure")
def _theorem_23(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "one-corner",
        forall(1, n, lambda i: implies(corner(t, i), diagonal(t, i))),
        by=[cite("thm-19.structure", p), cite("aux.tight", p), *sorted_and_subdiagonal(p)],
    )
    yield qed(by=[cite(descents, p)])


proof("thm-23.proof.forces")(lambda p: [qed(by=[cite("thm-23.structure", p)])])
follows_from("thm-23.proof.cases")
follows_from("thm-23.proof.repair")


proof("thm-23.proof.later-smaller")(lambda p: [qed(by=lambda a, b, c: [splits(p, c - 1)])])


@proof("thm-23.count")
def _count() -> Steps:
    same = termwise(by=lambda p: [cite("thm-23.structure", p)])
    yield qed(by=[same], hide=[inv, is_permutation, splits])
