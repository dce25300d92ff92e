"""Counting avoiders by inversions, in exact integers."""

from functools import lru_cache
from typing import Literal

from invperm.counting import methods
from invperm.counting.classes import formula_for
from invperm.counting.problem import Settings, Table
from invperm.errors import DomainError, as_natural
from invperm.patterns import Basis, Patterns, as_basis


def counts(
    max_k: int, patterns: Patterns = (), *, method: Literal["auto", "search"] = "auto"
) -> tuple[int, ...]:
    """|I_k(patterns)| for k = 0..max_k, by a proved formula if there is one, or else by search.

    >>> counts(8, [(1, 3, 2, 4)])
    (1, 1, 2, 5, 13, 29, 65, 128, 250)
    """
    if method not in ("auto", "search"):
        raise DomainError(f"method must be 'auto' or 'search', not {method!r}")
    max_k = as_natural(max_k, "max_k")
    return methods.sequence(as_basis(patterns), max_k, Settings(), search=method == "search")


def count(k: int, patterns: Patterns = ()) -> int:
    """|I_k(patterns)|: how many indecomposable avoiders have `k` inversions.

    >>> count(100, [(1, 3, 2)])
    190569292
    """
    k, basis = as_natural(k, "k"), as_basis(patterns)
    known = _known_terms(basis)
    if k >= len(known):
        # Formulas look ahead, so that asking for each k in turn costs little more than the last.
        ahead = min(2 * len(known), methods.MAX_FORMULA_K) if formula_for(basis) else 0
        terms = counts(max(k, ahead), basis)
        # Never shortened, in case another thread got further meanwhile.
        known[: len(terms)] = terms
    return known[k]


@lru_cache(maxsize=256)
def _known_terms(basis: Basis) -> list[int]:
    return []


def count_table(max_n: int, max_k: int, patterns: Patterns = ()) -> Table:
    """table[n][k]: the avoiders of length n with k inversions, decomposable ones included.

    >>> count_table(4, 6, [(1, 3, 2, 4)])[4]
    (1, 2, 5, 6, 5, 3, 1)
    """
    max_n, max_k = as_natural(max_n, "max_n"), as_natural(max_k, "max_k")
    return methods.table(as_basis(patterns), max_n, max_k, Settings())
