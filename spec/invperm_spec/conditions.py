"""A condition at given values, taken apart as a reader would: what is true, and where it fails."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from invperm_spec.language.layout import show, show_literal, show_name
from invperm_spec.language.nodes import (
    Call,
    Comparison,
    Const,
    Iff,
    Implies,
    IntConst,
    Junction,
    Node,
    Not,
    OverRange,
    SpecError,
    Unevaluable,
    Var,
    substitute,
    unfold,
)
from invperm_spec.language.terms import node_of, term_of
from invperm_spec.language.values import evaluate

Values = Mapping[Var, object]
# So many failing indices are listed, and definitions are opened so deep.
_MOST_INDICES, _DEEPEST = 5, 4


@dataclass(frozen=True)
class Condition:
    """`value` is None where the formula has none, as when an index is out of range.

    `indices` are the first at which a ∀ fails, or the first at which an ∃ holds; `has_more` says
    that there are others. `sides` are the values that a comparison compares. `parts` are the
    conditions that this one is made of, at the first of the indices.
    """

    formula: str
    value: bool | None
    indices: tuple[dict[str, int], ...] = ()
    has_more: bool = False
    sides: tuple[object, object] | None = None
    parts: tuple["Condition", ...] = ()

    def lines(self) -> Iterator[str]:
        word = {True: "true ", False: "false", None: "undefined"}[self.value]
        yield f"{word}  {self.formula}"
        if self.sides:
            yield f"       its sides are {' and '.join(map(show_literal, self.sides))}"
        if self.indices:
            places = [
                ", ".join(f"{show_name(name)} = {i}" for name, i in place.items())
                for place in self.indices
            ]
            if self.has_more:
                places.append("others")
            yield f"       {'holds' if self.value else 'fails'} at {'; and at '.join(places)}"
        for part in self.parts:
            yield from (f"    {line}" for line in part.lines())


class Reader:
    """Evaluates the parts of the formula `whole`, with `subject` to answer for the operations."""

    def __init__(self, whole: Node, subject: object) -> None:
        self._whole = whole
        self._subject = subject

    def value(self, node: Node, values: Values) -> Any:
        constants = {var: node_of(value, var.sort) for var, value in values.items()}
        return evaluate(term_of(substitute(node, constants)), subject=self._subject)

    def value_if_any(self, node: Node, values: Values) -> Any:
        """None where it is undefined. A guard keeps the statement's own evaluation from there."""
        try:
            return self.value(node, values)
        except Unevaluable:
            raise
        except SpecError:
            return None

    def show(self, node: Node) -> str:
        return show(node, self._whole)

    def condition(self, node: Node, values: Values, depth: int = _DEEPEST) -> Condition:
        found = Condition(self.show(node), self.value_if_any(node, values))
        if found.value is None:
            return found
        if isinstance(node, Comparison):
            return replace(found, sides=self._sides(node, values))
        if isinstance(node, Junction | Implies | Iff):
            return replace(found, parts=tuple(self.condition(a, values, depth) for a in node.args))
        if isinstance(node, Not):
            inner = self.condition(node.operand, values, depth)
            return replace(found, parts=(inner,) if inner.indices or inner.parts else ())
        if isinstance(node, OverRange) and found.value == (node.op == "exists"):
            return self._at_indices(found, node, values, depth)
        if isinstance(node, Call) and depth:
            body = unfold(node)
            if not found.value or body.op == "exists":
                return self._opened(found, self.condition(body, values, depth - 1), body)
        return found

    def _opened(self, call: Condition, inner: Condition, body: Node) -> Condition:
        """The call takes over the parts of a body that is an ∧, an ∨ or a quantifier. Any other
        body is shown below the call, since the sides of a comparison mean nothing without it.
        """
        if isinstance(body, Junction):
            return replace(call, parts=inner.parts)
        if isinstance(body, OverRange):
            return replace(inner, formula=call.formula)
        return replace(call, parts=(inner,))

    def _sides(self, node: Comparison, values: Values) -> tuple[object, object] | None:
        if all(isinstance(side, Const | Var) for side in node.args):
            return None
        left, right = self.value(node.left, values), self.value(node.right, values)
        return (right, left) if node.turned else (left, right)

    def _at_indices(
        self, found: Condition, node: OverRange, values: Values, depth: int
    ) -> Condition:
        most = 1 if found.value else _MOST_INDICES
        places = list(islice(self._places(node, values), most + 1))
        indices = tuple(
            {var.name: i for var, i in at.items() if var not in values and isinstance(i, int)}
            for at, _ in places[:most]
        )
        if found.value:
            return replace(found, indices=indices)
        at, inner = places[0]
        part = self.condition(inner, at, depth)
        return replace(found, indices=indices, has_more=len(places) > most, parts=(part,))

    def _places(self, node: OverRange, values: Values) -> Iterator[tuple[Values, Node]]:
        """Where a ∀ fails or an ∃ holds, with the indices of those directly within it, and the
        formula that is left there.
        """
        sought = node.body if node.op == "exists" else Not(node.body)
        inner = node.body
        while inner.op == ("and" if node.op == "exists" else "implies"):
            inner = inner.args[-1]
        low, high = self.value(node.low, values), self.value(node.high, values)
        while low <= high:
            first = OverRange("least", node.var, IntConst(low), node.high, sought)
            if (i := self.value_if_any(first, values)) is None or i > high:
                return
            at, low = {**values, node.var: i}, i + 1
            if isinstance(inner, OverRange) and inner.op == node.op:
                yield from self._places(inner, at)
            else:
                yield at, inner
