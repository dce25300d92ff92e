"""Named functions: definitions in the language, and Python functions that are only evaluated."""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

from invperm_spec.language.logic import parameter_names
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import Call, Node, PythonCall, Sort, SpecError, Var
from invperm_spec.language.terms import Pair, Term, caller, node_of, term_of

T = TypeVar("T", bound=Term)
_under_construction: list["Definition[Any]"] = []


def _default_notation(function: Callable[..., object]) -> str:
    holes = ", ".join(f"{{{i}}}" for i in range(len(parameter_names(function))))
    return f"{function.__name__}({holes})"


def _meaning(function: Callable[..., object]) -> str:
    """What the docstring says before its first example."""
    words = re.split(r"(?m)^\s*>>> ", function.__doc__ or "")[0]
    return " ".join(words.split())


def _is_ours(function: Callable[..., object]) -> bool:
    return str(getattr(function, "__module__", "")).startswith(("invperm_spec.", "invperm_proofs."))


def _takes(function: Callable[..., object], arguments: int) -> bool:
    try:
        inspect.signature(function).bind(*range(arguments))
    except TypeError:
        return False
    except ValueError:  # A builtin may have no signature.
        return True
    return True


class Definition(Generic[T]):
    """Its body is built at the first call, which also fixes the sorts of its parameters.

    `fast` gives the same values sooner, or NotImplemented. Only the evaluator calls it.
    """

    body: Node

    def __init__(
        self,
        function: Callable[..., T],
        notation: str | None,
        decreases: Callable[..., object] | None,
        fast: Callable[..., Any] | None = None,
    ) -> None:
        self.name = function.__name__
        self.parameter_names = parameter_names(function)
        self.notation = notation or _default_notation(function)
        self.meaning = _meaning(function)
        self.__doc__ = function.__doc__
        self.place = caller()
        self.parameters: tuple[Var, ...] = ()
        self.measure: tuple[Node, ...] = ()
        self.recursive = False
        self._function = function
        self._decreases = decreases
        # Our own definitions read no variable that changes.
        self.is_ours = _is_ours(function)
        if fast and not self.is_ours:
            raise SpecError("`fast` is not for claims files; compare a @computed function instead")
        self.fast = fast
        if decreases is not None and not _takes(decreases, len(self.parameter_names)):
            head = " ".join(["lambda", ", ".join(self.parameter_names)]).strip()
            cause = f"`decreases` takes the parameters of {self.name}; write `{head}: ...`"
            raise SpecError(cause, self.place)

    def __call__(self, *arguments: object) -> T:
        if len(arguments) != (wanted := len(self.parameter_names)):
            raise SpecError(f"{self.name} takes {wanted} argument(s), not {len(arguments)}")
        if self in _under_construction:
            return self._recur(arguments)
        if not hasattr(self, "body"):
            self.build([node_of(argument).sort for argument in arguments])
        elif not self.is_ours and self._has_changed():
            raise SpecError(
                f"{self.name} has changed since its first use, through a Python variable; "
                "make that a parameter, or define it anew"
            )
        return self._call(self.body.sort, arguments)

    def __repr__(self) -> str:
        from invperm_spec.language.layout import show  # Which imports this module.

        head = show(Call(self, tuple(map(Var, self.parameter_names)), "integer"))
        return f"{head} := {show(self.body)}" if hasattr(self, "body") else head

    def _has_changed(self) -> bool:
        meanings = Meanings()
        call = Call(self, self.parameters, self.body.sort)
        # Numbered first, so that a recursive call has one number in both bodies.
        meanings.of(call)
        return meanings.of(self._run()) != meanings.of(self.body)

    def _call(self, sort: Sort, arguments: tuple[object, ...]) -> T:
        args = tuple(node_of(a, p.sort) for a, p in zip(arguments, self.parameters, strict=True))
        return cast(T, term_of(Call(self, args, sort)))

    def _recur(self, arguments: tuple[object, ...]) -> T:
        if _under_construction[-1] is not self:
            raise SpecError(f"{self.name} calls itself through another definition")
        if self._decreases is None:
            raise SpecError(f"{self.name} calls itself, so it needs @definition(decreases=...)")
        call = self._call("integer", arguments)
        self.recursive = True
        return call

    def _run(self) -> Node:
        _under_construction.append(self)
        try:
            return node_of(self._function(*map(term_of, self.parameters)))
        finally:
            _under_construction.pop()

    def build(self, sorts: list[Sort]) -> None:
        # A pair that is written out, or comes from Python, looks like a sequence.
        hints = inspect.get_annotations(self._function)
        sorts = [
            "pair" if hints.get(name) is Pair else sort
            for name, sort in zip(self.parameter_names, sorts, strict=True)
        ]
        if "condition" in sorts:
            raise SpecError(f"{self.name} may take integers and sequences, not conditions")
        self.parameters = tuple(map(Var, self.parameter_names, sorts))
        body = self._run()
        if self.recursive and body.sort != "integer":
            raise SpecError(f"{self.name} is recursive, so it must give an integer", self.place)
        if self._decreases:
            measure = self._decreases(*map(term_of, self.parameters))
            entries = measure if isinstance(measure, tuple) else (measure,)
            self.measure = tuple(node_of(entry, "integer") for entry in entries)
        if not all(node.free.issubset(self.parameters) for node in (body, *self.measure)):
            raise SpecError(f"{self.name} uses a variable that is not its parameter", self.place)
        self.body = body


def definition(
    notation: str | None = None,
    *,
    decreases: Callable[..., object] | None = None,
    fast: Callable[..., Any] | None = None,
) -> Callable[[Callable[..., T]], Definition[T]]:
    """Name a term. `notation` prints its calls, as in "inv({0})".

    A recursive definition says what `decreases`: an integer, or a tuple compared from the left,
    that stays non-negative. `fast` is for the spec's own definitions, whose tests hold it against
    the body.
    """
    if callable(notation):
        raise SpecError("write @definition() with its parentheses")
    return lambda function: Definition(function, notation, decreases, fast)


@dataclass(frozen=True)
class Computed(Generic[T]):
    """A Python function on plain values. A statement that calls one is never sent to a solver."""

    function: Callable[..., object]
    returns: type[T]
    notation: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "__doc__", self.function.__doc__)

    @property
    def meaning(self) -> str:
        return _meaning(self.function)

    @property
    def is_ours(self) -> bool:
        return _is_ours(self.function)

    def __call__(self, *arguments: object) -> T:
        return self.returns(PythonCall(self, tuple(map(node_of, arguments))))


def computed(
    returns: type[T], notation: str | None = None
) -> Callable[[Callable[..., object]], Computed[T]]:
    """Make a Python function usable in statements; `returns` is Int, Bool or Seq."""
    if not (isinstance(returns, type) and issubclass(returns, Term)):
        raise SpecError("write @computed(Int), @computed(Bool) or @computed(Seq)")
    return lambda function: Computed(function, returns, notation or _default_notation(function))
