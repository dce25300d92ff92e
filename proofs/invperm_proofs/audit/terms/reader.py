"""Reading a file of terms: which form it has."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms import latex, series, thousands
from invperm_proofs.audit.terms.equations import read_equations
from invperm_proofs.audit.terms.grid import split_grid
from invperm_proofs.audit.terms.layout import read_grid, read_lists
from invperm_proofs.audit.terms.limits import TOO_MANY_TERMS, within_limits
from invperm_proofs.audit.terms.model import MOST_TERMS, Choices, Refused, Terms, Text, quoted
from invperm_proofs.audit.terms.oeis import read_entry
from invperm_proofs.audit.terms.printed import is_printed, read_printed
from invperm_proofs.audit.terms.records import read_json
from invperm_proofs.audit.terms.surrounding_lines import split_off_surroundings
from invperm_proofs.audit.terms.text import decoded, plain, split_lines

_WORTH_READING_AGAIN = 200_000


def _body(titles: Sequence[Text], lines: Sequence[Text], choices: Choices) -> Terms:
    if choices.names_an_index and lines[0].text.lstrip()[0] not in "[({":
        return read_grid(split_grid(titles, lines), choices)
    if len(lines) > 1 and lines[0].text.replace(" ", "").isdigit() and series.begins(lines[1].text):
        raise Refused(lines[0].line, "exponents stand above the series; print it on one line")
    found = series.read_polynomials(lines)
    if not found and series.begins(lines[0].text):
        found = series.read_series(lines, choices)
    found = found or read_equations(lines)
    if found and choices.column is not None:
        raise AuditError(f"it holds {found.form}, so --column does not apply")
    if found:
        return found
    if is_printed(lines):
        return read_lists(read_printed(lines), choices)
    return read_grid(split_grid(titles, lines), choices)


def _without_surroundings(lines: Sequence[Text], choices: Choices) -> Terms:
    captions: list[Text] = []
    if latex.is_latex(lines):
        lines, captions = latex.without_markup(lines)
    titles, body, others = split_off_surroundings(lines, choices)
    if not body:
        seen = "".join(f"; line {n} is taken as a title: {quoted(s)}" for n, s in titles[-1:])
        raise AuditError(f"it holds no terms{seen}")
    found = _body(titles, body, choices)
    return replace(found, titles=tuple(sorted([*captions, *titles, *found.titles, *others])))


def parse_text(source: str, choices: Choices) -> Terms:
    text = source
    if choices.thousands:
        text = thousands.joined(text, thousands.SIGNS[choices.thousands])
    if not (found := read_json(text, choices)):
        lines, comments = split_lines(text)
        found = read_entry(lines, choices) or _without_surroundings(lines, choices)
        found = replace(found, comments=tuple(comments))
    if not 0 < len(found.terms) <= MOST_TERMS:
        raise AuditError(TOO_MANY_TERMS if found.terms else "it holds no terms")
    if found.indexed and not found.transposed and choices.offset is not None:
        raise AuditError("it has its own indices, so --offset does not apply")
    if choices.names_an_index and not found.columns:
        raise AuditError(f"it holds {found.form}, so --n-column and --k-column do not apply")
    return replace(found, source=source)


def parse_terms(data: bytes, choices: Choices | None = None) -> Terms:
    choices = choices or Choices()
    source = thousands.joined(plain(decoded(data)), thousands.CERTAIN)
    try:
        return parse_text(source, choices)
    except AuditError as error:
        if len(source) >= _WORTH_READING_AGAIN:
            raise
        if choices.thousands:
            if _is_readable(source, replace(choices, thousands=None)):
                raise AuditError(f"{error}; it can be read without --thousands") from error
        else:
            line = error.line if isinstance(error, Refused) else 1
            for name, number in thousands.candidates(source, line):
                if _is_readable(source, replace(choices, thousands=name)):
                    advice = thousands.advice(number, thousands.SIGNS[name], number)
                    raise AuditError(f"{error}; {advice}") from error
        raise


def _is_readable(source: str, choices: Choices) -> bool:
    try:
        parse_text(source, choices)
    except AuditError:
        return False
    return True


def read_terms(file: Path, choices: Choices | None = None) -> Terms:
    """The file - is standard input."""
    name = "standard input" if str(file) == "-" else file
    try:
        if str(file) == "-":
            data = within_limits(sys.stdin.buffer) if sys.stdin else b""
        else:
            with file.open("rb") as stream:
                data = within_limits(stream)
        return parse_terms(data, choices)
    except OSError as error:
        raise AuditError(f"cannot read {name}: {error.strerror}") from error
    except AuditError as error:
        raise AuditError(f"cannot read {name}: {error}") from error
    except MemoryError:
        # The message is made below, when what was read has been freed.
        pass
    raise AuditError(f"cannot read {name}: there is not enough memory")
