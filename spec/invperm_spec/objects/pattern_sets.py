"""The 63 non-empty sets of patterns of length 3."""

from dataclasses import replace
from itertools import combinations

from invperm_spec.families import Family, compiled
from invperm_spec.language import Bool, Seq, all_of, computed, forall, forall_ordered
from invperm_spec.objects.patterns import Pattern, as_pattern
from invperm_spec.objects.permutations import avoiders, inverse, permutations, reverse_complement

Patterns = tuple[Pattern, ...]
_inverse, _rc = compiled(inverse), compiled(reverse_complement)


@computed(Bool, "{0} is symmetric to {1}")
def symmetric(s: Patterns, patterns: Patterns) -> bool:
    """The identity, inverse, reverse complement or both take the one set to the other.

    >>> bool(symmetric([(1, 3, 2)], [(2, 1, 3)]))
    True
    >>> bool(symmetric([(1, 3, 2)], [(2, 3, 1)]))
    False
    """
    images = [s, tuple(map(_inverse, s))]
    images += [tuple(map(_rc, image)) for image in images]
    return any(set(image) == set(patterns) for image in images)


@computed(Seq, "proper-subsets({0})")
def proper_subsets(s: Patterns) -> tuple[Patterns, ...]:
    """The subsets of a set of patterns, other than itself and the empty one.

    >>> evaluate(proper_subsets([(1, 2, 3), (1, 3, 2)]))
    (((1, 2, 3),), ((1, 3, 2),))
    """
    return tuple(subset for size in range(1, len(s)) for subset in combinations(s, size))


@computed(Seq, "I_{0}({1})")
def avoiders_of_size(k: int, patterns: Patterns) -> tuple[Pattern, ...]:
    """The indecomposable permutations with k inversions that avoid each of the patterns.

    >>> evaluate(avoiders_of_size(2, [(1, 3, 2)]))
    ((2, 3, 1), (3, 1, 2))
    """
    return avoiders(*patterns).members(k)


def _are_permutations(s: Seq) -> Bool:
    return forall(1, s.length, lambda i: permutations.includes(s.item(i)))


pattern_sets = Family(
    "sets of patterns of length 3",
    lambda size: combinations(permutations.members(3), size),
    lambda s: all_of(
        s.length >= 1,
        _are_permutations(s),
        forall(1, s.length, lambda i: s.item(i).length == 3),
        forall_ordered(1, s.length, lambda i, j: s.item(i) != s.item(j)),
    ),
    lambda s: s.length,
    shape="other",
    parameter="patterns",
    first=1,
    last=6,
)


@computed(Seq, "in-order({0})")
def in_order(objects: tuple[Pattern, ...]) -> tuple[Pattern, ...]:
    """In lexicographic order.

    >>> evaluate(in_order([(3, 1, 2), (2, 3, 1)]))
    ((2, 3, 1), (3, 1, 2))
    """
    return tuple(sorted(objects))


_OTHERS = (
    *((pattern,) for pattern in (1, 12, 21, 1324, 1342, 3124, 4321)),
    *((12, 321), (123, 4321), (132, 4321), (2413, 3142)),
)
pattern_sets_and_others = replace(
    pattern_sets,
    name="sets of patterns of length 3, and some others",
    listing=lambda size: [
        *(pattern_sets.members(size) if size else [()]),
        *(tuple(map(as_pattern, s)) for s in _OTHERS if len(s) == size),
    ],
    includes=_are_permutations,
    first=0,
)
