"""Each listing against its family's own predicate, by sifting, and against published terms."""

from importlib import import_module
from itertools import product
from pkgutil import iter_modules

import pytest

from invperm_spec import objects
from invperm_spec.families import Family, OutOfReach, compiled
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Var
from invperm_spec.language.terms import term_of
from invperm_spec.objects import fountains, partitions, polyominoes, sequences, tables
from invperm_spec.objects.permutations import avoiders, permutations
from invperm_spec.published import published

SEQUENCES = [t for n in range(7) for t in product(range(7), repeat=n) if sum(t) <= 21]
ODD = range(-2, 3)
SIFTED = [
    (permutations, 6),
    (avoiders(), 5),
    (avoiders(321), 5),
    (avoiders(132, 213), 5),
    (sequences.compositions, 6),
    (sequences.sequences, 6),
    (sequences.selections, 6),
    (tables.subdiagonal_sequences, 6),
    (tables.decreasing_tables, 4),
    (tables.indecomposable_decreasing_tables, 5),
    (partitions.partitions, 6),
    (partitions.padded_partitions, 6),
    (partitions.gorenstein_partitions, 6),
    (partitions.almost_triangular_partitions, 6),
    (partitions.compositions_by_e2, 6),
    (fountains.fountains, 6),
    (fountains.even_fountains, 6),
]


@pytest.mark.parametrize(("family", "largest"), SIFTED, ids=[family.name for family, _ in SIFTED])
def test_a_listing_is_what_the_predicate_accepts(family, largest):
    includes, size = compiled(family.includes), compiled(family.size)
    members = list(filter(includes, SEQUENCES))
    for k in range(largest + 1):
        assert sorted(family.members(k)) == sorted(t for t in members if size(t) == k)


def test_polyominoes_are_what_the_predicate_accepts():
    family = polyominoes.polyominoes
    includes, size = compiled(family.includes), compiled(family.size)
    sides = [list(product(range(5), repeat=n)) for n in range(5)]
    shapes = [pair for side in sides for pair in product(side, side) if pair[0][:1] in ((), (0,))]
    members = list(filter(includes, shapes))
    for k in range(5):
        assert sorted(family.members(k)) == sorted(t for t in members if size(t) == k)


@pytest.mark.parametrize(
    ("family", "entry", "largest"),
    [
        (avoiders(), "A007075", 10),
        (partitions.partitions, "A000041", 20),
        (partitions.distinct_partitions, "A000009", 20),
        (partitions.gorenstein_partitions, "A117629", 20),
        (partitions.compositions_by_e2, "A117629", 40),
        (fountains.fountains, "A005169", 14),
        (fountains.even_fountains, "A006958", 10),
        (polyominoes.polyominoes, "A006958", 10),
    ],
)
def test_sizes_are_the_published_terms(family, entry, largest):
    ks = range(1, largest + 1)
    assert [len(family.members(k)) for k in ks] == [published(entry)[k] for k in ks]


def test_shipped_terms_are_those_of_the_b_files(shared_folder):
    files = sorted(shared_folder("oeis").glob("b*.txt"))
    assert files
    for file in files:
        rows = [line.split() for line in file.read_text().splitlines() if line[:1].isdigit()]
        assert published(f"A{file.stem[1:]}") == {int(n): int(term) for n, term in rows}


def test_a_huge_listing_is_refused():
    with pytest.raises(OutOfReach, match="over 1,000,000 members of size 12"):
        permutations.members(12)


def shipped_families():
    modules = [
        import_module(f"{objects.__name__}.{m.name}") for m in iter_modules(objects.__path__)
    ]
    found = (value for module in modules for value in vars(module).values())
    families = dict.fromkeys(value for value in found if isinstance(value, Family))
    return [avoiders(), *(f for f in families if f.shape not in ("integer", "other"))]


@pytest.mark.parametrize("family", shipped_families(), ids=repr)
def test_a_predicate_accepts_nothing_odd_that_is_not_listed(family):
    """A proof counts what the predicate accepts: with negative entries, and below `first`, too."""
    member = Var("s", family.sort)
    includes, size = (
        Evaluator().function(function(term_of(member)).node, [member])
        for function in (family.includes, family.size)
    )
    short = [t for n in range(3 if family.sort == "pair" else 4) for t in product(ODD, repeat=n)]
    for t in filter(includes, product(short, short) if family.sort == "pair" else short):
        assert size(t) > 6 or t in family.members(size(t))
