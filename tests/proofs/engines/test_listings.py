"""Claims that count a family: as far as its listing is cheap, and no further."""

from dataclasses import replace

import pytest

import invperm_spec as s
from invperm_proofs.engines import listings
from invperm_proofs.profiles import PROFILES
from invperm_spec import x
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.statements import as_statement

N = s.integers(1, reach="length")
# It lists up to 1,000 candidates past a family's own reach.
THRIFTY = replace(PROFILES["quick"], effort=2_000)
NO_11 = s.family(
    "words", lambda w: s.forall(2, w.length, lambda i: w[i - 1] + w[i] <= 1), entries=(0, 1)
)


def row(verdicts, statement, profile=PROFILES["quick"]):
    return verdicts(lambda: s.claim("mine", "", statement), profile)["mine"]


@pytest.mark.parametrize(
    "count",
    [s.avoiders_by_length(123, 132, 213).count, lambda n: NO_11.count(n - 1)],
    ids=["a class", "a family of one's own"],
)
def test_a_small_family_is_counted_past_the_bound(verdicts, count):
    # Both are counted by the Fibonacci numbers, from which this series departs at x^10.
    series = 1 / (1 - x - x**2 - x**10)
    found = row(verdicts, s.every(N, lambda n: count(n) == s.coefficient(n, series)))
    assert (found.status, found.counterexample.witness) == ("refuted", {"n": 10})
    assert found.counterexample.sides == (89, 90)


def test_a_size_that_the_first_sweep_cannot_afford_is_tried_again(verdicts):
    count, series = s.avoiders_by_length(132, 231).count, x / (1 - 2 * x + x**9)
    found = row(verdicts, s.every(N, lambda n: count(n) == s.coefficient(n, series)))
    assert (found.counterexample.witness, found.counterexample.sides) == ({"n": 10}, (512, 511))


def test_a_listing_that_is_too_large_only_lowers_the_bound(verdicts):
    count = s.avoiders_by_length(1324).count
    found = row(verdicts, s.every(N, N, lambda m, n: count(m) * count(n) <= count(m + n)), THRIFTY)
    assert (found.status, found.evidence[0].bound) == ("checked", {"m": 3, "n": 3})


def test_nothing_is_held_if_the_first_case_is_too_large():
    statement = s.every(N, lambda n: s.permutations.count(n + 11) >= 1)
    assert listings.check(statement, THRIFTY, Evaluator()).outcome == "gave up"


def test_a_range_that_is_spelled_out_is_not_cut_short():
    statement = s.every(s.integers(1, 8), lambda n: s.permutations.count(n) <= 5040)
    assert listings.check(statement, THRIFTY, Evaluator()).counterexample.witness == {"n": 8}


def test_a_gap_is_told_though_the_search_gave_up(verdicts):
    def state():
        statement = s.every(N, lambda n: s.permutations.count(n + 11) >= 1)
        s.proof(s.claim("mine", "", statement))(lambda n: [s.qed()])

    found = verdicts(state, THRIFTY)["mine"]
    assert found.status == "inconclusive"
    assert "too many to list; not shown to follow" in found.verdict


@pytest.mark.parametrize(("first", "advised"), [(0, True), (1, False)])
def test_a_witness_before_the_familys_first_size_is_explained(verdicts, first, advised):
    found = row(verdicts, s.every(s.integers(first), lambda n: s.permutations.count(n) == 1))
    assert found.status == "refuted"
    assert any("permutations_or_empty" in line for line in found.advice) == advised


@pytest.mark.parametrize(
    "count",
    [
        s.avoiders(4321).count(200),
        s.permutations.count(10**12),
        s.partitions.of_size(500).length,
        s.avoiders_by_length(231).count(60),
        s.count_by_length(400, 400, 231),
        s.count_by_length(40, 300, 1324),
    ],
    ids=str,
)
def test_a_listing_far_past_the_limit_is_not_begun(count):
    evidence = listings.check(as_statement(count > 0), THRIFTY, Evaluator())
    assert evidence.outcome == "gave up"
    assert evidence.reason.startswith("with a limit of 1,000,000 candidates")


@pytest.mark.parametrize(
    ("count", "number"),
    [
        (s.partitions.count(35), 14883),  # A000041
        (s.avoiders_by_length(123, 132, 213).count(14), 610),  # A000045
    ],
    ids=str,
)
def test_a_listing_within_the_limit_is_made(count, number):
    assert listings.check(as_statement(count == number), THRIFTY, Evaluator()).outcome == "held"
