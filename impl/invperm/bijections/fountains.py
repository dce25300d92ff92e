"""I_k(231) and the fountains of k coins (Theorem 4).

A fountain is the numbers of coins in its up-right diagonals, from left to right.
"""

from collections.abc import Sequence
from itertools import pairwise

from invperm.bijections.domains import as_avoider
from invperm.errors import DomainError, as_integers
from invperm.permutations import Permutation, from_inversion_table, inversion_table

Fountain = tuple[int, ...]


def as_fountain(fountain: Sequence[int]) -> Fountain:
    fountain = as_integers(fountain, "a fountain")
    for i, coins in enumerate(fountain, 1):
        if coins < 1:
            raise DomainError(f"not a fountain: diagonal {i} has no coin in the bottom row")
    for i, (coins, following) in enumerate(pairwise((*fountain, 0)), 1):
        if coins > following + 1:
            raise DomainError(
                f"not a fountain: the top coin of diagonal {i} does not rest on two coins"
            )
    return fountain


def to_fountain(p: Sequence[int]) -> Fountain:
    """I_k(231) → fountains of k coins.

    >>> to_fountain((7, 2, 1, 5, 4, 3, 6))
    (1, 3, 2, 1, 2, 1)
    """
    missing = inversion_table(as_avoider(p, "231")[::-1])
    return tuple(len(missing) - i - coins for i, coins in enumerate(missing[:-1], 1))


def from_fountain(fountain: Sequence[int]) -> Permutation:
    """The inverse of `to_fountain`."""
    diagonals = (*as_fountain(fountain), 0)
    missing = [len(diagonals) - i - coins for i, coins in enumerate(diagonals, 1)]
    return from_inversion_table(missing)[::-1]
