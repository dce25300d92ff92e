"""What a coefficient of a series is, as an ordinary sum. This is all that a solver is told."""

from collections.abc import Callable, Iterator

from invperm_spec.language.definitions import Definition
from invperm_spec.language.logic import all_of, cases, implies, larger, total
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    Node,
    is_endless,
    is_series,
    substitute,
    unfold,
    variable,
    walk,
)
from invperm_spec.language.numbers import binomial
from invperm_spec.language.rational import quotient, recurrence
from invperm_spec.language.terms import Bool, Int, Term, node_of, term_of

_HIGHEST_POWER = 8
# Products of like factors share a definition, so that a lemma about one serves for the others.
_meanings = Meanings()
PRODUCTS: dict[object, tuple[Definition[Int], tuple[Node, Node]]] = {}


class _NoExpansion(Exception):
    pass


def exponent_of(series: Node) -> Int | None:
    """The e of x^e."""
    if series.op == "x":
        return Int(node_of(1))
    return Int(series.args[1]) if series.op == "**" and series.args[0].op == "x" else None


def _is_one_plus_x(series: Node) -> bool:
    terms = {(arg.op, arg.data if arg.op == "const" else None) for arg in series.args}
    return series.op == "+" and terms == {("x", None), ("const", 1)}


def _plain(*nodes: Node) -> None:
    if any(map(is_series, nodes)):
        raise _NoExpansion


def _finished(series: Node) -> None:
    """Nothing is known yet of a definition that is still being written."""
    if any(node.op == "call" and not hasattr(node.data, "body") for node in walk(series)):
        raise _NoExpansion


def _is_one(node: Node) -> bool:
    return node.op == "const" and node.data == 1


def period_of(series: Node) -> Int | None:
    """The e of 1/(1 − x^e)."""
    if series.op == "/" and _is_one(series.args[0]) and (below := series.args[1]).op == "-":
        return exponent_of(below.args[1]) if _is_one(below.args[0]) else None
    return None


def _reciprocal(series: Node) -> Node:
    """1/series, in which nothing divides but some 1 − x^e."""
    op, args = series.op, series.args
    if period_of(geometric := Node("/", "integer", (node_of(1), series))) is not None:
        return geometric
    if (exponent := exponent_of(series)) is not None:
        return (Int.build("x") ** -exponent).node
    match op:
        case "*":
            return Node(op, "integer", tuple(map(_reciprocal, args)))
        case "**":
            return Node(op, "integer", (_reciprocal(args[0]), args[1]), series.data)
        case "product":
            return Node(op, "integer", (*args[:3], _reciprocal(args[3])))
        case "call" if not series.data.recursive:
            return _reciprocal(unfold(series))
    raise _NoExpansion


def by_recurrence(series: Node) -> Definition[Int] | None:
    """The coefficients of a quotient of polynomials that has no reading as a product."""
    if not (polynomials := quotient(series)):
        return None
    try:
        _reciprocal(series.args[1])
    except _NoExpansion:
        return recurrence(*polynomials)
    return None


def as_product(series: Node) -> Node:
    top, below = series.args
    inverse = Node("/", "integer", (node_of(1), below))
    if not by_recurrence(inverse):
        inverse = _reciprocal(below)
    return inverse if _is_one(top) else Node("*", "integer", (top, inverse))


def _conditions(series: Node, ordinary: bool) -> list[Bool]:
    """That only x has negative exponents; if `ordinary`, not even x; and no divisor is 1 − x^0."""
    op, args = series.op, series.args
    if not is_series(series) or by_recurrence(series):
        return []
    if (exponent := exponent_of(series)) is not None:
        return [exponent >= 0] if ordinary else []
    if (period := period_of(series)) is not None:
        return [period >= 1]
    if op == "/":
        return _conditions(as_product(series), ordinary)
    if op == "call" and not series.data.recursive:
        return _conditions(unfold(series), ordinary)
    if op in ("sum", "product"):
        inside = _conditions(args[3], ordinary)
        high = Int.build("infinity", args[1]).node if is_endless(args[2]) else args[2]
        return [Bool.build("forall", *args[:2], high, all_of(*inside).node)] if inside else []
    if op == "sum_over":
        inside = _conditions(args[2], ordinary)
        exceptions = (*args[:2], (~all_of(*inside)).node, args[3])
        return [Int.build(op, *exceptions, data=series.data) == 0] if inside else []
    if op == "ite":
        branches = zip((Bool(args[0]), ~Bool(args[0])), args[1:], strict=True)
        return [implies(test, c) for test, arg in branches for c in _conditions(arg, ordinary)]
    if op not in ("+", "-", "*", "**"):
        raise _NoExpansion
    own = [Int(args[1]) >= 0] if op == "**" else []
    return own + [condition for arg in args for condition in _conditions(arg, ordinary)]


class _Expansion:
    def __init__(self) -> None:
        self.convolves = False
        # The lower limits of the sums that are being expanded.
        self._lows: dict[Node, int] = {}

    def coefficient(self, k: Int, series: Node) -> Int:
        op, args = series.op, series.args
        if op == "const" and series.data == 0:
            return Int(series)
        if not is_series(series):
            return cases((k == 0, Int(series)), otherwise=0)
        if terms := by_recurrence(series):
            return terms(k)
        if (period := period_of(series)) is not None:
            _plain(period.node)
            # A period below 1 is ruled out by the condition; `larger` keeps this defined.
            divides = [] if _is_one(period.node) else [k % larger(period, 1) == 0]
            return cases((all_of(k >= 0, *divides), 1), otherwise=0)
        if (exponent := exponent_of(series)) is not None:
            _plain(exponent.node)
            return cases((k == exponent, 1), otherwise=0)
        match op:
            case "+" | "-":
                return Int.build(op, *(self.coefficient(k, arg).node for arg in args))
            case "*":
                return self._product(k, *args)
            case "/":
                return self.coefficient(k, as_product(series))
            case "**":
                return self._power(k, *args)
            case "product":
                var, low, high, factor = args
                _plain(low, high)
                nth = variable("n")
                factor = substitute(factor, {var: (Int(low) + Int(nth) - 1).node})
                return self._repeated(k, Int(high) - Int(low) + 1, nth, factor)
            case "ite":
                _plain(args[0])
                return Int.build(op, args[0], *(self.coefficient(k, arg).node for arg in args[1:]))
            case "sum" | "sum_over":
                # Renamed, since the sum may be expanded inside a copy of itself.
                fresh = {args[0]: variable(args[0].data, args[0].sort)}
                parts = [substitute(arg, fresh) for arg in args]
                body = parts.pop(position := 3 if op == "sum" else 2)
                if endless := op == "sum" and is_endless(args[2]):
                    parts[2] = self._limit(k, series)
                _plain(*parts)
                if op == "sum" and args[1].op == "const":
                    self._lows[parts[0]] = args[1].data
                parts.insert(position, self.coefficient(k, body).node)
                term = Int.build(op, *parts, data=series.data)
                if endless:
                    # The series stays beside its cut sum, for the kernel to check the cut-off.
                    return Int.build("coefficient", k.node, series, term.node, node_of(True))
                return term
            case "call" if not series.data.recursive:
                return self.coefficient(k, unfold(series))
        raise _NoExpansion

    def _limit(self, k: Int, series: Node) -> Node:
        """Any limit past the cut-off. That is only a hint: see `cut_off`."""
        from invperm_spec.language.convergence import linear_cut  # Which loads flint.

        _finished(series)
        if (cut := linear_cut(series, self._lows)) is None:
            raise _NoExpansion
        start, steps = (Int(node_of(int(number))) for number in cut)
        return Int.build("infinity", (start + steps * larger(k, 0)).node).node

    def times(self, k: Int, other: Callable[[Int], Int], factor: Node) -> Int:
        """[x^k] of the factor times a series whose coefficients are `other`."""
        self.convolves = True
        if (exponent := exponent_of(factor)) is not None:
            _plain(exponent.node)
            return other(k - exponent)
        if (period := period_of(factor)) is not None and _is_one(period.node):
            return total(0, k, lambda j: other(j))
        if factor.op == "/" and period is None and not by_recurrence(factor):
            return self.times(k, other, as_product(factor))
        if factor.op == "*" and exponent_of(factor.args[0]) is not None:
            return self.times(k, lambda j: self.times(j, other, factor.args[1]), factor.args[0])
        return total(0, k, lambda j: other(j) * self.coefficient(k - j, factor))

    def _repeated(self, k: Int, factors: Int, nth: Node, factor: Node) -> Int:
        """[x^k] of the product of `factor` over nth = 1..factors."""
        self.convolves = True
        _finished(factor)
        return product_of(factor, nth)(factors, k, *map(term_of, _parameters(factor, nth)))

    def _product(self, k: Int, left: Node, right: Node) -> Int:
        for factor, rest in ((left, right), (right, left)):
            if not is_series(factor):
                if (exponent := exponent_of(rest)) is not None:
                    _plain(exponent.node)
                    return cases((k == exponent, Int(factor)), otherwise=0)
                return Int(factor) * self.coefficient(k, rest)
        for factor, rest in ((left, right), (right, left)):
            if (exponent := exponent_of(factor)) is not None:
                _plain(exponent.node)
                return self.coefficient(k - exponent, rest)
        if period_of(left) is not None and period_of(right) is None:
            left, right = right, left
        self.convolves = True
        if period_of(right) is not None:
            return self.times(k, lambda j: self.coefficient(j, left), right)
        return total(0, k, lambda j: self.coefficient(j, left) * self.coefficient(k - j, right))

    def _power(self, k: Int, base: Node, exponent: Node) -> Int:
        _plain(exponent)
        if _is_one_plus_x(base):
            return binomial(Int(exponent), k)
        if exponent.op != "const" or not 1 <= exponent.data <= _HIGHEST_POWER:
            return self._repeated(k, Int(exponent), variable("n"), base)
        product = Int(base)
        for _ in range(exponent.data - 1):
            product *= Int(base)
        return self.coefficient(k, product.node)


def cut_off(coefficient: Node, degree: Int) -> Int | None:
    """If the coefficient was read off a sum to ∞: the index past which no term is meant to reach
    down to x^degree. A proof must show that this is so, at every degree.
    """
    _, series, term, _ = coefficient.args
    if not (series.op == term.op == "sum" and is_endless(series.args[2])):
        return None
    start, growth = term.args[2].args[0].args
    return Int(start) + Int(growth.args[0]) * larger(degree, 0)


def _parameters(factor: Node, nth: Node) -> list[Node]:
    return [node for node in walk(factor) if node in factor.free and node is not nth]


def product_of(factor: Node, nth: Node) -> Definition[Int]:
    """A function of n, m and the factor's other variables, by recursion on n."""
    free = _parameters(factor, nth)
    key = _meanings.of(factor, [nth, *free]), *(var.sort for var in free)

    def product(n: Int, m: Int, *others: Term) -> Int:
        """The coefficient of x^m in the product of the first n factors."""
        last = substitute(factor, dict(zip([nth, *free], map(node_of, (n, *others)), strict=True)))
        more = _Expansion().times(m, lambda j: definition(n - 1, j, *others), last)
        return cases((m < 0, 0), (n > 0, more), (m == 0, 1), otherwise=0)

    if key not in PRODUCTS:
        vars(product)["parameter_names"] = ["n", "m", *(f"a{i}" for i in range(len(free)))]
        definition: Definition[Int] = Definition(product, None, lambda n, *_: n)
        definition.build(["integer", "integer", *(var.sort for var in free)])
        PRODUCTS[key] = definition, (factor, nth)
    return PRODUCTS[key][0]


def expanded(k: Node, series: Node) -> tuple[Node, ...]:
    """The coefficient as a term without x, and a condition under which it is that term.

    Empty if there is no such term.
    """
    expansion = _Expansion()
    try:
        _plain(k)
        term = expansion.coefficient(Int(k), series)
        # A product is summed from the exponent 0 on.
        return term.node, all_of(*_conditions(series, expansion.convolves)).node
    except _NoExpansion:
        return ()


def _opaque(root: Node) -> Iterator[Node]:
    for node in walk(root):
        flat = node.op != "const" or node.sort != "sequence" or tuple not in map(type, node.data)
        if (
            node.op in ("computed", "operation", "coefficient_xy")
            or not flat
            or (node.op == "at" and node.sort == "sequence")
            or (node.op in ("==", "!=") and node.args[0].sort != node.args[1].sort)
            # A call of a definition that was still being written has passed for an integer.
            or (node.op == "coefficient" and (len(node.args) == 2 or is_series(node.args[2])))
        ):
            yield node


def is_symbolic(root: Node) -> bool:
    """Whether a solver can be told all that `root` means."""
    if is_series(root) or next(_opaque(root), None):
        return False
    # In a definition's body a parameter is taken for an integer.
    calls = (node for node in walk(root) if node.op == "call")
    return not any(map(is_series, {arg for call in calls for arg in call.args if arg.op != "var"}))
