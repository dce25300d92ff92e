"""I_k(123) and its inversion tables (Theorem 9)."""

from collections.abc import Sequence
from itertools import pairwise

from invperm.bijections.domains import as_avoider
from invperm.errors import DomainError
from invperm.permutations import (
    Permutation,
    as_subdiagonal,
    from_inversion_table,
    inversion_table,
)


def to_subdiagonal(p: Sequence[int]) -> tuple[int, ...]:
    """I_k(123) → indecomposable subdiagonal sequences that decrease off the diagonal."""
    return inversion_table(as_avoider(p, "123"))


def from_subdiagonal(sequence: Sequence[int]) -> Permutation:
    """The inverse of `to_subdiagonal`."""
    sequence = as_subdiagonal(sequence)
    n = len(sequence)
    if not n:
        raise DomainError("not indecomposable: the sequence is empty")
    reach = 0
    for i, entry in enumerate(sequence[:-1], 1):
        reach = max(reach, i + entry)
        if reach == i:
            raise DomainError(f"not indecomposable: entries 1..{i} are subdiagonal by themselves")
    for a, b in pairwise(entry for i, entry in enumerate(sequence, 1) if entry < n - i):
        if a <= b:
            raise DomainError(f"the non-diagonal entries do not decrease: {b} follows {a}")
    return from_inversion_table(sequence)
