"""What every drawing offers."""

from typing import Protocol

from invperm_cli.pictures.canvas import Canvas

# The most rows or columns that are drawn.
TEXT_LIMIT = 40
PAGE_LIMIT = 40
SVG_LIMIT = 200


class Picture(Protocol):
    """Making one is cheap at any size; look at `span` before drawing it."""

    @property
    def span(self) -> int:
        """Its rows or its columns, whichever are more."""

    @property
    def caption(self) -> str: ...

    @property
    def key(self) -> str:
        """What the signs of `text` mean, if that needs saying."""

    def text(self) -> list[str]: ...

    def draw(self) -> Canvas: ...


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
