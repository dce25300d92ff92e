"""Terms that differ only in their integer arguments share a shape, and so a function symbol."""

from typing import NamedTuple

from invperm_spec.language import Bool, cases
from invperm_spec.language.nodes import BINDERS, Node, substitute, unfold, variable

_NONLINEAR = ("*", "//", "%")


class TermShape(NamedTuple):
    """The term is `template` with `arguments` for `holes`. Equal keys mean equal templates."""

    key: object
    template: Node
    holes: tuple[Node, ...]
    arguments: tuple[Node, ...]


def simplified(node: Node) -> Node:
    """Write a count as a sum, a coefficient as its sum, and an item of a written-out sequence or
    pair as its formula.
    """
    op, args = node.op, node.args
    if op == "count":
        summand = cases((Bool(args[3]), 1), otherwise=0).node
        return Node("sum", "integer", (*args[:3], summand))
    if op == "coefficient" and len(args) > 2:
        return simplified(args[2])
    if op == "call" and node.sort == "pair":
        return simplified(unfold(node))
    if op in ("at", "length", "first", "second"):
        whole = simplified(args[0])
        if op == "at" and whole.op == "seq":
            return simplified(substitute(whole.args[3], {whole.args[0]: args[1]}))
        if whole.op == "pair":
            return simplified(whole.args[op == "second"])
        if whole is not args[0]:
            return Node(op, node.sort, (whole, *args[1:]), node.data)
    return node


def shape_of(root: Node) -> TermShape:
    """Cut out each largest integer subterm that uses no variable bound inside the term."""
    cut: dict[Node, Node] = {}
    key, template = _visit(root, (), True, cut)
    return TermShape(key, template, tuple(cut), tuple(cut.values()))


def _visit(
    node: Node, bound: tuple[Node, ...], keep: bool, cut: dict[Node, Node]
) -> tuple[object, Node]:
    """The key and the template. `cut` gains each new hole, with the term that stood there."""
    node = simplified(node)
    if node.sort == "integer" and not keep and node.free.isdisjoint(bound):
        cut[hole := variable("h")] = node
        return "hole", hole
    if node.op == "var":
        return (bound.index(node) if node in bound else node), node
    if node.op == "const":
        return ("const", node.sort, node.data), node
    # A literal factor stays, or the solver would meet a product of two unknowns.
    literal = node.op in _NONLINEAR or node.op == "ite"
    inside = (*bound, node.args[0]) if node.op in BINDERS else bound
    parts = [_visit(arg, inside, literal and arg.op == "const", cut) for arg in node.args]
    callee = node.data if node.op in ("call", "computed", "operation") else None
    key = (node.op, node.sort, callee, *[key for key, _ in parts])
    return key, Node(node.op, node.sort, tuple([arg for _, arg in parts]), node.data)
