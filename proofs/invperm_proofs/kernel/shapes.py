"""Terms that differ only in their integer arguments share a shape, and so a function symbol."""

from typing import NamedTuple

from invperm_spec.language import Bool, cases
from invperm_spec.language.nodes import (
    At,
    Binder,
    Node,
    OverRange,
    PairOf,
    Var,
    as_kind,
    label,
    substitute,
    unfold,
)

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
    if node.op in ("var", "const"):
        return node
    node = as_kind(node)
    match node.op:
        case "at" | "length" | "first" | "second":
            read = node.args[0]
            whole = simplified(read)
            if isinstance(whole, OverRange) and whole.op == "seq" and isinstance(node, At):
                return simplified(substitute(whole.body, {whole.var: node.index}))
            if isinstance(whole, PairOf):
                return simplified(whole.second if node.op == "second" else whole.first)
            if whole is not read:
                return node.with_args((whole, *node.args[1:]))
        case "count":
            summand = cases((Bool(node.body), 1), otherwise=0).node
            return OverRange("sum", node.var, node.low, node.high, summand)
        case "coefficient" if node.expansion:
            return simplified(node.expansion.term)
        case "call" if node.sort == "pair":
            return simplified(unfold(node))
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
        cut[hole := Var("h")] = node
        return "hole", hole
    if node.op == "var":
        return (bound.index(node) if node in bound else node), node
    # A literal factor stays, or the solver would meet a product of two unknowns.
    literal = node.op in _NONLINEAR or node.op == "ite"
    inside = (*bound, node.var) if isinstance(node, Binder) else bound
    key, template = [node.op, node.sort, label(node)], []
    for arg in node.args:
        part, shaped = _visit(arg, inside, literal and arg.op == "const", cut)
        key.append(part)
        template.append(shaped)
    return tuple(key), node.with_args(template)
