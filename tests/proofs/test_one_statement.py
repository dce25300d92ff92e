"""A verdict is about the statement that is printed, and says no more than was shown."""

from dataclasses import replace
from functools import partial, wraps

import pytest

import invperm
import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_cli.reports.wording import details, evidence_line
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines import exhaustive
from invperm_proofs.engines.bounded import engine as bounded
from invperm_proofs.evidence import Evidence
from invperm_proofs.profiles import PROFILES
from invperm_spec.collection import collecting
from invperm_spec.language.nodes import SpecError
from invperm_spec.subject import OPERATIONS

QUICK = PROFILES["quick"]


def always(body):
    return s.every(s.permutations, body)


@pytest.fixture
def verdict(verdicts):
    return lambda statement: verdicts(lambda: s.claim("c", "", statement))["c"]


def absurd(p):
    return s.implies(p[1] < 1, p.length == 0)


def unreached(p):
    """False, from length 5001."""
    return s.implies(p.length > 5000, p[1] == 0)


def named(body):
    return s.definition()(lambda p: body(p))


@pytest.mark.parametrize(
    "body",
    [
        named(absurd),
        named(named(unreached)),
        lambda p: absurd(p) & unreached(p),
        lambda p: s.forall(1, p.length, lambda i: named(absurd)(p) & absurd(p)),
        named(lambda p: s.forall(p.length + 1, p.length, lambda i: i < 0)),
    ],
)
def test_vacuity_is_seen_through_definitions_and_conjunctions(verdict, body):
    row = verdict(always(body))
    assert (row.status, row.verdict) == ("inconclusive", "no case met the hypotheses")


def test_a_part_without_a_case_is_not_checked_by_its_neighbour(verdict):
    row = verdict(always(lambda p: (p[1] >= 1) & named(unreached)(p)))
    assert row.status == "inconclusive"
    assert "its part |π| > 5000" in row.verdict


def test_a_proof_stands_though_a_part_has_no_case_and_the_row_names_it(verdict):
    row = verdict(always(lambda p: (p[1] >= 1) & absurd(p)))
    assert row.status == "proved"
    assert "no case met the hypotheses of its part" in row.flags[0]


def test_a_property_from_the_vocabulary_is_no_hypothesis(verdict):
    row = verdict(always(lambda p: s.left_to_right_maximum(p, 1)))
    assert (row.status, row.flags) == ("proved", ())


def test_z3_finds_a_case_for_each_part():
    both = always(lambda p: s.implies(p[1] == 1, p[1] < 2) & s.implies(p[1] == 4, p.length > 3))
    assert bounded.check(both, QUICK).met == {0, 1}
    assert bounded.check(both, replace(QUICK, solver_length=3)).met == {0}


def test_a_step_has_one_status_alone_and_in_a_whole_run(verdicts):
    def state():
        s.proof(s.claim("empty", "", always(absurd)))(lambda p: [s.step("any", p[1] == -1)])
        s.proof(s.claim("c", "", always(lambda p: p[1] >= 1)))(
            lambda p: [s.step("suppose", absurd(p)), s.step("far", unreached(p))]
        )

    expected = {
        "empty.proof.any": "inconclusive",
        "c.proof.suppose": "proved",
        "c.proof.far": "inconclusive",
    }
    whole = verdicts(state)
    for name, status in expected.items():
        assert verdicts(state, ids=[name])[name].status == whole[name].status == status


@pytest.mark.parametrize("patterns", [132, "132", [132], [(1, 3, 2)]])
def test_the_subject_takes_patterns_as_claims_write_them(verdict, patterns):
    assert verdict(s.subject.count(5, patterns) == 7).status == "checked"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (lambda p: s.subject.inversions(s.table(p)) >= 0, r"\(0\) is not a permutation"),
        (lambda p: s.subject.count(p[1] - 2, 132) >= 0, "-1 is not a natural number"),
        (lambda p: OPERATIONS["to_partition"](p).length >= 0, r"\(1, 2\) is not in I\(132\)"),
        (lambda p: OPERATIONS["from_polyomino"](p).length >= 0, "is not in"),
        (lambda p: s.subject.from_inversion_table(p).length >= 0, "is not subdiagonal"),
        (lambda p: s.subject.contains(p), r"write subject.contains\(p, pattern\)"),
    ],
)
def test_misuse_of_the_subject_is_an_error(verdict, body, cause):
    with pytest.raises(SpecError, match=cause):
        verdict(always(body))


def exhausts_memory(k):
    raise MemoryError


def recurs(k):
    return recurs(k)


@pytest.mark.parametrize(
    ("term", "cause"),
    [
        (lambda k: s.subject.count(k + 10**7, 132), "past the limit"),
        (s.computed(s.Int)(lambda k: invperm.count(k + 10**7)), "past the limit"),
        (s.computed(s.Int)(exhausts_memory), "memory ran out"),
        (s.computed(s.Int)(recurs), "runs too deep"),
    ],
)
def test_a_limit_is_inconclusive(verdict, term, cause):
    row = verdict(s.every(s.integers(), lambda k: term(k) >= 0))
    assert (row.status, row.counterexample) == ("inconclusive", None)
    assert cause in row.verdict


def test_a_failure_in_a_hypothesis_refutes_nothing(broken):
    evaluator = broken(inversions=lambda p: [][0])
    true = always(lambda p: s.implies(s.subject.inversions(p) > 0, p.length > 1))
    assert exhaustive.check(true, QUICK, evaluator).outcome == "gave up"


@pytest.mark.parametrize(
    ("statement", "smallest"),
    [
        (always(lambda p: p.length < 3), True),
        (s.every(s.permutations, s.integers(1, 30), lambda p, m: m < 3), True),
        # The smallest is 1234567 with m = 1, but permutations stop growing before that.
        (s.every(s.permutations, s.integers(1, 30), lambda p, m: (p.length < 7) & (m < 30)), False),
        # z3 finds 54321, of 10 inversions, before a longer one of 8.
        (
            s.every(s.avoiders(), lambda p: (s.inv(p) < 8) | (p.length == 5) & (s.inv(p) < 10)),
            False,
        ),
    ],
)
def test_a_witness_says_if_it_may_not_be_the_smallest(verdict, statement, smallest):
    row = verdict(statement)
    assert row.counterexample.smallest == smallest
    assert ("not known to be the smallest" in "".join(details(row))) != smallest


def test_z3_finds_the_smallest_where_size_is_length():
    assert bounded.check(always(lambda p: p[1] < 4), QUICK).counterexample.smallest


def test_a_bound_of_0_is_not_shown(verdict):
    # The length of this sequence depends on an entry, so z3 gets no further than the empty one.
    row = verdict(
        s.every(s.partitions, lambda r: s.sequence(s.part(r, 1), lambda i: i).length >= 0)
    )
    assert "z3-bounded" not in evidence_line(row.evidence)
    assert evidence_line([Evidence("exhaustive", "gave up", {"k": 0})]) == "exhaustive (gave up)"


def passing_through(script):
    return wraps(script)(lambda *objects: script(*objects))


@pytest.mark.parametrize("form", [lambda f: f, passing_through, lambda f: partial(f, m=1)])
def test_a_script_is_called_as_python_would_call_it(verdicts, form):
    def script(p, *, m=1):
        yield s.step("a", p[1] >= m)

    rows = verdicts(lambda: s.proof(s.claim("c", "", always(lambda p: p[1] > 0)))(form(script)))
    assert rows["c.proof.a"].status == "proved"


@pytest.mark.parametrize("name", ["lem-2.mine", "inv132.mine", "aux", "lem-2.equivalence.mine"])
def test_a_users_id_changes_no_other_name(name):
    with collecting() as own:
        s.claim(name, "", always(lambda p: p[1] > 0))
    catalogue = Catalogue(PAPER, own=own)
    assert catalogue.lookup("lem-2").id == "lem-2.equivalence"
    assert catalogue.lookup(name) is own.claims[0]
    assert name in catalogue.select([name])


@pytest.mark.parametrize(
    ("words", "ids"),
    [
        (["Theorem 9"], ["thm-9"]),
        (["Theorem", "9", "lemma", "2"], ["thm-9", "lem-2"]),
        (["thm9.total", "Thm. 3", "Figure~1"], ["thm-9.total", "thm-3", "fig-1"]),
    ],
)
def test_results_are_selected_as_the_paper_names_them(paper, words, ids):
    assert paper.select(words) == paper.select(ids)


SCRIPTS = """\
import invperm_spec as s
from invperm_spec import step as have
c = s.claim("c", "", s.every(s.permutations, lambda p: p[1] >= 1))
def helper(p):
    yield have("used", p[1] > 0)
def _(p):
    yield have("forgotten", p[1] > 5)
@s.proof(c)
def _(p):
    yield from helper(p)
    s.step("not-yielded", p[1] > 5)
    if not c:
        yield s.step("other-branch", p[1] > 5)
listed = lambda p: [s.qed()]
"""


def test_a_script_or_step_that_nothing_uses_is_reported(tmp_path):
    (file := tmp_path / "mine.py").write_text(SCRIPTS)
    warnings = [w.removeprefix(f"{file}:") for w in Catalogue(PAPER, file).warnings]
    assert [w.partition(":")[0] for w in warnings] == ["6", "11", "14"]
    assert "@proof" in warnings[0]
    assert "`yield`" in warnings[1]
