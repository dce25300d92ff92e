"""Large cases of `count`: each class is sampled far out, and swept at every k behind that."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from invperm_proofs.audit.checks.far_counts import FAR_COUNTS
from invperm_proofs.audit.checks.large import Patterns, symmetric_sets
from invperm_spec.objects.patterns import show_pattern

# How far a closed form is followed: here C(r, s) is past 2⁶⁴.
FARTHEST = 2_600


class KnownCounts(NamedTuple):
    patterns: Patterns
    first: int
    last: int
    term: Callable[[int], object]

    def cases(self, k: int, _: object) -> Iterator[tuple[tuple[int, Patterns], object]]:
        term = self.term(k)
        return (((k, image), term) for image in symmetric_sets(self.patterns))


def class_name(patterns: Patterns) -> str:
    return "{" + ", ".join(map(show_pattern, sorted(patterns))) + "}"


@cache
def _terms(patterns: Patterns, last: int) -> list[int]:
    return FAR_COUNTS[patterns][0](last)


def _term(patterns: Patterns, k: int) -> int:
    # A slow subject never needs the long table.
    return _terms(patterns, 64 if k <= 64 else FAR_COUNTS[patterns][1])[k]


BY_RECURRENCE = [
    KnownCounts(patterns, 0, last, partial(_term, patterns))
    for patterns, (_, last) in FAR_COUNTS.items()
]
