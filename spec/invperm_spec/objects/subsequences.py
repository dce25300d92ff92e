"""Subsequences and their patterns, and occurrences of a pattern that is itself a variable."""

from collections.abc import Iterator
from itertools import combinations

from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    count,
    definition,
    forall,
    forall_ordered,
    iff,
    sequence,
    total,
)
from invperm_spec.objects import quick
from invperm_spec.objects.sequences import part


@definition("slice({0}, {1}, {2})")
def sliced(p: Seq, a: Int, b: Int) -> Seq:
    """The entries at positions a..b, both included.

    >>> evaluate(sliced((2, 4, 1, 3), 2, 4))
    (4, 1, 3)
    """
    return sequence(b - a + 1, lambda i: p[a + i - 1])


@definition("subsequence({0}, {1})")
def subsequence(p: Seq, s: Seq) -> Seq:
    """The entries at the positions that the second sequence lists.

    >>> evaluate(subsequence((2, 4, 1, 3), (1, 4)))
    (2, 3)
    """
    return sequence(s.length, lambda a: p[s[a]])


@definition("pattern({0})", fast=quick.pattern_of)
def pattern_of(p: Seq) -> Seq:
    """Each entry replaced by its rank, the least by 1.

    >>> evaluate(pattern_of((4, 1, 3)))
    (3, 1, 2)
    """
    return sequence(p.length, lambda i: 1 + count(1, p.length, lambda j: p[j] < p[i]))


@definition("{0} is a list of positions")
def is_positions(s: Seq) -> Bool:
    """Its entries are positive, and increase.

    >>> bool(is_positions((1, 3)))
    True
    >>> bool(is_positions((3, 1)))
    False
    """
    k = s.length
    return forall(1, k, lambda a: s[a] >= 1) & forall_ordered(1, k, lambda a, b: s[a] < s[b])


def _ending_at(m: int) -> Iterator[tuple[int, ...]]:
    if m == 0:
        yield ()
    for k in range(m):
        yield from ((*earlier, m) for earlier in combinations(range(1, m), k))


# The size of a list of positions is its last.
position_lists = Family(
    "lists of positions",
    _ending_at,
    is_positions,
    lambda s: part(s, s.length),
    parameter="last",
    reach="length",
    bounded_by=("aux.positions.bounds",),
)


@definition("{2} is an occurrence of {1} in {0}")
def is_occurrence(p: Seq, tau: Seq, s: Seq) -> Bool:
    """It lists positions whose entries are in the same order as the pattern's.

    >>> bool(is_occurrence((2, 4, 1, 3), (1, 2), (1, 4)))
    True
    >>> bool(is_occurrence((2, 4, 1, 3), (1, 2), (1, 3)))
    False
    """
    k = tau.length
    return all_of(
        s.length == k,
        is_positions(s),
        forall(1, k, lambda a: s[a] <= p.length),
        forall(1, k, lambda a, b: iff(tau[a] < tau[b], p[s[a]] < p[s[b]])),
    )


@definition("occurrences({0}, {1})", fast=quick.occurrences)
def occurrences(p: Seq, tau: Seq) -> Int:
    """How often the second sequence occurs in the first as a pattern.

    To a counting rule, a member is the last position of an occurrence, and then the occurrence.

    >>> evaluate(occurrences((2, 4, 1, 3), (2, 1)))
    3
    """
    return total(0, p.length, lambda m: position_lists.count(m, lambda s: is_occurrence(p, tau, s)))


@definition("{0} contains {1}", fast=quick.contains_permutation)
def contains_permutation(p: Seq, tau: Seq) -> Bool:
    """The pattern, which here may be a variable, has an occurrence.

    >>> bool(contains_permutation((2, 4, 1, 3), (1, 3, 2)))
    True
    >>> bool(contains_permutation((2, 4, 1, 3), (3, 2, 1)))
    False
    """
    return occurrences(p, tau) > 0
