"""What fails a run, and where to look: for the reports that a CI system reads."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from invperm_cli.reports.audit import finding
from invperm_cli.reports.faults import each_fault_once
from invperm_cli.reports.status_words import TROUBLE
from invperm_cli.reports.wording import details
from invperm_cli.terminal.escaping import escaped
from invperm_proofs.report import Report, Row
from invperm_spec.language.nodes import Place


class Failure(NamedTuple):
    """`kind` is refuted, inconclusive or regressed."""

    id: str
    kind: str
    place: Place | None
    lines: list[str]


def in_repository(place: Place) -> Place:
    """With a path from the top of the checkout, or else from the current folder, if it is there."""
    file = Path(os.path.abspath(place.file))
    for top in filter(None, [os.environ.get("GITHUB_WORKSPACE"), os.getcwd()]):
        for path, folder in ((file, Path(top)), (file.resolve(), Path(top).resolve())):
            if path.is_relative_to(folder):
                return Place(path.relative_to(folder).as_posix(), place.line)
    return Place(file.as_posix(), place.line)


def place_of(row: Row, report: Report) -> Place | None:
    if row.place:
        return in_repository(row.place)
    # The subject of such a report is a file of terms.
    if "read_as" in report.extra and os.path.isfile(report.subject):
        line = row.extra.get("line")
        return in_repository(Place(report.subject, line if isinstance(line, int) else 1))
    return None


def regressions(report: Report) -> dict[str, str]:
    """What got worse since the baseline, by id."""
    changes = report.extra.get("changes")
    worse: dict[str, list[str]] = {}
    for change in changes if isinstance(changes, list) else []:
        if change["worse"]:
            worse.setdefault(change["id"], []).append(change["what"])
    return {
        name: escaped(f"worse than the baseline: {'; '.join(what)}") for name, what in worse.items()
    }


def _account(row: Row) -> list[str]:
    lines = finding(row) if "input" in row.extra else [escaped(row.text), *details(row)]
    return list(filter(None, lines))


def failures(report: Report) -> Iterator[Failure]:
    """A result's row only sums up others, and is left out."""
    worse = regressions(report)
    for row in each_fault_once(report):
        if row.kind != "result" and (row.status in TROUBLE or row.id in worse):
            kind = row.status if row.status in TROUBLE else "regressed"
            lines = [*_account(row), worse[row.id]] if row.id in worse else _account(row)
            yield Failure(row.id, kind, place_of(row, report), lines)
    present = {row.id for row in report.rows}
    for name, regression in worse.items():
        if name not in present:
            yield Failure(name, "regressed", None, [regression])
