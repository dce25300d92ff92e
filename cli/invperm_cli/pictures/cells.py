"""Objects made of rows of square cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from invperm_cli.pictures.canvas import ACCENT, INK, MARKED, OUTLINE, PLAIN, Canvas
from invperm_cli.pictures.picture import counted

_SIDE = 22
_MARGIN = 30


@dataclass(frozen=True)
class Cells:
    """From the top row down, the columns that each row fills.

    The last cell of each row in `marked`, counted from 0, has a dot that means `mark`.
    """

    rows: tuple[range, ...]
    name: str
    marked: frozenset[int] = frozenset()
    mark: str = ""

    @property
    def _columns(self) -> int:
        return max((row.stop for row in self.rows), default=0)

    @property
    def span(self) -> int:
        return max(len(self.rows), self._columns)

    @property
    def caption(self) -> str:
        return self.name + (f", with {counted(len(self.marked), self.mark)}" if self.marked else "")

    @property
    def key(self) -> str:
        return f"* is a {self.mark}" if self.marked else ""

    def text(self) -> list[str]:
        lines = []
        for r, row in enumerate(self.rows):
            signs = [" "] * row.start + ["#"] * len(row)
            if r in self.marked:
                signs[-1] = "*"
            lines.append(" ".join(signs) or ".")
        return lines

    def draw(self) -> Canvas:
        canvas = Canvas(_MARGIN + _SIDE * self._columns + 2, _SIDE * len(self.rows) + 4)
        for r, row in enumerate(self.rows):
            y = 2 + _SIDE * r
            canvas.label(_MARGIN - 7, y + _SIDE / 2, len(row), text_anchor="end")
            for column in row:
                x = _MARGIN + _SIDE * column
                dotted = r in self.marked and column == row[-1]
                fill, stroke = (MARKED, ACCENT) if dotted else (PLAIN, OUTLINE)
                canvas.add("rect", x=x, y=y, width=_SIDE, height=_SIDE, fill=fill, stroke=stroke)
                if dotted:
                    canvas.add("circle", cx=x + _SIDE / 2, cy=y + _SIDE / 2, r=3, fill=INK)
        return canvas


def ferrers(parts: Sequence[int]) -> Cells:
    corners = frozenset(r for r, (a, b) in enumerate(pairwise((*parts, 0))) if a > b)
    return Cells(tuple(map(range, parts)), f"partition of {sum(parts):,}", corners, "corner")


def polyomino(shape: Sequence[Sequence[int]]) -> Cells:
    """The first row is at the bottom, as in Figure 2."""
    rows = tuple(map(range, *shape))[::-1]
    return Cells(rows, f"polyomino of {counted(sum(map(len, rows)), 'cell')}")


def composition(terms: Sequence[int]) -> Cells:
    return Cells(tuple(map(range, terms)), f"composition of {sum(terms):,}")


def subdiagonal(entries: Sequence[int]) -> Cells:
    diagonal = frozenset(r for r, entry in enumerate(entries) if 0 < entry == len(entries) - 1 - r)
    name = f"subdiagonal sequence of sum {sum(entries):,}"
    return Cells(tuple(map(range, entries)), name, diagonal, "diagonal cell")
