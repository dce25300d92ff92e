"""Statuses from findings that are written by hand, so that every combination is in reach."""

from dataclasses import replace
from pathlib import Path

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.evidence import Counterexample, Evidence
from invperm_proofs.examine import Findings
from invperm_proofs.kernel.certify import Certificate, Inference, Shown
from invperm_proofs.kernel.digests import digest
from invperm_proofs.kernel.obligations import Origin
from invperm_proofs.report import Row
from invperm_proofs.results import result_row
from invperm_proofs.vacuity import assertions
from invperm_proofs.verdicts import judge
from invperm_spec.claims import Erratum, Result
from invperm_spec.collection import collecting
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show

K = s.integers()
TRUE = s.every(K, lambda k: k >= 0)
OPAQUE = s.computed(s.Bool)(lambda k: True)
WITNESS = Counterexample({"k": 1}, "k < 1")
HELD = Evidence("exhaustive", "held", met=frozenset({0}))
REFUTED = Evidence("hypothesis", "refuted", counterexample=WITNESS)
VACUOUS = Evidence("exhaustive", "vacuous")
GAVE_UP = Evidence("z3-bounded", "gave up", reason="too hard")

with collecting() as OWN:
    for name in ("bare", "lemma", "scripted"):
        s.claim(name, "", TRUE)
    s.claim("two", "", s.every(K, lambda k: (k >= 0) & s.implies(k < 0, k > 5)))
    s.proof("scripted")(lambda k: [s.step("first", k > -1), s.step("opaque", OPAQUE(k))])
    printed = Erratum("misprint", "", "≥", s.every(K, lambda k: k < 1), {"k": 1})
    OWN.state(replace(OWN.claims[0], id="mended", erratum=printed))
    OWN.state(replace(OWN.claims[0], id="misprint", erratum=replace(printed, statement=None)))
CATALOGUE = Catalogue(PAPER, own=OWN)
FIRST = "scripted.proof.first"


def digest_of(name):
    return digest(CATALOGUE.claims[name].statement)


def inference(name, follows=True, steps=(), cites=(), cites_printed=(), inductive=False):
    origins = [Origin("step", step) for step in steps]
    origins += [Origin("claim", cited, digest_of(cited)) for cited in cites]
    origins += [Origin("printed form", cited) for cited in cites_printed]
    if inductive:
        origins.append(Origin("induction"))
    own = "" if name == "conclusion" else digest_of(f"scripted.proof.{name}")
    sequents = (Shown(tuple(enumerate(origins))),)
    return Inference(name, own, "" if follows else "no", sequents, cites, cites_printed)


def certificate(name, *steps, symbolic=True, **last):
    """Forged, by going round the constructor."""
    vars(forged := object.__new__(Certificate)).update(
        claim=name,
        digest=digest_of(name) if symbolic else "",
        inferences=(*steps, inference("conclusion", **last)),
        problems=(),
    )
    return forged


def row(name, *evidence, others=(), **found):
    findings = {name: Findings(evidence, **found), **dict(others)}
    (only,) = judge(CATALOGUE, [name], findings)
    return only


@pytest.mark.parametrize(
    ("evidence", "interrupted", "unproved", "with_proof"),
    [
        ((HELD,), "", "checked", "proved"),
        ((replace(HELD, met=frozenset()),), "", "checked", "proved"),
        ((VACUOUS, HELD), "", "checked", "proved"),
        ((HELD, REFUTED), "", "refuted", "refuted"),
        ((GAVE_UP, REFUTED), "time ran out", "refuted", "refuted"),
        ((HELD, GAVE_UP), "", "inconclusive", "proved"),
        ((replace(GAVE_UP, met=HELD.met),), "", "inconclusive", "proved"),
        ((HELD,), "time ran out", "inconclusive", "proved"),
        ((GAVE_UP,), "", "inconclusive", "inconclusive"),
        ((VACUOUS,), "", "inconclusive", "inconclusive"),
        ((), "", "inconclusive", "inconclusive"),
    ],
)
def test_a_status_follows_from_the_evidence(evidence, interrupted, unproved, with_proof):
    proofs = (None, certificate("bare", follows=False), certificate("bare"))
    rows = [row("bare", *evidence, interrupted=interrupted, certificate=c) for c in proofs]
    assert [r.status for r in rows] == [unproved, unproved, with_proof]
    for r in rows:
        assert r.counterexample == (WITNESS if REFUTED in evidence else None)
        proof = [("z3-unbounded", "held")] * (r.status == "proved")
        assert r.evidence[: len(evidence)] == evidence
        assert [(e.engine, e.outcome) for e in r.evidence[len(evidence) :]] == proof


def test_each_assertion_needs_a_case():
    assert row("two", HELD).status == "inconclusive"
    assert row("two", HELD, replace(HELD, met=frozenset({1}))).status == "checked"
    proved = row("two", HELD, certificate=certificate("two"))
    assert proved.status == "proved"
    assert proved.flags == ("no case met the hypotheses of its part k < 0 ⟹ k > 5",)


@pytest.mark.parametrize(
    ("proof", "why"),
    [
        (certificate("scripted", follows=False), "not shown to follow (no)"),
        (certificate("scripted", cites=("lemma",)), "not proved: lemma"),
        (certificate("scripted", cites_printed=("mended",)), "the printed form of mended"),
        (certificate("scripted", inference("first", False), steps=("first",)), "step first"),
        (certificate("scripted", inference("first", False)), "another step"),
        (certificate("scripted", symbolic=False), "only the evaluator"),
    ],
)
def test_a_script_with_a_gap_leaves_its_claim_inconclusive(proof, why):
    judged = row("scripted", HELD, certificate=proof)
    assert judged.status == "inconclusive"
    assert why in judged.verdict
    assert [e.outcome for e in judged.evidence] == ["held", "gave up"]


def test_a_certificate_of_another_statement_gives_no_status():
    other = certificate("two")
    vars(other)["claim"] = "bare"
    assert row("bare", HELD, certificate=other).status == "checked"


def step_row(name, *evidence, whole=(HELD,), **first):
    steps = inference("first", **first), inference("opaque")
    proof = certificate("scripted", *steps, follows=False)
    return row(name, *evidence, others={"scripted": Findings(whole, proof)})


@pytest.mark.parametrize(
    "gap",
    [
        {"follows": False},
        {"cites": ("lemma",)},
        {"cites_printed": ("mended",)},
        {"inductive": True},
    ],
)
def test_a_step_stands_on_its_own_inference(gap):
    assert step_row(FIRST, HELD).status == "proved"
    assert step_row(FIRST, HELD, **gap).status == "checked"


def test_a_step_needs_a_case_a_certificate_and_a_meaning():
    assert step_row(FIRST, VACUOUS).status == "proved"
    assert step_row(FIRST, VACUOUS, whole=(REFUTED,)).status == "proved"
    assert step_row(FIRST, VACUOUS, whole=(VACUOUS,)).status == "inconclusive"
    assert step_row(FIRST, REFUTED).status == "refuted"
    assert step_row("scripted.proof.opaque", HELD).status == "checked"
    late = {"scripted": Findings(interrupted="time ran out")}
    assert row(FIRST, HELD, others=late).status == "inconclusive"
    assert row(FIRST, REFUTED, others=late).status == "refuted"


def search(k, smallest=True):
    return replace(REFUTED, counterexample=Counterexample({"k": k}, "", smallest=smallest))


@pytest.mark.parametrize(
    ("printed", "replayed", "status", "smallest"),
    [
        (search(1), WITNESS, "erratum", True),
        (search(2, smallest=False), WITNESS, "erratum", False),
        (None, WITNESS, "erratum", False),
        (search(0), WITNESS, "refuted", None),
        (search(1), None, "refuted", None),
        (HELD, None, "refuted", None),
    ],
)
def test_an_erratum_must_reproduce(printed, replayed, status, smallest):
    judged = row("mended", HELD, printed=printed, replayed=replayed)
    assert judged.status == status
    assert (judged.counterexample and judged.counterexample.smallest) == smallest


@pytest.mark.parametrize("name", ["mended", "misprint"])
def test_an_erratum_is_no_better_than_its_correction(name):
    def statuses(evidence, proof=None):
        judged = row(name, evidence, certificate=proof, replayed=WITNESS)
        return judged.status, judged.corrected

    assert statuses(HELD, certificate(name)) == ("erratum", "proved")
    assert statuses(HELD) == ("erratum", "checked")
    assert statuses(REFUTED) == ("refuted", None)
    assert statuses(GAVE_UP) == ("inconclusive", None)


def test_a_result_has_a_row_only_with_all_of_its_claims():
    names = [claim.id for claim in CATALOGUE.results["thm-3"].claims]
    findings = dict.fromkeys(names, Findings((HELD,)))
    whole, *rows = judge(CATALOGUE, names, findings)
    assert (whole.id, whole.kind, [r.id for r in rows]) == ("thm-3", "result", names)
    assert [r.kind for r in rows] == ["step" if ".proof." in n else "part" for n in names]
    # Without its claim, a test of the implementation would count towards the theorem.
    assert [(r.claim.id, r.parent) for r in rows] == [(name, "thm-3") for name in names]
    assert [r.id for r in judge(CATALOGUE, names[1:], findings)] == names[1:]


def summed(*parts):
    rows = [replace(Row("", "part", "proved", ""), **part) for part in parts]
    return result_row(Result("r", "", ""), rows)


def test_a_result_is_as_good_as_its_worst_part():
    erratum = {"status": "erratum", "corrected": "proved"}
    assert (summed(erratum, {}).corrected, summed({}).corrected) == ("proved", None)
    assert summed(erratum, {"status": "checked"}).corrected == "checked"
    assert summed({**erratum, "corrected": "checked"}, {}).corrected == "checked"
    other = {**erratum, "counterexample": Counterexample({}, "")}
    false = summed(other, {"status": "refuted"}, {"status": "refuted", "counterexample": WITNESS})
    assert (false.status, false.counterexample) == ("refuted", WITNESS)
    gap = summed({}, {"kind": "step"}, {"kind": "step", "status": "checked"})
    assert (gap.status, gap.proof_status, gap.conformance_status) == ("proved", "checked", None)


@pytest.mark.parametrize("outcome", ["held", "gave up", "refuted"])
def test_a_results_evidence_is_the_least_of_its_parts(outcome):
    first = Evidence("exhaustive", outcome, {"k": 3, "m": 1, "n": 9}, 2)
    second = Evidence("exhaustive", "held", {"k": 5, "n": 7}, 4)
    parts = ({"evidence": e} for e in ((VACUOUS,), (first, GAVE_UP), (second,)))
    assert summed(*parts).evidence == (
        Evidence("exhaustive", outcome, {"k": 3, "m": 1, "n": 7}, 6),
        Evidence("z3-bounded", "gave up"),
    )


def test_a_definition_of_the_papers_own_is_opened():
    claims = (claim for result in CATALOGUE.results.values() for claim in result.claims)
    left = (a.conclusion for claim in claims for a in assertions(claim.statement.body))
    files = {Path(node.definition.place.file) for node in left if node.op == "call"}
    assert {file.parent.name for file in files} == {"objects"}


def test_each_assertion_keeps_all_its_hypotheses():
    @s.definition()
    def small(n):
        return s.implies(n != 3, n < 9)

    whole = s.every(K, lambda k: s.implies(k > 1, small(k) & s.is_permutation((1,)) & (k < 7)))
    first, vocabulary, last = assertions(whole.body)
    assert (show(first.conclusion), show(last.conclusion)) == ("k < 9", "k < 7")
    assert vocabulary.conclusion.op == "call"
    for assertion, idle in ((first, [0, 1, 3]), (last, [0, 1])):
        no_case = Evaluator().function(assertion.idle, whole.variables)
        assert list(filter(no_case, range(12))) == idle
