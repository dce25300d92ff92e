"""An entry of the OEIS: in its internal format, or as its page is copied."""

import re
from collections.abc import Sequence
from dataclasses import replace

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms.cells import integer
from invperm_proofs.audit.terms.grid import trimmed
from invperm_proofs.audit.terms.model import Choices, Refused, Terms, Text, line_ranges, quoted
from invperm_proofs.audit.terms.sequences import listed
from invperm_proofs.audit.terms.surrounding_lines import is_title

_FIELD = re.compile(r"\s*%([A-Za-z]) +(A[0-9]{6})? ?(.*)")
_LINKS = re.compile(r"\(\s*list\s*;.*")
_DATA = re.compile(r"\s*-?[0-9]+\s*,[-0-9,\s]*(?:\(\s*list\s*;.*)?")
_OFFSET = re.compile(r"\s*(-?[0-9]+)(?:\s*,\s*[0-9]+)?\s*")


def from_fields(data: Sequence[Text], offset: Text | None, form: str, choices: Choices) -> Terms:
    """The entry's offset is the first k, unless --offset says otherwise."""
    first, notes = choices.offset or 0, []
    if offset:
        match = _OFFSET.fullmatch(offset.text)
        own = integer(Text(offset.line, match[1] if match else offset.text), "offset")
        first = own if choices.offset is None else first
        overridden = ", which --offset overrides" if first != own else ""
        notes.append(f"its offset is {own}{overridden}")
    rows = [trimmed([Text(n, cell.strip()) for cell in text.split(",")]) for n, text in data]
    return replace(listed([cell for row in rows for cell in row], first, form), notes=tuple(notes))


def _internal(lines: Sequence[Text], choices: Choices) -> Terms:
    fields = [(line, _FIELD.fullmatch(line.text)) for line in lines]
    entries = list(dict.fromkeys(match[2] for _, match in fields if match and match[2]))
    wanted = (choices.column or "").upper()
    if (wanted or len(entries) > 1) and wanted not in entries:
        raise AuditError(f"it has the entries {', '.join(entries[:12])}; choose one with --column")
    data, offset, others, titles = [], None, [], []
    for line, match in fields:
        if not match:
            if not is_title(line.text, "%"):
                raise Refused(line.line, f"{quoted(line.text)} is in no field of the entry")
            titles.append(line)
        elif match[1] in "STUO" and wanted in ("", match[2]):
            if match[1] == "O":
                offset = Text(line.line, match[3])
            else:
                data.append(Text(line.line, match[3]))
        else:
            others.append(line.line)
    found = from_fields(
        data, offset, f"the OEIS entry {wanted or ''.join(entries)}".strip(), choices
    )
    notes = (*found.notes, f"other fields: {line_ranges(others)}") if others else found.notes
    return replace(found, notes=notes, titles=tuple(titles))


def _page(lines: Sequence[Text], at: int, choices: Choices) -> Terms:
    """Line `at` says OFFSET, and the terms come right before it."""
    beside = lines[at].text.strip().removeprefix("OFFSET")
    offset = Text(lines[at].line, beside) if beside else lines[min(at + 1, len(lines) - 1)]
    first = next((i for i in range(at) if _DATA.fullmatch(lines[i].text)), at)
    data = [Text(number, _LINKS.sub("", text)) for number, text in lines[first:at]]
    # A number alone, above the terms, is how many entries cite this one.
    for line in lines[:first]:
        if not (
            is_title(line.text, "%") or re.match(r"\s*(?:A[0-9]{6}\s|\+?[0-9]+\s*$)", line.text)
        ):
            raise Refused(line.line, f"{quoted(line.text)} is neither a title nor a list of terms")
    found = from_fields(data, offset, "the page of an OEIS entry", choices)
    others = [line.line for line in lines[at:] if line.line > offset.line]
    notes = (*found.notes, f"other fields: {line_ranges(others)}") if others else found.notes
    return replace(found, notes=notes, titles=tuple(lines[:first]))


def read_entry(lines: Sequence[Text], choices: Choices) -> Terms | None:
    if any(re.match(r"\s*%[STU] +(?:A[0-9]{6} +)?-?[0-9]", line.text) for line in lines[:200]):
        return _internal(lines, choices)
    for at, line in enumerate(lines[:200]):
        if re.match(r"\s*OFFSET(?:\s|$)", line.text) and any(
            _DATA.fullmatch(s) for _, s in lines[:at]
        ):
            return _page(lines, at, choices)
    return None
