from itertools import combinations, combinations_with_replacement, pairwise, product

import pytest

import invperm
from invperm import DomainError

MAX_K = 6


def compositions(k):
    if k == 0:
        return [()]
    return [(first, *rest) for first in range(1, k + 1) for rest in compositions(k - first)]


def partitions(k):
    return {tuple(sorted(c, reverse=True)) for c in compositions(k)}


def almost_triangular(k):
    return {
        tuple(filter(None, reversed(parts)))
        for r in range(k + 1)
        for parts in product(*((i - 1, i) for i in range(1, r + 1)))
        if sum(parts) == k
    }


def gorenstein(k):
    def chain_sizes(parts):
        cells = {(i, j) for i, part in enumerate(parts) for j in range(part)}
        return {i + j for i, j in cells if not {(i + 1, j), (i, j + 1)} & cells}

    return {parts for parts in partitions(k) if len(chain_sizes(parts)) <= 1}


def coins(diagonals):
    return {(d, row) for d, height in enumerate(diagonals, 1) for row in range(height)}


def is_fountain(diagonals):
    placed = coins(diagonals)
    return all((d + 1, row - 1) in placed for d, row in placed if row)


def even_fountains(k):
    return {
        diagonals
        for red in compositions(k)
        for diagonals in product(*((2 * r - 1, 2 * r) for r in red))
        if is_fountain(diagonals)
    }


def polyominoes(k):
    found = set()
    for widths in compositions(k):
        for left in combinations_with_replacement(range(k), len(widths)):
            right = tuple(map(sum, zip(left, widths, strict=True)))
            rows = pairwise(zip(left, right, strict=True))
            if not any(left[:1]) and all(l2 < r1 <= r2 for (_, r1), (l2, r2) in rows):
                found.add((left, right))
    return found


def subdiagonal_sequences(k):
    def subdiagonal(s):
        return all(entry < len(s) - i for i, entry in enumerate(s))

    return {
        s
        for n in range(1, k + 2)
        for s in product(*map(range, range(n, 0, -1)))
        if sum(s) == k
        and not any(subdiagonal(s[:i]) for i in range(1, n))
        and all(a > b for a, b in pairwise(e for i, e in enumerate(s, 1) if e != n - i))
    }


FAMILIES = {
    "partition": ("132", partitions),
    "distinct_partition": ("132 231", lambda k: {p for p in partitions(k) if len({*p}) == len(p)}),
    "equal_partition": ("132 321", lambda k: {p for p in partitions(k) if len({*p}) <= 1}),
    "almost_triangular_partition": ("132 123", almost_triangular),
    "gorenstein_partition": ("132 213", gorenstein),
    "fountain": ("231", lambda k: set(filter(is_fountain, compositions(k)))),
    "polyomino": ("321", polyominoes),
    "even_fountain": ("321", even_fountains),
    "subdiagonal": ("123", subdiagonal_sequences),
}


def maps(name):
    return getattr(invperm, f"to_{name}"), getattr(invperm, f"from_{name}")


@pytest.mark.parametrize("name", FAMILIES)
def test_each_map_is_a_bijection_onto_its_family(naive, basis, name):
    patterns, family = FAMILIES[name]
    forward, back = maps(name)
    for k in range(MAX_K + 1):
        avoiders = naive.avoiders(k, basis(patterns))
        images = [forward(p) for p in avoiders]
        assert sorted(images) == sorted(family(k))
        assert [back(image) for image in images] == avoiders


@pytest.mark.parametrize("name", FAMILIES)
def test_every_other_permutation_is_refused(naive, basis, name):
    for p in naive.permutations(5):
        if not naive.is_indecomposable(p):
            cause = "not indecomposable"
        elif found := [q for q in FAMILIES[name][0].split() if not naive.avoids(p, basis(q))]:
            cause = f"contains {found[0]}"
        else:
            continue
        with pytest.raises(DomainError, match=cause):
            maps(name)[0](p)


@pytest.mark.parametrize("name", FAMILIES)
def test_every_other_object_is_refused(name):
    members = set().union(*map(FAMILIES[name][1], range(MAX_K + 1)))
    sequences = [s for n in range(5) for s in product(range(-1, 5), repeat=n) if sum(s) <= MAX_K]
    if name == "polyomino":
        sequences = list(product([s for s in sequences if len(s) <= 2], repeat=2))
    for candidate in set(sequences) - members:
        with pytest.raises(DomainError):
            maps(name)[1](candidate)


@pytest.mark.parametrize(
    ("function", "argument", "cause"),
    [
        (invperm.from_partition, (1, 2), "not weakly decreasing"),
        (invperm.from_partition, (2, 0), "0 is not positive"),
        (invperm.from_distinct_partition, (2, 2), "2 is repeated"),
        (invperm.from_equal_partition, (2, 1), "not equal"),
        (invperm.from_almost_triangular_partition, (3,), "not almost triangular"),
        (invperm.gorenstein_to_composition, (3, 1), "sizes 3 and 2"),
        (invperm.composition_to_gorenstein, (3,), "length 1"),
        (invperm.composition_to_gorenstein, (3, 0), "0 is not positive"),
        (invperm.coin_walk, (3, 1), "diagonal 1 does not rest on two coins"),
        (invperm.from_fountain, (1, 0, 1), "diagonal 2 has no coin"),
        (invperm.from_polyomino, ((0, 1), (1, 2)), "share no edge"),
        (invperm.from_polyomino, ((0, 0), (2, 1)), "r decreases"),
        (invperm.from_polyomino, (0, 1, 2), "not a pair"),
        (invperm.from_subdiagonal, (1, 0, 0), "not indecomposable"),
        (invperm.from_subdiagonal, (1, 1, 1, 0), "do not decrease"),
    ],
)
def test_the_error_names_the_broken_condition(function, argument, cause):
    with pytest.raises(DomainError, match=cause):
        function(argument)


def test_gorenstein_partitions_and_compositions():
    for k in range(9):
        expected = {
            c
            for s in range(k + 2)
            for c in compositions(s)
            if len(c) != 1 and sum(a * b for a, b in combinations(c, 2)) == k
        }
        images = {invperm.gorenstein_to_composition(parts): parts for parts in gorenstein(k)}
        assert set(images) == expected
        assert all(invperm.composition_to_gorenstein(c) == parts for c, parts in images.items())


def test_polyominoes_and_even_fountains():
    images = {invperm.polyomino_to_even_fountain(shape): shape for shape in polyominoes(MAX_K)}
    assert set(images) == even_fountains(MAX_K)
    assert all(invperm.even_fountain_to_polyomino(f) == shape for f, shape in images.items())


def test_the_walk_of_figure_3():
    assert invperm.coin_walk((3, 4, 3, 2, 1, 1, 2, 1)) == (
        ((1, 0), (1, 1), (1, 2)),
        ((2, 0), (2, 1), (2, 2), (2, 3), (3, 2)),
        ((3, 0), (3, 1), (4, 0), (4, 1), (5, 0)),
        (),
        (),
        ((6, 0),),
        ((7, 0), (7, 1), (8, 0)),
        (),
    )


STAIRCASE = (*range(141, 11, -1), *range(10, 0, -1))  # 10,000 = 1 + ... + 141 − 11


@pytest.mark.parametrize(
    ("name", "image"),
    [
        ("partition", (5000,) + (1,) * 5000),
        ("distinct_partition", STAIRCASE),
        ("equal_partition", (1,) * 10_000),
        ("almost_triangular_partition", STAIRCASE),
        ("gorenstein_partition", (10_000,)),
        ("fountain", (2, 1, 1) * 2500),
        ("polyomino", ((0,) * 100, (100,) * 100)),
        ("even_fountain", (2,) * 9999 + (1,)),
        ("subdiagonal", (*STAIRCASE, 0, 0)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_weight_10000(name, image):
    forward, back = maps(name)
    p = back(image)
    assert invperm.inversions(p) == 10_000
    assert forward(p) == image
