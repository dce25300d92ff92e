"""A formula at fixed lengths, unrolled into a circuit."""

import typing
from collections.abc import Iterator
from functools import reduce
from itertools import combinations, pairwise
from typing import Any, assert_never

from invperm_proofs.engines.bounded.circuit import (
    FALSE,
    TRUE,
    Circuit,
    Literal,
    Number,
    combine,
    indicator,
    span,
    unary,
)
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import (
    Choice,
    Coefficient,
    Comparison,
    Infinite,
    Node,
    OverFamily,
    OverRange,
    Var,
    as_kind,
    walk,
)
from invperm_spec.language.operators import partial_value
from invperm_spec.objects.permutations import is_permutation

Environment = dict[Var, Any]
# Wider numbers would be split into too many cases.
WIDEST = 5_000
# A count is unrolled member by member.
LARGEST_LISTED = 6


class Unsupported(Exception):
    """The formula has no circuit of a useful size."""


class Unroller:
    """Conditions become literals, integers numbers, and sequences tuples of numbers.

    An index out of range reads as 0 and sets `suspect`; the caller must then rule it out.
    """

    def __init__(self) -> None:
        self.circuit = Circuit()
        self.suspect = False
        self._calls: dict[object, Any] = {}
        self._orders: dict[tuple[Number, ...], list[Literal]] = {}

    def copy(self) -> "Unroller":
        other = Unroller()
        other.circuit, other.suspect = self.circuit.copy(), self.suspect
        other._calls, other._orders = dict(self._calls), dict(self._orders)
        return other

    def permutation(self, n: int) -> tuple[Number, ...]:
        """One Boolean for each pair of positions, saying which entry is smaller."""
        c = self.circuit
        less: dict[tuple[int, int], Literal] = {}
        for i, j in combinations(range(n), 2):
            less[i, j] = c.new_input()
            less[j, i] = -less[i, j]
        for i, j, k in combinations(range(n), 3):
            cycle = [less[i, j], less[j, k], less[k, i]]
            c.axioms += [c.any(cycle), -c.all(cycle)]
        p = tuple(
            combine([(1, 1), *((1, indicator(less[j, i])) for j in range(n) if j != i)])
            for i in range(n)
        )
        for i, j in less:
            c.declare_less(p[i], p[j], less[i, j])
        self._orders[p] = list(less.values())
        return p

    def take_permutations_as_such(self) -> None:
        """They are by construction. Spelling it out helps the solver only where it must count."""
        if not self.circuit.counts:
            self._calls |= {(is_permutation, (p,)): TRUE for p in self._orders}

    def sequence(self, n: int, largest: int) -> tuple[Number, ...]:
        """Entries in 0..largest."""
        rows = [[self.circuit.new_input() for _ in range(largest)] for _ in range(n)]
        self.circuit.axioms += [self.circuit.any([a, -b]) for row in rows for a, b in pairwise(row)]
        return tuple(unary(0, row) for row in rows)

    def _narrow(self, a: Number) -> Number:
        if span(a)[1] - span(a)[0] > WIDEST:
            raise Unsupported(f"a term ranges over more than {WIDEST:,} values")
        return a

    def _values(self, a: Number) -> list[tuple[Literal, int]]:
        return self.circuit.values(self._narrow(a))

    def _select(self, options: list[tuple[Literal, Number]]) -> Number:
        ends = [end for _, a in options for end in span(a)]
        if len(options) > 1 and max(ends) - min(ends) > WIDEST:
            raise Unsupported(f"a term ranges over more than {WIDEST:,} values")
        return self.circuit.select(options)

    def _larger_or_smaller(self, a: Number, b: Number, *, smaller: bool) -> Number:
        """Step by step, so that the solver need not first find out which of the two it is."""
        c = self.circuit
        if abs(order := c.at_most(a, b)) == TRUE:
            return a if (order == TRUE) == smaller else b
        low, high = map(min if smaller else max, span(self._narrow(a)), span(self._narrow(b)))
        join = c.all if smaller else c.any
        return unary(
            low, [join([c.at_most(v, a), c.at_most(v, b)]) for v in range(low + 1, high + 1)]
        )

    def _range(self, node: OverRange, env: Environment) -> Iterator[tuple[Literal, Any]]:
        return (pair for _, pair in self._indexed_range(node, env))

    def _indexed_range(
        self, node: OverRange, env: Environment
    ) -> Iterator[tuple[int, tuple[Literal, Any]]]:
        """For each candidate value of the bound variable: that it is in range, and the body."""
        a, b, c = self.value(node.low, env), self.value(node.high, env), self.circuit
        fixed = isinstance(a, int) and isinstance(b, int)
        for v in range(span(self._narrow(a))[0], span(self._narrow(b))[1] + 1):
            inside = TRUE if fixed else c.both(c.at_most(a, v), c.at_most(v, b))
            if inside != FALSE:
                yield v, (inside, self.value(node.body, {**env, node.var: v}))

    def _entry(self, values: tuple[Number, ...], index: int) -> Number:
        if 1 <= index <= len(values):
            return values[index - 1]
        self.suspect = True
        return 0

    def _partial(self, op: typing.Literal["//", "%", "**"], a: int, b: int) -> int:
        if (value := partial_value(op, a, b)) is None:
            self.suspect = True
            return 0
        return value

    def _times(self, a: Number, b: Number) -> Number:
        if isinstance(b, int):
            return combine([(b, a)])
        return self._select([(is_v, combine([(v, b)])) for is_v, v in self._values(a)])

    def _equal(self, a: Any, b: Any) -> Literal:
        if not isinstance(a, tuple):
            return self.circuit.equal(a, b)
        if len(a) != len(b):
            return FALSE
        if a in self._orders and b in self._orders:
            return self.circuit.all(map(self.circuit.iff, self._orders[a], self._orders[b]))
        return self.circuit.all(map(self._equal, a, b))

    def _call(self, definition: Definition[Any], args: tuple[Any, ...]) -> Any:
        if definition.recursive:
            for position, arg in enumerate(args):
                if not isinstance(arg, int | tuple):
                    before, after = args[:position], args[position + 1 :]
                    return self._select(
                        [
                            (is_v, self._call(definition, (*before, v, *after)))
                            for is_v, v in self._values(arg)
                        ]
                    )
        if (definition, args) not in self._calls:
            env = dict(zip(definition.parameters, args, strict=True))
            suspect, self.suspect = self.suspect, False
            self._calls[definition, args] = self.value(definition.body, env)
            if self.suspect and definition.recursive:
                raise Unsupported(f"{definition.name} may read an index out of range")
            self.suspect |= suspect
        return self._calls[definition, args]

    def _extreme(self, node: OverRange, env: Environment) -> Number:
        c = self.circuit
        low, high = self.value(node.low, env), self.value(node.high, env)
        hits = [(c.all(pair), v) for v, pair in self._indexed_range(node, env)]
        start, end, step = (low, high, 1) if node.op == "least" else (high, low, -1)
        empty = c.at_most(high, low, 1)
        past = self._select([(empty, start), (-empty, combine([(1, end), (step, 1)]))])
        options: list[tuple[Literal, Number]] = []
        none = TRUE
        for hit, v in hits[::step]:
            options.append((c.all([none, hit]), v))
            none = c.all([none, -hit])
        return self._select([*options, (none, past)])

    def _over(self, node: OverFamily, size: int, env: Environment) -> Number:
        family, body = node.family, node.body
        if size > LARGEST_LISTED:
            raise Unsupported(f"it counts {family.name} of a size above {LARGEST_LISTED}")
        values = (self.value(body, {**env, node.var: member}) for member in family.members(size))
        return combine((1, indicator(v) if body.sort == "condition" else v) for v in values)

    def _choice(self, node: Choice, env: Environment) -> Number:
        test, branches = node.test, (node.then, node.otherwise)
        if isinstance(test, Comparison) and test.op in ("<", "<=") and {*test.args} == {*branches}:
            a, b = self.value(test.left, env), self.value(test.right, env)
            return self._larger_or_smaller(a, b, smaller=node.then is test.left)
        holds = self.value(test, env)
        options = zip((holds, -holds), branches, strict=True)
        return self._select([(t, self.value(branch, env)) for t, branch in options if t != FALSE])

    def _product(self, node: OverRange, env: Environment) -> Number:
        factors = [self._select([(i, f), (-i, 1)]) for i, f in self._range(node, env)]
        # Each multiplies the number of values that the circuit lists.
        if sum(not isinstance(factor, int) for factor in factors) > 3:
            raise Unsupported("it multiplies more than 3 unknowns")
        return reduce(self._times, [1, *factors])

    def _sequence(self, node: OverRange, env: Environment) -> tuple[Number, ...]:
        entries = list(self._range(node, env))
        if any(inside != TRUE for inside, _ in entries):
            raise Unsupported("the length of a sequence depends on the entries of another")
        return tuple(entry for _, entry in entries)

    def _coefficient(self, node: Coefficient, env: Environment) -> Any:
        if node.expansion is None:
            raise Unsupported("a coefficient is known to the evaluator alone")
        term, condition = node.expansion
        endless = any(isinstance(part, Infinite) for part in walk(condition))
        if endless or self.value(condition, env) != TRUE:
            raise Unsupported("a series may have a negative exponent")
        return self.value(term, env)

    def value(self, node: Node, env: Environment) -> Any:
        # The commonest operators come first.
        node, c = as_kind(node), self.circuit
        match node.op:
            case "var":
                return env[node]
            case "const":
                if node.sort == "condition":
                    return TRUE if node.value else FALSE
                return node.value
            case "at":
                a, b = self.value(node.sequence, env), self.value(node.index, env)
                if isinstance(b, int):
                    return self._entry(a, b)
                return self._select([(is_i, self._entry(a, i)) for is_i, i in self._values(b)])
            case "<" | "<=":
                a, b = self.value(node.left, env), self.value(node.right, env)
                return c.at_most(a, b, int(node.op == "<"))
            case "+" | "-":
                a, b = self.value(node.left, env), self.value(node.right, env)
                sign = 1 if node.op == "+" else -1
                fixed = isinstance(a, int) and isinstance(b, int)
                return a + sign * b if fixed else combine([(1, a), (sign, b)])
            case "length":
                return len(self.value(node.sequence, env))
            case "==" | "!=":
                equal = self._equal(self.value(node.left, env), self.value(node.right, env))
                return equal if node.op == "==" else -equal
            case "and":
                return c.all(self.value(arg, env) for arg in node.args)
            case "or":
                return c.any(self.value(arg, env) for arg in node.args)
            case "not":
                return -self.value(node.operand, env)
            case "implies":
                if (given := self.value(node.hypothesis, env)) == FALSE:
                    return TRUE
                return -c.both(given, -self.value(node.conclusion, env))
            case "iff":
                return c.iff(self.value(node.left, env), self.value(node.right, env))
            case "call":
                arguments = [self.value(arg, env) for arg in node.args]
                return self._call(node.definition, tuple(arguments))
            case "ite":
                return self._choice(node, env)
            case "forall":
                return c.all(-c.both(inside, -body) for inside, body in self._range(node, env))
            case "exists":
                return -c.all(-c.both(*pair) for pair in self._range(node, env))
            case "count":
                return combine((1, indicator(c.both(*pair))) for pair in self._range(node, env))
            case "sum":
                return combine(
                    (1, body if inside == TRUE else self._select([(inside, body), (-inside, 0)]))
                    for inside, body in self._range(node, env)
                )
            case "product":
                return self._product(node, env)
            case "seq":
                return self._sequence(node, env)
            case "least" | "greatest":
                return self._extreme(node, env)
            case "sum_over":
                sizes = self._values(self.value(node.size, env))
                return self._select([(is_k, self._over(node, k, env)) for is_k, k in sizes])
            case "*":
                return self._times(self.value(node.left, env), self.value(node.right, env))
            case "//" | "%" | "**":
                a, b = self.value(node.left, env), self.value(node.right, env)
                return self._select(
                    [
                        (c.all([is_u, is_v]), self._partial(node.op, u, v))
                        for is_u, u in self._values(a)
                        for is_v, v in self._values(b)
                    ]
                )
            case "pair":
                return self.value(node.first, env), self.value(node.second, env)
            case "first" | "second":
                return self.value(node.pair, env)[0 if node.op == "first" else 1]
            case "coefficient":
                return self._coefficient(node, env)
            case "infinity" if node.cut:
                return self.value(node.cut, env)
            case "x" | "y" | "/" | "continued" | "coefficient_xy" | "infinity":
                raise Unsupported("a series is known to the evaluator alone")
            case "computed" | "operation":
                raise Unsupported(f"{node.op} is known to the evaluator alone")
            case _:
                assert_never(node)
