"""The plain evaluator: each node becomes the Python expression that it looks like."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import Any, NoReturn

from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.nodes import Node, Place, SpecError
from invperm_spec.language.prefix import Index, indices_of, peel
from invperm_spec.language.series import Laurent
from invperm_spec.language.terms import node_of

MEMO_ENTRIES = 120_000
_FOLDS = {"forall": "all", "exists": "any", "count": "sum", "sum": "sum", "seq": "tuple"}
# Counts the cases that meet the hypotheses, up to the first failing indices, if any.
Search = Callable[..., tuple[int, tuple[int, ...] | None]]


def _out_of_range(values: Sequence[Any], index: int, place: Place) -> NoReturn:
    raise SpecError(f"index {index} is out of range 1..{len(values)}", place)


def _at(values: Sequence[Any], index: int, place: Place) -> Any:
    return values[index - 1] if 0 < index <= len(values) else _out_of_range(values, index, place)


def _divisor(value: int, place: Place) -> int:
    if value <= 0:
        raise SpecError(f"the divisor {value} is not positive", place)
    return value


def _power(base: int | Laurent, exponent: int, place: Place) -> object:
    if isinstance(base, int) and exponent < 0:
        raise SpecError(f"the exponent {exponent} is negative", place)
    return base**exponent


def _is_cheap(index: Node) -> bool:
    return index.op in ("var", "const") or (
        index.op in ("+", "-") and all(map(_is_cheap, index.args))
    )


class _Memo(dict[object, object]):
    """Smaller than functools.lru_cache, which matters over all permutations of 8."""

    def __init__(self, function: Callable[[Any], object]) -> None:
        self._function = function

    def __missing__(self, key: object) -> object:
        if len(self) > MEMO_ENTRIES:
            self.clear()
        value = self[key] = self._function(key)
        return value


def _memoised(function: Callable[..., object]) -> Callable[..., object]:
    # A miss passes through no C code, so that deep recursion does not overflow the C stack.
    memo: dict[object, object] = {}

    def call(*arguments: object) -> object:
        value = memo.get(arguments)
        if value is None:
            if len(memo) > MEMO_ENTRIES:
                memo.clear()
            value = memo[arguments] = function(*arguments)
        return value

    return call


def _checked(computed: Computed[Any]) -> Callable[..., object]:
    """A Python function's wrong type must not pass for a false comparison."""
    sort = computed.returns.sort
    plain = {"integer": (int, Laurent), "condition": (bool,), "sequence": (tuple,)}[sort]

    def call(*arguments: object) -> object:
        value = computed.function(*arguments)
        return value if type(value) in plain else node_of(value, sort).data

    return call


class Evaluator:
    """Compiles formulas to Python functions.

    `perform(operation, *arguments)` answers for the subject. When `thorough`, ∀ and ∃ visit
    their whole range, which uncovers every index out of range.
    """

    def __init__(
        self, perform: Callable[..., object] | None = None, *, thorough: bool = False
    ) -> None:
        self._thorough = thorough
        self._numbers = count()
        self._names: dict[object, str] = {}
        self._scope: dict[str, Any] = {
            "perform": perform,
            **{f.__name__: f for f in (_at, _out_of_range, _divisor, _power)},
        }

    def function(self, node: Node, parameters: Sequence[Node]) -> Callable[..., Any]:
        names = ", ".join(map(self._name, parameters))
        compiled: Callable[..., Any] = eval(f"lambda {names}: {self._code(node)}", self._scope)
        return compiled

    def value(self, node: Node, values: Mapping[Node, object]) -> Any:
        return self.function(node, list(values))(*values.values())

    def search(self, node: Node, parameters: Sequence[Node]) -> Search:
        prefix, conclusion = peel(node)
        lines = [f"def search({', '.join(map(self._name, parameters))}):", " cases = 0"]
        for depth, entry in enumerate(prefix, 1):
            head = self._loop(*entry) if isinstance(entry, Index) else f"if {self._code(entry)}"
            lines.append(f"{' ' * depth}{head}:")
        indent = " " * (len(prefix) + 1)
        witness = "".join(f"{self._name(var)}, " for var in indices_of(prefix))
        lines += [
            f"{indent}cases += 1",
            f"{indent}if not {self._code(conclusion)}: return cases, ({witness})",
            " return cases, None",
        ]
        exec("\n".join(lines), self._scope)
        search: Search = self._scope.pop("search")
        return search

    def _name(self, thing: object) -> str:
        if thing not in self._names:
            self._names[thing] = f"v{next(self._numbers)}"
        return self._names[thing]

    def _constant(self, value: object) -> str:
        name = f"v{next(self._numbers)}"
        self._scope[name] = value
        return name

    def _callee(self, callee: Definition[Any] | Computed[Any]) -> str:
        if callee not in self._names:
            name = self._name(callee)
            if isinstance(callee, Computed):
                self._scope[name] = _checked(callee)
            else:
                function = self.function(callee.body, callee.parameters)
                if callee.recursive:
                    function = _memoised(function)
                elif [parameter.sort for parameter in callee.parameters] == ["sequence"]:
                    function = _Memo(function).__getitem__
                self._scope[name] = function
        return self._names[callee]

    def _loop(self, var: Node, low: Node, high: Node) -> str:
        return f"for {self._name(var)} in range({self._code(low)}, {self._code(high)} + 1)"

    def _code(self, node: Node) -> str:
        op = node.op
        if op == "var":
            return self._name(node)
        if op == "const":
            return f"({node.data!r})"
        if op in _FOLDS:
            items = f"{self._code(node.args[3])} {self._loop(*node.args[:3])}"
            whole = op == "seq" or (self._thorough and op in ("forall", "exists"))
            return f"{_FOLDS[op]}({f'[{items}]' if whole else items})"
        a = [self._code(arg) for arg in node.args]
        match op:
            case "//" | "%":
                return f"({a[0]} {op} _divisor({a[1]}, {self._constant(node.data)}))"
            case "**":
                return f"_power({a[0]}, {a[1]}, {self._constant(node.data)})"
            case "not":
                return f"(not {a[0]})"
            case "implies":
                return f"(not {a[0]} or {a[1]})"
            case "iff":
                return f"({a[0]} == {a[1]})"
            case "ite":
                # A chain of cases needs no brackets, of which Python nests only 200.
                return f"({a[1]} if {a[0]} else {a[2][1:-1] if node.args[2].op == 'ite' else a[2]})"
            case "length":
                return f"len({a[0]})"
            case "at":
                arguments = f"({a[0]}, {a[1]}, {self._constant(node.data)})"
                if node.args[0].op != "var" or not _is_cheap(node.args[1]):
                    return f"_at{arguments}"
                # The innermost loops run through here, so `_at` is written out.
                inside = f"0 < {a[1]} <= len({a[0]})"
                return f"({a[0]}[{a[1]} - 1] if {inside} else _out_of_range{arguments})"
            case "sum_over":
                return f"sum([{a[2]} for {a[0]} in {a[1]}])"
            case "call" | "computed":
                return f"{self._callee(node.data)}({', '.join(a)})"
            case "operation":
                return f"perform({', '.join([self._constant(node.data), *a])})"
        return f"({f' {op} '.join(a)})"
