"""A strategy for any family, from its structure: its root, its patterns, its other conditions.

The root gives shapes, and the strategy learns which of them meet the conditions. Members also
grow out of smaller ones, which is all there is for a root that is not known here.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from invperm_proofs.engines.meter import Meter
from invperm_proofs.engines.sampled import Sampled
from invperm_spec.builders import moves, shapes
from invperm_spec.builders.avoiders import Ints, avoider
from invperm_spec.families import Family
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import Node, variable
from invperm_spec.language.terms import term_of
from invperm_spec.objects import fountains, partitions, polyominoes, sequences, tables
from invperm_spec.objects.pairs import Pairs
from invperm_spec.objects.patterns import avoids, standardised
from invperm_spec.objects.permutations import avoiders, permutations_or_empty

Shape = Callable[[int, Random], Any]
_SHAPES: dict[Family, list[Shape]] = {
    partitions.partitions: [
        *[shapes.partition] * 3,
        shapes.distinct_parts,
        shapes.rectangle,
        shapes.two_rectangles,
        shapes.near_staircase,
        shapes.aligned_corners,
    ],
    partitions.compositions_by_e2: [shapes.composition_by_e2],
    sequences.compositions: [*[shapes.composition] * 4, shapes.partition],
    sequences.sequences: [*[shapes.sequence] * 3, shapes.falling_sequence],
    sequences.selections: [shapes.selection],
    fountains.fountains: [*[shapes.fountain] * 7, shapes.notched_triangle],
    fountains.even_fountains: [shapes.even_fountain],
    polyominoes.polyominoes: [shapes.polyomino],
    tables.subdiagonal_sequences: [shapes.table],
    tables.decreasing_tables: [shapes.decreasing_table],
}
_ANY_PERMUTATION: list[Shape] = [*[shapes.permutation] * 4, shapes.blocks, shapes.involution]
_TRIES = 10
# No more tries for the exact size, once a near one is in hand and this many steps are spent.
_PATIENCE = 2_500
_MOVES = 40
_SEEDS = 12


def conjuncts(node: Node) -> Iterator[Node]:
    if node.op == "and":
        for arg in node.args:
            yield from conjuncts(arg)
    else:
        yield node


def conditions(family: Family, var: Node) -> list[Node]:
    """What a member must meet, other than to lie in the root and, as a permutation, to avoid
    the patterns.
    """
    member, meanings = term_of(var), Meanings()
    granted = [*conjuncts(family.root.includes(member).node)]
    if family.root is permutations_or_empty or family.root is avoiders():
        granted += [avoids(member, pattern).node for pattern in family.patterns]
    known = set(map(meanings.of, granted))
    return [n for n in conjuncts(family.includes(member).node) if meanings.of(n) not in known]


def _part(pattern: Ints, rng: Random) -> Ints:
    """What avoids three entries of a pattern avoids the pattern, and is far cheaper to grow."""
    kept = sorted(range(len(pattern)), key=lambda _: rng.random())[:3]
    return standardised([pattern[i] for i in sorted(kept)])


def _paired(root: Pairs, meter: Meter) -> Shape:
    left, right = (Strategy(side, meter, meter.listed(side)) for side in root.sides)
    both, meanings = term_of(variable("ab", "pair")), Meanings()
    a, _ = both
    same_size = meanings.of(root.size(both).node) == meanings.of(left.family.size(a).node)

    def pair(size: int, rng: Random) -> Any:
        most = size - right.family.first
        a = left.draw(size if same_size else rng.randint(min(left.family.first, most), most), rng)
        if a is None:
            return None
        b = right.draw(left.size(a) if same_size else size - left.size(a), rng)
        return None if b is None or (same_size and right.size(b) != left.size(a)) else (a, b)

    return pair


def _built(family: Family, meter: Meter) -> list[Shape]:
    """Shapes whose objects lie in the root and avoid the patterns. One may also give None."""
    if isinstance(family.root, Pairs):
        return [_paired(family.root, meter)]
    by_length, patterns = family.root is permutations_or_empty, sorted(family.patterns)
    if not by_length and family.root is not avoiders():
        return _SHAPES.get(family.root, [])
    if any(len(pattern) < 2 for pattern in patterns):
        return []

    def grown(basis: Sequence[Ints], size: int, rng: Random) -> Ints:
        if by_length:
            return avoider(basis, rng, length=size, spend=meter.spend)
        return avoider(basis, rng, inversions=size, indecomposable=True, spend=meter.spend)

    def narrower(size: int, rng: Random) -> Ints:
        return grown([_part(p, rng) for p in patterns or [shapes.permutation(3, rng)]], size, rng)

    if not patterns:
        return [*(_ANY_PERMUTATION if by_length else [partial(grown, ())] * 4), narrower]
    return [partial(grown, patterns), *[narrower] * any(len(p) > 3 for p in patterns)]


class Strategy:
    """Members of one family, at the meter's expense. It is listed up to the size `listed`."""

    def __init__(self, family: Family, meter: Meter, listed: int) -> None:
        self.family = family
        self.listed = listed
        self._meter = meter
        var = variable("s", family.sort)
        self.size: Callable[[Any], int] = meter.function(family.size(term_of(var)).node, [var])
        self._includes = meter.function(family.includes(term_of(var)).node, [var])
        self._conditions = [meter.function(node, [var]) for node in conditions(family, var)]
        self._shapes = _built(family, meter)
        self._sampled = Sampled(family, meter, listed)
        self._hits = [1.0] * len(self._shapes)
        self._tries = [1.0] * len(self._shapes)
        self._known: dict[int, list[Any]] = {}
        self._seeded = False

    def includes(self, a: object) -> bool:
        """By the family's definition, which need not make sense of whatever is tried."""
        try:
            if not self._includes(a):
                return False
            size, last = self.size(a), self.family.last
            return self.family.first <= size <= (size if last is None else last)
        except Exception:
            return False

    def draw(self, size: int, rng: Random) -> Any:
        """A member of that size or a little less, or None."""
        if self.family.shape == "integer":
            return size if self.includes(size) else None
        listed = size <= self.listed and (self._conditions or not self._shapes)
        if listed or self.family.last is not None or size < 2:
            return rng.choice(self.family.members(size) or [None])
        if (a := self._sampled.draw(size, rng)) is not None and self.includes(a):
            self._known.setdefault(self.size(a), []).append(a)
            return a
        if self._sampled.generated:
            return None
        best = self._shaped(size, rng) if self._shapes else None
        # Where few shapes fit the conditions, those that do may be a thin part of the family.
        thin = self._conditions and sum(self._hits) < sum(self._tries) / 3 and rng.random() < 0.2
        if not self._shapes or (self._conditions and (best is None or thin)):
            return self._grown(size, rng) or best
        return best

    def _shaped(self, size: int, rng: Random) -> Any:
        best, reached, start = None, -1, self._meter.spent
        for _ in range(_TRIES):
            rates = [
                (hits / tries) ** 2 for hits, tries in zip(self._hits, self._tries, strict=True)
            ]
            (which,) = rng.choices(range(len(rates)), rates)
            # Counted first, so that a shape that cannot be afforded is tried less.
            self._tries[which] += 1
            a = self._shapes[which](size, rng)
            self._meter.spend(100 + 8 * len(a or ()))
            if a is not None and all(condition(a) for condition in self._conditions):
                self._hits[which] += 1
                if (found := self.size(a)) > reached:
                    best, reached = a, found
                if reached == size or self._meter.spent - start > _PATIENCE:
                    break
        if best is not None and self._conditions:
            self._known.setdefault(reached, []).append(best)
        return best

    def _near(self, size: int, rng: Random) -> Any:
        """A known member of at most that size, and most often of nearly that."""
        sizes = sorted(known for known in self._known if known <= size) or [min(self._known)]
        return rng.choice(self._known[sizes[-1 - int(len(sizes) * rng.random() ** 3)]])

    def _grown(self, size: int, rng: Random) -> Any:
        if not self._seeded:
            self._seeded = True
            for small in range(self.family.first, self.listed + 1):
                if members := self.family.members(small):
                    self._known.setdefault(small, []).extend(rng.choices(members, k=_SEEDS))
        if not self._known:
            return None
        a = start = self._near(size - 1, rng)
        reached = self.size(a)
        for _ in range(_MOVES):
            if reached >= size:
                break
            self._meter.spend(200 + 4 * len(a))
            b = moves.larger(a, self._near(size - reached, rng), rng)
            if self.includes(b) and reached < (found := self.size(b)) <= size:
                a, reached = b, found
        if a is start:
            return None
        if self.includes(b := moves.nearby(a, rng)) and self.size(b) == reached:
            a = b
        self._known.setdefault(reached, []).append(a)
        return a
