"""Sets of patterns: their bases, and the symmetries that keep inversions."""

import reprlib
from collections.abc import Iterable, Sequence

from invperm.containment import contains
from invperm.errors import DomainError
from invperm.permutations import Permutation, as_permutation, inverse, reverse_complement

Patterns = Iterable[Sequence[int]]
Basis = tuple[Permutation, ...]


def as_basis(patterns: Patterns) -> Basis:
    """The patterns that contain no other, sorted. They have the same avoiders."""
    try:
        distinct = {as_permutation(pattern) for pattern in patterns}
    except (TypeError, DomainError) as error:
        raise DomainError(
            f"patterns must be permutations, as in [(1, 3, 2)], not {reprlib.repr(patterns)}: "
            f"{error}"
        ) from None
    return tuple(sorted(p for p in distinct if not any(contains(p, q) for q in distinct - {p})))


def symmetries(basis: Basis) -> list[Basis]:
    """The distinct images of a basis under inverse and reverse complement, sorted."""
    images = [basis, tuple(map(inverse, basis))]
    images += [tuple(map(reverse_complement, image)) for image in images]
    return sorted({tuple(sorted(image)) for image in images})
