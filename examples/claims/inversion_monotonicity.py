"""The conjecture of Claesson, Jelínek and Steingrímsson (JCTA 119, 2012), which is open.

Run: invperm verify --file inversion_monotonicity.py
"""

from functools import cache

import invperm
import invperm_spec as s

# Raise these to look further; docs/counting.md gives the cost.
MAX_N, MAX_K = 52, 50


@cache
def fast_table():
    return invperm.count_table(MAX_N, MAX_K, [(1, 3, 2, 4)])


@s.computed(s.Int, "av({0}, {1})")
def av(n, k):
    """The number of 1324-avoiders of length n with k inversions."""
    return fast_table()[n][k]


s.conjecture(
    "monotone",
    "For fixed k, the number of 1324-avoiders with k inversions never falls as n grows.",
    s.every(
        s.integers(0, MAX_K), lambda k: s.forall(1, MAX_N - 1, lambda n: av(n, k) <= av(n + 1, k))
    ),
)
s.claim(
    "table-is-right",
    "The fast table agrees with a listing of the avoiders.",
    s.every(
        s.integers(0, 10),
        lambda k: s.forall(1, 12, lambda n: av(n, k) == s.count_by_length(n, k, 1324)),
    ),
)
