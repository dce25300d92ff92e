"""Sequences of non-negative integers."""

from collections.abc import Iterator
from itertools import product

from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    cases,
    definition,
    forall,
    forall_ordered,
    implies,
    sequence,
    total,
)


@definition("sum({0})", fast=sum)
def weight(rho: Seq) -> Int:
    return total(1, rho.length, lambda i: rho[i])


@definition("part({0}, {1})")
def part(rho: Seq, i: Int) -> Int:
    """Entry i of the sequence, and 0 past either end."""
    return cases(((i >= 1) & (i <= rho.length), rho[i]), otherwise=0)


@definition("{0} is non-negative")
def non_negative(rho: Seq) -> Bool:
    return forall(1, rho.length, lambda i: rho[i] >= 0)


@definition("{0} is positive")
def positive(rho: Seq) -> Bool:
    return forall(1, rho.length, lambda i: rho[i] >= 1)


@definition("{0} is weakly decreasing")
def weakly_decreasing(rho: Seq) -> Bool:
    return forall(1, rho.length - 1, lambda i: rho[i] >= rho[i + 1])


@definition("{0} is weakly increasing")
def weakly_increasing(rho: Seq) -> Bool:
    return forall(1, rho.length - 1, lambda i: rho[i] <= rho[i + 1])


@definition("{0} is decreasing")
def decreasing(rho: Seq) -> Bool:
    return forall_ordered(1, rho.length, lambda i, j: rho[i] > rho[j])


@definition(
    "{0} has distinct non-zero entries",
    fast=lambda rho: len({*rho} - {0}) == len(rho) - rho.count(0),
)
def distinct_parts(rho: Seq) -> Bool:
    return forall_ordered(1, rho.length, lambda i, j: implies(rho[i] != 0, rho[i] != rho[j]))


@definition("{0} has equal non-zero entries", fast=lambda rho: len({*rho} - {0}) <= 1)
def equal_parts(rho: Seq) -> Bool:
    return forall_ordered(
        1, rho.length, lambda i, j: implies((rho[i] != 0) & (rho[j] != 0), rho[i] == rho[j])
    )


@definition("reverse({0})", fast=lambda rho: rho[::-1])
def reverse(rho: Seq) -> Seq:
    return sequence(rho.length, lambda i: rho[rho.length + 1 - i])


@definition("drop({0}, {1})")
def drop(rho: Seq, m: Int) -> Seq:
    """Without the first m entries."""
    return sequence(rho.length - m, lambda i: rho[m + i])


@definition("({0}, {1})")
def prepended(v: Int, rho: Seq) -> Seq:
    """With one more entry in front."""
    return sequence(rho.length + 1, lambda i: cases((i == 1, v), otherwise=rho[i - 1]))


@definition("({0}, {1})")
def joined(rho: Seq, rest: Seq) -> Seq:
    """One after the other."""
    n = rho.length
    return sequence(n + rest.length, lambda i: cases((i <= n, rho[i]), otherwise=rest[i - n]))


@definition("T({0})")
def triangular(n: Int) -> Int:
    return n * (n + 1) // 2


def _compositions(s: int) -> Iterator[tuple[int, ...]]:
    if s == 0:
        yield ()
    for first in range(1, s + 1):
        yield from ((first, *rest) for rest in _compositions(s - first))


compositions = Family(
    "compositions", _compositions, positive, weight, bounded_by=("aux.weight",), sized="of {0}"
)
sequences = Family(
    "sequences",
    lambda size: (tuple(m - 1 for m in mu) for mu in _compositions(size)),
    non_negative,
    lambda rho: weight(rho) + rho.length,
    parameter="sum+length",
    bounded_by=("aux.weight",),
)
selections = Family(
    "0-1 sequences",
    lambda n: product((0, 1), repeat=n),
    lambda b: forall(1, b.length, lambda i: (b[i] == 0) | (b[i] == 1)),
    lambda b: b.length,
    parameter="n",
    sized="of length {0}",
)
