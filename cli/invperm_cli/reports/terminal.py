"""The summary in the terminal: a line for each claim, or the whole paper on one screen."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from rich.text import Text

from invperm_cli.default_paper import PAPER
from invperm_cli.pictures.picture import counted
from invperm_cli.reports.faults import each_fault_once
from invperm_cli.reports.headline import headline
from invperm_cli.reports.outline import Group, outline
from invperm_cli.reports.paper_report import PaperReport
from invperm_cli.reports.status_words import (
    TROUBLE,
    errata_of,
    established,
    remarks,
    status_in_words,
)
from invperm_cli.reports.wording import details, erratum_witness, evidence_line, notes, tally_line
from invperm_cli.terminal.console import one_line
from invperm_proofs.engines.replay import show_witness
from invperm_proofs.report import Row

STYLES = {
    "proved": "bold green",
    "checked": "green",
    "erratum": "yellow",
    "inconclusive": "bold magenta",
    "refuted": "bold red",
}
WIDTH = 100
# With fewer rows than this, each claim has a line of its own.
_FEW = 45


def _filled(text: str, first: str = "", style: str = "") -> list[Text]:
    lines = textwrap.wrap(text, WIDTH, initial_indent=first, subsequent_indent=" " * len(first))
    return [Text(line, style) for line in lines]


def heading(text: str) -> Iterator[Text]:
    yield Text()
    yield Text(text, "bold")


def _explanation(row: Row, steps: Sequence[Row]) -> list[str]:
    """Nothing but warnings, when all is well."""
    fine = row.status not in TROUBLE and (row.status == "proved" or not steps)
    if fine and (row.kind != "step" or row.status == "proved" or "follows" not in row.extra):
        return notes(row)
    shown = "yield" if row.extra.get("follows") else "are not shown to yield"
    return [*details(row), f"the steps {shown} the conclusion"] if steps else details(row)


def _lines(report: PaperReport, rows: Sequence[Row]) -> Iterator[Text]:
    groups = {group.id: group for group in outline(report)}
    statuses = max((len(row.status) for row in rows), default=0)
    ids = min(max((len(row.id) for row in rows), default=0), 36)
    steps: dict[str | None, list[Row]] = {}
    for row in report.rows:
        if "follows" in row.extra:
            steps.setdefault(row.parent, []).append(row)
    for row in rows:
        rest = evidence_line(row.evidence)
        if row.kind == "result":
            said = [status_in_words(groups[row.id]), *remarks(groups[row.id])]
            rest = row.text if said == [row.status] else f"{row.text} ({'; '.join(said)})"
        yield Text.assemble(
            (f"{row.status:<{statuses}}", STYLES[row.status]), f" {row.id:<{ids}} {rest}".rstrip()
        )
        if row.kind != "result":
            yield from (Text(f"    {line}") for line in _explanation(row, steps.get(row.id, ())))


def _errata(report: PaperReport) -> Iterator[Text]:
    kind = None
    for row, erratum in zip(report.errata, errata_of(report.errata), strict=True):
        if erratum.kind != kind:
            kind = erratum.kind
            yield from heading(f"Errata: {kind}")
        yield Text(f"  {row.id}", STYLES["erratum"])
        yield from _filled(erratum.printed, "    printed     ")
        yield from _filled(erratum_witness(row), "    witness     ")
        yield from _filled(erratum.correction, "    correction  ")
        yield from _filled(erratum.consequence, "    ")


def _result(group: Group) -> list[Text]:
    assert group.summary
    head = f"{group.id:<13}  {group.title:<34}  "
    status = status_in_words(group)
    lines = _filled("; ".join([status, *remarks(group)]), head)
    lines[0].stylize(STYLES[established(group.summary)], len(head), len(head) + len(status))
    return lines


def _counts(title: str, rows: Iterable[Row]) -> Iterator[Text]:
    if counts := Counter(map(established, rows)):
        said = ", ".join(f"{counts[status]} {status}" for status in STYLES if counts[status])
        yield Text(f"{title:<50} {said}")


def _errors(report: PaperReport) -> Iterator[Text]:
    errors = list(zip(report.errors, errata_of(report.errors), strict=True))
    heavy = [(row, erratum) for row, erratum in errors if not erratum.is_minor]
    if heavy:
        yield from heading("Errors that change a value or an argument")
    ids = max((len(row.id) for row, _ in heavy), default=0)
    for row, erratum in heavy:
        gist = erratum.gist or f"{erratum.printed}; corrected: {erratum.correction}"
        if row.counterexample and erratum.printed_form and not erratum.asymptotic:
            # Many indices within the objects are for -v.
            named = [*row.counterexample.witness.items()]
            objects = named if len(named) < 3 else named[: len(erratum.printed_form.variables)]
            if objects:
                gist += f" ({show_witness(dict(objects))})"
        lines = _filled(gist, f"  {row.id:<{ids}}  ")
        lines[0].stylize(STYLES["erratum"], 2, 2 + len(row.id))
        yield from lines
    if minor := Counter(erratum.kind for _, erratum in errors if erratum.is_minor):
        said = " and ".join(counted(number, kind) for kind, number in minor.items())
        yield Text(f"Lesser slips: {said}. -v lists them.")


def _overview(report: PaperReport, rows: Sequence[Row]) -> Iterator[Text]:
    """The paper's results a line each, and the rest counted."""
    yield from _filled(headline(report), style="bold")
    yield Text()
    groups = [group for group in outline(report) if group.summary]
    yield from (line for group in groups if group.theorem for line in _result(group))
    yield from _counts(
        "Claims in the figures, the table and the text",
        (row for group in groups if not group.theorem for row in group.mathematics),
    )
    yield from _counts(
        "Tests of our code and of OEIS terms (no evidence)",
        (row for group in groups for row in group.tests),
    )
    summed = {group.id for group in groups}
    apart = [
        row
        for row in rows
        if row.kind != "result"
        and (row.status in TROUBLE or not (row.parent in summed or row.kind == "lemma"))
    ]
    if apart:
        yield Text()
        yield from _lines(report, apart)
    yield from _errors(report)


def _summary(report: PaperReport, *, verbose: bool) -> Iterator[Text]:
    # The commands' own paper goes without saying.
    if report.paper is not PAPER:
        yield from _filled(f"{report.paper.title}, by {report.paper.authors}", style="bold")
    well = {row.id for row in report.rows if row.status == "proved"}
    rows = [
        row
        for row in (report.rows if verbose else each_fault_once(report))
        # A user's proof that holds needs no line for each step.
        if verbose
        or row.flags
        or not ("follows" in row.extra and {row.id, row.parent} <= well and row.kind == "step")
    ]
    if not verbose and len(rows) >= _FEW and any(row.kind == "result" for row in rows):
        yield from _overview(report, rows)
    else:
        yield from _lines(report, rows)
        yield from _errata(report)
    yield from heading(f"{tally_line(report)} ({report.profile} profile, seed {report.seed})")


def summary(report: PaperReport, *, verbose: bool = False) -> Iterator[Text]:
    return map(one_line, _summary(report, verbose=verbose))
