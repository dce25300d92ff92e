"""`invperm audit`"""

import math
import os
import shlex
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from invperm_cli.errors import InputError
from invperm_cli.hosting import hosted, profile_with, time_limit_option
from invperm_cli.options import profile_option, seed_option
from invperm_cli.outputs import Outputs, output_options
from invperm_cli.terms import TermsAudit, terms_options

if TYPE_CHECKING:
    from rich.text import Text

    from invperm_cli.reports.baseline import Baseline
    from invperm_cli.reports.paper_report import PaperReport
    from invperm_proofs.audit.subject.source import Source
    from invperm_proofs.catalogue import Catalogue
    from invperm_proofs.report import Report
    from invperm_spec.papers import Paper

# The contents of the report files, the summary and the exit status.
Ending = tuple[dict[str, bytes], list["Text"], int]
_LONGEST_WAIT = 1_000_000
_INCOMPATIBLE_OPTIONS = (
    ("timeout", "terms"),
    ("reach", "terms"),
    ("file", "terms"),
    ("budget", "reach"),
    ("budget", "file"),
    ("reach", "file"),
)


def _seconds(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
    if value is not None and not (math.isfinite(value) and 0 < value <= _LONGEST_WAIT):
        raise click.BadParameter(f"give a number of seconds above 0, up to {_LONGEST_WAIT:,}")
    return value


@dataclass(frozen=True)
class _Reporting:
    """Makes the files and the summary. With --file, it runs in the process with the claims."""

    outputs: Outputs
    earlier: "Baseline | None"
    verbose: bool
    reproduce: str

    def ending(self, found: "PaperReport") -> Ending:
        from invperm_cli.reports import audit, terminal
        from invperm_cli.reports.baseline import compare

        report = replace(found, extra={**found.extra, "reproduce": self.reproduce})
        summary = terminal.summary if "file" in report.extra else audit.summary
        lines = list(summary(report, verbose=self.verbose))
        if self.earlier:
            report, changes = compare(self.earlier, report, ())
            lines += changes
        return self.outputs.render(report), lines, report.exit_status


@click.command("audit")
@click.argument("words", nargs=-1, metavar="[ADAPTER.py|MODULE]")
@click.option("--command", metavar='"PROGRAM ARGS"', help="A program that speaks JSON lines.")
@click.option(
    "--file",
    type=click.Path(path_type=Path),
    metavar="CLAIMS.py",
    help="Hold the implementation to your own claims, in place of the paper's.",
)
@terms_options
@click.option("--template", is_flag=True, help="Print an adapter to fill in.")
@profile_option
@seed_option
@click.option(
    "--budget",
    type=float,
    callback=_seconds,
    metavar="SECONDS",
    help="Sizes rise until this time is spent (default 20; quick 6; deep 600). "
    "A table by length gets 15 times the default.",
)
@click.option(
    "--reach",
    multiple=True,
    metavar="full|SIZE|OPERATION=SIZE",
    help="In place of a budget: go to this size, however long it takes, so that every run checks "
    "the same cases. It may be given for several operations.",
)
@click.option(
    "--timeout",
    type=float,
    callback=_seconds,
    metavar="SECONDS",
    help="The longest wait for one call (default 10).",
)
@time_limit_option
@output_options
@click.option(
    "--baseline",
    type=click.Path(path_type=Path),
    metavar="EARLIER.json",
    help="Fail if a claim vanished, lost status or was checked less far than in this report.",
)
@click.option("-v", "--verbose", is_flag=True, help="A line for every claim.")
@click.pass_context
def command(
    context: click.Context,
    /,
    words: tuple[str, ...],
    command: str | None,
    file: Path | None,
    terms: TermsAudit | None,
    template: bool,
    profile: str,
    seed: int,
    budget: float | None,
    reach: tuple[str, ...],
    timeout: float | None,
    time_limit: int | None,
    baseline: Path | None,
    verbose: bool,
    **paths: str | None,
) -> None:
    """Hold an implementation or a file of terms against the spec.

    An adapter, a program or a claims file is code, and runs with your rights.

    \b
    Examples:
      invperm audit --template > adapter.py
      invperm audit adapter.py
      invperm audit adapter.py --reach full --baseline earlier.json
      invperm audit --command ./subject --file claims.py
      invperm audit --terms b000009.txt --avoid 132 231
      invperm count 1324 --max-k 9 --max-n 9 | invperm audit --terms - --avoid 1324
    """
    from invperm_cli.default_paper import PAPER
    from invperm_cli.reports.baseline import read_baseline
    from invperm_cli.reports.paper_report import with_paper
    from invperm_cli.terminal.console import say
    from invperm_proofs.audit.checks.budgets import AUDIT_PROFILES
    from invperm_proofs.audit.subject.calls import AuditError
    from invperm_proofs.audit.subject.remote import DEFAULT_TIMEOUT, split_command
    from invperm_proofs.audit.subject.source import Source
    from invperm_proofs.audit.subject.template import template as adapter_template
    from invperm_proofs.engines.fuzz.options import keep_files_out_of_the_working_folder

    keep_files_out_of_the_working_folder()
    if len(words) + (command is not None) + (terms is not None) + template != 1:
        raise click.UsageError("give one of ADAPTER, --command, --terms and --template")
    for one, other in _INCOMPATIBLE_OPTIONS:
        if context.params[one] and context.params[other]:
            raise click.UsageError(f"--{one} does not go with --{other}")
    if time_limit and not file:
        raise click.UsageError("--time-limit goes with --file")
    if template:
        click.echo(adapter_template(), nl=False)
        return
    try:
        programs = filter(os.path.isfile, split_command(command or ""))
        inputs = (file, terms.file if terms else None, *map(Path, [*words, *programs]))
        outputs = Outputs(paths, inputs=inputs)
        earlier = read_baseline(baseline) if baseline else None
        reporting = _Reporting(outputs, earlier, verbose, _again(context, words, terms))
        subject = Source(
            "adapter" if words else "command",
            words[0] if words else command or "",
            timeout or DEFAULT_TIMEOUT,
        )
        if terms:
            report = terms.report(budget, AUDIT_PROFILES[profile].seconds)
            report = replace(report, profile=profile, seed=seed)
            ending = reporting.ending(with_paper(report, PAPER))
        elif file:
            ending = _by_own_claims(file, subject, reporting, profile, seed, time_limit)
        else:
            report = _by_paper(PAPER, subject, profile, seed, budget, reach)
            ending = reporting.ending(with_paper(report, PAPER))
    except AuditError as error:
        raise InputError(str(error)) from error
    files, lines, status = ending
    outputs.save(files)
    say(lines, error=outputs.take_stdout)
    raise SystemExit(status)


def _by_paper(
    paper: "Paper",
    source: "Source",
    profile: str,
    seed: int,
    budget: float | None,
    reach: tuple[str, ...],
) -> "Report":
    from invperm_proofs.audit.checks.auditor import Audit
    from invperm_proofs.audit.checks.budgets import AUDIT_PROFILES
    from invperm_proofs.audit.checks.reach import FixedReach

    fixed = FixedReach.read(reach) if reach else None
    with source.start() as subject:
        return Audit(paper, subject, AUDIT_PROFILES[profile], seed, fixed).report(budget)


def _by_own_claims(
    file: Path,
    subject: "Source",
    reporting: _Reporting,
    profile: str,
    seed: int,
    time_limit: int | None,
) -> Ending:
    from invperm_cli.terminal.console import progress_bar

    bounds = profile_with(time_limit, profile)
    with hosted(file, bounds) as host, progress_bar("auditing") as progress:
        return host.ask(_in_host, subject, reporting, profile=bounds, seed=seed, progress=progress)


def _in_host(
    catalogue: "Catalogue", /, subject: "Source", reporting: _Reporting, **settings: Any
) -> Ending:
    from invperm_cli.reports.paper_report import with_catalogue
    from invperm_proofs.audit.own_claims import check_that_it_starts, operations_asked
    from invperm_proofs.audit.subject.calls import AuditError
    from invperm_proofs.runner import verify

    if not operations_asked(catalogue):
        raise AuditError(
            f"no claim of {catalogue.file} calls an operation of `subject`, so none would test "
            f"{subject.name}; `invperm verify --file` checks such claims"
        )
    check_that_it_starts(catalogue, subject)
    found = verify(catalogue, catalogue.select(), subject="invperm", audited=subject, **settings)
    return reporting.ending(with_catalogue(found, catalogue))


def _again(context: click.Context, adapters: tuple[str, ...], terms: TermsAudit | None) -> str:
    words = ["invperm", "audit", *adapters]
    if terms:
        words += terms.words()
    for name in ("command", "file", "profile", "seed", "budget", "timeout", "time_limit"):
        if context.get_parameter_source(name) is not ParameterSource.DEFAULT:
            words += [f"--{name.replace('_', '-')}", str(context.params[name])]
    for size in context.params["reach"]:
        words += ["--reach", size]
    return shlex.join(words)
