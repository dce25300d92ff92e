"""An evaluator that counts its work in steps and stops at an allowance, so that what it can afford
is the same on every run. Ten million steps take about a second.

It decides how far an engine looks, and nothing else: the plain evaluator confirms what it finds.
"""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import partial
from math import comb
from typing import Any, assert_never

from invperm_proofs.engines.listings import foreseen
from invperm_proofs.engines.stopwatch import Stopwatch
from invperm_proofs.profiles import Profile
from invperm_spec.builders.builder import Workshop
from invperm_spec.families import Family, OutOfReach, before_listing
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.evaluate import Evaluator, Search
from invperm_spec.language.nodes import Node, OverFamily, OverRange, as_kind, is_forall, walk
from invperm_spec.objects.permutations import CountByLength
from invperm_spec.objects.subsequences import occurrences
from invperm_spec.subject import Operation

# Steps for an entry that is listed, evaluated fast, or handed to Python or to the subject.
_LISTED, _FAST, _ASKED = 16, 3, 6
_EXPLAINING = 2_000_000
# Below Python's own limit, whose effect would depend on how deep the caller is.
_DEEPEST = 160
# One call of a Python function is slow if it takes this share of the claim's time limit, and at
# least half a second.
_SLOW_SHARE, _SLOW_SECONDS = 1 / 480, 0.5


class Unaffordable(OutOfReach):
    """The allowance is spent, or would be."""


def _weight(node: Node) -> int:
    """The steps of one evaluation, without its loops and recursions."""
    node = as_kind(node)
    if isinstance(node, OverRange):
        return 6 + _weight(node.low) + _weight(node.high)
    match node.op:
        case "sum_over":
            return 6
        case "at" | "//" | "%":
            own = 2
        case "call":
            callee = node.definition
            own = 6 if callee.recursive or callee.fast else 2 + _weight(callee.body)
        # These cost next to nothing, or are charged as they run.
        case (
            "var" | "const" | "+" | "-" | "*" | "**" | "/" | "<" | "<=" | "==" | "!=" | "and" | "or"
            | "not" | "implies" | "iff" | "ite" | "length" | "pair" | "first" | "second" | "x" | "y"
            | "coefficient" | "coefficient_xy" | "infinity" | "computed" | "operation"
        ):  # fmt: skip
            own = 0
        case _:
            assert_never(node)
    return own + sum(map(_weight, node.args))


def _entries(value: object) -> int:
    if not isinstance(value, tuple):
        return 1
    return sum(map(_entries, value)) if value and isinstance(value[0], tuple) else len(value)


class Meter(Workshop):
    """Loops and recursions count their turns, and the rest is charged by the size of its
    arguments. Python functions are timed as well. The subject is that of `plain`.
    """

    def __init__(self, plain: Evaluator, profile: Profile) -> None:
        super().__init__(self._ask)
        self.spent = self.limit = 0
        self.stopwatch = Stopwatch(max(_SLOW_SHARE * profile.seconds, _SLOW_SECONDS))
        self._perform = plain._scope["perform"]
        self._profile = profile
        self._weights: dict[Node, int] = {}
        self._paid: set[tuple[Family, int]] = set()
        self._depth = 0
        first, power = self._scope["_first"], self._scope["_power"]

        def metered_first(start: int, end: int, step: int, test: Callable[[int], bool]) -> Any:
            return first(start, end, step, self._charged(test, lambda _: 8))

        def bits(base: object, exponent: int, _: object) -> int:
            return max(base.bit_length() - 1, 0) * exponent >> 4 if isinstance(base, int) else 0

        self._scope.update(
            _turns=self._turns, _first=metered_first, _power=self._charged(power, bits)
        )

    def listed(self, family: Family) -> int:
        return self._profile.last_size(family)

    def allow(self, steps: int) -> None:
        """From now on, this many more."""
        self.limit = self.spent + steps

    def spend(self, steps: int) -> None:
        if self.spent + steps > self.limit:
            self.spent = max(self.spent, self.limit)
            raise Unaffordable("the effort allowed is spent")
        self.spent += steps

    def _charged(self, function: Callable[..., Any], cost: Callable[..., int]) -> Any:
        def call(*arguments: object) -> object:
            self.spend(max(cost(*arguments), 0))
            return function(*arguments)

        return call

    def _turns(self, low: int, high: int, weight: int) -> Iterator[int]:
        for i in range(low, high + 1):
            self.spent += weight
            if self.spent > self.limit:
                self.spend(0)
            yield i

    def _ask(self, operation: Operation[Any], *arguments: Any) -> object:
        if operation.parameters[-1] == "patterns":
            # The paper has a formula for each class of short patterns. The rest are searched.
            k, patterns = arguments
            short = all(_entries(pattern) <= 3 for pattern in patterns)
            by_formula = short and operation.name == "count"
            if k > (self._profile.largest if by_formula else self._profile.reach["weight"]):
                raise Unaffordable(f"subject.{operation.name} is not asked so far")
        elif operation.name == "contains":
            self.spend(comb(len(arguments[0]), max(len(arguments[1]) - 2, 0)))
        self.spend(50 + _ASKED * sum(map(_entries, arguments)))
        answer = self._perform(operation, *arguments)
        self.spend(_ASKED * _entries(answer))
        return answer

    def _pay_for_listing(self, family: Family, size: int) -> None:
        """The same whether or not the listing is remembered. It is foreseen from smaller ones."""
        if size <= self.listed(family) or (family, size) in self._paid:
            return
        ours = getattr(family.root.listing, "__module__", "").startswith("invperm_spec.objects.")
        # Another's listing may try far more than it yields.
        if not (ours or family.tries):
            raise Unaffordable(f"{family.name} cannot be listed so far")
        steps = 0
        for tries in foreseen(family if family.tries else family.root, size):
            steps = _LISTED * size * tries
            if self.spent + steps > self.limit:
                raise Unaffordable(f"{family.name} cannot be listed so far")
        self.spend(steps)
        self._paid.add((family, size))

    def _pay_for_members(self, family: Family, weight: int, size: int) -> None:
        self._pay_for_listing(family, size)
        self.spend(weight * len(family.members(size)))

    def watched(self, function: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: object) -> object:
            self.spend(50 + _ASKED * sum(map(_entries, arguments)))
            token = before_listing.set(self._pay_for_listing)
            try:
                value = self.stopwatch.call(function, *arguments)
            finally:
                before_listing.reset(token)
            self.spend(_entries(value))
            return value

        return call

    def search(self, node: Node, parameters: Sequence[Node]) -> Search:
        loops = filter(is_forall, walk(node))
        self._weights |= {loop.var: _weight(loop.body) for loop in loops}
        plain = super().search(node, parameters)

        def search(*objects: object) -> tuple[int, tuple[int, ...] | None]:
            start = self.spent
            cases, failing = plain(*objects)
            if failing is not None:
                # A failure is evaluated again to be explained, and must not be lost for that.
                self.limit = max(self.limit, self.spent + 5 * (self.spent - start) + _EXPLAINING)
            return cases, failing

        return search

    def _code(self, node: Node) -> str:
        if isinstance(node, OverRange):
            self._weights[node.var] = _weight(node.body)
        return super()._code(node)

    def _loop(self, var: Node, low: Node, high: Node) -> str:
        turns = f"_turns({self._code(low)}, {self._code(high)}, {2 + self._weights[var]})"
        return f"for {self._name(var)} in {turns}"

    def _over_family(self, node: OverFamily) -> str:
        pay = self._constant(partial(self._pay_for_members, node.family, _weight(node.body)))
        return f"({pay}({self._code(node.size)}) or {super()._over_family(node)})"

    def _by_length(self, counter: CountByLength) -> Callable[[int, int], int]:
        def count(n: int, k: int) -> int:
            if n > self._profile.reach["length"] and max(n, k) > self._profile.reach["weight"]:
                raise Unaffordable("the avoiders cannot be listed so far")
            assert counter.fast
            return int(counter.fast(n, k))

        return count

    def _recursion(self, function: Callable[..., Any], weight: int) -> Callable[..., Any]:
        def call(*arguments: object) -> object:
            if self._depth > _DEEPEST:
                raise Unaffordable("a recursion runs too deep")
            self._depth += 1
            try:
                value = function(*arguments)
            finally:
                self._depth -= 1
            # Numbers that are squared at each turn soon cost more than the turns.
            self.spend(weight + (value.bit_length() >> 6 if isinstance(value, int) else 0))
            return value

        return call

    def _callee(self, callee: Definition[Any] | Computed[Any]) -> str:
        if callee in self._names:
            return self._names[callee]
        if isinstance(callee, Computed):
            name = super()._callee(callee)
            self._scope[name] = self.watched(self._scope[name])
            return name
        metered = copy(callee)
        if isinstance(callee, CountByLength):
            metered.fast = self._by_length(callee)
        elif callee is occurrences and callee.fast:
            metered.fast = self._charged(callee.fast, lambda p, tau: comb(len(p), len(tau)))
        elif callee.fast and [p.sort for p in callee.parameters].count("sequence") > 1:
            # Looking for one sequence in another may take any power of the length.
            metered.fast = self.watched(callee.fast)
        elif fast := callee.fast:
            metered.fast = self._charged(fast, lambda *a: _FAST * sum(map(_entries, a)))
        # Named first, as its body may call it.
        name = self._names[callee] = f"c{next(self._numbers)}"
        function = self._scope[super()._callee(metered)]
        self._scope[name] = self._recursion(function, 8) if callee.recursive else function
        return name
