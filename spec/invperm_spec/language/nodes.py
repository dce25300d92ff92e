"""Syntax trees, which every engine and printer walks.

| op                                 | args                 | data          |
|------------------------------------|----------------------|---------------|
| var, const                         |                      | name, value   |
| + - * // % ** < <= == !=           | left, right          |               |
| and, or, not, implies, iff, ite    | operands             |               |
| at, length                         | sequence(, index)    | Place, None   |
| forall, exists, count, sum, seq    | var, low, high, body |               |
| sum_over                           | var, objects, body   |               |
| call                               | arguments            | Definition    |
| computed                           | arguments            | Computed      |
| operation                          | arguments            | Operation     |
"""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

Sort = Literal["integer", "condition", "sequence"]
BINDERS = frozenset({"forall", "exists", "count", "sum", "seq", "sum_over"})
# Only the evaluator knows what these mean.
OPAQUE = frozenset({"computed", "operation", "sum_over", "**"})


class Place(NamedTuple):
    file: str
    line: int


class SpecError(Exception):
    """A statement is ill-formed or undefined: a mistake in the claim, and no verdict on it."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return f"{self.place.file}:{self.place.line}: {self.cause}" if self.place else self.cause


class Node:
    """Compared by identity, so two variables of one name are two variables."""

    __slots__ = ("args", "data", "free", "op", "sort")

    def __init__(self, op: str, sort: Sort, args: tuple["Node", ...] = (), data: Any = None):
        self.op = op
        self.sort = sort
        self.args = args
        self.data = data
        free: frozenset[Node] = frozenset([self] if op == "var" else []).union(
            *(arg.free for arg in args)
        )
        self.free: frozenset[Node] = free - {args[0]} if op in BINDERS else free


def variable(name: str, sort: Sort = "integer") -> Node:
    return Node("var", sort, data=name)


def substitute(node: Node, values: Mapping[Node, Node]) -> Node:
    """Replace variables. Binders are renamed on the way, so nothing is captured."""
    if node.free.isdisjoint(values):
        return node
    if node.op == "var":
        return values[node]
    if node.op in BINDERS:
        bound = node.args[0]
        values = {**values, bound: variable(bound.data, bound.sort)}
    return Node(node.op, node.sort, tuple(substitute(arg, values) for arg in node.args), node.data)


def unfold(call: Node) -> Node:
    """The body of the called definition at the call's arguments."""
    return substitute(call.data.body, dict(zip(call.data.parameters, call.args, strict=True)))


def walk(root: Node) -> Iterator[Node]:
    """Each node under `root` once, those in the definitions it calls included."""
    seen = {root}
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        for child in reversed((*node.args, node.data.body) if node.op == "call" else node.args):
            if child not in seen:
                seen.add(child)
                stack.append(child)


def is_symbolic(root: Node) -> bool:
    """Whether a solver can be told all that `root` means."""
    return not any(
        node.op in OPAQUE
        or (node.op == "at" and node.sort == "sequence")
        or (
            node.op == "const"
            and node.sort == "sequence"
            and not all(isinstance(entry, int) for entry in node.data)
        )
        for node in walk(root)
    )
