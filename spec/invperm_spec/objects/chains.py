"""Chains of cells under the product order, each the pair of its cells' rows and columns."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product
from math import isqrt

from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Pair,
    Seq,
    all_of,
    definition,
    forall,
    forall_ordered,
    implies,
    total,
)
from invperm_spec.objects.partitions import cell
from invperm_spec.objects.sequences import part, positive, triangular, weight

Chain = tuple[tuple[int, ...], tuple[int, ...]]
# A row of k cells has 2^k chains.
_MOST_CELLS = 14


@definition("({0}, {1}) ≺ ({2}, {3})")
def precedes(i: Int, j: Int, a: Int, b: Int) -> Bool:
    """The product order on cells.

    >>> bool(precedes(1, 1, 2, 1))
    True
    >>> bool(precedes(1, 2, 2, 1))
    False
    """
    return all_of(i <= a, j <= b, (i != a) | (j != b))


@definition("{0} is a chain")
def is_chain(ab: Pair) -> Bool:
    """A totally ordered set of cells (a_1, b_1) ≺ (a_2, b_2) ≺ …, written as rows and columns.

    >>> bool(is_chain(((1, 2), (1, 1))))
    True
    >>> bool(is_chain(((1, 2), (2, 1))))
    False
    """
    rows, columns = ab
    return all_of(
        rows.length == columns.length,
        positive(rows),
        positive(columns),
        forall_ordered(
            1, rows.length, lambda t, u: precedes(rows[t], columns[t], rows[u], columns[u])
        ),
    )


@definition("({1}, {2}) can be added to {0}")
def can_be_added(ab: Pair, i: Int, j: Int) -> Bool:
    """The cell lies above or below each cell of the chain.

    >>> bool(can_be_added(((1,), (2,)), 1, 1))
    True
    >>> bool(can_be_added(((1,), (2,)), 2, 1))
    False
    """
    rows, columns = ab
    return forall(
        1,
        rows.length,
        lambda t: precedes(i, j, rows[t], columns[t]) | precedes(rows[t], columns[t], i, j),
    )


@definition("{1} is maximal in {0}")
def maximal_in(rho: Seq, ab: Pair) -> Bool:
    """No cell of the order ideal can be added to the chain, which lies inside it.

    >>> bool(maximal_in((2, 1), ((1, 1), (1, 2))))
    True
    >>> bool(maximal_in((2, 1), ((1,), (1,))))
    False
    """
    rows, columns = ab
    return all_of(
        forall(1, rho.length, lambda i: forall(1, rho[i], lambda j: ~can_be_added(ab, i, j))),
        forall(1, rows.length, lambda t: cell(rho, rows[t], columns[t])),
    )


@definition("⟨{0}, {1}⟩")
def cell_number(i: Int, j: Int) -> Int:
    """One number for each cell, by which chains are listed; no two cells share it.

    >>> evaluate(cell_number(2, 1))
    7
    """
    return triangular(i + j) + j


def top_cell(ab: Pair) -> tuple[Int, Int]:
    """The last cell; (0, 0) for the empty chain."""
    rows, columns = ab
    return part(rows, rows.length), part(columns, columns.length)


def _ending_in(i: int, j: int) -> Iterator[Chain]:
    yield (i,), (j,)
    for before in product(range(1, i + 1), range(1, j + 1)):
        if before != (i, j):
            yield from (((*rows, i), (*columns, j)) for rows, columns in _ending_in(*before))


def _chains(number: int) -> Iterator[Chain]:
    rank = (isqrt(8 * number + 1) - 1) // 2
    j = number - rank * (rank + 1) // 2
    if number == 0:
        yield (), ()
    elif 0 < j < rank:
        yield from _ending_in(rank - j, j)


# Infinitely many chains have one length, so they are listed by the number of their top cell.
chains = Family(
    "chains",
    _chains,
    is_chain,
    lambda c: cell_number(*top_cell(c)),
    shape="pair",
    parameter="top",
    reach="terms",
    bounded_by=("aux.chain.finite",),
    sized="with top cell {0}",
)


@lru_cache(1 << 10)
def _maximal_by_size(rho: tuple[int, ...]) -> Counter[int]:
    """Every chain inside the order ideal is tried. Neither covers nor corners are used."""
    cells = [(i, j) for i, row in enumerate(rho) for j in range(row)]
    comparable = [
        sum(1 << t for t, (a, b) in enumerate(cells) if (a - i) * (b - j) >= 0 and (a, b) != (i, j))
        for i, j in cells
    ]

    def sizes(size: int, addable: int, start: int) -> Iterator[int]:
        if not addable:
            yield size
        for t in range(start, len(cells)):
            if addable >> t & 1:
                yield from sizes(size + 1, addable & comparable[t], t + 1)

    return Counter(sizes(0, (1 << len(cells)) - 1, 0))


def _maximal_chains(rho: tuple[int, ...], s: int) -> object:
    if sum(rho) > _MOST_CELLS or any(a < b for a, b in pairwise((*rho, 1))):
        return NotImplemented
    return _maximal_by_size(rho)[s]


@definition("#{maximal chains of {0} with {1} cells}", fast=_maximal_chains)
def maximal_chains(rho: Seq, s: Int) -> Int:
    """They are counted by their top cell, which is (0, 0) for the empty chain.

    >>> evaluate(maximal_chains((2, 1), 2))
    2
    """
    return total(
        0,
        rho.length,
        lambda i: total(
            0,
            part(rho, i),
            lambda j: chains.count(
                cell_number(i, j), lambda ab: (ab.item(1).length == s) & maximal_in(rho, ab)
            ),
        ),
    )


@definition("all maximal chains of {0} have the same size")
def maximal_chains_have_same_size(rho: Seq) -> Bool:
    """If one has s cells, none has more. The sizes stop at the number of cells of the ideal.

    >>> bool(maximal_chains_have_same_size((2, 1)))
    True
    >>> bool(maximal_chains_have_same_size((3, 1)))
    False
    """
    return forall(
        0,
        weight(rho),
        lambda s: implies(
            maximal_chains(rho, s) > 0,
            forall(s + 1, weight(rho), lambda t: maximal_chains(rho, t) == 0),
        ),
    )
