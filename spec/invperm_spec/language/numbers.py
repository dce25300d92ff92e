"""Binomial coefficients."""

import math

from invperm_spec.language.definitions import definition
from invperm_spec.language.logic import cases
from invperm_spec.language.terms import Int


@definition(
    "C({0}, {1})",
    decreases=lambda n, m: n,
    fast=lambda n, m: math.comb(n, m) if 0 <= m <= n else 0,
)
def binomial(n: Int, m: Int) -> Int:
    """The binomial coefficient, by Pascal's rule; 0 unless 0 ≤ m ≤ n.

    >>> evaluate(binomial(5, 2))
    10
    """
    pascal = binomial(n - 1, m - 1) + binomial(n - 1, m)
    return cases(((m < 0) | (m > n), 0), (m == 0, 1), otherwise=pascal)
