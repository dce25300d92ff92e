"""The check that a permutation is in I_k(patterns)."""

from collections.abc import Sequence

from invperm.containment import has_occurrence
from invperm.errors import DomainError
from invperm.permutations import Permutation, as_permutation, component_ends


def as_avoider(p: Sequence[int], *patterns: str) -> Permutation:
    p = as_permutation(p)
    if not p:
        raise DomainError("not indecomposable: the permutation is empty")
    if (end := component_ends(p)[0]) < len(p):
        raise DomainError(f"not indecomposable: a component ends at position {end}")
    for pattern in patterns:
        if has_occurrence(p, tuple(map(int, pattern))):
            raise DomainError(f"the permutation contains {pattern}")
    return p
