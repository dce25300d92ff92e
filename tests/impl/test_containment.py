from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import invperm


def test_every_short_pattern_in_every_short_permutation(naive):
    for p in naive.permutations(6):
        for pattern in naive.permutations(4):
            assert invperm.contains(p, pattern) != naive.avoids(p, [pattern]), (p, pattern)


def of_length(low, high):
    return st.integers(low, high).flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(p=of_length(6, 12), pattern=of_length(4, 7))
def test_longer_patterns(naive, p, pattern):
    assert invperm.contains(p, pattern) != naive.avoids(p, [pattern])


@pytest.mark.parametrize("pattern", list(permutations((1, 2, 3, 4))))
def test_a_long_layered_permutation_contains_just_the_layered_patterns(naive, pattern):
    layered = tuple(start + 20 - i for start in range(0, 200, 20) for i in range(20))
    expected = naive.avoids(pattern, [(2, 3, 1), (3, 1, 2)])
    assert invperm.contains(layered, pattern) == expected
