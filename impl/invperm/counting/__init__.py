"""Counting avoiders by inversions."""

from invperm.counting import plain
from invperm.errors import as_natural
from invperm.patterns import Patterns, as_basis


def counts(max_k: int, patterns: Patterns = ()) -> tuple[int, ...]:
    """|I_k(patterns)| for k = 0..max_k."""
    max_k, basis = as_natural(max_k, "max_k"), as_basis(patterns)
    if () in basis:
        return (0,) * (max_k + 1)
    return tuple(map(sum, zip(*plain.by_length(basis, max_k, max_k + 1, True), strict=True)))


def count(k: int, patterns: Patterns = ()) -> int:
    """|I_k(patterns)|."""
    return counts(as_natural(k, "k"), patterns)[k]


def count_table(max_n: int, max_k: int, patterns: Patterns = ()) -> tuple[tuple[int, ...], ...]:
    """table[n][k]: the avoiders of length n with k inversions, decomposable ones included."""
    max_n, max_k, basis = as_natural(max_n, "max_n"), as_natural(max_k, "max_k"), as_basis(patterns)
    if () in basis:
        return ((0,) * (max_k + 1),) * (max_n + 1)
    return tuple(map(tuple, plain.by_length(basis, max_k, max_n, False)))
