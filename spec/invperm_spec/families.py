"""Families: the sets that statements range over, each listed size by size."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice
from typing import Any, Literal, NamedTuple, cast, get_args

from invperm_spec.language import Bool, Int, Seq, all_of, count, larger, smaller, total
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import (
    Call,
    Node,
    Not,
    OverFamily,
    Sort,
    SpecError,
    Var,
    substitute,
    unfold,
    walk,
)
from invperm_spec.language.terms import BoolLike, IntLike, Term, node_of, term_of

# How far a family can be listed. A profile turns each of these into a number.
Reach = Literal["length", "weight", "partitions", "terms"]
# What a solver may take a member to be; "other" is for the evaluator alone.
SolverShape = Literal["permutation", "sequence", "integer", "pair", "other"]
MOST_LISTED = 1_000_000
_evaluator = Evaluator()
# An engine sets this while a user's Python function runs. It is called before each listing that
# the function asks for, and may refuse it by raising OutOfReach.
before_listing: ContextVar[Callable[["Family", int], None] | None] = ContextVar(
    "before_listing", default=None
)


class OutOfReach(BaseException):
    """The check would take too much time or memory. No handler may take this for a failure."""


class Shared(NamedTuple):
    """As far as each of some families is listed, plus its offset; or about half as far."""

    families: tuple[tuple["Family", int], ...]
    halved: bool = False


def checked_reach(reach: Reach | int | Shared) -> Reach | int | Shared:
    if reach in get_args(Reach) or isinstance(reach, Shared) or (type(reach) is int and reach >= 0):
        return reach
    kinds = "'length', 'weight', 'partitions' or 'terms'"
    raise SpecError(f"reach is {kinds}, or the largest size to list, not {reach!r}")


def within_reach(members: Iterable[Any], name: str, size: int) -> tuple[Any, ...]:
    listed = tuple(islice(members, MOST_LISTED + 1))
    if len(listed) > MOST_LISTED:
        raise OutOfReach(f"{name} has over {MOST_LISTED:,} members of size {size}")
    return listed


def compiled(predicate: Callable[[Seq], Bool | Int | Seq]) -> Callable[[Any], Any]:
    """A term in one sequence, as a Python function."""
    argument = Var("s", "sequence")
    return _evaluator.function(predicate(Seq(argument)).node, [argument])


def _avoided(condition: Node, member: Node) -> Iterator[tuple[int, ...]]:
    """The classical patterns that the condition plainly forbids in the member."""
    if condition.op == "and":
        for conjunct in condition.args:
            yield from _avoided(conjunct, member)
    elif condition.op == "call":
        yield from _avoided(unfold(condition), member)
    elif isinstance(condition, Not) and isinstance(call := condition.operand, Call):
        pattern = getattr(call.definition, "pattern", None)
        if pattern is not None and call.args[0] is member:
            yield pattern


class _OfMember(NamedTuple):
    """A function of a term, which takes a plain tuple or integer as well."""

    function: Callable[[Any], Any]
    sort: Sort

    @property
    def parameter_names(self) -> list[str]:
        return parameter_names(self.function)

    def __call__(self, member: object) -> Any:
        if not isinstance(member, Term):
            member = term_of(node_of(member, self.sort))
        return self.function(member)


@dataclass(frozen=True, eq=False)
class Family:
    """`listing(size)` yields exactly the objects that `includes` accepts and `size` measures so.

    A proof may count the members of size k once it is shown, from the lemmas `bounded_by`, that
    their lengths and the absolute values of their entries are at most `bound(k)`.
    z3-bounded tries no negative entry, so a family that may have one is not `unrolled`.
    """

    name: str
    listing: Callable[[int], Iterable[Any]]
    includes: Callable[[Any], Bool]
    size: Callable[[Any], Int]
    shape: SolverShape = "sequence"
    parameter: str = "k"
    reach: Reach | int | Shared = "weight"
    first: int = 0
    last: int | None = None
    notation: str = ""
    bound: Callable[[Int], IntLike] = field(default=lambda k: k)
    bounded_by: tuple[str, ...] = ()
    unrolled: bool = True
    # Given the size listed and a way to pay, it makes one of the samplers in own/samples.py.
    sampler: Callable[[int, Callable[[int], None]], Any] | None = field(default=None, repr=False)
    # How many candidates the listing of a size tries, if that is known. `where` keeps it.
    tries: Callable[[int], int] | None = field(default=None, repr=False)
    # Classical patterns that every member avoids.
    patterns: frozenset[tuple[int, ...]] = frozenset()
    # The family that this one was cut from. `replace` carries it along.
    origin: "Family | None" = field(default=None, repr=False)
    # How a size is said after the name: "partitions of {0}", "polyominoes with {0} cells".
    sized: str = "of size {0}"
    _listed: dict[int, tuple[Any, ...]] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        if self.origin is None:
            object.__setattr__(self, "origin", self)
        for name in ("includes", "size"):
            if not isinstance(function := getattr(self, name), _OfMember | Definition):
                object.__setattr__(self, name, _OfMember(function, self.sort))

    @property
    def root(self) -> "Family":
        return self.origin or self

    @property
    def sort(self) -> Sort:
        return (
            "integer" if self.shape == "integer" else "pair" if self.shape == "pair" else "sequence"
        )

    @property
    def is_interval(self) -> bool:
        """Whether its members are integers that are their own sizes, as those of `integers` are."""
        k = Int(Var("k"))
        return self.shape == "integer" and self.size(k) is k

    def __repr__(self) -> str:
        return self.name

    def __contains__(self, member: object) -> bool:
        if node_of(member).free:
            raise SpecError("Python's `in` cannot give a condition; write family.includes(p)")
        return bool(self.includes(member))

    def farthest(self, sizes: Mapping[Reach, int]) -> int:
        """The largest size to list, given a profile's for each kind of reach."""
        if self.last is not None:
            return self.last
        if isinstance(reach := self.reach, Shared):
            size = min(family.farthest(sizes) + offset for family, offset in reach.families)
            return max(size // 2 + 1 if reach.halved else size, self.first)
        return max(reach if isinstance(reach, int) else sizes[reach], self.first)

    def members(self, size: int) -> tuple[Any, ...]:
        """The members of one size, shortest first and then in lexicographic order."""
        if isinstance(size, Int):
            raise SpecError("members(n) takes a plain number; in a formula write family.count(n)")
        if tell := before_listing.get():
            # Unset, so that it is not called again for the listings that this one is made from.
            token = before_listing.set(None)
            try:
                tell(self, size)
                return self.members(size)
            finally:
                before_listing.reset(token)
        if self.shape == "integer":
            return tuple(self.listing(size))
        if size not in self._listed:
            listed = within_reach(self.listing(size) if size >= self.first else (), self.name, size)
            self._listed[size] = tuple(sorted(listed, key=lambda member: (len(member), member)))
        return self._listed[size]

    def of_size(self, size: IntLike) -> Seq:
        return Computed(self.members, Seq, self.notation or f"{self.name}({{0}})")(size)

    def count(self, size: IntLike, where: Callable[[Any], BoolLike] | None = None) -> Int:
        """The number of members of one size, or of those among them that meet a condition."""
        return self._over(size, where or (lambda s: True), "condition")

    def total(self, size: IntLike, summand: Callable[[Any], IntLike]) -> Int:
        """A sum over the members of one size."""
        return self._over(size, summand, "integer")

    def _over(self, size: IntLike, function: Callable[[Any], object], sort: Sort) -> Int:
        k = Int(node_of(size, "integer"))
        if self.shape == "integer":
            if not self.is_interval:
                raise SpecError("for a count or a sum over integers, write count or total")
            fold = count if sort == "condition" else total
            first, last = larger(k, self.first), k if self.last is None else smaller(k, self.last)
            return fold(first, last, cast(Any, function))
        member, body = self._applied(function, sort)
        membership = self.includes(term_of(member)) & (self.size(term_of(member)) == k)
        return Int(OverFamily(self, member, k.node, body, membership.node))

    def _applied(self, function: Callable[[Any], object], sort: Sort) -> tuple[Var, Node]:
        """Built at once, so that a loop variable has the value that it has now."""
        if len(names := parameter_names(function)) != 1:
            raise SpecError(f"the function takes one member of {self.name}, as in `lambda p: ...`")
        member = Var(names[0], self.sort)
        return member, node_of(function(term_of(member)), sort)

    def where(self, name: str, predicate: Callable[[Any], Bool]) -> "Family":
        """The members that meet a condition."""
        if self.shape == "integer":
            raise SpecError("restrict integers with implies(...) in the statement")
        member, condition = self._applied(predicate, "condition")
        if condition.free - {member}:
            raise SpecError(
                "a family cannot depend on a variable; write family.count(k, lambda p: ...)"
            )
        if any(node.op == "operation" for node in walk(condition)):
            raise SpecError("a family cannot ask the subject; write implies(...) in the statement")
        test = cache(lambda: _evaluator.function(condition, [member]))
        return replace(
            self,
            name=name,
            notation="",
            listing=lambda size: filter(test(), self.members(size)),
            includes=lambda s: (
                self.includes(s) & Bool(substitute(condition, {member: node_of(s, self.sort)}))
            ),
            patterns=self.patterns.union(_avoided(condition, member)),
        )


def integers(
    first: int = 0, last: int | None = None, *, reach: Reach | int | Shared = "weight"
) -> Family:
    """The integers from `first`. Without `last`, the profile's `reach` bounds the search.

    >>> 3 in integers(1, 3), 4 in integers(1, 3)
    (True, False)
    """
    if not all(type(end) is int for end in (first, 0 if last is None else last)):
        raise SpecError("integers(first, last) takes plain numbers; else write forall")
    return Family(
        f"integers from {first}" + ("" if last is None else f" to {last}"),
        lambda k: [k] if first <= k and (last is None or k <= last) else [],
        lambda k: all_of(k >= first, *([] if last is None else [k <= last])),
        lambda k: k,
        shape="integer",
        parameter="",
        reach=checked_reach(reach),
        first=first,
        last=last,
    )
