"""Large cases of the basic operations: arguments, with the answer that they were built to have."""

from collections.abc import Callable, Iterator
from itertools import permutations
from random import Random
from typing import Any, NamedTuple

from invperm_proofs.audit.checks.budgets import LENGTHS, weights
from invperm_proofs.audit.checks.constructions import from_table, grown
from invperm_spec.builders.avoiders import Ints, complemented, inverted, summed
from invperm_spec.objects import partitions, quick
from invperm_spec.objects.patterns import standardised
from invperm_spec.objects.quick import contains_permutation

Cases = Iterator[tuple[tuple[Any, ...], Any]]
Patterns = tuple[Ints, ...]
_OF_THREE = tuple(permutations((1, 2, 3)))


class Ladder(NamedTuple):
    parameter: str
    sizes: tuple[int, ...]
    cases: Callable[[int, Random], Cases]


def _any_table(n: int, rng: Random) -> Ints:
    return tuple(rng.randrange(n - i) for i in range(n))


def _tables(n: int, rng: Random) -> list[Ints]:
    """Two at random, one with few inversions, and the two extremes."""
    sparse = tuple(min(rng.randrange(3), n - 1 - i) for i in range(n))
    return [_any_table(n, rng), _any_table(n, rng), sparse, tuple(range(n))[::-1], (0,) * n]


def _by_table(case: Callable[[Ints, Ints], tuple[Ints, object]]) -> Ladder:
    def cases(n: int, rng: Random) -> Cases:
        for table in _tables(n, rng):
            argument, expected = case(from_table(table), table)
            yield (argument,), expected

    return Ladder("n", LENGTHS, cases)


def _block(n: int, rng: Random) -> Ints:
    """Indecomposable, since no entry of its table but the last is 0."""
    most = rng.choice([2, n])
    block: Ints = from_table((*(rng.randint(1, min(most, n - i)) for i in range(1, n)), 0))
    return block


def _by_blocks(answer: Callable[[Patterns], object]) -> Ladder:
    def cases(n: int, rng: Random) -> Cases:
        cut = rng.randrange(1, n)
        many = [*[3] * (n // 3), *[1] * (n % 3)]
        for lengths in ([n], [n], [cut, n - cut], [1, n - 1], [n - 1, 1], many):
            blocks = tuple(_block(length, rng) for length in lengths)
            yield (summed(*blocks),), answer(blocks)

    return Ladder("n", LENGTHS, cases)


def _sums(answer: Callable[[Ints, Ints], Ints]) -> Ladder:
    def cases(n: int, rng: Random) -> Cases:
        for lengths in ((n, n), (n, rng.randrange(n)), (rng.randrange(n), n)):
            p, q = (from_table(_any_table(length, rng)) for length in lengths)
            yield (p, q), answer(p, q)

    return Ladder("n", LENGTHS, cases)


def _pattern_of(p: Ints, length: int, rng: Random) -> Ints:
    return standardised([p[i] for i in sorted(rng.sample(range(len(p)), min(length, len(p))))])


def _early(n: int, rng: Random) -> Cases:
    """Occurrences that the plainest search meets at once, so that it too gets far."""
    for pattern in (*_OF_THREE, (3, 1, 2, 4), (2, 4, 1, 3), (1, 3, 4, 2)):
        if len(pattern) <= n:
            yield (summed(pattern, tuple(range(1, n - len(pattern) + 1))), pattern), True


def _of_three(n: int, rng: Random) -> Cases:
    for pattern in _OF_THREE:
        p = grown([pattern], n, rng, indecomposable=False)
        yield (p, pattern), False
        yield (p, _pattern_of(p, 3, rng)), True
        # The only occurrence is at the very end.
        if pattern[0] != 1:
            yield (summed(tuple(range(1, n - 2)), pattern), pattern), True


def _longer(n: int, rng: Random) -> Cases:
    for length in (4, 4, 5):
        pattern = from_table(_any_table(length, rng))
        # What avoids a part of the pattern avoids the pattern.
        p = grown([_pattern_of(pattern, 3, rng)], n, rng, indecomposable=False)
        if length == 4 or n <= 130:
            yield (p, pattern), False
            yield (p, _pattern_of(p, length, rng)), True


def _at_random(n: int, rng: Random) -> Cases:
    """Short enough for the definition, and long enough for either answer to be common."""
    for _ in range(60):
        p, pattern = (from_table(_any_table(m, rng)) for m in (n, rng.randint(4, 4 + n // 5)))
        yield (p, pattern), contains_permutation(p, pattern)


def symmetric_sets(patterns: Patterns) -> list[Patterns]:
    """The images under inverse and reverse complement, which keep every count."""
    images = [patterns, tuple(map(inverted, patterns))]
    images += [tuple(complemented(p)[::-1] for p in image) for image in images]
    return list({frozenset(image): image for image in reversed(images)}.values())[::-1]


def _listings(patterns: Patterns, parts: Callable[[int], Any], last: int) -> Ladder:
    """A class whose tables are these partitions."""
    padded: Callable[[Ints], Any] = quick.with_zeros

    def cases(k: int, _: Random) -> Cases:
        yield (k, patterns), tuple(sorted(from_table(padded(rho)) for rho in parts(k)))

    return Ladder("k", tuple(weights(last, every_to=40)), cases)


def _rectangles(k: int) -> list[Ints]:
    return [(part,) * (k // part) for part in range(1, k + 1) if k % part == 0] or [()]


LADDERS: dict[str, list[Ladder]] = {
    "inversions": [_by_table(lambda p, table: (p, sum(table)))],
    "inversion_table": [_by_table(lambda p, table: (p, table))],
    "from_inversion_table": [_by_table(lambda p, table: (table, p))],
    "inverse": [_by_table(lambda p, _: (p, inverted(p)))],
    "reverse": [_by_table(lambda p, _: (p, p[::-1]))],
    "complement": [_by_table(lambda p, _: (p, complemented(p)))],
    "reverse_complement": [_by_table(lambda p, _: (p, complemented(p)[::-1]))],
    "is_indecomposable": [_by_blocks(lambda blocks: len(blocks) == 1)],
    "components": [_by_blocks(lambda blocks: blocks)],
    "direct_sum": [_sums(summed)],
    "skew_sum": [_sums(lambda p, q: tuple(v + len(q) for v in p) + q)],
    "contains": [
        Ladder("n", LENGTHS, _early),
        Ladder("n", LENGTHS, _of_three),
        Ladder("n", tuple(n for n in LENGTHS if n <= 660), _longer),
        Ladder("n", tuple(range(5, 13)), _at_random),
    ],
    "generate": [
        _listings(((1, 3, 2),), partitions.partitions.members, 20),
        _listings(((1, 3, 2), (3, 2, 1)), _rectangles, 130),
        _listings(((2, 3, 1), (3, 2, 1)), lambda k: [(k,)], 610),
    ],
}
