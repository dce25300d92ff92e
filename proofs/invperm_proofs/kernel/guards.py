"""Formulas about a formula: what must hold wherever its evaluation arrives."""

from collections.abc import Callable, Sequence
from typing import Any, assert_never

from invperm_proofs.kernel.tails import tail_vanishes
from invperm_spec.language import Bool, Int, Seq, all_of, any_of, implies
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import (
    Call,
    Coefficient,
    IntConst,
    Node,
    Not,
    OverRange,
    Var,
    as_kind,
    is_call_of,
    substitute,
    unfold,
)
from invperm_spec.language.operators import LEAST, OPERATORS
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

    def inner(term: Node) -> Node:
        return wherever(term, demand, listed=listed)

    node = as_kind(node)
    match node.op:
        case (
            "var" | "const" | "at" | "length" | "+" | "-" | "<" | "<=" | "==" | "!=" | "call"
            | "not" | "iff" | "*" | "//" | "%" | "**" | "pair" | "first" | "second" | "x" | "y"
            | "/" | "coefficient_xy" | "infinity" | "computed" | "operation"
        ):  # fmt: skip
            return _all(*map(inner, node.args), demand(node))
        case "and" | "or":
            result = _TRUE
            for arg, own in reversed([(arg, inner(arg)) for arg in node.args]):
                result = _all(own, _when(Bool(arg) if node.op == "and" else ~Bool(arg), result))
            return result
        case "implies":
            given = node.hypothesis
            return _all(inner(given), _when(Bool(given), inner(node.conclusion)))
        case "ite":
            test, a, b = map(inner, node.args)
            return _all(test, _when(Bool(node.test), a), _when(~Bool(node.test), b))
        case (
            "forall" | "exists" | "count" | "sum" | "product" | "seq" | "least" | "greatest"
            | "continued"
        ):  # fmt: skip
            _, low, high, body = map(inner, node.args)
            if body is not _TRUE:
                body = OverRange("forall", node.var, node.low, node.high, body)
            return _all(low, high, body)
        case "sum_over":
            _, size, body, membership = map(inner, node.args)
            if listed:
                return _all(size, (Int(node.with_body(Not(body))) == 0).node)
            each = _all(membership, _when(Bool(node.membership), body))
            return _all(size, substitute(each, {node.var: Var(node.var.name, node.var.sort)}))
        case "coefficient":
            expansion = [node.expansion.term] if node.expansion else []
            return _all(*map(inner, (node.k, node.series, *expansion)), demand(node))
        case _:
            assert_never(node)


def _is_recursive(definition: Definition[Any]) -> bool:
    return definition.recursive


def in_domain(node: Node, total: Total, *, listed: bool = False) -> Node:
    """That the term has a value if its arguments have."""
    match need := OPERATORS[node.op].needs:
        # What only the evaluator knows is in no theorem, but for a series that has an expansion.
        case "nothing" | "the evaluator":
            return _TRUE
        case "index":
            sequence, index = node.args
            return ((Int(index) >= 1) & (Int(index) <= Seq(sequence).length)).node
        case "divisor" | "exponent":
            left, right = node.args
            plain = isinstance(right, IntConst) and right.value >= LEAST[need]
            if plain or (need, left.op) == ("exponent", "x"):
                return _TRUE
            return (Int(right) >= LEAST[need]).node
        case "expansion":
            assert isinstance(node, Coefficient)
            if node.expansion is None:
                return _TRUE
            tail = None if listed else tail_vanishes(node)
            condition = node.expansion.condition
            return condition if tail is None else _all(condition, tail)
        case "body":
            assert isinstance(node, Call)
            if total(node.definition):
                return _TRUE
            if node.definition.recursive:
                return node_of(False)
            return defined(unfold(node), total, listed=listed)
        case _:
            assert_never(need)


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
        if not is_call_of(node, definition):
            return _TRUE
        arguments = dict(zip(definition.parameters, node.args, strict=True))
        return falls(definition.measure, [substitute(m, arguments) for m in definition.measure])

    body = definition.body
    return _all(defined(body, lambda d: d is definition or total(d)), wherever(body, lowers))
