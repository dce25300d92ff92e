"""Formulas about a formula: what must hold wherever its evaluation arrives."""

from collections.abc import Callable, Sequence
from typing import Any

from invperm_proofs.kernel.tails import tail_vanishes
from invperm_spec.language import Bool, Int, Seq, all_of, any_of, implies
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import RANGES, Node, substitute, unfold, variable
from invperm_spec.language.terms import node_of

_TRUE = node_of(True)
Total = Callable[[Definition[Any]], bool]


def _all(*nodes: Node) -> Node:
    demands = [Bool(node) for node in nodes if node is not _TRUE]
    return all_of(*demands).node if demands else _TRUE


def _when(condition: Bool, node: Node) -> Node:
    return node if node is _TRUE else implies(condition, Bool(node)).node


def wherever(node: Node, demand: Callable[[Node], Node], *, listed: bool = False) -> Node:
    """That `demand` holds of each subterm that evaluation reaches.

    A new variable stands for every member of a family, so the formula can only be a goal. If the
    members are `listed`, it has no new variable, and says that none of them is an exception.
    """
    reached = node.args[:3] if node.op == "coefficient" else node.args
    inner = [wherever(arg, demand, listed=listed) for arg in reached]
    first = Bool(node.args[0]) if node.args else Bool(_TRUE)
    match node.op:
        case "and" | "or":
            result = _TRUE
            for arg, own in zip(reversed(node.args), reversed(inner), strict=True):
                result = _all(own, _when(Bool(arg) if node.op == "and" else ~Bool(arg), result))
            return result
        case "implies":
            return _all(inner[0], _when(first, inner[1]))
        case "ite":
            return _all(inner[0], _when(first, inner[1]), _when(~first, inner[2]))
        case op if op in RANGES:
            body = Node("forall", "condition", (*node.args[:3], inner[3]))
            return _all(inner[1], inner[2], _TRUE if inner[3] is _TRUE else body)
        case "sum_over" if listed:
            var, size, _, membership = node.args
            parts = var, size, (~Bool(inner[2])).node, membership
            return _all(inner[1], (Int.build("sum_over", *parts, data=node.data) == 0).node)
        case "sum_over":
            var, _, _, membership = node.args
            each = _all(inner[3], _when(Bool(membership), inner[2]))
            return _all(inner[1], substitute(each, {var: variable(var.data, var.sort)}))
    return _all(*inner, demand(node))


def _is_recursive(definition: Definition[Any]) -> bool:
    return definition.recursive


def in_domain(node: Node, total: Total, *, listed: bool = False) -> Node:
    """That the term has a value if its arguments have."""
    match node.op:
        case "at":
            index = Int(node.args[1])
            return ((index >= 1) & (index <= Seq(node.args[0]).length)).node
        case "//" | "%" | "**" if node.args[0].op != "x" or node.op != "**":
            right, least = node.args[1], int(node.op != "**")
            plain = right.op == "const" and right.data >= least
            return _TRUE if plain else (Int(right) >= least).node
        case "coefficient" if len(node.args) > 2:
            tail = None if listed else tail_vanishes(node)
            return node.args[3] if tail is None else _all(node.args[3], tail)
        case "call" if not total(node.data):
            if node.data.recursive:
                return node_of(False)
            return defined(unfold(node), total, listed=listed)
    return _TRUE


def defined(root: Node, total: Total = _is_recursive, *, listed: bool = False) -> Node:
    """That no index is out of range, no divisor is below 1 and no exponent below 0.

    `total` says which definitions are known to be defined at all arguments.
    """
    return wherever(root, lambda node: in_domain(node, total, listed=listed), listed=listed)


def falls(old: Sequence[Node], new: Sequence[Node]) -> Node:
    """That a measure falls, compared from the left, at an entry that was not negative."""
    pairs = [(Int(a), Int(b)) for a, b in zip(old, new, strict=True)]
    return any_of(
        *(
            all_of(*(a == b for a, b in pairs[:position]), after < before, before >= 0)
            for position, (before, after) in enumerate(pairs)
        )
    ).node


def well_founded(definition: Definition[Any], total: Total) -> Node:
    """That the body is defined for all arguments, and each recursive call lowers the measure."""

    def lowers(node: Node) -> Node:
        if node.op != "call" or node.data is not definition:
            return _TRUE
        arguments = dict(zip(definition.parameters, node.args, strict=True))
        return falls(definition.measure, [substitute(m, arguments) for m in definition.measure])

    body = definition.body
    return _all(defined(body, lambda d: d is definition or total(d)), wherever(body, lowers))
