"""The language, evaluated on a batch of cases at once."""

import operator
from collections.abc import Iterator
from typing import Any, assert_never

import numpy as np

from invperm_proofs.engines.sieve.columns import (
    Declined,
    Number,
    Rows,
    Truth,
    both,
    chosen,
    either,
    negated,
    rows_of,
    small,
    span,
    truth,
    wide,
)
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import (
    Arithmetic,
    At,
    BoolConst,
    Choice,
    Comparison,
    Iff,
    Implies,
    IntConst,
    Junction,
    Node,
    OverRange,
    SeqConst,
    Var,
    as_kind,
)
from invperm_spec.language.operators import Op

Environment = dict[Var, Any]
_COMPARISONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne}
# What `Batch.value` does not decline. Any other operator keeps a statement from the sieve.
TAKEN: frozenset[Op] = frozenset({
    "var", "const", "+", "-", "*", "//", "%", "<", "<=", "==", "!=", "and", "or", "not", "implies",
    "iff", "ite", "at", "length", "pair", "first", "second", "forall", "exists", "count", "sum",
    "seq", "least", "greatest", "call",
})  # fmt: skip
# A batch takes every turn of a loop that any of its cases might, so it can be the slower way.
_TURNS_A_CASE, _MOST_TURNS = 100, 200_000
_MOST_KEPT = 50_000_000


class Batch:
    """No error is raised for a case without a value. It is marked in `undefined`, wherever the
    plain evaluator would get as far as the fault, and its value is then of no meaning.
    """

    def __init__(self, cases: int) -> None:
        self.cases = cases
        self.undefined: Truth = False
        self._turns = min(_TURNS_A_CASE * cases, _MOST_TURNS)
        self._kept = 0
        self._calls: dict[object, tuple[Any, Truth]] = {}

    def value(self, node: Node, env: Environment) -> Any:
        node = as_kind(node)
        match node.op:
            case "var":
                return env[node]
            case "at":
                return self._entry(node, env)
            case "const":
                return self._constant(node)
            case "<" | "<=" | "==" | "!=" | "iff":
                return self._compare(node, env)
            case "+" | "-":
                a, b = self.value(node.left, env), self.value(node.right, env)
                return small(a + b if node.op == "+" else a - b)
            case "length":
                return self.value(node.sequence, env).length
            case "and" | "or" | "implies":
                return self._connective(node, env)
            case "not":
                return negated(self.value(node.operand, env))
            case "call":
                return self._applied(node.definition, self._operands(node, env))
            case "ite":
                return self._cases(node, env)
            case "forall" | "exists":
                return self._quantifier(node, env)
            case "count" | "sum":
                return self._total(node, env)
            case "least" | "greatest":
                return self._extreme(node, env)
            case "seq":
                return self._sequence(node, env)
            case "*":
                a, b = self._operands(node, env)
                return small(wide(a) * wide(b))
            case "//" | "%":
                return self._quotient(node, env)
            case "pair":
                return tuple(self._operands(node, env))
            case "first" | "second":
                return self.value(node.pair, env)[0 if node.op == "first" else 1]
            case "**" | "product" | "sum_over" | "computed" | "operation":
                raise Declined(node.op)
            case "x" | "y" | "/" | "continued" | "coefficient" | "coefficient_xy" | "infinity":
                raise Declined("a series")
            case _:
                assert_never(node)

    def where(self, reached: Truth, node: Node, env: Environment) -> Any:
        """The value of a node that only some cases get to."""
        if reached is True:
            return self.value(node, env)
        before, self.undefined = self.undefined, False
        value = self.value(node, env)
        self.undefined = either(before, both(reached, self.undefined))
        return value

    def turns(self, low: Number, high: Number, step: int = 1) -> Iterator[tuple[int, Truth]]:
        """Each integer that is in the range of some case, and those cases."""
        (first, all_in), (all_to, last) = span(low), span(high)
        for v in range(first, last + 1)[::step]:
            self._turn()
            inside = both(v >= all_in or low <= v, v <= all_to or v <= high)
            if inside is not False:
                yield v, inside

    def _turn(self) -> None:
        self._turns -= 1
        if self._turns < 0:
            raise Declined("too many turns")

    def _keep(self, columns: int) -> None:
        self._kept += columns * self.cases
        if self._kept > _MOST_KEPT:
            raise Declined("too much memory")

    def _require(self, condition: Truth) -> None:
        self.undefined = either(self.undefined, negated(truth(condition)))

    def _operands(self, node: Node, env: Environment) -> list[Any]:
        return [self.value(arg, env) for arg in node.args]

    def _ends(self, node: OverRange, env: Environment) -> tuple[Number, Number]:
        return self.value(node.low, env), self.value(node.high, env)

    def _constant(self, node: IntConst | BoolConst | SeqConst) -> Any:
        if isinstance(node, IntConst):
            return small(node.value)
        if isinstance(node, BoolConst):
            return node.value
        if node not in self._calls:
            self._keep(len(node.value))
            self._calls[node] = rows_of([node.value]).take(np.zeros(self.cases, int)), False
        return self._calls[node][0]

    def _quotient(self, node: Arithmetic, env: Environment) -> Number:
        a, b = self._operands(node, env)
        self._require(positive := truth(b > 0))
        b = chosen(positive, b, 1)
        return a // b if node.op == "//" else a % b

    def _compare(self, node: Comparison | Iff, env: Environment) -> Truth:
        a, b = self.value(node.left, env), self.value(node.right, env)
        if node.left.sort == node.right.sort == "sequence":
            return a.equals(b) if node.op == "==" else negated(a.equals(b))
        if "pair" in (node.left.sort, node.right.sort):
            raise Declined("pairs are compared")
        return truth(_COMPARISONS["==" if node.op == "iff" else node.op](a, b))

    def _connective(self, node: Junction | Implies, env: Environment) -> Truth:
        """`going` are the cases that the operands so far have not settled."""
        going: Truth = True
        for place, arg in enumerate(node.args):
            value = self.where(going, arg, env)
            goes_on = node.op == "and" or (node.op == "implies" and place == 0)
            if (going := both(going, value if goes_on else negated(value))) is False:
                break
        return going if node.op == "and" else negated(going)

    def _cases(self, node: Choice, env: Environment) -> Number:
        test = self.value(node.test, env)
        a = test is not False and self.where(test, node.then, env)
        b = test is not True and self.where(negated(test), node.otherwise, env)
        return chosen(test, a, b)

    def _quantifier(self, node: OverRange, env: Environment) -> Truth:
        var, body = node.var, node.body
        going: Truth = True
        for v, inside in self.turns(*self._ends(node, env)):
            if (reached := both(going, inside)) is not False:
                value = self.where(reached, body, {**env, var: v})
                goes_on = value if node.op == "forall" else negated(value)
                if (going := both(going, either(negated(inside), goes_on))) is False:
                    break
        return going if node.op == "forall" else negated(going)

    def _total(self, node: OverRange, env: Environment) -> Number:
        var, body = node.var, node.body
        total: Number = 0
        for v, inside in self.turns(*self._ends(node, env)):
            term = self.where(inside, body, {**env, var: v})
            if node.op == "count":
                total = total + chosen(both(inside, term), 1, 0)
            else:
                total = small(total + chosen(inside, term, 0))
        return small(total)

    def _extreme(self, node: OverRange, env: Environment) -> Number:
        var, test = node.var, node.body
        low, high = self._ends(node, env)
        start, end, step = (low, high, 1) if node.op == "least" else (high, low, -1)
        found = chosen(truth(low <= high), small(end + step), start)
        going: Truth = True
        for v, inside in self.turns(low, high, step):
            if (reached := both(going, inside)) is not False:
                hit = both(reached, self.where(reached, test, {**env, var: v}))
                found, going = chosen(hit, v, found), both(going, negated(hit))
        return found

    def _sequence(self, node: OverRange, env: Environment) -> Rows:
        var, body = node.var, node.body
        low, high = self._ends(node, env)
        if not isinstance(low, int):
            raise Declined("a sequence starts anywhere")
        length = small(chosen(truth(low <= high), small(high - low) + 1, 0))
        self._keep(width := span(length)[1])
        entries = np.zeros((width, self.cases), np.int16)
        for v, inside in self.turns(low, high):
            entries[v - low] = chosen(inside, self.where(inside, body, {**env, var: v}), 0)
        return Rows(entries, length)

    def _entry(self, node: At, env: Environment) -> Number:
        rows, index = self.value(node.sequence, env), self.value(node.index, env)
        if node.sort != "integer":
            raise Declined("a sequence of sequences")
        self._require(both(truth(index >= 1), truth(index <= rows.length)))
        return rows.at(index)

    def _applied(self, definition: Definition[Any], arguments: list[Any]) -> Any:
        varying = [i for i, argument in enumerate(arguments) if isinstance(argument, np.ndarray)]
        env = dict(zip(definition.parameters, arguments, strict=True))
        if varying:
            if not definition.recursive:
                return self.value(definition.body, env)
            return self._value_by_value(definition, arguments, varying[0])
        if (key := (definition, *arguments)) not in self._calls:
            self._turn()
            self._keep(1)
            before, self.undefined = self.undefined, False
            self._calls[key] = self.value(definition.body, env), self.undefined
            self.undefined = before
        value, undefined = self._calls[key]
        self.undefined = either(self.undefined, undefined)
        return value

    def _value_by_value(
        self, definition: Definition[Any], arguments: list[Any], place: int
    ) -> Number:
        """A recursion ends, and is remembered, where all cases share its arguments."""
        result: Number = 0
        for v in np.unique(arguments[place]).tolist():
            self._turn()
            here = truth(arguments[place] == v)
            before, self.undefined = self.undefined, False
            value = self._applied(definition, [*arguments[:place], v, *arguments[place + 1 :]])
            self.undefined = either(before, both(here, self.undefined))
            result = chosen(here, value, result)
        return result
