"""The operations that a user declares, beside those of the protocol."""

from difflib import get_close_matches
from typing import Any

from invperm_spec.families import Family
from invperm_spec.language.nodes import SpecError
from invperm_spec.language.terms import Bool, Int, Pair, Seq, Term
from invperm_spec.operations import Domain, Form, Operation, members_of
from invperm_spec.protocol import OPERATIONS

_RESULTS: tuple[tuple[object, type[Term], Form], ...] = (
    (Int, Int, "integer"),
    (Bool, Bool, "boolean"),
    (Seq, Seq, "sequence"),
    (Pair, Pair, "pair"),
    (list[Seq], Seq, "sequences"),
)
_EXAMPLE = 'as in subject.declare("foata", p=permutations, returns=Seq)'
_declared: dict[str, Operation[Any]] = {}


def _check_name(name: object) -> None:
    from invperm_spec import subject  # Which imports this module.

    if not isinstance(name, str) or not name.isidentifier() or name.startswith("_"):
        raise SpecError(f"{name!r} cannot name an operation: give a plain name, {_EXAMPLE}")
    if name in OPERATIONS:
        raise SpecError(f"subject.{name} is an operation already, and needs no declaration")
    # A program is asked for "operations" when it starts.
    if name == "operations" or name in vars(subject):
        raise SpecError(f"the name {name} is reserved; call the operation something else")


def _domain(parameter: str, kind: object) -> Domain:
    if isinstance(kind, Family):
        return members_of(kind)
    for term in (Int, Seq, Pair):
        if kind is term:
            return Domain(term.sort)
    raise SpecError(f"the parameter {parameter} is a family, Int, Seq or Pair, {_EXAMPLE}")


def declare(name: str, /, *, returns: object = None, **parameters: object) -> Operation[Any]:
    """Add `subject.NAME`, which an adapter or a program then answers.

    Each parameter is given a family, or else Int, Seq or Pair. The subject is not blamed for
    failing outside the family. `returns` is Int, Bool, Seq, Pair or list[Seq].
    """
    _check_name(name)
    if not parameters:
        raise SpecError(f"an operation has one parameter or more, {_EXAMPLE}")
    domains = {parameter: _domain(parameter, kind) for parameter, kind in parameters.items()}
    if "patterns" in domains and (
        [domain.sort for domain in domains.values()] != ["integer", "sequence"]
        or list(domains)[-1] != "patterns"
    ):
        raise SpecError(
            "`patterns` is a Seq that follows one integer, as in count(k, patterns); "
            "call this parameter something else"
        )
    for written, term, form in _RESULTS:
        if returns == written:
            _declared[name] = Operation(name, tuple(parameters), term, form, domains)
            return _declared[name]
    raise SpecError(f"returns is Int, Bool, Seq, Pair or list[Seq], {_EXAMPLE}")


def operation_named(name: str) -> Operation[Any]:
    """One of the protocol's, or the last that was declared under this name."""
    known = OPERATIONS | _declared
    if name in known:
        return known[name]
    close = get_close_matches(name, known, n=1)
    hint = f"did you mean {close[0]}?" if close else f"declare it, {_EXAMPLE}"
    raise AttributeError(f"subject has no operation {name}; {hint}")
