"""A formula with its sequences at fixed lengths, and its ranges written out term by term.

Entries stay integers of any size. z3 then knows a weight or a pattern exactly.
"""

import operator
from collections.abc import Mapping, Sequence

from invperm_proofs.kernel.shapes import simplified
from invperm_spec.language import Bool, Int, Seq, all_of, any_of, forall, larger
from invperm_spec.language.nodes import Node, substitute, unfold
from invperm_spec.language.terms import node_of

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


class TooLong(Exception):
    """The formula would have more terms than are allowed."""


def _opened(node: Node) -> Node:
    """Without the definitions at its top, or at the top of the sequence that it reads."""
    node = simplified(node)
    if node.op == "call" and not node.data.recursive:
        return _opened(unfold(node))
    if node.op in ("at", "length") and (whole := _opened(node.args[0])) is not node.args[0]:
        return _opened(Node(node.op, node.sort, (whole, *node.args[1:]), node.data))
    return node


def _added(terms: Sequence[Node]) -> Node:
    """By halves, so that a long sum is not a deep one."""
    if len(terms) <= 1:
        return terms[0] if terms else node_of(0)
    half = len(terms) // 2
    return Node("+", "integer", (_added(terms[:half]), _added(terms[half:])))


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
        if op == "length" and args[0] in self._lengths:
            return node_of(self._lengths[args[0]])
        if op == "length" and args[0].op == "const":
            return node_of(len(args[0].data))
        if op == "length" and args[0].op == "seq":
            length = self.spelled(args[0].args[2], indices)
            return node_of(max(length.data, 0) if length.op == "const" else larger(Int(length), 0))
        if op in ("==", "!=") and args[0].sort == args[1].sort == "sequence":
            s, t = map(Seq, args)
            same = (s.length == t.length) & forall(1, s.length, lambda i: s[i] == t[i])
            return self.spelled((same if op == "==" else ~same).node, indices)
        if op in ("forall", "exists", "sum"):
            return self._range(node, indices)
        if op == "sum_over":
            return substitute(node, indices)
        args = tuple(self.spelled(arg, indices) for arg in args)
        if op in _ARITHMETIC and all(arg.op == "const" for arg in args):
            return node_of(_ARITHMETIC[op](*(arg.data for arg in args)))
        return Node(op, node.sort, args, node.data)

    def _range(self, node: Node, indices: Mapping[Node, Node]) -> Node:
        var, *ends, body = node.args
        low, high = (self.spelled(end, indices) for end in ends)
        if not low.op == high.op == "const":
            return Node(node.op, node.sort, (var, low, high, self.spelled(body, indices)))
        terms = [
            self.spelled(body, {**indices, var: node_of(i)}) for i in range(low.data, high.data + 1)
        ]
        if node.op == "sum":
            return _added(terms)
        return (all_of if node.op == "forall" else any_of)(*map(Bool, terms)).node
