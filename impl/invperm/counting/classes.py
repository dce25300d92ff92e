"""Which formula, if any, counts the avoiders of a basis."""

from collections.abc import Callable
from math import comb

from invperm.patterns import Basis


def formula_for(basis: Basis) -> Callable[[int], list[int]] | None:
    """None if a pattern is longer than 3, or if the class is finite (see `most_inversions`)."""
    if any(len(pattern) > 3 for pattern in basis) or most_inversions(basis) is not None:
        return None
    from invperm.counting import formulas

    monotone = "123" if (1, 2, 3) in basis else "321" if (3, 2, 1) in basis else None
    # The symmetries swap 132 with 213, and independently 231 with 312, so only how many matters.
    of_132 = ((1, 3, 2) in basis) + ((2, 1, 3) in basis)
    of_231 = ((2, 3, 1) in basis) + ((3, 1, 2) in basis)
    if of_231 == 2 or (1, 2) in basis:
        return formulas.triangular_numbers
    by_132 = {
        (None, 0): (formulas.unrestricted, formulas.partitions, formulas.gorenstein_partitions),
        (None, 1): (formulas.fountains, formulas.distinct_partitions, formulas.odd_divisors),
        ("123", 0): (
            formulas.subdiagonal_sequences,
            formulas.almost_triangular_partitions,
            formulas.pascal_by_diagonals,
        ),
        ("123", 1): (
            formulas.fountains_missing_a_rectangle,
            formulas.ones,
            formulas.pascal_borders,
        ),
        ("321", 0): (formulas.parallelogram_polyominoes, formulas.divisors, formulas.divisors),
        # The one avoider of Theorem 10 also avoids 132 and 213.
        ("321", 1): (formulas.ones, formulas.ones, formulas.ones),
    }
    return by_132[monotone, of_231][of_132]


def most_inversions(basis: Basis) -> int | None:
    """A k past which I_k(basis) is empty, where one is known."""
    increasing = [len(p) for p in basis if list(p) == sorted(p)]
    decreasing = [len(p) for p in basis if list(p) == sorted(p, reverse=True)]
    if not decreasing:
        return None
    if decreasing[0] <= 2:
        return 0
    if (2, 3, 1) in basis and (3, 1, 2) in basis:
        return comb(decreasing[0] - 1, 2)  # Only decreasing permutations are left (Theorem 11).
    if increasing:
        return comb((increasing[0] - 1) * (decreasing[0] - 1), 2)  # Erdős–Szekeres
    return None
