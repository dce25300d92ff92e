"""How to write, in Python, a definition or a family that a formula shows."""

from functools import cache
from typing import Any

import invperm_spec
from invperm_spec.families import Family
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.logic import parameter_names
from invperm_spec.objects.classes import PatternClass
from invperm_spec.objects.pairs import Pairs
from invperm_spec.objects.patterns import Containment, Pattern, show_pattern
from invperm_spec.objects.permutations import CountByLength, avoiders
from invperm_spec.objects.words import WordContainment
from invperm_spec.published import Published


@cache
def _public() -> dict[str, object]:
    return {name: getattr(invperm_spec, name) for name in invperm_spec.__all__}


def _call(function: str, *arguments: str) -> str:
    return f"{function}({', '.join(arguments)})"


def _written(pattern: Pattern) -> str:
    return show_pattern(pattern) if 0 < len(pattern) < 10 else repr(pattern)


def _is_same_set(family: Family, other: Family) -> bool:
    """True also of a copy that `replace` gave another name or reach."""
    return family.includes is other.includes and family.size is other.size


def _of_family(family: Family) -> str | None:
    public = {name: f for name, f in _public().items() if isinstance(f, Family)}
    # Some sets have two names, as permutations and patterns have.
    for name, other in public.items():
        if family.includes is other.includes and family.name == other.name:
            return name
    for name, other in public.items():
        if _is_same_set(family, other):
            return name
    if isinstance(family, Pairs):
        left, right = map(_of_family, family.sides)
        if not (left and right) or family.includes is not family.root.includes:
            return None
        return _call("pairs", left, right, *(["same_size=True"] if family.same_size else []))
    patterns = sorted(family.patterns)
    arguments = [_written(pattern) for pattern in patterns]
    if family.root is avoiders().root and _is_same_set(family, avoiders(*patterns)):
        return _call("avoiders", *arguments)
    if isinstance(family, PatternClass) and family.includes is family.uncut:
        if family.inversions is not None:
            arguments.append(f"inversions={family.inversions}")
        return _call("avoiders_by_length", *arguments)
    return None


def _of_function(callee: Definition[Any] | Computed[Any]) -> str | None:
    if isinstance(callee, Containment):
        return _call("contains", "p", _written(callee.pattern))
    if isinstance(callee, WordContainment):
        return _call("contains_word", "w", f'"{callee.word}"')
    if isinstance(callee, CountByLength):
        return _call("count_by_length", "n", "k", *map(_written, callee.patterns))
    if isinstance(callee, Published):
        return _call("oeis", f'"{callee.notation.partition("(")[0]}"', "n")
    if isinstance(callee, Definition):
        own, parameters = callee.name, callee.parameter_names
    else:
        own, parameters = getattr(callee.function, "__name__", ""), parameter_names(callee.function)
    if names := [name for name, value in _public().items() if value is callee]:
        return _call(own if own in names else names[0], *parameters)
    return _call(own, *parameters) if own.isidentifier() and not callee.is_ours else None


def in_python(thing: Definition[Any] | Computed[Any] | Family) -> str | None:
    """A call with its parameters, such as `occurs(p, v)`, or a family, such as `avoiders(132)`.

    None if it has no name to give: it is a user's own family, or belongs to one proof.
    """
    return _of_family(thing) if isinstance(thing, Family) else _of_function(thing)
