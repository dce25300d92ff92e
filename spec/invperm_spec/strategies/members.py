"""The strategy for a family."""

from functools import partial
from typing import Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from invperm_spec.builders.sizes import spread
from invperm_spec.families import Family
from invperm_spec.strategies.cuts import cut, halved, rows
from invperm_spec.strategies.draws import choices, fractions
from invperm_spec.strategies.supply import LARGEST, Supply


def _member(supply: Supply, far: float, chosen: bytes, row: bytes) -> Any:
    least, most, builder = supply.least, supply.most, supply.builder
    a = supply.member(max(halved(spread(least, most, far), row), least), chosen)
    if 1 not in row or builder.family.shape == "other":
        return a
    if builder.can_change(a):
        shorter = cut(a, row, is_permutation=builder.family.shape == "permutation")
        if builder.includes(shorter) and supply.fits(shorter):
            return shorter
    # Were it `a`, the shrinker would keep this cut, and every later one would fail with it.
    return supply.member(least, chosen)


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
    if not isinstance(family, Family):
        raise InvalidArgument(f"members takes a family, such as avoiders(321), not {family!r}")
    for name, size in (("min_size", min_size), ("max_size", max_size)):
        if size is not None and type(size) is not int:
            raise InvalidArgument(f"{name} is an integer, not {size!r}")
    least = family.first if min_size is None else max(min_size, family.first)
    most = min((size for size in (max_size, family.last) if size is not None), default=None)
    if most is not None and most < least:
        raise InvalidArgument(f"no size of {family.name} is from {least} up to {most}")
    if family.shape == "integer":
        sizes = st.integers(least, max(least, 0) + LARGEST if most is None else most)
        if family.is_interval:
            return sizes
        return sizes.flatmap(lambda size: st.sampled_from(family.members(size)))
    supply = Supply(family, least, most)
    return st.builds(partial(_member, supply), fractions(supply.least, supply.most), choices, rows)
