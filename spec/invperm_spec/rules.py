"""Hints that apply a rule of the kernel. Like all of a script, they are plain data.

A rule shows the formula `of`, by default the conclusion of its step. Its side conditions may use
what the step may use, the hints listed before the rule, and its own `by`.

In `by_injection` and `by_bijection` each side is a size, which stands for a set of tuples:

| Size                                | Its members                                |
|-------------------------------------|--------------------------------------------|
| family.count(k, condition)          | an object                                  |
| count(low, high, condition)         | an integer                                 |
| total(low, high, lambda i: size)    | i, and then a member of that size          |
| size * size                         | a member of each                           |
| cases((condition, size), otherwise=0) | those of the size, if the condition holds |
| 1, 0                                | the empty tuple; none                      |

A map takes the items of a member as its arguments, and returns one item or a tuple of them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from invperm_spec.language.nodes import Comparison, Node, Place
from invperm_spec.language.terms import BoolLike, IntLike, Pair, SeqLike, caller, node_of
from invperm_spec.scripts import Hints, Rule

Map = Callable[..., object]


@dataclass(frozen=True, eq=False)
class Injection(Rule):
    """With `back_by` it is a bijection: `backward` is an injection too."""

    forward: Map
    backward: Map | None
    by: Hints
    back_by: Hints | None


@dataclass(frozen=True)
class mirrored:
    """As an offset: the summand of index i stands at position `end` − i."""

    end: IntLike


@dataclass(frozen=True, eq=False)
class Termwise(Rule):
    offsets: Sequence[IntLike | mirrored]
    by: Hints


@dataclass(frozen=True, eq=False)
class Rewrite(Rule):
    """Its formula is the equation."""

    contexts: tuple[Callable[[Any], object], ...]


def _of(formula: BoolLike | None) -> tuple[Node | None, Place]:
    return None if formula is None else node_of(formula, "condition"), caller(2)


def _identity(*member: object) -> object:
    return member


def by_injection(
    forward: Map = _identity, undo: Map | None = None, *, by: Hints = (), of: BoolLike | None = None
) -> Rule:
    """A ≤ B, as `forward` maps A into B and is undone by `undo`.

    `by` gets a member of A. Without `undo` the map must be shown one to one, and `by` gets two.
    """
    return Injection(*_of(of), forward, undo, by, None)


def by_bijection(
    forward: Map = _identity,
    backward: Map = _identity,
    *,
    by: Hints = (),
    back: Hints = (),
    of: BoolLike | None = None,
) -> Rule:
    """A == B, as each map lands in the other set and is undone.

    `by` gets a member of A, and `back` a member of B.
    """
    return Injection(*_of(of), forward, backward, by, back)


def by_fibres(
    statistic: Map, *, by: Hints = (), back: Hints = (), of: BoolLike | None = None
) -> Rule:
    """A == total(low, high, lambda i: the members of A whose statistic is i)."""
    return Injection(*_of(of), lambda *a: (statistic(*a), *a), lambda _, *a: a, by, back)


def by_only_member(
    *member: object, by: Hints = (), back: Hints = (), of: BoolLike | None = None
) -> Rule:
    """A == 1, or A == cases((condition, 1), otherwise=0).

    `by` shows that any member of A is this one, and `back` that this one is a member.
    """
    return Injection(*_of(of), lambda *_: (), lambda: member, by, back)


def termwise(
    of: BoolLike | None = None, *, by: Hints = (), offsets: Sequence[IntLike | mirrored] = ()
) -> Rule:
    """An equation or a ≤ between sums, as it holds at each position. `by` gets the position.

    Each side is built from sums with +, − and factors. A summand of index i stands at position i,
    and a term that is no sum at position 0; `offsets` moves them, one for each from the left.
    If the sums are counts of families, the positions are the objects.
    """
    return Termwise(*_of(of), offsets, by)


def rewrite(
    left: SeqLike | Pair, right: SeqLike | Pair, *contexts: Callable[[Any], object]
) -> Rule:
    """If the two are equal, so are context(left) and context(right), for each context."""
    first = node_of(left)
    equation = Comparison("==", first, node_of(right, first.sort))
    return Rewrite(equation, caller(), contexts)
