"""JSON objects: those of `invperm count`, those of the OEIS, and a record for each term."""

import json
import re
from dataclasses import replace
from typing import Any

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms import tables
from invperm_proofs.audit.terms.cells import integer
from invperm_proofs.audit.terms.grid import Grid
from invperm_proofs.audit.terms.layout import read_grid, read_lists
from invperm_proofs.audit.terms.model import Cells, Choices, Patterns, Refused, Terms, Text
from invperm_proofs.audit.terms.oeis import from_fields
from invperm_proofs.audit.terms.printed import Printed
from invperm_proofs.audit.terms.sequences import listed

_OPENING = re.compile(r"\s*(?:\[\s*)?\{\s*\"(?![0-9]+\"\s*:\s*\"?[-0-9])")
# A comment, a code fence, or the command that printed it.
_AROUND = re.compile(r"(?m)^[ \t]*(?:#|//|```|\$ ).*")
_VALUE = re.compile(r'"(?:[^"\\]|\\.)*"(?P<key>\s*:)?|[-+.\w]+|\n')


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise AuditError("an object has the same key twice")
    return found


def _parsed(text: str) -> Any:
    """Each value is a cell, with its line. Several objects in a row are a list of them."""
    decoder = json.JSONDecoder(object_pairs_hook=_once, parse_int=str, parse_float=str)
    documents, at = [], 0
    try:
        while start := re.compile(r"\S").search(text, at):
            document, at = decoder.raw_decode(text, start.start())
            documents.append(document)
    except json.JSONDecodeError as error:
        raise Refused(error.lineno, f"it is not JSON: {error.msg}") from error
    line, lines = 1, []
    for match in _VALUE.finditer(text):
        if match[0] != "\n" and not match["key"]:
            lines.append(line)
        line += match[0].count("\n")
    numbers = iter(lines)

    def placed(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: placed(item) for key, item in value.items()}
        if isinstance(value, list):
            return [placed(item) for item in value]
        return Text(next(numbers), value if isinstance(value, str) else json.dumps(value))

    return placed(documents if len(documents) > 1 else documents[0])


def _cells(value: Any, name: str) -> Cells:
    if not isinstance(value, list) or not all(isinstance(item, Text) for item in value):
        raise AuditError(f"{name!r} is not a list of numbers")
    return value


def _rows(value: Any, name: str) -> list[Cells]:
    return [_cells(row, name) for row in (value if isinstance(value, list) else [value])]


def _number(record: dict[str, Any], name: str) -> int | None:
    return integer(_cells([record[name]], name)[0], name) if name in record else None


def _patterns(record: dict[str, Any]) -> Patterns:
    rows = _rows(record["patterns"], "patterns")
    found = tuple(tuple(integer(cell, "entry") for cell in row) for row in rows)
    if any(sorted(p) != list(range(1, len(p) + 1)) for p in found):
        raise AuditError("its 'patterns' are not permutations")
    return found


def _counted(record: dict[str, Any], choices: Choices) -> Terms:
    form = "the JSON of `invperm count`"
    if (schema := _number(record, "schema")) != 1:
        raise AuditError(f"it has schema {schema}; this release reads 1")
    if choices.offset is not None:
        raise AuditError("it has its own indices, so --offset does not apply")
    if "table" in record:
        found = replace(tables.bare(_rows(record["table"], "table"), Choices(offset=0)), notes=())
    else:
        found = listed(_cells(record["counts"], "counts"), _number(record, "min_k") or 0, form)
    for name in ("k", "n") if found.terms else ():
        said, last = _number(record, f"max_{name}"), getattr(found.terms[-1], name)
        if said not in (None, last):
            raise AuditError(f"its max_{name} is {said}, but its counts end at {name} = {last}")
    patterns = _patterns(record)
    return replace(found, form=form, terms=tuple(t._replace(avoids=patterns) for t in found.terms))


def _entry(entries: list[dict[str, Any]], choices: Choices) -> Terms:
    names = [f"A{_number(entry, 'number') or 0:06}" for entry in entries]
    wanted = (choices.column or (names[0] if len(names) == 1 else "")).upper()
    if wanted not in names:
        raise AuditError(f"it has the entries {', '.join(names[:12])}; choose one with --column")
    entry = entries[names.index(wanted)]
    offset = _cells([entry["offset"]], "offset")[0] if "offset" in entry else None
    return from_fields([entry["data"]], offset, f"the JSON of the OEIS entry {wanted}", choices)


def _object(record: dict[str, Any], choices: Choices) -> Terms:
    if "schema" in record and "patterns" in record and record.keys() & {"counts", "table"}:
        return _counted(record, choices)
    if isinstance(record.get("data"), Text):
        return _entry([record], choices)
    lists = {name: value for name, value in record.items() if not isinstance(value, Text) and value}
    if len(lists) == 1 and choices.offset is None:
        choices = replace(choices, offset=_number(record, "offset"))
    if len(lists) == 1 and not isinstance(next(iter(value := next(iter(lists.values())))), Text):
        found = _read(value, choices)
    else:
        rows = {name: _cells(value, name) for name, value in lists.items()}
        found = read_lists(
            [Printed(Text(row[0].line, name), row) for name, row in rows.items()], choices
        )
    others = [name for name in record if name not in lists]
    if not others:
        return found
    return replace(found, notes=(*found.notes, f"other fields: {', '.join(others[:12])}"))


def _read(value: Any, choices: Choices) -> Terms:
    if isinstance(value, dict):
        return _object(value, choices)
    if not all(isinstance(item, dict) and item for item in value):
        return read_lists([Printed(None, row) for row in _rows(value, "a row") if row], choices)
    if all(isinstance(item.get("data"), Text) for item in value):
        return _entry(value, choices)
    names = list(dict.fromkeys(name for record in value for name in record))
    rows = []
    for record in value:
        line = _cells(list(record.values()), "a record")[0].line
        rows.append([record.get(name, Text(line, "")) for name in names])
    return read_grid(Grid([Text(rows[0][0].line, name) for name in names], rows), choices)


def read_json(text: str, choices: Choices) -> Terms | None:
    """None for what is no object with named fields; a bare list is read as any printed one."""
    bare = _AROUND.sub("", text)
    if not _OPENING.match(bare):
        return None
    comments = tuple(n for n, line in enumerate(text.split("\n"), 1) if _AROUND.match(line))
    try:
        return replace(_read(_parsed(bare), choices), comments=comments)
    except RecursionError as error:
        raise AuditError("it is nested too deeply") from error
