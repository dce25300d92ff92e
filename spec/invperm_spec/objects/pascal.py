"""Two ways to read Pascal's triangle: by rows, and by the walk of Figure 6."""

from itertools import islice
from typing import cast

from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    binomial,
    cases,
    count,
    definition,
    exists,
    least,
    sequence,
)
from invperm_spec.objects.numbers import places
from invperm_spec.objects.sequences import triangular


@definition("pascal({0})")
def pascal(k: Int) -> Int:
    """Entry k of Pascal's triangle read by rows, from k = 0: 1; 1, 1; 1, 2, 1; …

    >>> evaluate(pascal(4))
    2
    """
    row = places(k + 1) - 1
    return binomial(row, k - triangular(row))


@definition("({0}, {1}) is on the walk")
def is_on_walk(n: Int, m: Int) -> Bool:
    """The walk reads C(1, 1), and each C(n, m) with n ≥ 2, the zeros included.

    >>> bool(is_on_walk(2, 3))
    True
    >>> bool(is_on_walk(1, 0))
    False
    """
    return ((n == 1) & (m == 1)) | ((n >= 2) & (m >= 0))


@definition("read-before({0}, {1})")
def read_before(n: Int, m: Int) -> Int:
    """How many binomials are read before C(n, m), in order of n + m and then of n.

    >>> evaluate(read_before(3, 0))
    3
    """
    return count(0, n + m, lambda d, a: is_on_walk(a, d - a) & ((d < n + m) | (a < n)))


def read_at(n: Int, m: Int, k: Int) -> Bool:
    return is_on_walk(n, m) & (read_before(n, m) == k)


def _walk(k: int) -> tuple[int, int]:
    if k < 0:
        return cast(tuple[int, int], NotImplemented)
    later = ((n, d - n) for d in range(2, k + 3) for n in range(2, d + 1))
    return next(islice(later, k - 1, None)) if k else (1, 1)


@definition("diagonal-walk({0})", fast=_walk)
def diagonal_walk(k: Int) -> Seq:
    """The one pair (n, m) whose binomial is read after k others. From k = 0 the pairs are
    (1, 1), (2, 0), (2, 1), (3, 0), (2, 2), (3, 1), (4, 0), (2, 3), …, as in Figure 6.

    >>> evaluate(diagonal_walk(4))
    (2, 2)
    """
    n = least(0, k + 1, lambda n: exists(0, k + 1, lambda m: read_at(n, m, k)))
    m = least(0, k + 1, lambda m: exists(0, k + 1, lambda n: read_at(n, m, k)))
    return sequence(2, lambda i: cases((i == 1, n), otherwise=m))
