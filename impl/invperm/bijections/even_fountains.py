"""I_k(321) and the fountains with k coins in even rows, by the coin walk of Theorem 8.

A coin is (diagonal, row), with diagonals from 1 and rows from 0. Up and to the right of it is
(diagonal, row + 1); down and to the right is (diagonal + 1, row − 1).
"""

from collections.abc import Sequence

from invperm.bijections.domains import as_avoider
from invperm.bijections.fountains import Fountain, as_fountain
from invperm.bijections.polyominoes import Polyomino, from_polyomino, to_polyomino
from invperm.permutations import Permutation, from_inversion_table, inversion_table

Coin = tuple[int, int]


def coin_walk(fountain: Sequence[int]) -> tuple[tuple[Coin, ...], ...]:
    """The coins removed from each bottom coin in turn; none if it is already gone.

    >>> coin_walk((2, 1, 1))
    (((1, 0), (1, 1), (2, 0)), (), ((3, 0),))
    """
    fountain = as_fountain(fountain)
    coins = {(d, row) for d, height in enumerate(fountain, 1) for row in range(height)}
    paths = []
    for first in range(1, len(fountain) + 1):
        path = []
        diagonal, row = first, 0
        while (diagonal, row) in coins:
            coins.remove((diagonal, row))
            path.append((diagonal, row))
            if row % 2 == 0 or (diagonal, row + 1) in coins:
                row += 1
            else:
                diagonal, row = diagonal + 1, row - 1
        paths.append(tuple(path))
    return tuple(paths)


def from_even_fountain(fountain: Sequence[int]) -> Permutation:
    """Even fountains of size k → I_k(321): the table counts each path's coins in even rows."""
    table = [sum(row % 2 == 0 for _, row in path) for path in coin_walk(fountain)]
    return from_inversion_table([*table, 0])


def to_even_fountain(p: Sequence[int]) -> Fountain:
    """The inverse of `from_even_fountain`: lay the paths down again, the last one first.

    >>> to_even_fountain(from_inversion_table((2, 3, 3, 0, 0, 1, 2, 0, 0)))
    (3, 4, 3, 2, 1, 1, 2, 1)
    """
    table = inversion_table(as_avoider(p, "321"))
    heights = [0] * len(table)
    for first in reversed(range(len(table))):
        if not table[first]:
            continue
        diagonal = first
        heights[diagonal] += 1
        for _ in range(table[first] - 1):
            heights[diagonal] += 1
            # The next coin goes down and to the right, unless that place is taken.
            if heights[diagonal + 1] < heights[diagonal] - 1:
                diagonal += 1
            heights[diagonal] += 1
    return tuple(heights[:-1])


def polyomino_to_even_fountain(polyomino: Sequence[Sequence[int]]) -> Fountain:
    """Parallelogram polyominoes of k cells → even fountains of size k, through I_k(321)."""
    return to_even_fountain(from_polyomino(polyomino))


def even_fountain_to_polyomino(fountain: Sequence[int]) -> Polyomino:
    """The inverse of `polyomino_to_even_fountain`."""
    return to_polyomino(from_even_fountain(fountain))
