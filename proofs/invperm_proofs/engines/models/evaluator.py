"""An evaluator for cases of any size, which stops before one would take long."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import Any

from invperm_proofs.engines.meter import Meter, Unaffordable
from invperm_proofs.profiles import Profile
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Arithmetic, Indeterminate, Node, is_series

LONGEST = 2_000
_MOST_BITS = 100_000
_DEEPEST = 50


class _Postponed(BaseException):
    """The arguments at which the innermost recursive function is needed."""


def _check_at_most(most: int, *numbers: object) -> None:
    if any(isinstance(number, int) and abs(number) > most for number in numbers):
        raise Unaffordable("a number is too large")


def _is_small(value: object) -> bool:
    if isinstance(value, tuple):
        return len(value) <= LONGEST and all(map(_is_small, value))
    return isinstance(value, int) and abs(value) <= LONGEST


class FarMeter(Meter):
    """Arithmetic on long numbers takes time that no count of turns shows, so they are refused."""

    def __init__(self, profile: Profile) -> None:
        super().__init__(Evaluator(), profile)
        power = self._scope["_power"]

        def short_power(base: object, exponent: int, place: object) -> object:
            if isinstance(base, int) and abs(base) > 1:
                _check_at_most(_MOST_BITS, (base.bit_length() - 1) * exponent)
            return power(base, exponent, place)

        self._scope.update(_power=short_power, prod=self._product)

    def _paid_for(self, value: Any) -> Any:
        if isinstance(value, int):
            _check_at_most(_MOST_BITS, value.bit_length())
            self.spend(value.bit_length() >> 6)
        return value

    def _product(self, factors: Iterable[Any]) -> object:
        product = 1
        for factor in factors:
            product = self._paid_for(product * factor)
        return product

    def _recursion(self, function: Callable[..., Any], weight: int) -> Callable[..., Any]:
        """A call that lies too deep is made first, from the top, and is then remembered."""
        depth = 0
        made: dict[tuple[object, ...], object] = {}

        def call(*arguments: object) -> object:
            nonlocal depth
            if arguments in made:
                return made[arguments]
            if depth >= _DEEPEST:
                raise _Postponed(*arguments)
            self.spend(4 * weight)
            depth += 1
            try:
                return self._paid_for(function(*arguments))
            finally:
                depth -= 1

        def from_the_top(*arguments: object) -> object:
            waiting = [arguments]
            while True:
                try:
                    value = call(*waiting[-1])
                except _Postponed as postponed:
                    waiting.append(postponed.args)
                    continue
                if len(waiting) == 1:
                    return value
                made[waiting.pop()] = value

        return lambda *arguments: call(*arguments) if depth else from_the_top(*arguments)

    def _limited(self, code: str, most: int, numbers: Sequence[Node]) -> str:
        return f"({self._constant(_check_at_most)}({most}, {self._listed(numbers)}) or {code})"

    def _coefficient(self, exponents: Sequence[Node], series: Node) -> str:
        """The coefficients of a long series are long numbers."""
        return self._limited(super()._coefficient(exponents, series), LONGEST, exponents)

    def _power(self, node: Arithmetic) -> str:
        """So are those of a high power."""
        code = super()._power(node)
        if is_series(node.left) and not isinstance(node.left, Indeterminate):
            return self._limited(code, _MOST_BITS, [node.right])
        return code

    def _callee(self, callee: Definition[Any] | Computed[Any]) -> str:
        if callee in self._names or isinstance(callee, Computed) or not (fast := callee.fast):
            return super()._callee(callee)
        # A fast evaluation is charged by the lengths of its arguments, whatever their entries are.
        wary = copy(callee)
        wary.fast = lambda *arguments: fast(*arguments) if _is_small(arguments) else NotImplemented
        name = self._names[callee] = self._constant(None)
        self._scope[name] = self._scope[super()._callee(wary)]
        return name
