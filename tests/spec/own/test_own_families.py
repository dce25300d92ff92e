"""Families of one's own: their listings, against the definition and published counts."""

import random
from itertools import permutations, product

import pytest

import invperm_spec as s
from invperm_spec.families import OutOfReach, compiled
from invperm_spec.glossary import glossary
from invperm_spec.language.layout import plain
from invperm_spec.language.nodes import SpecError


def is_dyck(w):
    return s.forall(1, w.length, lambda i: s.total(1, i, lambda j: w[j]) >= 0) & (s.weight(w) == 0)


def counts(family, last):
    return [len(family.members(size)) for size in range(last + 1)]


@pytest.mark.parametrize(
    ("predicate", "bounds", "terms"),
    [
        # A000108, A001006, A000041, A001519 and A000085.
        (
            is_dyck,
            {"entries": {1, -1}, "size": lambda w: w.length // 2, "length": lambda n: 2 * n},
            [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796],
        ),
        (is_dyck, {"entries": (-1, 1)}, [1, 1, 2, 4, 9, 21, 51, 127, 323]),
        (
            s.weakly_decreasing,
            {"entries": lambda k: (1, k), "size": sum, "length": lambda k: (0, k)},
            [1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42],
        ),
        (
            lambda e: s.forall(1, e.length, lambda i: e[i] < i) & s.avoids(e, 123),
            {"entries": lambda n: (0, n - 1)},
            [1, 1, 2, 5, 13, 34, 89, 233],
        ),
        (
            lambda p: s.forall(1, p.length, lambda i: p[p[i]] == i),
            {"entries": lambda n: (1, n)},
            [1, 1, 2, 4, 10, 26, 76],
        ),
    ],
)
def test_published_counts(predicate, bounds, terms):
    assert counts(s.family("things", predicate, **bounds), len(terms) - 1) == terms


def random_predicate(rng):
    """Any of the language's operators, nested at random, and defined everywhere."""

    def number(w, known, depth):
        def sub(more=()):
            return number(w, [*known, *more], depth - 1)

        def test(*more):
            return condition(w, [*known, *more], depth - 1)

        if depth <= 0:
            leaves = [s.part(w, rng.choice(known)), s.part(w, rng.randint(1, 3))]
            return rng.choice([*leaves, *leaves, rng.choice(known) + rng.randint(-1, 1)])
        return rng.choice(
            [
                lambda: sub() + sub(),
                lambda: sub() - sub(),
                lambda: sub() * sub(),
                lambda: sub() // 2,
                lambda: sub() % (abs(sub()) + 1),
                lambda: sub() ** 2,
                lambda: s.part(w, sub()),
                lambda: s.cases((test(), sub()), otherwise=sub()),
                lambda: s.total(1, w.length, lambda i: w[i] * sub([i])),
                lambda: s.count(number(w, known, 0), w.length, lambda i: test(i)),
                lambda: s.least(1, w.length, lambda i: test(i)),
            ]
        )()

    def condition(w, known, depth):
        def sub(*more):
            return condition(w, [*known, *more], depth - 1)

        a, b = number(w, known, depth - 1), number(w, known, 0)
        compared = [lambda: a < b, lambda: a >= b, lambda: a == b, lambda: a != b]
        nested = [
            lambda: sub() & sub(),
            lambda: sub() | ~sub(),
            lambda: s.implies(sub(), sub()),
            lambda: s.iff(sub(), sub()),
            lambda: s.forall(1, b, lambda i: sub(i)),
            lambda: s.exists(1, w.length, lambda i: sub(i)),
            lambda: (w == s.reverse(w)) | sub(),
        ]
        return rng.choice(compared + nested * (depth > 0))()

    return lambda w: condition(w, [w.length], 3)


def test_pruning_loses_and_adds_nothing():
    rng, proper = random.Random(1), 0
    for _ in range(150):
        family = s.family("things", random_predicate(rng), entries=(-1, 2))
        accepts = compiled(family.includes)
        for n in (0, 1, 4):
            expected = tuple(filter(accepts, product(range(-1, 3), repeat=n)))
            assert family.members(n) == expected, family.includes
        proper += 0 < len(expected) < 4**4
    assert proper > 75


def test_the_bounds_are_part_of_the_set_and_are_printed():
    cut = s.family("short words", lambda w: w.length >= 0, entries=(0, 1), first=1)
    assert [compiled(cut.includes)(w) for w in [(1, 0), (2, 0), ()]] == [True, False, False]
    entries = glossary([s.every(cut, lambda w: w[1] >= 0).passage])
    assert any("0 ≤ w_i ≤ 1" in plain(entry.equation) for entry in entries)


def test_a_size_that_is_the_length_of_something_else_keeps_the_bounds():
    def halved(w):
        return s.sequence(w.length // 2, lambda i: w[i]).length

    family = s.family("words", lambda w: True, entries={0}, size=halved, length=lambda n: n)
    assert [compiled(family.includes)((0,) * n) for n in range(3)] == [True, False, False]


def test_walks_stay_in_the_family_and_reach_its_extremes():
    draw = s.family("paths", is_dyck, entries={1, -1}).sampler(8, lambda steps: None)
    rng = random.Random(0)
    drawn = {draw(20, rng) for _ in range(60)}
    assert {(1,) * 10 + (-1,) * 10, (1, -1) * 10} < drawn
    assert all(map(compiled(is_dyck), drawn))
    assert draw(19, rng) is None


def test_a_predicate_in_python_is_sieved_within_a_limit():
    words = s.family("words", s.computed(s.Bool)(lambda w: w == w[::-1]), entries=(0, 1))
    assert counts(words, 5) == [1, 2, 2, 4, 4, 8]
    with pytest.raises(OutOfReach, match="words of size 40 cannot be listed"):
        words.members(40)


def test_a_predicate_may_go_through_huge_numbers():
    def even(w):
        return s.total(1, w.length, lambda i: w[i] * 1001**i) % 2 == 0

    assert len(s.family("words", even, entries={0, 1}).members(8)) == 2**7


def test_an_undefined_predicate_is_an_error():
    with pytest.raises(SpecError, match="index 3 is out of range"):
        s.family("words", lambda w: (w[3] == 0) | (w[1] == 0), entries=(0, 1)).members(2)


@pytest.mark.parametrize(
    ("generator", "cause"),
    [
        (lambda n: [(0,) * n] * 2, "twice"),
        (lambda n: [(0,) * (n + 1)], "whose size is 3"),
        (lambda n: ["UD"], "expected a sequence"),
        (lambda n: [(0.0, 1.0)], "expected an integer"),
        (lambda n: None, "use `yield`"),
    ],
)
def test_a_generator_that_contradicts_itself_is_an_error(generator, cause):
    with pytest.raises(SpecError, match=cause):
        s.family("words", generator=generator).members(2)


def test_a_generator_may_reuse_its_list():
    def words(n):
        word = [0] * n
        yield word
        for i in range(n):
            word[i] = 1
            yield word

    family = s.family("words", generator=words)
    assert family.members(2) == ((0, 0), (1, 0), (1, 1))
    assert [compiled(family.includes)(w) for w in [(1, 0), (0, 1), (2, 2)]] == [True, False, False]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "a predicate, a generator, or both"),
        ({"predicate": is_dyck}, "needs bounds"),
        ({"predicate": is_dyck, "entries": [-1, 1]}, "or a set such as"),
        ({"predicate": is_dyck, "entries": (0, 1), "size": sum}, "needs its length"),
        ({"predicate": is_dyck, "entries": (0, 1), "reach": -1}, "reach is"),
        ({"predicate": lambda w: len(w) > 1, "entries": (0, 1)}, r"mark it @computed\(Bool\)"),
        ({"generator": lambda n: [], "entries": (0, 1)}, "needs neither"),
    ],
)
def test_slips(arguments, cause):
    with pytest.raises(SpecError, match=cause):
        s.family("words", **arguments)


def test_avoiders_by_length():
    # A022558.
    assert counts(s.avoiders_by_length(1342), 7) == [1, 1, 2, 6, 23, 103, 512, 2740]
    family = s.avoiders_by_length(321, 1342, inversions=3)
    assert family.members(6) == tuple(filter(compiled(family.includes), permutations(range(1, 7))))
    # Far past any sieve: one adjacent pair is exchanged.
    assert len(s.avoiders_by_length(321, inversions=1).members(30)) == 29


def test_pairs():
    # A000712, and the squares of A000041.
    assert counts(s.pairs(s.partitions, s.partitions), 6) == [1, 2, 5, 10, 20, 36, 65]
    assert counts(s.pairs(s.partitions, s.partitions, same_size=True), 4) == [1, 1, 4, 9, 25]
    with pytest.raises(SpecError, match="two families of sequences"):
        s.pairs(s.integers(), s.partitions)
