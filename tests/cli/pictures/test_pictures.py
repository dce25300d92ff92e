import math
from itertools import combinations
from xml.etree import ElementTree

import pytest

from invperm_cli.pictures import cells
from invperm_cli.pictures.canvas import ACCENT
from invperm_cli.pictures.coins import EvenFountain, Fountain
from invperm_cli.pictures.plot import Plot
from invperm_cli.pictures.witnesses import figures
from invperm_spec import (
    avoids,
    compositions,
    even_fountains,
    every,
    forall,
    fountains,
    implies,
    integers,
    is_fountain,
    padded_partitions,
    partitions,
    permutations,
)
from invperm_spec.objects.polyominoes import polyominoes

FIGURE_1 = Fountain((1, 3, 2, 1, 2, 1))
FIGURE_2 = cells.polyomino(((0, 1, 1, 3, 3), (3, 4, 4, 4, 6)))
FIGURE_3 = EvenFountain((3, 4, 3, 2, 1, 1, 2, 1))
FIGURE_5 = cells.ferrers((7, 4, 4, 4, 2, 2, 1))


def shapes(picture, tag):
    return ElementTree.fromstring(picture.draw().svg("")).findall(f".//{{*}}{tag}")


def centre(circle):
    return float(circle.get("cx")), float(circle.get("cy"))


def ranks(values):
    return [sorted(set(values)).index(value) for value in values]


@pytest.mark.parametrize(
    ("picture", "lines"),
    [
        (Plot((3, 1, 2), {2: "i"}), ["o . .", ". . o", ". @ ."]),
        (cells.ferrers((3, 3, 1)), ["# # #", "# # *", "*"]),
        (cells.subdiagonal((2, 0, 1, 0)), ["# #", ".", "*", "."]),
        (FIGURE_1, ["    o", "   o o   o", "o o o o o o"]),
        (FIGURE_2, ["      # # #", "      #", "  # # #", "  # # #", "# # #"]),
        (FIGURE_3, ["     b", "  A B B", " a b c c     e", "A B C C C D E E"]),
    ],
)
def test_text(picture, lines):
    assert picture.text() == lines


def test_a_plot_has_large_values_high_up_and_rings_its_marks():
    dots = shapes(Plot((2, 4, 1, 3), {1: "a", 3: "b"}), "circle")
    assert ranks([centre(dot)[0] for dot in dots]) == [0, 1, 2, 3]
    assert ranks([-centre(dot)[1] for dot in dots]) == [1, 3, 0, 2]
    assert [dot.get("stroke") == ACCENT for dot in dots] == [True, False, True, False]


def test_figure_2_has_the_cells_that_the_paper_shades():
    squares = shapes(FIGURE_2, "rect")
    columns = ranks([float(square.get("x")) for square in squares])
    rows = ranks([-float(square.get("y")) for square in squares])
    drawn = {f"{x}/{y}" for x, y in zip(columns, rows, strict=True)}
    assert " ".join(sorted(drawn)) == "0/0 1/0 1/1 1/2 2/0 2/1 2/2 3/1 3/2 3/3 3/4 4/4 5/4"


def test_figure_5_has_24_cells_and_a_dot_in_each_corner():
    assert len(shapes(FIGURE_5, "rect")) == 24
    side = float(shapes(FIGURE_5, "rect")[0].get("width"))
    dots = [centre(dot) for dot in shapes(FIGURE_5, "circle")]
    left, top = min(x for x, _ in dots), min(y for _, y in dots)
    assert [((y - top) / side, (x - left) / side) for x, y in dots] == [
        (0, 6),
        (3, 3),
        (5, 1),
        (6, 0),
    ]


def test_each_higher_coin_rests_on_two():
    coins = [centre(coin) for coin in shapes(FIGURE_1, "circle")]
    reach = min(math.dist(a, b) for a, b in combinations(coins, 2)) + 0.5
    under = [sum(b[1] > a[1] and math.dist(a, b) < reach for b in coins) for a in coins]
    assert sorted(under) == [0] * 6 + [2] * 4


def test_figure_3_has_its_four_arrows_and_its_numbers():
    assert [label.text for label in shapes(FIGURE_3, "text")] == list("23300120")
    paths = [line.get("points").split() for line in shapes(FIGURE_3, "polyline")]
    assert [len(path) for path in paths] == [3, 5, 5, 3]
    assert sum("stroke-dasharray" in coin.attrib for coin in shapes(FIGURE_3, "circle")) == 11


def test_a_witness_with_indices_has_them_marked():
    rises = every(
        permutations,
        lambda p: forall(
            1, 2, lambda t: forall(1, p.length, lambda i: forall(i, i + 1, lambda j: p[i] <= p[j]))
        ),
    )
    [figure] = figures(rises, {"p": (1, 3, 2), "t": 1, "i": 2, "j": 3})
    assert figure.picture == Plot((1, 3, 2), {2: "i", 3: "j"})


def test_a_witness_without_indices_has_an_occurrence_marked():
    statement = every(permutations, lambda p: implies(avoids(p, 321), avoids(p, 231)))
    [figure] = figures(statement, {"p": (1, 3, 4, 2)})
    assert list(figure.picture.marks) == [2, 3, 4]
    assert "an occurrence of 231" in figure.caption


@pytest.mark.parametrize(
    ("family", "value", "captions"),
    [
        (fountains, (2, 1), ["s = (2, 1): fountain of 3 coins"]),
        (even_fountains, (2, 1), ["s = (2, 1): even fountain of size 2"]),
        (
            partitions.where("short fountains", lambda s: s.length < 3),
            (2, 1),
            ["s = (2, 1): partition of 3, with 2 corners"],
        ),
        (polyominoes, ((0,), (2,)), ["s = ((0,), (2,)): polyomino of 2 cells"]),
        (compositions, (2, 1), ["s = (2, 1): a row for each entry"]),
        (
            even_fountains.where("", lambda s: s[1] > 1),
            (2, 1),
            ["s = (2, 1): even fountain of size 2"],
        ),
        (compositions.where("", is_fountain), (2, 1), ["s = (2, 1): fountain of 3 coins"]),
        (padded_partitions, (2, 0), ["s = (2, 0): partition of 2, with 1 corner"]),
        (integers(), 3, []),
    ],
)
def test_the_family_chooses_the_drawing(family, value, captions):
    statement = every(family, lambda s: s != s)
    assert [figure.caption for figure in figures(statement, {"s": value})] == captions


def test_without_a_statement_only_a_true_permutation_is_drawn():
    [figure] = figures(None, {"p": (2, 3, 1), "pattern": (2, 1)})
    assert list(figure.picture.marks) == [1, 3]
    assert figures(None, {"p": (2, 2)}) == figures(None, {"k": 3}) == []
