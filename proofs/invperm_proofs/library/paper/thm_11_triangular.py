"""Theorem 11: I_k(231, 312) is I_k(12)."""

from invperm_proofs.library.avoid_231 import starts_with_n
from invperm_proofs.library.tactics import follows_from
from invperm_spec import cite, proof, qed, termwise
from invperm_spec import inv, is_permutation, occurs, splits
from invperm_spec.scripts import Steps

proof("thm-11.structure")(lambda p: [qed(by=[*starts_with_n(p), occurs(p, p.length)])])
follows_from("thm-11.proof.not-last", "aux.231.first")
follows_from("thm-11.proof.after")
follows_from("thm-11.proof.before")


@proof("thm-11.count")
def _count() -> Steps:
    yield qed(
        by=[termwise(by=lambda p: [cite("thm-11.structure", p)])],
        hide=[inv, is_permutation, splits],
    )
