"""A builder for any family, from its structure: its root, its patterns, its other conditions.

The root gives shapes, which are tried until one meets the conditions. Members also grow out of
smaller ones, which is all there is for a root that has no shapes.

What is built depends on the size and the choices alone, and never on what was built before.
Hypothesis relies on that to repeat and to shrink an example.
"""

from collections.abc import Callable
from random import Random
from typing import Any

from invperm_spec.builders import moves
from invperm_spec.builders.conditions import conditions
from invperm_spec.builders.roots import shapes_of
from invperm_spec.builders.shapes import Shape
from invperm_spec.families import Family, Reach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Var
from invperm_spec.language.terms import term_of
from invperm_spec.objects.pairs import Pairs

# Shapes are tried this often to meet the conditions, and less often for the exact size.
_TRIES = 16
# Growth ends when so many moves in a row have left the family.
_FAILED_MOVES = 40
# The members that are kept, at a size that is listed and at one that is not.
_LISTED_SEEDS, _GROWN_SEEDS = 12, 3
_QUICKLY_LISTED: dict[Reach, int] = {"length": 6, "weight": 7, "partitions": 10, "terms": 20}


class Workshop(Evaluator):
    """The evaluator of a builder. A subclass may limit its work, which it is told by `spend`."""

    def listed(self, family: Family) -> int:
        """The largest size at which the family may be listed."""
        return family.farthest(_QUICKLY_LISTED)

    def watched(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """How to call a user's Python function, whose cost cannot be foreseen."""
        return function


def rank(size: int, member: Any) -> tuple[Any, ...]:
    """The documented order of members: the least size, the shortest, then lexicographic."""
    return size, 0 if isinstance(member, int) else len(member), member


class Builder:
    """Members of one family, which is listed up to the size `listed`.

    The `seed` decides the few members from which others are grown.
    """

    def __init__(self, family: Family, workshop: Workshop, listed: int, seed: str = "") -> None:
        self.family = family
        self.listed = listed
        self._workshop = workshop
        self._seed = seed
        var = Var("s", family.sort)
        self.size: Callable[[Any], int] = workshop.function(family.size(term_of(var)).node, [var])
        self._includes = workshop.function(family.includes(term_of(var)).node, [var])
        self._conditions = [workshop.function(node, [var]) for node in conditions(family, var)]
        if isinstance(family.root, Pairs):
            self._shapes = [self._paired(family.root)]
        else:
            self._shapes = shapes_of(family, workshop.spend)
        self.sampler = family.sampler(listed, workshop.spend) if family.sampler else None
        # A family that has only a generator has no other way to its members.
        self.is_generated = bool(self.sampler and self.sampler.runs_python)
        self._generate = workshop.watched(self.sampler) if self.sampler else None
        self._seeds: dict[int, list[Any]] = {}
        self._seeded_to = family.first - 1

    @property
    def has_shapes(self) -> bool:
        return bool(self._shapes)

    def includes(self, a: object) -> bool:
        """By the family's definition, which need not make sense of whatever is tried."""
        try:
            if not self._includes(a):
                return False
            size, last = self.size(a), self.family.last
            return self.family.first <= size and (last is None or size <= last)
        except Exception:
            return False

    def build(self, size: int, rng: Random) -> Any:
        """A member of that size or a little less, or None."""
        if self.family.shape == "integer":
            found = self.family.members(size)
            if len(found) > 1:
                return rng.choice(found)
            return found[0] if found else None
        is_listed = size <= self.listed and (self._conditions or not self._shapes)
        if is_listed or self.family.last is not None or size < 2:
            return rng.choice(self.family.members(size) or [None])
        if self._generate and self.is_generated:
            return self._generate(size, rng)
        if self.sampler and size <= self.sampler.largest and rng.random() < 0.6:
            a = self.sampler(size, rng)
            if a is not None and self.includes(a):
                return a
        best, refused = self._shaped(size, rng)
        if self._shapes and not self._conditions:
            return best
        if best is None:
            return self._grown(self._seed_near(size - 1, rng), size, rng)
        # Where few shapes fit the conditions, those that do may be a thin part of the family.
        if refused >= 2 and rng.random() < 0.2:
            start, _ = self._shaped(size - rng.randint(1, 1 + size // 8), rng)
            return self._grown(start, size, rng) or best
        return best

    def can_change(self, a: Any) -> bool:
        """Whether `includes` is quick to judge an object near this member. For a family that has
        only a generator, it lists the whole size.
        """
        return not (self.is_generated and self.size(a) > self.listed + 1)

    def _paired(self, root: Pairs) -> Shape:
        workshop = self._workshop
        left, right = (Builder(f, workshop, workshop.listed(f), self._seed) for f in root.sides)
        same_size = root.same_size

        def pair(size: int, rng: Random) -> Any:
            most = size - right.family.first
            share = size if same_size else rng.randint(min(left.family.first, most), most)
            if (a := left.build(share, rng)) is None:
                return None
            b = right.build(left.size(a) if same_size else size - left.size(a), rng)
            if b is None or (same_size and right.size(b) != left.size(a)):
                return None
            return a, b

        return pair

    def _shaped(self, size: int, rng: Random) -> tuple[Any, int]:
        """The member nearest in size that the shapes give, and how many objects were refused."""
        best, reached, refused = None, -1, 0
        # Another try for the exact size costs more, and matters less, the larger the size is.
        patience = max(250 // max(size, 25), 2)
        untried: list[Shape] = []
        for tried in range(_TRIES if self._shapes else 0):
            untried = untried or list(self._shapes)
            shape = rng.choice(untried)
            untried = [other for other in untried if other is not shape]
            a = shape(size, rng)
            self._workshop.spend(100 + 8 * len(a or ()))
            if a is None or not all(condition(a) for condition in self._conditions):
                refused += 1
                continue
            if (found := self.size(a)) > reached:
                best, reached = a, found
            if reached == size or tried + 1 - refused >= patience:
                break
        return best, refused

    def _grown(self, start: Any, size: int, rng: Random) -> Any:
        """A larger member of at most that size, by moves that stay in the family; or None."""
        if start is None:
            return None
        a, reached, failed = start, self.size(start), 0
        while reached < size and failed < _FAILED_MOVES:
            self._workshop.spend(200 + 4 * len(a))
            other = self._seed_near(min(size - reached, reached), rng)
            b = moves.larger(a, a if other is None else other, rng)
            if self.includes(b) and reached < (found := self.size(b)) <= size:
                a, reached, failed = b, found, 0
            else:
                failed += 1
        if a is start:
            return None
        if self.includes(b := moves.nearby(a, rng)) and self.size(b) == reached:
            return b
        return a

    def _seed_near(self, size: int, rng: Random) -> Any:
        """A kept member for at most that size, and most often for nearly that; or None."""
        self.prepare(size)
        sizes = [kept for kept in self._seeds if kept <= size]
        if not sizes:
            return None
        return rng.choice(self._seeds[sizes[-1 - int(len(sizes) * rng.random() ** 8)]])

    def prepare(self, size: int) -> None:
        """Keep a few members at sizes up to this one, each grown from those before it."""
        while (following := self._next_seeded()) <= size:
            rng = Random(f"{self._seed} {following}")
            if following <= self.listed:
                members = self.family.members(following)
                seeds = rng.choices(members, k=_LISTED_SEEDS) if members else []
            else:
                starts = [self._seed_near(self._seeded_to, rng) for _ in range(_GROWN_SEEDS)]
                seeds = [a for start in starts if (a := self._grown(start, following, rng))]
            if seeds:
                self._seeds[following] = seeds
            self._seeded_to = following

    def _next_seeded(self) -> int:
        if self._seeded_to < self.listed:
            return self._seeded_to + 1
        return self._seeded_to + max(self._seeded_to // 12, 1)
