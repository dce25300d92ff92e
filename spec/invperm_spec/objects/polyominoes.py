"""Parallelogram polyominoes, each the pair (ℓ, r) of its rows' left and right ends."""

from collections.abc import Iterator

from invperm_spec.builders import shapes
from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Pair,
    Seq,
    all_of,
    cases,
    definition,
    forall,
    forall_ordered,
    greatest,
    implies,
    least,
    pair,
    sequence,
)
from invperm_spec.objects.kinds import ObjectKind, describe
from invperm_spec.objects.permutations import left_to_right_maximum
from invperm_spec.objects.sequences import part, weakly_increasing, weight

Polyomino = tuple[tuple[int, ...], tuple[int, ...]]


@definition("({0}, {1}) is a polyomino")
def is_polyomino(ell: Seq, r: Seq) -> Bool:
    """Row i runs from ℓ_i to r_i. The one with no rows is admitted by convention.

    >>> bool(is_polyomino((0, 1), (2, 3)))
    True
    >>> bool(is_polyomino((0, 2), (2, 3)))
    False
    """
    n = ell.length
    return all_of(
        r.length == n,
        implies(n >= 1, ell[1] == 0),
        weakly_increasing(ell),
        weakly_increasing(r),
        forall(1, n, lambda i: ell[i] < r[i]),
        forall(1, n - 1, lambda i: ell[i + 1] < r[i]),
    )


@definition("cells({0})")
def cells(shape: Pair) -> Int:
    """The number of cells of a polyomino.

    >>> evaluate(cells(((0, 1), (2, 3))))
    4
    """
    return weight(shape.item(2)) - weight(shape.item(1))


@definition("maximum-at({0}, {1})", decreases=lambda p, j: j)
def maximum_at(p: Seq, j: Int) -> Int:
    """The position i_j of the j-th left-to-right maximum; n + 1 if there are fewer.

    >>> evaluate(maximum_at((3, 1, 5, 2, 4), 2))
    3
    """
    previous = maximum_at(p, j - 1)
    following = least(1, p.length, lambda i: (i > previous) & left_to_right_maximum(p, i))
    return cases((j <= 0, 0), otherwise=following)


@definition("maxima({0})")
def maxima(p: Seq) -> Int:
    """The number s of left-to-right maxima: the last j for which there is a j-th.

    >>> evaluate(maxima((3, 1, 5, 2, 4)))
    2
    """
    return greatest(1, p.length, lambda j: maximum_at(p, j) <= p.length)


def _rows(p: Seq) -> Int:
    return cases((p.length > 1, maxima(p)), otherwise=0)


@definition("ℓ({0})")
def left_ends(p: Seq) -> Seq:
    """The position of the j-th left-to-right maximum, less j. The permutation 1 has none.

    >>> evaluate(left_ends((3, 1, 5, 2, 4)))
    (0, 1)
    """
    return sequence(_rows(p), lambda j: maximum_at(p, j) - j)


@definition("r({0})")
def right_ends(p: Seq) -> Seq:
    """The value of the j-th left-to-right maximum, less j. The permutation 1 has none.

    >>> evaluate(right_ends((3, 1, 5, 2, 4)))
    (2, 3)
    """
    return sequence(_rows(p), lambda j: part(p, maximum_at(p, j)) - j)


def _polyomino_of(p: tuple[int, ...]) -> Polyomino:
    found: list[tuple[int, int]] = []
    for i, value in enumerate(p if len(p) > 1 else (), 1):
        if not found or value > found[-1][1]:
            found.append((i, value))
    return (
        tuple(i - j for j, (i, _) in enumerate(found, 1)),
        tuple(value - j for j, (_, value) in enumerate(found, 1)),
    )


@definition("polyomino({0})", fast=_polyomino_of)
def polyomino(p: Seq) -> Pair:
    """The map of Theorem 5. By convention the permutation 1 goes to the polyomino with no rows.

    >>> evaluate(polyomino((3, 1, 5, 2, 4)))
    ((0, 1), (2, 3))
    """
    return pair(left_ends(p), right_ends(p))


def _polyominoes(k: int, ell: tuple[int, ...] = (), r: tuple[int, ...] = ()) -> Iterator[Polyomino]:
    if k == 0:
        yield ell, r
    for left in range(ell[-1], r[-1]) if ell else [0]:
        for right in range(r[-1] if r else 1, left + k + 1):
            yield from _polyominoes(k - (right - left), (*ell, left), (*r, right))


polyominoes = Family(
    "parallelogram polyominoes",
    _polyominoes,
    lambda shape: is_polyomino(shape.item(1), shape.item(2)),
    cells,
    shape="pair",
    bounded_by=("aux.polyomino.finite",),
    sized="with {0} cells",
)
describe(polyominoes, ObjectKind([shapes.polyomino], "polyomino", told_by=is_polyomino))


@definition("row-at({0}, {1})")
def row_at(shape: Pair, i: Int) -> Int:
    """The j with ℓ_j + j = i, or 0.

    >>> evaluate(row_at(((0, 1), (2, 3)), 3))
    2
    """
    ell = shape.item(1)
    return greatest(1, ell.length, lambda j: ell[j] + j == i)


@definition("widths({0})")
def widths(shape: Pair) -> Seq:
    """The width of row j at position ℓ_j + j, and zeros elsewhere, up to position r_s + s.

    >>> evaluate(widths(((0, 1), (2, 3))))
    (2, 0, 2, 0, 0)
    """
    ell, r = shape
    n = cases((ell.length >= 1, part(r, ell.length) + ell.length), otherwise=1)
    return sequence(n, lambda i: part(r, row_at(shape, i)) - part(ell, row_at(shape, i)))


@definition("{0} has increasing short values")
def has_increasing_short_values(p: Seq) -> Bool:
    """The entries that are not left-to-right maxima increase.

    >>> bool(has_increasing_short_values((3, 1, 5, 2, 4)))
    True
    >>> bool(has_increasing_short_values((3, 2, 1)))
    False
    """
    return forall_ordered(
        1,
        p.length,
        lambda i, j: implies(
            ~left_to_right_maximum(p, i) & ~left_to_right_maximum(p, j), p[i] < p[j]
        ),
    )


@definition("{1} and {2} are successive maxima of {0}")
def successive_maxima(p: Seq, i: Int, j: Int) -> Bool:
    """Positions i and j hold left-to-right maxima, and none between them does.

    >>> bool(successive_maxima((3, 1, 5, 2, 4), 1, 3))
    True
    >>> bool(successive_maxima((3, 1, 5, 2, 4), 1, 2))
    False
    """
    return all_of(
        left_to_right_maximum(p, i),
        left_to_right_maximum(p, j),
        forall(i + 1, j - 1, lambda m: ~left_to_right_maximum(p, m)),
    )
