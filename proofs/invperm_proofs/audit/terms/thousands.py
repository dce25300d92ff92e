"""Thousands separators. A sign that may also part terms is one only if --thousands says so."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, pairwise

from invperm_proofs.audit.terms.model import Refused, Term, Thousands, quoted

SIGNS: dict[Thousands, str] = {"comma": ",", "point": ".", "space": " ", "nbsp": "\u00a0"}
NAMES = {",": "comma", ".": "point", " ": "space", "\u00a0": "no-break space"}
# Thin spaces and the apostrophe never part two terms.
CERTAIN = "\u2009\u202f'"


def _grouped(sign: str) -> re.Pattern[str]:
    """A whole number in groups of three, and no mere part of a longer run of numbers."""
    mark = re.escape(sign)
    return re.compile(
        rf"(?<![0-9])(?<![0-9]{mark})[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+(?!{mark}?[0-9])"
    )


def joined(text: str, signs: str) -> str:
    """Without these signs, where they set thousands apart."""
    for sign in signs:
        if sign in text:
            text = _grouped(sign).sub(lambda match: re.sub("[^0-9]", "", match[0]), text)
    return text


def candidates(text: str, line: int = 1) -> Iterator[tuple[Thousands, str]]:
    """Each separator that the text may have, with an example from this line on if there is one."""
    rest = text.split("\n", line - 1)[-1]
    for name, sign in SIGNS.items():
        if number := _grouped(sign).search(rest) or _grouped(sign).search(text):
            yield name, number[0]


def advice(number: str, sign: str, line: str) -> str:
    """What to do about a number in this line."""
    doubt = f"if the {NAMES[sign]} in {quoted(number)} is a thousands separator"
    option = next(name for name in SIGNS if SIGNS[name] == sign)
    if number in _grouped(sign).findall(line):
        return f"{doubt}, pass --thousands {option}"
    return f"{doubt}, remove it: the same sign parts the numbers"


def _split(terms: Sequence[Term], lines: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """The line, the sign and the number, where neighbours look like the groups of one number."""
    neighbours: dict[int, set[tuple[int, int]]] = {}
    for a, b in pairwise(terms):
        if a.line == b.line and 0 < a.value < 1000 and 0 <= b.value < 1000:
            neighbours.setdefault(a.line, set()).add((a.value, b.value))
    whole = {(term.line, term.value) for term in terms if term.line in neighbours}
    for number, pairs in neighbours.items():
        line = lines[number - 1]
        for sign in SIGNS.values():
            mark = re.escape(sign)
            # No count opens with 0.
            found = re.findall(rf"(?<![0-9])[1-9][0-9]{{0,2}}{mark}0[0-9]{{2}}(?![0-9])", line)
            # The terms are parted by something else. More spaces may only align them.
            gaps = set(re.findall(r"(?<=[0-9])[\s,;|&]+(?=[0-9])", line))
            if any(gap.strip(" ") if sign == " " else gap != sign for gap in gaps):
                found = _grouped(sign).findall(line) + found
            for text in found:
                first, second, *_ = map(int, text.split(sign))
                read_whole = (number, int(Decimal(text.replace(sign, "")))) in whole
                if (first, second) in pairs and not read_whole:
                    yield number, sign, text


def _around(wrong: Term, count: int, lines: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """The same, where the wrong term is the first group of the true count."""
    groups = f"{Decimal(count):,}".split(",")
    if len(groups) > 1 and wrong.value == int(groups[0]):
        # A line may be wrapped at a space.
        text = " ".join(line.strip() for line in lines[wrong.line - 1 : wrong.line + 1])
        for sign in SIGNS.values():
            if re.search(rf"(?<![0-9]){re.escape(sign.join(groups))}(?![0-9])", text):
                yield wrong.line, sign, sign.join(groups)


def _as_pairs(terms: Sequence[Term], lines: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """The same, where every line is one number, and was read as an index and a term."""
    if all(term.k > 0 and 0 <= term.value < 1000 for term in terms):
        for sign in SIGNS.values():
            if all(lines[t.line - 1].strip() == f"{t.k}{sign}{t.value:03}" for t in terms):
                yield terms[0].line, sign, lines[terms[0].line - 1].strip()


def refuse_split_terms(terms: Sequence[Term], source: str, wrong: Term, count: int | None) -> None:
    """Terms that do not agree are not accused, if a separator may have split one of them.

    `count` is the true value of the first `wrong` one.
    """
    lines = source.split("\n")
    doubts = chain(_split(terms, lines), _around(wrong, count or 0, lines))
    # If the true count has three digits too, the pairs are likelier to be what they seem.
    if (count or 0) < 100:
        doubts = chain(doubts, _as_pairs(terms, lines))
    if doubt := next(doubts, None):
        line, sign, number = doubt
        raise Refused(line, advice(number, sign, lines[line - 1]))
