import subprocess
import sys
from functools import reduce

import pytest

import invperm
from invperm import DomainError


def test_statistics_follow_their_definitions(naive):
    for p in naive.permutations(6):
        table = tuple(sum(b < a for b in p[i:]) for i, a in enumerate(p))
        assert invperm.inversion_table(p) == table
        assert invperm.from_inversion_table(list(table)) == p
        assert invperm.inversions(list(p)) == naive.inversions(p)
        assert invperm.is_indecomposable(p) == naive.is_indecomposable(p)


def test_components_are_indecomposable_and_sum_to_the_whole(naive):
    for p in naive.permutations(6):
        parts = invperm.components(p)
        assert all(map(naive.is_indecomposable, parts))
        assert reduce(invperm.direct_sum, parts, ()) == p


def test_symmetries_and_sums():
    p = (2, 5, 1, 3, 4)
    assert invperm.inverse(p) == (3, 1, 4, 5, 2)
    assert invperm.reverse(p) == (4, 3, 1, 5, 2)
    assert invperm.complement(p) == (4, 1, 5, 3, 2)
    assert invperm.reverse_complement(p) == (2, 3, 5, 1, 4)
    assert invperm.direct_sum([2, 1], [1, 3, 2]) == (2, 1, 3, 5, 4)
    assert invperm.skew_sum([2, 1], [1, 3, 2]) == (5, 4, 1, 3, 2)


@pytest.mark.parametrize(
    ("p", "cause"),
    [
        ((0, 1), "0 is outside 1..2"),
        ((1, 3), "3 is outside 1..2"),
        ((2, 2), "2 is repeated"),
        ((1.0,), "not a sequence of integers"),
        ("132", "not a sequence of integers"),
        (132, "not a sequence of integers"),
    ],
)
def test_a_bad_permutation_is_refused(p, cause):
    with pytest.raises(DomainError, match=cause):
        invperm.inversions(p)


@pytest.mark.parametrize("table", [(1,), (0, 2, 0), (-1, 0)])
def test_a_bad_table_is_refused(table):
    with pytest.raises(DomainError, match="not subdiagonal"):
        invperm.from_inversion_table(table)


def test_importing_loads_no_heavy_library():
    code = "import sys, invperm; print({'numba', 'numpy', 'flint', 'dask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
