"""A quotient of polynomials with plain coefficients, and the recurrence that its terms satisfy."""

from functools import cache
from itertools import zip_longest

from invperm_spec.language.definitions import Definition
from invperm_spec.language.logic import cases
from invperm_spec.language.nodes import Arithmetic, IntConst, Node
from invperm_spec.language.terms import Int

# The coefficients, from the constant term on.
Polynomial = tuple[int, ...]
HIGHEST_DEGREE = 64


def _times(a: Polynomial, b: Polynomial) -> Polynomial | None:
    if (degree := len(a) + len(b) - 2) > HIGHEST_DEGREE:
        return None
    return tuple(
        sum(c * b[m - i] for i, c in enumerate(a) if 0 <= m - i < len(b)) for m in range(degree + 1)
    )


def _polynomial(node: Node) -> Polynomial | None:
    if isinstance(node, IntConst):
        return (node.value,)
    if node.op == "x":
        return 0, 1
    if not (isinstance(node, Arithmetic) and node.op in ("+", "-", "*", "**")):
        return None
    if not (a := _polynomial(node.left)) or not (b := _polynomial(node.right)):
        return None
    if node.op == "*":
        return _times(a, b)
    if node.op != "**":
        sign = 1 if node.op == "+" else -1
        return tuple(c + sign * d for c, d in zip_longest(a, b, fillvalue=0))
    if len(b) > 1 or not 0 <= b[0] <= HIGHEST_DEGREE:
        return None
    power: Polynomial | None = (1,)
    for _ in range(b[0]):
        power = power and _times(power, a)
    return power


def quotient(node: Node) -> tuple[Polynomial, Polynomial] | None:
    """P and Q, if the node is P/Q and Q(0) = ±1, so that every coefficient is an integer."""
    if node.op != "/":
        return None
    top, below = map(_polynomial, node.args)
    return (top, below) if top and below and abs(below[0]) == 1 else None


@cache
def recurrence(top: Polynomial, below: Polynomial) -> Definition[Int]:
    """From comparing the coefficients of x^m in Q · (P/Q) = P."""
    sign = below[0]

    def term(m: Int) -> Int:
        """The coefficient of x^m in a quotient of polynomials."""
        value = cases(*((m == j, sign * c) for j, c in enumerate(top) if c or not j), otherwise=0)
        for j, c in enumerate(below):
            if j and c:
                # Guarded, so that a first term needs no unfolding at a negative m.
                value += cases((m >= j, -sign * c * definition(m - j)), otherwise=0)
        return cases((m < 0, 0), otherwise=value)

    definition: Definition[Int] = Definition(term, None, lambda m: m)
    definition.build(["integer"])
    return definition
