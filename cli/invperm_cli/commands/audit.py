"""`invperm audit`"""

import math
import os
import shlex
from dataclasses import replace
from pathlib import Path

import click
from click.core import ParameterSource

from invperm_cli.errors import InputError
from invperm_cli.options import profile_option, seed_option
from invperm_cli.outputs import Outputs, output_options
from invperm_cli.terms import TermsAudit, terms_options

_LONGEST_WAIT = 1_000_000
_APART = (("timeout", "terms"), ("reach", "terms"), ("budget", "reach"))


def _seconds(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
    if value is not None and not (math.isfinite(value) and 0 < value <= _LONGEST_WAIT):
        raise click.BadParameter(f"give a number of seconds above 0, up to {_LONGEST_WAIT:,}")
    return value


@click.command("audit")
@click.argument("words", nargs=-1, metavar="[ADAPTER.py|MODULE]")
@click.option("--command", metavar='"PROGRAM ARGS"', help="A program that speaks JSON lines.")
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
@output_options
@click.option("-v", "--verbose", is_flag=True, help="A line for every claim.")
@click.pass_context
def command(
    context: click.Context,
    /,
    words: tuple[str, ...],
    command: str | None,
    terms: TermsAudit | None,
    template: bool,
    profile: str,
    seed: int,
    budget: float | None,
    reach: tuple[str, ...],
    timeout: float | None,
    verbose: bool,
    **paths: str | None,
) -> None:
    """Hold an implementation or a file of terms against the spec.

    An adapter or a program is code, and runs with your rights.

    \b
    Examples:
      invperm audit --template > adapter.py
      invperm audit adapter.py
      invperm audit --command ./subject
      invperm audit --terms b000009.txt --avoid 132 231
      invperm count 1324 --max-k 9 --max-n 9 | invperm audit --terms - --avoid 1324
    """
    from invperm_cli.reports.audit import summary
    from invperm_cli.terminal.console import say
    from invperm_proofs.audit.checks.auditor import Audit
    from invperm_proofs.audit.checks.budgets import AUDIT_PROFILES
    from invperm_proofs.audit.checks.reach import FixedReach
    from invperm_proofs.audit.subject.calls import AuditError
    from invperm_proofs.audit.subject.remote import DEFAULT_TIMEOUT, Remote
    from invperm_proofs.audit.subject.template import template as adapter_template

    adapters = words
    if len(adapters) + (command is not None) + (terms is not None) + template != 1:
        raise click.UsageError("give one of ADAPTER, --command, --terms and --template")
    for one, other in _APART:
        if context.params[one] and context.params[other]:
            raise click.UsageError(f"--{one} does not go with --{other}")
    if template:
        click.echo(adapter_template(), nl=False)
        return
    programs = [Path(word) for word in _words(command or "") if os.path.isfile(word)]
    outputs = Outputs(
        paths, inputs=(terms.file if terms else None, *map(Path, adapters), *programs)
    )
    chosen = AUDIT_PROFILES[profile]
    try:
        if terms:
            report = replace(terms.report(budget, chosen.seconds), profile=profile, seed=seed)
        else:
            fixed = FixedReach.read(reach) if reach else None
            start = Remote.adapter if command is None else Remote.command
            with start(adapters[0] if adapters else command or "", timeout or DEFAULT_TIMEOUT) as s:
                report = Audit(s, chosen, seed, fixed).report(budget or chosen.seconds)
    except AuditError as error:
        raise InputError(str(error)) from error
    report = replace(report, extra={**report.extra, "reproduce": _again(context, adapters, terms)})
    outputs.write(report)
    say(summary(report, verbose=verbose), error=outputs.take_stdout)
    raise SystemExit(report.exit_status)


def _words(command: str) -> list[str]:
    from invperm_proofs.audit.subject.calls import AuditError
    from invperm_proofs.audit.subject.remote import split_command

    try:
        return split_command(command)
    except AuditError as error:
        raise InputError(str(error)) from error


def _given(context: click.Context, name: str) -> bool:
    return context.get_parameter_source(name) is not ParameterSource.DEFAULT


def _again(context: click.Context, adapters: tuple[str, ...], terms: TermsAudit | None) -> str:
    words = ["invperm", "audit", *adapters]
    if terms:
        words += terms.words()
    for name in ("command", "profile", "seed", "budget", "timeout"):
        if _given(context, name):
            words += [f"--{name}", str(context.params[name])]
    for size in context.params["reach"]:
        words += ["--reach", size]
    return shlex.join(words)
