"""Boolean circuits with pseudo-Boolean comparisons, folded as they are built."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass
from operator import neg
from typing import TypeAlias

# A literal is a gate's number, negative for its negation.
Literal: TypeAlias = int
TRUE, FALSE = 1, -1


@dataclass(frozen=True, eq=False)
class Sum:
    """constant + Σ coefficient · gate, which is known to lie in low..high.

    If present, `steps` are the literals for ≥ low + 1, ≥ low + 2, …
    """

    constant: int
    terms: Mapping[int, int]
    low: int
    high: int
    steps: tuple[Literal, ...] | None = None


Number: TypeAlias = int | Sum


def span(a: Number) -> tuple[int, int]:
    return (a, a) if isinstance(a, int) else (a.low, a.high)


def combine(parts: Iterable[tuple[int, Number]]) -> Number:
    """Σ factor · number."""
    constant = low = high = 0
    terms: dict[int, int] = {}
    varying = []
    for factor, a in parts:
        least, most = span(a) if factor > 0 else span(a)[::-1]
        low, high = low + factor * least, high + factor * most
        constant += factor * (a if isinstance(a, int) else a.constant)
        if isinstance(a, Sum):
            varying.append((factor, a))
            for gate, coefficient in a.terms.items():
                terms[gate] = terms.get(gate, 0) + factor * coefficient
    terms = {gate: c for gate, c in terms.items() if c}
    if not terms:
        return constant
    if len(varying) == 1 and varying[0][0] == 1:
        return Sum(constant, terms, low, high, varying[0][1].steps)
    low = max(low, constant + sum(c for c in terms.values() if c < 0))
    high = min(high, constant + sum(c for c in terms.values() if c > 0))
    return Sum(constant, terms, low, high)


def indicator(a: Literal) -> Number:
    if abs(a) == TRUE:
        return int(a == TRUE)
    return Sum(int(a < 0), {abs(a): 1 if a > 0 else -1}, 0, 1, (a,))


def unary(low: int, steps: list[Literal]) -> Number:
    """The number that is at least low + i + 1 exactly when steps[i] holds."""
    total = combine([(1, low), *((1, indicator(step)) for step in steps)])
    if isinstance(total, int):
        return total
    return Sum(total.constant, total.terms, low, low + len(steps), tuple(steps))


class Circuit:
    def __init__(self) -> None:
        self._lines = ["(define-fun g1 () Bool true)"]
        self._gates: dict[object, Literal] = {}
        self._comparisons: dict[tuple[Number, Number, int], Literal] = {}
        self.axioms: list[Literal] = []
        # Whether any gate is pseudo-Boolean.
        self.counts = False

    def copy(self) -> "Circuit":
        other = Circuit()
        vars(other).update({name: copy(value) for name, value in vars(self).items()})
        return other

    def text(self, *assertions: Literal) -> str:
        """SMT-LIB, with z3's pseudo-Boolean operator."""
        claims = (f"(assert {_name(a)})" for a in (*self.axioms, *assertions))
        return "\n".join([*self._lines, *claims])

    def new_input(self) -> Literal:
        self._lines.append(f"(declare-const g{len(self._lines) + 1} Bool)")
        return len(self._lines)

    def _gate(self, key: object, head: str, inputs: Iterable[Literal]) -> Literal:
        if key not in self._gates:
            body = f"({head} {' '.join(map(_name, inputs))})"
            self._lines.append(f"(define-fun g{len(self._lines) + 1} () Bool {body})")
            self._gates[key] = len(self._lines)
        return self._gates[key]

    def all(self, operands: Iterable[Literal]) -> Literal:
        """Stops reading the operands once the answer is known to be false."""
        kept: set[Literal] = set()
        for a in operands:
            if a == FALSE or -a in kept:
                return FALSE
            if a != TRUE:
                kept.add(a)
        if len(kept) <= 1:
            return kept.pop() if kept else TRUE
        return self._gate(frozenset(kept), "and", sorted(kept))

    def both(self, a: Literal, b: Literal) -> Literal:
        """As `all`, and quicker where one is a constant, as most are."""
        if a == TRUE or b == FALSE:
            return b
        return a if b == TRUE or a == FALSE else self.all((a, b))

    def any(self, operands: Iterable[Literal]) -> Literal:
        return -self.all(map(neg, operands))

    def choose(self, condition: Literal, a: Literal, b: Literal) -> Literal:
        return a if a == b else self.any([self.all([condition, a]), self.all([-condition, b])])

    def iff(self, a: Literal, b: Literal) -> Literal:
        return TRUE if a == b else FALSE if a == -b else self.choose(a, b, -b)

    def _non_negative(self, d: Sum, known: Literal | None = None) -> Literal:
        # One gate serves an inequality and its negation: the first coefficient is made positive.
        sign = 1 if d.terms[min(d.terms)] > 0 else -1
        terms = sorted((gate, sign * c) for gate, c in d.terms.items())
        least = -d.constant if sign > 0 else d.constant + 1
        key = (least, *terms)
        if known is not None:
            self._gates[key] = sign * known
        if key in self._gates:
            return sign * self._gates[key]
        self.counts = True
        least -= sum(c for _, c in terms if c < 0)
        head = f"(_ pbge {least} {' '.join(str(abs(c)) for _, c in terms)})"
        return sign * self._gate(key, head, (gate if c > 0 else -gate for gate, c in terms))

    def declare_less(self, a: Number, b: Number, literal: Literal) -> None:
        """Record that a ≠ b, and that the literal says a < b."""
        for gap in (0, 1):
            d = combine([(1, b), (-1, a), (-1, gap)])
            if isinstance(d, Sum):
                self._non_negative(d, literal)

    def at_most(self, a: Number, b: Number, gap: int = 0) -> Literal:
        """a + gap ≤ b."""
        if isinstance(a, int) and isinstance(b, int):
            return TRUE if a + gap <= b else FALSE
        if (known := self._comparisons.get((a, b, gap))) is None:
            known = self._comparisons[a, b, gap] = self._compare(a, b, gap)
        return known

    def _compare(self, a: Number, b: Number, gap: int) -> Literal:
        (a_low, a_high), (b_low, b_high) = span(a), span(b)
        if a_high + gap <= b_low or a_low + gap > b_high:
            return TRUE if a_high + gap <= b_low else FALSE
        if isinstance(a, int) and isinstance(b, Sum) and b.steps:
            return b.steps[a + gap - b.low - 1]
        if isinstance(b, int) and isinstance(a, Sum) and a.steps:
            return -a.steps[b - gap - a.low]
        d = combine([(1, b), (-1, a), (-1, gap)])
        if isinstance(d, int) or d.low >= 0 or d.high < 0:
            return TRUE if span(d)[0] >= 0 else FALSE
        if isinstance(a, Sum) and isinstance(b, Sum) and a.steps and b.steps:
            return self.all(
                -self.both(self.at_most(v, a), -self.at_most(v + gap, b))
                for v in range(a.low, a.high + 1)
            )
        return self._non_negative(d)

    def equal(self, a: Number, b: Number) -> Literal:
        return self.both(self.at_most(a, b), self.at_most(b, a))

    def select(self, options: list[tuple[Literal, Number]]) -> Number:
        """The number whose condition holds, where exactly one does."""
        options = [option for option in options if option[0] != FALSE]
        if len(options) <= 1:
            return options[0][1] if options else 0
        low, high = min(span(a)[0] for _, a in options), max(span(a)[1] for _, a in options)
        steps = [
            self.any(self.both(condition, self.at_most(v, a)) for condition, a in options)
            for v in range(low + 1, high + 1)
        ]
        return unary(low, steps)

    def values(self, a: Number) -> list[tuple[Literal, int]]:
        low, high = span(a)
        return [(self.equal(a, v), v) for v in range(low, high + 1)]


def _name(a: Literal) -> str:
    return f"g{a}" if a > 0 else f"(not g{-a})"


def value_in(a: Number, true_gates: set[int]) -> int:
    """The value of a number made of inputs alone."""
    if isinstance(a, int):
        return a
    return a.constant + sum(c for gate, c in a.terms.items() if gate in true_gates)
