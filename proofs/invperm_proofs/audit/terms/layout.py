"""Which way rows of cells are to be read: as a list, by columns, by rows, or as a table."""

import re
from collections.abc import Sequence
from dataclasses import replace

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms import tables
from invperm_proofs.audit.terms.cells import (
    GROUPED,
    INDEX_NAMES,
    INVERSIONS,
    LENGTH,
    consecutive,
    index,
    is_numeric,
    is_pattern,
    named_class,
)
from invperm_proofs.audit.terms.grid import Grid, trimmed
from invperm_proofs.audit.terms.model import Cells, Choices, Refused, Terms, Text, quoted
from invperm_proofs.audit.terms.printed import Printed
from invperm_proofs.audit.terms.sequences import in_columns, in_rows, listed, named
from invperm_proofs.audit.terms.surrounding_lines import is_title


def _texts(cells: Sequence[Text]) -> list[str]:
    return [cell.text for cell in cells]


def _is_label(cell: Text) -> bool:
    """A word or a class, and not a number gone wrong."""
    if named_class(cell.text):
        return True
    return not is_numeric(cell.text) and index(cell.text) is None and is_title(cell.text, "0")


def _headings(row: Cells) -> tuple[str, Cells] | None:
    """The corner and the indices of a row such as `k 0 1 2` or `n\\k 0 1 2`."""
    row = trimmed(row)
    cornered = bool(row) and index(row[0].text) is None
    corner, cells = (row[0].text, row[1:]) if cornered else ("", row)
    texts = _texts(cells)
    if not texts or any(index(text) is None for text in texts) or all(map(is_pattern, texts)):
        return None
    both = re.search(r"(?i)^(?:n|length)\s*[\\/]\s*(?:k|inv\w*)$|^k\s*[\\/]\s*n$", corner)
    named = corner.lower().rstrip("= ") in INDEX_NAMES or "inversions" in corner.lower()
    if both or (named and len(texts) > 1) or (consecutive(texts) and len(texts) > 2):
        return corner, cells
    return None


def _horizontal(rows: list[Cells], choices: Choices) -> Terms:
    """The first row holds indices. A long table goes on in blocks, each with such a row."""
    labelled = index(rows[0][0].text) is None
    split = []
    for row in rows:
        has_label = labelled or (_is_label(row[0]) and len(row) > len(rows[0]))
        if has_label and row[0].text and not _is_label(row[0]):
            raise Refused(row[0].line, f"{quoted(row[0].text)} is neither a label nor an index")
        split.append((row[0].text, trimmed(row[1:])) if has_label else ("", trimmed(row)))
    labels = [label for label, _ in split]
    block = labels.index(labels[0], 1) if labels[0] and labels.count(labels[0]) > 1 else len(rows)
    joined: list[Cells] = [[] for _ in range(block)]
    for i, (label, cells) in enumerate(split):
        if label != labels[i % block] or not cells or (i % block == 0 and not _headings(rows[i])):
            raise Refused(rows[i][0].line, f"expected a row of {labels[i % block] or 'terms'}")
        joined[i % block] += cells
    if block == 1:
        raise Refused(rows[0][0].line, "it has a row of indices, and none of terms")
    return in_rows(labels[:block], joined, 0, choices)


def _under_headings(grid: Grid, choices: Choices) -> Terms | None:
    rows = [grid.header, *grid.rows] if grid.header and _headings(grid.header) else grid.rows
    if len(rows) < 2 or not (found := _headings(rows[0])):
        return None
    corner, headings = found
    top, *body = rows
    firsts = [row[0].text for row in body]
    cornered = index(top[0].text) is None
    numbered = all(index(text) is not None for text in firsts) and not all(map(is_pattern, firsts))
    # Under a header of its own, 0 1 2 is a row of data.
    if not cornered and top is not grid.header and grid.header and all(_texts(grid.header)):
        return None
    if re.search(r"[\\/]", corner) or (numbered and (cornered or max(map(len, body)) > len(top))):
        if choices.column is not None and corner.lower() in INDEX_NAMES:
            return in_columns(Grid(top, body), choices)
        if corner.lower() in INDEX_NAMES and len(body) == 1 and len(body[0]) == len(headings):
            return in_rows([corner, ""], [headings, body[0]], 0, choices)
        if len(body) == 1 and cornered and index(headings[0].text) and len(body[0]) == len(top):
            raise Refused(top[0].line, f"the index {quoted(corner)} is not an integer")
        return tables.with_headings(corner, headings, body)
    if cornered or len(body) == 1 or not consecutive([top[0].text, *firsts]):
        return _horizontal(rows, choices)
    return None


def _is_list(grid: Grid) -> bool:
    header, rows, wrapped = grid
    if len(rows) == 1:
        width = len(rows[0])
        return width == 1 or (len(header) != width and (width > 2 or wrapped))
    widths = {len(trimmed(row)) for row in rows}
    pairs = (
        widths == {2}
        and consecutive([row[0].text for row in rows])
        and (len(rows) > 2 or len(rows[-1]) > 2)
    )
    return widths <= {0, 1} or (wrapped and not header and not pairs)


def _as_list(grid: Grid, choices: Choices) -> Terms:
    # A comma at the end of a line leaves a blank there, which is no missing term.
    filled = [max((i for i, cell in enumerate(row) if cell.text), default=0) for row in grid.rows]
    cells = trimmed([c for row, end in zip(grid.rows, filled, strict=True) for c in row[: end + 1]])
    notes: tuple[str, ...] = ()
    line, label = grid.rows[0][0]
    if len(grid.rows[0]) > 2 and re.match(r"\|?[^\W\d].", label) and is_title(label, "0"):
        # "The sequence begins 1" holds the first term, and "Class 132" does not.
        words, _, last = label.rpartition(" ")
        first = [Text(line, last)] if is_numeric(last) and not named_class(last) else []
        notes = (f"its label is {quoted(words if first else label)}",)
        cells = first + cells[1:]
    if len(grid.header) == 1 and grid.header[0].text.lower() in INDEX_NAMES:
        raise AuditError(f"it has a column {grid.header[0].text!r} of indices, and none of terms")
    if cells:
        cells[-1] = Text(cells[-1].line, cells[-1].text.removesuffix("."))
    return replace(listed(cells, choices.offset or 0, "a list"), notes=notes)


def _lists_in_cells(grid: Grid) -> list[Printed]:
    """Of a table with a row for each class or length, and all its terms in one cell."""
    lists = []
    for label, *rest in grid.rows:
        found = [cell for cell in rest if is_numeric(cell.text)]
        if len(found) != 1 or GROUPED.fullmatch(found[0].text):
            return []
        cells = [Text(label.line, text) for text in re.split(r"\s*,\s*|\s+", found[0].text)]
        lists.append(Printed(label, trimmed(cells)))
    long = any(len(cells) > 2 and all(map(str.isdigit, _texts(cells))) for _, cells in lists)
    return lists if long and all(cells for _, cells in lists) else []


def _unheaded_table(rows: list[Cells], *, told: bool, choices: Choices) -> Terms | None:
    numbered = consecutive([row[0].text for row in rows])
    if numbered and (told or tables.first_length([row[1:] for row in rows]) is not None):
        return tables.labelled(rows, choices)
    return tables.bare(rows, choices) if told or tables.first_length(rows) is not None else None


def _by_named_columns(grid: Grid, choices: Choices) -> Terms:
    """An index that no option names may still have its usual heading."""
    labels = grid.labels
    names = [label.lower() for label in labels]
    line = (grid.header or grid.rows[0])[0].line
    n, k = (
        None if name is None else named("column", labels, name, line)
        for name in (choices.n_column, choices.k_column)
    )
    if n == k:
        raise Refused(line, "--n-column and --k-column name the same column")
    if n is not None and k is not None and len(labels) == 2:
        raise Refused(line, "--n-column and --k-column leave no column for the counts")
    if n is None:
        n = next((i for i, name in enumerate(names) if name in LENGTH and i != k), None)
    if k is None:
        k = next((i for i, name in enumerate(names) if name in INVERSIONS and i != n), None)
    if n is not None and k is not None and len(labels) > 2:
        return tables.in_long_form(grid, n, k, choices)
    if choices.k_column is None:
        return replace(in_columns(grid, choices, n), index="n")
    return in_columns(grid, choices, k)


def read_grid(grid: Grid, choices: Choices) -> Terms:
    if choices.names_an_index:
        return _by_named_columns(grid, choices)
    try:
        return _by_shape(grid, choices)
    except Refused as error:
        # A refusal of the first row is one of the shape, and not of a spoilt cell further down.
        first = grid.rows[0]
        alike = len(grid.rows) > 1 and all(len(row) == len(first) > 2 for row in grid.rows)
        if not alike or error.line > first[0].line:
            raise
        raise AuditError(
            f"{error}; if each line is one cell of a table, name the columns of n, k and the count "
            "with --n-column, --k-column and --column"
        ) from error


def _by_shape(grid: Grid, choices: Choices) -> Terms:
    """The layouts that a heading or a label marks come first, and plain columns last."""
    rows, column = grid.rows, choices.column
    if choices.layout == "list":
        return _as_list(grid, choices)
    if any(re.search("[, ]", c.text) for c in rows[-1][1:]) and (lists := _lists_in_cells(grid)):
        return read_lists(lists, choices)
    # A horizontal table may end each line with a comma too; but no list of counts opens with 0.
    runs_on = grid.wrapped and not _is_label(rows[0][0]) and rows[0][0].text != "0"
    if not runs_on and (found := _under_headings(grid, choices)):
        return found
    names = [cell.text.lower() for cell in grid.header]
    widths = [len(trimmed(row)) for row in rows]
    columns = tables.long_columns(grid)
    if columns and any(names):
        return tables.in_long_form(grid, *columns, choices)
    the_only = column is not None and max(widths) == 1 and column.lower() in ("1", *names)
    if _is_list(grid) and (column is None or the_only):
        return _as_list(grid, choices)
    firsts = [row[0] for row in rows]
    # Under a header, a word that opens several rows is a field of a record, and no label.
    records = set(names) & set(INDEX_NAMES) or (names and len(set(_texts(firsts))) < len(firsts))
    if min(widths) > 3 and all(map(_is_label, firsts)) and not records:
        return in_rows(_texts(firsts), [row[1:] for row in rows], None, choices)
    told = choices.says_table and max(widths) > 2 and not columns
    if column is None and "k" not in names:
        found = _unheaded_table(rows, told=told, choices=choices)
        if found:
            return found
    return tables.in_long_form(grid, *columns, choices) if columns else in_columns(grid, choices)


def read_lists(lists: Sequence[Printed], choices: Choices) -> Terms:
    if not lists:
        raise AuditError("it holds no terms")
    # A list that was typed in, and then printed.
    if len(lists) == 2 and not lists[1].label and len({tuple(_texts(c)) for _, c in lists}) == 1:
        lists = lists[:1] if lists[0].label else lists
    labels = [label.text if label else "" for label, _ in lists]
    rows = [cells for _, cells in lists]
    if choices.layout == "list":
        return listed([cell for row in rows for cell in row], choices.offset or 0, "a list")
    lengths = [index(label) is not None and not is_pattern(label) for label in labels]
    headed = len(lists) > 1 and all(labels) and re.fullmatch(r"[nki]|[nk] ?[\\/] ?[nk]", labels[0])
    if any(lengths) or headed:
        labelled = [[label or Text(cells[0].line, ""), *cells] for label, cells in lists]
        found = None if lengths[0] else _under_headings(Grid([], labelled), choices)
        return found or tables.labelled(labelled, choices)
    if len(lists) == 1 and choices.column is None:
        notes = (f"its label is {quoted(labels[0])}",) if labels[0] else ()
        said = re.search(r"\b[nk] ?= ?([0-9]{1,9}) ?(?:\.\.|to )", labels[0])
        first = int(said[1]) if said and choices.offset is None else choices.offset or 0
        return replace(listed(rows[0], first, "a list"), notes=notes)
    if any(labels[1:]) or len(lists) == 1:
        return in_rows(labels, rows, None, choices)
    if choices.says_table and all(len(row) <= 2 for row in rows):
        return tables.bare(rows, choices)
    found = read_grid(Grid([], rows), choices)
    return replace(found, form="pairs") if found.form == "columns" and len(rows[0]) == 2 else found
