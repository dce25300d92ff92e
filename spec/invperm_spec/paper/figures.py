"""The six figures, as read from their drawing commands."""

from invperm_spec import (
    Bool,
    Erratum,
    Pair,
    Result,
    Seq,
    all_of,
    avoiders,
    avoids,
    cells,
    diagonal_walk,
    forall,
    fountain,
    gorenstein,
    iff,
    indecomposable,
    inv,
    is_chain,
    is_fountain,
    is_polyomino,
    maximal_chains,
    maximal_in,
    missing,
    pair,
    path_length,
    permutation,
    rectangle_fountains,
    reverse,
    sequence,
    table,
    touches,
    triangular,
    walk,
    weight,
)

fig_1 = Result("fig-1", "a permutation and its fountain", "Figure 1", uses=("thm-4",))
_FOUNTAIN = (1, 3, 2, 1, 2, 1)
fig_1.part(
    "labels",
    "The three labels agree with one another, and 522200 is what the drawn fountain lacks.",
    all_of(
        reverse((2, 1, 5, 4, 3, 6)) == (6, 3, 4, 5, 1, 2),
        table((6, 3, 4, 5, 1, 2)) == (5, 2, 2, 2, 0, 0),
        is_fountain(_FOUNTAIN),
        missing(_FOUNTAIN) == (5, 2, 2, 2, 0, 0),
    ),
)


def _draws(p: tuple[int, ...]) -> Bool:
    return all_of(
        inv(p) == weight(_FOUNTAIN),
        indecomposable(p),
        avoids(p, 231),
        fountain(p) == _FOUNTAIN,
    )


fig_1.part(
    "permutation",
    "The fountain drawn is the image of 7215436.",
    _draws((7, 2, 1, 5, 4, 3, 6)),
    Erratum(
        "figure",
        "the fountain of 10 coins is the image of 215436",
        "of 7215436; 215436 is decomposable",
        _draws((2, 1, 5, 4, 3, 6)),
        {},
        "Theorem 4 stands. The other labels become π′ = 6345127 and ρ′ = 5222000.",
        lambda: (
            "215436 has ",
            inv((2, 1, 5, 4, 3, 6)),
            " inversions, and the fountain ",
            weight(_FOUNTAIN),
            " coins",
        ),
        gist="the fountain drawn is that of 7215436, not 215436",
    ),
)

fig_2 = Result("fig-2", "a parallelogram polyomino", "Figure 2")
_LEFT, _RIGHT = (0, 1, 1, 3, 3), (3, 4, 4, 4, 6)
_SHADED = ((0, 1, 2), (1, 2, 3), (1, 2, 3), (3,), (3, 4, 5))


def _row(ell: Seq, r: Seq, i: int) -> Seq:
    """The columns of the cells at height i."""
    return sequence(r[i] - ell[i], lambda j: ell[i] + j - 1)


def _spans(shape: Pair) -> Bool:
    ell, r = shape
    rows = (_row(ell, r, i) == shaded for i, shaded in enumerate(_SHADED, 1))
    return all_of(ell.length == len(_SHADED), *rows)


fig_2.part(
    "polyomino",
    "ℓ and r form a polyomino, whose cells are the 13 shaded.",
    all_of(is_polyomino(_LEFT, _RIGHT), _spans(pair(_LEFT, _RIGHT)), cells((_LEFT, _RIGHT)) == 13),
)

fig_3 = Result("fig-3", "the coin walk", "Figure 3", uses=("thm-8",))
_EVEN = (3, 4, 3, 2, 1, 1, 2, 1)


def _arrow(*coins: tuple[int, int]) -> Bool:
    """These are the coins, by diagonal and row, of the path that starts from the first."""
    i = coins[0][0]
    return all_of(path_length(_EVEN, i) == len(coins), *(touches(_EVEN, i, *c) for c in coins))


fig_3.part(
    "walk",
    "The walk takes the four arrows and gives the numbers under the coins.",
    all_of(
        is_fountain(_EVEN),
        walk(_EVEN) == (2, 3, 3, 0, 0, 1, 2, 0, 0),
        _arrow((1, 0), (1, 1), (1, 2)),
        _arrow((2, 0), (2, 1), (2, 2), (2, 3), (3, 2)),
        _arrow((3, 0), (3, 1), (4, 0), (4, 1), (5, 0)),
        _arrow((7, 0), (7, 1), (8, 0)),
        avoiders(321).includes(permutation(walk(_EVEN))),
    ),
)

fig_4 = Result("fig-4", "two overlapping peaks", "Figure 4", uses=("thm-12",))
_PEAKS = (5, 4, 3, 4, 3, 2, 1)
fig_4.part(
    "peaks",
    "The fountain lacks a 3 × 2 rectangle, and is full fountains on 5 and 4 that share one on 2.",
    all_of(
        rectangle_fountains.includes(_PEAKS),
        missing(_PEAKS) == (2, 2, 2, 0, 0, 0, 0),
        weight(_PEAKS) == triangular(5) + triangular(4) - triangular(2),
    ),
)

fig_5 = Result("fig-5", "a Gorenstein partition", "Figure 5", uses=("lem-14",))
FIGURE_5 = (7, 4, 4, 4, 2, 2, 1)
fig_5.part(
    "partition",
    "The partition of 24 is Gorenstein, with maximal chains of size 7.",
    all_of(
        weight(FIGURE_5) == 24,
        gorenstein(FIGURE_5),
        forall(0, 24, lambda s: iff(maximal_chains(FIGURE_5, s) > 0, s == 7)),
    ),
)
_OUTLINED = (
    pair((1, 2, 3, 4, 5, 6, 7), (1, 1, 1, 1, 1, 1, 1)),
    pair((1, 1, 1, 2, 3, 4, 4), (1, 2, 3, 3, 3, 3, 4)),
)
fig_5.part(
    "chains",
    "Both outlined sets are maximal chains.",
    all_of(*(is_chain(c) & maximal_in(FIGURE_5, c) for c in _OUTLINED)),
)

fig_6 = Result("fig-6", "a walk through Pascal's triangle", "Figure 6", uses=("thm-21",))
_ARROWS = (
    ((1, 1), (2, 0)),
    ((2, 1), (3, 0)),
    ((2, 2), (3, 1), (4, 0)),
    ((2, 3), (3, 2), (4, 1), (5, 0)),
    ((2, 4), (3, 3), (4, 2), (5, 1), (6, 0)),
    ((2, 5), (3, 4), (4, 3), (5, 2), (6, 1), (7, 0)),
    ((2, 6), (3, 5), (4, 4), (5, 3), (6, 2), (7, 1), (8, 0)),
)
VISITED = [entry for arrow in _ARROWS for entry in arrow]
fig_6.part(
    "order",
    "The arrows visit the binomials in the order that Theorem 21 describes.",
    all_of(*(diagonal_walk(k) == entry for k, entry in enumerate(VISITED))),
)
