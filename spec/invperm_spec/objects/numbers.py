"""Integers, and the functions of one integer that count the paper's sets."""

import math

from invperm_spec.families import Family
from invperm_spec.language import Int, all_of, binomial, computed, count, definition, least
from invperm_spec.objects.sequences import triangular

all_integers = Family(
    "integers", lambda k: sorted({-k, k}), lambda k: all_of(), abs, shape="integer", parameter=""
)


@definition("places({0})")
def places(k: Int) -> Int:
    """The row in which the k-th entry falls, when rows 1, 2, 3, … have 1, 2, 3, … entries.

    >>> evaluate(places(4))
    3
    """
    return least(0, k, lambda r: triangular(r) >= k)


@definition("d({0})")
def number_of_divisors(k: Int) -> Int:
    """The number of divisors of k ≥ 1.

    >>> evaluate(number_of_divisors(12))
    6
    """
    return count(1, k, lambda d: k % d == 0)


@definition("odd-divisors({0})")
def odd_divisors(k: Int) -> Int:
    """The number of odd divisors of k ≥ 1.

    >>> evaluate(odd_divisors(12))
    2
    """
    return count(1, k, lambda d: (d % 2 == 1) & (k % d == 0))


@definition("catalan({0})")
def catalan(n: Int) -> Int:
    """The n-th Catalan number, from n = 0: 1, 1, 2, 5, …

    >>> evaluate(catalan(4))
    14
    """
    return binomial(2 * n, n) // (n + 1)


@definition("catalan-step({0})")
def catalan_step(n: Int) -> Int:
    """For n ≥ 2, the number of indecomposable 132-avoiders of length n: text.growth.132.count.

    >>> evaluate(catalan_step(4))
    9
    """
    return catalan(n) - catalan(n - 1)


@computed(Int, "bits({0})")
def bits(n: int) -> int:
    """The number of binary digits.

    >>> evaluate(bits(5))
    3
    """
    return n.bit_length()


@computed(Int, "100·exp(π·sqrt(1/3)), rounded")
def rounded_growth_base() -> int:
    """The growth base, in hundredths.

    >>> evaluate(rounded_growth_base())
    613
    """
    return round(100 * math.exp(math.pi * math.sqrt(1 / 3)))
