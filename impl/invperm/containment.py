"""Classical pattern containment."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import or_

from invperm.notation import Pattern, as_pattern
from invperm.permutations import Permutation, as_permutation, complement, inverse


def contains(p: Sequence[int], pattern: Pattern) -> bool:
    """Whether some subsequence of `p` is order-isomorphic to `pattern`.

    Near linear for monotone patterns and those of length 3. Otherwise a pattern of
    length m takes at most n^(m−2) steps.

    >>> contains((4, 2, 1, 3), (2, 1, 3)), contains((4, 2, 1, 3), (1, 3, 2))
    (True, False)
    """
    return has_occurrence(as_permutation(p), as_pattern(pattern))


def has_occurrence(p: Permutation, pattern: Permutation) -> bool:
    """As `contains`, for two that are known to be permutations."""
    if len(pattern) >= len(p):
        return pattern == p
    increasing = tuple(sorted(pattern))
    if pattern == increasing:
        return _longest_increasing(p) >= len(pattern)
    if pattern == increasing[::-1]:
        return _longest_increasing(p[::-1]) >= len(pattern)
    if len(pattern) == 3:
        if pattern[1] == 1:
            p, pattern = complement(p), complement(pattern)
        return _contains_231(p if pattern == (2, 3, 1) else p[::-1])
    return _contains_longer(p, pattern)


def _longest_increasing(p: Permutation) -> int:
    piles: list[int] = []
    for value in p:
        i = bisect_left(piles, value)
        piles[i : i + 1] = [value]
    return len(piles)


def _contains_231(p: Permutation) -> bool:
    """A stack sorts exactly the 231-avoiders (Knuth)."""
    stack: list[int] = []
    popped = 0
    for value in p:
        if value < popped:
            return True
        while stack and stack[-1] < value:
            popped = stack.pop()
        stack.append(value)
    return False


def _contains_longer(p: Permutation, pattern: Permutation) -> bool:
    """Backtrack over all but two entries of the pattern, and find those two by bit masks.

    The two are the last and the third from last. The entry between them fixes the positions
    open to each, so only the least value open to one and the greatest open to the other matter.
    """
    n, m = len(p), len(pattern)
    values_before = list(accumulate((1 << value for value in p), or_, initial=0))
    positions_up_to = list(accumulate((1 << (i - 1) for i in inverse(p)), or_, initial=0))
    order = [*range(m - 3), m - 2]
    # By pattern value: the value of p that plays it, between two sentinels.
    playing = [0] * (m + 1) + [n + 1]
    position = [-1] * (m + 1)

    def neighbours(entry: int, placed: list[int]) -> tuple[int, int]:
        values = [0, m + 1, *(pattern[i] for i in placed)]
        return (
            max(v for v in values if v < pattern[entry]),
            min(v for v in values if v > pattern[entry]),
        )

    bounds = {entry: neighbours(entry, order[:depth]) for depth, entry in enumerate(order)}
    bounds |= {entry: neighbours(entry, order) for entry in (m - 3, m - 1)}

    def candidates(entry: int, start: int) -> Iterator[int]:
        below, above = bounds[entry]
        mask = (positions_up_to[playing[above] - 1] ^ positions_up_to[playing[below]]) >> start
        while mask:
            lowest = mask & -mask
            i = start + lowest.bit_length() - 1
            if i > n - m + entry:
                return
            yield i
            mask ^= lowest

    def open_values(entry: int, start: int, stop: int) -> int:
        below, above = bounds[entry]
        between = (1 << playing[above]) - (2 << playing[below])
        return (values_before[stop] ^ values_before[start]) & between

    stack = [candidates(0, 0)]
    while stack:
        entry = order[len(stack) - 1]
        i = next(stack[-1], None)
        if i is None:
            stack.pop()
            continue
        position[entry], playing[pattern[entry]] = i, p[i]
        if entry != m - 2:
            following = order[len(stack)]
            stack.append(candidates(following, i + following - entry))
        elif (left := open_values(m - 3, position[m - 4] + 1, i)) and (
            right := open_values(m - 1, i + 1, n)
        ):
            low, high = (left, right) if pattern[m - 3] < pattern[m - 1] else (right, left)
            if low & -low < high:
                return True
    return False
