"""The shapes for each root, which is the family that another was cut from."""

from collections.abc import Callable, Sequence
from functools import partial
from random import Random
from typing import Any

from invperm_spec.builders import shapes
from invperm_spec.builders.avoiders import Ints, Spend, avoider
from invperm_spec.families import Family
from invperm_spec.objects import fountains, partitions, polyominoes, sequences, tables
from invperm_spec.objects.patterns import standardised
from invperm_spec.objects.permutations import avoiders, permutations_or_empty

# It makes an object of about the given size, or gives None.
Shape = Callable[[int, Random], Any]
# A shape that stands several times is chosen that much more often.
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


def _part(pattern: Ints, rng: Random) -> Ints:
    """What avoids three entries of a pattern avoids the pattern, and is far cheaper to grow."""
    kept = sorted(range(len(pattern)), key=lambda _: rng.random())[:3]
    return standardised([pattern[i] for i in sorted(kept)])


def shapes_of(family: Family, spend: Spend) -> list[Shape]:
    """Shapes whose objects lie in the family's root and avoid its patterns. There may be none."""
    by_length, patterns = family.root is permutations_or_empty, sorted(family.patterns)
    if not by_length and family.root is not avoiders():
        return _SHAPES.get(family.root, [])
    if any(len(pattern) < 2 for pattern in patterns):
        return []

    def grown(basis: Sequence[Ints], size: int, rng: Random) -> Ints:
        if by_length:
            return avoider(basis, rng, length=size, spend=spend)
        return avoider(basis, rng, inversions=size, indecomposable=True, spend=spend)

    def narrower(size: int, rng: Random) -> Ints:
        return grown([_part(p, rng) for p in patterns or [shapes.permutation(3, rng)]], size, rng)

    if not patterns:
        return [*(_ANY_PERMUTATION if by_length else [partial(grown, ())] * 4), narrower]
    if any(len(pattern) > 3 for pattern in patterns):
        return [narrower, partial(grown, patterns)]
    return [partial(grown, patterns)]
