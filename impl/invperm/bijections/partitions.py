"""I_k(132) and the partitions of k (Theorem 3), and four restrictions of that bijection."""

from collections.abc import Sequence
from itertools import pairwise

from invperm.bijections.domains import as_avoider
from invperm.errors import DomainError, as_integers
from invperm.permutations import Permutation, from_inversion_table, inversion_table

Partition = tuple[int, ...]


def _as_partition(parts: Sequence[int]) -> Partition:
    parts = as_integers(parts, "a partition")
    if parts and min(parts) < 1:
        raise DomainError(f"not a partition: the part {min(parts)} is not positive")
    for a, b in pairwise(parts):
        if a < b:
            raise DomainError(f"not a partition: not weakly decreasing, as {b} follows {a}")
    return parts


def _corners(parts: Partition) -> list[int]:
    """The indices, from 1, of the parts that exceed the next."""
    return [i for i, (a, b) in enumerate(pairwise((*parts, 0)), 1) if a != b]


def _as_gorenstein(parts: Sequence[int]) -> Partition:
    parts = _as_partition(parts)
    for i, j in pairwise(_corners(parts)):
        if parts[i - 1] + i != parts[j - 1] + j:
            raise DomainError(
                f"not Gorenstein: the maximal chains ending in rows {i} and {j} have sizes "
                f"{parts[i - 1] + i - 1} and {parts[j - 1] + j - 1}"
            )
    return parts


def _parts(p: Sequence[int], *also_avoided: str) -> Partition:
    return tuple(filter(None, inversion_table(as_avoider(p, "132", *also_avoided))))


def to_partition(p: Sequence[int]) -> Partition:
    """I_k(132) → partitions of k: the inversion table without its zeros.

    >>> to_partition((4, 2, 1, 3))
    (3, 1)
    """
    return _parts(p)


def from_partition(parts: Sequence[int]) -> Permutation:
    """The inverse of `to_partition`."""
    parts = _as_partition(parts)
    length = max((part + i for i, part in enumerate(parts, 1)), default=1)
    return from_inversion_table(parts + (0,) * (length - len(parts)))


def to_distinct_partition(p: Sequence[int]) -> Partition:
    """I_k(132, 231) → partitions of k into distinct parts (Theorem 18)."""
    return _parts(p, "231")


def from_distinct_partition(parts: Sequence[int]) -> Permutation:
    """The inverse of `to_distinct_partition`."""
    parts = _as_partition(parts)
    for a, b in pairwise(parts):
        if a == b:
            raise DomainError(f"the parts are not distinct: {a} is repeated")
    return from_partition(parts)


def to_equal_partition(p: Sequence[int]) -> Partition:
    """I_k(132, 321) → partitions of k into equal parts (Theorem 19)."""
    return _parts(p, "321")


def from_equal_partition(parts: Sequence[int]) -> Permutation:
    """The inverse of `to_equal_partition`."""
    parts = _as_partition(parts)
    if parts and parts[0] != parts[-1]:
        raise DomainError(f"the parts are not equal: there are {parts[0]} and {parts[-1]}")
    return from_partition(parts)


def to_almost_triangular_partition(p: Sequence[int]) -> Partition:
    """I_k(132, 123) → almost triangular partitions of k, largest part first (Theorem 13)."""
    return _parts(p, "123")


def from_almost_triangular_partition(parts: Sequence[int]) -> Permutation:
    """The inverse of `to_almost_triangular_partition`."""
    parts = _as_partition(parts)
    excess = {part - i for i, part in enumerate(reversed(parts), 1)}
    # The second case is that of a smallest part 0, which is not written.
    if not (excess <= {-1, 0} or excess <= {0, 1}):
        raise DomainError(
            "not almost triangular: the i-th smallest part is not always i or i − 1, "
            "with or without a part 0"
        )
    return from_partition(parts)


def to_gorenstein_partition(p: Sequence[int]) -> Partition:
    """I_k(132, 213) → Gorenstein partitions of k (Theorem 15)."""
    return _parts(p, "213")


def from_gorenstein_partition(parts: Sequence[int]) -> Permutation:
    """The inverse of `to_gorenstein_partition`."""
    return from_partition(_as_gorenstein(parts))


def gorenstein_to_composition(parts: Sequence[int]) -> tuple[int, ...]:
    """Gorenstein partitions of k → compositions, not of length 1, with e₂ = k (Theorem 16).

    >>> gorenstein_to_composition((7, 4, 4, 4, 2, 2, 1))
    (1, 3, 2, 1, 1)
    """
    parts = _as_gorenstein(parts)
    return tuple(j - i for i, j in pairwise([0, *_corners(parts)])) + parts[-1:]


def composition_to_gorenstein(composition: Sequence[int]) -> Partition:
    """The inverse of `gorenstein_to_composition`."""
    composition = as_integers(composition, "a composition")
    if composition and min(composition) < 1:
        raise DomainError(f"not a composition: the term {min(composition)} is not positive")
    if len(composition) == 1:
        raise DomainError("a composition of length 1 has no Gorenstein partition")
    parts: list[int] = []
    part = sum(composition)
    for multiplicity in composition[:-1]:
        part -= multiplicity
        parts += [part] * multiplicity
    return tuple(parts)
