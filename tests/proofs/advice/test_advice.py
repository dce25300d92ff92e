"""Proofs as people write them, and what is said when a step does not follow."""

import json
import re
import textwrap
from dataclasses import replace

import pytest

from invperm_cli.default_paper import PAPER
from invperm_cli.reports.paper_report import PaperReport
from invperm_cli.reports.records import as_json
from invperm_cli.reports.terminal import summary
from invperm_cli.reports.wording import details
from invperm_proofs.advice import adviser
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.examine import Examiner, Findings
from invperm_proofs.kernel import checker
from invperm_proofs.profiles import PROFILES
from invperm_proofs.verdicts import judge
from invperm_spec.language.nodes import SpecError

TINY = replace(PROFILES["quick"], reach=dict.fromkeys(PROFILES["quick"].reach, 4), solver_length=2)
HEAD = """import invperm_spec as s
P = s.permutations
@s.definition(decreases=lambda n: n)
def odd(n): return s.cases((n <= 0, 0), otherwise=odd(n - 1) + 2 * n - 1)
"""


@pytest.fixture
def rows(tmp_path):
    """The rows of a file. The library's proofs are checked only where they are cited."""

    def run(text, head=HEAD):
        (file := tmp_path / "mine.py").write_text(head + textwrap.dedent(text))
        catalogue = Catalogue(PAPER, file)
        examiner = Examiner(catalogue, TINY, 0, lambda *call: None)
        own = catalogue.own
        names = dict.fromkeys([*own, *catalogue.with_cited(own)])
        found = {name: examiner.examine(name, proof_only=name not in own) for name in names}
        return {row.id: row for row in judge(catalogue, own, found)}

    return run


def proof(statement, *lines, of="p"):
    body = "".join(f"    {line}\n" for line in lines)
    return f's.claim("c", "", {statement})\n@s.proof("c")\ndef _({of}):\n{body}'


SQUARES = "s.every(s.integers(), lambda n: odd(n) == n * n)"
POSITIVE = "s.every(P, lambda p: p[1] >= 1)"
DESCENT = (
    "s.every(P, lambda p: s.implies(p[1] > p[p.length], "
    "s.exists(2, p.length, lambda i: p[i - 1] > p[i])))"
)


def test_a_minimal_counterexample(rows):
    lines = [
        "minimal = yield s.minimal_counterexample(n)",
        'yield s.step("positive", n >= 1)',
        'yield s.step("before", odd(n - 1) == (n - 1) * (n - 1), by=[minimal(n - 1)])',
    ]
    found = rows(proof(SQUARES, *lines, of="n"))
    assert {(row.status, row.flags) for row in found.values()} == {("proved", ())}


def test_a_counterexample_that_is_no_smaller_proves_nothing(rows):
    lines = ["minimal = s.minimal_counterexample()", 'yield s.step("no", False, by=[minimal(n)])']
    found = rows(proof(SQUARES, *lines, of="n"))
    assert found["c"].status == found["c.proof.no"].status == "inconclusive"
    assert "not shown to follow" in found["c.proof.no"].verdict
    assert "needs that the measure falls" in found["c.proof.no"].advice[0]


@pytest.mark.parametrize(
    "let",
    [
        "i = yield s.let_least(1, p.length, lambda i: p[i] < p[1])",
        "i = s.let_greatest(1, p.length, lambda j: p[j] >= p[1]) + 1",
    ],
)
def test_a_named_index_stays_in_scope(rows, let):
    found = rows(proof(DESCENT, let, 'yield s.step("here", (i >= 2) & (p[i - 1] > p[i]))'))
    assert [row.status for row in found.values()] == ["proved"] * 3
    assert "min{" not in str(found["c.proof.here"].claim.statement)


def test_an_index_that_need_not_exist(rows, soon):
    row = rows(proof(POSITIVE, "yield s.let_least(1, p.length, lambda i: p[i] < p[1])"))
    row = row["c.proof.i-exists"]
    assert row.counterexample.witness == {"p": (1,)}
    assert "no least one" in row.advice[0]


def test_each_case_has_a_row_and_a_missed_one_is_named(rows, soon):
    lines = [
        'with s.case("one", p[1] == 1):',
        '    yield s.step("small", p[1] < 2)',
        'with s.case("large", p[1] > 2):',
        "    yield s.qed()",
    ]
    found = rows(proof(POSITIVE, *lines))
    assert {name: row.status for name, row in found.items()} == {
        "c": "inconclusive",
        "c.proof.one.small": "proved",
        "c.proof.one": "proved",
        "c.proof.large": "proved",
        "c.proof.cases": "refuted",
    }
    assert found["c.proof.cases"].counterexample.witness == {"p": (2, 1)}
    assert "π_1 ≠ 1 ∧ π_1 ≤ 2, which no case covers" in found["c.proof.cases"].advice[0]


def test_cases_nest_and_the_last_may_be_the_rest(rows):
    lines = [
        'with s.case("zero", n == 0): pass',
        'with s.case("more"):',
        '    with s.case("one", n == 1):',
        "        yield s.qed(by=[odd(n - 1)])",
        '    with s.case("many", n > 1):',
        '        yield s.qed(by=[s.cite("c", n - 1)])',
    ]
    found = rows(proof(SQUARES, *lines, of="n"))
    steps = ["zero", "more.one", "more.many", "more.cases", "more"]
    assert list(found) == ["c", *(f"c.proof.{step}" for step in steps)]
    assert {row.status for row in found.values()} == {"proved"}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('yield s.case("a", p[1] == 1)', "a case is a block"),
        ("with s.case(p[1] == 1): pass", "a case has a name first"),
    ],
)
def test_a_case_miswritten(rows, line, cause):
    with pytest.raises(SpecError, match=cause):
        rows(proof(POSITIVE, line))


@pytest.fixture
def soon(monkeypatch):
    """The kernel gives up after its first attempt, which makes these tests cheap."""
    monkeypatch.setattr("invperm_proofs.kernel.checker._RESORTS", ())
    monkeypatch.setattr("invperm_proofs.kernel.checker._MATCHING", (200_000, {"mbqi": False}))
    yield
    checker._refuted.cache_clear()
    checker._totality.cache_clear()


SUM = "s.weight(s.table(p)) == s.inv(p)"


@pytest.mark.parametrize(
    ("hint", "said"),
    [
        ('s.cite("text.components.finite", p)', "its hypothesis, .*: π is indecomposable"),
        ('s.cite("aux.table.value", p, 0)', "that 0 is in its range, .*: 1 ≤ 0"),
        ('s.cite("aux.inverse", s.table(p))', r"that table\(π\) is among the permutations"),
    ],
)
def test_the_conjunct_and_the_hypothesis_are_named(rows, soon, monkeypatch, hint, said):
    monkeypatch.setattr(adviser, "candidates", lambda *_: [])
    step = f'yield s.step("x", (p.length >= 1) & ({SUM}), by=[{hint}])'
    part, hypothesis = rows(proof(POSITIVE, step))["c.proof.x"].advice
    assert part == "the rest follows, but not: sum(table(π)) = inv(π)"
    assert re.search(rf"\(mine.py:8\) needs {said}", hypothesis)


def test_the_index_is_named_with_its_line(rows, soon):
    text = proof(
        POSITIVE,
        "here = p[s.inv(p) - s.weight(s.table(p)) + 1]",
        'yield s.step("x", (p[1] == p[1]) & (here == here))',
    )
    index, lemma = rows(text)["c.proof.x"].advice
    assert (
        "(mine.py:8), the index inv(π) − sum(table(π)) + 1 is not shown to be at least 1" in index
    )
    assert "text.subdiagonal.sum" in lemma


def test_a_suggestion_can_be_pasted(rows, soon):
    head = "from invperm_spec import *\n"
    text = """
        claim("c", "", every(permutations, lambda p: p[1] >= 1))
        @proof("c")
        def _(w):
            yield step("x", inv(inverse(reverse_complement(w))) == inv(w), %s)
    """
    found = rows(text % "", head)
    report = PaperReport(tuple(found.values()), "quick", 0, "invperm", paper=PAPER)
    (advice,) = found["c.proof.x"].advice
    assert f"advice: {advice}" in details(found["c.proof.x"])
    assert any(advice in line.plain for line in summary(report))
    assert json.loads(as_json(report))["claims"][1]["advice"] == [advice]
    assert rows(text % advice.removeprefix("it follows with "), head)["c"].status == "proved"


@pytest.mark.parametrize(
    "statement",
    [
        f"P, lambda p: {SUM}",
        "P, P, lambda p, q: s.inv(s.direct_sum(p, q)) == s.inv(s.direct_sum(q, p))",
    ],
)
def test_a_claim_without_a_script_is_offered_one(rows, soon, statement):
    text = f's.claim("c", "", s.every({statement}))\n'
    row = rows(text)["c"]
    assert row.status == "checked"
    assert rows(text + row.advice[0].removeprefix("this proves it: "))["c"].status == "proved"


def test_no_proof_is_invited_of_what_calls_python(rows):
    text = """
        @s.computed(s.Int)
        def size(p): return len(p)
        s.claim("c", "", s.every(P, lambda p: size(p) >= 1))
    """
    row = rows(text)["c"]
    assert (row.status, row.advice) == ("checked", ())
    assert "calls the Python function size, so it can only be checked" in row.verdict


def test_advice_changes_no_status(rows, soon, monkeypatch):
    monkeypatch.setattr(adviser, "candidates", lambda *_: 1 // 0)
    row = rows(f's.claim("c", "", s.every(P, lambda p: {SUM}))')["c"]
    assert (row.status, row.advice) == ("checked", ())
    assert not Findings(advice={}).stopped("time ran out").interrupted


def test_a_false_step_is_not_put_to_the_solver(rows, soon, monkeypatch):
    asked = []
    solve = checker.solve
    monkeypatch.setattr(checker, "solve", lambda t, *a, **k: asked.append(t) or solve(t, *a, **k))
    lines = ['yield s.step("x", p[1] != 3)', 'yield s.step("y", p[1] + 1 != 4)']
    found = rows(proof(POSITIVE, *lines))
    assert not any("(not (distinct (_p" in text for text in asked)
    assert any("(not (distinct (+ (_p" in text for text in asked)
    follows = [found[f"c.proof.{name}"].extra["follows"] for name in "xy"]
    assert follows == [False, True]


def unshown_index(name):
    """It is in range, since a permutation's weight is at least its length."""
    index = "s.smaller(s.weight(p), p.length)"
    return f'yield s.step("{name}", p[{index}] == p[{index}], alone=True)'


def names_the_index(row):
    assert "indices are not shown to be in range" in row.verdict
    return any("π_{min(sum(π), |π|)} (mine.py:" in line for line in row.advice)


def test_the_index_is_named_in_every_step_though_the_claim_is_false(rows, soon, monkeypatch):
    monkeypatch.setattr(adviser, "_MOST_STEPS", 0)
    for statement in (POSITIVE, "s.every(P, lambda p: p[1] == 1)"):
        assert names_the_index(rows(proof(statement, unshown_index("a")))["c.proof.a"])


def test_the_indices_in_doubt_are_named_when_the_effort_runs_out(rows, soon, monkeypatch):
    monkeypatch.setattr(adviser, "_EFFORT", 0)
    assert names_the_index(rows(proof(POSITIVE, unshown_index("a")))["c.proof.a"])


def test_the_condition_of_a_coefficient_is_named(rows, soon):
    term = "s.coefficient(0, 1 / (1 - s.x ** s.weight(p)))"
    row = rows(proof(POSITIVE, f'yield s.step("a", {term} == {term})'))["c.proof.a"]
    assert row.advice[0].endswith("needs this, which is not shown: sum(π) ≥ 1")
