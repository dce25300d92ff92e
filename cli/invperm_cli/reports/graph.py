"""The graph of which claim uses which, in pixels for the page to draw."""

from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import NamedTuple

from invperm_cli.reports.layers import Edge, lay_out
from invperm_cli.reports.outline import Group
from invperm_spec.papers import SummaryTable

# The labels are in a 12-pixel monospace font, after a status sign.
_LETTER = 7.3
_PADDING = 32
_GAP = 90
_ARROWHEAD = 7


class Vertex(NamedTuple):
    id: str
    x: int
    y: int
    width: int


class Arrow(NamedTuple):
    used: str
    user: str
    path: str
    x: int
    y: int


class Graph(NamedTuple):
    vertices: list[Vertex]
    arrows: list[Arrow]
    width: int
    height: int


def _graph(uses: Mapping[str, Iterable[str]]) -> Graph | None:
    edges: list[Edge] = [(a, b) for b in uses for a in dict.fromkeys(uses[b]) if a != b]
    if not edges:
        return None
    places, routes, height = lay_out(edges)
    widths = [0] * (1 + max(column for column, _ in places.values()))
    for name, (column, _) in places.items():
        widths[column] = max(widths[column], round(_PADDING + _LETTER * len(name)))
    lefts = list(accumulate((width + _GAP for width in widths), initial=2))
    arrows = []
    for edge, ((column, y), *stops) in routes.items():
        x = lefts[column] + widths[column]
        path = f"M{x} {y:.0f}"
        for stop, (column, next_y) in enumerate(stops, 1):
            is_last = stop == len(stops)
            end = lefts[column] - (_ARROWHEAD if is_last else 0)
            path += f"C{x + _GAP // 2} {y:.0f} {end - _GAP // 2} {next_y:.0f} {end} {next_y:.0f}"
            x, y = lefts[column] + widths[column], next_y
            if not is_last:
                path += f"H{x}"
        arrows.append(Arrow(*edge, path, lefts[column], round(y)))
    vertices = [Vertex(n, lefts[at], round(y), widths[at]) for n, (at, y) in places.items()]
    return Graph(vertices, arrows, lefts[-1] - _GAP + 2, round(height))


def overview(groups: Iterable[Group], table: SummaryTable | None) -> Graph | None:
    """Between results, as the paper argues, and between the claims that belong to no result."""
    uses: dict[str, tuple[str, ...]] = {}
    for group in groups:
        heads = [group.summary] if group.summary else group.parts
        uses |= {row.id: row.uses for row in heads if row.kind != "lemma"}
    # The summary table uses most of the theorems, and its arrows would bury the others.
    left_out = table.result.id if table else None
    return _graph({name: used for name, used in uses.items() if name != left_out}) or _graph(uses)


def citations(group: Group) -> Graph | None:
    """What the machine proofs in one group cite, where the overview does not show it."""
    if not group.summary:
        return None
    return _graph({row.id: row.uses for row in group.rows})
