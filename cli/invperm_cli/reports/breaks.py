"""Where a formula may be broken into lines."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, islice, pairwise

from invperm_spec.language.layout import LARGE, Box, plain, row
from invperm_spec.language.layout.boxes import COMMA

SPACE = Box("text", " ")
OPENING, CLOSING = ("(", "[", "{", "⌊", "⟨"), (")", "]", "}", "⌋", "⟩")
# From the best sign to break before to the worst. A colon or a comma is broken after.
_RANKS = {":=": 1, ":": 1, "⟹": 2, "⟺": 2, ";": 3, "∨": 3, "∧": 3, "=": 6, "+": 7, "−": 7, ",": 8}
_RELATION, _ANY_SPACE, _AFTER_LARGE, _BRACKET = 8, 10, 30, 3
# After these words a comma parts one definition from the next.
_DEFINING = (Box("text", "where"), Box("text", "Write"))
# What each further line costs, and one that is under a quarter full, and one that is too long.
_LINE, _SHORT, _OVERFULL = 1, 3, 1000


def atoms(box: Box) -> Iterator[Box]:
    """The boxes of a line, with no rows left, and text word by word."""
    if box.kind == "row":
        for part in box.content:
            yield from atoms(part)
    elif box.kind == "text":
        for i, word in enumerate(box.content.split(" ")):
            if i:
                yield SPACE
            if word:
                yield Box("text", word)
    else:
        yield box


def nesting(atom: Box) -> int:
    """1 for a bracket that opens, and −1 for one that closes."""
    is_sign = atom.kind in ("sign", "tall")
    return (atom.content in OPENING) - (atom.content in CLOSING) if is_sign else 0


def sized(box: Box) -> list[Box]:
    """The atoms, in which brackets around a Σ have become of the kind "tall"."""
    line, opened, last_sum = list(atoms(box)), list[int](), -1
    for i, atom in enumerate(line):
        if atom.kind in LARGE:
            last_sum = i
        elif nesting(atom) > 0:
            opened.append(i)
        elif nesting(atom) < 0 and opened and (start := opened.pop()) < last_sum:
            line[start], line[i] = Box("tall", line[start].content), Box("tall", atom.content)
    return line


def typeset_width(box: Box) -> float:
    """Roughly, in characters of text."""
    if isinstance(box.content, str):
        return len(box.content) + (4 if box.content in "⟹⟺" else 1.5) * (box.kind == "relation")
    sizes = [typeset_width(part) for part in box.content]
    match box.kind:
        case "sub" | "sup":
            return sizes[0] + 0.6 * sizes[1]
        case "sum" | "product" | "continued":
            return max(3, 0.6 * max(sizes))
        case "binomial" | "fraction":
            return max(sizes) + 2
        case "cases":
            return max(sizes[::2]) + max(sizes[1::2]) + 4
    return sum(sizes)


def _costs(line: Sequence[Box]) -> dict[int, int]:
    """Of breaking before each position where that is allowed."""
    costs, depth, implied, defining = {}, 0, False, False
    for i, atom in enumerate(line):
        depth += _BRACKET * nesting(atom)
        defining |= atom in _DEFINING
        if atom.kind == "relation":
            implied |= atom.content == "⟹"
            costs[i] = depth + _RANKS.get(atom.content, _RELATION)
        elif atom == SPACE and 0 < i < len(line) - 1:
            before = line[i - 1]
            rank = _AFTER_LARGE if before.kind in LARGE else _RANKS.get(plain(before), _ANY_SPACE)
            if plain(before) == ":":
                # Not so soon as after "{π:"; and a quantifier after ⟹ lies within it.
                opens = i > 2 and line[i - 3] == Box("sign", "{")
                rank = _ANY_SPACE if opens else rank + 2 * implied
            costs[i + 1] = depth + rank
            if line[i + 1].content == "where" or (defining and not depth and plain(before) == ","):
                costs[i + 1] = 0
    return costs


def broken(line: Sequence[Box], width: float, measure: Callable[[Box], float]) -> list[list[Box]]:
    """Into few lines, at loose joints. Of two ways that are as good, the first lines are fuller."""
    reach = [0.0, *accumulate(map(measure, line))]
    if reach[-1] <= width:
        return [list(line)]
    costs = {0: 0, **_costs(line), len(line): 0}
    joints = sorted(costs)
    # For each joint, the least cost of what follows it, and minus the end of its line.
    best = {len(line): (0.0, 0)}
    for at, start in reversed(list(enumerate(joints[:-1]))):
        ways: list[tuple[float, int]] = []
        for end in islice(joints, at + 1, None):
            if (used := reach[end] - reach[start]) > width and ways:
                break
            short = used < width / 4 and end < len(line)
            own = _LINE + _SHORT * short + _OVERFULL * (used > width) + costs[end]
            ways.append((own + best[end][0], -end))
        best[start] = min(ways)
    cuts = [0]
    while cuts[-1] < len(line):
        cuts.append(-best[cuts[-1]][1])
    return [list(line[start:end]) for start, end in pairwise(cuts)]


def _pairs(cases: Box) -> list[tuple[Box, Box]]:
    """Each value with its condition."""
    return list(zip(cases.content[::2], cases.content[1::2], strict=True))


def _opened(box: Box) -> Iterator[Box]:
    """With a table of cases written along the line."""
    for atom in atoms(box):
        if atom.kind != "cases":
            yield atom
            continue
        cells = [part for value, when in _pairs(atom) for part in (";", SPACE, value, SPACE, when)]
        yield from _opened(row("{", *cells[2:], "}"))


def _lines(box: Box, width: int) -> list[str]:
    """Later lines hang by four columns."""
    if len(text := plain(box)) <= width:
        return [text]
    lines = broken(list(_opened(box)), width - 4, lambda atom: len(plain(atom)))
    return [(" " * 4 if i else "") + plain(row(*at)).strip() for i, at in enumerate(lines)]


def _cases(pairs: Sequence[tuple[Box, Box]], width: int) -> list[str]:
    """Behind a brace, in two columns if there is room."""
    widest = max(len(plain(value)) for value, _ in pairs)
    lines = [f"{plain(value):<{widest}}  {plain(when)}" for value, when in pairs]
    if max(map(len, lines)) > width - 2:
        rows = (row(value, SPACE, SPACE, when) for value, when in pairs)
        lines = [line for case in rows for line in _lines(case, width - 2)]
    braces = "⎧" + "⎨".ljust(len(lines) - 2, "⎪")[: len(lines) - 2] + "⎩"
    return [f"{brace} {line}" for brace, line in zip(braces, lines, strict=True)]


def _table(box: Box, width: int) -> list[str]:
    """A formula that ends in cases, but for a "where", with a line for each; otherwise nothing."""
    line = list(atoms(box))
    at = next((i for i, atom in enumerate(line) if atom.kind == "cases"), None)
    if at is None or line[at + 1 : at + 4] not in ([], [*atoms(COMMA), _DEFINING[0]]):
        return []
    pairs = _pairs(line[at])
    # Two cases that fit on one line read well there.
    if len(pairs) == 2 and len(plain(box)) <= width:
        return []
    below = _cases(pairs, width - 4)
    if where := line[at + 3 :]:
        below += _lines(row(*where), width - 4)
    head = plain(row(*line[:at])).rstrip()
    return [head, *(f"    {text}" for text in below)] if len(head) <= width else []


def wrapped(box: Box, indent: str, width: int) -> list[str]:
    """As plain text."""
    width -= len(indent)
    return [indent + text for text in _table(box, width) or _lines(box, width)]
