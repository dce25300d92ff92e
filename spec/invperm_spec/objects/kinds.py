"""What each kind of object says of itself, beside its family: how it is built, and its form."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from invperm_spec.builders.shapes import Shape
from invperm_spec.families import Family
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import Call, Var, walk
from invperm_spec.language.terms import term_of

# The name of a notation and a picture, which invperm_cli.objects supplies.
FormName = Literal[
    "permutation", "partition", "fountain", "even fountain", "polyomino", "table", "composition"
]


class ObjectKind(NamedTuple):
    """`shapes` build random members. One that stands several times is chosen that much more often.

    Any family whose membership calls `told_by` has this `form`, a user's own too.
    """

    shapes: Sequence[Shape] = ()
    form: FormName | None = None
    told_by: Definition[Any] | None = None


_KINDS: dict[Family, ObjectKind] = {}


def describe(family: Family, kind: ObjectKind) -> None:
    _KINDS[family] = kind


def kind_of(family: Family) -> ObjectKind:
    """Its own, or else that of the family that it was cut from."""
    return _KINDS.get(family) or _KINDS.get(family.root, ObjectKind())


def form_of(family: Family) -> FormName | None:
    """Where the definition tells, it decides; and of two kinds with one definition, the size."""
    if family.shape == "permutation":
        return "permutation"
    membership = family.includes(term_of(Var("s", family.sort))).node
    called = [node.definition for node in walk(membership) if isinstance(node, Call)]
    alike = [other for other, kind in _KINDS.items() if kind.told_by in called]
    if not alike:
        return kind_of(family).form
    return _KINDS[next((other for other in alike if other.size is family.size), alike[0])].form
