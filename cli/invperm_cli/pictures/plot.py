"""A permutation's plot: position across, value upwards."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from invperm.permutations import inversions
from invperm_cli.pictures.canvas import ACCENT, GREY, INK, MARKED, OUTLINE, PLAIN, Canvas
from invperm_cli.pictures.picture import counted

_STEP = 26


@dataclass(frozen=True)
class Plot:
    """`marks` has the positions to ring, each with a label that may be empty."""

    p: tuple[int, ...]
    marks: Mapping[int, str] = field(default_factory=dict)

    @property
    def span(self) -> int:
        return len(self.p)

    @property
    def caption(self) -> str:
        return f"permutation with {counted(inversions(self.p), 'inversion')}"

    @property
    def key(self) -> str:
        return "@ is marked" if self.marks else ""

    def text(self) -> list[str]:
        signs = ["@" if i in self.marks else "o" for i in range(1, len(self.p) + 1)]
        return [
            " ".join(s if entry == value else "." for s, entry in zip(signs, self.p, strict=True))
            for value in range(len(self.p), 0, -1)
        ]

    def draw(self) -> Canvas:
        n = len(self.p)
        near, far = 3, 3 + _STEP * n
        canvas = Canvas(far + 3, far + (22 if any(self.marks.values()) else 3))
        for at in range(near, far + 1, _STEP):
            canvas.line([(at, near), (at, far)], GREY, opacity=0.35)
            canvas.line([(near, at), (far, at)], GREY, opacity=0.35)
        centres = [
            (near + _STEP * (i - 0.5), far - _STEP * (value - 0.5))
            for i, value in enumerate(self.p, 1)
        ]
        if len(self.marks) > 1:
            canvas.line([centres[i - 1] for i in sorted(self.marks)], ACCENT, 2)
        for i, (value, (x, y)) in enumerate(zip(self.p, centres, strict=True), 1):
            if i in self.marks:
                canvas.add("circle", cx=x, cy=y, r=11, fill=MARKED, stroke=ACCENT, stroke_width=3)
            else:
                canvas.add("circle", cx=x, cy=y, r=10, fill=PLAIN, stroke=OUTLINE)
            canvas.label(x, y, value, 12 if n < 100 else 9, fill=INK)
            if self.marks.get(i):
                canvas.label(x, far + 11, self.marks[i], font_style="italic")
        return canvas
