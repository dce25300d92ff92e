"""The value of a term without variables."""

from collections.abc import Callable, Sequence
from contextvars import ContextVar
from typing import Any

from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import (
    Call,
    IntConst,
    Node,
    PythonCall,
    SeqConst,
    SpecError,
    SubjectCall,
    Unevaluable,
    Var,
    own_fields,
    walk,
)
from invperm_spec.language.runtime import Formal
from invperm_spec.language.terms import node_of

_MOST_SHAPES = 2_000
_subject: ContextVar[object] = ContextVar("subject", default=None)


def _perform(operation: Any, *arguments: object) -> object:
    from invperm_spec.operations import performer  # Which imports the language.

    if (subject := _subject.get()) is None:
        raise Unevaluable(
            f"subject.{operation.name} needs an implementation; "
            "name one, as in evaluate(term, subject=invperm)"
        )
    return performer(subject)(operation, *arguments)


def _nodes(root: Node) -> dict[Node, int]:
    """Each node once, numbered, and after its arguments. Definitions are not opened."""
    numbers: dict[Node, int] = {}

    def visit(node: Node) -> None:
        for arg in node.args:
            if arg not in numbers:
                visit(arg)
        numbers[node] = len(numbers)

    visit(root)
    return numbers


class _Compiled:
    """Compiling costs far more than evaluating. So terms that differ only in their numbers and
    tuples, as inv(p) does from one p to the next, share a function of those.
    """

    def __init__(self) -> None:
        self._evaluator = Evaluator(_perform)
        self._functions: dict[object, Callable[..., Any]] = {}

    def value(self, root: Node) -> Any:
        numbers = _nodes(root)
        inputs = {n: n.value for n in numbers if isinstance(n, IntConst | SeqConst)}
        if any(node.op in ("x", "y") for node in numbers):
            # Whether a series converges is read from its numbers.
            inputs = {}
        shape = tuple(
            [
                (n.op, n.sort, n in inputs or own_fields(n), *[numbers[arg] for arg in n.args])
                for n in numbers
            ]
        )
        if shape not in self._functions:
            if len(self._functions) > _MOST_SHAPES:
                self._evaluator, self._functions = Evaluator(_perform), {}
            general, variables = self._generalised(list(numbers), list(inputs))
            if any(isinstance(node, PythonCall | SubjectCall) for node in walk(root)):
                # An evaluator remembers values, and these may be others next time.
                return Evaluator(_perform).function(general, variables)(*inputs.values())
            self._functions[shape] = self._evaluator.function(general, variables)
        return self._functions[shape](*inputs.values())

    def _generalised(self, nodes: list[Node], inputs: Sequence[Node]) -> tuple[Node, list[Var]]:
        """The last of the nodes with a variable for each input, and those variables."""
        variables = [Var("input", node.sort) for node in inputs]
        copies: dict[Node, Node] = dict(zip(inputs, variables, strict=True))
        for node in nodes:
            if isinstance(node, Call) and not hasattr(node.definition, "body"):
                raise SpecError(
                    f"{node.definition.name} has no value while it is being defined; "
                    "write cases(...)"
                )
            if node.args:
                copies[node] = node.with_args([copies[arg] for arg in node.args])
            else:
                copies.setdefault(node, node)
        return copies[nodes[-1]], variables


_compiled = _Compiled()


def evaluate(term: object, *, subject: object = None) -> Any:
    """The value of a term without variables: an int, a bool or a tuple.

    `subject` is a module or object that answers the term's calls of `subject`, if it has any.

    >>> evaluate(table((3, 1, 4, 2)))
    (2, 0, 1, 0)
    >>> evaluate(avoiders(132).count(5))
    7
    """
    from invperm_spec.families import OutOfReach  # Which imports the language.

    node = node_of(term)
    if node.free:
        names = ", ".join(sorted(var.name for var in node.free))
        raise SpecError(f"the term has no value, since it depends on the variable {names}")
    token = _subject.set(subject)
    try:
        value = _compiled.value(node)
    except OutOfReach as limit:
        raise Unevaluable(str(limit)) from None
    except RecursionError:
        raise Unevaluable("a recursion does not end, or runs too deep") from None
    finally:
        _subject.reset(token)
    if isinstance(value, Formal):
        value.refuse_as_number()
    return value
