"""The operators of the language: how many operands each takes, where it is defined, and its sign.

`nodes.py` has a class for each kind of term, and each class has one or more of these operators.
"""

from collections.abc import Mapping
from typing import Literal, NamedTuple

ArithmeticOp = Literal["+", "-", "*", "//", "%", "**", "/"]
ComparisonOp = Literal["<", "<=", "==", "!="]
JunctionOp = Literal["and", "or"]
SideOp = Literal["first", "second"]
RangeOp = Literal[
    "forall", "exists", "count", "sum", "product", "seq", "least", "greatest", "continued"
]
Op = Literal[
    ArithmeticOp,
    ComparisonOp,
    JunctionOp,
    SideOp,
    RangeOp,
    "var",
    "const",
    "not",
    "implies",
    "iff",
    "ite",
    "at",
    "length",
    "pair",
    "sum_over",
    "x",
    "y",
    "coefficient",
    "coefficient_xy",
    "infinity",
    "call",
    "computed",
    "operation",
]
# What a term needs in order to have a value, once its operands have theirs. Where "the evaluator"
# alone can tell, a solver is told nothing of the value.
Need = Literal["nothing", "index", "divisor", "exponent", "expansion", "body", "the evaluator"]


class Operator(NamedTuple):
    """`arity` has the possible numbers of operands, and is None if any number will do.

    A bound variable counts as an operand. `sign` is empty where the notation is no single sign.
    """

    arity: tuple[int, ...] | None
    needs: Need
    sign: str = ""
    makes_series: bool = False


OPERATORS: Mapping[Op, Operator] = {
    "var": Operator((0,), "nothing"),
    "const": Operator((0,), "nothing"),
    "+": Operator((2,), "nothing", "+"),
    "-": Operator((2,), "nothing", "−"),
    "*": Operator((2,), "nothing", "·"),
    "//": Operator((2,), "divisor", "/"),
    "%": Operator((2,), "divisor", "mod"),
    "**": Operator((2,), "exponent"),
    "/": Operator((2,), "the evaluator", makes_series=True),
    "<": Operator((2,), "nothing", "<"),
    "<=": Operator((2,), "nothing", "≤"),
    "==": Operator((2,), "nothing", "="),
    "!=": Operator((2,), "nothing", "≠"),
    "and": Operator(None, "nothing", "∧"),
    "or": Operator(None, "nothing", "∨"),
    "not": Operator((1,), "nothing", "¬"),
    "implies": Operator((2,), "nothing", "⟹"),
    "iff": Operator((2,), "nothing", "⟺"),
    "ite": Operator((3,), "nothing"),
    "at": Operator((2,), "index"),
    "length": Operator((1,), "nothing"),
    "pair": Operator((2,), "nothing"),
    "first": Operator((1,), "nothing", "1"),
    "second": Operator((1,), "nothing", "2"),
    "forall": Operator((4,), "nothing", "∀"),
    "exists": Operator((4,), "nothing", "∃"),
    "count": Operator((4,), "nothing", "#"),
    "sum": Operator((4,), "nothing", "Σ"),
    "product": Operator((4,), "nothing", "Π"),
    "seq": Operator((4,), "nothing"),
    "least": Operator((4,), "nothing", "min"),
    "greatest": Operator((4,), "nothing", "max"),
    "continued": Operator((4,), "the evaluator", "K", makes_series=True),
    "sum_over": Operator((4,), "nothing"),
    "x": Operator((0,), "nothing", "x", makes_series=True),
    "y": Operator((0,), "nothing", "y", makes_series=True),
    "coefficient": Operator((2, 4), "expansion"),
    "coefficient_xy": Operator((3,), "the evaluator"),
    "infinity": Operator((0, 1), "nothing", "∞"),
    "call": Operator(None, "body"),
    "computed": Operator(None, "the evaluator"),
    "operation": Operator(None, "the evaluator"),
}
# The least divisor, and the least exponent, that give a value.
LEAST: Mapping[Need, int] = {"divisor": 1, "exponent": 0}


def partial_value(op: Literal["//", "%", "**"], left: int, right: int) -> int | None:
    """The value on plain integers, or None where there is none."""
    if right < LEAST[OPERATORS[op].needs]:
        return None
    if op == "**":
        return int(left**right)
    return left // right if op == "//" else left % right
