"""Theorem 11: I_k(231, 312) is I_k(12)."""

from invperm_proofs.library.patterns import avoid_231
from invperm_proofs.library.patterns.avoid_231 import starts_with_n
from invperm_spec import cite, proof, qed, termwise
from invperm_spec import Seq
from invperm_spec import occurs
from invperm_spec.scripts import Steps


@proof("thm-11.structure")
def _(p: Seq) -> Steps:
    yield qed(by=[*starts_with_n(p), occurs(p, p.length)])


@proof("thm-11.proof.not-last")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(avoid_231.largest_first, p)])


@proof("thm-11.proof.after")
def _() -> Steps:
    yield qed()


@proof("thm-11.proof.before")
def _() -> Steps:
    yield qed()


@proof("thm-11.count")
def _() -> Steps:
    yield qed(by=[termwise(by=lambda p: [cite("thm-11.structure", p)])])
