"""Tidying of integer terms, which changes how they read and never their value."""

from itertools import product

from invperm_spec.language.nodes import Arithmetic, Choice, IntConst, Node, constant

_MOST_RESIDUES = 300


def offset(node: Node) -> tuple[Node, int]:
    """The term as something plus a constant."""
    if isinstance(node, Arithmetic) and node.op in ("+", "-") and isinstance(node.right, IntConst):
        rest, more = offset(node.left)
        return rest, more + (node.right.value if node.op == "+" else -node.right.value)
    return node, 0


def plus(node: Node, c: int) -> Node:
    if isinstance(node, IntConst):
        return IntConst(node.value + c)
    return Arithmetic("+" if c > 0 else "-", node, IntConst(abs(c))) if c else node


def opposite(node: Node) -> Node | None:
    """Of a term that would be printed with a minus sign in front."""
    if isinstance(node, IntConst):
        return IntConst(-node.value) if node.value < 0 else None
    if not isinstance(node, Arithmetic):
        return None
    if node.form == "negation":
        return node.right
    if node.op == "*" and (first := opposite(node.left)):
        return node.right if constant(first) == 1 else Arithmetic("*", first, node.right)
    return None


def guarded(node: Node) -> tuple[Node, Node] | None:
    """A condition and a value, if the term is that value under the condition and otherwise 0."""
    if isinstance(node, Choice) and not node.form and constant(node.otherwise) == 0:
        return node.test, node.then
    if isinstance(node, Arithmetic) and node.op == "*" and (factor := guarded(node.left)):
        condition, value = factor
        return (condition, node.right) if constant(value) == 1 else None
    return None


def _unknowns(node: Node) -> list[Node]:
    if node.op in ("+", "-", "*"):
        return [unknown for arg in node.args for unknown in _unknowns(arg)]
    return [] if isinstance(node, IntConst) else [node]


def _value(node: Node, values: dict[Node, int]) -> int:
    if isinstance(node, IntConst):
        return node.value
    if node in values:
        return values[node]
    a, b = (_value(arg, values) for arg in node.args)
    return a + b if node.op == "+" else a - b if node.op == "-" else a * b


def divides_exactly(divisor: Node, polynomial: Node) -> bool:
    """Whether the quotient needs no floor, as k(k − 1)/2 does not. The residues decide it."""
    d, unknowns = constant(divisor), list(dict.fromkeys(_unknowns(polynomial)))
    if d is None or d < 1 or d ** len(unknowns) > _MOST_RESIDUES:
        return False
    residues = product(range(d), repeat=len(unknowns))
    return all(_value(polynomial, dict(zip(unknowns, r, strict=True))) % d == 0 for r in residues)
