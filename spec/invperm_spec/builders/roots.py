"""The shapes for each root, which is the family that another was cut from."""

from collections.abc import Sequence
from functools import partial
from random import Random

from invperm_spec.builders import shapes
from invperm_spec.builders.avoiders import Ints, Spend, avoider
from invperm_spec.builders.shapes import Shape
from invperm_spec.families import Family
from invperm_spec.objects.kinds import kind_of
from invperm_spec.objects.patterns import standardised
from invperm_spec.objects.permutations import avoiders, permutations_or_empty

_ANY_PERMUTATION: list[Shape] = [*[shapes.permutation] * 4, shapes.blocks, shapes.involution]


def _part(pattern: Ints, rng: Random) -> Ints:
    """What avoids three entries of a pattern avoids the pattern, and is far cheaper to grow."""
    kept = sorted(range(len(pattern)), key=lambda _: rng.random())[:3]
    return standardised([pattern[i] for i in sorted(kept)])


def shapes_of(family: Family, spend: Spend) -> list[Shape]:
    """Shapes whose objects lie in the family's root and avoid its patterns. There may be none."""
    by_length, patterns = family.root is permutations_or_empty, sorted(family.patterns)
    if not by_length and family.root is not avoiders():
        return list(kind_of(family.root).shapes)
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
