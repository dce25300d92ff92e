"""The strategy for a family."""

import time
from functools import partial
from random import Random
from typing import Any

from hypothesis import reject
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from invperm_spec.builders.builder import Builder, Workshop
from invperm_spec.builders.choices import source
from invperm_spec.builders.sizes import spread
from invperm_spec.families import Family
from invperm_spec.strategies.cuts import cut, halved, rows
from invperm_spec.strategies.draws import choices, fractions

# The largest size by default; and where members cost far more, as they are grown or must avoid
# a long pattern.
_LARGEST, _LARGEST_IF_COSTLY = 300, 60
_TRIES = 20
_SECONDS_FOR_A_GENERATOR = 0.2


def _default_largest(builder: Builder) -> int:
    if builder.is_generated and builder.sampler:
        return int(builder.sampler.largest)
    if not builder.has_shapes or any(len(pattern) > 3 for pattern in builder.family.patterns):
        return _LARGEST_IF_COSTLY
    return _LARGEST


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


def _built(builder: Builder, least: int, most: int, size: int, chosen: bytes) -> Any:
    rng = source(chosen)
    for attempt in range(_TRIES):
        a = builder.build(size, rng)
        if a is not None and least <= builder.size(a) <= most:
            return a
        # The size may have no member, or regular choices may never lead to one.
        size, rng = min(size + 1, most), Random(chosen + bytes([attempt]))
    reject()


def _member(builder: Builder, least: int, most: int, far: float, chosen: bytes, row: bytes) -> Any:
    size = max(halved(spread(least, most, far), row), least)
    a = _built(builder, least, most, size, chosen)
    if 1 not in row or builder.family.shape == "other" or not builder.can_change(a):
        return a
    shorter = cut(a, row, is_permutation=builder.family.shape == "permutation")
    if builder.includes(shorter) and least <= builder.size(shorter) <= most:
        return shorter
    # Were it `a`, the shrinker would keep this cut, and every later one would fail with it.
    return _built(builder, least, most, least, chosen)


def _checked(family: object, min_size: object, max_size: object) -> None:
    if not isinstance(family, Family):
        raise InvalidArgument(f"members takes a family, such as avoiders(321), not {family!r}")
    for name, size in (("min_size", min_size), ("max_size", max_size)):
        if size is not None and type(size) is not int:
            raise InvalidArgument(f"{name} is an integer, not {size!r}")


def members(
    family: Family, *, min_size: int | None = None, max_size: int | None = None
) -> st.SearchStrategy[Any]:
    """The members of a family as plain tuples, or as integers for `integers`.

    The size is the family's own: inversions for `avoiders`, the length for `permutations`, the
    sum for `partitions`. Without `max_size` it goes to 300, or less where members are costly.

    >>> from hypothesis import find
    >>> from invperm_spec.strategies import members
    >>> find(members(partitions), lambda rho: len(rho) >= 4)
    (1, 1, 1, 1)
    """
    _checked(family, min_size, max_size)
    least = family.first if min_size is None else max(min_size, family.first)
    limits = [size for size in (max_size, family.last) if size is not None]
    if limits and min(limits) < least:
        raise InvalidArgument(f"no size of {family.name} is from {least} up to {min(limits)}")
    if family.shape == "integer":
        return st.integers(least, min(limits, default=max(least, 0) + _LARGEST))
    workshop = Workshop()
    builder = Builder(family, workshop, workshop.listed(family))
    most = min(limits, default=max(_default_largest(builder), 2 * least))
    if builder.is_generated:
        most = _generated_to(builder, most)
        if most < least:
            raise InvalidArgument(f"the generator of {family.name} is too slow past size {most}")
    elif not builder.has_shapes and family.last is None:
        # Now, since hypothesis takes a slow first example for a slow strategy.
        builder.prepare(most)
    return st.builds(partial(_member, builder, least, most), fractions(least, most), choices, rows)
