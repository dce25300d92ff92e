"""Checking claims from Python, or from a notebook."""

import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from invperm_cli.default_paper import PAPER
from invperm_cli.hosting import profile_with
from invperm_cli.options import MOST_JOBS, default_jobs
from invperm_cli.reports.page import as_fragment
from invperm_cli.reports.paper_report import PaperReport, with_paper
from invperm_cli.reports.records import as_json
from invperm_cli.reports.terminal import summary
from invperm_cli.terminal.escaping import escaped
from invperm_proofs.catalogue import BadId, Catalogue
from invperm_proofs.processes.child import Ended
from invperm_proofs.processes.host import Host
from invperm_proofs.profiles import PROFILES
from invperm_proofs.report import Row, Status, worst
from invperm_proofs.runner import verify
from invperm_spec.claims import Claim
from invperm_spec.collection import Collection, current
from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.language.terms import Bool, caller
from invperm_spec.own.maps import Parts
from invperm_spec.statements import Statement, as_statement

__all__ = ["SpecError", "Verdict", "Verdicts", "check"]


@dataclass(frozen=True)
class Verdict:
    """`smallest` is whether the witness is known to be so; `bounds` is by engine."""

    id: str
    status: Status
    reason: str
    witness: dict[str, object] | None
    smallest: bool
    bounds: dict[str, dict[str, int]]
    advice: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.status not in ("refuted", "inconclusive")


def _verdict(row: Row) -> Verdict:
    found = row.counterexample
    witness, smallest = (found.witness, found.smallest) if found else (None, False)
    bounds: dict[str, dict[str, int]] = {e.engine: e.bound for e in row.evidence}
    return Verdict(row.id, row.status, row.verdict, witness, smallest, bounds, row.advice)


class Verdicts(Mapping[str, Verdict]):
    """The verdict for each id. True if nothing is refuted or inconclusive.

    `status` is the worst of them, and `json` the report that `verify --json` writes.
    """

    def __init__(self, report: PaperReport) -> None:
        self.status = worst(row.status for row in report.rows)
        self.exit_status = report.exit_status
        self.json = as_json(report)
        self._verdicts = {row.id: _verdict(row) for row in report.rows}
        self._text = "\n".join(line.plain for line in summary(report))
        self._html = as_fragment(report)

    def __getitem__(self, name: str) -> Verdict:
        return self._verdicts[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._verdicts)

    def __len__(self) -> int:
        return len(self._verdicts)

    def __bool__(self) -> bool:
        return self.exit_status == 0

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return self._html


def _verdicts(catalogue: Catalogue, /, ids: list[str], **settings: Any) -> Verdicts:
    found = verify(catalogue, catalogue.select(ids), subject="invperm", **settings)
    return Verdicts(with_paper(found, catalogue.paper))


def _of_file(file: Path, asked: tuple[object, ...], settings: dict[str, Any]) -> Verdicts:
    if len(ids := [one for one in asked if isinstance(one, str)]) < len(asked):
        raise SpecError("the claims of a file are chosen by their ids")
    # A fork would not run again the modules that this process has imported.
    with closing(Host(PAPER, file, settings["profile"].seconds, afresh=True)) as host:
        for warning in host.warnings:
            warnings.warn(escaped(warning), stacklevel=3)
        try:
            return host.ask(_verdicts, ids, **settings)
        except Ended as how:
            raise SpecError(f"the process that holds {file} died ({how})") from None


def _of_stated(asked: tuple[object, ...], place: Place, settings: dict[str, Any]) -> Verdicts:
    stated = current()
    stated.checked = True
    own = Collection([*stated.claims], [*stated.scripts], replaces=True)
    ids: list[str] = []
    asked = tuple(c for one in asked for c in (one.claims if isinstance(one, Parts) else [one]))
    for position, one in enumerate(asked, 1):
        if isinstance(one, Statement | Bool):
            name = "statement" if len(asked) == 1 else f"statement-{position}"
            one = Claim(name, "", as_statement(one), place)
        if isinstance(one, Claim) and one not in own.claims:
            # It was replaced since, and is checked as it was stated.
            own.state(one)
        if not isinstance(one, Claim | str):
            raise SpecError(f"check takes claims, ids and statements, not {type(one).__name__}")
        ids.append(one if isinstance(one, str) else one.id)
    if any(isinstance(one, Claim) and one not in own.claims for one in asked):
        raise SpecError("two different claims have one id")
    if not (ids or own.claims or own.scripts):
        raise SpecError('no claim has been stated; for the paper\'s, name them: check("thm-3")')
    try:
        catalogue = Catalogue(PAPER, own=own, only=ids)
    except BadId as error:
        # Nothing else could take it back, and it would stop every later check.
        stated.forget(error.id)
        raise SpecError(f"{error.cause} (so this is now forgotten)", error.place) from None
    return _verdicts(catalogue, ids, **settings)


def check(
    *claims: Claim | Parts | str | Statement | Bool,
    file: str | os.PathLike[str] | None = None,
    profile: str = "default",
    seed: int = 0,
    jobs: int | None = None,
    time_limit: int | None = None,
    cache: bool = True,
) -> Verdicts:
    """Check claims, ids or bare statements: by default all that have been stated, or the file's.

    The options are those of `invperm verify`. A mistake in a claim raises SpecError.
    """
    if profile not in PROFILES:
        raise ValueError(f"profile is one of {', '.join(PROFILES)}, not {profile!r}")
    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        raise ValueError(f"jobs is from 1 to {MOST_JOBS}, not {jobs}")
    if time_limit is not None and not time_limit > 0:
        raise ValueError(f"time_limit is a number of seconds above 0, not {time_limit}")
    settings = {
        "profile": profile_with(time_limit, profile),
        "seed": seed,
        "jobs": jobs or default_jobs(),
        "cache": cache,
    }
    try:
        if file is not None:
            return _of_file(Path(file), claims, settings)
        return _of_stated(claims, caller(), settings)
    except SpecError as error:
        brief = SpecError(error.cause, error.place)
    # IPython shows this in place of a traceback through our code.
    vars(brief)["_render_traceback_"] = partial(list, [escaped(f"SpecError: {brief}")])
    raise brief
