"""Random objects of a given size, each built from its own structure and by no map of the paper.

A kind of object has several shapes, so that a condition on it is met by some.
"""

from collections.abc import Callable
from itertools import accumulate
from math import isqrt
from random import Random
from typing import Any

from invperm_spec.builders.avoiders import Ints, complemented, summed

# It makes an object of about the given size, or gives None.
Shape = Callable[[int, Random], Any]
_TRIES = 20


def scale(most: int, rng: Random) -> int:
    """From 1 to `most`, with each order of magnitude as likely as another."""
    return min(int((most + 1) ** rng.random()), max(most, 1))


def composition(k: int, rng: Random) -> Ints:
    most, steady = scale(k, rng) + 1, rng.random() ** 2
    parts: list[int] = []
    while k > 0:
        part = parts[-1] if parts and rng.random() < steady else 1 + int(rng.random() * most)
        parts.append(min(part, k))
        k -= part
    return tuple(parts)


def partition(k: int, rng: Random) -> Ints:
    return tuple(sorted(composition(k, rng), reverse=True))


def _side(k: int) -> int:
    """The largest r with 1 + … + r ≤ k."""
    return (isqrt(8 * k + 1) - 1) // 2


def distinct_parts(k: int, rng: Random) -> Ints:
    r = rng.randint(min(k, 1), _side(k))
    spare = k - r * (r + 1) // 2
    cuts = [0, *sorted(rng.randint(0, spare) for _ in range(r - 1)), spare]
    extra = sorted(cuts[i + 1] - cuts[i] for i in range(r))
    return tuple(i + more for i, more in enumerate(extra, 1))[::-1]


def rectangle(k: int, rng: Random) -> Ints:
    part = rng.choice([d for d in range(1, k + 1) if k % d == 0] or [1])
    return (part,) * (k // part)


def two_rectangles(k: int, rng: Random) -> Ints:
    cut = rng.randint(0, k)
    return tuple(sorted(rectangle(cut, rng) + rectangle(k - cut, rng), reverse=True))


def near_staircase(k: int, rng: Random) -> Ints:
    r = _side(k)
    raised = sorted(range(r + 1), key=lambda _: rng.random())[: k - r * (r + 1) // 2]
    return tuple(part for i in range(r, -1, -1) if (part := i + (i in raised)))


def composition_by_e2(k: int, rng: Random) -> Ints:
    """Appending m raises e2 by m times the sum so far, so a prefix whose sum divides what is
    left can be completed.
    """
    found: list[Ints] = []
    for _ in range(_TRIES):
        most = scale(isqrt(k) + 1, rng) + 1
        parts = [scale(most, rng) if rng.random() < 0.8 else scale(k, rng)]
        left, total = k, parts[0]
        while left >= total:
            if left % total == 0:
                found.append((*parts, left // total))
            parts.append(rng.randint(1, min(most, left // total)))
            left, total = left - parts[-1] * total, total + parts[-1]
        if found and (len(found[-1]) > 3 or rng.random() < 0.2):
            break
    return found[-1] if found else (1, k) if k else ()


def with_gaps(gaps: Ints) -> Ints:
    """The partition with its corners on one diagonal, at these distances."""
    ends = list(accumulate(gaps))
    return tuple(ends[-1] - end for m, end in zip(gaps[:-1], ends, strict=False) for _ in range(m))


def aligned_corners(k: int, rng: Random) -> Ints:
    return with_gaps(composition_by_e2(k, rng))


def fountain(k: int, rng: Random, *, counted_rows: int = 1) -> Ints:
    """From the right, each diagonal is at most one higher than the last.

    The size counts the coins in every row, or in every second.
    """
    rising, fall = rng.random() ** 0.4, scale(isqrt(k) + 1, rng)
    heights = [0]
    while k > 0:
        drop = 0 if rng.random() < rising else 1 + int(rng.random() * fall)
        heights.append(min(max(1, heights[-1] + 1 - drop), k * counted_rows))
        k -= -(-heights[-1] // counted_rows)
    return tuple(heights[:0:-1])


def even_fountain(k: int, rng: Random) -> Ints:
    return fountain(k, rng, counted_rows=2)


def notched_triangle(k: int, rng: Random) -> Ints:
    """A full fountain whose first diagonals each lack the same number of coins."""
    for _ in range(_TRIES):
        n = _side(k - 1) + rng.randint(1, 1 + _side(k) // 2) if k else 0
        lack = rectangle(n * (n + 1) // 2 - k, rng)
        if not lack or len(lack) + lack[0] <= n:
            return tuple(n - i - (lack[i] if i < len(lack) else 0) for i in range(n))
    return (1,) * k


def polyomino(k: int, rng: Random) -> tuple[Ints, Ints]:
    """Each row overlaps the last, and ends no further left."""
    shift, growth = (scale(isqrt(k) + 2, rng) + rng.random() for _ in range(2))
    left: list[int] = []
    right: list[int] = []
    start, end = 0, scale(k, rng) if rng.random() < 0.3 else 1
    while k > 0:
        left.append(start)
        right.append(end)
        k -= end - start
        start = min(max(start + int(rng.random() * shift), end - k), end - 1)
        end = min(end + int(rng.random() * growth), start + k)
    return tuple(left), tuple(right)


def decreasing_table(k: int, rng: Random) -> Ints:
    """From the right, each entry is diagonal or above the last that was not. It may fall short."""
    for _ in range(_TRIES):
        off, jump = rng.random(), scale(isqrt(k) + 1, rng) + 1
        table, least, left = [0], 0, k
        while left and left >= least:
            entry = min(len(table), left)
            if 2 * least < left and rng.random() < off:
                entry = min(least + int(rng.random() * jump), entry)
            least = least if entry == len(table) else entry + 1
            table.append(entry)
            left -= entry
        if not left:
            break
    return tuple(reversed(table))


def sequence(size: int, rng: Random) -> Ints:
    """Its sum and its length add up to the size."""
    return tuple(part - 1 for part in composition(size, rng))


def falling_sequence(size: int, rng: Random) -> Ints:
    return tuple(sorted(sequence(size, rng), reverse=True))


def selection(n: int, rng: Random) -> Ints:
    ones = rng.random()
    return tuple(int(rng.random() < ones) for _ in range(n))


def table(n: int, rng: Random) -> Ints:
    """A subdiagonal sequence: uniform, near all zeros, or near the diagonal."""
    most, density = rng.choice([(n, 1.0), (scale(n, rng) + 1, rng.random() ** 2)])
    entries = [
        int(rng.random() * min(most, n - i)) if rng.random() < density else 0 for i in range(n)
    ]
    if rng.random() < 0.4:
        return tuple(n - 1 - i - entry for i, entry in enumerate(entries))
    return tuple(entries)


def permutation(n: int, rng: Random) -> Ints:
    unused = list(range(1, n + 1))
    return tuple(map(unused.pop, table(n, rng)))


def blocks(n: int, rng: Random) -> Ints:
    """A direct sum or a skew sum."""
    p = summed(*(permutation(length, rng) for length in composition(n, rng)))
    return p if rng.random() < 0.6 else complemented(p)


def involution(n: int, rng: Random) -> Ints:
    p, order = list(range(1, n + 1)), permutation(n, rng)
    pairs = rng.choice([n // 2, rng.randint(0, n // 2)])
    for a, b in zip(order[: 2 * pairs : 2], order[1 : 2 * pairs : 2], strict=True):
        p[a - 1], p[b - 1] = b, a
    return tuple(p)
