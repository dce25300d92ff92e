"""Generating functions: polynomials in `x`, written with the integers' operators."""

from __future__ import annotations

import math
from collections import Counter
from typing import NoReturn

from invperm_spec.language.definitions import Computed, computed
from invperm_spec.language.nodes import SpecError
from invperm_spec.language.terms import Int


class Laurent:
    """A Laurent polynomial; Theorem 13 has a negative exponent."""

    def __init__(self, coefficients: dict[int, int]) -> None:
        self.coefficients = coefficients

    @staticmethod
    def of(value: Laurent | int) -> Laurent:
        return value if isinstance(value, Laurent) else Laurent({0: value})

    def __add__(self, other: Laurent | int) -> Laurent:
        result = dict(self.coefficients)
        for exponent, c in Laurent.of(other).coefficients.items():
            result[exponent] = result.get(exponent, 0) + c
        return Laurent(result)

    def __mul__(self, other: Laurent | int) -> Laurent:
        result: Counter[int] = Counter()
        for i, a in self.coefficients.items():
            for j, b in Laurent.of(other).coefficients.items():
                result[i + j] += a * b
        return Laurent(result)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Laurent | int) -> Laurent:
        return self + other * -1

    def __rsub__(self, other: int) -> Laurent:
        return self * -1 + other

    def __pow__(self, exponent: int) -> Laurent:
        if list(self.coefficients.values()) == [1]:
            return Laurent({next(iter(self.coefficients)) * exponent: 1})
        if exponent < 0:
            raise SpecError("only a power of x can be raised to a negative exponent")
        return math.prod([self] * exponent, start=Laurent.of(1))

    def __floordiv__(self, other: object) -> NoReturn:
        raise SpecError("polynomials in x are not divided; write 1/(1 − x) as a finite total")

    __rfloordiv__ = __floordiv__

    def __eq__(self, other: object) -> NoReturn:
        raise SpecError("a polynomial in x is no number; take coefficient(k, ...)")


x = Computed(lambda: Laurent({1: 1}), Int, "x")()


@computed(Int, "[x^{0}] {1}")
def coefficient(k: int, series: Laurent | int) -> int:
    """The coefficient of x^k."""
    return Laurent.of(series).coefficients.get(k, 0)


@computed(Int, "C({0}, {1})")
def binomial(n: int, m: int) -> int:
    """The binomial coefficient; 0 unless 0 ≤ m ≤ n."""
    return math.comb(n, m) if 0 <= m <= n else 0
