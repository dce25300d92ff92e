"""What the pytest plugin runs: claims, judged one at a time and in any order."""

import signal
import threading
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Protocol

import pytest

from invperm_cli.default_paper import PAPER
from invperm_cli.pytest_plugin.claims import Claims
from invperm_cli.pytest_plugin.fuzzing import seed_of
from invperm_proofs.audit.checks.auditor import Audit
from invperm_proofs.audit.checks.budgets import AUDIT_PROFILES
from invperm_proofs.audit.checks.invalid import accepted
from invperm_proofs.audit.checks.reach import FixedReach
from invperm_proofs.audit.subject.process import kill_all
from invperm_proofs.audit.subject.remote import DEFAULT_TIMEOUT, Remote
from invperm_proofs.audit.subject.source import Source
from invperm_proofs.report import Row
from invperm_spec.language.nodes import Place
from invperm_spec.protocol import OPERATIONS


class Suite(Protocol):
    title: str
    names: list[str]
    # For each claim, the line to look at when it fails.
    places: dict[str, Place]

    def outcome(self, name: str) -> Row | str:
        """The claim's row, or why it was not judged."""


class Audited:
    """The claims that apply to someone else's implementation."""

    def __init__(self, title: str, subject: Remote, config: pytest.Config) -> None:
        profile = AUDIT_PROFILES[config.getoption("invperm_profile")]
        sizes = config.getoption("invperm_reach")
        self._reach = FixedReach.read(sizes) if sizes else None
        self._audit = Audit(PAPER, subject, profile, seed_of(config), self._reach)
        self._subject = subject
        self._accepted: dict[str, dict[str, str]] | None = None
        self.title = title
        self.names = self._audit.names
        self.places = {name: self._audit.place(name) for name in self.names}

    def outcome(self, name: str) -> Row | str:
        return self._audit.outcome(name)

    def accepted(self, operation: str) -> dict[str, dict[str, str]]:
        """The invalid inputs that get an answer. All are tried at once, to restart only once."""
        if self._accepted is None:
            operations = [name for unit in self._audit.units for name in unit.operations]
            self._accepted = accepted(self._subject, operations, timed=not self._reach)
            # They may have spoilt it for the tests to come.
            self._subject.close()
        return {name: kinds for name, kinds in self._accepted.items() if name == operation}


def _end_subjects_with_pytest(config: pytest.Config, files: list[Claims]) -> None:
    """These signals end pytest with no clean-up, and a hung subject would run on."""

    def die(number: int, _: object) -> None:
        kill_all()
        for file in files:
            file.close()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    def restore(number: signal.Signals) -> None:
        if signal.getsignal(number) is die:
            signal.signal(number, signal.SIG_DFL)

    if threading.current_thread() is not threading.main_thread():
        return
    for number in (n for n in signal.Signals if n.name in ("SIGTERM", "SIGHUP")):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, die)
            config.add_cleanup(partial(restore, number))


def _subjects(config: pytest.Config) -> list[Source]:
    timeout = config.getoption("invperm_timeout")
    timeout = DEFAULT_TIMEOUT if timeout is None else timeout
    if not timeout > 0:
        raise pytest.UsageError("--invperm-timeout takes a number of seconds above 0")
    subjects = []
    if adapter := config.getoption("invperm_adapter"):
        subjects.append(Source("adapter", adapter, timeout))
    if command := config.getoption("invperm_command"):
        subjects.append(Source("command", command, timeout))
    if config.getoption("invperm_reach") and not subjects:
        raise pytest.UsageError("--invperm-reach needs --invperm-adapter or --invperm-command")
    return subjects


def suites_for(config: pytest.Config) -> Iterator[Suite]:
    subjects = _subjects(config)
    files: list[Claims] = []
    if subjects:
        _end_subjects_with_pytest(config, files)
    if config.getoption("invperm_paper"):
        yield Claims("invperm-paper", None, None, config)
    if file := config.getoption("invperm_claims"):
        # With both an adapter and a program, each is held to the claims.
        titles = ("invperm-claims", "invperm-command_claims")
        for title, audited in zip(titles, subjects, strict=False):
            files.append(Claims(title, Path(file), audited, config))
        yield from files or [Claims("invperm-claims", Path(file), None, config)]
    asked = {name for claims in files for name in claims.operations}
    for source in subjects:
        subject = source.start(sorted(asked))
        config.add_cleanup(subject.__exit__)
        # One that has only the user's own operations is judged by the user's claims alone.
        if OPERATIONS.keys() & subject.names or asked.isdisjoint(subject.names):
            yield Audited(f"invperm-{source.kind}", subject, config)
