"""A table that was flattened into one sequence, as in a b-file of a triangle."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, islice
from math import comb

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.model import Choices, Patterns, Term, Terms
from invperm_proofs.audit.terms.reference import NoTrueCounts, Reference

# The shape is told from the first cells of the first rows, which cost next to nothing:
# with more rows the reference would first compile its search.
_ROWS, _COLUMNS = 50, 3
_LONGEST_CUT = 300
# An entry of the OEIS may stop in the middle of a row, but is never shorter than this.
_PARTIAL_FROM = 30
_OPENING = 12
_FLATTENED = "it is a table by length and inversions, flattened"


def _places(first: int, cut: int | None) -> Iterator[tuple[int, int]]:
    for n in count(first):
        yield from (
            (n, k) for k in range(1 + (comb(n, 2) if cut is None else min(comb(n, 2), cut)))
        )


def _shapes(
    terms: Sequence[Term], first: int
) -> Iterator[tuple[int | None, list[tuple[int, int]]]]:
    """Rows are whole, or all cut at one k."""
    for cut in (None, *range(min(len(terms), _LONGEST_CUT), -1, -1)):
        *places, following = islice(_places(first, cut), len(terms) + 1)
        if following[1] == 0 or (cut is None and len(terms) >= _PARTIAL_FROM):
            yield cut, places


def _is_unbroken(terms: Sequence[Term]) -> bool:
    return all(term.k == k for k, term in enumerate(terms, terms[0].k))


def as_table(found: Terms, patterns: Patterns, reference: Reference, *, told: bool) -> Terms:
    """Unless `told`, only where it is plainly no sequence and at most one probed cell is wrong.

    So a sequence with a wrong term is never passed as a table.
    """
    terms = found.terms
    if terms[-1].avoids is not None or not _is_unbroken(terms):
        return found
    try:
        if not told and (
            terms[0].k not in (0, 1)
            or len(terms) > 100_000
            or sum(t.value != reference.count(t.k, patterns) for t in terms[:_OPENING]) < 3
        ):
            return found
        small = reference.table(min(len(terms) + 1, _ROWS), _COLUMNS, patterns)
    except NoTrueCounts:
        return found
    fits: list[tuple[int, int, int, int | None, list[tuple[int, int]]]] = []
    for first in (1, 0):
        for cut, places in _shapes(terms, first):
            pairs = zip(places, terms, strict=True)
            probed = [(small[n][k], t.value) for (n, k), t in pairs if n <= _ROWS and k <= _COLUMNS]
            # Nothing but 0 and 1 could be any sequence.
            if told or (len(probed) > 6 and max(probed)[0] > 1):
                fits.append((sum(a != b for a, b in probed), len(fits), first, cut, places))
    if not fits or (min(fits)[0] > 1 and not told):
        return found
    _, _, first, cut, places = min(fits)
    rows = "whole rows" if cut is None else f"rows cut at k = {cut}"
    note = f"{_FLATTENED}: {rows}, from n = {first}"
    cells = tuple(t._replace(n=n, k=k) for (n, k), t in zip(places, terms, strict=True))
    return replace(found, terms=cells, notes=(*found.notes, note))


def as_trimmed_table(found: Terms, choices: Choices, reference: Reference) -> Terms:
    """Each row ends at its last non-zero cell. The true table says where that is."""
    if not _is_unbroken(found.terms):
        raise AuditError("its indices do not step by 1, so it is not one flattened table")
    patterns = choices.patterns or found.terms[0].avoids or ()
    firsts = (1, 0) if choices.offset is None else (choices.offset,)
    fits = [_in_trimmed_rows(found, first, patterns, reference) for first in firsts]
    return max(fits, key=lambda fit: fit[0])[1]


def _in_trimmed_rows(
    found: Terms, first: int, patterns: Patterns, reference: Reference
) -> tuple[int, Terms]:
    """How many cells agree, and the table as far as its first wrong cell."""
    cells: list[Term] = []
    agreed, out_of_reach = 0, ""
    try:
        for term, (n, k, true) in zip(
            found.terms, _trimmed(first, patterns, reference), strict=False
        ):
            cells.append(term._replace(n=n, k=k))
            if term.value != true:
                break
            agreed += 1
    except NoTrueCounts as limit:
        out_of_reach = str(limit)
    cells = cells or [found.terms[0]._replace(n=first, k=0)]
    rows = f"rows to their last non-zero cell, from n = {first}"
    return agreed, replace(
        found,
        terms=tuple(cells),
        notes=(*found.notes, f"{_FLATTENED}: {rows}"),
        unplaced=len(found.terms) - len(cells),
        out_of_reach=out_of_reach,
    )


def _trimmed(
    first: int, patterns: Patterns, reference: Reference
) -> Iterator[tuple[int, int, int]]:
    """Each n, k and true cell. A row of zeros keeps one of them."""
    for n in count(first):
        row = reference.row(n, patterns)
        last = max((k for k, cell in enumerate(row) if cell), default=0)
        yield from ((n, k, row[k]) for k in range(last + 1))
