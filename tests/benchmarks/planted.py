"""The planted faults of faults.py. They use nothing of the spec, so any release can run them."""

from collections.abc import Callable
from typing import NamedTuple

from invperm import inversions


class Fault(NamedTuple):
    """The `operation`, which the `claim` calls, goes wrong where it `strikes`."""

    name: str
    claim: str
    operation: str
    size: Callable
    strikes: Callable


def cells(shape):
    return sum(shape[1]) - sum(shape[0])


TO_PARTITION = ("thm-3.bijection.forward", "to_partition", inversions)
FROM_PARTITION = ("thm-3.bijection.backward", "from_partition", sum)
FROM_FOUNTAIN = ("thm-4.bijection.backward", "from_fountain", sum)
TO_POLYOMINO = ("thm-5.bijection.forward", "to_polyomino", inversions)
FROM_POLYOMINO = ("thm-5.bijection.backward", "from_polyomino", cells)
INVERSE = ("text.operations.inverse", "inverse", len)

# These were known while the engines were designed.
FAULTS = [
    Fault("73 inversions", *TO_PARTITION, lambda p: inversions(p) == 73),
    Fault("length 211", *INVERSE, lambda p: len(p) == 211),
    Fault("14 coins", *FROM_FOUNTAIN, lambda f: sum(f) == 14),
    Fault("120 to 125 inversions", *TO_POLYOMINO, lambda p: 120 <= inversions(p) <= 125),
    Fault("280 to 290 cells", *FROM_POLYOMINO, lambda shape: 280 <= cells(shape) <= 290),
    Fault("length over 512", *INVERSE, lambda p: len(p) > 512),
    Fault("a part over 31", *FROM_PARTITION, lambda rho: max(rho, default=0) > 31),
    Fault("12 distinct parts", *FROM_PARTITION, lambda rho: len(set(rho)) >= 12),
    Fault("100 parts 1", *FROM_PARTITION, lambda rho: rho.count(1) >= 100),
    Fault("height 12", *FROM_FOUNTAIN, lambda f: max(f, default=0) >= 12),
    Fault("a long identity", *INVERSE, lambda p: len(p) > 40 and inversions(p) == 0),
    Fault("30 rows", *FROM_POLYOMINO, lambda shape: len(shape[0]) >= 30),
]
