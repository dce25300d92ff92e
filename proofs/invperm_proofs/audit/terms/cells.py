"""What one cell says: an integer, an index, or the name of a class."""

import re
from collections.abc import Sequence
from decimal import Decimal

from invperm_proofs.audit.terms.model import MOST_DIGITS, Patterns, Refused, Text, quoted

_INTEGER = re.compile(r"[+-]?[0-9]+")
_SCIENTIFIC = re.compile(r"[+-]?[0-9]+([.,][0-9]*)?([eE]|\*\^)[+-]?[0-9]+")
# A number that is exact, though written as a spreadsheet or pandas would.
_ZERO_DECIMALS = re.compile(r"([+-]?[0-9]{1,15})(?:[.,]00?|\.0{4,}|\.)")
GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(([,.'_ \u00a0\u2009\u202f])[0-9]{3})(\2[0-9]{3})*")
_NAMED_INDEX = re.compile(r"(?:[nk]\s*=\s*|(?:[Rr]ow|[nk])\s*)?([0-9]{1,9})(?:\.0)?")
INVERSIONS = ("k", "inv", "invs", "inversions")
LENGTH = ("n", "length", "len")
INDEX_NAMES = ("k", "n", "i", "index", "inv", "inversions", "invs")


def integer(cell: Text, what: str = "term") -> int:
    line, text = cell
    if text.isascii() and text.isdigit() and len(text) < 600:
        return int(text)
    if match := _ZERO_DECIMALS.fullmatch(text):
        text = match[1]
    elif (match := GROUPED.fullmatch(text)) and (match[2] != "." or match[3]):
        text = text.replace(match[2], "")
    if _SCIENTIFIC.fullmatch(text):
        raise Refused(
            line,
            f"{quoted(text)} is in scientific notation, so its last digits are lost; a spreadsheet "
            "does this to long numbers unless their column is formatted as text",
        )
    if not _INTEGER.fullmatch(text):
        cause = f"the {what} {quoted(text)} is not an integer"
        if is_ellipsis(text):
            cause = f"{quoted(text)} stands for terms that are left out; give them all"
        raise Refused(line, cause if text else f"no {what}")
    if len(text) > MOST_DIGITS or (what != "term" and len(text) > 18):
        raise Refused(
            line, f"the {what} has more than {MOST_DIGITS if what == 'term' else 18:,} digits"
        )
    # int() refuses more than 4,300 digits, unless the limit is lifted for the whole process.
    return int(Decimal(text))


def is_ellipsis(text: str) -> bool:
    return bool(re.fullmatch(r"\.{2,}|<<[0-9]+>>|etc\.?", text))


def is_numeric(text: str) -> bool:
    """Whether it is meant as a number, however badly."""
    return bool(re.match(r"[+-]?[0-9]", text)) and not re.search(r"[^\W\d_]{2}", text)


def index(text: str) -> int | None:
    """Of a heading such as `3` or `k = 3`."""
    match = _NAMED_INDEX.fullmatch(text)
    return int(match[1]) if match else None


def consecutive(texts: Sequence[str]) -> bool:
    first = index(texts[0]) if texts else None
    return first is not None and all(index(text) == i for i, text in enumerate(texts, first))


def is_pattern(digits: str) -> bool:
    """Of three entries or more, since 1, 12 and 21 are far likelier to be numbers."""
    return len(digits) > 2 and "".join(sorted(digits)) == "123456789"[: len(digits)]


def named_class(label: str) -> Patterns | None:
    """Of a label such as `132,2341` or `|I_k(132)|`."""
    numbers = re.findall(r"[0-9]+", label)
    if not numbers or not all(map(is_pattern, numbers)):
        return None
    return tuple(tuple(map(int, number)) for number in numbers)
