from dataclasses import replace

import pytest

import invperm_spec as s
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.profiles import PROFILES
from invperm_proofs.runner import verify

QUICK = PROFILES["quick"]


def run(catalogue, *selectors):
    report = verify(catalogue, catalogue.select(selectors), QUICK, subject="invperm")
    return report, {row.id: row for row in report.rows}


def test_a_vacuous_claim_is_inconclusive_though_z3_proves_it(verdicts):
    empty = s.every(s.permutations, lambda p: s.implies(p.length < 0, False))
    row = verdicts(lambda: s.claim("empty", "", empty))["empty"]
    assert (row.status, row.verdict) == ("inconclusive", "no case met the hypotheses")


def test_running_out_of_time_is_inconclusive(verdicts):
    @s.computed(s.Bool)
    def never(k):
        while True:
            pass

    rows = verdicts(
        lambda: s.claim("slow", "", s.every(s.integers(), lambda k: never(k))),
        replace(QUICK, seconds=1),
    )
    assert (rows["slow"].status, rows["slow"].verdict) == (
        "inconclusive",
        "exhaustive gave up: time ran out after 1 s",
    )


def test_a_solver_that_gives_up_is_inconclusive(verdicts):
    hard = s.every(s.permutations, lambda p: s.inv(p) + s.inv(s.inverse(p)) != 1)
    rows = verdicts(lambda: s.claim("hard", "", hard), replace(QUICK, solver_effort=100))
    assert rows["hard"].status == "inconclusive"


def test_each_step_gets_its_own_answer(verdicts):
    def state():
        claim = s.claim("c", "", s.every(s.permutations, lambda p: s.inv(p) >= 0))

        @s.proof(claim)
        def _(p):
            yield s.step("false", p[1] == 1)
            yield s.step("easy", p[1] >= 1)
            yield s.step("leaning", p[1] < 2)
            yield s.step("unshown", s.weight(p) >= p.length)

    rows = verdicts(state)
    assert {name: row.status for name, row in rows.items()} == {
        "c": "inconclusive",
        "c.proof.false": "refuted",
        "c.proof.easy": "proved",
        "c.proof.leaning": "refuted",
        "c.proof.unshown": "checked",
    }
    assert rows["c.proof.false"].counterexample.witness == {"p": (2, 1)}
    assert rows["c.proof.leaning"].extra["follows"]
    assert not rows["c"].extra["follows"]
    assert "not shown to follow" in rows["c.proof.unshown"].verdict


def test_uses_cites_a_result_of_the_paper(verdicts):
    statement = s.every(
        s.avoiders(132), lambda p: s.implies(p.length > 1, s.table(p)[1] >= s.table(p)[2])
    )
    row = verdicts(lambda: s.claim("c", "", statement, uses=["inv132"]))["c"]
    assert (row.status, row.uses) == ("proved", ("lem-2.equivalence",))


def test_a_count_can_follow_from_checked_counts_without_being_proved(verdicts):
    statement = s.every(s.integers(), lambda k: s.avoiders(213).count(k) == s.partitions.count(k))
    row = verdicts(lambda: s.claim("c", "", statement, uses=["thm-3.count", "text.symmetry.213"]))[
        "c"
    ]
    assert (row.status, row.extra["follows"]) == ("checked", True)
    assert "thm-3.count" in row.verdict


@pytest.mark.parametrize(
    ("printed", "status", "flag"),
    [(True, "inconclusive", "printed form"), (False, "proved", "as corrected")],
)
def test_citing_an_erratum_is_flagged(verdicts, printed, status, flag):
    def state():
        claim = s.claim("c", "", s.every(s.avoiders(123), lambda p: p.length <= s.inv(p) + 2))
        s.proof(claim)(lambda p: [s.qed(by=[s.cite("thm-9.proof.lengths", p, printed=printed)])])

    row = verdicts(state)["c"]
    assert row.status == status
    assert flag in row.flags[0]


def test_the_known_errata_are_found_with_their_witnesses(paper):
    report, rows = run(
        paper, "thm-9.total", "thm-13.gf", "conj-321-1342", "thm-23", "fig-1", "lem-6.conditions"
    )
    witnesses = {row.id: row.counterexample.witness for row in report.errata}
    assert witnesses == {
        "thm-9.total": {"k": 1},
        "thm-13.gf": {"k": 1},
        "conj-321-1342.count": {"k": 1},
        "fig-1.permutation": {},
        "thm-23.proof.forces": {"p": (4, 2, 1, 3)},
        "thm-23.proof.later-smaller": {"p": (2, 4, 1, 3), "a": 1, "b": 3, "c": 4},
        "lem-6.conditions": {"p": (1,)},
    }
    assert report.errata[0].id == "thm-9.total"
    assert (rows["thm-23"].status, rows["thm-23"].proof_status) == ("checked", "erratum")
    assert rows["lem-6.conditions"].corrected == "proved"
    assert report.exit_status == 0


def changed(name, **changes):
    catalogue = Catalogue()
    claim = catalogue.claims[name]
    catalogue.claims[name] = replace(
        claim, **{key: change(claim) for key, change in changes.items()}
    )
    return catalogue


@pytest.mark.parametrize(
    "erratum",
    [
        lambda claim: replace(claim.erratum, statement=claim.statement),
        lambda claim: replace(claim.erratum, witness={"k": 0}),
        # It refutes the printed form, but is not the smallest that does.
        lambda claim: replace(claim.erratum, witness={"k": 2}),
        lambda claim: replace(claim.erratum, witness={"n": 1}),
    ],
)
def test_an_erratum_that_no_longer_reproduces_fails_the_run(erratum):
    report, rows = run(changed("thm-9.total", erratum=erratum), "thm-9.total")
    assert "no longer reproduces" in rows["thm-9.total"].verdict
    assert report.exit_status == 1


def test_a_wrong_correction_is_refuted():
    report, rows = run(
        changed("thm-9.total", statement=lambda c: c.erratum.printed_form), "thm-9.total"
    )
    assert (rows["thm-9.total"].status, report.exit_status) == ("refuted", 1)


def test_part_of_a_result_does_not_speak_for_the_whole(paper):
    assert list(run(paper, "thm-3.structure")[1]) == ["thm-3.structure"]
