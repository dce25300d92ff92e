"""The operations and statistics, against published distributions and plain Python."""

from collections import Counter
from functools import reduce
from itertools import combinations, permutations

import pytest

import invperm_spec as s
from invperm_spec.families import compiled
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError, Var
from invperm_spec.language.terms import node_of
from invperm_spec.objects.permutations import summands


def value(term):
    fast, literal = (Evaluator(literal=flag).value(term.node, {}) for flag in (False, True))
    assert fast == literal
    return fast


def term(p):
    return s.Seq(node_of(p))


def of_length(n):
    return list(permutations(range(1, n + 1)))


def ranks(values):
    return tuple(sorted(values).index(v) + 1 for v in values)


@pytest.mark.parametrize(
    ("statistic", "row"),
    [
        (s.descents, [1, 26, 66, 26, 1]),  # Eulerian numbers, A008292
        (s.major_index, [1, 4, 9, 15, 20, 22, 20, 15, 9, 4, 1]),  # Mahonian numbers, A008302
        (s.fixed_points, [44, 45, 20, 10, 0, 1]),  # Rencontres numbers, A008290
    ],
)
def test_a_statistic_has_its_published_distribution(statistic, row):
    assert Counter(map(compiled(statistic), of_length(5))) == +Counter(dict(enumerate(row)))


def test_the_statistics_of_one_permutation():
    p = (3, 2, 1, 4, 7, 6, 5)
    assert [value(f(p)) for f in (s.descents, s.major_index, s.fixed_points)] == [4, 14, 3]


def test_the_examples_in_the_definitions():
    assert value(s.deleted((2, 4, 1, 3), 1)) == (3, 1, 2)
    assert value(s.inserted((3, 1, 2), 1, 2)) == (2, 4, 1, 3)
    assert value(s.direct_sum((2, 1), (1, 2))) == (2, 1, 3, 4)
    assert value(s.skew_sum((2, 1), (1, 2))) == (4, 3, 1, 2)
    assert value(s.sliced((2, 4, 1, 3), 2, 4)) == (4, 1, 3)
    assert value(s.subsequence((2, 4, 1, 3), (1, 4))) == (2, 3)
    assert value(s.pattern_of((4, 1, 3))) == (3, 1, 2)
    assert value(s.sliced((1,), 2, 1)) == value(s.deleted((1,), 1)) == ()


def test_deleting_and_inserting_are_list_operations_followed_by_ranking():
    for p in of_length(3):
        for i in range(1, 4):
            assert value(s.deleted(p, i)) == ranks(p[: i - 1] + p[i:])
        for i in range(1, 5):
            for v in range(1, 5):
                assert value(s.inserted(p, i, v)) == ranks((*p[: i - 1], v - 0.5, *p[i - 1 :]))


def test_a_position_out_of_range_is_an_error():
    for wrong in (s.deleted((2, 1), 3), s.inserted((2, 1), 4, 1), s.sliced((2, 1), 1, 3)):
        with pytest.raises(SpecError, match="out of range"):
            value(wrong)


@pytest.mark.parametrize("tau", [(), (1,), (2, 1), (1, 3, 2), (2, 4, 1, 3)])
def test_occurrences_are_the_subsequences_with_that_pattern(tau):
    for p in ((), (1,), (3, 5, 1, 6, 2, 4), (2, 1, 6, 4, 5, 3), (1, 2, 3, 4)):
        found = sum(ranks(values) == tau for values in combinations(p, len(tau)))
        assert value(s.occurrences(p, tau)) == found
        assert value(s.contains(p, term(tau))) == value(s.contains(p, tau)) == (found > 0)


@pytest.mark.parametrize(
    ("tau", "avoiders"),
    [((1, 3, 4, 2), 512), ((1, 2, 3, 4), 513), ((2, 3, 1), 132)],  # A022558, A005802, A000108
)
def test_a_variable_pattern_has_its_published_avoiders(tau, avoiders):
    assert sum(map(compiled(lambda p: s.avoids(p, term(tau))), of_length(6))) == avoiders


def test_an_occurrence_of_a_variable_pattern_is_one_sequence():
    p, tau = term((2, 4, 1, 3)), term((1, 2))
    found = [at for at in permutations(range(6), 2) if value(s.occurrence(p, tau, at))]
    assert found == [(1, 2), (1, 4), (3, 4)]
    with pytest.raises(SpecError, match="one sequence"):
        s.occurrence(p, tau, 1, 2)


def test_a_long_pattern_is_found_wherever_it_stands():
    tau = (2, 4, 6, 1, 3, 5)
    holds = Evaluator(literal=True).function(
        s.contains(s.Seq(p := Var("p", "sequence")), tau).node, [p]
    )
    # Each permutation of length k lies in k² + 1 of length k + 1.
    assert sum(map(holds, of_length(7))) == 6**2 + 1


def test_the_summands_are_the_components():
    for p in of_length(4):
        parts = summands.function(p)
        assert len(parts) == compiled(s.components)(p)
        assert all(map(compiled(s.indecomposable), parts))
        assert value(reduce(s.direct_sum, parts, term(()))) == p
