"""The spec's formulas as MathML.

Browsers do not break a line inside <math>. So a formula is cut into clauses, a clause into
pieces, and each piece is a <math> of its own: lines then break between clauses if they can,
and between pieces if they must.
"""

import re
from collections.abc import Callable, Iterator, Sequence

from markupsafe import Markup

from invperm_spec.language.layout import Box, plain, row

# In characters: a piece fits a telephone, and two cells fit a printed page.
_WIDEST_PIECE = 26
_WIDEST_CELL = 42
_SPACE = Box("text", " ")
_OPENING, _CLOSING = ("(", "[", "{", "⌊"), (")", "]", "}", "⌋")
_ARROWS, _CONNECTIVES = ("⟹", "⟺"), ("∧", "∨")
_SPACING = {
    **dict.fromkeys(_ARROWS, ".5em"),
    **dict.fromkeys(_CONNECTIVES, ".4em"),
    **dict.fromkeys(("+", "−", "·"), ".2em"),
}


def _tag(name: str, *children: str, attributes: str = "") -> Markup:
    """Children that are not Markup are escaped."""
    return Markup(f"<{name}{attributes}>{Markup().join(children)}</{name}>")


def _is_word(box: Box) -> bool:
    return box.kind == "name" and len(box.content) > 1


def _atoms(box: Box) -> Iterator[Box]:
    """The boxes of a line, with no rows left, and constants taken apart so that they can wrap."""
    if box.kind == "row":
        parts = box.content
        for i, part in enumerate(parts):
            # The article of "is a fountain" is no variable.
            article = part == Box("name", "a") and 2 <= i < len(parts) - 2
            if article and parts[i - 1] == _SPACE == parts[i + 1] and _is_word(parts[i - 2]):
                yield Box("text", "a")
            else:
                yield from _atoms(part)
    elif box.kind == "number":
        for token in re.findall(r"\w+|.", box.content.replace("-", "−")):
            kind = "number" if token.isdigit() else "name" if token.isalpha() else "sign"
            yield _SPACE if token == " " else Box(kind, token)
    elif box.kind == "text" and box.content.endswith(": "):
        words = box.content.removesuffix(": ").split(" ")
        yield from [atom for word in words for atom in (_SPACE, Box("text", word))][1:]
        yield from (Box("sign", ":"), _SPACE)
    else:
        yield box


def _group(box: Box, small: bool) -> Markup:
    elements = [_element(atom, small) for atom in _atoms(box)]
    return elements[0] if len(elements) == 1 else _tag("mrow", *elements)


def _operator(symbol: str, space: str) -> Markup:
    return _tag("mo", symbol, attributes=f' lspace="{space}" rspace="{space}" stretchy="false"')


def _element(box: Box, small: bool = False) -> Markup:
    """`small` is for scripts and limits, where operators are set close."""
    content = box.content
    match box.kind:
        case "name":
            return _tag("mi", content)
        case "number":
            return _tag("mn", content)
        case "sign" if content in _OPENING + _CLOSING:
            return _tag("mo", content, attributes=' stretchy="false"')
        case "sign":
            return _operator(content, "0")
        case "relation":
            close = small and not content.isalpha()
            return _operator(content, "0" if close else _SPACING.get(content, ".28em"))
        case "sub" | "sup":
            return _tag(f"m{box.kind}", _group(content[0], small), _group(content[1], True))
        case "sum":
            limits = [_group(limit, True) for limit in content if plain(limit)]
            sign = _tag("mo", "∑", attributes=' lspace="0" rspace="0"')
            return _tag("munderover" if len(limits) == 2 else "munder", sign, *limits)
        case "binomial":
            halves = (_group(half, small) for half in content)
            stack = _tag("mfrac", *halves, attributes=' linethickness="0"')
            return _tag("mrow", _tag("mo", "("), stack, _tag("mo", ")"))
        case "cases":
            cells = [_tag("mtd", _cell(cell, small)) for cell in content]
            rows = (_tag("mtr", *pair) for pair in zip(cells[::2], cells[1::2], strict=True))
            return _tag("mrow", _tag("mo", "{"), _tag("mtable", *rows))
    # Spaces at the ends of a token are dropped, unless they are no-break spaces.
    return _tag("mtext", content.replace(" ", "\u00a0"))


def _cut(atoms: Sequence[Box], after: Callable[[Box, Box, int], bool]) -> list[list[Box]]:
    """Cut wherever `after(previous atom, atom, depth in brackets)` says."""
    pieces: list[list[Box]] = [[]]
    depth = 0
    for previous, atom in zip((row(), *atoms), atoms, strict=False):
        pieces[-1].append(atom)
        if atom.kind == "sign":
            depth += (atom.content in _OPENING) - (atom.content in _CLOSING)
        if after(previous, atom, depth):
            pieces.append([])
    return [piece for piece in pieces if piece]


def _ends_clause(previous: Box, atom: Box, depth: int) -> bool:
    return depth == 0 and _ends_phrase(previous, atom, depth)


def _ends_phrase(previous: Box, atom: Box, depth: int) -> bool:
    if atom.kind == "relation":
        return atom.content in _ARROWS + _CONNECTIVES
    return atom == _SPACE and previous == Box("sign", ":")


# From the best place for a break to the worst.
_BREAKS: tuple[Callable[[Box, Box, int], bool], ...] = (
    _ends_phrase,
    lambda _, atom, depth: atom.kind == "relation" and depth <= 0,
    lambda _, atom, depth: atom.kind == "relation" or (atom == _SPACE and depth <= 0),
    lambda previous, atom, _: atom == _SPACE and previous.kind != "sum",
)


def _pieces(atoms: list[Box], level: int = 0) -> Iterator[list[Box]]:
    if level == len(_BREAKS) or len(plain(row(*atoms))) <= _WIDEST_PIECE:
        yield atoms
        return
    for piece in _cut(atoms, _BREAKS[level]):
        yield from _pieces(piece, level + 1)


def _cell(box: Box, small: bool) -> Markup:
    """Nothing wraps inside a table of cases, so a long cell is broken into lines here."""
    lines: list[list[Box]] = [[]]
    for piece in _pieces(list(_atoms(box))):
        if lines[-1] and len(plain(row(*lines[-1], *piece))) > _WIDEST_CELL:
            lines.append([])
        lines[-1] += piece
    groups = [_group(row(*line), small) for line in lines]
    if len(groups) == 1:
        return groups[0]
    return _tag("mtable", *(_tag("mtr", _tag("mtd", group)) for group in groups))


def _math(atoms: list[Box]) -> Markup:
    return _tag("math", *map(_element, atoms), attributes=' displaystyle="true"')


def mathml(box: Box) -> Markup:
    clauses = _cut(list(_atoms(box)), _ends_clause)
    return Markup().join(
        _tag("span", Markup("<wbr>").join(map(_math, _pieces(clause)))) for clause in clauses
    )
