"""`--baseline`: what changed since an earlier JSON report."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from rich.text import Text

from invperm_cli.errors import InputError
from invperm_cli.reports.paper_report import PaperReport
from invperm_cli.reports.records import SCHEMA, as_record
from invperm_cli.reports.terminal import heading
from invperm_proofs.report import STATUSES

# The random engines have no bound: their figure is the largest size that they happened to try.
_BOUNDED = ("exhaustive", "z3-bounded")
_BUILT = "built cases"
# These end an audit's built cases sooner on a busy machine.
_CLOCK = frozenset({"budget", "time-out"})
_NO_REPORT = "is not a report of `verify --json` or `audit --json`"


class Standing(NamedTuple):
    status: str
    corrected: str | None
    bounds: dict[tuple[str, str], int]
    # What ended some of an audit's built cases early.
    stopped_by: frozenset[str] = frozenset()
    papers_map: bool | None = None

    @property
    def established(self) -> str:
        """How well the claim as we state it is known, be it a correction or not."""
        return self.corrected or self.status


@dataclass(frozen=True)
class Baseline:
    profile: str | None
    release: tuple[str | None, bool]
    claims: dict[str, Standing]


class Change(NamedTuple):
    id: str
    what: str
    worse: bool


def _stopped_by(row: dict[str, Any]) -> frozenset[str]:
    if "large_stopped_by" in row:
        return frozenset(row["large_stopped_by"])
    # Earlier reports tell of a limit only in words.
    if any(re.match("stopped early: .* it raised ", flag) for flag in row.get("flags", ())):
        return frozenset({"limit"})
    return frozenset()


def _hurried(old: Standing, new: Standing) -> bool:
    """Whether the clock ended the built cases, and nothing else did that is new."""
    return bool(new.stopped_by & _CLOCK) and new.stopped_by - _CLOCK <= old.stopped_by


def _standing(row: dict[str, Any]) -> Standing:
    if row["status"] not in STATUSES or row.get("corrected_status") not in (*STATUSES, None):
        raise ValueError(f"{row['id']} has an unknown status")
    bounds = {
        (evidence["engine"], name): int(limit)
        # A result's bounds only sum up those of its parts, and releases differ in which parts.
        for evidence in (row.get("evidence", []) if row.get("kind") != "result" else [])
        if evidence["engine"] in _BOUNDED
        # Earlier reports list z3 even where it got no further than the empty sequence.
        and (evidence["engine"], (evidence.get("bound") or {}).get("n")) != ("z3-bounded", 0)
        for name, limit in (evidence.get("bound") or {}).items()
    }
    # The row of a map only repeats the reach of one of its directions.
    if "large" in row and "papers_map" not in row:
        bounds |= {(_BUILT, name): int(limit) for name, limit in row["large"]["bound"].items()}
    return Standing(
        row["status"], row.get("corrected_status"), bounds, _stopped_by(row), row.get("papers_map")
    )


def _baseline(record: dict[str, Any]) -> Baseline:
    claims = {str(row["id"]): _standing(row) for row in record["claims"]}
    # The first release is known by what its reports lack.
    return Baseline(
        record.get("profile"), (record.get("version"), "distinct_errors" in record), claims
    )


def read_baseline(path: Path) -> Baseline:
    try:
        record = json.loads(path.read_bytes())
        if record["schema"] != SCHEMA:
            raise InputError(f"{path} has schema {record['schema']!r}; this release reads {SCHEMA}")
        return _baseline(record)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    except KeyError as error:
        raise InputError(f"{path} {_NO_REPORT}: it lacks {error}") from error
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError) as error:
        raise InputError(f"{path} {_NO_REPORT}: {error}") from error


def _changes(
    name: str, old: Standing, new: Standing, *, same_profile: bool, upgraded: bool
) -> Iterator[Change]:
    order: list[str | None] = [*STATUSES, None]
    rank = order.index
    if old.status != new.status:
        # An erratum that an upgrade records leaves the claim, its correction, as good as it was.
        now = new.established if upgraded else new.status
        yield Change(name, f"was {old.status}, is {new.status}", rank(now) > rank(old.status))
    elif old.corrected and old.corrected != new.corrected:
        worse = rank(new.corrected) > rank(old.corrected)
        yield Change(name, f"its correction was {old.corrected}, is {new.corrected}", worse)
    if old.papers_map and new.papers_map is False:
        yield Change(name, "was the paper's map, is another", True)
    newly_proved = new.established == "proved" != old.established
    if same_profile and "refuted" not in (old.status, new.status):
        for (engine, parameter), was in old.bounds.items():
            if engine == _BUILT and _hurried(old, new):
                continue
            if (bound := new.bounds.get((engine, parameter))) != was:
                reached = "is not run" if bound is None else f"reaches {bound}"
                what = f"{engine} reached {parameter} = {was}, {reached}"
                yield Change(name, what, (bound is None or bound < was) and not newly_proved)


def compare(
    earlier: Baseline, report: PaperReport, selectors: Sequence[str]
) -> tuple[PaperReport, list[Text]]:
    """The report with the changes added, and the same in lines. Selectors limit what may vanish."""
    now = _baseline(as_record(report))
    same_profile = earlier.profile in (None, now.profile)
    changes: list[Change] = []
    for name, old in earlier.claims.items():
        if name in now.claims:
            changes += _changes(
                name,
                old,
                now.claims[name],
                same_profile=same_profile,
                upgraded=earlier.release != now.release,
            )
        elif not selectors or any(f"{name}.".startswith(f"{selector}.") for selector in selectors):
            changes.append(Change(name, "vanished", True))
    changes += [Change(name, "is new", False) for name in now.claims if name not in earlier.claims]
    worse = sum(change.worse for change in changes)
    lines = list(heading(f"Against the baseline: {len(changes)} changed, {worse} for the worse"))
    if not same_profile:
        lines.append(Text(f"  It ran the {earlier.profile} profile, so bounds are not compared."))
    elif "audited" in report.extra and "fixed_reach" not in report.extra:
        lines.append(Text("  Without --reach, the machine's load affects how far an audit looks."))
    for change in sorted(changes, key=lambda change: not change.worse):
        label = "regressed" if change.worse else "changed"
        lines.append(
            Text(f"  {label:<9} {change.id}: {change.what}", "bold red" if change.worse else "")
        )
    extra = {**report.extra, "changes": [change._asdict() for change in changes]}
    return replace(report, extra=extra, regressed=worse > 0), lines
