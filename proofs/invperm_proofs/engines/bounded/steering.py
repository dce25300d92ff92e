"""Whether the entries of an object steer a formula, which then unrolls into a case for each way."""

from typing import assert_never

from invperm_spec.language.nodes import Call, Node, as_kind, walk
from invperm_spec.statements import Statement


class _Steered(Exception):
    pass


def _recurs(node: Node) -> bool:
    return isinstance(node, Call) and node.definition.recursive


def is_steered(statement: Statement) -> bool:
    """Whether entries decide an index, a length, a recursion's argument, or where a search ends;
    or a recursion makes one sequence of another, or a family is counted.
    """
    known: dict[tuple[Node, frozenset[Node]], bool] = {}

    def varies(node: Node, varying: frozenset[Node]) -> bool:
        """Whether it depends on entries, given the integer variables that do."""
        if (node, varying) not in known:
            known[node, varying] = True  # As a recursion is taken to.
            known[node, varying] = visit(node, varying)
        return known[node, varying]

    def visit(node: Node, varying: frozenset[Node]) -> bool:
        node = as_kind(node)
        varied = {arg for arg in node.args if varies(arg, varying)}
        match node.op:
            case "var":
                return node in varying
            case "length":
                return False
            case "at":
                if node.index in varied:
                    raise _Steered
                return True
            case "least" | "greatest" | "sum_over":
                raise _Steered
            case "seq":
                if node.high in varied or (
                    node.body in varied and any(map(_recurs, walk(node.body)))
                ):
                    raise _Steered
                return bool(varied)
            case "call":
                given = zip(node.definition.parameters, node.args, strict=True)
                inside = frozenset(v for v, arg in given if arg in varied and v.sort == "integer")
                if inside and node.definition.recursive:
                    raise _Steered
                return varies(node.definition.body, inside)
            case (
                "const" | "+" | "-" | "*" | "//" | "%" | "**" | "/" | "<" | "<=" | "==" | "!="
                | "and" | "or" | "not" | "implies" | "iff" | "ite" | "pair" | "first" | "second"
                | "forall" | "exists" | "count" | "sum" | "product" | "continued" | "x" | "y"
                | "coefficient" | "coefficient_xy" | "infinity" | "computed" | "operation"
            ):  # fmt: skip
                return bool(varied)
            case _:
                assert_never(node)

    try:
        for root in (statement.body, *statement.membership):
            varies(root, frozenset())
    except _Steered:
        return True
    return False
