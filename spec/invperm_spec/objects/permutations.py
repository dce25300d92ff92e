"""Permutations: inversions, components, symmetries, and the sets I_k."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

from invperm_spec.families import Family, compiled, within_reach
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    computed,
    count,
    definition,
    exists,
    exists_ordered,
    forall,
    forall_ordered,
    sequence,
    total,
)
from invperm_spec.language.definitions import Definition
from invperm_spec.language.terms import IntLike
from invperm_spec.objects import quick
from invperm_spec.objects.patterns import (
    Pattern,
    PatternLike,
    as_pattern,
    avoids,
    occurrence,
    show_pattern,
    standardised,
)


@definition("{1} occurs in {0}")
def occurs(p: Seq, v: Int) -> Bool:
    """Some entry has this value.

    >>> bool(occurs((3, 1, 2), 3))
    True
    >>> bool(occurs((3, 1, 2), 4))
    False
    """
    return exists(1, p.length, lambda i: p[i] == v)


@definition("{0} is a permutation", fast=quick.is_permutation)
def is_permutation(p: Seq) -> Bool:
    """Its entries are 1, …, n, each once.

    >>> bool(is_permutation((3, 1, 2)))
    True
    >>> bool(is_permutation((3, 1, 1)))
    False
    """
    n = p.length
    return all_of(
        forall(1, n, lambda i: (p[i] >= 1) & (p[i] <= n)),
        forall_ordered(1, n, lambda i, j: p[i] != p[j]),
        forall(1, n, lambda v: occurs(p, v)),
    )


@definition("inv({0})", fast=quick.inv)
def inv(p: Seq) -> Int:
    """The number of pairs i < j whose entries decrease.

    >>> evaluate(inv((3, 1, 4, 2)))
    3
    """
    return total(1, p.length, lambda j: count(1, j - 1, lambda i: p[i] > p[j]))


@definition("{0} splits after {1}")
def splits(p: Seq, m: Int) -> Bool:
    """It is the direct sum of its first m entries and the rest.

    >>> bool(splits((2, 1, 3), 2))
    True
    >>> bool(splits((2, 1, 3), 1))
    False
    """
    return forall(1, m, lambda i: forall(m + 1, p.length, lambda j: p[i] < p[j]))


@definition("{0} is indecomposable", fast=quick.indecomposable)
def indecomposable(p: Seq) -> Bool:
    """Non-empty, and no direct sum of two non-empty permutations.

    >>> bool(indecomposable((2, 3, 1)))
    True
    >>> bool(indecomposable((2, 1, 3)))
    False
    """
    return (p.length >= 1) & forall(1, p.length - 1, lambda m: ~splits(p, m))


@definition("components({0})", fast=quick.components)
def components(p: Seq) -> Int:
    """The number of indecomposable summands: one ends at each split.

    >>> evaluate(components((2, 1, 3, 5, 4)))
    3
    """
    return count(1, p.length, lambda m: splits(p, m))


@definition("{0} skew-splits after {1}")
def skew_splits(p: Seq, m: Int) -> Bool:
    """It is the skew sum of its first m entries and the rest.

    >>> bool(skew_splits((2, 3, 1), 2))
    True
    >>> bool(skew_splits((2, 3, 1), 1))
    False
    """
    return forall(1, m, lambda i: forall(m + 1, p.length, lambda j: p[i] > p[j]))


@definition("{0} is skew-indecomposable")
def skew_indecomposable(p: Seq) -> Bool:
    """Non-empty, and no skew sum of two non-empty permutations.

    >>> bool(skew_indecomposable((2, 1, 3)))
    True
    >>> bool(skew_indecomposable((2, 3, 1)))
    False
    """
    return (p.length >= 1) & forall(1, p.length - 1, lambda m: ~skew_splits(p, m))


@definition("{0} ⊕ {1}")
def direct_sum(p: Seq, q: Seq) -> Seq:
    """The first, and then the second raised above it.

    >>> evaluate(direct_sum((2, 1), (1, 2)))
    (2, 1, 3, 4)
    """
    n = p.length
    return sequence(n + q.length, lambda i: cases((i <= n, p[i]), otherwise=n + q[i - n]))


@definition("{0} ⊖ {1}")
def skew_sum(p: Seq, q: Seq) -> Seq:
    """The first raised above the second, and then the second.

    >>> evaluate(skew_sum((2, 1), (1, 2)))
    (4, 3, 1, 2)
    """
    n = p.length
    return sequence(n + q.length, lambda i: cases((i <= n, p[i] + q.length), otherwise=q[i - n]))


@definition("delete({0}, {1})")
def deleted(p: Seq, i: Int) -> Seq:
    """Without the entry at position i; the larger entries fall by 1.

    >>> evaluate(deleted((2, 4, 1, 3), 1))
    (3, 1, 2)
    """

    def lowered(v: Int) -> Int:
        return cases((v > p[i], v - 1), otherwise=v)

    return sequence(p.length - 1, lambda j: lowered(p[cases((j < i, j), otherwise=j + 1)]))


@definition("insert({0}, {1}, {2})")
def inserted(p: Seq, i: Int, v: Int) -> Seq:
    """With v put in at position i; the entries from v up rise by 1.

    >>> evaluate(inserted((3, 1, 2), 1, 2))
    (2, 4, 1, 3)
    """

    def raised(w: Int) -> Int:
        return cases((w >= v, w + 1), otherwise=w)

    return sequence(
        p.length + 1,
        lambda j: cases((j == i, v), otherwise=raised(p[cases((j < i, j), otherwise=j - 1)])),
    )


@computed(Seq, "summands({0})")
def summands(p: Pattern) -> tuple[Pattern, ...]:
    """The components themselves.

    >>> evaluate(summands((2, 1, 3)))
    ((2, 1), (1,))
    """
    ends = [m for m in range(len(p) + 1) if max(p[:m], default=0) == m]
    return tuple(standardised(p[a:b]) for a, b in itertools.pairwise(ends))


@definition("complement({0})")
def complement(p: Seq) -> Seq:
    """Upside down: each entry v becomes n + 1 − v.

    >>> evaluate(complement((1, 3, 2)))
    (3, 1, 2)
    """
    return sequence(p.length, lambda i: p.length + 1 - p[i])


@definition("rc({0})")
def reverse_complement(p: Seq) -> Seq:
    """Backwards and upside down.

    >>> evaluate(reverse_complement((1, 3, 2)))
    (2, 1, 3)
    """
    n = p.length
    return sequence(n, lambda i: n + 1 - p[n + 1 - i])


@definition("inverse({0})", fast=quick.inverse)
def inverse(p: Seq) -> Seq:
    """Its v-th entry is the position of v.

    >>> evaluate(inverse((2, 3, 1)))
    (3, 1, 2)
    """
    n = p.length
    return sequence(n, lambda v: total(1, n, lambda i: cases((p[i] == v, i), otherwise=0)))


@definition("{1} is a left-to-right maximum of {0}")
def left_to_right_maximum(p: Seq, i: Int) -> Bool:
    """The entry at position i is above all before it.

    >>> bool(left_to_right_maximum((2, 3, 1), 2))
    True
    >>> bool(left_to_right_maximum((2, 3, 1), 3))
    False
    """
    return forall(1, i - 1, lambda j: p[j] < p[i])


@definition("{1} is a left-to-right minimum of {0}")
def left_to_right_minimum(p: Seq, i: Int) -> Bool:
    """The entry at position i is below all before it.

    >>> bool(left_to_right_minimum((2, 3, 1), 3))
    True
    >>> bool(left_to_right_minimum((2, 3, 1), 2))
    False
    """
    return forall(1, i - 1, lambda j: p[j] > p[i])


@definition("{1} is a right-to-left maximum of {0}")
def right_to_left_maximum(p: Seq, i: Int) -> Bool:
    """The entry at position i is above all after it.

    >>> bool(right_to_left_maximum((2, 3, 1), 2))
    True
    >>> bool(right_to_left_maximum((2, 3, 1), 1))
    False
    """
    return forall(i + 1, p.length, lambda j: p[j] < p[i])


@definition("{1} is a right-to-left minimum of {0}")
def right_to_left_minimum(p: Seq, i: Int) -> Bool:
    """The entry at position i is below all after it.

    >>> bool(right_to_left_minimum((2, 1, 3), 2))
    True
    >>> bool(right_to_left_minimum((2, 1, 3), 1))
    False
    """
    return forall(i + 1, p.length, lambda j: p[j] > p[i])


permutations_or_empty = Family(
    "permutations, the empty one too",
    lambda n: itertools.permutations(range(1, n + 1)),
    is_permutation,
    lambda p: p.length,
    shape="permutation",
    parameter="n",
    reach="length",
    notation="S_{0}",
    sized="of length {0}",
)
permutations = replace(
    permutations_or_empty,
    name="permutations",
    includes=lambda p: is_permutation(p) & (p.length >= 1),
    first=1,
)


def _indecomposables(k: int) -> Iterator[Pattern]:
    """Complete each prefix at the cost of the inversions left, stopping at the first split.

    An entry makes one inversion with each smaller value still unused. `skipped` are the unused
    values below the prefix's largest, so it splits when there are none.
    """
    waiting: list[tuple[Pattern, Pattern, int]] = [((), (), k)]
    while waiting:
        prefix, skipped, left = waiting.pop()
        if prefix and not skipped:
            if left == 0:
                yield prefix
            continue
        above = len(prefix) + len(skipped) + 1
        unused = (*skipped, *range(above, above + left + 1))
        for cost in range(left + 1):
            rest = unused[:cost] + skipped[cost + 1 :]
            waiting.append(((*prefix, unused[cost]), rest, left - cost))


@cache
def _avoiders(patterns: tuple[Pattern, ...]) -> Family:
    if not patterns:
        return Family(
            "I",
            _indecomposables,
            lambda p: is_permutation(p) & indecomposable(p),
            inv,
            shape="permutation",
            notation="I_{0}",
            sized="with {0} inversions",
            bound=lambda k: k + 1,
            bounded_by=("text.components.finite",),
        )
    names = ", ".join(map(show_pattern, patterns))
    # In whatever order the patterns are given, the predicate and the listing are the same.
    if (ordered := tuple(sorted(set(patterns)))) == patterns:
        wider, rest = _avoiders(patterns[:-1]), patterns[-1:]
        family = wider.where("", lambda p: avoids(p, patterns[-1]))
        if len(shortest := min(patterns, key=len)) < len(patterns[0]):
            # It leaves the fewest to be searched for the others.
            wider, rest = _avoiders((shortest,)), patterns
        family = replace(family, listing=lambda k: filter(avoidance(rest), wider.members(k)))
    else:
        family = replace(_avoiders(ordered), listing=_avoiders(ordered).members)
    return replace(family, name=f"I({names})", notation=f"I_{{0}}({names})")


def avoiders(*patterns: PatternLike) -> Family:
    """The indecomposable permutations that avoid the patterns, by inversions: I_k(patterns).

    >>> avoiders(132).members(2)
    ((2, 3, 1), (3, 1, 2))
    """
    return _avoiders(tuple(map(as_pattern, patterns)))


def count_by_length(n: IntLike, k: IntLike, *patterns: PatternLike) -> Int:
    """How many avoiders, decomposable or not, have length n and k inversions.

    >>> evaluate(count_by_length(3, 1, 132))
    1
    """
    return _counter(tuple(map(as_pattern, patterns)))(n, k)


class CountByLength(Definition[Int]):
    patterns: tuple[Pattern, ...]


@cache
def _counter(patterns: tuple[Pattern, ...]) -> CountByLength:
    def av(n: Int, k: Int) -> Int:
        """The avoiders, decomposable or not, of length n with k inversions."""
        return permutations_or_empty.count(
            n, lambda p: all_of(inv(p) == k, *(avoids(p, tau) for tau in sorted(patterns)))
        )

    notation = f"av({{0}}, {{1}}; {', '.join(map(show_pattern, patterns))})"
    counter = CountByLength(av, notation, None, lambda n, k: len(by_length(n, k, patterns)))
    counter.patterns = patterns
    return counter


@cache
def by_length(n: int, k: int, patterns: tuple[Pattern, ...]) -> tuple[Pattern, ...]:
    """Deleting the first entry of an avoider leaves an avoider, so they grow from the right."""
    if n <= 0:
        return ((),) if n == k == 0 and () not in patterns else ()
    grown = (
        (first, *(v + (v >= first) for v in rest))
        for first in range(1, min(n, k + 1) + 1)
        for rest in by_length(n - 1, k - first + 1, patterns)
    )
    return within_reach(filter(avoidance(patterns), grown), "the class", n)


@cache
def avoidance(patterns: tuple[Pattern, ...]) -> Callable[[Pattern], bool]:
    """The test of whether a permutation avoids them all."""
    if len(patterns) == 1 and len(patterns[0]) <= 4:
        # The fast test answers for every permutation here. The evaluator would also remember each
        # answer, which only slows down a listing that asks once.
        contains = quick.containment(patterns[0])
        return lambda p: not contains(p)
    return compiled(lambda p: avoids(p, *patterns) if patterns else all_of())


@definition("a 213 of {0} starts at {1}")
def starts_213(p: Seq, a: Int) -> Bool:
    """The entry at position a is the first of an occurrence of 213.

    >>> bool(starts_213((2, 1, 3), 1))
    True
    >>> bool(starts_213((2, 1, 3), 2))
    False
    """
    return exists_ordered(a + 1, p.length, lambda b, c: occurrence(p, 213, a, b, c))


# A lemma whose last object is one of these can be cited for a pattern that is written out.
patterns = replace(permutations, name="patterns", parameter="pattern")
indecomposable_patterns = patterns.where("indecomposable patterns", indecomposable)
skew_indecomposable_patterns = patterns.where("skew-indecomposable patterns", skew_indecomposable)
