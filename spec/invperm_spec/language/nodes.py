"""Syntax trees, which every engine and printer walks.

Each kind of term is a class with named fields, and `Kind` lists them all. An interpreter takes
`as_kind(node)`, matches on its `op`, and ends with `assert_never`. From the operator, mypy knows
the class and its fields, and it rejects an interpreter that leaves one out.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import (
    TYPE_CHECKING,
    Any,
    Literal,
    NamedTuple,
    Self,
    TypeAlias,
    TypeGuard,
    TypeVar,
    assert_never,
    cast,
)

from invperm_spec.language.operators import (
    OPERATORS,
    ArithmeticOp,
    ComparisonOp,
    JunctionOp,
    Op,
    RangeOp,
    SideOp,
)

if TYPE_CHECKING:
    from invperm_spec.families import Family
    from invperm_spec.language.definitions import Computed, Definition
    from invperm_spec.operations import Operation

Sort = Literal["integer", "condition", "sequence", "pair"]
Entries: TypeAlias = tuple["int | Entries", ...]
_NONE: frozenset[Var] = frozenset()
_RANGE_SORTS: Mapping[RangeOp, Sort] = {
    "forall": "condition",
    "exists": "condition",
    "seq": "sequence",
}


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
    """Compared by identity, so two variables of one name are two variables.

    `args` are all of its subterms, for code that treats every kind alike. No field ever changes.
    """

    __slots__ = ("args", "free", "op", "sort")
    op: Op
    sort: Sort
    args: tuple[Node, ...]
    free: frozenset[Var]

    def _fill(self, op: Op, sort: Sort, args: tuple[Node, ...]) -> None:
        self.op = op
        self.sort = sort
        self.args = args
        free = _NONE
        for arg in args:
            if not arg.free <= free:
                free = free | arg.free if free else arg.free
        self.free = free

    def with_args(self, args: Sequence[Node]) -> Node:
        """The same term, made of other subterms."""
        if self.args:
            raise NotImplementedError(f"{type(self).__name__} must say how it is rebuilt")
        return self


class Var(Node):
    __slots__ = ("name",)
    op: Literal["var"]

    def __init__(self, name: str, sort: Sort = "integer") -> None:
        self.op, self.sort, self.args = "var", sort, ()
        self.free = frozenset((self,))
        self.name = name


class Const(Node):
    __slots__ = ("value",)
    op: Literal["const"]
    value: int | Entries


class IntConst(Const):
    __slots__ = ()
    value: int

    def __init__(self, value: int) -> None:
        self.op, self.sort, self.args = "const", "integer", ()
        self.free, self.value = _NONE, value


class BoolConst(Const):
    __slots__ = ()
    value: bool

    def __init__(self, value: bool) -> None:
        self._fill("const", "condition", ())
        self.value = value


class SeqConst(Const):
    __slots__ = ()
    value: Entries

    def __init__(self, value: Entries) -> None:
        self._fill("const", "sequence", ())
        self.value = value


class Arithmetic(Node):
    """`place` is where it was written, if it may be undefined. `form` is for printing: −a is a
    "negation" 0 − a, and a long sum or product goes on in a "block" that needs no brackets.
    """

    __slots__ = ("form", "left", "place", "right")
    op: ArithmeticOp

    def __init__(
        self,
        op: ArithmeticOp,
        left: Node,
        right: Node,
        place: Place | None = None,
        form: Literal["negation", "block"] | None = None,
    ) -> None:
        self._fill(op, "integer", (left, right))
        self.left, self.right = left, right
        self.place, self.form = place, form

    def with_args(self, args: Sequence[Node]) -> Arithmetic:
        left, right = args
        return Arithmetic(self.op, left, right, self.place, self.form)


class Comparison(Node):
    """a > b is kept as b < a, and is `turned` so that it prints as it was written."""

    __slots__ = ("left", "right", "turned")
    op: ComparisonOp

    def __init__(self, op: ComparisonOp, left: Node, right: Node, turned: bool = False) -> None:
        self._fill(op, "condition", (left, right))
        self.left, self.right, self.turned = left, right, turned

    def with_args(self, args: Sequence[Node]) -> Comparison:
        left, right = args
        return Comparison(self.op, left, right, self.turned)


class Junction(Node):
    """A conjunction or disjunction of its `args`, which are evaluated from the left."""

    __slots__ = ()
    op: JunctionOp

    def __init__(self, op: JunctionOp, args: Sequence[Node]) -> None:
        self._fill(op, "condition", tuple(args))

    def with_args(self, args: Sequence[Node]) -> Junction:
        return Junction(self.op, args)


class Not(Node):
    __slots__ = ("operand",)
    op: Literal["not"]

    def __init__(self, operand: Node) -> None:
        self._fill("not", "condition", (operand,))
        self.operand = operand

    def with_args(self, args: Sequence[Node]) -> Not:
        return Not(*args)


class Implies(Node):
    __slots__ = ("conclusion", "hypothesis")
    op: Literal["implies"]

    def __init__(self, hypothesis: Node, conclusion: Node) -> None:
        self._fill("implies", "condition", (hypothesis, conclusion))
        self.hypothesis, self.conclusion = hypothesis, conclusion

    def with_args(self, args: Sequence[Node]) -> Implies:
        return Implies(*args)


class Iff(Node):
    __slots__ = ("left", "right")
    op: Literal["iff"]

    def __init__(self, left: Node, right: Node) -> None:
        self._fill("iff", "condition", (left, right))
        self.left, self.right = left, right

    def with_args(self, args: Sequence[Node]) -> Iff:
        return Iff(*args)


class Choice(Node):
    """One of two integers. `form` names the function that it prints as, if any."""

    __slots__ = ("form", "otherwise", "test", "then")
    op: Literal["ite"]

    def __init__(
        self,
        test: Node,
        then: Node,
        otherwise: Node,
        form: Literal["abs", "min", "max"] | None = None,
    ) -> None:
        self._fill("ite", "integer", (test, then, otherwise))
        self.test, self.then, self.otherwise = test, then, otherwise
        self.form = form

    def with_args(self, args: Sequence[Node]) -> Choice:
        test, then, otherwise = args
        return Choice(test, then, otherwise, self.form)


class At(Node):
    """An entry of a sequence, counted from 1. It is an integer, or itself a sequence."""

    __slots__ = ("index", "place", "sequence")
    op: Literal["at"]

    def __init__(
        self, sequence: Node, index: Node, place: Place | None = None, sort: Sort = "integer"
    ) -> None:
        self._fill("at", sort, (sequence, index))
        self.sequence, self.index, self.place = sequence, index, place

    def with_args(self, args: Sequence[Node]) -> At:
        sequence, index = args
        return At(sequence, index, self.place, self.sort)


class Length(Node):
    __slots__ = ("sequence",)
    op: Literal["length"]

    def __init__(self, sequence: Node) -> None:
        self._fill("length", "integer", (sequence,))
        self.sequence = sequence

    def with_args(self, args: Sequence[Node]) -> Length:
        return Length(*args)


class PairOf(Node):
    __slots__ = ("first", "second")
    op: Literal["pair"]

    def __init__(self, first: Node, second: Node) -> None:
        self._fill("pair", "pair", (first, second))
        self.first, self.second = first, second

    def with_args(self, args: Sequence[Node]) -> PairOf:
        return PairOf(*args)


class Side(Node):
    """One of the two sequences of a pair."""

    __slots__ = ("pair",)
    op: SideOp

    def __init__(self, op: SideOp, pair: Node) -> None:
        self._fill(op, "sequence", (pair,))
        self.pair = pair

    def with_args(self, args: Sequence[Node]) -> Side:
        return Side(self.op, *args)


class Binder(Node):
    """It binds `var`, which is the first of its `args`."""

    __slots__ = ("body", "var")
    var: Var
    body: Node

    def renamed(self) -> Self:
        """The same term, with a new variable."""
        fresh = {self.var: Var(self.var.name, self.var.sort)}
        return cast(Self, self.with_args([substitute(arg, fresh) for arg in self.args]))


class OverRange(Binder):
    """The variable runs through low..high. A continued fraction's body is one level's quotient."""

    __slots__ = ("high", "low")
    op: RangeOp

    def __init__(self, op: RangeOp, var: Var, low: Node, high: Node, body: Node) -> None:
        self._fill(op, _RANGE_SORTS.get(op, "integer"), (var, low, high, body))
        self.free -= var.free
        self.var, self.body = var, body
        self.low, self.high = low, high

    def with_args(self, args: Sequence[Node]) -> OverRange:
        var, low, high, body = args
        return OverRange(self.op, as_var(var), low, high, body)


class OverFamily(Binder):
    """A sum, or the count of a condition, over a family's members of one size.

    `membership` says that the variable is such a member. So a solver needs nothing else of the
    family, and the evaluator nothing but its listing.
    """

    __slots__ = ("family", "membership", "size")
    op: Literal["sum_over"]

    def __init__(self, family: Family, var: Var, size: Node, body: Node, membership: Node) -> None:
        self._fill("sum_over", "integer", (var, size, body, membership))
        self.free -= var.free
        self.var, self.body = var, body
        self.family, self.size, self.membership = family, size, membership

    def with_args(self, args: Sequence[Node]) -> OverFamily:
        var, size, body, membership = args
        return OverFamily(self.family, as_var(var), size, body, membership)

    def with_body(self, body: Node) -> OverFamily:
        return OverFamily(self.family, self.var, self.size, body, self.membership)


class Indeterminate(Node):
    __slots__ = ()
    op: Literal["x", "y"]

    def __init__(self, op: Literal["x", "y"]) -> None:
        self._fill(op, "integer", ())


class Expansion(NamedTuple):
    """A term without x, which a coefficient equals under the condition."""

    term: Node
    condition: Node


class Coefficient(Node):
    """Of x^k. The evaluator reads the `series`, and a solver the `expansion`, if there is one."""

    __slots__ = ("expansion", "k", "series")
    op: Literal["coefficient"]

    def __init__(self, k: Node, series: Node, expansion: Expansion | None) -> None:
        self._fill("coefficient", "integer", (k, series, *(expansion or ())))
        self.k, self.series, self.expansion = k, series, expansion

    def with_args(self, args: Sequence[Node]) -> Coefficient:
        k, series, *expansion = args
        return Coefficient(k, series, Expansion(*expansion) if expansion else None)


class CoefficientXY(Node):
    """Of x^k y^m."""

    __slots__ = ("k", "m", "series")
    op: Literal["coefficient_xy"]

    def __init__(self, k: Node, m: Node, series: Node) -> None:
        self._fill("coefficient_xy", "integer", (k, m, series))
        self.k, self.m, self.series = k, m, series

    def with_args(self, args: Sequence[Node]) -> CoefficientXY:
        return CoefficientXY(*args)


class Infinite(Node):
    """The upper limit ∞. It is evaluated as `cut`; without one, only a series can run to it."""

    __slots__ = ("cut", "place")
    op: Literal["infinity"]

    def __init__(self, cut: Node | None = None, place: Place | None = None) -> None:
        self._fill("infinity", "integer", (cut,) if cut else ())
        self.cut, self.place = cut, place

    def with_args(self, args: Sequence[Node]) -> Infinite:
        return Infinite(args[0] if args else None, self.place)


class Call(Node):
    """Of a definition in the language."""

    __slots__ = ("definition",)
    op: Literal["call"]

    def __init__(self, definition: Definition[Any], args: Sequence[Node], sort: Sort) -> None:
        self._fill("call", sort, tuple(args))
        self.definition = definition

    def with_args(self, args: Sequence[Node]) -> Call:
        return Call(self.definition, args, self.sort)


class PythonCall(Node):
    """Of a @computed function."""

    __slots__ = ("computed",)
    op: Literal["computed"]

    def __init__(self, computed: Computed[Any], args: Sequence[Node]) -> None:
        self._fill("computed", computed.returns.sort, tuple(args))
        self.computed = computed

    def with_args(self, args: Sequence[Node]) -> PythonCall:
        return PythonCall(self.computed, args)


class SubjectCall(Node):
    """Of an operation of the implementation under test."""

    __slots__ = ("operation",)
    op: Literal["operation"]

    def __init__(self, operation: Operation[Any], args: Sequence[Node]) -> None:
        self._fill("operation", operation.returns.sort, tuple(args))
        self.operation = operation

    def with_args(self, args: Sequence[Node]) -> SubjectCall:
        return SubjectCall(self.operation, args)


Kind: TypeAlias = (
    Var
    | IntConst
    | BoolConst
    | SeqConst
    | Arithmetic
    | Comparison
    | Junction
    | Not
    | Implies
    | Iff
    | Choice
    | At
    | Length
    | PairOf
    | Side
    | OverRange
    | OverFamily
    | Indeterminate
    | Coefficient
    | CoefficientXY
    | Infinite
    | Call
    | PythonCall
    | SubjectCall
)
N = TypeVar("N", bound=Node)


def as_kind(node: Node) -> Kind:
    """For mypy, which cannot know that `Kind` lists every subclass. A test shows that it does."""
    return node  # type: ignore[return-value]


def as_var(node: Node) -> Var:
    if not isinstance(node, Var):
        raise TypeError(f"expected a variable, found {node.op}")
    return node


def label(node: Node) -> Hashable:
    """What its value depends on, besides its operator, its sort and its subterms."""
    node = as_kind(node)
    match node.op:
        case "var":
            return node
        case "const":
            return node.value
        case "call":
            return node.definition
        # A family is told by its membership, which is a subterm.
        case (
            "at" | "length" | "+" | "-" | "<" | "<=" | "==" | "!=" | "and" | "or" | "not" | "ite"
            | "implies" | "iff" | "*" | "//" | "%" | "**" | "pair" | "first" | "second" | "forall"
            | "exists" | "count" | "sum" | "product" | "seq" | "least" | "greatest" | "sum_over"
            | "x" | "y" | "/" | "continued" | "coefficient" | "coefficient_xy" | "infinity"
        ):  # fmt: skip
            return None
        case "computed":
            return node.computed
        case "operation":
            return node.operation
        case _:
            assert_never(node)


def own_fields(node: Node) -> tuple[Hashable, ...]:
    """Its label, and what serves only to print it, to list a family or to place an error."""
    match node:
        case Var():
            return (node.name,)
        case Arithmetic():
            return label(node), node.place, node.form
        case Comparison():
            return label(node), node.turned
        case Choice():
            return label(node), node.form
        case At() | Infinite():
            return label(node), node.place
        case OverFamily():
            return label(node), node.family
    return (label(node),)


def substitute(root: Node, values: Mapping[N, Node]) -> Node:
    """Replace variables. Binders are renamed on the way, so nothing is captured."""
    if root.free.isdisjoint(values):
        return root
    replacements: dict[Node, Node] = dict(values.items())
    return _replaced(root, replacements, replacements.copy())


def _replaced(node: Node, values: Mapping[Node, Node], done: dict[Node, Node]) -> Node:
    """A term that is named twice is replaced once, and stays shared.

    A recursive closure would be a cycle, and so leave all its terms to the garbage collector.
    """
    if node in done:
        return done[node]
    if node.free.isdisjoint(values):
        return node
    if isinstance(node, Binder):
        inside = {**values, node.var: Var(node.var.name, node.var.sort)}
        args = [_replaced(arg, inside, inside.copy()) for arg in node.args]
    else:
        args = []
        for arg in node.args:  # A comprehension would cost a call for each node.
            args.append(_replaced(arg, values, done))
    made = done[node] = node.with_args(args)
    return made


def unfold(call: Node) -> Node:
    """The body of the called definition at the call's arguments."""
    assert isinstance(call, Call)
    definition = call.definition
    return substitute(definition.body, dict(zip(definition.parameters, call.args, strict=True)))


def conjuncts(condition: Node) -> list[Node]:
    if condition.op != "and":
        return [condition]
    return [conjunct for arg in condition.args for conjunct in conjuncts(arg)]


def is_call_of(node: Node, definition: Definition[Any]) -> TypeGuard[Call]:
    return isinstance(node, Call) and node.definition is definition


def is_forall(formula: Node) -> TypeGuard[OverRange]:
    return formula.op == "forall"


def is_true(condition: Node) -> bool:
    """Whether it is the constant `true`."""
    return isinstance(condition, BoolConst) and condition.value


def constant(node: Node) -> int | None:
    """The value of an integer that is written out."""
    return node.value if isinstance(node, IntConst) else None


def is_endless(limit: Node) -> bool:
    """Whether it is ∞ with no cut-off given, which only a series can run to."""
    return isinstance(limit, Infinite) and limit.cut is None


def is_series(root: Node) -> bool:
    """Whether x, y or what only a series has occurs in it, other than under a coefficient."""
    seen: set[Node] = set()
    stack = [root]
    while stack:
        op = (node := stack.pop()).op
        if OPERATORS[op].makes_series or (op == "infinity" and is_endless(node)):
            return True
        if node not in seen and op not in ("coefficient", "coefficient_xy"):
            seen.add(node)
            stack += node.args
            if isinstance(node, Call) and hasattr(node.definition, "body"):
                stack.append(node.definition.body)
    return False


def walk(root: Node) -> Iterator[Node]:
    """Each node under `root` once, those in the definitions it calls included."""
    seen = {root}
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        children = node.args
        # A recursive definition has no body yet while that body is being written.
        if isinstance(node, Call) and hasattr(node.definition, "body"):
            children = (*children, node.definition.body)
        for child in reversed(children):
            if child not in seen:
                seen.add(child)
                stack.append(child)
