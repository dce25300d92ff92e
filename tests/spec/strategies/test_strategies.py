"""`members`, used as in someone's own test suite: with hypothesis's own health checks."""

from itertools import accumulate, combinations, pairwise, product
from random import Random
from statistics import median

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis.errors import InvalidArgument

import invperm
import invperm_spec as s
from invperm_spec.strategies import members


def inversions(p):
    return sum(a > b for a, b in combinations(p, 2))


def is_partition(rho):
    return all(a >= b for a, b in pairwise((*rho, 1)))


def is_avoider(p, *patterns):
    is_permutation = sorted(p) == list(range(1, len(p) + 1))
    return is_permutation and not any(invperm.contains(p, pattern) for pattern in patterns)


def is_motzkin(w):
    return {*w} <= {-1, 0, 1} and min(accumulate(w), default=0) >= 0 == sum(w)


def motzkin(n, height=0):
    if n == 0:
        yield ()
    for step in (1, 0, -1):
        if 0 <= height + step < n:
            yield from ((step, *rest) for rest in motzkin(n - 1, height + step))


def stays_up(w):
    return s.forall(1, w.length, lambda i: s.total(1, i, lambda j: w[j]) >= 0)


PATHS = s.family("paths", lambda w: stays_up(w) & (s.weight(w) == 0), entries={-1, 0, 1})
# Each family, with its membership and size written out in Python.
FAMILIES = [
    (s.permutations, is_avoider, len),
    (s.avoiders(321), lambda p: is_avoider(p, (3, 2, 1)), inversions),
    (s.avoiders(1324), lambda p: is_avoider(p, (1, 3, 2, 4)), inversions),
    (s.avoiders_by_length(132), lambda p: is_avoider(p, (1, 3, 2)), len),
    (s.partitions, is_partition, sum),
    (
        s.partitions.where("distinct", s.distinct_parts),
        lambda rho: is_partition(rho) and len({*rho}) == len(rho),
        sum,
    ),
    (
        s.pairs(s.partitions, s.compositions),
        lambda ab: is_partition(ab[0]) and 0 not in ab[1],
        lambda ab: sum(map(sum, ab)),
    ),
    (PATHS, is_motzkin, len),
    (s.family("generated paths", generator=motzkin), is_motzkin, len),
    (s.integers(3), lambda n: type(n) is int, int),
]


@pytest.mark.parametrize(
    ("family", "is_member", "size"), FAMILIES, ids=[str(f[0]) for f in FAMILIES]
)
def test_members_lie_in_the_family_and_reach_the_hundreds(family, is_member, size):
    sizes = []

    @settings(max_examples=30)
    @given(members(family, min_size=90, max_size=130))
    def test(a):
        assert type(a) in (tuple, int) and is_member(a)
        sizes.append(size(a))

    test()
    assert 90 <= min(sizes) < 100 < max(sizes) <= 130


def test_without_bounds_the_sizes_go_from_the_least_into_the_hundreds():
    sizes = set()
    given(members(s.avoiders(321)))(lambda p: sizes.add(inversions(p)))()
    assert min(sizes) == 0 and max(sizes) > 200


@given(members(s.avoiders(132, 321), min_size=101, max_size=101))
def test_one_size_can_be_asked_for(p):
    assert inversions(p) == 101


@pytest.mark.parametrize(
    ("family", "fails", "size", "least", "most"),
    [
        (s.avoiders(321), lambda p: inversions(p) >= 25, inversions, 25, 25),
        (s.avoiders(321), lambda p: len(p) >= 10, inversions, 9, 9),
        (s.permutations, lambda p: inversions(p) >= 40, len, 10, 10),
        (s.permutations, lambda p: invperm.contains(p, (2, 5, 3, 1, 4)), len, 5, 6),
        (s.partitions, lambda rho: max(rho, default=0) > 21, sum, 22, 22),
        (s.fountains, lambda f: max(f, default=0) >= 5, sum, 15, 15),
    ],
)
def test_hypothesis_alone_shrinks_them(family, fails, size, least, most):
    shrinking = settings(max_examples=300, phases=[Phase.generate, Phase.shrink])
    found = [find(members(family), fails, settings=shrinking, random=Random(n)) for n in range(3)]
    assert least <= median(map(size, found)) <= most


@given(members(s.partitions.where("of 100", lambda rho: s.weight(rho) == 100)))
def test_a_family_with_members_of_few_sizes_needs_no_filter(rho):
    assert is_partition(rho) and sum(rho) == 100


def test_a_generator_that_makes_a_whole_size_first_is_not_asked_far():
    words = s.family("words", generator=lambda n: list(product(range(4), repeat=n)))
    assert len(find(members(words, max_size=300), lambda w: len(w) > 6)) == 7


@pytest.mark.parametrize(
    ("family", "bounds", "cause"),
    [
        (321, {}, "takes a family"),
        (s.partitions, {"max_size": 2.5}, "max_size is an integer"),
        (s.partitions, {"min_size": 5, "max_size": 4}, "no size"),
        (s.permutations, {"max_size": 0}, "no size"),
        (s.avoiders(123, 321), {"min_size": 20}, "no member was found"),
    ],
)
def test_bad_arguments_are_named(family, bounds, cause):
    with pytest.raises(InvalidArgument, match=cause):
        members(family, **bounds)
