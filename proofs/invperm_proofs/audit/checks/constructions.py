"""Large objects of a given length, with their images under the paper's maps.

The objects come from the fuzzer's strategies, and the images from the spec's definitions.
"""

from collections.abc import Callable, Collection
from functools import cache, partial
from random import Random
from typing import Any

from invperm_spec.builders.avoiders import Ints, avoider
from invperm_spec.families import Family, compiled
from invperm_spec.language import Bool, Seq
from invperm_spec.objects import partitions, quick
from invperm_spec.objects.coin_walk import walk
from invperm_spec.objects.fountains import fountain
from invperm_spec.objects.permutations import avoiders
from invperm_spec.objects.polyominoes import polyomino
from invperm_spec.objects.tables import permutation, table, trimmed

Draw = Callable[[int, Random], Ints]
Map = Callable[[Seq], Any]
from_table: Callable[[Ints], Any] = quick.decoded
_compiled = cache(compiled)
_TRIES, _START = 6, 32


def _has_aligned_corners(rho: Seq) -> Bool:
    return partitions.is_partition(rho) & partitions.corners_on_one_diagonal(rho)


def includes(family: Family) -> Callable[[Any], bool]:
    if family is partitions.gorenstein_partitions:
        # By Lemma 14: an answer may have more cells than can be walked.
        return _compiled(_has_aligned_corners)
    return _compiled(family.includes)


def size_of(family: Family) -> Callable[[Any], int]:
    return _compiled(family.size)


def _irregularity(p: Ints) -> tuple[int, int]:
    t = quick.table(p)
    bends = sum(a - b != b - c for a, b, c in zip(t, t[1:], t[2:], strict=False))
    return bends * len(set(t)), sum(t)


def grown(patterns: Collection[Ints], n: int, rng: Random, *, indecomposable: bool = True) -> Ints:
    """An avoider of length n. The audit has few of each length, so of several habits of growth it
    takes the one that starts least regularly.
    """

    def by(seed: float, length: int) -> Ints:
        return avoider(patterns, Random(seed), length=length, indecomposable=indecomposable)

    seeds = [rng.random() for _ in range(_TRIES)]
    return by(max(seeds, key=lambda seed: _irregularity(by(seed, min(n, _START)))), n)


def _avoiding(*patterns: int) -> Draw:
    return partial(grown, avoiders(*patterns).patterns)


def _rectangular(n: int, rng: Random) -> Ints:
    """Growth favours thin rectangles."""
    part = rng.randrange(1, n)
    return (*range(part + 1, n + 1), *range(1, part + 1))


def _fountain(n: int, rng: Random) -> Ints:
    """With n − 1 diagonals, and few enough coins to walk."""
    heights = [0]
    while len(heights) < n:
        fall = rng.choice([0, 0, 0, 0, 1, 2]) if rng.random() < 0.95 else rng.randrange(n)
        heights.append(max(1, heights[-1] + 1 - fall))
    return tuple(reversed(heights[1:]))


def _pairs(draw: Draw, first: Map, second: Map) -> Callable[[int, Random], tuple[Any, Any]]:
    def pair(n: int, rng: Random) -> tuple[Any, Any]:
        a = draw(n, rng)
        return _compiled(first)(a), _compiled(second)(a)

    return pair


def _itself(a: Seq) -> Seq:
    return a


def _partition(p: Seq) -> Seq:
    return trimmed(table(p))


def _walked(f: Seq) -> Seq:
    return permutation(walk(f))


def _polyomino(f: Seq) -> Any:
    return polyomino(_walked(f))


# By the name of the bijection: an object that stands for a permutation of length n ≥ 2, and its
# image.
PAIRS = {
    "partition": _pairs(_avoiding(132), _itself, _partition),
    "distinct_partition": _pairs(_avoiding(132, 231), _itself, _partition),
    "equal_partition": _pairs(_rectangular, _itself, _partition),
    "almost_triangular_partition": _pairs(_avoiding(132, 123), _itself, _partition),
    "gorenstein_partition": _pairs(_avoiding(132, 213), _itself, _partition),
    "fountain": _pairs(_avoiding(231), _itself, fountain),
    "polyomino": _pairs(_fountain, _walked, _polyomino),
    "even_fountain": _pairs(_fountain, _walked, _itself),
    "subdiagonal": _pairs(_avoiding(123), _itself, table),
    "polyomino_to_even_fountain": _pairs(_fountain, _polyomino, _itself),
    "gorenstein_to_composition": _pairs(
        _avoiding(132, 213), _partition, lambda p: partitions.composition(_partition(p))
    ),
}
