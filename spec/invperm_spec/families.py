"""Families: the sets that statements range over, each listed size by size."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice
from typing import Any, Literal

from invperm_spec.language import Bool, Int, Seq, all_of, total_over
from invperm_spec.language.definitions import Computed
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import Sort, SpecError, substitute, variable
from invperm_spec.language.terms import IntLike, node_of

# How far a family can be listed. A profile turns each of these into a number.
Reach = Literal["length", "weight", "partitions", "terms"]
# What a solver may take a member to be; "other" is for the evaluator alone.
Shape = Literal["permutation", "sequence", "integer", "other"]
MOST_LISTED = 1_000_000
_evaluator = Evaluator()


class OutOfReach(BaseException):
    """The check would take too much time or memory. No handler may take this for a failure."""


def within_reach(members: Iterable[Any], name: str, size: int) -> tuple[Any, ...]:
    listed = tuple(islice(members, MOST_LISTED + 1))
    if len(listed) > MOST_LISTED:
        raise OutOfReach(f"{name} has over {MOST_LISTED:,} members of size {size}")
    return listed


def compiled(predicate: Callable[[Seq], Bool | Int | Seq]) -> Callable[[Any], Any]:
    """A term in one sequence, as a Python function."""
    argument = variable("s", "sequence")
    return _evaluator.function(predicate(Seq(argument)).node, [argument])


@dataclass(frozen=True, eq=False)
class Family:
    """`listing(size)` yields exactly the objects that `includes` accepts and `size` measures so.

    Sequences handed to a solver have non-negative entries.
    """

    name: str
    listing: Callable[[int], Iterable[Any]]
    includes: Callable[[Any], Bool]
    size: Callable[[Any], Int]
    shape: Shape = "sequence"
    parameter: str = "k"
    reach: Reach = "weight"
    first: int = 0
    last: int | None = None
    notation: str = ""
    _listed: dict[int, tuple[Any, ...]] = field(default_factory=dict, init=False, repr=False)

    @property
    def sort(self) -> Sort:
        return "integer" if self.shape == "integer" else "sequence"

    def members(self, size: int) -> tuple[Any, ...]:
        """The members of one size, shortest first and then in lexicographic order."""
        if self.shape == "integer":
            return tuple(self.listing(size))
        if size not in self._listed:
            listed = within_reach(self.listing(size) if size >= self.first else (), self.name, size)
            self._listed[size] = tuple(sorted(listed, key=lambda member: (len(member), member)))
        return self._listed[size]

    def of_size(self, size: IntLike) -> Seq:
        return Computed(self.members, Seq, self.notation or f"{self.name}({{0}})")(size)

    def count(self, size: IntLike, where: Callable[[Seq], Bool] | None = None) -> Int:
        """The number of members of one size, found by listing them."""
        return total_over(self.of_size(size), where) if where else self.of_size(size).length

    def where(self, name: str, predicate: Callable[[Seq], Bool]) -> "Family":
        """The members that meet a condition."""
        if self.shape == "integer":
            raise SpecError("restrict integers with implies(...) in the statement")
        # Built at once, so that a loop variable has the value that it has now.
        member = variable("".join(parameter_names(predicate)), "sequence")
        condition = node_of(predicate(Seq(member)), "condition")
        if condition.free - {member}:
            raise SpecError(
                "a family cannot depend on a variable; write family.count(k, lambda p: ...)"
            )
        test = cache(lambda: _evaluator.function(condition, [member]))
        return replace(
            self,
            name=name,
            notation="",
            listing=lambda size: filter(test(), self.members(size)),
            includes=lambda s: self.includes(s) & Bool(substitute(condition, {member: node_of(s)})),
        )


def integers(first: int = 0, last: int | None = None, *, reach: Reach = "weight") -> Family:
    """The integers from `first`. Without `last`, the profile's `reach` bounds the search."""
    if not all(type(end) is int for end in (first, 0 if last is None else last)):
        raise SpecError("integers(first, last) takes plain numbers; else write forall")
    if reach not in ("length", "weight", "partitions", "terms"):
        raise SpecError(f"reach is 'length', 'weight', 'partitions' or 'terms', not {reach!r}")
    return Family(
        f"integers from {first}" + ("" if last is None else f" to {last}"),
        lambda k: [k],
        lambda k: all_of(k >= first, *([] if last is None else [k <= last])),
        lambda k: k,
        shape="integer",
        parameter="",
        reach=reach,
        first=first,
        last=last,
    )
