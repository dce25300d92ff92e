"""How small the late terms of an infinite sum, product or continued fraction are.

No number of terms shows that the rest vanish, so this is read off the formula: its index is put
equal to start + t, and each exponent is bounded from below by a polynomial in t.

A series has the sort of an integer, and may lie in a variable or a sequence. So a term is taken for
a number only where that is shown, and what has no rule here has no bound.

The evaluator trusts this. To a proof it is only a hint, which the kernel checks.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from math import factorial
from typing import NamedTuple, TypeAlias, assert_never

from flint import fmpq_poly

from invperm_spec.language.bounds import Bounds, below_both, never_falls, never_negative
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    At,
    BoolConst,
    Call,
    Comparison,
    Indeterminate,
    IntConst,
    Node,
    OverRange,
    as_kind,
    constant,
    is_endless,
    is_series,
    substitute,
    unfold,
)
from invperm_spec.language.numbers import binomial
from invperm_spec.language.runtime import Formal

# Lower bounds on the exponent of x, on that of y, and on their sum. None stands for the series 0.
Orders: TypeAlias = tuple[fmpq_poly, ...] | None
Scope: TypeAlias = Mapping[object, Bounds]
# The value of a term without the index, if it can be had.
Known: TypeAlias = Callable[[Node], object]
_DEGREES = {"x": (1, 0, 1), "y": (0, 1, 1)}
_CONSTANT = (fmpq_poly(),) * 3
_NOUGHT, _UNIT, _NATURAL = Bounds.exactly(0), Bounds.exactly(1), Bounds.at_least(0)
# How many of the first terms may be out of line.
_HEADS = (0, *(2**n for n in range(13)))
_LONGEST_WRITTEN_OUT = 8


class _Unbounded(Exception):
    pass


@lru_cache(1 << 10)
def _opened(node: Node) -> Node | None:
    """The formula that a call, or an entry of a sequence, stands for."""
    if isinstance(node, Call) and not node.definition.recursive:
        return unfold(node)
    if not isinstance(node, At):
        return None
    sequence = node.sequence
    while inner := _opened(sequence):
        sequence = inner
    if not (isinstance(sequence, OverRange) and sequence.op == "seq"):
        return None
    return substitute(sequence.body, {sequence.var: node.index})


def _least(*options: Orders) -> Orders:
    present = [orders for orders in options if orders is not None]
    return tuple(reduce(below_both, each) for each in zip(*present, strict=True)) or None


def _added(a: Orders, b: Orders) -> Orders:
    return None if a is None or b is None else tuple(p + q for p, q in zip(a, b, strict=True))


def _repeated(orders: Orders, times: Bounds) -> Orders:
    lows = [(Bounds(p, p) * times).low for p in orders or _CONSTANT]
    if any(low is None for low in lows):
        raise _Unbounded
    return tuple(low for low in lows if low is not None)


def _ordinary(orders: Orders) -> bool:
    return all(map(never_negative, orders or ()))


def _small(orders: Orders) -> bool:
    """Whether it has no constant term and no negative exponent."""
    return orders is None or (_ordinary(orders) and orders[2][0] > 0)


class _Estimate(NamedTuple):
    """A number plus a series."""

    number: Bounds
    rest: Orders = None

    @property
    def orders(self) -> Orders:
        return self.rest if self.number.constant == 0 else _least(self.rest, _CONSTANT)

    @property
    def invertible(self) -> bool:
        return self.number.nonzero and _small(self.rest)

    def times(self, other: _Estimate) -> _Estimate:
        rest = _least(_added(self.rest, other.orders), _added(other.rest, self.orders))
        return _Estimate(self.number * other.number, rest)

    def product(self, factors: Bounds) -> _Estimate:
        """Of that many factors like this one."""
        if not _ordinary(self.rest):
            return _Estimate(_NOUGHT, _repeated(_least(self.rest, _CONSTANT), factors | _NOUGHT))
        if self.number.constant == 1:
            return self
        if (self.number - _UNIT).natural:
            return _Estimate(Bounds.at_least(1), self.rest)
        return _Estimate(_NATURAL if self.number.natural else Bounds(), self.rest)


def _holds_series(value: object) -> bool:
    return any(map(_holds_series, value)) if isinstance(value, tuple) else isinstance(value, Formal)


class _Estimator:
    """A scope has bounds on variables, and on the size of a family's member by its meaning."""

    def __init__(self, known: Known) -> None:
        self._known = known
        self._meanings = Meanings()

    def number(self, node: Node, scope: Scope) -> Bounds:
        number, rest = self.of(node, scope)
        if rest is not None:
            raise _Unbounded
        return number

    def of(self, node: Node, scope: Scope) -> _Estimate:
        node = as_kind(node)
        if isinstance(node, IntConst | BoolConst):
            return _Estimate(Bounds.exactly(int(node.value)))
        if node in scope:
            return _Estimate(scope[node])
        if isinstance(node, Indeterminate):
            return _Estimate(_NOUGHT, tuple(fmpq_poly([d]) for d in _DEGREES[node.op]))
        if node.free.isdisjoint(scope) and not is_series(node):
            if isinstance(value := self._known(node), int):
                return _Estimate(Bounds.exactly(int(value)))
            if value is not None:
                raise _Unbounded
        if any(var.sort != "integer" for var in node.free if var in scope) and (
            size := scope.get(self._meanings.of(node))
        ):
            return _Estimate(size)
        if opened := _opened(node):
            return self.of(opened, scope)
        match node.op:
            case "+" | "-":
                a, b = self.of(node.left, scope), self.of(node.right, scope)
                number = a.number + b.number if node.op == "+" else a.number - b.number
                return _Estimate(number, _least(a.rest, b.rest))
            case "*":
                return self.of(node.left, scope).times(self.of(node.right, scope))
            case "/":
                return self.of(node.left, scope).times(self._reciprocal(node.right, scope))
            case "**":
                return self._power(node.left, self.number(node.right, scope), scope)
            case "//" | "%":
                return _Estimate(_divided(node.op, *(self.number(arg, scope) for arg in node.args)))
            case "ite":
                if (holds := self._decided(node.test, scope)) is not None:
                    return self.of(node.then if holds else node.otherwise, scope)
                a, b = self.of(node.then, scope), self.of(node.otherwise, scope)
                return _Estimate(a.number | b.number, _least(a.rest, b.rest))
            case "sum" | "product" | "continued":
                return self._fold(node, scope)
            case "sum_over" if node.body.sort == "integer":
                # The membership ends by saying what the size is.
                size_of_member = self._meanings.of(node.membership.args[-1].args[0])
                inside = {
                    **scope,
                    node.var: Bounds(),
                    size_of_member: self.number(node.size, scope),
                }
                return _any_sum(self.of(node.body, inside))
            case "count" | "sum_over" | "length":
                return _Estimate(_NATURAL)
            case "coefficient" | "coefficient_xy" | "least" | "greatest":
                return _Estimate(Bounds())
            case "call" if node.definition is binomial:
                return _Estimate(_binomial(*(self.number(arg, scope) for arg in node.args)))
            case "var" | "at" | "call" | "computed" | "operation" | "infinity":
                self._require_numbers(node, scope)
                return _Estimate(Bounds())
            # No number is written with these.
            case (
                "<" | "<=" | "==" | "!=" | "and" | "or" | "not" | "implies" | "iff" | "forall"
                | "exists" | "const" | "seq" | "pair" | "first" | "second"
            ):  # fmt: skip
                raise _Unbounded
            case _:
                assert_never(node)

    def _require_numbers(self, node: Node, scope: Scope) -> None:
        """That no series is written in the term, or comes into it through a variable."""
        outer = (self._known(var) for var in node.free if var not in scope)
        if is_series(node) or any(map(_holds_series, outer)):
            raise _Unbounded

    def _decided(self, test: Node, scope: Scope) -> bool | None:
        if test.free.isdisjoint(scope):
            return value if isinstance(value := self._known(test), bool) else None
        if not isinstance(test, Comparison) or test.left.sort != "integer":
            return None
        gap = self.number(test.right, scope) - self.number(test.left, scope)
        if test.op in ("==", "!="):
            return test.op == "!=" if gap.nonzero else None
        gap = gap - _UNIT if test.op == "<" else gap
        return True if gap.natural else False if (-gap).positive else None

    def _reciprocal(self, node: Node, scope: Scope) -> _Estimate:
        node = as_kind(node)
        match node.op:
            case "x" | "y":
                return self._power(node, -_UNIT, scope)
            # 1/2^i is a fraction, which the bounds on a power of integers do not allow for.
            case "**" if is_series(node.left):
                return self._power(node.left, -self.number(node.right, scope), scope)
            case "*":
                a, b = (self._reciprocal(arg, scope) for arg in node.args)
                return a.times(b)
        if opened := _opened(node):
            return self._reciprocal(opened, scope)
        divisor = self.of(node, scope)
        # An integer that is 0 leaves the term undefined, as an index out of range would.
        if not (divisor.invertible or divisor.rest is None):
            raise _Unbounded
        return _Estimate(_UNIT if divisor.number.constant == 1 else Bounds(), divisor.rest)

    def _power(self, base: Node, exponent: Bounds, scope: Scope) -> _Estimate:
        if exponent.constant == 0:
            return _Estimate(_UNIT)
        a = self.of(base, scope)
        if isinstance(base, Indeterminate):
            return _Estimate(_NOUGHT, _repeated(a.rest, exponent))
        if not exponent.natural and (is_series(base) or a.rest is not None):
            if (a.invertible and a.number.constant == 1) or a.rest is None:
                return _Estimate(a.number if a.number.constant == 1 else Bounds(), a.rest)
            if not (-exponent).natural:
                raise _Unbounded
            a, exponent = self._reciprocal(base, scope), -exponent
        if a.rest is not None and a.number.constant == 0:
            return _Estimate(_NOUGHT, _repeated(a.rest, exponent))
        if (times := exponent.constant) and 0 < times <= _LONGEST_WRITTEN_OUT:
            return reduce(_Estimate.times, [a] * times)
        if a.rest is None and exponent.natural and (a.number - Bounds.exactly(2)).natural:
            return _Estimate(Bounds((exponent + _UNIT).low))
        return a.product(exponent)

    def _fold(self, node: OverRange, scope: Scope) -> _Estimate:
        var, low, high, body = node.var, node.low, node.high, node.body
        first, endless = self.number(low, scope), is_endless(high)
        last = Bounds() if endless else self.number(high, scope)
        inside = {**scope, var: Bounds(first.low, last.high)}
        if node.op == "continued":
            return _Estimate(_NOUGHT, self.numerators(body, inside))
        if node.op == "product":
            factor, factors = self.of(body, inside), last - first + _UNIT
            if factor.rest is not None and factor.number.constant == 0 and factors.natural:
                return _Estimate(_NOUGHT, _repeated(factor.rest, factors))
            return factor.product(factors)
        if not (is_series(body) and (endless or (last - first).natural)):
            return _any_sum(self.of(body, inside))
        # The first term is often the 1 of 1 + x^i + x^2i + ….
        head = self.of(body, {**scope, var: first})
        tail = _any_sum(self.of(body, {**scope, var: Bounds((first + _UNIT).low, last.high)}))
        return _Estimate(head.number + tail.number, _least(head.rest, tail.rest))

    def numerators(self, level: Node, scope: Scope) -> Orders:
        """Of a continued fraction that converges, and is as small as they are."""
        numerator, denominator = (self.of(arg, scope) for arg in level.args)
        if not (_small(numerator.orders) and denominator.invertible):
            raise _Unbounded
        return numerator.orders


def _divided(op: str, number: Bounds, divisor: Bounds) -> Bounds:
    """A divisor below 1 leaves the term undefined."""
    if op == "%":
        return Bounds(_NOUGHT.low, (divisor - _UNIT).high)
    if (plain := divisor.constant) and plain > 0:
        return number // plain
    return _NATURAL if number.natural else Bounds()


def _binomial(n: Bounds, below: Bounds) -> Bounds:
    m = below.constant
    if m and 0 < m <= _LONGEST_WRITTEN_OUT and (n - below).natural:
        return reduce(Bounds.__mul__, (n - Bounds.exactly(j) for j in range(m))) // factorial(m)
    return _NATURAL


def _any_sum(term: _Estimate) -> _Estimate:
    number = term.number
    return _Estimate(
        number if number.constant == 0 else _NATURAL if number.natural else Bounds(), term.rest
    )


class Tail(NamedTuple):
    """`orders` bound the term at start + t: the summand, the factor less 1, or the numerator."""

    start: int
    orders: Orders


def tail(fold: OverRange, low: int, known: Known, scope: Scope | None = None) -> Tail | None:
    """None unless the formula shows that the fold from `low` to ∞ converges."""
    var, body, estimator = fold.var, fold.body, _Estimator(known)
    for head in _HEADS:
        inside = {**(scope or {}), var: Bounds.exactly(low + head, 1)}
        try:
            if fold.op == "continued":
                return Tail(low + head, estimator.numerators(body, inside))
            term = estimator.of(body, inside)
        except _Unbounded:
            continue
        if fold.op == "product":
            term = _Estimate(term.number - _UNIT, term.rest)
        orders = term.orders
        if orders is None or (
            all(map(never_falls, orders))
            and orders[2].degree() > 0
            and (fold.op == "sum" or _small(orders))
        ):
            return Tail(low + head, orders)
    return None


def linear_cut(fold: OverRange, lows: Mapping[Node, int]) -> tuple[int, int] | None:
    """Such a and b that past a + b·max(k, 0) no term of the sum to ∞ reaches down to x^k.

    That holds at all values of its variables, of which some have the lower bounds `lows`.
    """
    low = constant(fold.low)
    scope: Scope = {var: Bounds.at_least(least) for var, least in lows.items()}
    found = None if low is None else tail(fold, low, lambda node: None, scope)
    if found is None or found.orders is None:
        return found and (found.start, 0)
    order = found.orders[2]
    # At whole t, no power of t is below t.
    steps = int((1 / (order(1) - order(0))).ceil())
    return found.start + steps * max(int((-order(0)).ceil()), 0), steps
