"""Tables by length n and inversions k."""

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from math import comb

from invperm_proofs.audit.terms.cells import INVERSIONS, LENGTH, index, integer, is_numeric
from invperm_proofs.audit.terms.grid import Grid, trimmed
from invperm_proofs.audit.terms.model import Cells, Choices, Refused, Term, Terms, Text, quoted
from invperm_proofs.audit.terms.sequences import column_names, refuse_totals

FORM = "a table by length and inversions"
_NO_CELL = ("", ".", "-", "--", "·", "...")


def _index(cell: Text) -> int:
    found = index(cell.text)
    return integer(cell, "index") if found is None else found


def _cells(n: int, row: Cells, ks: Sequence[int] | None = None) -> list[Term]:
    row = trimmed(row)
    if ks is not None and len(row) > len(ks):
        raise Refused(row[0].line, f"there are {len(row)} cells under {len(ks)} headings")
    pairs = zip(ks or range(len(row)), row, strict=False)
    return [Term(k, integer(cell), cell.line, n) for k, cell in pairs if cell.text not in _NO_CELL]


def with_headings(corner: str, headings: Cells, rows: Sequence[Cells]) -> Terms:
    """The corner says which way round it is: n\\k has a row for each n."""
    across = [_index(cell) for cell in headings]
    down, along = rows[0][0].text[:1], headings[0].text[:1]
    if {down, along} & {"n", "k"}:
        turned = down == "k" or along == "n"
    else:
        # A lone k may head either the column below it or the row beside it, which then starts at 0.
        names = re.findall("[a-z]+", corner.lower())
        turned = bool(names) and names[0] in INVERSIONS and (len(names) > 1 or across[0] > 0)
    terms = []
    for first, *row in rows:
        # A wide table goes on in blocks, each under headings of its own.
        if corner and first.text == corner:
            across = [_index(cell) for cell in trimmed(row)]
            continue
        own = _index(first)
        # Where spaces part the cells, the blanks for lengths too short for this k are lost.
        reaching = [n for n in across if n >= 0 and comb(n, 2) >= own]
        lost = turned and len(row) == len(reaching) and all(cell.text for cell in row)
        terms += _cells(own, row, reaching if lost else across)
    if turned:
        terms = sorted((t._replace(k=t.n or 0, n=t.k) for t in terms), key=lambda t: (t.n, t.k))
    note = (
        "a row for each k, a column for each n"
        if turned
        else "a row for each n, a column for each k"
    )
    return Terms(tuple(terms), True, FORM, (note,))


def labelled(rows: Sequence[Cells], choices: Choices) -> Terms:
    """Each row opens with its index, and the columns have no headings."""
    if choices.transpose:
        ks = [_index(row[0]) for row in rows]
        return _transposed(ks, [row[1:] for row in rows], choices, indexed=True)
    terms = [term for first, *row in rows for term in _cells(_index(first), row)]
    return Terms(tuple(terms), True, FORM, ("each row is n, and then its cells from k = 0",))


def first_length(rows: Sequence[Cells]) -> int | None:
    """Of rows without labels that open like a table: with n = 1 or n = 0, whole or padded."""
    top = [[cell.text for cell in trimmed(row)] for row in rows[:4]]
    lengths = list(map(len, top))
    if len(top) < 3:
        return None
    for first in (1, 0):
        if lengths[:3] == [comb(n, 2) + 1 for n in range(first, first + 3)]:
            return first
    # Padded, the first row is 1 0 0 … and the others open with 1. One wrong cell must not hide it.
    odd = sum(text != "0" for text in top[0][1:]) + sum(
        row[:1] not in (["0"], ["1"]) for row in top
    )
    if len(set(lengths)) > 1 or lengths[0] < 3 or odd > (lengths[0] > 4):
        return None
    # These cells are past the end of their rows if the first is for n = 0, and not if for n = 1.
    past = [row[k] == "0" for row, k in zip(top[1:], (1, 2, 4), strict=False) if k < len(row)]
    return 0 if 2 * sum(past) > len(past) else 1


def _first_n(rows: Sequence[Cells], choices: Choices) -> int:
    first = first_length(rows) if choices.offset is None else choices.offset
    return 1 if first is None else first


def _transposed(
    ks: Sequence[int], rows: Sequence[Cells], choices: Choices, *, indexed: bool
) -> Terms:
    """A row for each of `ks`, and a column for each n."""
    opening = zip_longest(*(row[:4] for row in rows), fillvalue=Text(0, ""))
    first = _first_n([list(column) for column in opening], choices)
    terms = [
        Term(k, integer(cell), cell.line, n)
        for k, row in zip(ks, rows, strict=True)
        for n, cell in enumerate(row, first)
        if cell.text not in _NO_CELL
    ]
    terms.sort(key=lambda term: (term.n, term.k))
    note = f"a row for each k, and the columns are for n = {first} on (--offset changes that)"
    return Terms(tuple(terms), indexed, FORM, (note,), transposed=True)


def bare(rows: Sequence[Cells], choices: Choices) -> Terms:
    if choices.transpose:
        return _transposed(range(len(rows)), rows, choices, indexed=False)
    first = _first_n(rows, choices)
    terms = [term for n, row in enumerate(rows, first) for term in _cells(n, row)]
    note = f"the rows are for n = {first} on (--offset changes that), each from k = 0"
    return Terms(tuple(terms), False, FORM, (note,))


def long_columns(grid: Grid) -> tuple[int, int] | None:
    """The columns of n and of k, if each row is one cell of the table."""
    names = [cell.text.lower() for cell in grid.header]
    found = [
        next((names.index(s) for s in group if s in names), None) for group in (LENGTH, INVERSIONS)
    ]
    if found[0] is not None and found[1] is not None:
        return found[0], found[1]
    if any(names) or len(grid.rows) < 3 or any(len(row) != 3 for row in grid.rows):
        return None
    places = [(index(row[0].text), index(row[1].text)) for row in grid.rows]
    in_a_row = sum(
        a[0] == b[0] and a[1] is not None and b[1] == a[1] + 1 for a, b in pairwise(places)
    )
    return (0, 1) if 2 * in_a_row >= len(places) - 1 else None


def in_long_form(grid: Grid, n: int, k: int, choices: Choices) -> Terms:
    labels = grid.labels
    names = [label.lower() or str(i) for i, label in enumerate(labels, 1)]
    line = grid.rows[0][0].line
    others = [i for i in range(len(names)) if i not in (n, k)]
    if choices.column is not None:
        others = [i for i in others if choices.column.lower() in (names[i], str(i + 1))]
    elif len(others) > 1:
        others = [
            i
            for i in others
            if labels[i] and any(is_numeric(c.text) for r in grid.rows for c in r[i : i + 1])
        ]
    if len(others) != 1:
        raise Refused(
            line, f"of the columns {', '.join(names)}, choose that of the counts with --column"
        )
    (at,) = others
    terms = []
    for row in grid.rows:
        if len(row) <= max(n, k, at) or len(trimmed(row)) > len(names):
            shown = quoted(" ".join(cell.text for cell in row))
            raise Refused(row[0].line, f"expected n, k and a count, not {shown}")
        terms.append(Term(_index(row[k]), integer(row[at]), row[0].line, _index(row[n])))
    refuse_totals(grid.rows)
    note = f"n is in column {n + 1}, k in column {k + 1}, and the counts in column {at + 1}"
    rest = [str(i + 1) for i in range(len(names)) if i not in (n, k, at)]
    notes = (note, f"not audited: column {', '.join(rest)}") if rest else (note,)
    return Terms(tuple(terms), True, FORM, notes, columns=column_names(labels))
