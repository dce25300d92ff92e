"""The spec's formulas as MathML.

Browsers do not break a line inside <math>. So a formula is cut into clauses, a clause into
pieces, and each piece is a <math> of its own: lines then break between clauses if they can,
and between pieces if they must.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from markupsafe import Markup

from invperm_cli.reports.breaks import (
    CLOSING,
    OPENING,
    SPACE,
    broken,
    nesting,
    sized,
    typeset_width,
)
from invperm_spec.language.layout import LARGE, Box, plain, row

# In characters: a piece fits a telephone, and two cells fit a printed page.
_WIDEST_PIECE = 26
_WIDEST_CELL = 42
_WHERE = Box("text", "where")
_ARROWS, _CONNECTIVES = ("⟹", "⟺"), ("∧", "∨")
_SPACING = {
    **dict.fromkeys(_ARROWS, ".5em"),
    **dict.fromkeys(_CONNECTIVES, ".4em"),
    **dict.fromkeys(("+", "−", "·"), ".2em"),
}


def _tag(name: str, *children: str, attributes: str = "") -> Markup:
    """Children that are not Markup are escaped."""
    return Markup(f"<{name}{attributes}>{Markup().join(children)}</{name}>")


def _atoms(box: Box) -> Iterator[Box]:
    """With constants taken apart, so that they can wrap."""
    for atom in sized(box):
        if atom.kind != "number":
            yield atom
            continue
        for token in re.findall(r"\w+|.", atom.content.replace("-", "−")):
            kind = "number" if token.isdigit() else "name" if token.isalpha() else "sign"
            yield SPACE if token == " " else Box(kind, token)


def _elements(line: Iterable[Box], small: bool = False) -> list[Markup]:
    elements: list[Markup] = []
    for words, run in groupby(line, lambda atom: atom.kind == "text"):
        boxes = list(run)
        boxes = [Box("text", plain(row(*boxes)))] if words else boxes
        elements += [_element(atom, small) for atom in boxes]
    return elements


def _group(box: Box, small: bool) -> Markup:
    elements = _elements(_atoms(box), small)
    return elements[0] if len(elements) == 1 else _tag("mrow", *elements)


def _operator(symbol: str, space: str) -> Markup:
    # What a browser does by itself is left unsaid, which keeps the page small.
    spacing = (
        "" if space == ".28em" and symbol in "<≤=≠≥>∈" else f' lspace="{space}" rspace="{space}"'
    )
    stretch = ' stretchy="false"' if symbol in "|/⟹⟺" else ""
    return _tag("mo", symbol, attributes=spacing + stretch)


def _primed(name: str) -> Markup:
    letter = name.rstrip("'")
    return _tag("msup", _tag("mi", letter), _tag("mo", "′" * (len(name) - len(letter))))


def _element(box: Box, small: bool = False) -> Markup:
    """`small` is for scripts and limits, where operators are set close."""
    content = box.content
    match box.kind:
        case "name":
            return _tag("mi", content) if not content.endswith("'") else _primed(content)
        case "number":
            return _tag("mn", content)
        case "sign" if content in OPENING + CLOSING:
            return _tag("mo", content, attributes=' stretchy="false"')
        case "tall":
            size = ' stretchy="true" symmetric="true" minsize="2em" maxsize="2em"'
            return _tag("mo", content, attributes=size)
        case "sign":
            return _operator(content, "0")
        case "relation":
            close = small and not content.isalpha()
            return _operator(content, "0" if close else _SPACING.get(content, ".28em"))
        case "sub" | "sup":
            return _tag(f"m{box.kind}", _group(content[0], small), _group(content[1], True))
        case "sum" | "product" | "continued":
            limits = [_group(limit, True) for limit in content if plain(limit)]
            sign = _tag(
                "mo",
                {"sum": "∑", "product": "∏"}.get(box.kind, "K"),
                attributes=' lspace="0" rspace="0"',
            )
            return _tag("munderover" if len(limits) == 2 else "munder", sign, *limits)
        case "fraction":
            return _tag("mfrac", *(_group(half, small) for half in content))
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


def _cut(line: Sequence[Box], after: Callable[[Box, Box, int], bool]) -> list[list[Box]]:
    """Cut wherever `after(previous atom, atom, depth in brackets)` says."""
    pieces: list[list[Box]] = [[]]
    depth = 0
    for previous, atom in zip((row(), *line), line, strict=False):
        pieces[-1].append(atom)
        depth += nesting(atom)
        if after(previous, atom, depth):
            pieces.append([])
    return [piece for piece in pieces if piece]


def _ends_clause(previous: Box, atom: Box, depth: int) -> bool:
    return depth == 0 and _ends_phrase(previous, atom, depth)


def _ends_phrase(previous: Box, atom: Box, depth: int) -> bool:
    if atom.kind == "relation":
        return atom.content in _ARROWS + _CONNECTIVES
    return atom == SPACE and previous == Box("sign", ":")


# From the best place for a break to the worst.
_BREAKS: tuple[Callable[[Box, Box, int], bool], ...] = (
    _ends_phrase,
    lambda _, atom, depth: atom.kind == "relation" and depth <= 0,
    lambda _, atom, depth: atom.kind == "relation" or (atom == SPACE and depth <= 0),
    lambda previous, atom, _: atom == SPACE and previous.kind not in LARGE,
)


def _pieces(line: list[Box], level: int = 0) -> Iterator[list[Box]]:
    if level == len(_BREAKS) or len(plain(row(*line))) <= _WIDEST_PIECE:
        yield line
        return
    for piece in _cut(line, _BREAKS[level]):
        yield from _pieces(piece, level + 1)


def _cell(box: Box, small: bool) -> Markup:
    """Nothing wraps inside a table of cases, so a long cell is broken into lines here."""
    lines = broken(list(_atoms(box)), _WIDEST_CELL, typeset_width)
    groups = [_group(row(*line), small) for line in lines]
    if len(groups) == 1:
        return groups[0]
    return _tag("mtable", *(_tag("mtr", _tag("mtd", group)) for group in groups))


def _math(line: list[Box]) -> Markup:
    return _tag("math", *_elements(line))


def _sides(clause: list[Box]) -> list[list[Box]]:
    """A long equation is broken at its = before anywhere else."""
    if sum(map(typeset_width, clause)) <= _WIDEST_CELL:
        return [clause]
    return _cut(clause, lambda _, atom, depth: depth == 0 and atom == Box("relation", "="))


def mathml(box: Box) -> Markup:
    line = list(_atoms(box))
    where = line.index(_WHERE) if _WHERE in line else len(line)
    clauses = _cut(line[:where], _ends_clause) + _cut(line[where:], _ends_clause)
    clauses = [side for clause in clauses for side in _sides(clause)]
    return Markup().join(
        _tag("span", Markup("<wbr>").join(map(_math, _pieces(clause)))) for clause in clauses
    )
