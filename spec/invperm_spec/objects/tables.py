"""Inversion tables and subdiagonal sequences."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from invperm_spec.builders import shapes
from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    count,
    definition,
    exists,
    forall,
    forall_ordered,
    greatest,
    implies,
    larger,
    sequence,
)
from invperm_spec.objects import quick
from invperm_spec.objects.kinds import ObjectKind, describe
from invperm_spec.objects.sequences import part, weight


@definition("below({0}, {1}, {2}, {3})")
def below(p: Seq, a: Int, b: Int, v: Int) -> Int:
    """How many entries at positions a..b are smaller than v.

    >>> evaluate(below((3, 1, 4, 2), 2, 4, 3))
    2
    """
    return count(a, b, lambda j: p[j] < v)


@definition("table({0})", fast=quick.table)
def table(p: Seq) -> Seq:
    """The inversion table: for each entry, how many later ones are smaller.

    >>> evaluate(table((3, 1, 4, 2)))
    (2, 0, 1, 0)
    """
    return sequence(p.length, lambda i: below(p, i + 1, p.length, p[i]))


@definition("trimmed({0})", fast=quick.trimmed)
def trimmed(rho: Seq) -> Seq:
    """Without trailing zeros.

    >>> evaluate(trimmed((2, 0, 1, 0)))
    (2, 0, 1)
    """
    return sequence(greatest(1, rho.length, lambda i: rho[i] != 0), lambda i: rho[i])


@definition("rank-from({0}, {1}, {2})", decreases=lambda rho, i, j: j - i)
def rank_from(rho: Seq, i: Int, j: Int) -> Int:
    """The rank of entry j among those from i on, read from the table: entry i has rank ρ_i + 1.

    >>> evaluate(rank_from((2, 0, 1, 0), 2, 4))
    2
    """
    later = rank_from(rho, i + 1, j)
    return cases((i >= j, part(rho, j) + 1), (later > part(rho, i), later + 1), otherwise=later)


@definition("permutation({0})", fast=quick.decoded)
def permutation(rho: Seq) -> Seq:
    """The permutation with this inversion table.

    >>> evaluate(permutation((2, 0, 1, 0)))
    (3, 1, 4, 2)
    """
    return sequence(rho.length, lambda j: rank_from(rho, 1, j))


@definition("room({0}, {1})", decreases=lambda rho, i: rho.length - i)
def room(rho: Seq, i: Int) -> Int:
    """The least positive length at which the entries from i on are subdiagonal.

    >>> evaluate(room((2, 0, 1), 1))
    4
    """
    rest = room(rho, i + 1)
    return cases(
        (i > rho.length, 1), (part(rho, i) > 0, larger(i + part(rho, i), rest)), otherwise=rest
    )


@definition("padded({0})", fast=quick.with_zeros)
def padded(rho: Seq) -> Seq:
    """With the fewest trailing zeros that make it a non-empty subdiagonal sequence.

    >>> evaluate(padded((2, 0, 1)))
    (2, 0, 1, 0)
    """
    return sequence(room(rho, 1), lambda i: part(rho, i))


@definition("{0} is subdiagonal")
def subdiagonal(rho: Seq) -> Bool:
    """Each entry lies between 0 and the number of entries after it.

    >>> bool(subdiagonal((2, 0, 1, 0)))
    True
    >>> bool(subdiagonal((2, 0, 1)))
    False
    """
    return forall(1, rho.length, lambda i: (rho[i] >= 0) & (rho[i] <= rho.length - i))


@definition("{1} is diagonal in {0}")
def diagonal(rho: Seq, i: Int) -> Bool:
    """Entry i equals the number of entries after it.

    >>> bool(diagonal((2, 0, 1, 0), 3))
    True
    >>> bool(diagonal((2, 0, 1, 0), 1))
    False
    """
    return rho[i] == rho.length - i


@definition("{0} has no spare zero")
def has_no_spare_zero(rho: Seq) -> Bool:
    """Without its last zero it would be empty, or no longer subdiagonal.

    >>> bool(has_no_spare_zero((1, 0)))
    True
    >>> bool(has_no_spare_zero((1, 0, 0)))
    False
    """
    return (rho.length == 1) | exists(1, rho.length - 1, lambda i: diagonal(rho, i))


@definition("{0} splits as a table after {1}")
def splits_as_table(rho: Seq, m: Int) -> Bool:
    """Its first m entries are subdiagonal by themselves; the rest always are.

    >>> bool(splits_as_table((1, 0, 0), 2))
    True
    >>> bool(splits_as_table((1, 0, 0), 1))
    False
    """
    return forall(1, m, lambda i: rho[i] <= m - i)


@definition("{0} is no concatenation")
def is_no_concatenation(rho: Seq) -> Bool:
    """Non-empty, and not one non-empty subdiagonal sequence followed by another.

    >>> bool(is_no_concatenation((2, 0, 0)))
    True
    >>> bool(is_no_concatenation((1, 0, 0)))
    False
    """
    return (rho.length >= 1) & forall(1, rho.length - 1, lambda m: ~splits_as_table(rho, m))


@definition("{0} decreases off the diagonal")
def decreases_off_diagonal(rho: Seq) -> Bool:
    """The entries that are not diagonal decrease strictly.

    >>> bool(decreases_off_diagonal((2, 0, 1, 0)))
    True
    >>> bool(decreases_off_diagonal((1, 1, 1, 0)))
    False
    """
    return forall_ordered(
        1, rho.length, lambda i, j: implies(~diagonal(rho, i) & ~diagonal(rho, j), rho[i] > rho[j])
    )


@definition("only zeros of {0} separate {1} and {2}")
def only_zeros_separate(rho: Seq, i: Int, j: Int) -> Bool:
    """Two non-zero entries with j − i − 1 zeros, and nothing else, between them.

    >>> bool(only_zeros_separate((2, 0, 1), 1, 3))
    True
    >>> bool(only_zeros_separate((2, 1, 1), 1, 3))
    False
    """
    return all_of(rho[i] > 0, rho[j] > 0, forall(i + 1, j - 1, lambda m: rho[m] == 0))


def _off_diagonal_decreasing(n: int, k: int, under: int) -> Iterator[tuple[int, ...]]:
    if n == 0 and k == 0:
        yield ()
    for first in range(min(n, k + 1)):
        if first == n - 1 or first < under:
            rests = _off_diagonal_decreasing(n - 1, k - first, under if first == n - 1 else first)
            yield from ((first, *rest) for rest in rests)


subdiagonal_sequences = Family(
    "subdiagonal sequences",
    lambda n: product(*map(range, range(n, 0, -1))),
    lambda rho: subdiagonal(rho) & (rho.length >= 1),
    lambda rho: rho.length,
    parameter="n",
    reach="length",
    first=1,
    sized="of length {0}",
)
describe(subdiagonal_sequences, ObjectKind([shapes.table], "table", told_by=subdiagonal))
# At most two entries are zero, the last and one off the diagonal, so the length is at most k + 2.
decreasing_tables = Family(
    "subdiagonal sequences decreasing off the diagonal",
    lambda k: (rho for n in range(1, k + 3) for rho in _off_diagonal_decreasing(n, k, n)),
    lambda rho: all_of(rho.length >= 1, subdiagonal(rho), decreases_off_diagonal(rho)),
    weight,
    notation="D_{0}",
    bound=lambda k: k + 2,
    bounded_by=("aux.123.finite",),
    sized="with sum {0}",
)
describe(decreasing_tables, ObjectKind([shapes.decreasing_table], "table"))
indecomposable_decreasing_tables = decreasing_tables.where(
    "indecomposable subdiagonal sequences decreasing off the diagonal", is_no_concatenation
)
subdiagonal_sequences_or_empty = replace(
    subdiagonal_sequences,
    name="subdiagonal sequences, the empty one too",
    includes=subdiagonal,
    first=0,
)


@definition("{0} stays below {1} off the diagonal")
def stays_below(rho: Seq, m: Int) -> Bool:
    """The entries that are not diagonal are below m.

    >>> bool(stays_below((2, 0, 1, 0), 3))
    True
    >>> bool(stays_below((2, 0, 1, 0), 2))
    False
    """
    return forall(1, rho.length, lambda i: diagonal(rho, i) | (rho[i] < m))


@definition("{0} is a shifted sum")
def shifted_sum(rho: Seq) -> Bool:
    """It is ρ_1 … ρ_m (τ_1 + m) … (τ_ℓ + m) for non-empty subdiagonal ρ and τ.

    >>> bool(shifted_sum((1, 0, 3, 2)))
    True
    >>> bool(shifted_sum((1, 0, 1, 0)))
    False
    """
    return exists(
        1,
        rho.length - 1,
        lambda m: (
            splits_as_table(rho, m)
            & subdiagonal(sequence(rho.length - m, lambda i: rho[m + i] - m))
        ),
    )
