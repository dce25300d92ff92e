"""Connectives and bounded quantifiers. Ranges include both ends."""

import inspect
from collections.abc import Callable
from itertools import pairwise
from typing import TypeAlias

from invperm_spec.language.nodes import (
    Choice,
    Iff,
    Implies,
    Infinite,
    Node,
    OverRange,
    Sort,
    SpecError,
    Var,
)
from invperm_spec.language.operators import RangeOp
from invperm_spec.language.terms import (
    Bool,
    BoolLike,
    Infinity,
    Int,
    IntLike,
    Seq,
    caller,
    connect,
    node_of,
)

Limit: TypeAlias = IntLike | Infinity


def all_of(*conditions: BoolLike) -> Bool:
    return connect("and", *conditions)


def any_of(*conditions: BoolLike) -> Bool:
    return connect("or", *conditions)


def implies(hypothesis: BoolLike, conclusion: BoolLike) -> Bool:
    return Bool(Implies(node_of(hypothesis, "condition"), node_of(conclusion, "condition")))


def iff(left: BoolLike, right: BoolLike) -> Bool:
    return Bool(Iff(node_of(left, "condition"), node_of(right, "condition")))


def increasing(*values: IntLike) -> Bool:
    """a < b < c < …"""
    return all_of(*(Int(node_of(a, "integer")) < b for a, b in pairwise(values)))


def cases(*branches: tuple[BoolLike, IntLike], otherwise: IntLike) -> Int:
    """The value of the first (condition, value) pair whose condition holds."""
    node = node_of(otherwise, "integer")
    for condition, value in reversed(branches):
        node = Choice(node_of(condition, "condition"), node_of(value, "integer"), node)
    return Int(node)


def smaller(a: IntLike, b: IntLike) -> Int:
    args = (node_of(a, "integer"), node_of(b, "integer"))
    return Int(Choice((Int(args[0]) <= b).node, *args, "min"))


def larger(a: IntLike, b: IntLike) -> Int:
    args = (node_of(a, "integer"), node_of(b, "integer"))
    return Int(Choice((Int(args[0]) >= b).node, *args, "max"))


def parameter_names(function: Callable[..., object]) -> list[str]:
    """Variables take the names of the function's parameters; those with defaults are captures."""
    if not callable(function):
        raise SpecError("expected a function of the bound variables, such as `lambda i: ...`")
    if hasattr(function, "parameter_names"):
        return list(function.parameter_names)
    parameters = inspect.signature(function).parameters.values()
    return [p.name for p in parameters if p.default is p.empty]


def _bind(
    op: RangeOp,
    body_sort: Sort,
    low: IntLike,
    high: IntLike,
    body: Callable[..., object],
    *,
    ordered: bool = False,
) -> Node:
    bound = [Var(name) for name in parameter_names(body)]
    if not bound or (len(bound) > 1 and op in ("seq", "least", "greatest")):
        raise SpecError("the function needs one parameter for each bound variable")
    node = node_of(body(*map(Int, bound)), body_sort)
    for depth in reversed(range(len(bound))):
        start = Int(bound[depth - 1]) + 1 if ordered and depth else low
        node = OverRange(
            op, bound[depth], node_of(start, "integer"), node_of(high, "integer"), node
        )
        op = "sum" if op == "count" else op
    return node


def forall(low: IntLike, high: IntLike, body: Callable[..., BoolLike]) -> Bool:
    """The condition holds for all values of its parameters in low..high."""
    return Bool(_bind("forall", "condition", low, high, body))


def exists(low: IntLike, high: IntLike, body: Callable[..., BoolLike]) -> Bool:
    return Bool(_bind("exists", "condition", low, high, body))


def forall_ordered(low: IntLike, high: IntLike, body: Callable[..., BoolLike]) -> Bool:
    """The condition holds for all low ≤ i < j < … ≤ high."""
    return Bool(_bind("forall", "condition", low, high, body, ordered=True))


def exists_ordered(low: IntLike, high: IntLike, body: Callable[..., BoolLike]) -> Bool:
    return Bool(_bind("exists", "condition", low, high, body, ordered=True))


def count(low: IntLike, high: IntLike, body: Callable[..., BoolLike]) -> Int:
    """How many values of its parameters in low..high meet the condition."""
    return Int(_bind("count", "condition", low, high, body))


def fold(op: RangeOp, low: IntLike, high: Limit, body: Callable[..., IntLike]) -> Int:
    last = Int(Infinite(place=caller())) if isinstance(high, Infinity) else high
    return Int(_bind(op, "integer", low, last, body))


def total(low: IntLike, high: Limit, body: Callable[..., IntLike]) -> Int:
    return fold("sum", low, high, body)


def product(low: IntLike, high: Limit, body: Callable[..., IntLike]) -> Int:
    """The product over all values of its parameters in low..high; 1 if there are none."""
    return fold("product", low, high, body)


def sequence(length: IntLike, entry: Callable[[Int], IntLike]) -> Seq:
    """The sequence entry(1), …, entry(length); empty if the length is below 1."""
    return Seq(_bind("seq", "integer", 1, length, entry))


def least(low: IntLike, high: IntLike, condition: Callable[[Int], BoolLike]) -> Int:
    """The least of low..high that meets the condition; if none does, the first past the range."""
    return Int(_bind("least", "condition", low, high, condition))


def greatest(low: IntLike, high: IntLike, condition: Callable[[Int], BoolLike]) -> Int:
    """The greatest of low..high that meets the condition; if none does, the first below them."""
    return Int(_bind("greatest", "condition", low, high, condition))
