"""Pairs of members of two families."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

from invperm_spec.families import Family, Reach, Shared, checked_reach
from invperm_spec.language import Bool, Int, Pair, all_of, larger
from invperm_spec.language.nodes import SpecError
from invperm_spec.language.terms import node_of
from invperm_spec.objects.sequences import integer_sequences


def for_pairs(lemma: str) -> str:
    """The id under which a lemma that bounds a family is stated for both items of a pair."""
    return f"aux.pairs.{lemma.removeprefix('aux.')}"


@dataclass(frozen=True, eq=False, repr=False)
class Pairs(Family):
    sides: tuple[Family, ...] = ()
    same_size: bool = False


def _items(ab: object) -> Pair:
    return Pair(node_of(ab, "pair"))


@cache
def _pairs(left: Family, right: Family, same_size: bool, reach: Reach | int | None) -> Family:
    def includes(ab: Pair) -> Bool:
        a, b = _items(ab)
        alike = [left.size(a) == right.size(b)] if same_size else []
        return all_of(left.includes(a), right.includes(b), *alike)

    def size(ab: Pair) -> Int:
        a, b = _items(ab)
        return left.size(a) if same_size else left.size(a) + right.size(b)

    def listing(n: int) -> Iterator[tuple[Any, Any]]:
        splits = [(i, n - i) for i in range(left.first, n - right.first + 1)]
        for i, j in [(n, n)] if same_size else splits:
            yield from product(left.members(i), right.members(j))

    both = Shared(((left, 0), (right, 0)), halved=same_size)
    lemmas = dict.fromkeys([*left.bounded_by, *right.bounded_by])
    return Pairs(
        f"pairs of {left.name} and {right.name}" + (", of one size" if same_size else ""),
        listing,
        includes,
        size,
        shape="pair",
        parameter=left.parameter if left.parameter == right.parameter else "k",
        reach=both if reach is None else reach,
        first=max(left.first, right.first) if same_size else left.first + right.first,
        bound=lambda k: larger(left.bound(k), right.bound(k)),
        bounded_by=tuple(map(for_pairs, lemmas)),
        sides=(left, right),
        same_size=same_size,
    )


def pairs(
    left: Family, right: Family, *, same_size: bool = False, reach: Reach | int | None = None
) -> Family:
    """A member of each, by the sum of their sizes; or two of the same size, by that size.

    >>> pairs(partitions, partitions).members(1)
    (((), (1,)), ((1,), ()))
    """
    if not all(isinstance(side, Family) and side.sort == "sequence" for side in (left, right)):
        raise SpecError("pairs takes two families of sequences, and not of integers or of pairs")
    return _pairs(left, right, bool(same_size), None if reach is None else checked_reach(reach))


_signed = pairs(integer_sequences, integer_sequences)
integer_sequence_pairs = Family(
    "pairs of integer sequences", _signed.listing, lambda ab: all_of(), _signed.size, shape="pair"
)
