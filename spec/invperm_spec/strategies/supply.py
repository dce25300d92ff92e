"""A member of a family for every draw, though a builder may find none of the size that is drawn.

The work of finding out what can be built is done here at once, since hypothesis takes a slow first
example for a slow strategy.
"""

import time
from bisect import bisect_right
from random import Random
from typing import Any

from hypothesis.errors import InvalidArgument

from invperm_spec.builders.builder import Builder, Workshop
from invperm_spec.builders.choices import source
from invperm_spec.builders.sizes import spread
from invperm_spec.families import Family

# The largest size by default; and where members cost far more, as they are grown or must avoid
# a long pattern.
LARGEST, _LARGEST_IF_COSTLY = 300, 60
_SECONDS_FOR_A_GENERATOR = 0.2
# The survey tries a few sizes, and goes on to so many builds if most of those had no member.
_FIRST_BUILDS, _MOST_BUILDS = 6, 400
_MOST_STEPS = 15_000_000


class _Counting(Workshop):
    spent = 0

    def spend(self, steps: int) -> None:
        self.spent += steps


def _default_largest(builder: Builder) -> int:
    if builder.is_generated and builder.sampler:
        return int(builder.sampler.largest)
    if not builder.has_shapes or any(len(pattern) > 3 for pattern in builder.family.patterns):
        return _LARGEST_IF_COSTLY
    return LARGEST


def _generated_to(builder: Builder, most: int) -> int:
    """The size up to which a generator is quick to give its first members. Only trying tells one
    that yields as it goes from one that makes all of a size first.
    """
    size = builder.listed
    while size < most:
        following, start = min(size + 1 + size // 20, most), time.process_time()
        try:
            builder.build(following, Random(0))
        except RecursionError:
            break
        if time.process_time() - start > _SECONDS_FOR_A_GENERATOR:
            break
        size = following
    return min(size, most)


class Supply:
    """Members with sizes from `least` to `most`, which is lowered to where some can be built."""

    def __init__(self, family: Family, least: int, most: int | None) -> None:
        self._workshop = _Counting()
        self.builder = builder = Builder(family, self._workshop, self._workshop.listed(family))
        self.least = least
        self.most = max(_default_largest(builder), 2 * least) if most is None else most
        if builder.is_generated:
            self.most = _generated_to(builder, self.most)
            if self.most < least:
                raise InvalidArgument(
                    f"the generator of {family.name} is too slow past size {self.most}"
                )
        # One member of each size that the survey came upon.
        self._found: dict[int, Any] = {}
        self._survey()
        self._sizes = sorted(self._found)

    def __repr__(self) -> str:
        return f"{self.builder.family.name} of size {self.least} to {self.most}"

    def fits(self, a: Any) -> bool:
        return a is not None and self.least <= self.builder.size(a) <= self.most

    def _keeps(self, size: int, rng: Random) -> bool:
        if not self.fits(a := self.builder.build(size, rng)):
            return False
        self._found.setdefault(self.builder.size(a), a)
        return bool(2 * self.builder.size(a) >= size)

    def _survey(self) -> None:
        least, most, rng = self.least, self.most, Random(0)
        self._keeps(least, rng)
        spread_out = [spread(least, most, i / _FIRST_BUILDS) for i in range(1, _FIRST_BUILDS)]
        if sum(self._keeps(size, rng) for size in [*spread_out, most]) > _FIRST_BUILDS // 2:
            return
        # Members are scarce, so every size is tried, as often as the limits allow.
        end = self._workshop.spent + _MOST_STEPS
        for turn in range(_MOST_BUILDS):
            if self._workshop.spent < end:
                self._keeps(least + turn % (most + 1 - least), rng)
        if not self._found:
            raise InvalidArgument(
                f"no member was found among the {self}; if there is one, "
                "describe the family by a generator or by bounds on its entries"
            )
        self.least, self.most = min(self._found), max(self._found)

    def member(self, size: int, chosen: bytes) -> Any:
        # Regular choices may never lead to a member, so others follow.
        for rng in (source(chosen), Random(chosen)):
            if self.fits(a := self.builder.build(size, rng)):
                return a
        return self._found[self._sizes[max(bisect_right(self._sizes, size) - 1, 0)]]
