"""Fast evaluations of definitions about permutations. Nothing here says what a word means.

Each agrees with its definition on every sequence of integers, or gives NotImplemented.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate
from math import inf
from typing import Any

Ints = tuple[int, ...]


def table(p: Ints) -> Ints:
    later: list[int] = []
    ranks = []
    for value in reversed(p):
        ranks.append(rank := bisect_left(later, value))
        later.insert(rank, value)
    return tuple(reversed(ranks))


def inv(p: Ints) -> int:
    return sum(table(p))


def is_permutation(p: Ints) -> bool:
    return sorted(p) == list(range(1, len(p) + 1))


def _inner_splits(p: Ints) -> Iterator[bool]:
    least_after = reversed(list(accumulate(p[:0:-1], min)))
    return map(int.__lt__, accumulate(p, max), least_after)


def indecomposable(p: Ints) -> bool:
    return bool(p) and not any(_inner_splits(p))


def components(p: Ints) -> int:
    return bool(p) + sum(_inner_splits(p))


def inverse(p: Ints) -> Ints:
    positions = [0] * len(p)
    for i, value in enumerate(p, 1):
        if 0 < value <= len(p):
            positions[value - 1] += i
    return tuple(positions)


def decoded(rho: Ints) -> Any:
    if not all(0 <= entry < len(rho) - i for i, entry in enumerate(rho)):
        return NotImplemented
    unused = list(range(1, len(rho) + 1))
    return tuple([unused.pop(skipped) for skipped in rho])


def trimmed(rho: Ints) -> Ints:
    return rho[: max((i for i, entry in enumerate(rho, 1) if entry), default=0)]


def with_zeros(rho: Ints) -> Ints:
    n = max((i + entry for i, entry in enumerate(rho, 1) if entry > 0), default=1)
    return (rho + (0,) * n)[:n]


def _contains_123(p: Ints) -> bool:
    first = second = inf
    for value in p:
        if value > second:
            return True
        if value <= first:
            first = value
        else:
            second = value
    return False


def _contains_132(p: Ints) -> bool:
    """From the right, `middle` is the largest entry that has a larger one before it."""
    middle = -inf
    stack: list[int] = []
    for value in reversed(p):
        if value < middle:
            return True
        while stack and stack[-1] < value:
            middle = stack.pop()
        stack.append(value)
    return False


def _longest_rise(p: Ints) -> int:
    piles: list[int] = []
    for value in p:
        if (i := bisect_left(piles, value)) < len(piles):
            piles[i] = value
        else:
            piles.append(value)
    return len(piles)


def _contains_4(pattern: Ints, p: Ints) -> bool:
    """Each pair of middle entries cuts the values into three bands, which are sets of bits."""
    if pattern[0] > pattern[3]:
        pattern, p = pattern[::-1], p[::-1]
    a, b, c, d = pattern
    first_band, last_band = (a > b) + (a > c), (d > b) + (d > c)
    bits = [1 << value for value in p]
    before, later = 0, sum(bits)
    for j, second in enumerate(bits[:-2], 1):
        after = later = later ^ second
        for third in bits[j:-1] if before else ():
            after ^= third
            low, high = (second, third) if b < c else (third, second)
            if low < high:
                bands = low - 1, high - low, -high
                first = before & bands[first_band]
                # The least value for the first entry is below the greatest for the last.
                if first and first & -first < after & bands[last_band]:
                    return True
        before |= second
    return False


@cache
def containment(pattern: Ints) -> Callable[[Ints], Any]:
    """The test for one pattern. One of length 3 is turned, with π, into 123 or 132."""
    rising = tuple(sorted(pattern))
    if len(pattern) == 3:
        if pattern[1] == 1:
            upside_down = containment(tuple(4 - value for value in pattern))
            return lambda p: upside_down(tuple([-value for value in p]))
        test = _contains_123 if pattern[1] == 2 else _contains_132
        return test if pattern[0] == 1 else lambda p: test(p[::-1])
    if pattern == rising:
        return lambda p: _longest_rise(p) >= len(pattern)
    if pattern == rising[::-1]:
        return lambda p: _longest_rise(p[::-1]) >= len(pattern)
    if len(pattern) == 4:
        return lambda p: _contains_4(pattern, p) if is_permutation(p) else NotImplemented
    return lambda p: NotImplemented


def contains(pattern: Ints, p: Ints) -> Any:
    return containment(pattern)(p)


def pattern_of(p: Ints) -> Ints:
    ordered = sorted(p)
    return tuple([1 + bisect_left(ordered, value) for value in p])


def _occurrences(p: Ints, tau: Ints, start: int = 0, chosen: Ints = ()) -> Iterator[Ints]:
    """The values of each occurrence that begins with those chosen, and goes on from `start`."""
    if len(chosen) == len(tau):
        yield chosen
        return
    # Between integers, "equal to v" is "above v − 1 and below v + 1".
    new, pairs = tau[len(chosen)], list(zip(tau, chosen, strict=False))
    low = max((v - (t == new) for t, v in pairs if t <= new), default=-inf)
    high = min((v + (t == new) for t, v in pairs if t >= new), default=inf)
    for i in range(start, len(p) - len(tau) + len(chosen) + 1):
        if low < p[i] < high:
            yield from _occurrences(p, tau, i + 1, (*chosen, p[i]))


def occurrences(p: Ints, tau: Ints) -> int:
    return sum(1 for _ in _occurrences(p, tau))


def contains_permutation(p: Ints, tau: Ints) -> bool:
    if is_permutation(tau) and (found := contains(tau, p)) is not NotImplemented:
        return bool(found)
    return next(_occurrences(p, tau), None) is not None
