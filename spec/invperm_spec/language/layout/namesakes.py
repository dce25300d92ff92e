"""Different functions or families of one name, told apart by primes."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    Call,
    Coefficient,
    Node,
    OverFamily,
    PythonCall,
    Var,
)
from invperm_spec.language.terms import term_of

if TYPE_CHECKING:
    from invperm_spec.families import Family

# How many primes each function or family gets, if it gets any.
Primes = Mapping[object, int]
# A term that is written in the notation of a function or a family.
Use: TypeAlias = Call | PythonCall | OverFamily
_WORD = r"[^\W\d_](?:[-_]?[^\W_])*"


def with_primes(notation: str, primes: int) -> str:
    """They go after the function's name, or else after the last word."""
    if not primes:
        return notation
    names = list(re.finditer(rf"{_WORD}(?=\(|_\{{)", notation))[:1]
    words = names or list(re.finditer(_WORD, notation))
    end = words[-1].end() if words else len(notation)
    return notation[:end] + "'" * primes + notation[end:]


def _uses(roots: Iterable[Node]) -> Iterator[Use]:
    """In the order of reading, with those in the user's definitions."""
    seen: set[Node] = set()
    stack = list(roots)[::-1]
    while stack:
        if (node := stack.pop()) in seen:
            continue
        seen.add(node)
        if isinstance(node, Use):
            yield node
        if isinstance(node, Call):
            if not node.definition.is_ours and hasattr(node.definition, "body"):
                stack.append(node.definition.body)
            stack += reversed(node.args)
        # Neither a coefficient's expansion nor a family's membership is printed.
        elif isinstance(node, Coefficient):
            stack += node.series, node.k
        elif isinstance(node, OverFamily):
            stack += node.body, node.size
        else:
            stack += reversed(node.args)


def used(use: Use) -> "Definition[Any] | Computed[Any] | Family":
    if isinstance(use, OverFamily):
        return use.family
    return use.definition if isinstance(use, Call) else use.computed


def _meaning(use: Use, meanings: Meanings) -> Hashable:
    if isinstance(use, OverFamily):
        member = Var("s", use.family.sort)
        parts = use.family.includes(term_of(member)), use.family.size(term_of(member))
        return tuple(meanings.of(part.node, [member]) for part in parts)
    if isinstance(use, Call) and not hasattr(use.definition, "body"):
        return use
    return meanings.of(use.with_args(()))


def primes_in(roots: Iterable[Node]) -> Primes:
    """Ours keep their names, and then those that come first."""
    by_name: dict[str, dict[object, Use]] = {}
    for use in _uses(roots):
        name = used(use).notation
        if isinstance(use, OverFamily):
            name = name or use.family.name
        by_name.setdefault(name, {})[used(use)] = use
    primes, meanings = {}, Meanings()
    for namesakes in (uses for uses in by_name.values() if len(uses) > 1):
        ranks: dict[Hashable, int] = {}
        for thing in sorted(namesakes, key=lambda thing: not getattr(thing, "is_ours", False)):
            if rank := ranks.setdefault(_meaning(namesakes[thing], meanings), len(ranks)):
                primes[thing] = rank
    return primes
