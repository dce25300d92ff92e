"""What a coefficient of a series is, as an ordinary sum. This is all that a solver is told."""

from collections.abc import Callable
from typing import assert_never

from invperm_spec.language.definitions import Definition
from invperm_spec.language.logic import all_of, cases, implies, larger, total
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    Arithmetic,
    BoolConst,
    Call,
    Choice,
    Coefficient,
    Expansion,
    Indeterminate,
    Infinite,
    IntConst,
    Node,
    OverRange,
    SeqConst,
    Var,
    as_kind,
    constant,
    is_endless,
    is_series,
    substitute,
    unfold,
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
        return Int(IntConst(1))
    if isinstance(series, Arithmetic) and series.op == "**" and series.left.op == "x":
        return Int(series.right)
    return None


def _is_one_plus_x(series: Node) -> bool:
    terms = {(arg.op, constant(arg)) for arg in series.args}
    return series.op == "+" and terms == {("x", None), ("const", 1)}


def _plain(*nodes: Node) -> None:
    if any(map(is_series, nodes)):
        raise _NoExpansion


def _finished(series: Node) -> None:
    """Nothing is known yet of a definition that is still being written."""
    if any(
        isinstance(node, Call) and not hasattr(node.definition, "body") for node in walk(series)
    ):
        raise _NoExpansion


def _is_one(node: Node) -> bool:
    return constant(node) == 1


def period_of(series: Node) -> Int | None:
    """The e of 1/(1 − x^e)."""
    if not (isinstance(series, Arithmetic) and isinstance(below := series.right, Arithmetic)):
        return None
    if series.op == "/" and below.op == "-" and _is_one(series.left) and _is_one(below.left):
        return exponent_of(below.right)
    return None


def _reciprocal(series: Node) -> Node:
    """1/series, in which nothing divides but some 1 − x^e."""
    series = as_kind(series)
    if period_of(geometric := Arithmetic("/", IntConst(1), series)) is not None:
        return geometric
    if (exponent := exponent_of(series)) is not None:
        return (Int(Indeterminate("x")) ** -exponent).node
    match series.op:
        case "*":
            return Arithmetic("*", _reciprocal(series.left), _reciprocal(series.right))
        case "**":
            return Arithmetic("**", _reciprocal(series.left), series.right, series.place)
        case "product":
            return OverRange(
                "product", series.var, series.low, series.high, _reciprocal(series.body)
            )
        case "call" if not series.definition.recursive:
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
    inverse: Node = Arithmetic("/", IntConst(1), below)
    if not by_recurrence(inverse):
        inverse = _reciprocal(below)
    return inverse if _is_one(top) else Arithmetic("*", top, inverse)


def _conditions(series: Node, ordinary: bool) -> list[Bool]:
    """That only x has negative exponents; if `ordinary`, not even x; and no divisor is 1 − x^0."""
    series = as_kind(series)
    if not is_series(series) or by_recurrence(series):
        return []
    if (exponent := exponent_of(series)) is not None:
        return [exponent >= 0] if ordinary else []
    if (period := period_of(series)) is not None:
        return [period >= 1]
    match series.op:
        case "/":
            return _conditions(as_product(series), ordinary)
        case "call" if not series.definition.recursive:
            return _conditions(unfold(series), ordinary)
        case "sum" | "product":
            inside = _conditions(series.body, ordinary)
            high = Infinite(series.low) if is_endless(series.high) else series.high
            always = OverRange("forall", series.var, series.low, high, all_of(*inside).node)
            return [Bool(always)] if inside else []
        case "sum_over":
            inside = _conditions(series.body, ordinary)
            return [Int(series.with_body((~all_of(*inside)).node)) == 0] if inside else []
        case "ite":
            branches = (Bool(series.test), series.then), (~Bool(series.test), series.otherwise)
            return [implies(test, c) for test, arg in branches for c in _conditions(arg, ordinary)]
        case "+" | "-" | "*" | "**":
            own = [Int(series.right) >= 0] if series.op == "**" else []
            return own + _conditions(series.left, ordinary) + _conditions(series.right, ordinary)
    raise _NoExpansion


class _Expansion:
    def __init__(self) -> None:
        self.convolves = False
        # The lower limits of the sums that are being expanded.
        self._lows: dict[Node, int] = {}

    def coefficient(self, k: Int, series: Node) -> Int:
        series = as_kind(series)
        if constant(series) == 0:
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
        match series.op:
            case "+" | "-":
                left, right = (self.coefficient(k, arg).node for arg in series.args)
                return Int(Arithmetic(series.op, left, right))
            case "*":
                return self._product(k, series.left, series.right)
            case "/":
                return self.coefficient(k, as_product(series))
            case "**":
                return self._power(k, series.left, series.right)
            case "product":
                _plain(series.low, series.high)
                low, nth = Int(series.low), Var("n")
                factor = substitute(series.body, {series.var: (low + Int(nth) - 1).node})
                return self._repeated(k, Int(series.high) - low + 1, nth, factor)
            case "ite":
                _plain(series.test)
                a, b = self.coefficient(k, series.then), self.coefficient(k, series.otherwise)
                return Int(Choice(series.test, a.node, b.node))
            case "sum":
                return self._sum(k, series)
            case "sum_over":
                # Renamed, since the sum may be expanded inside a copy of itself.
                renamed = series.renamed()
                _plain(renamed.size, renamed.membership)
                return Int(renamed.with_body(self.coefficient(k, renamed.body).node))
            case "call" if not series.definition.recursive:
                return self.coefficient(k, unfold(series))
            case (
                "call" | "y" | "continued" | "infinity" | "//" | "%" | "at" | "length" | "count"
                | "least" | "greatest" | "computed" | "operation"
                # Nor can these come here: they are handled above, or are no series.
                | "x" | "var" | "const" | "coefficient" | "coefficient_xy" | "seq" | "pair"
                | "first" | "second" | "<" | "<=" | "==" | "!=" | "and" | "or" | "not" | "implies"
                | "iff" | "forall" | "exists"
            ):  # fmt: skip
                raise _NoExpansion
            case _:
                assert_never(series)

    def _sum(self, k: Int, series: OverRange) -> Int:
        # Renamed, since the sum may be expanded inside a copy of itself.
        renamed, endless = series.renamed(), is_endless(series.high)
        var, low = renamed.var, renamed.low
        high = self._limit(k, series) if endless else renamed.high
        _plain(low, high)
        if isinstance(low, IntConst):
            self._lows[var] = low.value
        term = OverRange("sum", var, low, high, self.coefficient(k, renamed.body).node)
        if endless:
            # The series stays beside its cut sum, for the kernel to check the cut-off.
            return Int(Coefficient(k.node, series, Expansion(term, BoolConst(True))))
        return Int(term)

    def _limit(self, k: Int, series: OverRange) -> Node:
        """Any limit past the cut-off. That is only a hint: see `cut_off`."""
        from invperm_spec.language.convergence import linear_cut  # Which loads flint.

        _finished(series)
        if (cut := linear_cut(series, self._lows)) is None:
            raise _NoExpansion
        start, steps = (Int(node_of(int(number))) for number in cut)
        return Infinite((start + steps * larger(k, 0)).node)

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
        if isinstance(factor, Arithmetic) and factor.op == "*":
            power, rest = factor.left, factor.right
            if exponent_of(power) is not None:
                return self.times(k, lambda j: self.times(j, other, rest), power)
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
        if not (isinstance(exponent, IntConst) and 1 <= exponent.value <= _HIGHEST_POWER):
            return self._repeated(k, Int(exponent), Var("n"), base)
        product = Int(base)
        for _ in range(exponent.value - 1):
            product *= Int(base)
        return self.coefficient(k, product.node)


def cut_off(coefficient: Coefficient, degree: Int) -> Int | None:
    """If the coefficient was read off a sum to ∞: the index past which no term is meant to reach
    down to x^degree. A proof must show that this is so, at every degree.
    """
    series, term = coefficient.series, coefficient.expansion and coefficient.expansion.term
    if not (isinstance(series, OverRange) and isinstance(term, OverRange)):
        return None
    if not (series.op == term.op == "sum" and is_endless(series.high)):
        return None
    (cut,) = term.high.args
    start, growth = cut.args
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


def expanded(k: Node, series: Node) -> Expansion | None:
    """The coefficient as a term without x, and a condition under which it is that term.

    None if there is no such term.
    """
    expansion = _Expansion()
    try:
        _plain(k)
        term = expansion.coefficient(Int(k), series)
        # A product is summed from the exponent 0 on.
        return Expansion(term.node, all_of(*_conditions(series, expansion.convolves)).node)
    except _NoExpansion:
        return None


def _is_opaque(node: Node) -> bool:
    """Whether only the evaluator knows what the node does with its operands."""
    node = as_kind(node)
    match node.op:
        case "computed" | "operation" | "coefficient_xy":
            return True
        case "const":
            return isinstance(node, SeqConst) and tuple in map(type, node.value)
        case "at":
            return node.sort == "sequence"
        case "==" | "!=":
            return node.left.sort != node.right.sort
        case "coefficient":
            # A call of a definition that was still being written has passed for an integer.
            return node.expansion is None or is_series(node.expansion.term)
        # A series may stand under a coefficient, whose expansion is read in its place.
        case (
            "var" | "+" | "-" | "*" | "//" | "%" | "**" | "<" | "<=" | "and" | "or" | "not" | "call"
            | "implies" | "iff" | "ite" | "length" | "pair" | "first" | "second" | "forall"
            | "exists" | "count" | "sum" | "product" | "seq" | "least" | "greatest" | "sum_over"
            | "infinity" | "x" | "y" | "/" | "continued"
        ):  # fmt: skip
            return False
        case _:
            assert_never(node)


def is_symbolic(root: Node) -> bool:
    """Whether a solver can be told all that `root` means."""
    if is_series(root) or any(map(_is_opaque, walk(root))):
        return False
    # In a definition's body a parameter is taken for an integer.
    calls = (node for node in walk(root) if node.op == "call")
    return not any(map(is_series, {arg for call in calls for arg in call.args if arg.op != "var"}))
