"""Lines as rows of cells: b-files, CSV, TSV, and the tables of Markdown and LaTeX."""

import csv
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from invperm_proofs.audit.terms.cells import INDEX_NAMES, index, is_ellipsis, is_numeric
from invperm_proofs.audit.terms.model import Cells, Refused, Text, quoted

_WORD = re.compile(r"[^\W\d_]{3}")


class Grid(NamedTuple):
    """`header` is empty, or names each column. `wrapped` is whether commas make it one list."""

    header: Cells
    rows: list[Cells]
    wrapped: bool = False

    @property
    def labels(self) -> list[str]:
        """The heading of each column. Without a header, each is blank."""
        if self.header:
            return [cell.text for cell in self.header]
        return [""] * max(len(trimmed(row)) for row in self.rows)


def _delimiter(lines: Sequence[Text]) -> str | None:
    """None stands for any white space."""
    texts = [line.text for line in lines]
    bare = [re.sub(r'"[^"]*"', "x", s) for s in [s for s in texts if not _WORD.search(s)] or texts]
    for mark in "&\t;|":
        if all(mark in line.strip() for line in bare[-3:]) or (mark == "&" and mark in bare[-1]):
            spaced = mark == "\t" and any(
                "\t" not in line or "\t\t" in line.strip() for line in bare
            )
            # Tabs in a row are blank cells if every line has as many, and otherwise alignment.
            even = len({line.count("\t") for line in bare}) == 1
            return None if spaced and not even else mark
    if all(re.fullmatch(r"\s*\S*[^\s,;]\s+[^\s,;]\S*\s*", line) for line in bare[-3:]):
        return None
    # Commas may group the digits of numbers that spaces separate.
    if any(re.search(r"(?<![0-9,])[0-9]+\s+[0-9]{1,3},[0-9]{3}\b", line) for line in bare[-3:]):
        return None
    return next((mark for mark in ";," if any(mark in line for line in bare)), None)


def _of_the_header(titles: Sequence[Text], lines: Sequence[Text]) -> str | None:
    """A sign that parts the header and every line alike, whatever their cells of text hold."""
    if not titles or re.search(r"[\t|&]", titles[-1].text):
        return None
    for mark in ";,":
        times = titles[-1].text.count(mark)
        if times > 1 and all(line.text.count(mark) == times for line in lines):
            return mark
    return None


def _cells(line: Text, delimiter: str | None) -> Cells:
    text = line.text
    if delimiter is None:
        cells = re.sub(r"\b([nk]) ?= ?", r"\1=", text).split()
        words = next((i for i, cell in enumerate(cells) if is_numeric(cell)), 0)
        # A label of several words, before a row of numbers.
        if words > 1 and len(cells) > words + 2 and index(cells[1]) is None:
            cells[:words] = [" ".join(cells[:words])]
    elif '"' in text:
        # Without quotes there is no need for the csv module, which limits a cell's length.
        limit = csv.field_size_limit(len(text))
        try:
            cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise Refused(line.line, str(error)) from error
        finally:
            csv.field_size_limit(limit)
    elif delimiter == "|":
        # The bars of |I_k| part no cells.
        cells = re.sub(r"\\?\|(I_[^|]*)\|", r"\1", text).split("|")
    else:
        cells = text.split(delimiter)
    # Spreadsheets keep long numbers whole as 'text or as ="text".
    return [Text(line.line, cell.strip().lstrip("'=").strip("\"'*` ")) for cell in cells]


def trimmed(row: Cells) -> Cells:
    """Without the blanks and the dots at its end."""
    end = len(row)
    while end and (not row[end - 1].text or is_ellipsis(row[end - 1].text)):
        end -= 1
    return row[:end]


def _header(titles: Sequence[Text], delimiter: str | None, width: int) -> Cells:
    """The last title that names an index; or else the last title, if it fits."""
    fitting = []
    for title in titles[-3:]:
        cells = _cells(title, delimiter)
        # The commas of Av(132, 213) or of k = 0, 1, 2 part no columns.
        if re.search(r"^[^,;\t|&]*\([^)]*,[^)]*\)\s*$|= ?[0-9]+, [0-9]|\w\w=[0-9]", title.text):
            continue
        if delimiter is None and len(cells) != width:
            cells = [Text(title.line, s) for s in re.split(r"\s{2,}|\t", title.text.strip())]
        # Above its row numbers, pandas prints nothing.
        if not delimiter and len(cells) == width - 1 > 1 and title.text.startswith(" "):
            cells.insert(0, Text(title.line, ""))
        if len(cells) == width or (delimiter and len(cells) > width):
            fitting.append(cells)
    named = [cells for cells in fitting if any(c.text.lower() in INDEX_NAMES for c in cells)]
    last = [cells for cells in fitting if cells[0].line == titles[-1].line]
    if named and last and named[-1] is not last[0] and is_numeric(last[0][-1].text):
        raise Refused(titles[-1].line, f"the index {quoted(last[0][0].text)} is not an integer")
    return next(iter(named[::-1] + last), [])


def split_grid(titles: Sequence[Text], lines: Sequence[Text]) -> Grid:
    """Without the columns that are empty throughout."""
    last = Text(lines[-1].line, re.sub(r"(?<=[0-9,\s])\.\.\.\s*$", "", lines[-1].text))
    lines = [*lines[:-1], last]
    # The OEIS ends each row of a triangle with a semicolon.
    if any("," in s for _, s in lines) and not any(";" in s.rstrip("; ") for _, s in lines):
        lines = [Text(number, text.rstrip("; ")) for number, text in lines]
    numeric = [line for line in lines if re.search("[0-9]", line.text)] or lines
    delimiter = _of_the_header(titles, numeric) or _delimiter(numeric)
    rows = [_cells(line, delimiter) for line in lines]
    while len(rows) > 1 and not trimmed(rows[-1]):
        rows.pop()
    breaks = list(pairwise(lines[: len(rows)]))
    wrapped = (
        bool(breaks)
        and not lines[0].text.lstrip().startswith(",")
        and all(a.text.rstrip().endswith(",") != b.text.lstrip().startswith(",") for a, b in breaks)
    )
    used = sorted({i for row in rows for i, cell in enumerate(row) if cell.text}) or [0]
    header = _header(titles, delimiter, used[-1] + 1)
    if len(rows) == 1 and not header:
        return Grid([], [rows[0][used[0] : used[-1] + 1]], delimiter == ",")
    if wrapped and not header:
        return Grid([], [row[not row[0].text :] for row in rows], wrapped)
    kept = [[row[i] for i in used if i < len(row)] or row[:1] for row in rows]
    return Grid([header[i] for i in used] if header else [], kept, wrapped)
