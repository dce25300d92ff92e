"""Terms without variables have values."""

from itertools import combinations, permutations
from types import SimpleNamespace

import pytest

import invperm_spec as s
from invperm_spec.objects.polyominoes import polyomino, polyominoes


def test_values_are_plain():
    values = [s.inv((3, 1, 2)), s.gorenstein((2, 2)), s.table((2, 3, 1)), polyomino((2, 1)), 7]
    assert [repr(s.evaluate(term)) for term in values] == [
        "2",
        "True",
        "(1, 1, 0)",
        "((0,), (1,))",
        "7",
    ]


def test_python_takes_them_as_its_own():
    assert s.gorenstein((2, 2)) and not s.gorenstein((3, 1))
    assert int(s.inv([4, 3, 2, 1])) == 6 and not s.inv((1, 2)) and int(s.contains((2, 1), 21)) == 1
    assert list(s.table((3, 1, 2))) == [2, 0, 0] == list(reversed(s.table((3, 1, 2))))[::-1]
    assert len(s.direct_sum((2, 1), (1,))) == 3
    assert s.occurrence((1, 3, 2), 132, 1, 2, 3) and not s.occurrence((1, 2, 3), 132, 1, 2, 3)


def test_terms_of_one_shape_keep_their_own_values():
    for p in permutations(range(1, 6)):
        inversions = sum(a > b for a, b in combinations(p, 2))
        for k in range(11):
            assert bool(s.inv(p) == k) == (inversions == k)
            assert bool(s.inv(p) < k) == (inversions < k)
        assert s.total(1, p[0], lambda i: i) == p[0] * (p[0] + 1) // 2


def test_nested_variables_of_one_name_stay_apart():
    def inner(i):
        return s.total(1, 2, lambda i: i)

    def outer(j):
        return s.total(1, 2, lambda i: j)

    assert s.evaluate(s.total(1, 3, lambda i: inner(i))) == 9
    assert s.evaluate(s.total(1, 3, lambda i: outer(i))) == 12


def test_a_guard_still_protects_an_index():
    p = s.sequence(2, lambda i: i)
    assert s.implies(p.length >= 3, p[3] == 0)
    with pytest.raises(s.SpecError, match="index 3 is out of range"):
        bool(p[3] == 0)


def test_a_coefficient_is_a_value_and_a_series_is_not():
    euler = s.product(1, s.infinity, lambda i: 1 / (1 - s.x**i))
    assert [s.evaluate(s.coefficient(k, euler)) for k in range(7)] == [1, 1, 2, 3, 5, 7, 11]
    with pytest.raises(s.SpecError, match="coefficient"):
        s.evaluate(1 + s.x)


def test_families_take_plain_members():
    assert (3, 1, 2) in s.avoiders(321) and (1, 3, 2) not in s.avoiders(321)
    assert () not in s.permutations and 3 in s.integers(1) and ((0,), (2,)) in polyominoes
    assert s.permutations.includes((2, 1)) and s.permutations.size((2, 1)) == 2


def test_the_subject_is_the_one_that_is_named():
    term = s.definition()(lambda p: s.subject.inversions(p))((2, 1))
    for answer in (1, 99):
        subject = SimpleNamespace(inversions=lambda p, answer=answer: answer)
        assert s.evaluate(term, subject=subject) == answer
    with pytest.raises(s.SpecError, match="needs an implementation"):
        s.evaluate(term)


def test_what_has_no_value_says_why():
    with pytest.raises(s.SpecError, match="the variable p"):
        s.every(s.permutations, lambda p: s.evaluate(s.inv(p)) == 0)
    with pytest.raises(s.SpecError, match=r"int\(\.\.\.\)"):
        (5, 6, 7)[s.inv((2, 1))]

    @s.definition(decreases=lambda n: n)
    def endless(n):
        return endless(n + 1)

    with pytest.raises(s.SpecError, match="recursion"):
        s.evaluate(endless(0))

    @s.definition(decreases=lambda n: n)
    def eager(n):
        return 1 if eager(0) else 0

    with pytest.raises(s.SpecError, match="eager"):
        eager(1)
