"""Lists as programs print them: in brackets or after a label, nested, and wrapped over lines."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from invperm_proofs.audit.terms.cells import GROUPED, index, is_ellipsis, named_class
from invperm_proofs.audit.terms.model import Cells, Refused, Text, quoted
from invperm_proofs.audit.terms.surrounding_lines import is_title

# The number of an entry of the OEIS, or all up to the line's last sign.
_LABEL = re.compile(
    r"\s*(?:(A[0-9]{6})\s*(?=[ ,]\s*-?[0-9])\s*,?"
    r"|(.{0,200}?)\s*(?::=|[:=]|<-|->)(?!.*[:=]))"
)
_BEFORE_A_BRACKET = re.compile(r"\s*([^\W\d][^\[{]{0,200}?)\s+(?=[\[{][\s\[({]*[-0-9])")
_BAR = re.compile(r"\s*([^|]{1,20}?)\s*\|([^|]*)")
_TOKEN = re.compile(r"\"[0-9,]+\"|[\[\](){},;]|\.\.\.+|(?:(?!\.\.\.)[^\s\[\](){},;])+")
_CLOSING = {"[": "]", "(": ")", "{": "}"}


class Printed(NamedTuple):
    label: Text | None
    cells: Cells


def _barred(lines: Sequence[Text]) -> bool:
    """Whether rows are written `3 | 1 2 2 1`."""
    matches = [_BAR.fullmatch(line.text) for line in lines[-3:]]
    rests = [match[2].strip() for match in matches if match]
    return len(rests) == len(matches) and any(" " in s and not GROUPED.fullmatch(s) for s in rests)


def is_printed(lines: Sequence[Text]) -> bool:
    first = lines[0].text[:2_000]
    if re.match(r"\s*[\[({]", first) or _barred(lines):
        return True
    # In a table's row, a sign belongs to a heading such as k=0, or to a spreadsheet's ="1255".
    if re.search(r'&|\|.*\|.*\||="', first) or len(re.findall(r"\b[nk] ?=", first)) > 1:
        return False
    if re.match(r"\s*[nk] ?= ?[0-9]+[\s,;][^:=]*$", first):
        return False
    return bool(_LABEL.match(first) or _BEFORE_A_BRACKET.match(first))


def _labelled(line: Text, *, barred: bool) -> tuple[Text | None, str]:
    match = (barred and _BAR.match(line.text)) or None
    if match:
        return Text(line.line, match[1]), line.text[match.start(2) :]
    if not (match := _LABEL.match(line.text) or _BEFORE_A_BRACKET.match(line.text)):
        return None, line.text
    label = next(filter(None, match.groups()), "").strip("\"'")
    if index(label) is None and not named_class(label) and not is_title(label, "0"):
        raise Refused(line.line, f"{quoted(label)} is neither a label nor a list of terms")
    return Text(line.line, label), line.text[match.end() :]


def _one_key_a_line(lines: Sequence[Text]) -> Sequence[Text]:
    """A dictionary of lists, as labelled lines."""
    opening = re.match(r"[^{]{0,200}\{(?=[^:{}\[]{1,60}:\s*[\[(])", lines[0].text)
    if not opening or not lines[-1].text.rstrip().endswith("}"):
        return lines
    inside = [Text(lines[0].line, lines[0].text[opening.end() :]), *lines[1:]]
    inside[-1] = Text(inside[-1].line, inside[-1].text.rstrip()[:-1])
    return [Text(n, part) for n, text in inside for part in re.split(r"(?<=[\])]),\s*", text)]


def _tokens(lines: Sequence[Text]) -> Iterator[tuple[str, Text]]:
    barred = _barred(lines)
    for line in _one_key_a_line(lines):
        label, rest = _labelled(line, barred=barred)
        if label:
            yield "label", label
        # The full stop of a sentence, and PARI's sign for a column.
        for token in _TOKEN.findall(re.sub(r"(?<=[0-9\])}])[.~]\s*$", "", rest)):
            kind = token if token in "[](){},;" else "cell"
            yield kind, Text(line.line, token.strip("\"'"))


def read_printed(lines: Sequence[Text]) -> list[Printed]:
    """Each innermost list. One without brackets runs on to the next label."""
    lists: list[Printed] = []
    opened: list[Text] = []
    label: Text | None = None
    current: Cells | None = None
    last = ""
    for kind, token in _tokens(lines):
        fresh = last == "label" or last in _CLOSING or (last == ";" and bool(opened))
        if kind == "label" or kind in _CLOSING:
            if current is not None and kind != "label":
                raise Refused(token.line, f"{token.text!r} opens in the middle of a list")
            label, current = token if kind == "label" else label, None
            if kind != "label":
                opened.append(token)
        elif kind in "])}":
            if not opened or _CLOSING[opened.pop().text] != kind:
                raise Refused(token.line, f"{kind!r} closes no bracket")
            current = None
        elif kind == "cell" and current is None and lists and not fresh:
            if not is_ellipsis(token.text):
                raise Refused(token.line, f"{quoted(token.text)} follows the end of the list")
        elif kind == "cell":
            if current is None:
                lists.append(Printed(label, current := []))
                label = None
            current.append(token)
        elif kind == last == "," and current is not None:
            raise Refused(token.line, "no term between two commas")
        elif kind == ";" and opened and "," in lines[0].text[:2_000]:
            # The end of a row of PARI's matrix.
            current = None
        last = kind
    if opened:
        raise Refused(opened[-1].line, f"{opened[-1].text!r} is never closed: is the end cut off?")
    for _, cells in lists:
        if is_ellipsis(cells[-1].text):
            cells.pop()
    return [found for found in lists if found.cells]
