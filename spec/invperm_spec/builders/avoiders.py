"""Random avoiders of any classical patterns, grown by inserting a new maximum at a legal site.

A site is named by the number of entries to its right, which is how many inversions a new maximum
makes there. A site that is illegal stays so, and a step need only look at the newest entry.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from operator import or_
from random import Random

Ints = tuple[int, ...]
Spend = Callable[[int], None]
# From the legal sites as bits, the length and the last site: the next site.
Habit = Callable[[int, int, int], int]
_STEP = 30
# For a new maximum with `right` of the n entries after it: the sites that it closes, as a range.
_CLOSED: dict[Ints, Callable[[int, int], tuple[int, int]]] = {
    (3, 2, 1): lambda n, right: (right + 1, n + 1) if right else (0, 0),
    (2, 3, 1): lambda _, right: (1, right + 1),
    (2, 1, 3): lambda _, right: (0, right),
    (3, 1, 2): lambda n, right: (right + 2, n + 1),
    (1, 3, 2): lambda n, right: (right + 1, n),
    (1, 2, 3): lambda n, right: (0, right + 1) if right < n - 1 else (0, 0),
}


def inverted(p: Ints) -> Ints:
    return tuple(i for _, i in sorted((value, i) for i, value in enumerate(p, 1)))


def complemented(p: Ints) -> Ints:
    return tuple(len(p) + 1 - value for value in p)


def summed(*blocks: Ints) -> Ints:
    """The direct sum."""
    offsets = accumulate(map(len, blocks), initial=0)
    return tuple(v + offset for block, offset in zip(blocks, offsets, strict=False) for v in block)


def _rotated(p: Ints) -> Ints:
    return complemented(p)[::-1]


# They keep the inversions and the components, and each is its own inverse.
_SYMMETRIES: tuple[Callable[[Ints], Ints], ...] = (
    tuple,
    inverted,
    _rotated,
    lambda p: _rotated(inverted(p)),
)


def _between(low: int, high: int) -> int:
    return (1 << high) - (1 << low) if low < high else 0


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def _closed(p: list[int], newest: int, pattern: Ints, spend: Spend) -> int:
    """The sites where a new maximum would complete an occurrence with the entry at `newest`."""
    n = len(p)
    if closed := _CLOSED.get(pattern):
        return _between(*closed(n, n - 1 - newest))
    gap = pattern.index(len(pattern))
    rest = pattern[:gap] + pattern[gap + 1 :]
    spend(2 * n)
    # The positions that hold a value up to v, as bits.
    up_to = [0, *accumulate((1 << i for i in sorted(range(n), key=p.__getitem__)), or_)]

    def extend(placed: dict[int, int], waiting: list[int]) -> int:
        spend(_STEP)
        if not waiting:
            return _between(n - placed.get(gap, n), n - placed.get(gap - 1, -1))
        t, *later = waiting
        first, last, low, high = 0, n, 0, n
        for u, i in placed.items():
            first, last = (max(first, i + 1), last) if u < t else (first, min(last, i))
            low, high = (max(low, p[i]), high) if rest[u] < rest[t] else (low, min(high, p[i]))
        options = (up_to[high - 1] ^ up_to[low]) & _between(first, last)
        if options and not later:
            # Of the last entry, only the one that leaves the gap widest matters.
            options = options & -options if t < gap else 1 << options.bit_length() - 1
        sites = 0
        for i in _bits(options):
            sites |= extend({**placed, t: i}, later)
        return sites

    top = rest.index(len(rest))
    return extend({top: newest}, [t for t in range(len(rest)) if t != top])


def _nearest(sites: int, wanted: int) -> int:
    below = sites & (2 << wanted) - 1
    return (below or sites & -sites).bit_length() - 1


def _wandering(rng: Random) -> Habit:
    """Each step is a few legal sites from an end, as in an avoider that is uniformly random."""
    rightwards, onwards = rng.choice([0.0, 0.0, 0.5, 1.0, 1.0]), rng.uniform(0.3, 0.5)

    def choose(sites: int, n: int, last: int) -> int:
        from_left = rng.random() < rightwards
        while True:
            site = (sites if from_left else sites & -sites).bit_length() - 1
            sites ^= 1 << site
            if not sites or rng.random() > onwards:
                return site

    return choose


def _persisting(length: int, rng: Random) -> Habit:
    """Each step aims at the front, near the end, or beside the last entry."""
    # A move is kept up for a few steps, or for a good part of the length.
    fickle = rng.choice([2, 4, length]) ** -rng.random()
    far, near = rng.random() ** 3, 1 + int(8 * rng.random() ** 2)
    move = rng.random()

    def aim(n: int, last: int) -> int:
        nonlocal move
        if rng.random() < fickle:
            move = rng.random()
        if move < far:
            return n if move < far / 3 else rng.randint(0, n)
        if move < (1 + far) / 2:
            return int(rng.random() * (near + 1))
        return last + (move > (3 + far) / 4)

    return lambda sites, n, last: _nearest(sites, aim(n, last))


def _grown(
    patterns: list[Ints], length: int, inversions: int, connected: bool, rng: Random, spend: Spend
) -> Ints:
    """Up to that length and that many inversions; less where no legal step is left."""
    p, legal, last = [1], 0b11, 0
    for pattern in patterns:
        legal &= ~_closed(p, 0, pattern, spend)
    # A maximum at a site past this one joins all the components.
    outside = 0
    habit = _wandering(rng) if patterns and rng.random() < 0.4 else _persisting(length, rng)
    options = legal
    short = [_CLOSED[pattern] for pattern in patterns if pattern in _CLOSED]
    long = [pattern for pattern in patterns if pattern not in _CLOSED]
    while len(p) < length and (options := options & (2 << min(inversions, len(p))) - 1):
        spend(_STEP)
        n, site = len(p), habit(options, len(p), last)
        p.insert(n - site, n + 1)
        following = legal & (2 << site) - 1 | legal >> site << site + 1
        for closed in short:
            following &= ~_between(*closed(n + 1, site))
        for pattern in long:
            following &= ~_closed(p, n - site, pattern, spend)
        left = 0 if site > outside else outside + 1
        if connected and left:
            # One more entry must be able to join the components, within what is left.
            joining = following & _between(left + 1, min(n + 1, inversions - site) + 1)
            if not joining or n + 1 == length:
                del p[n - site]
                options ^= 1 << site
                continue
        legal = options = following
        outside, last, inversions = left, site, inversions - site
    return tuple(p)


def avoider(
    patterns: Iterable[Ints],
    rng: Random,
    *,
    length: int | None = None,
    inversions: int | None = None,
    indecomposable: bool = False,
    spend: Spend = lambda _: None,
) -> Ints:
    """Give the length or the inversions. The result falls short where the growth is stuck.

    Every pattern has two entries or more. `spend` is told of the work as it is done.
    """
    if length is None:
        length = (inversions or 0) + 1
    if inversions is None:
        inversions = length * length
    symmetry = rng.choice(_SYMMETRIES)
    images = [symmetry(pattern) for pattern in sorted(patterns)]
    return symmetry(_grown(images, length, inversions, indecomposable, rng, spend))
