"""Power series in q on python-flint. `order` is always the number of coefficients kept."""

from collections.abc import Iterable

from flint import fmpz_poly

ONE = fmpz_poly([1])


def coefficients(series: fmpz_poly, order: int) -> list[int]:
    return [int(series[k]) for k in range(order)]


def shifted(series: fmpz_poly, exponent: int, order: int) -> fmpz_poly:
    """q^exponent · series."""
    if len(series) + exponent > order:
        series = series.truncate(max(order - exponent, 0))
    return series.left_shift(exponent)


def monomials(exponents: Iterable[int], order: int) -> list[int]:
    """The coefficients of the sum of q^e over these exponents."""
    terms = [0] * order
    for exponent in exponents:
        if exponent < order:
            terms[exponent] += 1
    return terms


def geometric(step: int, order: int) -> fmpz_poly:
    """1 / (1 − q^step)."""
    return fmpz_poly(monomials(range(0, order, step), order))


def quotient(numerator: fmpz_poly, denominator: fmpz_poly, order: int) -> fmpz_poly:
    """numerator / denominator, whose constant term is 1.

    This is Newton's iteration, because fmpz_series takes its precision from a global setting.
    """
    inverse = ONE
    for halvings in reversed(range(order.bit_length())):
        precision = -(-order >> halvings)
        inverse = inverse.mul_low(2 - denominator.mul_low(inverse, precision), precision)
    return numerator.mul_low(inverse, order)


def euler(order: int) -> fmpz_poly:
    """(1 − q)(1 − q²)(1 − q³)···, by the pentagonal number theorem."""
    terms = [0] * order
    for j in range(-order, order):
        if (exponent := j * (3 * j - 1) // 2) < order:
            terms[exponent] = -1 if j % 2 else 1
    return fmpz_poly(terms)
