"""Small changes to any object: an integer, a permutation, a sequence, or a tuple of sequences.

They know no family. Whoever calls them keeps the results that are members.
"""

from collections.abc import Iterator
from random import Random
from typing import Any

from invperm_spec.builders.avoiders import Ints, complemented, summed
from invperm_spec.objects.patterns import standardised
from invperm_spec.objects.quick import is_permutation


def _is_nested(a: tuple[Any, ...]) -> bool:
    return any(isinstance(entry, tuple) for entry in a)


def _swapped(a: Ints, i: int, j: int) -> Ints:
    b = list(a)
    b[i], b[j] = b[j], b[i]
    return tuple(b)


def _inflated(p: Ints, i: int, q: Ints) -> Ints:
    """With a copy of q in place of the entry at i."""
    raised = [v + len(q) - 1 if v > p[i] else v for v in p]
    return (*raised[:i], *(p[i] - 1 + v for v in q), *raised[i + 1 :])


def _with_entry(p: Ints, i: int, value: int) -> Ints:
    raised = [v + (v >= value) for v in p]
    return (*raised[:i], value, *raised[i:])


def nearby(a: Any, rng: Random) -> Any:
    """Two entries exchanged, or a unit passed from one to another."""
    if isinstance(a, int):
        return a + rng.choice([-1, 1])
    if len(a) < 2 or _is_nested(a):
        return a
    i = rng.randrange(len(a) - 1)
    j = rng.choice([i + 1, rng.randrange(len(a))])
    if is_permutation(a):
        return _swapped(a, i, rng.choice([j, a.index(a[i] % len(a) + 1)]))
    passed = tuple(entry + (t == i) - (t == j) for t, entry in enumerate(a))
    return rng.choice([passed, _swapped(a, i, j)])


def larger(a: Any, other: Any, rng: Random) -> Any:
    """With an entry or two more, with larger entries, or with `other` put in."""
    if not a:
        return other
    if _is_nested(a):
        # One side alone, or the same move on each.
        seed, only = rng.random(), rng.randrange(2 * len(a))
        return tuple(
            larger(side, other[t] if t < len(other) else side, Random(seed))
            if isinstance(side, tuple) and (only >= len(a) or only == t)
            else side
            for t, side in enumerate(a)
        )
    n, move = len(a), rng.randrange(6)
    i, j = sorted(rng.choice([0, n, rng.randint(0, n), rng.randint(0, n)]) for _ in range(2))
    if is_permutation(a) and is_permutation(other) and rng.random() < 0.9:
        if move == 0:
            return summed(a, other)
        if move == 1:
            return complemented(summed(complemented(a), complemented(other)))
        if move == 2 and other:
            return _inflated(a, min(i, n - 1), other)
        a = _with_entry(a, i, rng.choice([1, n + 1, rng.randint(1, n + 1)]))
        return a if move < 5 else _with_entry(a, j + 1, rng.randint(1, n + 2))
    if move == 0:
        return a[:i] + other + a[i:]
    if move == 1:
        return a[:j] + tuple(entry + a[j - 1] for entry in other) + a[j:]
    if move == 2:
        return a[:j] + a[max(i, j - len(other) - 1) : j] + a[j:]
    if move == 3:
        j = rng.choice([i + 1, j])
        return (*a[:i], *(entry + 1 for entry in a[i:j]), *a[j:])
    first = a[max(i - 1, 0)] + rng.randint(-1, 1)
    second = rng.choice(a)
    if move == 4:
        return (*a[:i], first, *a[i:])
    return (*a[:i], first, *a[i:j], second, *a[j:])


def _lower(value: int) -> Iterator[int]:
    step = value
    while step > 0:
        yield value - step
        step //= 2


def smaller(a: Any) -> Iterator[Any]:
    """The boldest first: with entries cut out, then lowered, merged or put in order."""
    if isinstance(a, int):
        yield from _lower(a)
        return
    if _is_nested(a):
        sides = [smaller(side) for side in a]
        yield from zip(*sides, strict=False)
        for t, side in enumerate(a):
            yield from ((*a[:t], less, *a[t + 1 :]) for less in smaller(side))
        return
    n, permutation = len(a), is_permutation(a)
    for width in (n - kept for kept in _lower(n)):
        for i in range(0, n, width):
            cut = a[:i] + a[i + width :]
            yield from dict.fromkeys([standardised(cut), cut] if permutation else [cut])
    if permutation:
        for i in range(n):
            yield from (_swapped(a, i, j) for j in range(i + 1, n) if a[j] == a[i] - 1)
    for i in range(n):
        yield from ((*a[:i], less, *a[i + 1 :]) for less in _lower(a[i]))
        yield (*(entry - 1 for entry in a[: i + 1]), *a[i + 1 :])
        yield (*a[:i], *(entry - 1 for entry in a[i:]))
    for i in range(n - 1):
        yield (*a[:i], a[i] + a[i + 1], *a[i + 2 :])
        yield _swapped(a, i, i + 1)
        yield (*a[:i], a[i] - 1, a[i + 1] + 1, *a[i + 2 :])
