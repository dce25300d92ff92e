"""Fountains of coins, and even fountains with the paths of the coin walk."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import cycle
from string import ascii_uppercase

from invperm.bijections.even_fountains import Coin, coin_walk
from invperm_cli.pictures.canvas import ACCENT, INK, MARKED, OUTLINE, PLAIN, Canvas, Point
from invperm_cli.pictures.picture import counted

_RADIUS = 18
_RISE = _RADIUS * math.sqrt(3)


@dataclass(frozen=True)
class Fountain:
    """`heights` are the numbers of coins in the up-right diagonals."""

    heights: tuple[int, ...]

    @property
    def span(self) -> int:
        return len(self.heights)

    @property
    def caption(self) -> str:
        return f"fountain of {counted(sum(self.heights), 'coin')}"

    @property
    def key(self) -> str:
        return ""

    @property
    def _rows(self) -> int:
        return max(self.heights, default=0)

    def _coins(self) -> list[Coin]:
        return [(d, row) for d, height in enumerate(self.heights, 1) for row in range(height)]

    def _signs(self) -> Mapping[Coin, str]:
        return dict.fromkeys(self._coins(), "o")

    def text(self) -> list[str]:
        signs, diagonals = self._signs(), range(1, self.span + 1)
        return [
            (" " * row + " ".join(signs.get((d, row), " ") for d in diagonals)).rstrip()
            for row in reversed(range(self._rows))
        ]

    def _centre(self, coin: Coin) -> Point:
        diagonal, row = coin
        return 2 + _RADIUS * (2 * diagonal - 1 + row), 2 + _RADIUS + _RISE * (self._rows - 1 - row)

    def _style(self, row: int) -> dict[str, str]:
        return {"fill": PLAIN, "stroke": OUTLINE}

    def draw(self) -> Canvas:
        canvas = Canvas(4 + 2 * _RADIUS * self.span, self._centre((1, 0))[1] + _RADIUS + 2)
        for coin in self._coins():
            x, y = self._centre(coin)
            canvas.add(
                "circle", cx=x, cy=y, r=_RADIUS - 1, stroke_width=1.5, **self._style(coin[1])
            )
        return canvas


class EvenFountain(Fountain):
    """As in Figure 3: even rows are red and dashed, and each path's red coins are counted below."""

    @property
    def caption(self) -> str:
        return f"even fountain of size {sum((height + 1) // 2 for height in self.heights):,}"

    @property
    def key(self) -> str:
        return "a letter to each path, capitals in even rows"

    def _signs(self) -> Mapping[Coin, str]:
        paths = zip(filter(None, coin_walk(self.heights)), cycle(ascii_uppercase))
        return {
            coin: sign.lower() if coin[1] % 2 else sign for path, sign in paths for coin in path
        }

    def _style(self, row: int) -> dict[str, str]:
        if row % 2:
            return super()._style(row)
        return {"fill": MARKED, "stroke": ACCENT, "stroke_dasharray": "4 2.5"}

    def draw(self) -> Canvas:
        canvas = super().draw()
        for diagonal, path in enumerate(coin_walk(self.heights), 1):
            x, y = self._centre((diagonal, 0))
            canvas.label(x, y + _RADIUS + 13, sum(row % 2 == 0 for _, row in path), 15)
            if path:
                canvas.add("circle", cx=x, cy=y, r=3.5, fill=INK)
            if len(path) > 1:
                canvas.arrow([self._centre(coin) for coin in path], INK)
        canvas.height += 22
        return canvas
