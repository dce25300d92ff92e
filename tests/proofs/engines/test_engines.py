"""Each engine catches a wrong claim and a broken bijection, with the smallest witness."""

from dataclasses import replace

import pytest

import invperm
import invperm_spec as s
from invperm_proofs.engines import exhaustive
from invperm_proofs.engines.bounded import engine as bounded
from invperm_proofs.engines.bounded.steering import is_steered
from invperm_proofs.profiles import PROFILES
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError
from invperm_spec.objects.fountains import is_fountain

QUICK, DEFAULT = PROFILES["quick"], PROFILES["default"]
ENGINES = {
    "exhaustive": lambda statement: exhaustive.check(statement, QUICK, Evaluator()),
    "z3-bounded": lambda statement: bounded.check(statement, QUICK),
}
both = pytest.mark.parametrize("check", ENGINES.values(), ids=list(ENGINES))


def witness(evidence):
    assert evidence.outcome == "refuted"
    return evidence.counterexample.witness


@both
def test_lemma_2_with_the_wrong_pattern(check):
    wrong = s.every(
        s.permutations, lambda p: s.iff(s.weakly_decreasing(s.table(p)), s.avoids(p, 231))
    )
    assert witness(check(wrong)) == {"p": (1, 3, 2)}


@both
def test_a_witness_names_its_indices(check):
    wrong = s.every(
        s.permutations,
        lambda p: s.forall_ordered(
            1, p.length, lambda i, j: s.implies(p[i] < p[j], s.table(p)[i] <= s.table(p)[j])
        ),
    )
    evidence = check(wrong)
    assert witness(evidence) == {"p": (2, 1, 3), "i": 1, "j": 3}
    assert evidence.counterexample.sides == (1, 0)


@both
def test_a_wrong_claim_about_partitions(check):
    wrong = s.every(s.partitions, lambda rho: s.gorenstein(rho))
    assert witness(check(wrong)) == {"rho": (3, 1)}


@both
def test_theorem_4_without_the_reversal_leaves_the_fountains(check):
    def image(p):
        return s.sequence(p.length - 1, lambda i: p.length - i - s.table(p)[i])

    assert witness(check(s.every(s.avoiders(231), lambda p: is_fountain(image(p))))) == {
        "p": (2, 1)
    }


@both
def test_a_map_that_forgets_the_length_is_not_injective(check):
    wrong = s.every(
        s.permutations,
        s.permutations,
        lambda p, q: s.implies(
            s.forall(1, 5, lambda i: s.part(s.table(p), i) == s.part(s.table(q), i)), p == q
        ),
    )
    assert witness(check(wrong)) == {"p": (1,), "q": (1, 2)}


@both
def test_unmet_hypotheses_are_no_success(check):
    empty = s.every(
        s.permutations, lambda p: s.implies(s.avoids(p, 12, 21) & (p.length > 1), False)
    )
    assert check(empty).outcome == "vacuous"


@both
def test_an_index_out_of_range_is_an_error_even_where_the_claim_would_hold(check):
    careless = s.every(s.permutations, lambda p: s.implies(p[1] == 4, p[p.length + 1] >= 0))
    with pytest.raises(
        SpecError, match=r"test_engines.py:\d+: index 5 is out of range 1..4, at π = 4123"
    ):
        check(careless)


def test_z3_looks_past_the_exhaustive_bound():
    # By Erdős and Szekeres the longest such permutations have 9 entries.
    wrong = s.every(s.permutations, lambda p: s.implies(s.avoids(p, 1234, 4321), p.length < 9))
    assert witness(bounded.check(wrong, DEFAULT)) == {"p": (3, 2, 1, 6, 5, 4, 9, 8, 7)}


def test_z3_giving_up_is_reported_with_the_length_reached(paper):
    evidence = bounded.check(
        paper.claims["lem-2.equivalence"].statement, replace(DEFAULT, solver_effort=3000)
    )
    assert evidence.outcome == "gave up"
    assert evidence.bound.get("n", 0) < 10


def test_exhaustive_counts_every_permutation(paper):
    evidence = exhaustive.check(paper.claims["lem-2.equivalence"].statement, QUICK, Evaluator())
    assert (evidence.bound, evidence.cases) == ({"n": 6}, 1 + 2 + 6 + 24 + 120 + 720)


def test_exhaustive_catches_a_broken_bijection(paper, broken):
    evaluator = broken(to_partition=lambda p: invperm.to_partition(invperm.inverse(p)))
    evidence = exhaustive.check(paper.claims["thm-3.bijection.forward"].statement, QUICK, evaluator)
    assert witness(evidence) == {"p": (2, 3, 1)}


def test_a_subject_that_raises_is_refuted(paper, broken):
    evaluator = broken(to_fountain=lambda p: invperm.to_fountain(p) or [][0])
    evidence = exhaustive.check(paper.claims["thm-4.bijection.forward"].statement, QUICK, evaluator)
    assert witness(evidence) == {"p": (1,)}
    assert "IndexError" in evidence.counterexample.failed


@pytest.mark.parametrize(
    ("body", "steered"),
    [
        (lambda p: s.avoids(p, 132) | (s.inv(p) > s.table(p)[1]), False),
        (lambda p: s.forall(1, p[1], lambda i: p[i] > 0), False),
        (lambda p: p[p[1]] > 0, True),
        (lambda p: s.part(p, s.inv(p)) >= 0, True),
        (lambda p: s.sequence(p[1], lambda i: i).length > 0, True),
        (lambda p: s.least(1, p.length, lambda i: p[i] == 1) > 0, True),
        (lambda p: s.binomial(p.length, 2) >= s.inv(p), False),
        (lambda p: s.binomial(p[1], 2) >= 0, True),
    ],
)
def test_which_formulas_their_entries_steer(body, steered):
    assert is_steered(s.every(s.permutations, body)) == steered


def test_a_proved_claim_of_ones_own_keeps_z3_bounded_though_steered(verdicts):
    def state():
        s.claim("own", "Steered.", s.every(s.permutations, lambda p: p[p[1]] >= 1))

    row = verdicts(state)["own"]
    assert row.status == "proved"
    assert "z3-bounded" in {evidence.engine for evidence in row.evidence}


def test_z3_reads_a_count_beside_an_index_that_a_guard_protects():
    def guarded(inside):
        def body(p):
            number = s.partitions.count(3, lambda r: inside(p, r))
            return s.implies(p[1] > 1, p[p[1] - 1] + number >= 1)

        return s.every(s.permutations, body)

    assert bounded.check(guarded(lambda p, r: r[1] <= p[1]), QUICK).outcome == "held"
    # The partition (3) has no second part.
    with pytest.raises(SpecError, match=r"index 2 is out of range 1..1, at π = 21"):
        bounded.check(guarded(lambda p, r: r[2] <= p[1]), QUICK)
