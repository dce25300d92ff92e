"""Only the kernel makes a theorem, and a theorem is of one statement."""

import pickle
import subprocess
import sys
from dataclasses import replace
from itertools import combinations
from types import SimpleNamespace

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs import prover
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel import checker
from invperm_proofs.kernel.certify import certify
from invperm_proofs.kernel.digests import digest
from invperm_proofs.kernel.plan import Plan
from invperm_proofs.kernel.theorems import NotProved, Theorem, is_proved, theorems
from invperm_spec.claims import Claim
from invperm_spec.collection import collecting
from invperm_spec.language.nodes import Place

K = s.integers()
FALSE = s.every(K, lambda k: k < 500)
TRUE = s.every(K, lambda k: k >= 0)


@pytest.fixture(autouse=True)
def brief_attempts(monkeypatch):
    monkeypatch.setattr(checker, "_RESORTS", ())


def stated(name, statement):
    return Claim(name, "", statement, Place("", 0))


def citing(claim, *others):
    def script(k):
        return [s.qed(by=[s.cite(other, k) for other in others])]

    return certify(Plan(claim, script, {other.id: other for other in others}.get))


def test_a_claim_is_proved_once_all_that_it_cites_is():
    def proved(**cites):
        made = (citing(stated(n, TRUE), *(stated(c, TRUE) for c in cites[n])) for n in cites)
        return list(theorems(made))

    assert proved(a="bc", b="cc", c="") == ["c", "b", "a"]
    assert proved(a="bc", b="", d="a") == ["b"]
    assert proved(a="bc", b="a", c="") == ["c"]


def test_a_circle_of_citations_proves_nothing():
    a, b = stated("a", FALSE), stated("b", FALSE)
    certificates = [citing(a, b), citing(b, a)]
    assert all(c.inferences[-1].follows for c in certificates)
    assert not theorems(certificates)


def test_a_theorem_for_another_statement_proves_nothing():
    true, false = stated("lemma", TRUE), stated("lemma", FALSE)
    known = theorems([citing(true)])
    assert is_proved(true, known)
    assert not is_proved(false, known)
    assert not is_proved(stated("other", FALSE), {"other": known["lemma"]})
    leaning = citing(stated("mine", FALSE), false)
    assert leaning.inferences[-1].follows
    assert list(theorems([citing(true), leaning])) == ["lemma"]


def test_nothing_that_only_looks_like_the_kernels_work_is_taken():
    claim = stated("mine", FALSE)
    plan = Plan(claim, None, {}.get)
    made, good = certify(plan), citing(stated("mine", TRUE))
    hollow = tuple(replace(o, sequents=()) for o in plan.obligations)
    for thing, change in [
        (plan, {"obligations": hollow}),
        (made, {"inferences": good.inferences}),
        (good, {"digest": made.digest}),
        (theorems([good])["mine"], {"digest": made.digest}),
    ]:
        with pytest.raises((TypeError, ValueError)):
            replace(thing, **change)
    with pytest.raises(TypeError):
        certify(SimpleNamespace(**{**vars(plan), "obligations": hollow}))
    with pytest.raises(TypeError):
        theorems([SimpleNamespace(**{**vars(good), "digest": made.digest})])
    with pytest.raises(NotProved):
        Theorem(made, None, {})
    with pytest.raises(NotProved):
        Theorem(good, "absent", {})
    assert not is_proved(claim, {"mine": SimpleNamespace(digest=made.digest)})
    # A plan for a true claim does not pass for one of a false claim: it is made anew.
    assert not theorems([certify(replace(Plan(stated("mine", TRUE), None, {}.get), claim=claim))])


@pytest.mark.parametrize("statement", [TRUE, FALSE])
def test_an_adviser_can_only_lose_a_proof(statement, monkeypatch):
    with collecting() as own:
        claim = s.claim("mine", "", statement)
        s.proof(claim)(lambda k: [s.step("first", k > -1), s.step("second", k != 500 * k + 1)])
    catalogue = Catalogue(PAPER, own=own)

    def proved(skipped):
        monkeypatch.setattr(prover, "steps_to_skip", lambda *_: skipped)
        return set(theorems([prover.Prover(catalogue).certificate("mine")]))

    honest = proved([])
    assert ("mine" in honest) == (statement is TRUE)
    for size in (1, 2, 3):
        for skipped in combinations(["first", "second", "conclusion"], size):
            assert proved(skipped) <= honest - {"mine", *(f"mine.proof.{n}" for n in skipped)}


def test_a_theorem_records_where_each_premise_came_from():
    lemma = stated("lemma", TRUE)

    def script(k):
        yield s.step("unused", k > -2)
        first = yield s.step("first", s.forall(0, k, lambda i: i <= k), induction="up")
        rule = s.termwise(s.total(1, k, lambda i: 0) <= s.total(1, k, lambda i: 1))
        yield s.qed(by=[first(0), s.cite(lemma, k), s.cite("mine", k - 1), rule, k + 1])

    claim = stated("mine", TRUE)
    plan = Plan(claim, script, {"lemma": lemma, "mine": claim}.get)
    known = theorems([certify(plan), citing(lemma)])
    assert known["mine"].cites == (known["lemma"],)
    _, first, last = known["mine"].inferences
    assert [o.kind for o in first.origins] == ["hypothesis", "supposition", "range induction"]
    assert [(position, *origin[:2]) for position, origin in last.sequents[0].premises] == [
        (0, "hypothesis", ""),
        (3, "step", "first"),
        (4, "claim", "lemma"),
        (5, "induction", ""),
        (6, "rule", "termwise"),
        (7, "term", ""),
    ]


def test_a_certificate_still_proves_its_claim_in_another_process(paper):
    names = paper.with_cited(["lem-2.equivalence"])
    data = pickle.dumps([certify(paper.plan(name)) for name in names])
    program = """
import pickle, sys
from invperm_proofs.kernel.theorems import is_proved, theorems
from invperm_spec.paper import FRANKLIN
known = theorems(pickle.load(sys.stdin.buffer))
print(*(c.id for result in FRANKLIN.results for c in result.claims if is_proved(c, known)))
"""
    done = subprocess.run([sys.executable, "-c", program], input=data, capture_output=True)
    assert "lem-2.equivalence" in done.stdout.decode().split(), done.stderr


def defined_as(body):
    f = s.definition(decreases=lambda n: n)(lambda n: s.cases((n <= 0, 0), otherwise=body(f, n)))
    return s.every(K, lambda k: f(k) >= 0)


def test_a_digest_tells_meanings_apart():
    statements = [
        *(TRUE, FALSE, s.every(K, lambda k: k < 501), s.every(K, lambda k: k <= 500)),
        s.every(s.integers(1), lambda k: k < 500),
        s.every(K, lambda k: k < 10**5000),
        s.every(K, K, lambda k, m: k < 500),
        s.every(K, K, lambda k, m: m < 500),
        s.every(K, lambda k: s.forall(0, k, lambda i, j: i <= j)),
        s.every(K, lambda k: s.forall(0, k, lambda i, j: j <= i)),
        s.every(K, lambda k: s.weight((1, 2)) == k),
        s.every(K, lambda k: s.weight((2, 1)) == k),
        defined_as(lambda f, n: f(n - 1) + 1),
        defined_as(lambda f, n: f(n - 1) - 1),
    ]
    assert len({digest(statement) for statement in statements} - {""}) == len(statements)


def test_a_digest_ignores_names_and_sharing():
    shared = s.every(K, lambda k: (square := k * k) + square >= 0)
    assert digest(shared) == digest(s.every(K, lambda n: n * n + n * n >= 0))


def test_a_statement_that_calls_python_is_no_theorem():
    opaque = s.computed(s.Int)(lambda k: k)
    made = citing(stated("mine", s.every(K, lambda k: opaque(k) == opaque(k))))
    assert made.inferences[-1].follows
    assert not theorems([made])
