"""I_k(321) and the parallelogram polyominoes of k cells (Theorem 5).

A polyomino is a pair (l, r): its row i has the cells from l[i] up to, but not including, r[i].
"""

from collections.abc import Sequence

from invperm.bijections.domains import as_avoider
from invperm.errors import DomainError, as_integers
from invperm.permutations import Permutation, from_inversion_table, inversion_table

Polyomino = tuple[tuple[int, ...], tuple[int, ...]]
_WHAT = "a parallelogram polyomino"


def _as_polyomino(polyomino: Sequence[Sequence[int]]) -> Polyomino:
    try:
        left, right = polyomino
    except (TypeError, ValueError):
        raise DomainError(f"not {_WHAT}: it is not a pair (l, r)") from None
    left, right = as_integers(left, _WHAT), as_integers(right, _WHAT)
    if len(left) != len(right):
        raise DomainError(f"not {_WHAT}: l and r have lengths {len(left)} and {len(right)}")
    if left and left[0] != 0:
        raise DomainError(f"not {_WHAT}: l starts with {left[0]}, not 0")
    for i in range(len(left)):
        if left[i] >= right[i]:
            raise DomainError(f"not {_WHAT}: row {i + 1} has no cell")
        for name, side in (("l", left), ("r", right)):
            if i and side[i] < side[i - 1]:
                raise DomainError(f"not {_WHAT}: {name} decreases at row {i + 1}")
        if i and left[i] >= right[i - 1]:
            raise DomainError(f"not {_WHAT}: rows {i} and {i + 1} share no edge")
    return left, right


def to_polyomino(p: Sequence[int]) -> Polyomino:
    """I_k(321) → parallelogram polyominoes of k cells, a row for each left-to-right maximum.

    >>> to_polyomino((3, 1, 4, 2))
    ((0, 1), (2, 2))
    """
    p = as_avoider(p, "321")
    # In an indecomposable 321-avoider other than 1, the maxima are the non-zero entries.
    maxima = [i for i, entry in enumerate(inversion_table(p), 1) if entry]
    return (
        tuple(i - row for row, i in enumerate(maxima, 1)),
        tuple(p[i - 1] - row for row, i in enumerate(maxima, 1)),
    )


def from_polyomino(polyomino: Sequence[Sequence[int]]) -> Permutation:
    """The inverse of `to_polyomino`."""
    left, right = _as_polyomino(polyomino)
    table = [0] * (right[-1] + len(right) if right else 1)
    for row, (start, stop) in enumerate(zip(left, right, strict=True)):
        table[start + row] = stop - start
    return from_inversion_table(table)
