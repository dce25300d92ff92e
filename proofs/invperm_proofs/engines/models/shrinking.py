"""Objects a little smaller than a counterexample, for where z3's least model was none."""

from collections.abc import Iterator, Sequence
from typing import Any

from invperm_spec.families import Family
from invperm_spec.objects.patterns import standardised


def _nearer_to_0(number: int) -> Iterator[int]:
    """The longest steps first."""
    step = number
    while step:
        yield number - step
        step = step // 2 if step > 0 else -(-step // 2)


def _smaller(value: Any, *, is_permutation: bool) -> Iterator[Any]:
    if isinstance(value, int):
        yield from _nearer_to_0(value)
        return
    for i in reversed(range(len(value))):
        if isinstance(value[i], int):
            shorter = value[:i] + value[i + 1 :]
            yield standardised(shorter) if is_permutation else shorter
    for i in () if is_permutation else reversed(range(len(value))):
        for entry in _smaller(value[i], is_permutation=False):
            yield (*value[:i], entry, *value[i + 1 :])


def neighbours(objects: Sequence[Any], families: Sequence[Family]) -> Iterator[tuple[Any, ...]]:
    """With one entry left out, or one number nearer to 0. They need not lie in the families."""
    for i, family in enumerate(families):
        for value in _smaller(objects[i], is_permutation=family.shape == "permutation"):
            yield (*objects[:i], value, *objects[i + 1 :])
