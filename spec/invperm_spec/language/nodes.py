"""Syntax trees, which every engine and printer walks.

| op                                 | args                          | data          |
|------------------------------------|-------------------------------|---------------|
| var, const                         |                               | name, value   |
| + - * // % ** < <= == !=           | left, right                   |               |
| and, or, not, implies, iff, ite    | operands                      |               |
| at, length                         | sequence(, index)             | Place, None   |
| pair; first, second                | two sequences; a pair         |               |
| forall, exists, count, sum, seq    | var, low, high, body          |               |
| product                            | var, low, high, factor        |               |
| least, greatest                    | var, low, high, condition     |               |
| sum_over                           | var, size, body, membership   | Family        |
| x, y                               |                               |               |
| /                                  | left, right                   | Place         |
| continued                          | var, low, high, a level's `/` |               |
| coefficient                        | k, series(, sum, condition)   |               |
| coefficient_xy                     | k, m, series                  |               |
| infinity                           | cut-off; or none              | None; Place   |
| call                               | arguments                     | Definition    |
| computed                           | arguments                     | Computed      |
| operation                          | arguments                     | Operation     |

`membership` says that the variable is a member of that size, so a solver needs nothing else of the
family, and the evaluator nothing but its listing. Likewise a solver reads a coefficient as its
`sum`, which it equals under the `condition`, and the evaluator reads the series.
"""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

Sort = Literal["integer", "condition", "sequence", "pair"]
# These bind a variable to the integers low..high.
RANGES = frozenset(
    {"forall", "exists", "count", "sum", "seq", "least", "greatest", "product", "continued"}
)
BINDERS = RANGES | {"sum_over"}
_NONE: frozenset["Node"] = frozenset()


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


class Unevaluable(SpecError):
    """The term may well have a value, so no statement takes this for a counterexample."""


class Node:
    """Compared by identity, so two variables of one name are two variables."""

    __slots__ = ("args", "data", "free", "op", "sort")

    def __init__(self, op: str, sort: Sort, args: tuple["Node", ...] = (), data: Any = None):
        self.op = op
        self.sort = sort
        self.args = args
        self.data = data
        free = frozenset([self]) if op == "var" else _NONE
        for arg in args:
            if not arg.free <= free:
                free = free | arg.free if free else arg.free
        self.free: frozenset[Node] = free - {args[0]} if op in BINDERS else free


def variable(name: str, sort: Sort = "integer") -> Node:
    return Node("var", sort, data=name)


def substitute(root: Node, values: Mapping[Node, Node]) -> Node:
    """Replace variables. Binders are renamed on the way, so nothing is captured."""
    return root if root.free.isdisjoint(values) else _replaced(root, values, dict(values))


def _replaced(node: Node, values: Mapping[Node, Node], done: dict[Node, Node]) -> Node:
    """A term that is named twice is replaced once, and stays shared.

    A recursive closure would be a cycle, and so leave all its terms to the garbage collector.
    """
    if node in done:
        return done[node]
    if node.free.isdisjoint(values):
        return node
    args = node.args
    if node.op in BINDERS:
        inside = {**values, args[0]: variable(args[0].data, args[0].sort)}
        args = tuple([substitute(arg, inside) for arg in args])
    else:
        args = tuple([_replaced(arg, values, done) for arg in args])
    done[node] = Node(node.op, node.sort, args, node.data)
    return done[node]


def unfold(call: Node) -> Node:
    """The body of the called definition at the call's arguments."""
    return substitute(call.data.body, dict(zip(call.data.parameters, call.args, strict=True)))


def is_endless(limit: Node) -> bool:
    """Whether it is ∞ with no cut-off given, which only a series can run to."""
    return limit.op == "infinity" and not limit.args


def is_series(root: Node) -> bool:
    """Whether x, y or what only a series has occurs in it, other than under a coefficient."""
    seen: set[Node] = set()
    stack = [root]
    while stack:
        if (node := stack.pop()).op in ("x", "y", "/", "continued") or is_endless(node):
            return True
        if node not in seen and node.op not in ("coefficient", "coefficient_xy"):
            seen.add(node)
            stack += node.args
            if node.op == "call" and hasattr(node.data, "body"):
                stack.append(node.data.body)
    return False


def walk(root: Node) -> Iterator[Node]:
    """Each node under `root` once, those in the definitions it calls included."""
    seen = {root}
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        # A recursive definition has no body yet while that body is being written.
        body = getattr(node.data, "body", None) if node.op == "call" else None
        for child in reversed((*node.args, body) if body else node.args):
            if child not in seen:
                seen.add(child)
                stack.append(child)
