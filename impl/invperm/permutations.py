"""Permutations of 1..n as tuples: inversion tables, components, symmetries and sums."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise

from invperm.errors import DomainError, as_integers

Permutation = tuple[int, ...]


def as_permutation(p: Sequence[int]) -> Permutation:
    p = as_integers(p, "a permutation")
    if sorted(p) == list(range(1, len(p) + 1)):
        return p
    seen = set()
    for value in p:
        if not 1 <= value <= len(p):
            raise DomainError(f"not a permutation: {value} is outside 1..{len(p)}{_zero_based(p)}")
        if value in seen:
            raise DomainError(f"not a permutation: {value} is repeated")
        seen.add(value)
    return p


def _zero_based(p: Permutation) -> str:
    if sorted(p) != list(range(len(p))):
        return ""
    meant = "".join(str(value + 1) for value in p) if len(p) <= 9 else "each one higher"
    return f" (these values look 0-based, and here they start at 1: write {meant})"


def as_subdiagonal(table: Sequence[int]) -> tuple[int, ...]:
    table = as_integers(table, "subdiagonal")
    n = len(table)
    for i, entry in enumerate(table, 1):
        if not 0 <= entry <= n - i:
            raise DomainError(f"not subdiagonal: entry {i} is {entry}, outside 0..{n - i}")
    return table


def inversion_table(p: Sequence[int]) -> tuple[int, ...]:
    """The Lehmer code: for each entry, how many later entries are smaller.

    >>> inversion_table((2, 3, 1))
    (1, 1, 0)
    """
    later: list[int] = []
    table = []
    for value in reversed(as_permutation(p)):
        smaller = bisect_left(later, value)
        later.insert(smaller, value)
        table.append(smaller)
    return tuple(reversed(table))


def from_inversion_table(table: Sequence[int]) -> Permutation:
    """The permutation whose inversion table is this subdiagonal sequence."""
    return decoded(as_subdiagonal(table))


def decoded(table: Sequence[int]) -> Permutation:
    """As `from_inversion_table`, for a table that is known to be subdiagonal."""
    unused = list(range(len(table), 0, -1))
    return tuple([unused.pop(-1 - entry) for entry in table])


def inversions(p: Sequence[int]) -> int:
    """The number of pairs of entries that are out of order."""
    return sum(inversion_table(p))


def component_ends(p: Permutation) -> list[int]:
    return [i for i, top in enumerate(accumulate(p, max), 1) if top == i]


def components(p: Sequence[int]) -> tuple[Permutation, ...]:
    """The indecomposable permutations whose direct sum is `p`.

    >>> components((2, 1, 3, 6, 4, 5))
    ((2, 1), (1,), (3, 1, 2))
    """
    p = as_permutation(p)
    return tuple(
        tuple(value - start for value in p[start:end])
        for start, end in pairwise([0, *component_ends(p)])
    )


def is_indecomposable(p: Sequence[int]) -> bool:
    """Whether `p` has exactly one component. The empty permutation has none."""
    return len(component_ends(as_permutation(p))) == 1


def inverse(p: Sequence[int]) -> Permutation:
    """The positions of 1, 2, ..., n."""
    p = as_permutation(p)
    return tuple(sorted(range(1, len(p) + 1), key=lambda i: p[i - 1]))


def reverse(p: Sequence[int]) -> Permutation:
    """`p` read from right to left."""
    return as_permutation(p)[::-1]


def complement(p: Sequence[int]) -> Permutation:
    """`p` with each value v replaced by n + 1 − v."""
    p = as_permutation(p)
    return tuple(len(p) + 1 - value for value in p)


def reverse_complement(p: Sequence[int]) -> Permutation:
    """The half turn of `p`, which keeps the number of inversions."""
    return complement(p)[::-1]


def direct_sum(p: Sequence[int], q: Sequence[int]) -> Permutation:
    """p ⊕ q: `p`, then `q` above it."""
    p, q = as_permutation(p), as_permutation(q)
    return p + tuple(value + len(p) for value in q)


def skew_sum(p: Sequence[int], q: Sequence[int]) -> Permutation:
    """p ⊖ q: `p`, then `q` below it."""
    p, q = as_permutation(p), as_permutation(q)
    return tuple(value + len(q) for value in p) + q
