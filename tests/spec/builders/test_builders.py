"""What the builders build is what the spec's definitions and listings say."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

import invperm
import invperm_spec as s
from invperm_spec.builders.avoiders import avoider
from invperm_spec.builders.builder import Builder, Workshop
from invperm_spec.builders.choices import Repeating
from invperm_spec.families import Family
from invperm_spec.objects import fountains, partitions, sequences, tables
from invperm_spec.objects.patterns import as_pattern
from invperm_spec.subject import BIJECTIONS

BUILT = {
    family.name: family
    for family in (
        *(side for b in BIJECTIONS.values() for side in (b.source, b.target)),
        s.permutations,
        s.permutations.where("Av(123)", lambda p: s.avoids(p, 123)),
        s.avoiders(),
        s.avoiders(231, 132),
        s.compositions,
        sequences.sequences,
        sequences.selections,
        partitions.padded_partitions,
        fountains.rectangle_fountains,
        tables.subdiagonal_sequences,
        replace(s.partitions, name="replaced", reach="weight"),
    )
}
BASES = ["", "132", "213", "231", "312", "123", "321", "1324", "4321", "2413 3142", "321 1342"]


def builder(family, listed=4):
    return Builder(family, Workshop(), listed)


@pytest.mark.parametrize("family", BUILT.values(), ids=list(BUILT))
def test_members_are_drawn_at_the_size_asked_for(family):
    building, rng = builder(family), Random(0)
    drawn = [(size, building.build(size, rng)) for size in range(5, 100, 3)]
    found = [(size, a) for size, a in drawn if a is not None]
    assert all(building.includes(a) and building.size(a) <= size for size, a in found)
    assert sum(building.size(a) == size for size, a in found) >= len(drawn) / 2
    for choices in ([0], [255], [0, 255], [7, 200, 90]):
        regular = building.build(30, Repeating(choices))
        assert regular is None or building.includes(regular)


@pytest.mark.parametrize("family", BUILT.values(), ids=list(BUILT))
def test_every_small_member_can_be_drawn(family):
    size = 4 if family.parameter == "n" else 5
    building, rng, missing = builder(family, 2), Random(0), set(family.members(size))
    for _ in range(5000):
        missing.discard(building.build(size, rng))
        if not missing:
            break
    assert not missing


@pytest.mark.parametrize("basis", [*BASES, "25314", "12"])
def test_growth_reaches_the_avoiders_and_nothing_else(basis):
    patterns, rng = [as_pattern(word) for word in basis.split()], Random(0)
    grown = {avoider(patterns, rng, inversions=4, indecomposable=True) for _ in range(600)}
    assert {p for p in grown if invperm.inversions(p) == 4} == set(invperm.generate(4, patterns))
    for n in range(6, 20):
        p = avoider(patterns, rng, length=n)
        assert sorted(p) == list(range(1, n + 1))
        assert not any(invperm.contains(p, pattern) for pattern in patterns)


def is_dyck(word):
    heights = [sum(word[:i]) for i in range(len(word) + 1)]
    return set(word) <= {-1, 1} and min(heights) == heights[-1] == 0


def dyck_words(n):
    if n == 0:
        yield ()
    for i in range(n):
        yield from ((1, *a, -1, *b) for a in dyck_words(i) for b in dyck_words(n - 1 - i))


def test_a_family_that_is_not_known_grows_from_its_listed_members():
    dyck = Family("Dyck words", dyck_words, s.computed(s.Bool)(is_dyck), lambda w: w.length // 2)
    building, rng = builder(dyck), Random(0)
    words = [word for size in range(5, 100, 2) if (word := building.build(size, rng))]
    assert all(map(is_dyck, words))
    sizes = sorted({len(word) // 2 for word in words})
    assert sizes[-1] > 90 and max(b - a for a, b in pairwise(sizes)) <= 10


def test_a_condition_that_chance_never_meets_is_met_by_growth():
    def of_order_3(p):
        return s.forall(1, p.length, lambda i: p[p[p[i]]] == i) & (p[1] != 1)

    building, rng = builder(s.permutations.where("order 3", of_order_3), 6), Random(0)
    drawn = [p for size in range(7, 50) if (p := building.build(size, rng))]
    assert all(p[p[p[i] - 1] - 1] == i + 1 for p in drawn for i in range(len(p)))
    assert max(map(len, drawn)) > 40


@pytest.mark.parametrize(
    "family",
    [
        partitions.gorenstein_partitions,
        s.family("balanced", lambda w: s.weight(w) == 0, entries={-1, 0, 1}),
    ],
    ids=str,
)
def test_a_member_does_not_depend_on_what_was_built_before(family):
    sizes, one, other = range(5, 60, 3), builder(family), builder(family)
    upwards = [one.build(size, Random(size)) for size in sizes]
    assert upwards == [other.build(size, Random(size)) for size in reversed(sizes)][::-1]
