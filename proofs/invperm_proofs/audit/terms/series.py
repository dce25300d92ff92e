"""A printed power series, such as 1 + q + 2*q^2 + O(q^3)."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.cells import integer
from invperm_proofs.audit.terms.model import MOST_TERMS, Choices, Refused, Term, Terms, Text, quoted

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_X = r"(?P<x>[^\W\d_O](?:_[0-9])?)(?![^\W\d])"
_POWER = r"(?:\s*(?:\^|\*\*)\s*[{(]?(?P<power>[0-9]{1,9})(?![0-9])[})]?)?"
_MONOMIAL = re.compile(
    rf"\s*(?P<sign>[+-]?)\s*(?P<times>[0-9]+)?(?:\s*[*·\u00d7]?\s*{_X}{_POWER})?"
)
_ORDER = re.compile(rf"\s*\+\s*O\s*[(\[]\s*{_X}\]?{_POWER}\s*\)?")
_END = re.compile(r"\s*(?:\+?\s*\.\.\.)?[\s.;,]*")
_LABEL = re.compile(r"[^+]{0,200}[:=]\s*")
_ONE = r"(?:[0-9]+\s*[*·]?\s*)?[^\W\d_](?:_[0-9])?(?:\s*(?:\^|\*\*)\s*[{(]?[0-9]+[})]?|[⁰¹²³⁴-⁹]+)?"
_BEGINS = re.compile(
    rf"(?:[^+]{{0,200}}[:=])?\s*(?:-?[0-9]+\s*(?:[+-]\s*(?:{_ONE}(?![\w-])|O[(\[])|\+\s*$)|-?{_ONE}\s*\+\s*(?:[0-9O]|{_ONE}(?!\w)|$))"
)
_OF_A_LENGTH = re.compile(r"\s*(?:n ?= ?|[A-Za-z]{1,3}[_(\[]\{?)?([0-9]{1,4})[^+:=0-9]{0,8}[:=]")
_MATHEMATICA = re.compile(r"SeriesData\[\w+, 0, \{([^{}]*)\}, ([0-9]{1,6}), ([0-9]{1,9}), 1\]")


def begins(text: str) -> bool:
    if re.match(r"\s*-?[0-9.]+[eE][+-][0-9]", text):
        return False
    return bool(_BEGINS.match(text[:2_000]) or "SeriesData[" in text[:200])


def _written_out(match: re.Match[str]) -> str:
    terms = enumerate(match[1].split(","), int(match[2]))
    return " + ".join([*(f"{a} x^{k}" for k, a in terms), f"O(x^{match[3]})"]).replace("+  -", "-")


class _Series(NamedTuple):
    """The powers that are written. Any other below `end` has the coefficient 0."""

    written: dict[int, Term]
    end: int
    variable: str
    line: int

    def terms(self, first: int) -> list[Term]:
        return [self.written.get(k) or Term(k, 0, self.line) for k in range(first, self.end)]


def _parsed(lines: Sequence[Text]) -> _Series:
    texts = [re.sub("[⁰¹²³⁴-⁹]+", lambda m: f"^{m[0].translate(_RAISED)}", s) for _, s in lines]
    starts = list(accumulate(len(text) + 1 for text in texts))
    text = " ".join(texts)
    if "SeriesData[" in text:
        text = _MATHEMATICA.sub(_written_out, " ".join(text.split()))
    at = label.end() if (label := _LABEL.match(texts[0])) else 0
    found: dict[int, Term] = {}
    variables = set()
    order = None

    def line() -> int:
        return lines[min(bisect_right(starts, at + 1), len(lines) - 1)].line

    while not _END.fullmatch(text, at):
        if order is None and (match := _ORDER.match(text, at)):
            order = int(match["power"] or 1)
        else:
            match = _MONOMIAL.match(text, at)
            assert match
            if (
                order is not None
                or not (match["times"] or match["x"])
                or (found and not match["sign"])
            ):
                raise Refused(line(), f"the series cannot be read from {quoted(text[at:])} on")
            k = int(match["power"] or 1) if match["x"] else 0
            if k in found:
                raise Refused(line(), f"the series has the power {k} twice")
            value = integer(Text(line(), match["sign"] + (match["times"] or "1")))
            found[k] = Term(k, value, line())
        variables |= {match["x"]} - {None}
        if len(variables) > 1:
            raise Refused(
                line(), f"the series has two variables, {' and '.join(sorted(variables))}"
            )
        at = match.end()
    end = max(order or 0, max(found, default=0) + 1)
    if end > MOST_TERMS:
        raise Refused(line(), f"the series has more than {MOST_TERMS:,} terms")
    return _Series(found, end, min(variables, default="x"), lines[0].line)


def read_series(lines: Sequence[Text], choices: Choices) -> Terms:
    series = _parsed(lines)
    terms = series.terms(min([choices.offset or 0, *series.written]))
    notes = []
    if zeros := len(terms) - len(series.written):
        notes.append(f"{zeros:,} absent powers are read as 0; --offset K starts at the power K")
    return Terms(tuple(terms), False, f"a series in {series.variable}", tuple(notes))


def read_polynomials(lines: Sequence[Text]) -> Terms | None:
    """A table as a polynomial in the inversions for each length: `3: 1 + q + 2*q^2 + q^3`."""
    if (
        len(lines) < 2
        or not _OF_A_LENGTH.match(lines[0].text)
        or not any(begins(s) for _, s in lines[:9])
    ):
        return None
    rows: list[tuple[int, list[Text]]] = []
    for number, text in lines:
        if label := _OF_A_LENGTH.match(text):
            rows.append((int(label[1]), []))
        rows[-1][1].append(Text(number, text[label.end() if label else 0 :]))
    if len(rows) < 2:
        return None
    polynomials = [(n, _parsed(row)) for n, row in rows]
    if sum(polynomial.end for _, polynomial in polynomials) > MOST_TERMS:
        raise AuditError(f"with the absent powers, it has more than {MOST_TERMS:,} terms")
    terms = [term._replace(n=n) for n, polynomial in polynomials for term in polynomial.terms(0)]
    return Terms(tuple(terms), True, "a polynomial for each length")
