"""Fountains of coins, each written as the heights of its up-right diagonals.

The coin (i, r) is on diagonal i ≥ 1 in row r ≥ 0, and rests on (i, r − 1) and (i + 1, r − 1).
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from invperm_spec.builders import shapes
from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    cases,
    definition,
    forall,
    greatest,
    sequence,
    total,
)
from invperm_spec.objects.kinds import ObjectKind, describe
from invperm_spec.objects.sequences import equal_parts, part, reverse, weight
from invperm_spec.objects.tables import table

Coin = tuple[int, int]


@definition("({1}, {2}) is a coin of {0}")
def coin(f: Seq, i: Int, r: Int) -> Bool:
    """Diagonal i has a coin in row r; the bottom row is 0.

    >>> bool(coin((2, 1), 1, 1))
    True
    >>> bool(coin((2, 1), 2, 1))
    False
    """
    return (r >= 0) & (r < part(f, i))


@definition("({1}, {2}) rests on two coins of {0}")
def rests_on_two_coins(f: Seq, i: Int, r: Int) -> Bool:
    """Diagonals i and i + 1 both have a coin in the row below r.

    >>> bool(rests_on_two_coins((2, 1), 1, 1))
    True
    >>> bool(rests_on_two_coins((2, 1), 2, 1))
    False
    """
    return forall(i, i + 1, lambda j: coin(f, j, r - 1))


@definition("{0} is a fountain")
def is_fountain(f: Seq) -> Bool:
    """A fountain is written by the heights of its diagonals, which rise to the right.

    Its bottom row is full, and each higher coin rests on two coins.

    >>> bool(is_fountain((2, 1)))
    True
    >>> bool(is_fountain((1, 2)))
    False
    """
    return forall(
        1,
        f.length,
        lambda i: coin(f, i, 0) & forall(1, f[i] - 1, lambda r: rests_on_two_coins(f, i, r)),
    )


@definition("red-coins({0})")
def red_coins(f: Seq) -> Int:
    """The number of coins in rows 0, 2, 4, …

    >>> evaluate(red_coins((3, 2, 1)))
    4
    """
    return total(1, f.length, lambda i: (f[i] + 1) // 2)


@definition("missing({0})")
def missing(f: Seq) -> Seq:
    """What each diagonal lacks of the full triangle on the same base.

    >>> evaluate(missing((1, 2, 1)))
    (2, 0, 0)
    """
    return sequence(f.length, lambda i: f.length + 1 - i - f[i])


@definition("{0} lacks a rectangle")
def lacks_rectangle(f: Seq) -> Bool:
    """The diagonals that lack coins, which always come first, all lack the same number.

    >>> bool(lacks_rectangle((2, 1, 1)))
    True
    >>> bool(lacks_rectangle((1, 1, 1)))
    False
    """
    return equal_parts(missing(f))


@definition("fountain({0})")
def fountain(p: Seq) -> Seq:
    """The map of Theorem 4: the full triangle less the table of the reverse.

    >>> evaluate(fountain((3, 1, 2)))
    (1, 1)
    """
    return sequence(p.length - 1, lambda i: p.length - i - table(reverse(p))[i])


def _heights(coins: list[Coin]) -> tuple[int, ...]:
    heights = Counter(i for i, _ in coins)
    return tuple(heights[i] for i in sorted(heights))


def _rows_on(row: tuple[int, ...], r: int, k: int, even: bool) -> Iterator[list[Coin]]:
    """The ways to pile k counted coins on row r, which has coins on the given diagonals."""
    coins = [(i, r) for i in row]
    if k == 0:
        yield coins
    slots = [i for i in row if i + 1 in row]
    counted = not even or r % 2 == 1
    for size in range(1, (min(k, len(slots)) if counted else len(slots)) + 1):
        for above in combinations(slots, size):
            piles = _rows_on(above, r + 1, k - size * counted, even)
            yield from (coins + pile for pile in piles)


def _fountains(k: int, even: bool) -> Iterator[tuple[int, ...]]:
    for base in range(k + 1):
        yield from map(_heights, _rows_on(tuple(range(1, base + 1)), 0, k - base, even))


fountains = Family(
    "fountains",
    lambda k: _fountains(k, even=False),
    is_fountain,
    weight,
    bounded_by=("aux.fountain.finite",),
    sized="of {0} coins",
)
describe(
    fountains,
    ObjectKind([*[shapes.fountain] * 7, shapes.notched_triangle], "fountain", told_by=is_fountain),
)
even_fountains = Family(
    "even fountains",
    lambda k: _fountains(k, even=True),
    is_fountain,
    red_coins,
    bound=lambda k: 2 * k,
    bounded_by=("aux.fountain.finite",),
)
describe(even_fountains, ObjectKind([shapes.even_fountain], "even fountain", told_by=is_fountain))
rectangle_fountains = fountains.where("fountains that lack a rectangle", lacks_rectangle)


@definition("peaks({0}, {1}, {2})")
def peaks(i: Int, j: Int, ell: Int) -> Seq:
    """Full fountains on bases of i and j coins, which share ℓ of those.

    >>> evaluate(peaks(2, 2, 1))
    (2, 2, 1)
    """
    base = i + j - ell
    return sequence(base, lambda t: cases((t <= i - ell, i + 1 - t), otherwise=base + 1 - t))


@definition("width({0})")
def width(f: Seq) -> Int:
    """The last diagonal that lacks a coin.

    >>> evaluate(width((2, 1, 1)))
    2
    """
    return greatest(1, f.length, lambda t: missing(f)[t] != 0)
