"""The evaluator's series: each coefficient is computed at a precision that is raised until it is
enough. Imported at the first series, since flint is slow to load.
"""

from collections.abc import Callable, Sequence
from functools import cache
from math import inf, prod
from typing import Any, TypeAlias

from invperm_spec.language.convergence import tail
from invperm_spec.language.nodes import Infinite, Node, OverRange, Place, SpecError, Unevaluable
from invperm_spec.language.runtime import MEMO_ENTRIES, Formal
from invperm_spec.language.truncated import MOST_TERMS, Bivariate, Imprecise, Series, Truncation

# Lower bounds on the exponent of x, on that of y, and on their sum.
Floor: TypeAlias = Sequence[int]
Compiler: TypeAlias = Callable[[Node, Sequence[Node]], Callable[..., Any]]
Spend: TypeAlias = Callable[[int], None]
_ATTEMPTS = 7
# The steps for bounding a tail, and for each of its terms.
_BOUNDING, _TERM = 3000, 50
# For a series that is made outside any coefficient, and handed to a recursive definition.
_UNASKED = 1024
_DIVERGENCE = {
    "sum": "sum does not converge, as far as its formula shows: "
    "the lowest power of x in its terms must grow without bound",
    "product": "product does not converge, as far as its formula shows: "
    "each factor must be 1 plus powers of x that grow without bound",
    "continued": "continued fraction does not converge, as far as its formula shows: "
    "from some level on, each denominator must have a constant term and no numerator may",
}


class _InX:
    """The precision for the coefficient of x^k, with `spare` terms more."""

    def __init__(self, k: int, *, spare: int, spend: Spend) -> None:
        self._k = k
        self.degree = max(k, 0) + spare
        self._truncation = Truncation(self.degree + 1, self.degree + 1 if spare else 1, spend)
        self.one = Series.monomial(0, self._truncation)
        self.memo: dict[object, object] = {}

    def monomial(self, k: int, m: int) -> Series:
        if m:
            raise SpecError("this series has y in it; write coefficient((k, m), ...)")
        return Series.monomial(k, self._truncation)

    def negligible(self, floor: Floor) -> Series | None:
        return self.unknown(floor) if floor[2] > self.degree else None

    def unknown(self, floor: Floor) -> Series:
        return self.one.unknown_from(floor[2])

    def shortfall(self, series: Series) -> Any:
        return self._k + 1 - series.known

    def read(self, series: Series) -> Any:
        return series[self._k]


class _InXY:
    """Likewise for x^k y^m."""

    def __init__(self, k: int, m: int, *, spare: int, spend: Spend) -> None:
        self._wanted = k, m
        self._last = k, m = max(k, 0) + spare, max(m, 0) + spare
        self.degree = k + m
        self._width = max(k, m) + 1
        end = self.degree * self._width + m + 1
        self._truncation = Truncation(end, end if spare else 1, spend)
        self.one = Bivariate(Series.monomial(0, self._truncation), self._width, (0, 0), (inf, inf))
        self.memo: dict[object, object] = {}

    def monomial(self, k: int, m: int) -> Bivariate:
        image = Series.monomial(self.one.position(k, m), self._truncation)
        return Bivariate(image, self._width, (k, m), (inf, inf))

    def negligible(self, floor: Floor) -> Bivariate | None:
        k, m, degree = floor
        if k > self._last[0] or m > self._last[1]:
            known = (k, inf) if k > self._last[0] else (inf, m)
            return Bivariate(self.one.image.like(0), self._width, (k, m), known)
        return self.unknown(floor) if degree > self.degree + 1 else None

    def unknown(self, floor: Floor) -> Bivariate:
        k, m, degree = floor
        image = self.one.image.unknown_from(degree * self._width + m)
        return Bivariate(image, self._width, (k, m), (inf, inf))

    def shortfall(self, series: Bivariate) -> Any:
        missing = series.position(*self._wanted) + 1 - series.image.known
        return max(
            -(-missing // self._width) if missing > 0 else 0,
            *(self._wanted[v] + 1 - series.known[v] for v in (0, 1)),
            # Or another monomial might have the same image.
            *(self._wanted[v] + 1 - series.floor[v] - self._width for v in (0, 1)),
        )

    def read(self, series: Bivariate) -> Any:
        k, m = self._wanted
        above = k >= series.floor[0] and m >= series.floor[1]
        return series.image[series.position(k, m)] if above else 0


def _plain(*values: object) -> None:
    for value in values:
        if isinstance(value, Formal):
            value.refuse_as_number()


class Coefficients:
    """What the compiled code calls. `compiler` makes a function of a term in some variables."""

    def __init__(self, compiler: Compiler, spend: Spend) -> None:
        self._spend = spend
        self._compiled = cache(compiler)
        self._outside = _InX(0, spare=_UNASKED, spend=spend)
        self._ring: Any = self._outside

    def coefficient(self, exponents: tuple[int, ...], series: Callable[[], object]) -> int:
        _plain(*exponents)
        outer, spare = self._ring, 0
        kind: Any = _InX if len(exponents) == 1 else _InXY
        try:
            for _ in range(_ATTEMPTS):
                self._ring = ring = kind(*exponents, spare=spare, spend=self._spend)
                try:
                    value = ring.one.like(series())
                except Imprecise:
                    cause, short = "a divisor is 0", 8
                else:
                    cause, short = "the series cancels", ring.shortfall(value)
                    if short <= 0:
                        return _whole(ring.read(value), exponents)
                spare = 2 * spare + short
        finally:
            self._ring = outer
        raise Unevaluable(f"{cause} as far as it was computed, which is to degree {ring.degree}")

    def monomial(self, k: int, m: int) -> object:
        if type(k) is not int or type(m) is not int:
            _plain(k, m)
        return self._ring.monomial(k, m)

    def power(self, base: object, exponent: int, place: Place) -> object:
        _plain(exponent)
        power = self._ring.one.like(base) ** abs(exponent)
        return power if exponent >= 0 else self.quotient(1, power, place)

    def quotient(self, a: object, b: object, place: Place | None) -> object:
        try:
            return self._ring.one.like(a) / b
        except SpecError as error:
            raise type(error)(error.cause, place) from None
        except Imprecise:
            if self._ring is self._outside:
                raise Unevaluable("a divisor is 0 as far as it was computed", place) from None
            raise

    def memoised(self, function: Callable[..., object]) -> Callable[..., object]:
        """A series is remembered only at the precision that it was computed for."""

        def call(*arguments: object) -> object:
            memo, key = self._ring.memo, (function, *arguments)
            if key not in memo:
                if len(memo) > MEMO_ENTRIES:
                    memo.clear()
                memo[key] = function(*arguments)
            return memo[key]

        return call

    def continued(
        self,
        low: int,
        high: int,
        level: Callable[[int], Any],
        place: Place | None,
        rest: object = 0,
    ) -> object:
        for i in range(high, low - 1, -1):
            numerator, denominator = level(i)
            rest = self.quotient(numerator, denominator + rest, place)
        return self._ring.one.like(rest)

    def endless(
        self, fold: OverRange, low: int, term: Callable[[int], Any], values: dict[Node, object]
    ) -> object:
        """A sum, product or continued fraction to ∞. `values` are those of its variables."""

        def known(node: Node) -> object:
            try:
                return self._compiled(node, tuple(values))(*values.values())
            except SpecError:  # It may lie in a case that is never reached.
                return None

        _plain(low)
        self._spend(_BOUNDING)
        assert isinstance(fold.high, Infinite)
        place = fold.high.place
        if (found := tail(fold, low, known)) is None:
            raise Unevaluable(f"the infinite {_DIVERGENCE[fold.op]}; or give a finite limit", place)
        length, rest = self._cut(found.orders, fold.op == "continued", place)
        indices = range(low, found.start + length)
        if fold.op == "continued":
            return self.continued(low, indices.stop - 1, term, place, rest)
        terms = map(term, indices)
        return sum(terms) + rest if fold.op == "sum" else prod(terms) * (1 + rest)

    def _cut(self, orders: Any, nested: bool, place: Place | None) -> tuple[int, Any]:
        """How many terms of a tail matter, and a series that stands for the others."""
        if orders is None:
            return 0, self._ring.one.like(0)
        depth = 0
        for t in range(MOST_TERMS):
            self._spend(_TERM)
            floor = [int(order(t).ceil()) for order in orders]
            # An error at some level of a fraction is multiplied by all the numerators above.
            depth += floor[2]
            if nested and depth > self._ring.degree:
                return t, self._ring.unknown(floor)
            if not nested and (rest := self._ring.negligible(floor)) is not None:
                return t, rest
        raise Unevaluable(f"this would take over {MOST_TERMS:,} terms", place)


def _whole(value: Any, exponents: tuple[int, ...]) -> int:
    if value.denominator != 1:
        monomial = " ".join(f"{name}^{e}" for name, e in zip("xy", exponents, strict=False))
        raise SpecError(
            f"the coefficient of {monomial} is {value}, which is no integer; "
            "multiply the series by the denominator, inside coefficient(...)"
        )
    return int(value.numerator)
