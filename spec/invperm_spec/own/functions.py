"""A user's function of one object, read as a term: in the language if it can be."""

import inspect
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import Node, Sort, SpecError, Var, substitute, walk
from invperm_spec.language.terms import TERMS, Term, node_of, term_of
from invperm_spec.operations import conform
from invperm_spec.statements import Misread


@dataclass(frozen=True, eq=False)
class Function:
    """Built at once, so that a loop variable has the value that it has now."""

    var: Var
    body: Node

    def __call__(self, argument: object) -> Any:
        return term_of(substitute(self.body, {self.var: node_of(argument, self.var.sort)}))


def _parameters(function: Any, sort: Sort, what: str) -> list[str]:
    """A function of a pair may take its two items."""
    if not callable(function):
        raise SpecError(f"the {what} is a function of one object, such as `lambda p: ...`")
    try:
        names = parameter_names(function.function if isinstance(function, Computed) else function)
    except ValueError:  # A builtin.
        return ["s"]
    if len(names) != 1 and (sort, len(names)) != ("pair", 2):
        raise SpecError(f"the {what} takes one object, not {len(names)}")
    return names


def _applied(function: Any, names: list[str], sort: Sort, result: Sort) -> Function:
    var = Var(names[0] if len(names) == 1 else "w", sort)
    value = function(*(term_of(var) if len(names) == 2 else [term_of(var)]))
    made = Function(var, node_of(value, result))
    if made.body.free - {var}:
        raise SpecError("the function uses a variable that is not its parameter")
    if any(node.op == "operation" for node in walk(made.body)) and result == "condition":
        raise SpecError("a family cannot ask the subject; write implies(...) in the statement")
    return made


def of_terms(function: object, sort: Sort, result: Sort, what: str) -> Function:
    """Plain Python is not guessed at here: p[1] would be either the first entry or the second."""
    names = _parameters(function, sort, what)
    try:
        return _applied(function, names, sort, result)
    except (SpecError, TypeError, AttributeError) as error:
        cause = error.cause if isinstance(error, SpecError) else str(error)
        mark = f"@computed({TERMS[result].__name__})"
        raise SpecError(f"{cause}. If the {what} is plain Python, mark it {mark}") from error


def _is_plain(function: object, made: Function) -> bool:
    """Python that catches an error, or tests a type, may hand a term back untouched."""
    code = getattr(function, "__code__", None)
    if any(node.op not in ("var", "const", "pair", "first", "second") for node in walk(made.body)):
        return False
    if not code or code.co_exceptiontable or code.co_freevars:
        return True
    return not {*code.co_names} <= {"item", "pair", "s"}


def _in_python(
    function: Any, names: list[str], result: Sort, letter: str, slip: Exception | None
) -> Computed[Any]:
    """`slip` is what went wrong when it was given a term."""
    name = getattr(function, "__name__", "")
    name = name if name.isidentifier() else letter

    def misread() -> Misread:
        cause = slip.cause if isinstance(slip, SpecError) else slip
        return Misread(f"{name} mixes the language with plain Python: {cause or 'it gives a term'}")

    def how_read() -> str:
        said = f"{name} was read as plain Python, and so was given a tuple indexed from 0"
        if isinstance(slip, SpecError):
            return f"{said}. It is not in the language, because of this: {slip.cause}"
        return said

    def image(a: Any) -> object:
        try:
            value = function(*a) if len(names) == 2 else function(a)
        except (SpecError, AttributeError) as error:
            if slip and getattr(error, "name", "length") in ("length", "item"):
                raise misread() from error
            raise
        except IndexError as error:
            error.add_note(how_read())
            raise
        parts = value if isinstance(value, tuple | list) else [value]
        if any(isinstance(part, Term) for part in parts):
            raise misread()
        try:
            return conform(value, "pair" if result == "pair" else "sequence")
        except TypeError as error:
            raise SpecError(f"{name} gives no {result}: {error}") from error

    image.__doc__ = inspect.getdoc(function) if inspect.isfunction(function) else None
    # A formula names one image several times.
    return Computed(lru_cache(4)(image), TERMS[result], f"{name}({{0}})")


def of_either(function: Any, sort: Sort, result: Sort, what: str, letter: str) -> Function:
    """A map is in the language if, given a term, it gives one. Otherwise it is given tuples."""
    names = _parameters(function, sort, what)
    slip = None
    if isinstance(function, Definition):
        return _applied(function, names, sort, result)
    if isinstance(function, Computed):
        function = function.function
    else:
        try:
            made = _applied(function, names, sort, result)
            if not _is_plain(function, made):
                return made
        except Exception as error:
            slip = error
    var = Var(names[0] if len(names) == 1 else "w", sort)
    return Function(var, _in_python(function, names, result, letter, slip)(term_of(var)).node)
