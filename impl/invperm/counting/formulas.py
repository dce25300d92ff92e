"""Proved formulas for |I_k(patterns)|, where no pattern is longer than 3.

Each takes `order` and returns the terms for k = 0..order − 1. Below, (q)_n is
(1 − q)(1 − q²)···(1 − q^n).
"""

from itertools import accumulate
from math import comb, isqrt
from operator import add

from flint import fmpz_poly

from invperm.counting.series import (
    ONE,
    coefficients,
    euler,
    geometric,
    monomials,
    quotient,
    shifted,
)


def unrestricted(order: int) -> list[int]:
    """No pattern: A007075.

    The components of F = Σ [n]_q! x^n are 1 − 1/F. Euler's expansion of 1/(q^(n+1); q)_∞ turns
    F into (q)_∞ Σ_j q^j / ((q)_j (1 − x q^j/(1 − q))), in which x may be 1. That leaves
    1 + q / ((1 − q) (q)_∞ (1 − q S)), where S = Σ_(j≥1) q^j / ((q)_j (1 − q − q^j)).
    """
    # The divisors are sparse, so dividing term by term beats multiplying by an inverse.
    total = [0] * order
    reciprocal = [1] + [0] * order
    for j in range(1, order):
        del reciprocal[order - j :]
        for k in range(j, order - j):
            reciprocal[k] += reciprocal[k - j]
        term = list(accumulate(reciprocal[:j]))
        for k in range(j, order - j):
            term.append(reciprocal[k] + term[k - 1] + term[k - j])
        total[j:] = map(add, total[j:], term)
    denominator = (euler(order) * fmpz_poly([1, -1])).mul_low(1 - fmpz_poly([0, *total]), order)
    return coefficients(1 + quotient(fmpz_poly([0, 1]), denominator, order), order)


def partitions(order: int) -> list[int]:
    """132 (Theorem 3)."""
    return coefficients(quotient(ONE, euler(order), order), order)


def fountains(order: int) -> list[int]:
    """231 (Theorem 4): Σ (−1)^n q^(n² + n)/(q)_n over Σ (−1)^n q^(n²)/(q)_n."""
    numerator = denominator = term = ONE
    for n in range(1, isqrt(order) + 1):
        term = -term.mul_low(geometric(n, order), order)
        numerator += shifted(term, n * n + n, order)
        denominator += shifted(term, n * n, order)
    return coefficients(quotient(numerator, denominator, order), order)


def parallelogram_polyominoes(order: int) -> list[int]:
    """321 (Theorem 5). With t_n = (−1)^n q^C(n+1,2)/(q)_n², this is Σ t_n q^n over Σ t_n."""
    numerator = denominator = term = ONE
    for n in range(1, isqrt(2 * order) + 1):
        factor = geometric(n, order)
        term = -shifted(term, n, order).mul_low(factor, order).mul_low(factor, order)
        numerator += shifted(term, n, order)
        denominator += term
    return coefficients(quotient(numerator, denominator, order), order)


def subdiagonal_sequences(order: int) -> list[int]:
    """123 (Theorem 9), where c[m] is Σ_k c(n, m, k) q^k for the current n.

    Two decreasing subsequences cover a 123-avoider, so its length is at most 2√k + 2.
    """
    total = fmpz_poly()
    c = [ONE]
    for n in range(1, isqrt(4 * order) + 3):
        c.append(c[-1])
        off_diagonal = fmpz_poly()
        for m, previous in enumerate(c):
            c[m] = shifted(previous, n - 1, order) + off_diagonal
            if m < n - 1:
                off_diagonal += shifted(previous, m, order)
        total += c[n]
    decreasing = fmpz_poly(triangular_numbers(order))
    return coefficients(total - decreasing * decreasing, order)


def gorenstein_partitions(order: int) -> list[int]:
    """132, 213 (Theorem 16): compositions, not of length 1, by e₂ of their terms.

    Past the sum 2√order, a composition with e₂ < order has one term that exceeds all the others
    together. Summing over that term is a geometric series.
    """
    small = isqrt(4 * order)
    by_sum = [ONE]
    for s in range(1, small + 1):
        by_sum.append(sum((shifted(by_sum[t], t * (s - t), order) for t in range(1, s)), ONE))
    total = sum(by_sum, fmpz_poly([-small]))
    for others in range(1, isqrt(order) + 1):
        least = others * max(small + 1 - others, others + 1)
        if least >= order:
            continue
        around = fmpz_poly()
        for left in range(others + 1):
            right = others - left
            sides = by_sum[left].mul_low(by_sum[right], order - least)
            around += shifted(sides, least + left * right, order)
        total += around.mul_low(geometric(others, order), order)
    return coefficients(total, order)


def distinct_partitions(order: int) -> list[int]:
    """132, 231 (Theorem 18)."""
    return coefficients(quotient(euler(order).inflate(2), euler(order), order), order)


def divisors(order: int) -> list[int]:
    """132, 321 (Theorems 19 and 23)."""
    return monomials([0, *(k for d in range(1, order) for k in range(d, order, d))], order)


def odd_divisors(order: int) -> list[int]:
    """132, 213, 231 (Theorem 22)."""
    return monomials([0, *(k for d in range(1, order, 2) for k in range(d, order, d))], order)


def ones(order: int) -> list[int]:
    """231, 321 (Theorem 10) and 123, 132, 231 (Theorem 20)."""
    return [1] * order


def triangular_numbers(order: int) -> list[int]:
    """12, and 231, 312 (Theorem 11)."""
    return monomials(accumulate(range(order)), order)


def fountains_missing_a_rectangle(order: int) -> list[int]:
    """123, 231 (Theorem 12)."""
    full = [comb(i + 1, 2) for i in range(isqrt(2 * order) + 1)]
    two_peaks = (
        full[i] + full[j] - overlap
        for i in range(1, len(full))
        for j in range(1, len(full))
        for overlap in full[: min(i, j)]
    )
    return list(map(add, triangular_numbers(order), monomials(two_peaks, order)))


def _staircases(order: int) -> list[tuple[int, int]]:
    """For each k ≥ 1, the (r, s) with k = C(r, 2) + s and 1 ≤ s ≤ r."""
    return [(r, s) for r in range(1, isqrt(2 * order) + 2) for s in range(1, r + 1)][: order - 1]


def almost_triangular_partitions(order: int) -> list[int]:
    """123, 132 (Theorem 13): s of the r parts of a staircase grow by one."""
    return [1, *(comb(r, s) for r, s in _staircases(order))]


def pascal_by_diagonals(order: int) -> list[int]:
    """123, 132, 213 (Theorem 21): as above, but one of any two neighbours must grow."""
    return [1, *(comb(s + 1, r - s) for r, s in _staircases(order))]


def pascal_borders(order: int) -> list[int]:
    """123, 132, 213, 231 (Theorem 24)."""
    return [1, *(int(s >= r - 1) for r, s in _staircases(order))]
