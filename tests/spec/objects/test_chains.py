"""Chains of cells, against sets of cells and against lattice paths."""

from itertools import combinations, product
from math import comb

from invperm_spec.families import compiled
from invperm_spec.language import pair, sequence
from invperm_spec.objects.chains import chains, maximal_chains
from invperm_spec.objects.partitions import partitions


def test_the_listing_is_what_the_predicate_accepts():
    includes = compiled(lambda c: chains.includes(pair(c.item(1), c.item(2))))
    size = compiled(lambda c: chains.size(pair(c.item(1), c.item(2))))
    sides = [side for n in range(4) for side in product(range(4), repeat=n)]
    members = list(filter(includes, product(sides, sides)))
    # These are the top cells (i, j) with i + j ≤ 4.
    for number in range(15):
        assert sorted(chains.members(number)) == sorted(c for c in members if size(c) == number)


def by_size(rho):
    return compiled(lambda rho: sequence(8, lambda s: maximal_chains(rho, s - 1)))(rho)


def test_maximal_chains_are_the_totally_ordered_sets_inside_no_other():
    for rho in (rho for k in range(7) for rho in partitions.members(k)):
        cells = [(i, j) for i, row in enumerate(rho) for j in range(row)]
        ordered = [
            set(subset)
            for n in range(len(cells) + 1)
            for subset in combinations(cells, n)
            if all((i - a) * (j - b) >= 0 for (i, j), (a, b) in combinations(subset, 2))
        ]
        sizes = [len(c) for c in ordered if not any(c < other for other in ordered)]
        assert by_size(rho) == tuple(map(sizes.count, range(8))), rho


def test_the_maximal_chains_of_a_rectangle_are_its_lattice_paths():
    assert by_size((4, 4, 4)) == (0, 0, 0, 0, 0, 0, comb(5, 2), 0)
