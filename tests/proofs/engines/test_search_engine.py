"""The search engine: counts past the listing bound, by search and by no formula."""

from dataclasses import replace

import pytest

import invperm
import invperm_spec as s
from invperm.counting import methods
from invperm_proofs.engines import search
from invperm_proofs.profiles import PROFILES
from invperm_spec.language.evaluate import Evaluator

QUICK, DEFAULT = PROFILES["quick"], PROFILES["default"]


def check(statement, profile=QUICK):
    assert search.applies(statement)
    return search.check(statement, profile, Evaluator(), invperm.search_within)


def divisors(k):
    return s.count(1, k, lambda d: k % d == 0)


def test_a_count_is_checked_to_60_without_the_formulas(monkeypatch):
    monkeypatch.setattr(methods, "formula_for", lambda _: pytest.fail("a formula was asked for"))
    search._farthest.cache_clear()
    found = check(
        s.every(s.integers(1), lambda k: s.avoiders(321, 132).count(k) == divisors(k)), DEFAULT
    )
    assert (found.engine, found.outcome, found.bound, found.cases) == (
        "search",
        "held",
        {"k": 60},
        60,
    )


def test_a_witness_says_that_it_rests_on_the_search(verdicts):
    # 16 is the first number with five divisors.
    wrong = s.every(s.integers(1), lambda k: s.avoiders(132, 321).count(k) != 5)
    row = verdicts(lambda: s.claim("c", "", wrong))["c"]
    assert (row.status, row.counterexample.witness) == ("refuted", {"k": 16})
    assert row.evidence[-1].engine == "search" and "search" in row.counterexample.failed


def test_counts_by_length_and_counts_inside_definitions():
    @s.definition()
    def stable(k):
        return s.count_by_length(k + 2, k, 132)

    # Past n = k + 1, the 132-avoiders with k inversions are the partitions of k.
    found = check(s.every(s.integers(), lambda k: stable(k) == s.oeis("A000041", k)))
    assert (found.outcome, found.bound, found.reason) == ("held", {"k": QUICK.searched}, "")


def test_only_a_whole_class_is_a_plain_count():
    def applies(count):
        return search.applies(s.every(s.integers(), lambda k: count(k) >= 0))

    short = s.avoiders(132).where("short", lambda p: p.length < 4)
    assert applies(s.avoiders().where("named", lambda p: s.avoids(p, 132)).count)
    assert applies(lambda k: s.avoiders(132).count(k, lambda p: s.avoids(p, 321)))
    assert not applies(short.count)
    assert not applies(lambda k: s.avoiders(132).count(k, lambda p: p.length < k))
    assert not applies(lambda k: s.avoiders(132).count(k, lambda p: False))
    assert not applies(s.permutations.count)


def test_the_bound_is_what_the_effort_allows():
    statement = s.every(s.integers(), lambda k: s.avoiders(1324).count(k) > 0)
    found = check(statement, replace(DEFAULT, search_effort=200_000))
    assert found.outcome == "held" and 20 < found.bound["k"] < 40 and "too long" in found.reason


def test_the_end_of_the_published_terms_is_where_it_stops():
    found = check(
        s.every(s.integers(), lambda k: s.avoiders(231).count(k) == s.oeis("A005169", k)), DEFAULT
    )
    assert (found.outcome, found.bound) == ("held", {"k": 43}) and "A005169" in found.reason


def test_a_range_spelled_out_past_any_listing_is_searched(verdicts):
    statement = s.every(s.integers(1, 60), lambda k: s.avoiders(132, 321).count(k) == divisors(k))
    row = verdicts(lambda: s.claim("c", "", statement))["c"]
    assert row.status == "checked"
    assert {e.engine: e.bound for e in row.evidence} == {
        "exhaustive": {"k": 7},
        "search": {"k": 60},
    }
