"""Sequences of non-negative integers."""

from collections.abc import Iterator
from itertools import product

from invperm_spec.builders import shapes
from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    definition,
    forall,
    forall_ordered,
    implies,
    sequence,
    total,
)
from invperm_spec.objects.kinds import ObjectKind, describe


@definition("sum({0})", fast=sum)
def weight(rho: Seq) -> Int:
    """The sum of the entries.

    >>> evaluate(weight((3, 1, 2)))
    6
    """
    return total(1, rho.length, lambda i: rho[i])


@definition("part({0}, {1})")
def part(rho: Seq, i: Int) -> Int:
    """Entry i of the sequence, and 0 past either end.

    >>> evaluate(part((3, 1), 2))
    1
    >>> evaluate(part((3, 1), 5))
    0
    """
    return cases(((i >= 1) & (i <= rho.length), rho[i]), otherwise=0)


@definition("{0} is non-negative")
def non_negative(rho: Seq) -> Bool:
    """No entry is below 0.

    >>> bool(non_negative((2, 0, 1)))
    True
    >>> bool(non_negative((2, -1)))
    False
    """
    return forall(1, rho.length, lambda i: rho[i] >= 0)


@definition("{0} is positive")
def positive(rho: Seq) -> Bool:
    """No entry is below 1.

    >>> bool(positive((2, 1)))
    True
    >>> bool(positive((2, 0)))
    False
    """
    return forall(1, rho.length, lambda i: rho[i] >= 1)


@definition("{0} is weakly decreasing")
def weakly_decreasing(rho: Seq) -> Bool:
    """No entry is below the next.

    >>> bool(weakly_decreasing((3, 3, 1)))
    True
    >>> bool(weakly_decreasing((3, 1, 2)))
    False
    """
    return forall(1, rho.length - 1, lambda i: rho[i] >= rho[i + 1])


@definition("{0} is weakly increasing")
def weakly_increasing(rho: Seq) -> Bool:
    """No entry is above the next.

    >>> bool(weakly_increasing((1, 1, 3)))
    True
    >>> bool(weakly_increasing((1, 3, 2)))
    False
    """
    return forall(1, rho.length - 1, lambda i: rho[i] <= rho[i + 1])


@definition("{0} is decreasing")
def decreasing(rho: Seq) -> Bool:
    """Each entry is above all later ones.

    >>> bool(decreasing((3, 2, 0)))
    True
    >>> bool(decreasing((3, 3, 1)))
    False
    """
    return forall_ordered(1, rho.length, lambda i, j: rho[i] > rho[j])


@definition(
    "{0} has distinct non-zero entries",
    fast=lambda rho: len({*rho} - {0}) == len(rho) - rho.count(0),
)
def distinct_parts(rho: Seq) -> Bool:
    """No value but 0 occurs twice.

    >>> bool(distinct_parts((3, 1, 0, 0)))
    True
    >>> bool(distinct_parts((2, 2, 1)))
    False
    """
    return forall_ordered(1, rho.length, lambda i, j: implies(rho[i] != 0, rho[i] != rho[j]))


@definition("{0} has equal non-zero entries", fast=lambda rho: len({*rho} - {0}) <= 1)
def equal_parts(rho: Seq) -> Bool:
    """At most one value other than 0 occurs.

    >>> bool(equal_parts((2, 2, 0)))
    True
    >>> bool(equal_parts((2, 1)))
    False
    """
    return forall_ordered(
        1, rho.length, lambda i, j: implies((rho[i] != 0) & (rho[j] != 0), rho[i] == rho[j])
    )


@definition("reverse({0})", fast=lambda rho: rho[::-1])
def reverse(rho: Seq) -> Seq:
    """The entries, from the last to the first.

    >>> evaluate(reverse((3, 1, 2)))
    (2, 1, 3)
    """
    return sequence(rho.length, lambda i: rho[rho.length + 1 - i])


@definition("drop({0}, {1})")
def drop(rho: Seq, m: Int) -> Seq:
    """Without the first m entries.

    >>> evaluate(drop((3, 1, 2), 1))
    (1, 2)
    """
    return sequence(rho.length - m, lambda i: rho[m + i])


@definition("({0}, {1})")
def prepended(v: Int, rho: Seq) -> Seq:
    """With one more entry in front.

    >>> evaluate(prepended(5, (1, 2)))
    (5, 1, 2)
    """
    return sequence(rho.length + 1, lambda i: cases((i == 1, v), otherwise=rho[i - 1]))


@definition("({0}, {1})")
def joined(rho: Seq, rest: Seq) -> Seq:
    """One after the other.

    >>> evaluate(joined((3, 1), (2,)))
    (3, 1, 2)
    """
    n = rho.length
    return sequence(n + rest.length, lambda i: cases((i <= n, rho[i]), otherwise=rest[i - n]))


@definition("T({0})")
def triangular(n: Int) -> Int:
    """The triangular number 1 + 2 + … + n.

    >>> evaluate(triangular(4))
    10
    """
    return n * (n + 1) // 2


def _compositions(s: int) -> Iterator[tuple[int, ...]]:
    if s == 0:
        yield ()
    for first in range(1, s + 1):
        yield from ((first, *rest) for rest in _compositions(s - first))


compositions = Family(
    "compositions", _compositions, positive, weight, bounded_by=("aux.weight",), sized="of {0}"
)
describe(compositions, ObjectKind([*[shapes.composition] * 4, shapes.partition]))
sequences = Family(
    "sequences",
    lambda size: (tuple(m - 1 for m in mu) for mu in _compositions(size)),
    non_negative,
    lambda rho: weight(rho) + rho.length,
    parameter="sum+length",
    bounded_by=("aux.weight",),
)
describe(sequences, ObjectKind([*[shapes.sequence] * 3, shapes.falling_sequence]))
selections = Family(
    "0-1 sequences",
    lambda n: product((0, 1), repeat=n),
    lambda b: forall(1, b.length, lambda i: (b[i] == 0) | (b[i] == 1)),
    lambda b: b.length,
    parameter="n",
    sized="of length {0}",
)
describe(selections, ObjectKind([shapes.selection]))
integer_sequences = Family(
    "integer sequences",
    lambda size: (
        signed for rho in sequences.members(size) for signed in product(*({v, -v} for v in rho))
    ),
    lambda rho: all_of(),
    lambda rho: total(1, rho.length, lambda i: abs(rho[i]) + 1),
    parameter="sum+length",
)
