from dataclasses import replace

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.profiles import PROFILES
from invperm_proofs.runner import verify
from invperm_spec.language.nodes import SpecError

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
        claim = s.claim(
            "c", "", s.every(s.permutations, lambda p: s.inv(p) + s.components(p) >= p.length)
        )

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

    def state():
        s.claim(
            "mirror",
            "",
            s.every(s.integers(), lambda k: s.avoiders(213).count(k) == s.avoiders(132).count(k)),
        )
        s.claim("c", "", statement, uses=["thm-3.count", "mirror"])

    row = verdicts(state)["c"]
    assert (row.status, row.extra["follows"]) == ("checked", True)
    assert "not proved: mirror" in row.verdict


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
    assert (rows["thm-23"].status, rows["thm-23"].proof_status) == ("proved", "erratum")
    assert rows["lem-6.conditions"].corrected == "proved"
    assert report.exit_status == 0


def changed(name, **changes):
    catalogue = Catalogue(PAPER)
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


def test_a_family_made_in_a_loop_keeps_its_own_pattern(verdicts):
    def state():
        for pattern in (123, 132):
            family = s.permutations.where("avoiders", lambda p: s.avoids(p, pattern))  # noqa: B023
            s.claim(
                f"c{pattern}",
                "",
                s.every(family, lambda p: s.weakly_decreasing(s.table(p))),
                uses=["lem-2"],
            )

    assert [row.status for row in verdicts(state).values()] == ["refuted", "proved"]


def test_a_proof_made_in_a_loop_keeps_its_own_values(verdicts):
    def state():
        for m in (3, 1):
            claim = s.claim(f"c{m}", "", s.every(s.permutations, lambda p: p.length >= 1))
            s.proof(claim)(lambda p: [s.step("long", p.length >= m)])  # noqa: B023

    rows = verdicts(state)
    assert (rows["c3.proof.long"].status, rows["c1.proof.long"].status) == ("refuted", "proved")


def test_a_definition_may_not_change_its_meaning():
    @s.definition()
    def good(p):
        return s.avoids(p, pattern)

    pattern = 132
    good((1,))
    good((2, 1))
    pattern = 123
    with pytest.raises(SpecError, match="has changed since its first use"):
        good((1,))


@pytest.mark.parametrize(
    ("statement", "witness"),
    [
        (s.every(s.permutations, s.integers(7, 9), lambda p, m: p.length > m), {"p": (1,), "m": 7}),
        (
            s.every(s.integers(1, 60), s.integers(1, 60), lambda a, b: a + b < 100),
            {"a": 50, "b": 50},
        ),
        (
            s.every(s.permutations, s.integers(1, 30), lambda p, m: p[1] + m < 33),
            {"p": (6, 1, 2, 3, 4, 5), "m": 27},
        ),
    ],
)
def test_a_range_that_is_spelled_out_is_checked_whole(verdicts, statement, witness):
    row = verdicts(lambda: s.claim("c", "", statement), replace(QUICK, tuples=6000))["c"]
    assert row.counterexample.witness == witness


def test_a_recursion_that_z3_cannot_unroll_is_left_to_the_evaluator(verdicts):
    @s.definition(decreases=lambda p, i: p.length + 1 - i)
    def tail(p, i):
        return s.cases((i == p.length + 1, 0), otherwise=p[i] + tail(p, i + 1))

    statement = s.every(s.permutations, lambda p: tail(p, s.inverse(p)[1]) >= 1)
    assert verdicts(lambda: s.claim("c", "", statement))["c"].status == "checked"


def test_an_undefined_family_or_step_is_not_proved(verdicts):
    def beyond(p):
        return s.implies(p.length > 20, p[p.length + 1] == p[p.length + 1])

    def state():
        s.claim("family", "", s.every(s.permutations.where("odd", beyond), lambda p: p[1] >= 1))
        claim = s.claim("c", "", s.every(s.permutations, lambda p: p[1] >= 1))
        s.proof(claim)(
            lambda p: [
                s.step("python", s.oeis("A000041", p[1]) == s.oeis("A000041", p[1])),
                s.step("beyond", beyond(p)),
            ]
        )

    rows = verdicts(state)
    assert {rows[name].status for name in ("family", "c.proof.python")} == {"checked"}
    assert rows["c.proof.beyond"].status != "proved"
