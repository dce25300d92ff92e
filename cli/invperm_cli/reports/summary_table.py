"""The paper's summary table, with the reference implementation's counts beside the OEIS terms."""

from typing import NamedTuple

import invperm
from invperm_cli.reports.paper_report import PaperReport
from invperm_proofs.report import Row
from invperm_spec.objects.patterns import as_pattern
from invperm_spec.papers import TableRow
from invperm_spec.published import published

LAST_K = 15


class Line(NamedTuple):
    """`published` has None where the entry has no term, and is empty if there is no entry."""

    printed: TableRow
    computed: tuple[int, ...]
    published: tuple[int | None, ...]
    claims: list[Row]


def _line(printed: TableRow, claims: list[Row]) -> Line:
    computed = invperm.counts(LAST_K, [as_pattern(pattern) for pattern in printed.patterns])
    terms = published(printed.entry) if printed.entry else {}
    aligned = tuple(terms.get(k - printed.shift) for k in range(LAST_K + 1) if terms)
    return Line(printed, computed, aligned, claims)


def _is_under(row: Row, head: str) -> bool:
    return f"{row.id}.".startswith(f"{head}.")


def summary_table(report: PaperReport) -> list[Line]:
    """The lines whose claims were run; all of them if the table as a whole was."""
    if not (table := report.paper.table):
        return []
    ids = {claim.id for claim in table.result.claims}
    ran = [row for row in report.claims if row.id in ids]
    by_name = {
        printed.name: [row for row in ran if _is_under(row, f"{table.result.id}.{printed.name}")]
        for printed in table.rows
    }
    # A claim that belongs to no line is about the whole table.
    whole = len(ran) > sum(map(len, by_name.values()))
    whole |= any(row.id == table.result.id for row in report.rows)
    shown = (printed for printed in table.rows if whole or by_name[printed.name])
    return [_line(printed, by_name[printed.name]) for printed in shown]
