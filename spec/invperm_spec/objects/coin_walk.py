"""The coin walk of Theorem 8, coin by coin.

The coin (d, r) is at place x = 2d + r, in half coins from the left, so the red coins are at the
even places. A move up and right stays on its diagonal, a move down and right goes to the next,
and both add 1 to the place. Path i starts from the bottom coin (i, 0), at place 2i.
"""

from functools import lru_cache
from itertools import pairwise
from typing import Any

from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    cases,
    count,
    definition,
    forall,
    least,
    sequence,
)
from invperm_spec.objects.fountains import coin
from invperm_spec.objects.sequences import part

Paths = tuple[tuple[int, ...], ...]


@lru_cache(maxsize=1 << 14)
def _paths(f: tuple[int, ...]) -> Paths | None:
    """The diagonals that each path visits; None unless f is a fountain."""
    if not all(1 <= height <= right + 1 for height, right in pairwise((*f, 0))):
        return None
    coins = {(d, r) for d, height in enumerate(f, 1) for r in range(height)}
    paths = []
    for start in range(1, len(f) + 1):
        path = []
        d, r = start, 0
        while (d, r) in coins:
            coins.remove((d, r))
            path.append(d)
            d, r = (d, r + 1) if r % 2 == 0 or (d, r + 1) in coins else (d + 1, r - 1)
        paths.append(tuple(path))
    return tuple(paths)


def _visited(f: tuple[int, ...], i: int, x: int) -> Any:
    if (paths := _paths(f)) is None:
        return NotImplemented
    return paths[i - 1][x - 2 * i] if 0 < i <= len(f) and 0 <= x - 2 * i < len(paths[i - 1]) else 0


def _path_length(f: tuple[int, ...], i: int) -> Any:
    paths = _paths(f)
    return len(paths[i - 1]) if paths and 0 < i <= len(f) else NotImplemented


def red_counts(f: tuple[int, ...]) -> Any:
    paths = _paths(f)
    return NotImplemented if paths is None else (*((len(path) + 1) // 2 for path in paths), 0)


@definition("visited({0}, {1}, {2})", decreases=lambda f, i, x: (i, x), fast=_visited)
def visited(f: Seq, i: Int, x: Int) -> Int:
    """The diagonal of the coin that path i removes at place x, or 0 if it removes none there.

    >>> evaluate(visited((2, 1), 1, 4))
    2
    >>> evaluate(visited((2, 1), 2, 4))
    0
    """
    d, from_black = visited(f, i, x - 1), x % 2 == 0
    return cases(
        ((i < 1) | (x < 2 * i), 0),
        (x == 2 * i, cases((remains(f, i, i, x), i), otherwise=0)),
        (d == 0, 0),
        (remains(f, i, d, x), d),
        (from_black & remains(f, i, d + 1, x), d + 1),
        otherwise=0,
    )


def remains(f: Seq, i: Int | int, d: Int, x: Int) -> Bool:
    """Diagonal d has a coin at place x, which no path before path i removes."""
    return coin(f, d, x - 2 * d) & forall(1, i - 1, lambda j: visited(f, j, x) != d)


@definition("path {1} of {0} touches ({2}, {3})")
def touches(f: Seq, i: Int, d: Int, r: Int) -> Bool:
    """Path i removes the coin on diagonal d in row r.

    >>> bool(touches((2, 1), 1, 2, 0))
    True
    >>> bool(touches((2, 1), 2, 2, 0))
    False
    """
    return (d >= 1) & (visited(f, i, 2 * d + r) == d)


@definition("path-length({0}, {1})", fast=_path_length)
def path_length(f: Seq, i: Int) -> Int:
    """The number of coins on path i. No coin of a fountain is right of its last bottom coin.

    >>> evaluate(path_length((2, 1), 1))
    3
    """
    return count(2 * i, 2 * f.length, lambda x: visited(f, i, x) > 0)


@definition("path-diagonal({0}, {1}, {2})")
def path_diagonal(f: Seq, i: Int, t: Int) -> Int:
    """The diagonal of coin t of path i.

    >>> evaluate(path_diagonal((2, 1), 1, 3))
    2
    """
    return visited(f, i, 2 * i + t - 1)


@definition("path-row({0}, {1}, {2})")
def path_row(f: Seq, i: Int, t: Int) -> Int:
    """The row of coin t of path i.

    >>> evaluate(path_row((2, 1), 1, 2))
    1
    """
    return 2 * i + t - 1 - 2 * path_diagonal(f, i, t)


@definition("walk({0})", fast=red_counts)
def walk(f: Seq) -> Seq:
    """The number of red coins on each path, and then a zero.

    >>> evaluate(walk((3, 2, 1)))
    (2, 2, 0, 0)
    """
    n = f.length
    return sequence(
        n + 1,
        lambda i: cases((i <= n, count(i, n, lambda c: visited(f, i, 2 * c) > 0)), otherwise=0),
    )


@definition("left-on({0}, {1})")
def left_on(f: Seq, d: Int) -> Int:
    """How many coins the first path leaves on diagonal d.

    >>> evaluate(left_on((3, 2, 1), 2))
    2
    """
    return count(0, part(f, d) - 1, lambda r: ~touches(f, 1, d, r))


@definition("after-first-path({0})")
def after_first_path(f: Seq) -> Seq:
    """The coins that the first path leaves, from the first diagonal that it does not empty.

    >>> evaluate(after_first_path((3, 2, 1)))
    (2, 1)
    """
    emptied = least(1, f.length, lambda d: left_on(f, d) > 0) - 1
    return sequence(f.length - emptied, lambda d: left_on(f, emptied + d))


@definition("top-diagonal({0}, {1})")
def top_diagonal(f: Seq, x: Int) -> Int:
    """The diagonal of the highest coin at place x; if there is none, the first past the place.

    >>> evaluate(top_diagonal((3, 2, 1), 4))
    1
    """
    return least(1, x // 2, lambda d: 2 * d + part(f, d) > x)


@definition("front({0}, {1}, {2})", decreases=lambda f, i, x: i)
def front(f: Seq, i: Int, x: Int) -> Int:
    """The top, moved on by one for each path before path i that removes a coin at the place.

    >>> evaluate(front((3, 2, 1), 2, 4))
    2
    """
    moved = cases((visited(f, i - 1, x) > 0, 1), otherwise=0)
    return cases((i <= 1, top_diagonal(f, x)), otherwise=front(f, i - 1, x) + moved)


@definition("diagonal {2} of {0} has a coin at {3} for path {1}")
def has_coin_for_path(f: Seq, i: Int, d: Int, x: Int) -> Bool:
    """Diagonal d has a coin at place x, which no path before path i removes.

    >>> bool(has_coin_for_path((2, 1), 1, 2, 4))
    True
    >>> bool(has_coin_for_path((2, 1), 2, 2, 4))
    False
    """
    return remains(f, i, d, x)
