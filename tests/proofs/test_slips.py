"""A slip gets its line, its cause and its mend."""

import operator
import random
from dataclasses import replace
from functools import reduce

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs import prover
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.examine import Examiner
from invperm_proofs.profiles import PROFILES
from invperm_proofs.verdicts import judge
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError, Var

TINY = replace(
    PROFILES["quick"], reach=dict.fromkeys(PROFILES["quick"].reach, 3), solver_length=2, examples=1
)


@pytest.fixture
def checked(tmp_path):
    def run(formula, before=""):
        claim = f's.claim("c", "", s.every(s.permutations, lambda p: {formula}))'
        text = f"import functools, math, invperm_spec as s\n{before}\n{claim}\n"
        (file := tmp_path / "mine.py").write_text(text)
        catalogue = Catalogue(PAPER, file)
        found = Examiner(catalogue, TINY, 0, lambda *call: None).examine("c")
        return judge(catalogue, ["c"], {"c": found})[0], catalogue

    return run


PLAIN = "f is a plain Python function.*@computed"
COMPUTED = "f = s.computed(s.Int)(lambda p: %s)"


@pytest.mark.parametrize(
    ("before", "formula", "said"),
    [
        ("def f(p): return len(p)", "f(p) >= 1", f":2: .*{PLAIN}"),
        ("def f(p): return sum(1 for v in p if v > 1)", "f(p) >= 0", PLAIN),
        ("def f(p): return p.index(1)", "f(p) >= 0", PLAIN),
        ("def f(n): return 1 if n < 2 else n", "f(p[1]) >= 0", PLAIN),
        ("", "math.comb(p[1], 2) >= 0", "@computed"),
        ("", "{1: 2}[p[1]] >= 0", "symbolic term.*@computed"),
        (COMPUTED % "p[len(p)]", "f(p) >= 1", ":2: IndexError.*indexed from 0"),
        (COMPUTED % "p.length", "f(p) >= 1", r"the length is len\(p\)"),
        (COMPUTED % "s.inv(p)", "f(p) == s.inv(p)", "gave a symbolic term.*@definition"),
        ("", "p[0] >= 1", "positions start at 1"),
        ("", "p[-1] >= 1", r"the last entry is p\[p.length\]"),
        ("", "p[1] ^ 2 >= 1", r"write `\*\*`"),
        ("", "(2 ^ p[1]) >= 1", r"write `\*\*`"),
        ("", "s.avoids(p, [132, 231])", r"one by one, as in avoiders\(132, 231\)"),
        ("s.avoiders([132, 231])", "True", r":2: .*avoiders\(132, 231\)"),
        ("s.avoiders('132, 231')", "True", r"avoiders\(132, 231\)"),
        ("s.avoiders([(1, 2), (2, 1)])", "True", r"avoiders\(\(1, 2\), \(2, 1\)\)"),
        ("s.avoiders((0, 2, 1))", "True", "values start at 1"),
        ("", "(p[1] > 1) + (p[1] > 2) <= 2", r"cases\(\(condition, 1\)"),
        ("", "p[1] * (p[1] > 2) >= 0", r"cases\(\(condition, 1\)"),
        ("", "s.total(1, 2, lambda i: p[1] > i) >= 0", r"or count\("),
        ("", "s.contains(p, 21) >= 0", "a condition is no number"),
        ("", "s.implies(s.inv(p), True)", "n != 0"),
        ("", "~p[1] == 1", r"write ~\("),
        ("", "functools.reduce(lambda a, b: b - a, [p[1]] * 250) >= 0", "nest 90 deep"),
        ("", "s.all_of(*(p[1] > -i for i in range(1500)))", "join 300 conditions"),
    ],
)
def test_a_slip(checked, before, formula, said):
    with pytest.raises(SpecError, match=said):
        checked(formula, before)


def test_a_caret_between_plain_numbers_is_a_warning(checked):
    _, catalogue = checked("f(p) >= 0", COMPUTED % "len(p) ^ 2")
    assert [w.split("mine.py")[1] for w in catalogue.warnings] == [
        ":2: `^` is Python's exclusive or; write `**` for a power"
    ]


@pytest.mark.parametrize(
    "formula",
    [
        "sum(p[1] * i for i in range(250)) == p[1] * 249 * 125",
        "math.prod([p[1]] + [-1] * 250) == p[1]",
        "s.all_of(*(p[1] > -i for i in range(300)))",
        "s.cases(*((p[1] == i, i) for i in range(300)), otherwise=0) <= p[1]",
    ],
)
def test_a_long_formula(checked, formula):
    row, _ = checked(formula)
    assert row.status == "proved"
    assert {"exhaustive", "z3-bounded"} <= {e.engine for e in row.evidence if e.outcome == "held"}
    assert len(str(row.claim.statement)) > 250


def test_a_long_sum_keeps_its_signs_when_evaluated_and_printed():
    chance = random.Random(1)
    terms = [(chance.choice([operator.add, operator.sub]), i) for i in range(1, 400)]
    n = Var("n")

    def chain(start):
        return reduce(lambda sum_, term: term[0](sum_, start * term[1]), terms, start)

    assert Evaluator().value(chain(s.Int(n)).node, {n: 3}) == chain(3)
    assert eval(str(chain(s.Int(n))).replace("−", "-").replace("·", "*"), {"n": 3}) == chain(3)


@pytest.mark.parametrize(
    ("formula", "mend"),
    [
        ("s.inv(p[1:]) >= 0", r"write sliced\(p, a, b\)"),
        ("s.avoiders_by_length(132) == p.length", r"avoiding 132; write family.count\(n\)"),
        ("len(s.partitions.members(p.length)) >= 1", r"write family.count\(n\)"),
        ("p in s.avoiders(132)", r"write family.includes\(p\)"),
        ("s.avoids(p, '1-32')", "vincular"),
        ("s.equidistributed(s.avoiders(132), s.avoiders(231), s.inv)", "two families"),
        ("s.equidistributed(s.permutations, lambda q: (q[1], s.inv(q)), s.inv)", "joint"),
    ],
)
def test_a_habit_from_elsewhere_gets_its_form_here(checked, formula, mend):
    with pytest.raises(SpecError, match=mend):
        checked(formula)


@pytest.mark.parametrize("decreases", ["lambda: 1", "lambda a: a", "lambda a, b, c: a", "3"])
def test_a_measure_with_other_parameters_is_blamed_where_it_is_written(checked, decreases):
    before = f"@s.definition(decreases={decreases})\ndef f(a, b): return a + b"
    with pytest.raises(SpecError, match=r"mine.py:2: `decreases` takes .* `lambda a, b: ...`$"):
        checked("f(p[1], 2) > 0", before)


def test_a_formula_that_nests_too_deep_never_reaches_the_solver(checked, monkeypatch):
    monkeypatch.setattr(prover, "certify", lambda *_, **__: pytest.fail("z3 was asked"))
    with pytest.raises(SpecError, match=r"mine.py:3: the formula is too large.*nest 90 deep"):
        checked("functools.reduce(lambda i, _: p[i], range(250), p.length) > 0")


def test_a_formula_that_doubles_at_each_level_is_refused(checked):
    with pytest.raises(SpecError, match=r"mine.py:3: .* it may have 1,000,000 terms"):
        checked("functools.reduce(s.larger, range(50), p[1]) > 0")
