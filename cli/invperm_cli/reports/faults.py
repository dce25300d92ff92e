"""Refuted tests that come of one fault in the implementation are reported once."""

from dataclasses import replace

from invperm_proofs.report import Report, Row

_NAMED = 8


def is_consequence(row: Row) -> bool:
    return "same_fault_as" in row.extra


def _with_consequences(row: Row, ids: list[str]) -> Row:
    named = ", ".join(ids[:_NAMED])
    if len(ids) > _NAMED:
        named += f" and {len(ids) - _NAMED} more"
    return replace(
        row, flags=(*row.flags, f"these run the same code, and are refuted too: {named}")
    )


def each_fault_once(report: Report) -> list[Row]:
    """The rows, with a note on the test nearest to a fault in place of the other tests of it."""
    consequences: dict[object, list[str]] = {}
    for row in filter(is_consequence, report.rows):
        consequences.setdefault(row.extra["same_fault_as"], []).append(row.id)
    return [
        _with_consequences(row, consequences[row.id]) if row.id in consequences else row
        for row in report.rows
        if not is_consequence(row)
    ]
