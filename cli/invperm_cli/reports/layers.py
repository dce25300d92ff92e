"""Laying out a directed graph in columns, with arrows from left to right.

Sugiyama's method: a long arrow gets a waypoint in each column that it crosses, and sweeps then
draw each node towards its neighbours. Graphviz would do it better, but pip cannot install it.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, combinations, pairwise
from statistics import fmean
from typing import NamedTuple

Edge = tuple[str, str]
# A node's name, or an edge's waypoint in some column.
_Place = str | tuple[Edge, int]
NODE_HEIGHT = 34
_WAYPOINT_HEIGHT = 7
_SWEEPS = 24


class Layers(NamedTuple):
    """Columns from 0, and heights of centres in pixels from the top. A route includes its ends."""

    places: dict[str, tuple[int, float]]
    routes: dict[Edge, list[tuple[int, float]]]
    height: float


def _columns(edges: Sequence[Edge]) -> dict[str, int]:
    """By longest path. A circle of citations is cut where the search closes it."""
    before = defaultdict(list)
    for tail, head in edges:
        before[head].append(tail)
    column: dict[str, int] = {}
    entered: set[str] = set()
    stack = [name for edge in reversed(edges) for name in reversed(edge)]
    while stack:
        entered.add(name := stack[-1])
        if waiting := [tail for tail in before[name] if tail not in entered]:
            stack.append(waiting[0])
        else:
            placed = (column[tail] + 1 for tail in before[name] if tail in column)
            column.setdefault(stack.pop(), max(placed, default=0))
    # A node that uses nothing stands just before its first user.
    for name in column:
        if not before[name]:
            column[name] = min(column[head] for tail, head in edges if tail == name) - 1
    return column


def _room(place: _Place) -> int:
    return NODE_HEIGHT if isinstance(place, str) else _WAYPOINT_HEIGHT


def _spread(wanted: Mapping[_Place, float]) -> dict[_Place, float]:
    """The nearest heights at which nothing overlaps, by pooling adjacent violators."""
    order = sorted(wanted, key=wanted.__getitem__)
    offsets = [0, *accumulate((_room(a) + _room(b)) / 2 for a, b in pairwise(order))]
    pools: list[list[float]] = []
    for place, offset in zip(order, offsets, strict=True):
        pools.append([wanted[place] - offset])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    levels = [level for pool in pools for level in [fmean(pool)] * len(pool)]
    return {p: level + offset for p, level, offset in zip(order, levels, offsets, strict=True)}


def _crossings(links: Iterable[list[tuple[_Place, _Place]]], y: Mapping[_Place, float]) -> int:
    pairs = (pair for between in links for pair in combinations(between, 2))
    return sum((y[a] - y[c]) * (y[b] - y[d]) < 0 for (a, b), (c, d) in pairs)


def lay_out(edges: Sequence[Edge]) -> Layers:
    """There must be at least one edge, and none from a node to itself."""
    column: dict[_Place, int] = dict(_columns(edges).items())
    chains: dict[Edge, list[_Place]] = {}
    for edge in edges:
        between = {(edge, at): at for at in range(column[edge[0]] + 1, column[edge[1]])}
        column.update(between.items())
        chains[edge] = [edge[0], *between, edge[1]]
    links, neighbours, layers = defaultdict(list), defaultdict(list), defaultdict(list)
    for a, b in (link for chain in chains.values() for link in pairwise(chain)):
        links[column[a]].append((a, b))
        neighbours[a].append(b)
        neighbours[b].append(a)
    for place, at in column.items():
        layers[at].append(place)

    y: dict[_Place, float] = {}
    for layer in layers.values():
        y |= _spread(dict.fromkeys(layer, 0))
    tried = []
    for sweep in range(_SWEEPS):
        # Looking to one side untangles, and looking to both straightens.
        side = (-1, 1, 0, 0)[sweep % 4]
        for at in sorted(layers, reverse=side > 0):
            wanted = {}
            for place in layers[at]:
                near = [n for n in neighbours[place] if (column[n] - at) * side > 0]
                wanted[place] = fmean(y[n] for n in near or neighbours[place])
            y |= _spread(wanted)
        if not side:
            tried.append(dict(y))
    y = min(reversed(tried), key=lambda heights: _crossings(links.values(), heights))

    top = min(y.values()) - NODE_HEIGHT / 2
    return Layers(
        {name: (at, y[name] - top) for name, at in column.items() if isinstance(name, str)},
        {edge: [(column[p], y[p] - top) for p in chain] for edge, chain in chains.items()},
        max(y.values()) - top + NODE_HEIGHT / 2,
    )
