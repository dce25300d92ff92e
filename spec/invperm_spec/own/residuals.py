"""What is left of a condition on a sequence of known length, as its entries are fixed in turn.

A condition is the number 0 or 1. Each term knows its least and greatest value, so a prefix that
cannot be completed is often seen at once. Equal terms are one object, so prefixes that leave the
same condition are seen to be alike.
"""

from collections.abc import Callable, Iterable, Iterator
from math import inf
from typing import Any, Literal, TypeAlias, assert_never

from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import BoolConst, Node, OverRange, Var, as_kind
from invperm_spec.language.operators import partial_value

# A range or an index with more possible values than this is left to the evaluator.
_WIDEST = 2_000


class Residual:
    """`first` is the first position, from 0, whose entry it reads."""

    __slots__ = ("args", "first", "high", "low", "op")

    def __init__(self, op: str, args: Any, low: int, high: int, first: float) -> None:
        self.op, self.args, self.low, self.high, self.first = op, args, low, high, first


Value: TypeAlias = int | Residual
Environment: TypeAlias = dict[Var, Any]


class _Unknown(Exception):
    """A number is undefined, or only the evaluator can tell it."""


def _span(a: Value) -> tuple[int, int]:
    return (a, a) if isinstance(a, int) else (a.low, a.high)


def _values(low: Value, high: Value) -> range:
    # Sliced, since `len` overflows on a long range.
    if (values := range(_span(low)[0], _span(high)[1] + 1))[_WIDEST:]:
        raise _Unknown
    return values


class Residuals:
    """While `exact`, a condition with every entry fixed is 0 or 1, as the evaluator would say.

    After that, 0 still means that the evaluator would not accept. `work` measures what is held.
    """

    def __init__(self) -> None:
        self.exact = True
        self.work = 0
        self._terms: dict[object, Residual] = {}
        self._calls: dict[object, Any] = {}
        self._fixed: dict[tuple[Residual, int], Value] = {}

    def _made(self, op: str, args: Any, low: int, high: int, parts: Iterable[Value]) -> Value:
        if low == high:
            return low
        if (term := self._terms.get((op, args))) is None:
            firsts = [part.first for part in parts if isinstance(part, Residual)]
            term = self._terms[op, args] = Residual(op, args, low, high, min(firsts))
            self.work += 4 + len(firsts)
        return term

    def _unknown(self) -> Value:
        self.exact = False
        return Residual("unknown", (), 0, 1, inf)

    def _sum(self, terms: Iterable[tuple[Value, int]], constant: int = 0) -> Value:
        factors: dict[Residual, int] = {}
        for term, factor in terms:
            if isinstance(term, int):
                constant += factor * term
                continue
            own, inner = term.args if term.op == "sum" else (0, ((term, 1),))
            constant += factor * own
            for part, times in inner:
                factors[part] = factors.get(part, 0) + factor * times
        kept = [(part, times) for part, times in factors.items() if times]
        if not constant and len(kept) == 1 and kept[0][1] == 1:
            return kept[0][0]
        low = constant + sum(times * (a.low if times > 0 else a.high) for a, times in kept)
        high = constant + sum(times * (a.high if times > 0 else a.low) for a, times in kept)
        return self._made("sum", (constant, frozenset(kept)), low, high, (a for a, _ in kept))

    def _not(self, a: Value) -> Value:
        return 1 - a if isinstance(a, int) else self._sum([(a, -1)], 1)

    def _all(self, conditions: Iterable[Value]) -> Value:
        left: set[Residual] = set()
        for condition in conditions:
            if isinstance(condition, Residual):
                left.update(condition.args if condition.op == "all" else (condition,))
            elif not condition:
                return 0
        if len(left) < 2:
            return left.pop() if left else 1
        return self._made("all", frozenset(left), 0, 1, left)

    def _any(self, conditions: Iterable[Value]) -> Value:
        return self._not(self._all(map(self._not, conditions)))

    def _sign(self, op: str, a: Value) -> Value:
        """That a ≥ 0, or that a = 0."""
        low, high = _span(a)
        surely, possibly = (
            (low >= 0, high >= 0) if op == ">=" else (low == high == 0, low <= 0 <= high)
        )
        return self._made(op, a, int(surely), int(possibly), [a])

    def _at_most(self, a: Value, b: Value, gap: int = 0) -> Value:
        return self._sign(">=", self._sum([(b, 1), (a, -1)], -gap))

    def _equal(self, a: Any, b: Any) -> Value:
        if isinstance(a, tuple) and isinstance(b, tuple):
            return self._all(map(self._equal, a, b)) if len(a) == len(b) else 0
        if isinstance(a, tuple) or isinstance(b, tuple):
            raise _Unknown
        return self._sign("=", self._sum([(a, 1), (b, -1)]))

    def _product(self, a: Value, b: Value) -> Value:
        if isinstance(a, int):
            return self._sum([(b, a)])
        if isinstance(b, int):
            return self._sum([(a, b)])
        corners = [u * v for u in _span(a) for v in _span(b)]
        return self._made("*", (a, b), min(corners), max(corners), (a, b))

    def _pick(self, index: Value, option: Callable[[int], Value]) -> Value:
        """option(index)"""
        if isinstance(index, int):
            return option(index)
        options = tuple(map(option, _values(index, index)))
        ends = [end for a in options for end in _span(a)]
        return self._made("pick", (index, options), min(ends), max(ends), (index, *options))

    def _entry(self, entries: tuple[Any, ...], i: int) -> Value:
        if not 1 <= i <= len(entries) or isinstance(entries[i - 1], tuple):
            raise _Unknown
        entry: Value = entries[i - 1]
        return entry

    def _partial(self, op: Literal["//", "%", "**"], a: int, b: int) -> int:
        if (value := partial_value(op, a, b)) is None:
            raise _Unknown
        return value

    def _turns(self, node: OverRange, env: Environment) -> Iterator[tuple[Value, Any]]:
        """For each value that the variable may take: that it is in range, and the body there."""
        a, b = self._value(node.low, env), self._value(node.high, env)
        if node.op == "seq" and not isinstance(b, int):
            raise _Unknown
        for i in _values(a, b):
            inside = self._all([self._at_most(a, i), self._at_most(i, b)])
            yield inside, self._value(node.body, env | {node.var: i})

    def _call(self, definition: Definition[Any], args: tuple[Any, ...]) -> Any:
        if definition.recursive and any(isinstance(arg, Residual) for arg in args):
            raise _Unknown
        if (definition, args) not in self._calls:
            env = dict(zip(definition.parameters, args, strict=True))
            self._calls[definition, args] = self._value(definition.body, env)
        return self._calls[definition, args]

    def _value(self, node: Node, env: Environment) -> Any:
        try:
            return self._translated(node, env)
        except _Unknown:
            if node.sort != "condition":
                raise
            return self._unknown()

    def _translated(self, node: Node, env: Environment) -> Any:
        node = as_kind(node)
        # Made one by one, as a false condition ends a conjunction.
        lazy = (self._value(arg, env) for arg in node.args)
        match node.op:
            case "var":
                return env[node]
            case "const":
                return int(node.value) if isinstance(node, BoolConst) else node.value
            case "at":
                if node.sort != "integer":
                    raise _Unknown
                entries, index = lazy
                return self._pick(index, lambda i: self._entry(entries, i))
            case "and":
                return self._all(lazy)
            case "or":
                return self._any(lazy)
            case "implies":
                return self._any(c if i else self._not(c) for i, c in enumerate(lazy))
            case "ite":
                branches = node.otherwise, node.then
                return self._pick(next(lazy), lambda test: self._value(branches[test], env))
            case "forall":
                turns = self._turns(node, env)
                return self._all(self._any([self._not(inside), c]) for inside, c in turns)
            case "exists":
                return self._any(map(self._all, self._turns(node, env)))
            case "count" | "sum":
                return self._sum((self._product(*turn), 1) for turn in self._turns(node, env))
            case "seq":
                return tuple(entry for _, entry in self._turns(node, env))
            case "call":
                return self._call(node.definition, tuple(lazy))
            case "not":
                return self._not(next(lazy))
            case "length":
                return len(next(lazy))
            case "+" | "-":
                return self._sum(zip(lazy, (1, 1 if node.op == "+" else -1), strict=True))
            case "*":
                return self._product(*lazy)
            case "<" | "<=":
                return self._at_most(next(lazy), next(lazy), int(node.op == "<"))
            case "==" | "iff":
                return self._equal(*lazy)
            case "!=":
                return self._not(self._equal(*lazy))
            case "//" | "%" | "**":
                op, (a, b) = node.op, lazy
                return self._pick(a, lambda u: self._pick(b, lambda v: self._partial(op, u, v)))
            case "product" | "least" | "greatest" | "sum_over" | "pair" | "first" | "second":
                raise _Unknown
            case "x" | "y" | "/" | "continued" | "coefficient" | "coefficient_xy" | "infinity":
                raise _Unknown
            case "computed" | "operation":
                raise _Unknown
            case _:
                assert_never(node)

    def start(self, condition: Node, var: Var, length: int, low: int, high: int) -> Value:
        """The condition on a sequence of that length, with its entries in low..high."""
        entries = tuple(
            Residual("entry", (), low, high, i) if low < high else low for i in range(length)
        )
        try:
            whole: Value = self._value(condition, {var: entries})
        except RecursionError:
            whole = self._unknown()
        self._calls.clear()
        return whole

    def fixed(self, a: Value, position: int, entry: int) -> Value:
        """With the entry at the position, those before it being fixed already."""
        if isinstance(a, int) or a.first > position:
            return a
        if (known := self._fixed.get((a, entry))) is None:
            known = self._fixed[a, entry] = self._rebuilt(a, position, entry)
            self.work += 2
        return known

    def _rebuilt(self, a: Residual, position: int, entry: int) -> Value:
        def fixed(part: Value) -> Value:
            return self.fixed(part, position, entry)

        match a.op:
            case "entry":
                return entry
            case "all":
                return self._all(map(fixed, a.args))
            case "sum":
                return self._sum([(fixed(part), times) for part, times in a.args[1]], a.args[0])
            case "*":
                return self._product(*map(fixed, a.args))
            case "pick":
                index, options = a.args
                return self._pick(fixed(index), lambda i: fixed(options[i - index.low]))
        return self._sign(a.op, fixed(a.args))

    def passed(self, position: int) -> None:
        """Forget the terms that read the position, which has been fixed in every way."""
        self._terms = {key: term for key, term in self._terms.items() if term.first > position}
        self._fixed.clear()
        self.work = 0
