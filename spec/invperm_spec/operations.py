"""An operation: how a claim asks it of the subject, and how the answer is taken."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from numbers import Integral
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from invperm_spec.families import Family, OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show_value
from invperm_spec.language.nodes import Node, Sort, SpecError, SubjectCall, Var
from invperm_spec.language.terms import Term, node_of, term_of
from invperm_spec.objects.patterns import as_pattern

T = TypeVar("T", bound=Term)
Form = Literal["integer", "boolean", "sequence", "pair", "sequences"]
# A listing that runs past this is taken never to end.
LONGEST_LISTING = 2_000_000
# These say that a computation was too large, and nothing about its answer.
LIMITS = (MemoryError, OverflowError, RecursionError)


class Domain(NamedTuple):
    """What an argument must be, by the spec's definitions and not by the subject's.

    Without a `sort`, a term of any sort may be written.
    """

    sort: Sort | None
    words: str = ""
    accepts: Callable[[Any], bool] = lambda _: True


def members_of(family: Family) -> Domain:
    def accepts(value: object) -> bool:
        member = Var("s", family.sort)
        return bool(Evaluator().value(family.includes(term_of(member)).node, {member: value}))

    # What Python or the subject returns is a sequence, and may turn out to be a pair.
    return Domain(None if family.shape == "pair" else family.sort, f"in {family.name}", accepts)


@dataclass(frozen=True, eq=False)
class Operation(Generic[T]):
    name: str
    parameters: tuple[str, ...]
    returns: type[T]
    form: Form
    domains: Mapping[str, Domain] = field(repr=False)

    @property
    def notation(self) -> str:
        return f"subject.{self.name}({', '.join(f'{{{i}}}' for i in range(len(self.parameters)))})"

    @property
    def parameter_names(self) -> tuple[str, ...]:
        """So that it may stand wherever a function does, as the map of a bijection."""
        return self.parameters

    def __call__(self, *arguments: object) -> T:
        if self.parameters[len(arguments) :] == ("patterns",):
            arguments = (*arguments, ())
        if len(arguments) != len(self.parameters):
            raise SpecError(f"write subject.{self.name}({', '.join(self.parameters)})")
        args = map(self._argument, self.parameters, arguments)
        return self.returns(SubjectCall(self, tuple(args)))

    def _argument(self, parameter: str, value: Any) -> Node:
        """Patterns may be written as everywhere else in a claim."""
        sort = self.domains[parameter].sort
        if parameter == "pattern" and sort == "sequence" and isinstance(value, int | str):
            value = as_pattern(value)
        elif parameter == "patterns" and isinstance(value, int | str | tuple | list):
            written = [value] if isinstance(value, int | str) else value
            value = [as_pattern(one) if isinstance(one, int | str) else one for one in written]
        return node_of(value, sort)


class SubjectError(Exception):
    """The subject gave no answer of the right form where it owed one."""

    def __init__(self, message: str, operation: Operation[Any] | None = None) -> None:
        super().__init__(message)
        self.operation = operation


def show_limit(error: BaseException) -> str:
    if isinstance(error, RecursionError):
        return "a recursion does not end, or runs too deep"
    return "memory ran out" if isinstance(error, MemoryError) else str(error)


def _integer(value: object) -> int:
    if type(value) is int:
        return value
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"expected an integer, got {value!r:.60}")
    return int(value)


def _items(value: object) -> list[object]:
    """Listed before they are read, as a caller would: this exposes a list that is reused."""
    if isinstance(value, str | bytes | dict) or not isinstance(value, Iterable):
        raise TypeError(f"expected a sequence, got {value!r:.60}")
    items = list(islice(value, LONGEST_LISTING + 1))
    if len(items) > LONGEST_LISTING:
        raise TypeError(f"the answer has more than {LONGEST_LISTING:,} items")
    return items


def conform(value: object, form: Form) -> object:
    """An answer as plain integers and tuples; TypeError if it has another form."""
    if form == "integer":
        return _integer(value)
    if form == "boolean":
        if value not in (True, False):
            raise TypeError(f"expected True or False, got {value!r:.60}")
        return bool(value)
    if form == "sequence":
        if type(value) is tuple and len(value) <= LONGEST_LISTING and {*map(type, value)} <= {int}:
            return value
        return tuple(map(_integer, _items(value)))
    items = tuple(conform(item, "sequence") for item in _items(value))
    if form == "pair" and len(items) != 2:
        raise TypeError(f"expected a pair of sequences, got {len(items)} of them")
    return items


def _misuse(operation: Operation[Any], arguments: tuple[object, ...]) -> str | None:
    for parameter, argument in zip(operation.parameters, arguments, strict=True):
        domain = operation.domains[parameter]
        # An argument of another shape may fail the test itself.
        with suppress(LookupError, TypeError, SpecError):
            if domain.accepts(argument):
                continue
        return f"{show_value(argument)} is not {domain.words}"
    return None


def failure(
    operation: Operation[Any],
    arguments: tuple[object, ...],
    what: str,
    *,
    no_verdict: bool = False,
) -> BaseException:
    """What to raise for a call that got no answer.

    On invalid input the claim is at fault. On valid input the subject is, unless `no_verdict` says
    that the cause was no fault of its own, as when memory ran out.
    """
    call = f"{operation.name}({', '.join(map(show_value, arguments))})"
    if misuse := _misuse(operation, arguments):
        return SpecError(f"subject.{call} is undefined: {misuse}")
    if no_verdict:
        return OutOfReach(f"{call}: {what}")
    return SubjectError(f"{call} failed: {what}", operation)


def performer(implementation: object) -> Callable[..., object]:
    """What the evaluator calls to put an operation to a module or object."""

    def perform(operation: Operation[Any], *arguments: object) -> object:
        if not hasattr(implementation, operation.name):
            raise OutOfReach(f"the subject has no operation {operation.name}")
        try:
            return conform(getattr(implementation, operation.name)(*arguments), operation.form)
        except LIMITS as error:
            raise failure(operation, arguments, show_limit(error), no_verdict=True) from error
        except Exception as error:
            raise failure(operation, arguments, f"{type(error).__name__}: {error}") from error

    return perform
