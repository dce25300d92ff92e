"""A statement at one object."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from invperm_spec.conditions import Condition, Reader
from invperm_spec.language.layout import show_literal, show_name
from invperm_spec.language.nodes import (
    Call,
    Implies,
    Node,
    PythonCall,
    SubjectCall,
    as_var,
    conjuncts,
)

if TYPE_CHECKING:
    from invperm_spec.statements import Statement

Outcome = Literal["holds", "fails", "a hypothesis is false", "not in its family"]
_MOST_VALUES = 8


def _calls(node: Node) -> Iterator[Node]:
    """The calls that give an object, the inner ones first."""
    for arg in node.args:
        yield from _calls(arg)
    if isinstance(node, Call | PythonCall | SubjectCall) and node.sort in ("sequence", "pair"):
        yield node


class Instance:
    """A statement at given objects. As a bool, it is false if they are a counterexample or lie
    outside their families.

    `objects` has them by name. `hypotheses` and `conclusion` are Conditions, and `values` has the
    sequences that the statement computes from the objects. Printing it shows all of these.
    """

    def __init__(self, statement: "Statement", objects: tuple[Any, ...], subject: object) -> None:
        self._statement = statement
        self._at = dict(zip(map(as_var, statement.variables), objects, strict=True))
        self._reader = Reader(statement.body, subject)
        self.objects = {var.name: value for var, value in self._at.items()}
        self._hypotheses: list[Node] = []
        self._conclusion = statement.body
        while isinstance(self._conclusion, Implies):
            self._hypotheses += conjuncts(self._conclusion.hypothesis)
            self._conclusion = self._conclusion.conclusion
        self.outcome = self._outcome()

    def _is_member(self, number: int) -> bool:
        var, family = self._statement.domains[number]
        # A family's definition need not make sense of other objects.
        if not self._reader.value_if_any(self._statement.membership[number], self._at):
            return False
        return family.last is None or bool(family.size(self._at[var]) <= family.last)

    def _outcome(self) -> Outcome:
        if not all(map(self._is_member, range(len(self._at)))):
            return "not in its family"
        if not all(self._reader.value(node, self._at) for node in self._hypotheses):
            return "a hypothesis is false"
        return "holds" if self._reader.value(self._conclusion, self._at) else "fails"

    def __bool__(self) -> bool:
        return self.outcome in ("holds", "a hypothesis is false")

    @cached_property
    def hypotheses(self) -> list[Condition]:
        """That each object lies in its family, and then what the statement supposes."""
        found = []
        pairs = zip(self.objects, self._statement.families, self._statement.membership, strict=True)
        for number, (name, family, membership) in enumerate(pairs):
            is_member, parts = self._is_member(number), []
            if not is_member:
                parts = [self._reader.condition(node, self._at) for node in conjuncts(membership)]
            formula = f"{show_name(name)} is one of the {family.name}"
            if family.name[:1].isupper() and family.notation:
                formula = f"{show_name(name)} ∈ {family.name}"
            if family.last is not None and family.shape != "integer":
                formula += f", of size at most {family.last}"
            false = tuple(part for part in parts if part.value is False)
            found.append(Condition(formula, is_member, parts=false))
        if self.outcome != "not in its family":
            found += [self._reader.condition(node, self._at) for node in self._hypotheses]
        return found

    @cached_property
    def conclusion(self) -> Condition | None:
        """It is evaluated even where a hypothesis is false, but not outside the family."""
        if self.outcome == "not in its family":
            return None
        return self._reader.condition(self._conclusion, self._at)

    @cached_property
    def values(self) -> dict[str, object]:
        found: dict[str, object] = {}
        if self.outcome == "not in its family":
            return found
        for node in _calls(self._statement.body):
            if not node.free <= self._at.keys() or len(found) == _MOST_VALUES:
                continue
            if (value := self._reader.value_if_any(node, self._at)) is not None:
                found[self._reader.show(node)] = value
        return found

    def lines(self) -> Iterator[str]:
        """All but the outcome."""
        if self.values:
            yield "Values"
            yield from (f"  {name} = {show_literal(value)}" for name, value in self.values.items())
        if self.hypotheses:
            yield "Hypotheses"
            yield from (f"  {line}" for condition in self.hypotheses for line in condition.lines())
        if self.conclusion:
            yield "Conclusion"
            yield from (f"  {line}" for line in self.conclusion.lines())

    @property
    def heading(self) -> str:
        named = (f"{show_name(name)} = {show_literal(a)}" for name, a in self.objects.items())
        return f"at {', '.join(named)}: {self.outcome}" if self.objects else self.outcome

    def __repr__(self) -> str:
        return "\n".join([self.heading, *(f"  {line}" for line in self.lines())])
