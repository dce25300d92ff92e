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

# These were chosen after the design was fixed, by a model that had not read it.
FAULTS += [
    Fault(
        "length 64",
        "text.operations.reverse_complement",
        "reverse_complement",
        len,
        lambda p: len(p) == 64,
    ),
    Fault(
        "over 32767 inversions",
        "text.operations.inversions",
        "inversions",
        len,
        lambda p: inversions(p) > 32767,
    ),
    Fault(
        "17 components or more",
        "text.operations.components",
        "components",
        len,
        lambda p: sum(max(p[:i]) == i for i in range(1, len(p) + 1)) >= 17,
    ),
    Fault(
        "length over 24, from the maximum to 1",
        "text.operations.is_indecomposable",
        "is_indecomposable",
        len,
        lambda p: len(p) > 24 and p[0] == len(p) and p[-1] == 1,
    ),
    Fault(
        "an involution of length over 15 with no fixed point",
        *INVERSE,
        lambda p: len(p) > 15 and all(v != i and p[v - 1] == i for i, v in enumerate(p, 1)),
    ),
    Fault(
        "a square of side 6 or more",
        *FROM_PARTITION,
        lambda rho: len(rho) >= 6 and set(rho) == {len(rho)},
    ),
    Fault(
        "a decreasing run of 10",
        "thm-4.bijection.forward",
        "to_fountain",
        inversions,
        lambda p: any(all(p[j] > p[j + 1] for j in range(i, i + 9)) for i in range(len(p) - 9)),
    ),
    Fault(
        "three equal rows of width 5 or more",
        *FROM_POLYOMINO,
        lambda shape: any(
            row[1] - row[0] >= 5 and list(zip(*shape, strict=True)).count(row) >= 3
            for row in zip(*shape, strict=True)
        ),
    ),
    Fault(
        "48 to 50 cells",
        "thm-8.bijection.forward",
        "polyomino_to_even_fountain",
        cells,
        lambda shape: 48 <= cells(shape) <= 50,
    ),
    Fault(
        "a multiple of 32 inversions",
        "thm-9.bijection.forward",
        "to_subdiagonal",
        inversions,
        lambda p: inversions(p) > 0 and inversions(p) % 32 == 0,
    ),
    Fault(
        "weight over 40, with a gap of 10 after the first part",
        "thm-15.bijection.backward",
        "from_gorenstein_partition",
        sum,
        lambda rho: sum(rho) > 40 and len(rho) > 1 and rho[0] - rho[1] >= 10,
    ),
    Fault(
        "a staircase of 8 steps or more",
        "thm-18.bijection.backward",
        "from_distinct_partition",
        sum,
        lambda rho: len(rho) >= 8 and rho[0] == len(rho),
    ),
]
