"""What the evaluator's compiled code calls."""

from collections.abc import Callable, Sequence
from math import prod
from typing import Any, NoReturn

from invperm_spec.language.definitions import Computed
from invperm_spec.language.nodes import Const, PairOf, Place, SpecError
from invperm_spec.language.terms import node_of

MEMO_ENTRIES = 120_000
_UNIFORM: tuple[set[type], ...] = (set(), {int}, {tuple})


class Formal:
    """The value of a series. A subclass adds and multiplies."""

    __slots__ = ()

    def __radd__(self: Any, other: object) -> Any:
        return self + other

    def __rmul__(self: Any, other: object) -> Any:
        return self * other

    def __sub__(self: Any, other: Any) -> Any:
        return self + other * -1

    def __rsub__(self: Any, other: object) -> Any:
        return self * -1 + other

    def __floordiv__(self, other: object) -> NoReturn:
        raise SpecError("`//` and `%` are for integers; divide a series with `/`")

    def refuse_as_number(self, other: object = None) -> NoReturn:
        raise SpecError("a series in x is no number; take coefficient(k, ...)")

    def refuse_mixture(self) -> NoReturn:
        raise SpecError("a series in x and y cannot pass into or out of a coefficient as a value")

    __mod__ = __floordiv__
    __eq__ = __lt__ = __le__ = __gt__ = __ge__ = __rpow__ = __index__ = refuse_as_number
    __hash__ = object.__hash__


def _out_of_range(values: Sequence[Any], index: int, place: Place) -> NoReturn:
    raise SpecError(f"index {index} is out of range 1..{len(values)}", place)


def _nested(place: Place) -> NoReturn:
    raise SpecError("this entry is a sequence, not an integer; write .item(i) for it", place)


def _at(values: Sequence[Any], index: int, place: Place) -> Any:
    entry = values[index - 1] if 0 < index <= len(values) else _out_of_range(values, index, place)
    return _nested(place) if type(entry) is tuple else entry


def _item(values: Sequence[Any], index: int, place: Place) -> Any:
    entry = values[index - 1] if 0 < index <= len(values) else _out_of_range(values, index, place)
    if type(entry) is not tuple:
        raise SpecError("this entry is an integer, not a sequence; write [i] for it", place)
    return entry


def _divisor(value: int, place: Place) -> int:
    if value <= 0:
        raise SpecError(f"the divisor {value} is not positive", place)
    return value


def _power(base: Any, exponent: int, place: Place) -> object:
    if isinstance(base, int) and exponent < 0:
        raise SpecError(f"the exponent {exponent} is negative", place)
    return base**exponent


def _first(start: int, end: int, step: int, test: Callable[[int], bool]) -> int:
    while (end - start) * step >= 0 and not test(start):
        start += step
    return start


def preferring(fast: Callable[..., object], plain: Callable[..., object]) -> Callable[..., object]:
    def call(*arguments: Any) -> object:
        for argument in arguments:
            if type(argument) is tuple:
                if argument and type(argument[0]) is tuple:
                    return plain(*arguments)
            elif isinstance(argument, Formal):
                return plain(*arguments)
        value = fast(*arguments)
        return plain(*arguments) if value is NotImplemented else value

    return call


class Memo(dict[object, object]):
    """Smaller than functools.lru_cache, which matters over all permutations of 8."""

    def __init__(self, function: Callable[[Any], object]) -> None:
        self._function = function

    def __missing__(self, key: object) -> object:
        if len(self) > MEMO_ENTRIES:
            self.clear()
        value = self[key] = self._function(key)
        return value


def memoised(function: Callable[..., object]) -> Callable[..., object]:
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


def checked(computed: Computed[Any]) -> Callable[..., object]:
    """A Python function's wrong type must not pass for a false comparison."""
    sort = computed.returns.sort
    plain = {"integer": (int,), "condition": (bool,)}.get(sort, ())

    def call(*arguments: object) -> object:
        value = computed.function(*arguments)
        if type(value) in plain or (
            sort == "sequence" and type(value) is tuple and set(map(type, value)) in _UNIFORM
        ):
            return value
        if sort == "integer" and isinstance(value, Formal):
            return value
        node = node_of(value, sort)
        parts = node.args if isinstance(node, PairOf) else (node,)
        values = tuple(part.value for part in parts if isinstance(part, Const))
        if len(values) < len(parts):
            raise SpecError(
                "a @computed function gave a symbolic term, not a value; "
                "a function that is written in the language takes @definition()"
            )
        return values if sort == "pair" else values[0]

    return call


HELPERS = {
    helper.__name__: helper
    for helper in (_at, _item, _nested, _out_of_range, _divisor, _power, _first, prod)
}
