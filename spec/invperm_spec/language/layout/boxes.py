"""The boxes that a formula is made of.

| kind                  | content                                       |
|-----------------------|-----------------------------------------------|
| name, number, text    | a string; text is words, and a name a symbol  |
| sign, relation        | a string; a relation is spaced                |
| row                   | boxes, left to right                          |
| sub, sup              | base, script                                  |
| sum, product          | lower limit, upper limit                      |
| continued             | the same, for a continued fraction's K        |
| binomial, fraction    | top, bottom                                   |
| cases                 | value, condition, value, …                    |
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from invperm_spec.language.operators import OPERATORS

# The signs that take limits.
LARGE: dict[str, str] = {
    op: operator.sign for op, operator in OPERATORS.items() if op in ("sum", "product", "continued")
}


class Box(NamedTuple):
    kind: str
    content: Any


def row(*parts: Box | str) -> Box:
    return Box("row", tuple(Box("sign", p) if isinstance(p, str) else p for p in parts))


def relation(symbol: str) -> Box:
    return Box("relation", symbol)


def text(words: str) -> Box:
    return Box("text", words)


COLON, COMMA = row(":", text(" ")), row(",", text(" "))


def joined(boxes: Iterable[Box], between: Box) -> Box:
    return row(*[part for box in boxes for part in (between, box)][1:])


def listed(boxes: Iterable[Box]) -> Box:
    return joined(boxes, COMMA)


def show_value(value: object) -> str:
    if isinstance(value, tuple | list):
        return f"({', '.join(map(show_value, value))})"
    return str(value).lower() if isinstance(value, bool) else str(value)


def show_literal(value: object) -> str:
    """As Python reads it, in which a sequence of one entry is (4,)."""
    if isinstance(value, tuple | list):
        entries = ", ".join(map(show_literal, value))
        return f"({entries},)" if len(value) == 1 else f"({entries})"
    return show_value(value)


def _script(box: Box) -> str:
    inner = plain(box)
    return inner if inner.isalnum() or len(inner) == 1 else f"{{{inner}}}"


def _is_sum(written: str) -> bool:
    """Whether it has a spaced sign outside all brackets."""
    depth = 0
    for sign in written:
        depth += (sign in "([{⌊⟨") - (sign in ")]}⌋⟩")
        if depth == 0 and sign == " ":
            return True
    return False


def _bracketed(fraction: Box, top: str, bottom: str) -> tuple[bool, bool]:
    """Which of its halves, written so, need brackets beside a slash."""
    above, below = (half.kind for half in fraction.content)
    loose = below in ("row", "fraction") or bottom[0] == "−"
    return _is_sum(top) or above == "fraction", loose


def slashed(box: Box) -> Box:
    """A fraction written along the line. Any other box stays as it is."""
    if box.kind != "fraction":
        return box
    halves = zip(box.content, _bracketed(box, *map(plain, box.content)), strict=True)
    top, bottom = (row("(", half, ")") if needed else half for half, needed in halves)
    return row(top, "/", bottom)


def plain(box: Box) -> str:
    """One line of text."""
    content = box.content
    match box.kind:
        case "row":
            return "".join(map(plain, content))
        case "relation":
            return f" {content} "
        case "sub" | "sup":
            return plain(content[0]) + ("_" if box.kind == "sub" else "^") + _script(content[1])
        case "sum" | "product" | "continued":
            upper = f"^{_script(content[1])}" if plain(content[1]) else ""
            return f"{LARGE[box.kind]}_{_script(content[0])}{upper}"
        case "binomial":
            return f"C({plain(content[0])}, {plain(content[1])})"
        case "fraction":
            written = list(map(plain, content))
            halves = zip(written, _bracketed(box, *written), strict=True)
            return "/".join(f"({half})" if needed else half for half, needed in halves)
        case "cases":
            pairs = zip(content[::2], content[1::2], strict=True)
            return "{" + "; ".join(f"{plain(value)} {plain(when)}" for value, when in pairs) + "}"
    return str(content)
