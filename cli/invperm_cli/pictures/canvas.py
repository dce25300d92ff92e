"""A surface for SVG shapes, in pixels with y downwards."""

import math
from collections.abc import Iterable, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

Point = tuple[float, float]

# Shapes are opaque and lettering is mid-grey, so that any background will do.
GREY = "#777c84"
INK = "#1d2733"
PLAIN = "#cfe0f3"
OUTLINE = "#4f7cae"
MARKED = "#f9c9a8"
ACCENT = "#d9541e"


def _attributes(values: dict[str, object]) -> dict[str, str]:
    return {
        name.replace("_", "-"): f"{round(value, 1):g}" if isinstance(value, float) else str(value)
        for name, value in values.items()
    }


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{round(x, 1):g},{round(y, 1):g}" for x, y in points)


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self._group = Element("g")

    def add(self, tag: str, **attributes: object) -> Element:
        return SubElement(self._group, tag, _attributes(attributes))

    def label(self, x: float, y: float, text: object, size: int = 13, **style: object) -> None:
        """Text centred on a point."""
        style = {"fill": "currentColor", **style}
        self.add("text", x=x, y=y + 0.35 * size, font_size=size, **style).text = str(text)

    def line(self, points: Sequence[Point], colour: str, width: float = 1, **style: object) -> None:
        style = {"fill": "none", "stroke_linejoin": "round", **style}
        self.add("polyline", points=_points(points), stroke=colour, stroke_width=width, **style)

    def arrow(self, points: Sequence[Point], colour: str) -> None:
        """The head is a polygon: a marker would need an id, and a page holds many drawings."""
        (x0, y0), (x, y) = points[-2:]
        angle = math.atan2(y - y0, x - x0)

        def behind(distance: float, turn: float = 0) -> Point:
            return x - distance * math.cos(angle + turn), y - distance * math.sin(angle + turn)

        self.line([*points[:-1], behind(6)], colour, 2)
        self.add(
            "polygon", points=_points([(x, y), behind(10, 0.45), behind(10, -0.45)]), fill=colour
        )

    def paste(self, other: "Canvas", x: float, y: float) -> None:
        self.add("g", transform=f"translate({_points([(x, y)])})").extend(other._group)

    def svg(self, title: str) -> str:
        width, height = math.ceil(self.width), math.ceil(self.height)
        root = Element(
            "svg",
            {
                "xmlns": "http://www.w3.org/2000/svg",
                "viewBox": f"0 0 {width} {height}",
                "width": str(width),
                "height": str(height),
                "role": "img",
                "color": GREY,
                "font-family": "sans-serif",
                "text-anchor": "middle",
            },
        )
        SubElement(root, "title").text = title
        root.extend(self._group)
        indent(root, "")
        return tostring(root, encoding="unicode") + "\n"
