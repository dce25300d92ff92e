"""A formula with its sequences at fixed lengths, and its ranges written out term by term.

Entries stay integers of any size. z3 then knows a weight or a pattern exactly.
"""

import operator
from collections.abc import Mapping, Sequence

from invperm_proofs.kernel.shapes import simplified
from invperm_spec.language import Bool, Int, Seq, all_of, any_of, forall, larger
from invperm_spec.language.nodes import (
    Arithmetic,
    At,
    Call,
    IntConst,
    Length,
    Node,
    OverFamily,
    OverRange,
    SeqConst,
    constant,
    substitute,
    unfold,
)
from invperm_spec.language.terms import node_of

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


class TooLong(Exception):
    """The formula would have more terms than are allowed."""


def _opened(node: Node) -> Node:
    """Without the definitions at its top, or at the top of the sequence that it reads."""
    node = simplified(node)
    if isinstance(node, Call) and not node.definition.recursive:
        return _opened(unfold(node))
    if isinstance(node, At | Length) and (whole := _opened(node.sequence)) is not node.sequence:
        return _opened(node.with_args((whole, *node.args[1:])))
    return node


def _added(terms: Sequence[Node]) -> Node:
    """By halves, so that a long sum is not a deep one."""
    if len(terms) <= 1:
        return terms[0] if terms else node_of(0)
    half = len(terms) // 2
    return Arithmetic("+", _added(terms[:half]), _added(terms[half:]))


class Speller:
    """`room` is how many more terms it may write."""

    def __init__(self, lengths: Mapping[Node, int], room: int) -> None:
        self._lengths = lengths
        self.room = room

    def spelled(self, node: Node, indices: Mapping[Node, Node]) -> Node:
        self.room -= 1
        if self.room < 0:
            raise TooLong
        node = _opened(node)
        op, args = node.op, node.args
        if not args:
            return indices.get(node, node)
        if isinstance(node, Length) and (length := self._length(node.sequence, indices)):
            return length
        if op in ("==", "!=") and args[0].sort == args[1].sort == "sequence":
            s, t = map(Seq, args)
            same = (s.length == t.length) & forall(1, s.length, lambda i: s[i] == t[i])
            return self.spelled((same if op == "==" else ~same).node, indices)
        if isinstance(node, OverRange) and op in ("forall", "exists", "sum"):
            return self._range(node, indices)
        if isinstance(node, OverFamily):
            return substitute(node, indices)
        args = tuple(self.spelled(arg, indices) for arg in args)
        if op in _ARITHMETIC and None not in (values := [constant(arg) for arg in args]):
            return node_of(_ARITHMETIC[op](*values))
        return node.with_args(args)

    def _length(self, sequence: Node, indices: Mapping[Node, Node]) -> Node | None:
        if sequence in self._lengths:
            return IntConst(self._lengths[sequence])
        if isinstance(sequence, SeqConst):
            return IntConst(len(sequence.value))
        if not (isinstance(sequence, OverRange) and sequence.op == "seq"):
            return None
        last = self.spelled(sequence.high, indices)
        return node_of(max(last.value, 0) if isinstance(last, IntConst) else larger(Int(last), 0))

    def _range(self, node: OverRange, indices: Mapping[Node, Node]) -> Node:
        low, high = self.spelled(node.low, indices), self.spelled(node.high, indices)
        if not (isinstance(low, IntConst) and isinstance(high, IntConst)):
            return OverRange(node.op, node.var, low, high, self.spelled(node.body, indices))
        terms = [
            self.spelled(node.body, {**indices, node.var: IntConst(i)})
            for i in range(low.value, high.value + 1)
        ]
        if node.op == "sum":
            return _added(terms)
        return (all_of if node.op == "forall" else any_of)(*map(Bool, terms)).node
