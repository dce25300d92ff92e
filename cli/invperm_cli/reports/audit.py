"""An audit in the terminal: a line for each operation, then each finding in full."""

import textwrap
from collections.abc import Iterator, Mapping

from rich.text import Text

from invperm_cli.reports.terminal import STYLES
from invperm_cli.reports.wording import found_by, tally_line
from invperm_cli.terminal.escaping import escaped
from invperm_proofs.report import Report, Row

_FIELDS = ("input", "expected", "actual", "diagnosis", "reach", "found_by", "call")
_LISTS = {
    "not_judged": "Not judged until the above is mended",
    "not_covered": "Not covered, as every input was declined",
    "absent": "Absent",
}


def finding(row: Row) -> list[str]:
    """What the subject's author needs in order to mend a row that did not pass."""
    if "input" not in row.extra:
        lines = [row.verdict, *([f"call  {row.extra['call']}"] if "call" in row.extra else [])]
    else:
        fields = {name: row.extra[name] for name in _FIELDS if name in row.extra}
        if "found_by" in fields:
            fields["found_by"] = found_by(row)
        lines = [f"{name.replace('_', ' '):<9}  {value}" for name, value in fields.items()]
    return list(map(escaped, [row.text, *lines, *(f"note: {flag}" for flag in row.flags)]))


def notices(accepted: Mapping[str, Mapping[str, str]], *, verbose: bool = False) -> Iterator[str]:
    """The invalid inputs that each operation accepts, with one example or with all."""
    for operation, kinds in accepted.items():
        examples = list(kinds.values())
        yield f"Notice: {operation} accepts invalid input: {', '.join(kinds)}"
        yield from (f"    {example}" for example in (examples if verbose else examples[:1]))


def _head(row: Row, rest: str) -> Text:
    return Text.assemble((f"{row.status:<8}", STYLES[row.status]), f" {rest}")


def _passes(rows: list[Row], *, verbose: bool) -> Iterator[Text]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        name = row.id if verbose else str(row.extra.get("operation", row.id))
        groups.setdefault(name, []).append(row)
    width = max(map(len, groups), default=0)
    for name, (first, *others) in groups.items():
        maps = [row for row in others if "papers_map" in row.extra]
        said = first.verdict if verbose else first.extra.get("reach", first.verdict)
        more = f"; {len(others)} more claims" if others and not maps else ""
        if any(row.extra["papers_map"] for row in maps):
            more += "; the paper's map"
        yield _head(first, f"{name:<{width}}  {said}{more}")
        notes = [*first.flags, *(row.verdict for row in maps if not row.extra["papers_map"])]
        notes += [flag for row in others for flag in row.flags]
        yield from (Text(f"    {note}") for note in list(dict.fromkeys(notes))[:5])


def _settings(report: Report) -> str:
    if "audited" not in report.extra:
        return ""
    fixed = ", fixed reach" if "fixed_reach" in report.extra else ""
    return f" ({report.profile} profile, seed {report.seed}{fixed})"


def summary(report: Report, *, verbose: bool = False) -> Iterator[Text]:
    yield from _passes([row for row in report.rows if row.status == "checked"], verbose=verbose)
    for row in report.rows:
        if row.status != "checked":
            operation = row.extra.get("operation")
            yield _head(row, f"{operation} ({row.id})" if operation else row.id)
            yield from (Text(f"    {line}") for line in finding(row))
    yield Text()
    if isinstance(accepted := report.extra.get("accepts_invalid"), dict):
        yield from map(Text, notices(accepted, verbose=verbose))
    if isinstance(understood := report.extra.get("read_as"), list):
        yield from (Text(escaped(line)) for line in understood)
    for key, title in _LISTS.items():
        if isinstance(names := report.extra.get(key), list) and names:
            listed = f"{title}: {', '.join(names)}"
            yield from map(Text, textwrap.wrap(listed, 96, subsequent_indent="  "))
    if isinstance(hints := report.extra.get("hints"), list):
        yield from (Text(f"Hint: {hint}") for hint in hints)
    yield Text(f"{tally_line(report)}{_settings(report)}", "bold")
