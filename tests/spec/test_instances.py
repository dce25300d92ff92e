"""A statement at one object."""

from itertools import combinations, permutations

import pytest

import invperm_spec as s

RISES = s.every(s.permutations, lambda p: s.forall_ordered(1, p.length, lambda i, j: p[i] < p[j]))


def test_the_failing_indices_are_the_first_few_that_fail():
    for p in permutations(range(1, 5)):
        pairs = [{"i": i + 1, "j": j + 1} for i, j in combinations(range(4), 2) if p[i] > p[j]]
        found = RISES.at(p)
        assert bool(found) == found.conclusion.value == (not pairs)
        assert list(found.conclusion.indices) == pairs[:5]
        assert found.conclusion.has_more == (len(pairs) > 5)


def test_a_false_hypothesis_is_no_counterexample_and_a_stranger_is_no_example():
    statement = s.every(s.partitions, lambda rho: s.implies(rho.length > 1, rho[2] == 1))
    short, wrong, stranger = map(statement.at, [(3,), (3, 2), (1, 2)])
    assert short and short.outcome == "a hypothesis is false"
    assert [condition.value for condition in short.hypotheses] == [True, False]
    assert short.conclusion.value is None
    assert not wrong and wrong.outcome == "fails" and wrong.conclusion.sides == (2, 1)
    assert not stranger and stranger.outcome == "not in its family"


def test_a_contained_pattern_is_shown_by_an_occurrence():
    found = s.every(s.permutations, lambda p: s.avoids(p, 231)).at((1, 4, 2, 5, 3))
    assert found.conclusion.parts[0].indices == ({"i": 2, "j": 4, "k": 5},)


def test_several_objects_are_given_in_the_order_of_the_variables():
    statement = s.every(s.partitions, s.integers(), lambda rho, k: s.weight(rho) > k)
    assert statement.at((2, 1), 2) and statement.at((2, 1), 3).conclusion.sides == (3, 3)
    with pytest.raises(s.SpecError, match="give rho from the partitions, and k from"):
        statement.at(5)


def test_a_formula_without_a_value_is_a_mistake_and_no_verdict():
    with pytest.raises(s.SpecError, match="index 3 is out of range"):
        s.every(s.partitions, lambda rho: rho[3] > 0).at((2, 1))
