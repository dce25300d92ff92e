"""The Markdown summary. Whatever a user may have written stands as code, and so stays text."""

import re
from collections.abc import Iterator

from invperm_cli.reports.failures import Failure, failures
from invperm_cli.reports.headline import headline
from invperm_cli.reports.outline import outline
from invperm_cli.reports.paper_report import PaperReport
from invperm_cli.reports.status_words import remarks, status_in_words
from invperm_cli.reports.wording import evidence_line, tally_line
from invperm_cli.terminal.escaping import escaped

# A longer table is folded.
_UNFOLDED = 20
# GitHub refuses a summary of over 1 MiB, and the call to paste can be long.
_LONGEST_LINE = 1_000


def _fence(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _code(text: str) -> str:
    fence = _fence(text, 1)
    padding = " " if "`" in text else ""
    return f"{fence}{padding}{escaped(text)}{padding}{fence}" if text else ""


def _cell(text: str) -> str:
    return _code(text).replace("|", r"\|")


def _failure(failure: Failure) -> Iterator[str]:
    yield f"### {_code(failure.id)} is {failure.kind}"
    if failure.place:
        yield f"At {_code(f'{failure.place.file}:{failure.place.line}')}."
    text = "\n".join(
        line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…" for line in failure.lines
    )
    fence = _fence(text, 3)
    yield f"{fence}text\n{text}\n{fence}"


def _lines(report: PaperReport) -> Iterator[str]:
    """A result or a claim stands for its parts and steps, and the library's lemmas are left out."""
    ids = {row.id for row in report.rows}
    groups = {group.id: group for group in outline(report)}
    for row in report.rows:
        if row.kind == "result":
            said = "; ".join([status_in_words(groups[row.id]), *remarks(groups[row.id])])
            yield f"| {_cell(row.id)} | {said} | |"
        elif row.parent not in ids and row.kind != "lemma":
            how_far = str(row.extra.get("reach") or evidence_line(row.evidence))
            yield f"| {_cell(row.id)} | {row.status} | {_cell(how_far)} |"


def _table(report: PaperReport) -> Iterator[str]:
    lines = list(_lines(report))
    table = "\n".join(["| Claim | Status | How far |", "|---|---|---|", *lines])
    if len(lines) > _UNFOLDED:
        yield from (f"<details><summary>All {len(lines)} rows</summary>", table, "</details>")
    elif lines:
        yield table


def _title(report: PaperReport) -> str:
    words = [f"the claims of {_code(str(file))}"] if (file := report.extra.get("file")) else []
    if "reproduce" in report.extra:
        words.insert(0, f"audit of {_code(report.subject)}")
    return f"## invperm: {', by '.join(words) or 'the paper'}"


def as_markdown(report: PaperReport) -> str:
    blocks = [
        _title(report),
        f"**{headline(report)}**",
        f"{tally_line(report)} ({report.profile} profile, seed {report.seed}).",
        *(block for failure in failures(report) for block in _failure(failure)),
        *_table(report),
    ]
    return "\n\n".join(blocks) + "\n"
