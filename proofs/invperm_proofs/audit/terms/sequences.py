"""One term for each k: in a list, in a column or in a row, perhaps one of several."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from invperm_proofs.audit.terms.cells import (
    GROUPED,
    INDEX_NAMES,
    consecutive,
    index,
    integer,
    is_numeric,
    is_pattern,
    named_class,
)
from invperm_proofs.audit.terms.grid import Grid, trimmed
from invperm_proofs.audit.terms.model import (
    Cells,
    Choices,
    Patterns,
    Refused,
    Term,
    Terms,
    Text,
    quoted,
)

_TERM_NAMES = ("count", "counts", "term", "terms", "value", "values", "number", "a(n)", "a(k)")
# Each of several rows or columns, with the class that its label names.
Chosen = list[tuple[int, Patterns | None]]


def listed(cells: Cells, first: int, form: str, avoids: Patterns | None = None) -> Terms:
    terms = (Term(k, integer(cell), cell.line, None, avoids) for k, cell in enumerate(cells, first))
    return Terms(tuple(terms), False, form)


def _called(what: str, labels: Sequence[str], i: int) -> str:
    return f"{what} {i + 1} ({labels[i][:40]})" if labels[i] else f"{what} {i + 1}"


def named(what: str, labels: Sequence[str], name: str, line: int) -> int:
    """The row or column that an option names, by its label or by its number from 1."""
    by_name = [i for i, label in enumerate(labels) if label.lower() == name.lower().strip()]
    by_number = [i for i in range(len(labels)) if str(i + 1) == name.lstrip("0")]
    if len(by_name) > 1 and what == "column":
        raise Refused(line, f"{len(by_name)} columns are named {name!r}; give a number")
    if not (found := by_name or by_number):
        raise Refused(
            line, f"no {what} is {name!r}; give a header or a number from 1 to {len(labels)}"
        )
    return found[0]


def column_names(labels: Sequence[str]) -> tuple[str, ...]:
    """How an option can name each column."""
    times = Counter(label.lower() for label in labels)
    return tuple(
        label if label.isidentifier() and times[label.lower()] == 1 else str(i)
        for i, label in enumerate(labels, 1)
    )


def refuse_totals(rows: Sequence[Cells]) -> None:
    """A sum of indices is a number too, so a last row of totals could pass for a term."""
    for first, last in zip(rows[0], rows[-1], strict=False):
        if last.text.lower().rstrip(":") in ("total", "totals", "sum") and last.text != first.text:
            raise Refused(last.line, "it is a row of totals; remove it, or put # before it")


def _choose(
    what: str, labels: Sequence[str], among: list[int], choices: Choices, line: int
) -> Chosen:
    """By --column, or else by the classes that the labels name."""
    if (column := choices.column) is not None:
        return [(named(what, labels, column, line), None)]
    if len(among) == 1:
        return [(among[0], None)]
    classes = [(i, named_class(labels[i])) for i in among]
    if choices.patterns:
        classes = [(i, c) for i, c in classes if c and set(c) == set(choices.patterns)]
    if classes and all(avoids for _, avoids in classes):
        return classes
    known = f" ({', '.join(label[:40] for label in labels[:12])})" if any(labels) else ""
    other = "" if any(labels) else "; or say what they are with --layout list or --layout table"
    raise Refused(line, f"there are {len(labels)} {what}s{known}; choose one with --column{other}")


def _notes(
    what: str, labels: Sequence[str], chosen: Chosen, at: int | None, choices: Choices
) -> tuple[str, ...]:
    read = [i for i, _ in chosen]
    rest = [_called(what, labels, i) for i in range(len(labels)) if i != at and i not in read]
    note = f"the terms are in {', '.join(_called(what, labels, i) for i in read)}"
    if at is not None:
        by_n = choices.by_length or choices.fixed_k is not None or choices.n_column is not None
        note = f"{'n' if by_n else 'k'} is in {_called(what, labels, at)}, and {note}"
    more = f" and {len(rest) - 12:,} more" if len(rest) > 12 else ""
    return (note, f"not audited: {', '.join(rest[:12])}{more}") if rest else (note,)


def _index_column(labels: Sequence[str], rows: Sequence[Cells], choices: Choices) -> int | None:
    names = [label.lower() for label in labels]
    if usual := [names.index(name) for name in INDEX_NAMES if name in names]:
        return usual[0]
    if named_class(labels[0]):
        return None
    chosen = (choices.column or "").lower()
    stepping = [
        i for i in range(len(labels)) if consecutive([c.text for r in rows for c in r[i : i + 1]])
    ]
    if chosen in (names[0] or "1", "1") or (names[0] in _TERM_NAMES and stepping == [1]):
        return next((i for i in stepping if i), 1)
    return 0


def _side_by_side(rows: Sequence[Cells]) -> Terms:
    pairs = [row[i : i + 2] for i in range(0, len(rows[0]), 2) for row in rows]
    filled = [[*pair, Text(pair[0].line, "")] for pair in pairs if any(cell.text for cell in pair)]
    terms = [Term(integer(k, "index"), integer(term), k.line) for k, term, *_ in filled]
    return Terms(tuple(sorted(terms)), True, "pairs of columns, side by side")


def _is_spoilt_row(header: Sequence[str]) -> bool:
    """Such as `x 9`, but not `Table 1` or `k 132`."""
    number = header[-1].isdigit() and not is_pattern(header[-1])
    return number and 0 < len(header[0]) < 3 and header[0].lower() not in INDEX_NAMES


def _refuse_split_terms(rows: Sequence[Cells]) -> None:
    """Of rows that should be an index and a term, where the longer ones end in groups of three."""
    longer = [texts for row in rows if len(texts := [c.text for c in trimmed(row)]) > 2]
    if longer and all(GROUPED.fullmatch(" ".join(texts[1:])) for texts in longer):
        row = next(row for row in rows if len(trimmed(row)) > 2)
        raise Refused(
            row[0].line,
            f"if {quoted(' '.join(longer[0][1:]))} is one term, remove its thousands separator: "
            "the same sign parts the columns",
        )


def in_columns(grid: Grid, choices: Choices, at: int | None = None) -> Terms:
    """Column `at` holds the indices, if an option says so."""
    header = [cell.text for cell in grid.header]
    # A header may come again, where files were joined or a page ended.
    again = [row for row in grid.rows if [cell.text for cell in row] == header]
    rows = (
        [row for row in grid.rows if [cell.text for cell in row] != header] if again else grid.rows
    )
    widths = Counter(len(trimmed(row)) for row in rows)
    width = max(len(header) or max(widths, key=lambda w: (widths[w], -abs(w - 2))), 2)
    labels, line = header or [""] * width, rows[0][0].line
    hint = ""
    if not header and (width > 2 or len(widths) > 2):
        hint = "; for one list that is wrapped, pass --layout list; for rows, pass --layout table"
    if not header and 2 * widths[1] > len(rows) > widths[1]:
        odd = next(row for row in rows if len(trimmed(row)) != 1)
        shown = quoted(" ".join(cell.text for cell in odd))
        raise Refused(odd[0].line, f"expected one term, not {shown}{hint}")
    if len(header) < 3 and (choices.column is None or len(widths) > 1):
        _refuse_split_terms(rows)
    for row in rows:
        if len(trimmed(row)) > width or len(row) < 2:
            shown = quoted(" ".join(cell.text for cell in row))
            raise Refused(row[0].line, f"expected an index and a term, not {shown}{hint}")
    if len(header) > 2 and all(header) and header == header[:2] * (width // 2):
        return _side_by_side(rows)
    if at is None:
        at = _index_column(labels, rows, choices)

    def cells(i: int) -> Cells:
        return [row[i] if i < len(row) else Text(row[0].line, "") for row in rows]

    def holds_terms(i: int) -> bool:
        texts = [cell.text for cell in cells(i)]
        row_numbers = bool(header) and not header[i] and i == 0 and consecutive(texts)
        return any(map(is_numeric, texts)) and not row_numbers

    others = [i for i in range(width) if i != at]
    chosen = _choose("column", labels, list(filter(holds_terms, others)) or others, choices, line)
    if chosen[0][0] == at:
        raise Refused(line, f"{_called('column', labels, at)} holds the indices, and not the terms")
    if header and _is_spoilt_row(header):
        raise Refused(grid.header[0].line, f"the index {quoted(header[0])} is not an integer")
    terms: list[Term] = []
    for i, avoids in chosen:
        if at is None:
            terms += listed(trimmed(cells(i)), choices.offset or 0, "", avoids).terms
        else:
            # Of several classes, one may end before the others.
            column = trimmed(cells(i)) if avoids else cells(i)
            pairs = zip(cells(at), column, strict=False)
            terms += [Term(integer(k, "index"), integer(a), a.line, None, avoids) for k, a in pairs]
    refuse_totals(rows)
    titles = tuple(Text(row[0].line, " ".join(header)) for row in again)
    notes = _notes("column", labels, chosen, at, choices)
    return Terms(
        tuple(terms), at is not None, "columns", notes, titles, columns=column_names(labels)
    )


def in_rows(labels: list[str], rows: list[Cells], at: int | None, choices: Choices) -> Terms:
    """Row `at` holds the indices. Rows of one label are one row, cut into blocks."""
    others = [i for i in range(len(rows)) if i != at]
    line = rows[0][0].line
    chosen = _choose("row", labels, others, choices, line)
    if chosen[0][0] == at:
        raise Refused(line, f"{_called('row', labels, at)} holds the indices, and not the terms")
    terms: list[Term] = []
    for i, avoids in chosen:
        found = listed(trimmed(rows[i]), choices.offset or 0, "", avoids).terms
        if at is not None:
            ks = [index(cell.text) for cell in trimmed(rows[at])]
            if len(found) > len(ks) or (len(found) < len(ks) and len(others) == 1):
                raise Refused(
                    rows[i][0].line, f"there are {len(found)} terms for {len(ks)} indices"
                )
            found = tuple(t._replace(k=k or 0) for k, t in zip(ks, found, strict=False))
        terms += found
    read = Terms(tuple(terms), at is not None, "a horizontal table")
    return replace(
        read,
        form=read.form if at is not None else "labelled lists",
        notes=_notes("row", labels, chosen, at, choices),
    )
