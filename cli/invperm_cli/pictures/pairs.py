"""An object beside its image."""

from collections.abc import Iterator

from invperm_cli.pictures.canvas import Canvas
from invperm_cli.pictures.picture import TEXT_LIMIT, Picture

_PADDING = 8
_ARROW = 64
_CAPTION = 26
# Generous for 13-pixel type, as the reader's font is unknown.
_LETTER = 7.4


def pair_as_text(given: Picture, image: Picture) -> Iterator[str]:
    for role, picture in (("from", given), ("to", image)):
        yield ""
        heading = f"{role}: {picture.caption}"
        if picture.span > TEXT_LIMIT:
            yield f"{heading} (picture left out: over {TEXT_LIMIT} rows or columns)"
            continue
        lines = picture.text()
        yield f"{heading} ({picture.key})" if lines and picture.key else heading
        yield from (f"  {line}" for line in lines)


def pair_as_svg(given: Picture, image: Picture) -> str:
    panels = [(picture.draw(), picture.caption) for picture in (given, image)]
    widths = [max(drawn.width, _LETTER * len(caption)) for drawn, caption in panels]
    height = max(drawn.height for drawn, _ in panels)
    sheet = Canvas(sum(widths) + _ARROW + 2 * _PADDING, height + _CAPTION + 2 * _PADDING)
    gap, middle = _PADDING + widths[0], _PADDING + height / 2
    for (drawn, caption), left, width in zip(panels, (_PADDING, gap + _ARROW), widths, strict=True):
        sheet.paste(drawn, left + (width - drawn.width) / 2, middle - drawn.height / 2)
        sheet.label(left + width / 2, _PADDING + height + _CAPTION / 2 + 3, caption)
    sheet.arrow([(gap + 14, middle), (gap + _ARROW - 14, middle)], "currentColor")
    return sheet.svg(f"{given.caption}, and its image: {image.caption}")
