"""Statements: a formula about every member of some families."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from invperm_spec.families import Family
from invperm_spec.instances import Instance
from invperm_spec.language.expansion import is_symbolic
from invperm_spec.language.layout import Box, Passage, passage, plain
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    Node,
    PythonCall,
    SpecError,
    SubjectCall,
    Unevaluable,
    Var,
    substitute,
    walk,
)
from invperm_spec.language.terms import Bool, BoolLike, node_of, term_of
from invperm_spec.language.values import evaluate
from invperm_spec.published import Published


class Misread(Unevaluable):
    """A slip in how a function is written."""


@dataclass(frozen=True, eq=False)
class Statement:
    """`images` are terms to show beside a witness, each with the family that it should lie in.

    A `total` statement also asserts that it has a value: where it raises an error, it is false.
    """

    variables: tuple[Var, ...]
    families: tuple[Family, ...]
    body: Node
    images: tuple[tuple[Node, Family], ...] = ()
    total: bool = False

    def __post_init__(self) -> None:
        if stray := self.body.free.difference(self.variables):
            names = ", ".join(sorted(var.name for var in stray))
            raise SpecError(f"the variable {names} is used outside its quantifier")

    @cached_property
    def membership(self) -> tuple[Node, ...]:
        """That each variable lies in its family."""
        return tuple(family.includes(term_of(var)).node for var, family in self.domains)

    @cached_property
    def symbolic(self) -> bool:
        """Whether a solver can be given the statement."""
        return all(family.shape != "other" for family in self.families) and all(
            map(is_symbolic, (self.body, *self.membership))
        )

    @cached_property
    def operations(self) -> frozenset[str]:
        """The subject's operations that it calls."""
        return frozenset(n.operation.name for n in walk(self.body) if isinstance(n, SubjectCall))

    @cached_property
    def is_conformance(self) -> bool:
        """Whether it calls the subject or published terms: then it is no evidence for a theorem."""
        return bool(self.operations) or any(
            isinstance(node, PythonCall) and isinstance(node.computed, Published)
            for node in walk(self.body)
        )

    @property
    def domains(self) -> list[tuple[Var, Family]]:
        return list(zip(self.variables, self.families, strict=True))

    @property
    def wanted(self) -> str:
        """What to say to someone who gave another number of objects."""
        each = [f"{var.name} from the {family.name}" for var, family in self.domains]
        return f"give {', and '.join(each)}" if each else "it has no variable, so give no object"

    def at(self, *objects: object, subject: object = None) -> Instance:
        """The statement at one object for each variable. `subject` is as for `evaluate`."""
        return Instance(self, self.case_of(objects), subject)

    def case(self, example: object) -> tuple[Any, ...]:
        """A plain object for each variable. The example is the one object, a tuple of them, or a
        dict by the variables' names, such as a witness.
        """
        names = [var.name for var in self.variables]
        if isinstance(example, Mapping) and set(names) <= example.keys():
            objects: object = [example[name] for name in names]
        else:
            objects = [example] if len(names) == 1 else example
        return self.case_of(objects)

    def case_of(self, objects: object) -> tuple[Any, ...]:
        """The objects, one for each variable, as plain values."""
        if not isinstance(objects, tuple | list) or len(objects) != len(self.variables):
            raise SpecError(self.wanted)
        nodes = map(node_of, objects, [family.sort for family in self.families])
        return tuple(evaluate(term_of(node)) for node in nodes)

    @cached_property
    def passage(self) -> Passage:
        return passage(self.domains, [self.body])

    def layout(self) -> Box:
        return self.passage.sentence

    def __repr__(self) -> str:
        return plain(self.layout())


def every(*arguments: Family | Callable[..., BoolLike]) -> Statement:
    """every(family, …, lambda member, …: condition)"""
    *families, body = arguments
    if not callable(body) or not all(isinstance(family, Family) for family in families):
        raise SpecError("write every(family, lambda p: ...), with a family such as permutations")
    domains = tuple(family for family in families if isinstance(family, Family))
    names = parameter_names(body)
    if len(names) != len(domains):
        raise SpecError(f"{len(domains)} families need as many parameters, not {len(names)}")
    variables = tuple(Var(n, family.sort) for n, family in zip(names, domains, strict=True))
    return Statement(variables, domains, node_of(body(*map(term_of, variables)), "condition"))


def as_statement(statement: Statement | Bool) -> Statement:
    """A condition without variables, such as a worked example, is a statement too."""
    if isinstance(statement, Statement):
        return statement
    if not isinstance(statement, Bool):
        raise SpecError("a statement is every(family, lambda p: ...) or a symbolic condition")
    return Statement((), (), statement.node)


def _chained(first: Statement, second: Statement) -> Statement | None:
    ranges = [[(f.name, f.shape) for f in s.families] for s in (first, second)]
    # A "where" stays beside the formula that needs it.
    if ranges[0] != ranges[1] or first.passage.where or second.passage.where:
        return None
    renamed = dict(zip(second.variables, first.variables, strict=True))
    body, *membership = (substitute(node, renamed) for node in (second.body, *second.membership))
    meaning = Meanings().of
    if list(map(meaning, first.membership)) != list(map(meaning, membership)):
        return None
    if first.body.op == body.op in ("==", "iff") and {*map(meaning, first.body.args)} & {
        *map(meaning, body.args)
    }:
        return Statement(first.variables, first.families, (Bool(first.body) & Bool(body)).node)
    return None


def conjoined(statements: Iterable[Statement]) -> list[Statement]:
    """The same assertions, with A = B and then A = C over one range made one; and so with ⟺."""
    merged: list[Statement] = []
    for statement in statements:
        if merged and (both := _chained(merged[-1], statement)):
            merged[-1] = both
        else:
            merged.append(statement)
    return merged
