"""Reading a file of terms: a b-file, CSV or TSV, or a pasted line."""

import codecs
import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from invperm_proofs.audit.calls import AuditError

LARGEST_FILE = 256 << 20
MOST_DIGITS = 100_000
MOST_TERMS = 1_000_000
_INTEGER = re.compile(r"[+-]?[0-9]+")
_SCIENTIFIC = re.compile(r"[+-]?[0-9]+([.,][0-9]+)?[eE][+-]?[0-9]+")
# A number that is exact, though written as a spreadsheet or pandas would.
_ZERO_DECIMALS = re.compile(r"([+-]?[0-9]{1,15})[.,]00?")
_GROUPED = re.compile(r"[+-]?[0-9]{1,3}(([,.' \u00a0\u202f])[0-9]{3})(\2[0-9]{3})*")
_INDEX_NAMES = ("k", "n", "i", "index", "inv", "inversions")
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Term(NamedTuple):
    k: int
    value: int
    line: int


@dataclass(frozen=True)
class Terms:
    """In the file's order. Without indices in the file, k counts from 0."""

    terms: tuple[Term, ...]
    indexed: bool


class _Line(NamedTuple):
    number: int
    text: str
    cells: list[str]


class _Refused(Exception):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


def _decoded(data: bytes) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise AuditError("it is a workbook or an archive; save it as CSV")
    encoding = next((name for mark, name in _BOMS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    # Digits are the same in every code page, so a stray byte can only spoil a title.
    text = data.decode(encoding, errors="replace").replace("\ufeff", "").rstrip("\x1a")
    if "\0" in text:
        raise AuditError("it is not a text file")
    return text.replace("\u2212", "-")


def _cells(text: str, delimiter: str | None) -> list[str]:
    if delimiter is None:
        return text.split()
    # Without quotes there is no need for the csv module, which limits a cell's length.
    if '"' in text:
        limit = csv.field_size_limit(LARGEST_FILE)
        try:
            cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
        finally:
            csv.field_size_limit(limit)
    else:
        cells = text.split(delimiter)
    # Spreadsheets keep long numbers whole as 'text or as ="text".
    return [cell.strip().lstrip("'=").strip('"') for cell in cells]


def _starts_with_number(text: str) -> bool:
    return bool(re.match(r"""[\s,;|"'=]*[+-]?[0-9][0-9.eE+]*["']?($|[\s,;|])""", text))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        # A row of ##### is how a spreadsheet shows a number that is too wide, and no comment.
        line = re.sub(r"(^\s*#|\s#(?!#)).*", "", line)
        line = re.sub(r"^%[STU] A[0-9]{6} ", "", line)
        line = re.sub(
            r"^\s*(\w+\s*:?=\s*)?[\[({](?=\s*([0-9]|$))|(?<![^0-9\s,.…])[\])}];?\s*$", "", line
        )
        line = re.sub(r"(?<=[0-9,\s])(\.\.\.|…)\s*$", "", line)
        if line.strip(' \t,;|"\u00a0') and not re.fullmatch(r"[-|:=+\s]+", line):
            yield number, line


def _delimiter(lines: Sequence[str]) -> str | None:
    """None stands for any white space."""
    bare = [re.sub(r'"[^"]*"', "x", line) for line in lines]
    for mark in "\t;|":
        if all(mark in line.strip() for line in bare[-3:]):
            spaced = mark == "\t" and any(
                "\t" not in line or "\t\t" in line.strip() for line in bare
            )
            return None if spaced else mark
    if all(re.fullmatch(r"\s*\S*[^\s,;]\s+[^\s,;]\S*\s*", line) for line in bare[-3:]):
        return None
    return next((mark for mark in ";," if any(mark in line for line in bare)), None)


def _integer(cell: str, line: int, what: str = "term") -> int:
    shown = repr(cell if len(cell) <= 40 else f"{cell[:40]}…")
    if match := _ZERO_DECIMALS.fullmatch(cell):
        cell = match[1]
    elif (match := _GROUPED.fullmatch(cell)) and (match[2] != "." or match[3]):
        cell = cell.replace(match[2], "")
    if _SCIENTIFIC.fullmatch(cell):
        raise _Refused(
            line,
            f"{shown} is in scientific notation, so its last digits are lost; a spreadsheet does "
            "this to long numbers unless their column is formatted as text",
        )
    if not _INTEGER.fullmatch(cell):
        raise _Refused(line, f"the {what} {shown} is not an integer" if cell else f"no {what}")
    if len(cell) > MOST_DIGITS:
        raise _Refused(line, f"a number has more than {MOST_DIGITS:,} digits")
    # int() refuses more than 4,300 digits, unless the limit is lifted for the whole process.
    return int(Decimal(cell))


def _split(text: str) -> tuple[list[str], list[_Line]]:
    """The header, if any, and the rows of data, without the columns that are empty throughout."""
    lines = list(_lines(text))
    numeric = [line for _, line in lines if _starts_with_number(line)]
    if not numeric:
        raise AuditError("it holds no terms")
    delimiter = _delimiter(numeric)
    rows = [_Line(number, line, _cells(line, delimiter)) for number, line in lines]

    def is_data(row: _Line) -> bool:
        # A title may start with a number, as in "132 avoiders by inversions".
        words = re.search(r"[^\W\d_]{3}", row.text) and len(row.cells) != len(rows[-1].cells)
        return _starts_with_number(row.text) and not words

    start = next((i for i, row in enumerate(rows) if is_data(row)), None)
    if start is None:
        raise AuditError("it holds no terms")
    header, rows = rows[start - 1].cells if start else [], rows[start:]
    used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell})
    if len(rows) > 1:
        header = [header[i] for i in used] if len(header) > used[-1] else []
        for row in rows:
            row.cells[:] = [row.cells[i] for i in used if i < len(row.cells)]
    return header, rows


def _pasted(rows: Sequence[_Line]) -> Iterator[tuple[str, int]]:
    for row in rows:
        cells = " ".join(cell.replace(" ", "\u00a0") or "_" for cell in row.cells).strip("_ ")
        yield from ((cell.strip("_"), row.number) for cell in cells.split(" "))


def _columns(header: list[str], width: int, line: int, column: str | None) -> tuple[int, int]:
    """Which column holds k, and which the terms."""
    names = [name.lower() for name in header]
    indices = [names.index(name) for name in _INDEX_NAMES if name in names]
    if "n" in names and "k" in names:
        raise _Refused(line, "this is a table by n and k; --terms takes one term for each k")
    index = indices[0] if indices else 0
    if column is None:
        if width > 2:
            known = f" ({', '.join(header)})" * bool(header)
            raise _Refused(line, f"there are {width} columns{known}; choose one with --column")
        return index, 1 - index
    if column.lower() in names:
        return index, names.index(column.lower())
    if column.isascii() and column.isdigit() and 0 < int(column) <= width:
        return index, int(column) - 1
    raise _Refused(line, f"no column is {column!r}; give a header or a number from 1 to {width}")


def parse_terms(data: bytes, column: str | None = None) -> Terms:
    """`column` is the header or the number, from 1, of the column that holds the terms."""
    try:
        header, rows = _split(_decoded(data))
        widths = [len(row.cells) for row in rows]
        if max(len(rows), max(widths)) > MOST_TERMS:
            raise AuditError(f"it has more than {MOST_TERMS:,} terms")
        wrapped = all(row.text.rstrip().endswith(",") for row in rows[:-1]) and widths[0] > 2
        alone = len(rows) == 1 and (len(header) != widths[0] or not header)
        b_file = len(rows) == 1 and widths == [2] and "," not in rows[0].text
        if (
            column is None
            and not b_file
            and (max(widths) == 1 or alone or (wrapped and not header))
        ):
            cells = enumerate(_pasted(rows))
            return Terms(tuple(Term(k, _integer(c, n), n) for k, (c, n) in cells), indexed=False)
        width = len(header) or max(set(widths), key=lambda w: (widths.count(w), -abs(w - 2)))
        index, term = _columns(header, max(width, 2), rows[0].number, column)
        terms = []
        for number, text, found in rows:
            if len(found) <= max(index, term) or any(found[max(width, 2) :]):
                raise _Refused(number, f"expected an index and a term, not {text.strip()[:60]!r}")
            terms.append(
                Term(_integer(found[index], number, "index"), _integer(found[term], number), number)
            )
        return Terms(tuple(terms), indexed=True)
    except (_Refused, csv.Error) as error:
        raise AuditError(str(error)) from error


def read_terms(file: Path, column: str | None = None) -> Terms:
    try:
        with file.open("rb") as stream:
            data = stream.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            raise AuditError(f"it is larger than {LARGEST_FILE >> 20} MB")
        return parse_terms(data, column)
    except OSError as error:
        raise AuditError(f"cannot read {file}: {error.strerror}") from error
    except AuditError as error:
        raise AuditError(f"cannot read {file}: {error}") from error
