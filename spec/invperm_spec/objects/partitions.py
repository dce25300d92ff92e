"""Partitions, written in decreasing order. The predicates also accept trailing zeros."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from invperm_spec.builders import shapes
from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    definition,
    exists,
    exists_ordered,
    forall,
    forall_ordered,
    implies,
    larger,
    least,
    sequence,
    smaller,
    total,
)
from invperm_spec.objects.kinds import ObjectKind, describe
from invperm_spec.objects.sequences import (
    compositions,
    distinct_parts,
    equal_parts,
    non_negative,
    part,
    positive,
    sequences,
    weakly_decreasing,
    weight,
)


@definition("{0} is a partition")
def is_partition(rho: Seq) -> Bool:
    """Its parts are positive, and weakly decreasing.

    >>> bool(is_partition((3, 1, 1)))
    True
    >>> bool(is_partition((3, 1, 0)))
    False
    """
    return positive(rho) & weakly_decreasing(rho)


@definition("({1}, {2}) ∈ {0}")
def cell(rho: Seq, i: Int, j: Int) -> Bool:
    """The cell in row i and column j lies in the order ideal of the partition.

    >>> bool(cell((3, 1), 1, 3))
    True
    >>> bool(cell((3, 1), 2, 2))
    False
    """
    return (j >= 1) & (j <= part(rho, i))


def _room(rho: Seq, i: Int, j: Int) -> tuple[Int, Int]:
    return rho.length - i, part(rho, i) - j


@definition("longest-chain({0}, {1}, {2})", decreases=_room)
def longest_chain(rho: Seq, i: Int, j: Int) -> Int:
    """The size of the longest chain from a cell, cover by cover, to a maximal cell.

    >>> evaluate(longest_chain((3, 1), 1, 1))
    3
    """
    down, right = cell(rho, i + 1, j), cell(rho, i, j + 1)
    by_down, by_right = longest_chain(rho, i + 1, j), longest_chain(rho, i, j + 1)
    return 1 + cases(
        (down & right, larger(by_down, by_right)), (down, by_down), (right, by_right), otherwise=0
    )


@definition("shortest-chain({0}, {1}, {2})", decreases=_room)
def shortest_chain(rho: Seq, i: Int, j: Int) -> Int:
    """The size of the shortest chain from a cell, cover by cover, to a maximal cell.

    >>> evaluate(shortest_chain((3, 1), 1, 1))
    2
    """
    down, right = cell(rho, i + 1, j), cell(rho, i, j + 1)
    by_down, by_right = shortest_chain(rho, i + 1, j), shortest_chain(rho, i, j + 1)
    return 1 + cases(
        (down & right, smaller(by_down, by_right)), (down, by_down), (right, by_right), otherwise=0
    )


def _chains_alike(rho: tuple[int, ...]) -> object:
    """The two recursions as one loop, from the last cell back. Lemma 14 is not used."""
    if not rho or rho[-1] < 1 or sum(rho) > 1_000_000 or any(a < b for a, b in pairwise(rho)):
        return NotImplemented
    # For each cell of a row, the sizes of the chains from it, as bits.
    sizes = [0] * (rho[0] + 1)
    for row in reversed(rho):
        for j in reversed(range(row)):
            sizes[j] = (sizes[j] | sizes[j + 1] or 1) << 1
    return sizes[0].bit_count() == 1


@definition("{0} is Gorenstein", fast=_chains_alike)
def gorenstein(rho: Seq) -> Bool:
    """The shortest and the longest maximal chain of the order ideal have the same size.

    It is meant for partitions; `rho in gorenstein_partitions` tests that too. Both chains are found
    cover by cover; text.gorenstein.chains proves that no chain is missed.

    >>> bool(gorenstein((2, 2)))
    True
    >>> bool(gorenstein((3, 1)))
    False
    """
    return shortest_chain(rho, 1, 1) == longest_chain(rho, 1, 1)


@definition("{1} is a corner of {0}")
def corner(rho: Seq, i: Int) -> Bool:
    """The part differs from the next, which is 0 after the last.

    >>> bool(corner((2, 2, 1), 2))
    True
    >>> bool(corner((2, 2, 1), 1))
    False
    """
    return rho[i] != part(rho, i + 1)


@definition("{0} has its corners on one diagonal")
def corners_on_one_diagonal(rho: Seq) -> Bool:
    """ρ_i + i takes one value at all i whose part differs from the next.

    >>> bool(corners_on_one_diagonal((3, 3, 2)))
    True
    >>> bool(corners_on_one_diagonal((3, 1)))
    False
    """
    return forall_ordered(
        1,
        rho.length,
        lambda i, j: implies(corner(rho, i) & corner(rho, j), rho[i] + i == rho[j] + j),
    )


@definition("{0} has diagonal constant {1}")
def has_diagonal_constant(rho: Seq, s: Int) -> Bool:
    """ρ_i + i is s at each corner.

    >>> bool(has_diagonal_constant((3, 3, 2), 5))
    True
    >>> bool(has_diagonal_constant((3, 3, 2), 4))
    False
    """
    return forall(1, rho.length, lambda i: implies(corner(rho, i), rho[i] + i == s))


@definition("diagonal-constant({0})")
def diagonal_constant(rho: Seq) -> Int:
    """ρ_i + i at the last part, which is a corner; 0 if there is none.

    >>> evaluate(diagonal_constant((3, 3, 2)))
    5
    """
    return part(rho, rho.length) + rho.length


@definition("next-corner({0}, {1})")
def next_corner(rho: Seq, a: Int) -> Int:
    """The first corner after a; if there is none, an index past the last part.

    >>> evaluate(next_corner((3, 3, 2), 0))
    2
    """
    return least(larger(a, 0) + 1, rho.length, lambda i: corner(rho, i))


@definition("{0} is almost triangular with {1} places")
def almost_triangular_with(rho: Seq, r: Int) -> Bool:
    """Counted from the smallest of r places, the i-th holds i or i − 1, and one holds i.

    >>> bool(almost_triangular_with((3, 1, 1), 3))
    True
    >>> bool(almost_triangular_with((3, 1, 1), 4))
    False
    """
    return all_of(
        forall(1, r, lambda i: (part(rho, i) == r + 1 - i) | (part(rho, i) == r - i)),
        exists(1, r, lambda i: part(rho, i) == r + 1 - i),
        forall(r + 1, rho.length, lambda i: part(rho, i) == 0),
    )


@definition("{0} is almost triangular")
def almost_triangular(rho: Seq) -> Bool:
    """It is so with some number of places. The empty partition is admitted by convention.

    >>> bool(almost_triangular((3, 1, 1)))
    True
    >>> bool(almost_triangular((3, 3)))
    False
    """
    return (part(rho, 1) == 0) | exists(1, rho.length + 1, lambda r: almost_triangular_with(rho, r))


@definition("{0} has a middle part")
def has_middle_part(rho: Seq) -> Bool:
    """Some part lies strictly between the smallest and the largest.

    >>> bool(has_middle_part((3, 2, 1)))
    True
    >>> bool(has_middle_part((3, 3, 1)))
    False
    """
    return exists_ordered(
        1, rho.length, lambda i, j, k: all_of(rho[i] > rho[j], rho[j] > rho[k], rho[k] > 0)
    )


@definition("{0} is a run of consecutive integers")
def consecutive(rho: Seq) -> Bool:
    """Each non-zero part after the first is one less than the part before it.

    >>> bool(consecutive((4, 3, 2)))
    True
    >>> bool(consecutive((4, 2)))
    False
    """
    return forall(1, rho.length - 1, lambda i: implies(rho[i + 1] > 0, rho[i] == rho[i + 1] + 1))


@definition("e2({0})")
def e2(mu: Seq) -> Int:
    """The second elementary symmetric function of the entries.

    >>> evaluate(e2((2, 1, 2)))
    8
    """
    return total(1, mu.length, lambda i: total(i + 1, mu.length, lambda j: mu[i] * mu[j]))


@definition("cut({0}, {1})", decreases=lambda rho, j: j)
def cut(rho: Seq, j: Int) -> Int:
    """Term j of: 0, the corners in order, and then the diagonal constant.

    >>> evaluate(cut((3, 3, 2), 1))
    2
    >>> evaluate(cut((3, 3, 2), 3))
    5
    """
    before = cut(rho, j - 1)
    return cases(
        (j <= 0, 0),
        (before < rho.length, next_corner(rho, before)),
        otherwise=diagonal_constant(rho),
    )


def corner_gaps(rho: tuple[int, ...]) -> object:
    if not rho:
        return ()
    if min(rho) < 1:
        return NotImplemented
    corners = [i for i, (a, b) in enumerate(pairwise((*rho, 0)), 1) if a != b]
    return tuple(b - a for a, b in pairwise((0, *corners, rho[-1] + len(rho))))


@definition("composition({0})", fast=corner_gaps)
def composition(rho: Seq) -> Seq:
    """The gaps between 0, the corners of a Gorenstein partition, and its diagonal constant.

    >>> evaluate(composition((3, 3, 2)))
    (2, 1, 2)
    """
    gaps = least(0, rho.length + 1, lambda j: cut(rho, j) == diagonal_constant(rho))
    return sequence(gaps, lambda j: cut(rho, j) - cut(rho, j - 1))


def _partitions(k: int, largest: int) -> Iterator[tuple[int, ...]]:
    if k == 0:
        yield ()
    for first in range(1, min(k, largest) + 1):
        yield from ((first, *rest) for rest in _partitions(k - first, first))


def _with_e2(k: int, prefix: tuple[int, ...] = ()) -> Iterator[tuple[int, ...]]:
    """Appending m raises e2 by m times the sum so far."""
    if k == 0 and len(prefix) != 1:
        yield prefix
    for m in range(1, k // max(sum(prefix), 1) + 1):
        yield from _with_e2(k - m * sum(prefix), (*prefix, m))


partitions = Family(
    "partitions",
    lambda k: _partitions(k, k),
    is_partition,
    weight,
    reach="partitions",
    bounded_by=("aux.weight",),
    sized="of {0}",
)
describe(
    partitions,
    ObjectKind(
        [
            *[shapes.partition] * 3,
            shapes.distinct_parts,
            shapes.rectangle,
            shapes.two_rectangles,
            shapes.near_staircase,
            shapes.aligned_corners,
        ],
        "partition",
        told_by=is_partition,
    ),
)
padded_partitions = sequences.where(
    "partitions with trailing zeros", lambda rho: non_negative(rho) & weakly_decreasing(rho)
)
describe(padded_partitions, ObjectKind(form="partition"))
distinct_partitions = partitions.where("partitions into distinct parts", distinct_parts)
equal_partitions = partitions.where("partitions into equal parts", equal_parts)
almost_triangular_partitions = partitions.where("almost triangular partitions", almost_triangular)
gorenstein_partitions = partitions.where("Gorenstein partitions", gorenstein)
compositions_by_e2 = Family(
    "compositions of length other than 1",
    _with_e2,
    lambda mu: compositions.includes(mu) & (mu.length != 1),
    e2,
    reach="partitions",
    notation="E_{0}",
    bound=lambda k: k + 1,
    bounded_by=("aux.weight", "aux.e2.bound"),
    sized="with e2 = {0}",
)
describe(compositions_by_e2, ObjectKind([shapes.composition_by_e2], "composition"))
partitions_without_middle_part = partitions.where(
    "partitions with no middle part", lambda rho: ~has_middle_part(rho)
)
non_empty_gorenstein_partitions = replace(
    gorenstein_partitions,
    name="non-empty Gorenstein partitions",
    first=1,
    includes=lambda rho: gorenstein_partitions.includes(rho) & (rho.length >= 1),
)
