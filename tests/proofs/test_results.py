"""What a result's statuses are made of."""

import pytest

from invperm_proofs.evidence import Evidence
from invperm_proofs.report import Report, Row
from invperm_proofs.results import result_row
from invperm_spec import subject
from invperm_spec.claims import Result
from invperm_spec.families import integers
from invperm_spec.language import definition
from invperm_spec.language.nodes import SpecError
from invperm_spec.paper import FRANKLIN
from invperm_spec.published import oeis
from invperm_spec.statements import every

RESULTS = {result.id: result for result in FRANKLIN.results}


def rows_of(name, mathematics="proved", tests="checked", **statuses):
    return [
        Row(
            claim.id,
            "step" if claim.is_step else "part",
            statuses.get(claim.id, tests if claim.is_conformance else mathematics),
            claim.text,
            claim,
            evidence=(Evidence("exhaustive", "held", {"k": 3 if claim.is_conformance else 12}, 1),),
        )
        for claim in RESULTS[name].claims
    ]


def test_conformance_is_seen_through_definitions():
    @definition()
    def term(k):
        return oeis("A000041", k)

    assert every(integers(), lambda k: term(k) > 0).is_conformance
    assert every(integers(), lambda k: subject.count(k, ()) > 0).is_conformance
    assert not every(integers(), lambda k: k >= 0).is_conformance


def test_a_faulty_implementation_fails_the_run_and_leaves_the_theorem():
    rows = rows_of("thm-3", tests="refuted")
    row = result_row(RESULTS["thm-3"], rows)
    assert (row.status, row.conformance_status, row.proof_status) == ("proved", "refuted", "proved")
    assert Report((row, *rows), "quick", 0, "invperm").exit_status == 1


def test_tests_of_the_implementation_are_not_in_a_results_bounds():
    (evidence,) = result_row(RESULTS["thm-10"], rows_of("thm-10")).evidence
    assert (evidence.bound, evidence.cases) == ({"k": 12}, 3)


def test_a_result_is_proved_only_with_every_part_of_its_statement():
    for result in FRANKLIN.results:
        for claim in result.theorem:
            row = result_row(result, rows_of(result.id, **{claim.id: "checked"}))
            assert row.status == "checked"
            assert claim.id in row.theorem


def test_every_numbered_result_and_conjecture_says_what_it_states():
    assert [bool(result.theorem) for result in FRANKLIN.results][:27] == [True] * 26 + [False]


def test_a_test_of_the_implementation_cannot_be_the_theorem():
    result = Result("r", "", "", claims=[], states=("far",))
    result.part("far", "", every(integers(), lambda k: subject.count(k, ()) > 0))
    with pytest.raises(SpecError, match=r"r\.far is no mathematical part"):
        _ = result.theorem


def test_one_error_in_two_claims_counts_once():
    both = dict.fromkeys(["thm-9.total", "thm-9.proof.lengths"], "erratum")
    report = Report(tuple(rows_of("thm-9", **both)), "quick", 0, "invperm")
    assert (len(report.errata), [row.id for row in report.errors]) == (2, ["thm-9.total"])
    alone = Report(tuple(report.errata[1:]), "quick", 0, "invperm")
    assert len(alone.errors) == 1
