"""The plain evaluator: each node becomes the Python expression that it looks like."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any, assert_never

from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.nodes import (
    Arithmetic,
    At,
    Call,
    Choice,
    Comparison,
    Indeterminate,
    N,
    Node,
    OverFamily,
    OverRange,
    Place,
    SpecError,
    SubjectCall,
    Var,
    as_kind,
    is_endless,
    is_series,
    is_true,
    unfold,
    walk,
)
from invperm_spec.language.prefix import Index, indices_of, peel
from invperm_spec.language.runtime import HELPERS, Memo, checked, memoised, preferring

if TYPE_CHECKING:
    from invperm_spec.language.coefficients import Coefficients

_FOLDS = {
    "forall": "all",
    "exists": "any",
    "count": "sum",
    "sum": "sum",
    "seq": "tuple",
    "product": "prod",
}
# Counts the cases that meet the hypotheses, up to the first failing indices, if any.
Search = Callable[..., tuple[int, tuple[int, ...] | None]]


def _is_cheap(index: Node) -> bool:
    return index.op in ("var", "const") or (
        index.op in ("+", "-") and all(map(_is_cheap, index.args))
    )


def _indexed(node: Node, var: Node) -> Place | None:
    """Where `node` reads an integer out of the variable."""
    if var not in node.free:
        return None
    if isinstance(node, At) and node.sort == "integer" and node.sequence is var:
        return node.place
    return next(filter(None, (_indexed(arg, var) for arg in node.args)), None)


def _is_formula_in_x(node: Node) -> bool:
    return node.sort == "integer" and node.op not in ("var", "const") and is_series(node)


def _is_distribution(body: Comparison, member: Var) -> bool:
    """Whether it says that a statistic of the member alone has the value of some variable."""
    return (
        body.op == "=="
        and body.left.free == {member}
        and body.left.sort == "integer"
        and isinstance(body.right, Var)
        and not any(isinstance(node, SubjectCall | Indeterminate) for node in walk(body))
    )


class Evaluator:
    """Compiles formulas to Python functions.

    `perform(operation, *arguments)` answers for the subject. When `thorough`, ∀ and ∃ visit
    their whole range, which uncovers every index out of range. When `literal`, no definition
    is replaced by its fast evaluation.
    """

    def __init__(
        self,
        perform: Callable[..., object] | None = None,
        *,
        thorough: bool = False,
        literal: bool = False,
    ) -> None:
        self._literal = literal
        self._thorough = thorough
        self._numbers = count()
        self._names: dict[object, str] = {}
        self._scope: dict[str, Any] = {"perform": perform, **HELPERS}

    def function(self, node: Node, parameters: Sequence[Node]) -> Callable[..., Any]:
        names = ", ".join(map(self._name, parameters))
        compiled: Callable[..., Any] = eval(
            f"lambda {names}: {self._flat(self._code(node), node, parameters)}", self._scope
        )
        return compiled

    def value(self, node: Node, values: Mapping[N, object]) -> Any:
        return self.function(node, list(values))(*values.values())

    def search(self, node: Node, parameters: Sequence[Node]) -> Search:
        prefix, conclusion = peel(node)
        lines = [
            f"def search({', '.join(map(self._name, parameters))}):",
            f" cases = {self._flat('0', node, parameters)}",
        ]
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

    def spend(self, steps: int) -> None:
        """Told of the work on series, which a subclass may limit."""

    @cached_property
    def _series(self) -> "Coefficients":
        from invperm_spec.language.coefficients import Coefficients  # Which loads flint.

        return Coefficients(self.function, self.spend)

    def _flat(self, code: str, node: Node, variables: Sequence[Node]) -> str:
        """The code, after a check that no variable it indexes holds a sequence of sequences."""
        for var in variables:
            if var.sort == "sequence" and (place := _indexed(node, var)):
                name, where = self._name(var), self._constant(place)
                code = f"(_nested({where}) if {name} and {name}[0].__class__ is tuple else {code})"
        return code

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
                self._scope[name] = checked(callee)
            elif is_series(callee.body):
                function = self.function(callee.body, callee.parameters)
                self._scope[name] = self._series.memoised(function)
            else:
                function = self.function(callee.body, callee.parameters)
                if callee.recursive:
                    function = memoised(function)
                if callee.fast and not self._literal:
                    function = preferring(callee.fast, function)
                if not callee.recursive and [p.sort for p in callee.parameters] == ["sequence"]:
                    function = Memo(function).__getitem__
                self._scope[name] = function
        return self._names[callee]

    def _loop(self, var: Node, low: Node, high: Node) -> str:
        return f"for {self._name(var)} in range({self._code(low)}, {self._code(high)} + 1)"

    def _over_family(self, node: OverFamily) -> str:
        var, body, listing = node.var, node.body, node.family.members
        members = f"{self._constant(listing)}({self._code(node.size)})"
        if is_true(body):
            return f"len({members})"
        if isinstance(body, Comparison) and _is_distribution(body, var):
            # One pass over the members serves for all values.
            statistic = self.function(body.left, [var])
            tallies = Memo(lambda size: Counter(map(statistic, listing(size))))
            tally = f"{self._constant(tallies)}[{self._code(node.size)}]"
            return f"{tally}[{self._code(body.right)}]"
        summand = self._flat(self._code(body), body, [var])
        return f"sum([{summand} for {self._name(var)} in {members}])"

    def _monomial(self, letter: Indeterminate, exponent: str) -> str:
        exponents = f"{exponent}, 0" if letter.op == "x" else f"0, {exponent}"
        return f"{self._constant(self._series.monomial)}({exponents})"

    def _coefficient(self, exponents: Sequence[Node], series: Node) -> str:
        indices, whole = self._listed(exponents), self._code(series)
        return f"{self._constant(self._series.coefficient)}(({indices},), lambda: {whole})"

    def _endless(self, node: OverRange, parts: Sequence[Node]) -> str:
        term = f"lambda {self._name(node.var)}: ({self._listed(parts)})"
        values = ", ".join(f"{self._constant(v)}: {self._name(v)}" for v in node.free)
        arguments = f"{self._constant(node)}, {self._code(node.low)}, {term}, {{{values}}}"
        return f"{self._constant(self._series.endless)}({arguments})"

    def _continued(self, node: OverRange) -> str:
        quotient = node.body
        assert isinstance(quotient, Arithmetic)
        if is_endless(node.high):
            return self._endless(node, quotient.args)
        level = f"lambda {self._name(node.var)}: ({self._listed(quotient.args)})"
        ends, place = self._listed([node.low, node.high]), self._constant(quotient.place)
        return f"{self._constant(self._series.continued)}({ends}, {level}, {place})"

    def _fold(self, node: OverRange) -> str:
        if is_endless(node.high):
            return self._endless(node, [node.body])
        items = f"{self._code(node.body)} {self._loop(node.var, node.low, node.high)}"
        whole = node.op == "seq" or (self._thorough and node.op in ("forall", "exists"))
        return f"{_FOLDS[node.op]}({f'[{items}]' if whole else items})"

    def _extreme(self, node: OverRange) -> str:
        var, low, high, test = map(self._code, node.args)
        first, last, step = (low, high, 1) if node.op == "least" else (high, low, -1)
        found = f"_first({first}, {last}, {step}, lambda {var}: {test})"
        visits = f"[{test} {self._loop(node.var, node.low, node.high)}]"
        return f"({visits}, {found})[1]" if self._thorough else found

    def _power(self, node: Arithmetic) -> str:
        if isinstance(node.left, Indeterminate):
            return self._monomial(node.left, self._code(node.right))
        power = self._constant(self._series.power) if is_series(node.left) else "_power"
        return f"{power}({self._listed(node.args)}, {self._constant(node.place)})"

    def _entry(self, node: At) -> str:
        values, index = self._code(node.sequence), self._code(node.index)
        arguments = f"({values}, {index}, {self._constant(node.place)})"
        if node.sort == "sequence":
            return f"_item{arguments}"
        if not (isinstance(node.sequence, Var) and _is_cheap(node.index)):
            return f"_at{arguments}"
        # The innermost loops run through here, so `_at` is written out.
        inside = f"0 < {index} <= len({values})"
        return f"({values}[{index} - 1] if {inside} else _out_of_range{arguments})"

    def _call(self, node: Call) -> str:
        if not node.definition.recursive and any(map(_is_formula_in_x, node.args)):
            # Only the coefficient that it ends up in knows how far to compute it.
            return self._code(unfold(node))
        arguments = self._listed(node.args)
        return f"{self._callee(node.definition)}({arguments})"

    def _listed(self, nodes: Sequence[Node]) -> str:
        return ", ".join([self._code(node) for node in nodes])

    def _code(self, node: Node) -> str:
        node, code = as_kind(node), self._code
        match node.op:
            case "var":
                return self._name(node)
            case "const":
                return f"({node.value!r})"
            case "+" | "-" | "*" | "<" | "<=" | "==" | "!=" | "and" | "or":
                return f"({f' {node.op} '.join([code(arg) for arg in node.args])})"
            case "at":
                return self._entry(node)
            case "length":
                return f"len({code(node.sequence)})"
            case "call":
                return self._call(node)
            case "forall" | "exists" | "count" | "sum" | "product" | "seq":
                return self._fold(node)
            case "least" | "greatest":
                return self._extreme(node)
            case "sum_over":
                return self._over_family(node)
            case "//" | "%":
                a, b = code(node.left), code(node.right)
                return f"({a} {node.op} _divisor({b}, {self._constant(node.place)}))"
            case "**":
                return self._power(node)
            case "not":
                return f"(not {code(node.operand)})"
            case "implies":
                return f"(not {code(node.hypothesis)} or {code(node.conclusion)})"
            case "iff":
                return f"({code(node.left)} == {code(node.right)})"
            case "ite":
                test, then, rest = code(node.test), code(node.then), code(node.otherwise)
                # A chain of cases needs no brackets, of which Python nests only 200.
                chained = isinstance(node.otherwise, Choice)
                return f"({then} if {test} else {rest[1:-1] if chained else rest})"
            case "pair":
                return f"({self._listed(node.args)})"
            case "first" | "second":
                return f"{code(node.pair)}[{int(node.op == 'second')}]"
            case "computed":
                arguments = self._listed(node.args)
                return f"{self._callee(node.computed)}({arguments})"
            case "operation":
                given = [code(arg) for arg in node.args]
                return f"perform({', '.join([self._constant(node.operation), *given])})"
            case "x" | "y":
                return self._monomial(node, "1")
            case "/":
                quotient = self._constant(self._series.quotient)
                return f"{quotient}({self._listed(node.args)}, {self._constant(node.place)})"
            case "continued":
                return self._continued(node)
            case "coefficient":
                return self._coefficient([node.k], node.series)
            case "coefficient_xy":
                return self._coefficient([node.k, node.m], node.series)
            case "infinity":
                if node.cut is None:
                    raise SpecError("only a series can run to infinity", node.place)
                return code(node.cut)
            case _:
                assert_never(node)
