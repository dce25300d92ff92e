"""Laurent series with rational coefficients, each of which knows how far it is right."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from flint import fmpq_poly

from invperm_spec.language.nodes import SpecError, Unevaluable
from invperm_spec.language.runtime import Formal

MOST_TERMS = 1_000_000
_OVERHEAD = 25
_ZERO, _ONE = fmpq_poly(), fmpq_poly([1])
# An exponent, or `inf`.
Order = Any


class Imprecise(Exception):
    """A divisor is 0 as far as it is known."""


class Truncation(NamedTuple):
    """A series keeps its terms below x^end, and at least `least` from its first.

    `spend` is told the steps that an operation is about to take, and may refuse them.
    """

    end: int
    least: int
    spend: Callable[[int], None]

    def terms(self, low: int) -> int:
        return max(self.end - low, self.least)


def _within_limit(terms: int) -> int:
    if terms > MOST_TERMS:
        raise Unevaluable(f"a series would need over {MOST_TERMS:,} terms")
    return terms


def _reciprocal(poly: fmpq_poly, terms: int) -> fmpq_poly:
    """By Newton's method: flint's own series take their precision from a global setting."""
    inverse, right = _ONE / poly[0], 1
    while right < terms:
        right = min(2 * right, terms)
        inverse = inverse.mul_low(2 - poly.mul_low(inverse, right), right)
    return inverse


class Series(Formal):
    """x^low · poly + O(x^known). The poly has a constant term, or else is 0 and low = known."""

    __slots__ = ("known", "low", "poly", "truncation")

    def __init__(self, poly: fmpq_poly, low: Order, known: Order, truncation: Truncation) -> None:
        self.poly = poly
        self.low = low
        self.known = known
        self.truncation = truncation

    @staticmethod
    def monomial(exponent: int, truncation: Truncation) -> Series:
        return Series(_ONE, exponent, inf, truncation)

    def unknown_from(self, known: Order) -> Series:
        """O(x^known)."""
        return Series(_ZERO, known, known, self.truncation)

    def like(self, value: object) -> Series:
        if type(value) is Series:
            return value
        if not isinstance(value, int):
            self.refuse_mixture()
        return Series(_ONE * value, 0, inf, self.truncation) if value else self.unknown_from(inf)

    def __getitem__(self, exponent: int) -> Any:
        assert exponent < self.known
        return self.poly[exponent - self.low] if 0 <= exponent - self.low < len(self.poly) else 0

    def __add__(self, other: object) -> Series:
        a, b = self, self.like(other)
        if b.low < a.low:
            a, b = b, a
        if b.low >= a.known:
            return a
        low, known, poly = a.low, min(a.known, b.known), a.poly
        end = low + self.truncation.terms(low)
        if b.low + len(b.poly) > end or low + len(poly) > end:
            known = min(known, end)
        self.truncation.spend(_OVERHEAD + len(poly) // 8)
        if b.low < known:
            poly = poly + b.poly.left_shift(_within_limit(b.low - low))
        if low + len(poly) > known:
            poly = poly.truncate(known - low)
        if b.low == low and not poly[0]:
            if not poly:
                return self.unknown_from(known)
            zeros = next(i for i in range(len(poly)) if poly[i])
            poly, low = poly.right_shift(zeros), low + zeros
        return Series(poly, low, known, self.truncation)

    def _extent(self, low: int, right: Order, length: Order, dense: bool) -> tuple[int, Order]:
        """How many terms to compute, of `length` of which `right` can be known; and the error."""
        kept = min(self.truncation.terms(low), right)
        terms = _within_limit(min(kept, length))
        # Coefficients tend to grow with their exponents.
        self.truncation.spend(_OVERHEAD + terms * (min(terms, 1000) if dense else 4) // 16)
        return terms, inf if right == inf and length <= kept else low + kept

    def __mul__(self, other: object) -> Series:
        if type(other) is int and other:
            return Series(self.poly * other, self.low, self.known, self.truncation)
        a, b = self, self.like(other)
        low = a.low + b.low
        if a.low == a.known or b.low == b.known:
            return self.unknown_from(low)
        right = min(a.known - a.low, b.known - b.low)
        lengths = len(a.poly), len(b.poly)
        terms, known = self._extent(low, right, sum(lengths) - 1, min(lengths) > 1)
        return Series(a.poly.mul_low(b.poly, terms), low, known, self.truncation)

    def __truediv__(self, other: object) -> Series:
        a, b = self, self.like(other)
        if b.low == inf:
            raise SpecError("the divisor is 0")
        if b.low == b.known:
            raise Imprecise
        low = a.low - b.low
        if a.low == a.known:
            return self.unknown_from(low)
        right = min(a.known - a.low, b.known - b.low)
        dense = len(b.poly) > 1
        terms, known = self._extent(low, right, inf if dense else len(a.poly), dense)
        return Series(a.poly.mul_low(_reciprocal(b.poly, terms), terms), low, known, a.truncation)

    def __pow__(self, exponent: int) -> Series:
        if exponent <= 0:
            return self.like(1) / self**-exponent if exponent else self.like(1)
        low = self.low * exponent
        if self.low == self.known:
            return self.unknown_from(low)
        length = self.poly.degree() * exponent + 1
        terms, known = self._extent(low, self.known - self.low, length, True)
        return Series(self.poly.pow_trunc(exponent, terms), low, known, self.truncation)


class Bivariate(Formal):
    """A series in x and y, right but for multiples of x^known[0] and of y^known[1].

    `image` is what it becomes at x = z^width and y = z^(width + 1). No exponent of x or y is below
    `floor`, so near the floor each power of z comes from one monomial.
    """

    __slots__ = ("floor", "image", "known", "width")

    def __init__(
        self, image: Series, width: int, floor: tuple[Order, ...], known: tuple[Order, ...]
    ) -> None:
        self.image = image
        self.width = width
        self.floor = floor
        self.known = known

    def position(self, k: Order, m: Order) -> Order:
        """The exponent of z in x^k y^m."""
        return k * self.width + m * (self.width + 1)

    def like(self, value: object) -> Bivariate:
        if type(value) is Bivariate and value.width == self.width:
            return value
        if not isinstance(value, int):
            self.refuse_mixture()
        floor = (0, 0) if value else (inf, inf)
        return Bivariate(self.image.like(value), self.width, floor, (inf, inf))

    def __add__(self, other: object) -> Bivariate:
        a, b = self, self.like(other)
        floor, known = tuple(map(min, a.floor, b.floor)), tuple(map(min, a.known, b.known))
        return Bivariate(a.image + b.image, self.width, floor, known)

    def _times(
        self, image: Series, floor: tuple[Order, ...], known: tuple[Order, ...]
    ) -> Bivariate:
        """The product, which has this image, with a series of that floor and error."""
        errors = (min(self.known[v] + floor[v], known[v] + self.floor[v]) for v in (0, 1))
        floors = self.floor[0] + floor[0], self.floor[1] + floor[1]
        return Bivariate(image, self.width, floors, tuple(errors))

    def __mul__(self, other: object) -> Bivariate:
        b = self.like(other)
        return self._times(self.image * b.image, b.floor, b.known)

    def __truediv__(self, other: object) -> Bivariate:
        b = self.like(other)
        (k, m), corner = b.floor, b.position(*b.floor)
        if k < inf and (b.known[0] <= k or b.known[1] <= m or b.image.known <= corner):
            raise Imprecise
        # An image of 0 does not make the divisor 0: x^3 − y^2 has one at width 2.
        if corner < b.image.low:
            raise Unevaluable(
                "a divisor in x and y needs a constant term, once a monomial is factored out"
            )
        return self._times(self.image / b.image, (-k, -m), (b.known[0] - 2 * k, b.known[1] - 2 * m))

    def __pow__(self, exponent: int) -> Bivariate:
        if exponent <= 0:
            return self.like(1) / self**-exponent if exponent else self.like(1)
        if exponent == 1:
            return self
        floor = tuple(low * exponent for low in self.floor)
        known = tuple(self.known[v] + self.floor[v] * (exponent - 1) for v in (0, 1))
        return Bivariate(self.image**exponent, self.width, floor, known)
