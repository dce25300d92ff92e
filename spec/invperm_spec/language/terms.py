"""Typed terms: Python operators on these build syntax trees."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, ClassVar, NoReturn, TypeAlias

from invperm_spec.language.nodes import (
    Arithmetic,
    At,
    BoolConst,
    Choice,
    Comparison,
    Iff,
    IntConst,
    Junction,
    Length,
    Node,
    Not,
    PairOf,
    Place,
    SeqConst,
    Side,
    Sort,
    SpecError,
    is_series,
)
from invperm_spec.language.operators import ArithmeticOp, ComparisonOp, JunctionOp

_ARTICLE = {
    "integer": "an integer",
    "condition": "a condition",
    "sequence": "a sequence",
    "pair": "a pair of sequences",
}
_AS_NUMBER = (
    "a condition is no number; write cases((condition, 1), otherwise=0), "
    "or count(low, high, lambda i: condition)"
)
_AS_TRUTH = (
    "Python's `and`, `or`, `not`, `if`, `min`, `max` and `a < b < c` cannot take a "
    "symbolic term; write &, |, ~, cases(...), smaller, larger or increasing(a, b, c)"
)
_AS_PLAIN = (
    "Python needs a plain number here, not a symbolic integer; "
    "for a range write forall, exists, count or total, "
    "and call Python's own functions inside a @computed function"
)
_AS_ENTRIES = "Python cannot loop over a symbolic sequence; write forall, exists, count or total"
# What to write for a term of the wrong sort, by the sorts expected and found.
_MENDS = {
    ("integer", "condition"): _AS_NUMBER,
    ("condition", "integer"): "compare it with something, as in `n != 0`",
}
# A sum or product of more terms than this goes on in blocks, which keeps its tree shallow.
_LONGEST_RUN = 48
_LANGUAGE = str(Path(__file__).parent)


def caller(depth: int = 1) -> Place:
    """The line `depth` calls above the calling function, or the next outside the language."""
    frame = sys._getframe(depth + 1)
    while frame.f_back and frame.f_code.co_filename.startswith(_LANGUAGE):
        frame = frame.f_back
    return Place(frame.f_code.co_filename, frame.f_lineno)


class Term:
    sort: ClassVar[Sort]
    __slots__ = ("node",)

    def __init__(self, node: Node) -> None:
        self.node = node

    def __repr__(self) -> str:
        from invperm_spec.language.layout import show  # Which imports this module.

        return show(self.node)

    def _value(self, refusal: str) -> Any:
        """The plain value, for Python's own operations. A term with a variable has none."""
        from invperm_spec.language.values import evaluate  # Which imports this module.

        if self.node.free:
            raise SpecError(refusal)
        return evaluate(self)

    def __bool__(self) -> bool:
        return bool(self._value(_AS_TRUTH))

    def __eq__(self, other: object) -> Bool:  # type: ignore[override]
        if self.sort == "condition":
            return Bool(Iff(*self._sides(other)))
        return Bool(Comparison("==", *self._sides(other)))

    def __ne__(self, other: object) -> Bool:  # type: ignore[override]
        if self.sort == "condition":
            return ~(self == other)
        return Bool(Comparison("!=", *self._sides(other)))

    def _sides(self, other: object) -> tuple[Node, Node]:
        # What Python or the subject returns is a sequence, and may turn out to be a pair.
        if isinstance(other, Term) and {self.sort, other.sort} == {"sequence", "pair"}:
            return self.node, other.node
        return self.node, node_of(other, self.sort)


class Bool(Term):
    """A condition. `&` and `|` evaluate from the left and stop early, as `and` and `or` do."""

    sort = "condition"
    __slots__ = ()

    def __and__(self, other: BoolLike) -> Bool:
        return connect("and", self, other)

    def __rand__(self, other: bool) -> Bool:
        return connect("and", other, self)

    def __or__(self, other: BoolLike) -> Bool:
        return connect("or", self, other)

    def __ror__(self, other: bool) -> Bool:
        return connect("or", other, self)

    def __invert__(self) -> Bool:
        return Bool(Not(self.node))

    def __xor__(self, other: object) -> NoReturn:
        raise SpecError("`^` is not in the language; write `**` for a power, `!=` for exclusive or")

    __rxor__ = __xor__

    def __add__(self, other: object = None) -> NoReturn:
        raise SpecError(_AS_NUMBER)

    __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __pow__ = __rpow__ = __add__
    __floordiv__ = __mod__ = __neg__ = __lt__ = __le__ = __gt__ = __ge__ = __add__

    def __int__(self) -> int:
        return int(self._value(_AS_NUMBER))


def _chain_length(node: Node, ops: tuple[ArithmeticOp, ...]) -> int:
    """How many operators the node's chain has, as in a + b - c."""
    length = 0
    while isinstance(node, Arithmetic) and node.op in ops and length < _LONGEST_RUN:
        node, length = node.left, length + 1
    return length


def _chained(op: ArithmeticOp, left: Node, right: Node) -> Node:
    """`left op right`, where the last terms of a long chain are one block."""
    ops: tuple[ArithmeticOp, ...] = ("*",) if op == "*" else ("+", "-")
    if not (isinstance(left, Arithmetic) and left.op in ops):
        return Arithmetic(op, left, right)
    if left.form == "block" and _chain_length(left.right, ops) < _LONGEST_RUN:
        # a − b − c is a − (b + c).
        inner = op if op == "*" else "+" if op == left.op else "-"
        return left.with_args((left.left, Arithmetic(inner, left.right, right)))
    full = left.form == "block" or _chain_length(left, ops) == _LONGEST_RUN
    return Arithmetic(op, left, right, form="block" if full else None)


def _arithmetic(op: ArithmeticOp, *, swap: bool = False) -> Callable[[Int, IntLike], Int]:
    def apply(self: Int, other: IntLike) -> Int:
        left, right = self.node, node_of(other, "integer")
        if swap:
            left, right = right, left
        if op in ("+", "-", "*"):
            return Int(_chained(op, left, right))
        if op == "/" and not (is_series(left) or is_series(right)):
            raise SpecError("`/` leaves the integers; write `//`")
        return Int(Arithmetic(op, left, right, caller()))

    return apply


def _order(op: ComparisonOp, *, swap: bool = False) -> Callable[[Int, IntLike], Bool]:
    def apply(self: Int, other: IntLike) -> Bool:
        if swap:
            return Bool(Comparison(op, node_of(other, "integer"), self.node, turned=True))
        return Bool(Comparison(op, self.node, node_of(other, "integer")))

    return apply


class Int(Term):
    """An integer, or a series. `//` and `%` need a positive divisor, and `/` a series."""

    sort = "integer"
    __slots__ = ()

    __add__, __radd__ = _arithmetic("+"), _arithmetic("+", swap=True)
    __sub__, __rsub__ = _arithmetic("-"), _arithmetic("-", swap=True)
    __mul__, __rmul__ = _arithmetic("*"), _arithmetic("*", swap=True)
    __floordiv__, __rfloordiv__ = _arithmetic("//"), _arithmetic("//", swap=True)
    __truediv__, __rtruediv__ = _arithmetic("/"), _arithmetic("/", swap=True)
    __mod__, __rmod__ = _arithmetic("%"), _arithmetic("%", swap=True)
    __pow__, __rpow__ = _arithmetic("**"), _arithmetic("**", swap=True)
    __lt__, __gt__ = _order("<"), _order("<", swap=True)
    __le__, __ge__ = _order("<="), _order("<=", swap=True)

    def __neg__(self) -> Int:
        return Int(Arithmetic("-", IntConst(0), self.node, form="negation"))

    def __abs__(self) -> Int:
        return Int(Choice((self < 0).node, (-self).node, self.node, "abs"))

    def __int__(self) -> int:
        return int(self._value(_AS_PLAIN))

    def __index__(self) -> NoReturn:
        # Even without a variable: a tuple would count from 0 where the language counts from 1.
        if self.node.free:
            raise SpecError(_AS_PLAIN)
        raise SpecError("Python needs a plain number here, not a term; write int(...) around it")

    def __and__(self, other: object) -> NoReturn:
        raise SpecError("`&` and `|` bind tighter than comparisons; write (a < b) & (c < d)")

    __rand__ = __or__ = __ror__ = __and__

    def __xor__(self, other: object) -> NoReturn:
        raise SpecError("`^` is Python's exclusive or; write `**` for a power")

    __rxor__ = __xor__

    def __invert__(self) -> NoReturn:
        raise SpecError("`~` binds tighter than comparisons; write ~(a < b)")


class Infinity:
    """An upper limit, and no term."""

    def __repr__(self) -> str:
        return "∞"

    def refuse(self, other: object = None) -> NoReturn:
        raise SpecError("infinity is only the upper limit of total, product or continued_fraction")

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __neg__ = refuse


class Seq(Term):
    """A finite sequence of integers, indexed from 1."""

    sort = "sequence"
    __slots__ = ()

    @property
    def length(self) -> Int:
        return Int(Length(self.node))

    def __getitem__(self, index: IntLike) -> Int:
        return Int(At(self.node, node_of(index, "integer"), caller()))

    def item(self, index: IntLike) -> Seq:
        """An entry that is itself a sequence, such as one side of a polyomino."""
        return Seq(At(self.node, node_of(index, "integer"), caller(), "sequence"))

    def __len__(self) -> int:
        return len(self._value("len() cannot take a symbolic sequence; write p.length"))

    def __iter__(self) -> Iterator[Any]:
        return iter(tuple(self._value(_AS_ENTRIES)))

    def __reversed__(self) -> Iterator[Any]:
        return iter(tuple(self)[::-1])


class Pair(Term):
    """Two sequences, such as the two sides of a polyomino."""

    sort = "pair"
    __slots__ = ()

    def item(self, index: int) -> Seq:
        if type(index) is not int or index not in (1, 2):
            raise SpecError("a pair has the items 1 and 2")
        return Seq(Side("first" if index == 1 else "second", self.node))

    def __iter__(self) -> Iterator[Seq]:
        return map(self.item, (1, 2))

    def __getitem__(self, index: object) -> NoReturn:
        raise SpecError("the items of a pair are sequences; write .item(1) and .item(2)")


def pair(first: SeqLike, second: SeqLike) -> Pair:
    return Pair(PairOf(node_of(first, "sequence"), node_of(second, "sequence")))


IntLike: TypeAlias = Int | int
BoolLike: TypeAlias = Bool | bool
SeqLike: TypeAlias = Seq | tuple[Any, ...]
TERMS: dict[Sort, type[Term]] = {"integer": Int, "condition": Bool, "sequence": Seq, "pair": Pair}


def _frozen(value: object) -> Any:
    if isinstance(value, tuple | list):
        items = tuple(map(_frozen, value))
        if len(set(map(type, items))) > 1:
            raise SpecError("a sequence holds integers or sequences, not both")
        return items
    if type(value) is not int:
        raise SpecError("a written-out sequence holds plain integers; else write sequence(n, ...)")
    return value


def node_of(value: object, sort: Sort | None = None) -> Node:
    """The tree of a term or plain value, which must be of the given sort."""
    if sort == "pair" and isinstance(value, Seq):
        node = pair(value.item(1), value.item(2)).node
    elif sort == "pair" and isinstance(value, tuple | list) and len(value) == 2:
        node = pair(*value).node
    elif isinstance(value, Term):
        node = value.node
    elif isinstance(value, int):
        node = BoolConst(value) if isinstance(value, bool) else IntConst(value)
    elif isinstance(value, tuple | list):
        node = SeqConst(_frozen(value))
    elif isinstance(value, Infinity):
        value.refuse()
    else:
        found = "None (is a `return` missing?)" if value is None else type(value).__name__
        if isinstance(value, slice):
            found += "; write sliced(p, a, b) for the entries at positions a..b"
        elif hasattr(value, "listing"):
            found = f"the family of {value}; write family.count(n) for its number of members"
        raise SpecError(f"expected {_ARTICLE[sort] if sort else 'a term'}, found {found}")
    if sort and node.sort != sort:
        cause = f"expected {_ARTICLE[sort]}, found {_ARTICLE[node.sort]}"
        raise SpecError(": ".join(filter(None, [cause, _MENDS.get((sort, node.sort))])))
    return node


def term_of(node: Node) -> Any:
    return TERMS[node.sort](node)


def connect(op: JunctionOp, *operands: BoolLike) -> Bool:
    """A flat conjunction or disjunction."""
    if any(isinstance(operand, Int) for operand in operands):
        raise SpecError("`&` and `|` bind tighter than comparisons; write (a < b) & (c < d)")
    if any(isinstance(operand, list | tuple | Iterator) for operand in operands):
        raise SpecError("give the conditions one by one, as in all_of(*conditions)")
    nodes = [node_of(operand, "condition") for operand in operands]
    flat = [arg for node in nodes for arg in (node.args if node.op == op else (node,))]
    if not flat:
        return Bool(node_of(op == "and"))
    return Bool(flat[0] if len(flat) == 1 else Junction(op, flat))
