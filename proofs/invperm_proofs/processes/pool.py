"""Workers that examine one claim at a time, and are replaced when they are late or die."""

import importlib
import sys
import time
from collections.abc import Callable, Collection, Generator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple, cast

from invperm_proofs.audit.own_claims import declared_in
from invperm_proofs.audit.subject.source import Source
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines.fuzz.options import Options, keep_files_out_of_the_working_folder
from invperm_proofs.examine import Examiner, Findings
from invperm_proofs.kernel import solver
from invperm_proofs.kernel.cache import Cache, users_cache
from invperm_proofs.processes import child
from invperm_proofs.processes.child import Child, Ended, Parent, errors_sent_to, wait
from invperm_proofs.processes.fingerprint import fingerprints
from invperm_proofs.processes.memory import keep_memory_at_hand
from invperm_proofs.profiles import Profile
from invperm_spec.language.nodes import SpecError

# A user's code may hang at any size, so each is told, up to this many. The paper's thousands of
# quick sizes are not worth a message each.
_ALWAYS_TOLD = 500
_TOLD_EVERY = 0.1
# For a fresh Python to start on a busy machine, which is no claim's doing.
_STARTING = 30
_FALSE_STARTS = 3


class Task(NamedTuple):
    name: str
    proof_only: bool


def _teller(parent: Parent, always_told: int) -> Callable[[dict[str, Any]], None]:
    """After the first `always_told` sizes of an engine, its progress is told only now and then."""
    engine, told, last = None, 0, 0.0

    def tell(changes: dict[str, Any]) -> None:
        nonlocal engine, told, last
        running = changes.get("running")
        if not running or running.engine != engine:
            engine, told = running and running.engine, 0
        is_routine = running and running.outcome in ("held", "vacuous")
        if not is_routine or told < always_told or time.monotonic() - last > _TOLD_EVERY:
            told, last = told + 1, time.monotonic()
            parent.send("found", changes)

    return tell


def _lacking(subject: Source, operations: Collection[str]) -> Findings:
    reason = f"{subject.name} has no operation {', '.join(sorted(operations))}"
    if subject.kind == "reference":
        reason += "; name your implementation, as in `invperm audit ADAPTER.py --file CLAIMS.py`"
    return Findings(interrupted=reason)


def _serve(
    parent: Parent,
    make_catalogue: Callable[[], Catalogue],
    profile: Profile,
    seed: int,
    reference: str,
    subject: Source,
    cache: Cache | None,
    fuzzing: Options,
) -> None:
    solver.cache = cache
    if fuzzing.is_tidy:
        keep_files_out_of_the_working_folder()
    with errors_sent_to(parent):
        search = getattr(importlib.import_module(reference), "search_within", None)
        catalogue = make_catalogue()
        # An adapter or a program is ended with this worker.
        performer = subject.open(declared_in(catalogue))
        examiner = Examiner(catalogue, profile, seed, performer.perform, search, fuzzing)
        keep_memory_at_hand()
        for name, proof_only in parent:
            parent.send("started")
            # Seen here, since the small cases may never come to the call.
            if lacking := catalogue.claims[name].statement.operations - {*performer.names}:
                found = _lacking(subject, lacking)
            else:
                tell = _teller(parent, _ALWAYS_TOLD if catalogue.own else 1)
                found = examiner.examine(name, proof_only=proof_only, tell=tell)
            sys.stdout.flush()
            parent.send("done", found)


def _again(catalogue: Catalogue) -> Callable[[], Catalogue]:
    if catalogue.file:
        return partial(Catalogue, catalogue.paper, catalogue.file)
    from invperm_proofs.processes.shipping import shipped

    return shipped(catalogue)


def _same(make: Callable[[], Catalogue], expected: dict[str, str]) -> Catalogue:
    """A worker that is no fork must show that it has the claims that the report will print."""
    catalogue = make()
    found = fingerprints(catalogue)
    for name in {**expected, **found}:
        if expected.get(name) != found.get(name):
            raise SpecError(
                f"{name} is another claim, or has another proof, in another process; "
                "it must not depend on chance, the time or the order of a set",
                catalogue.claims[name].place if name in found else None,
            )
    return catalogue


@dataclass(eq=False)
class _Work:
    task: Task
    found: Findings = field(default_factory=Findings)
    started: bool = False
    false_starts: int = 0


class Pool:
    """Workers are forks where they can be, so that the user's code is read once."""

    def __init__(
        self,
        catalogue: Catalogue,
        profile: Profile,
        seed: int,
        reference: str,
        subject: Source,
        jobs: int,
        cache: bool,
        fuzzing: Options,
    ) -> None:
        self._fork = child.CAN_FORK and not (catalogue.read and catalogue.read.holds_resources)
        make: Callable[[], Catalogue] = lambda: catalogue  # noqa: E731
        if not self._fork:
            make = partial(_same, _again(catalogue), fingerprints(catalogue))
        answers = users_cache() if cache else None
        self._setup = (make, profile, seed, reference, subject, answers, fuzzing)
        self._limit = profile.seconds
        self._jobs = jobs
        self._second: Child | None = None
        self._idle: list[Child] = []
        self._busy: dict[Child, _Work] = {}

    def run(self, tasks: list[Task]) -> Generator[tuple[Task, Findings], None, None]:
        """Takes the tasks from the end of the list, to which the caller may add meanwhile. The
        second worker takes them from the front, so that neighbours share what a worker remembers.
        """
        try:
            while tasks or self._busy:
                while tasks and len(self._busy) < self._jobs:
                    worker = self._free_worker()
                    self._assign(worker, _Work(tasks.pop(0 if worker is self._second else -1)))
                wait(self._busy)
                for worker, work in list(self._busy.items()):
                    if found := self._attend(worker, work):
                        yield work.task, found
        finally:
            while self._busy:
                self._busy.popitem()[0].kill()

    def _free_worker(self) -> Child:
        if self._idle:
            return self._idle.pop()
        worker = Child(_serve, *self._setup, fork=self._fork)
        if self._busy and self._second not in self._busy:
            self._second = worker
        return worker

    def _assign(self, worker: Child, work: _Work) -> None:
        self._busy[worker] = work
        worker.restart_clock()
        worker.send(work.task)

    def _attend(self, worker: Child, work: _Work) -> Findings | None:
        """The findings, once they are final."""
        try:
            kind, content = worker.receive()
        except Ended as how:
            if work.started or work.false_starts == _FALSE_STARTS:
                return self._stop(worker, f"a worker process died ({how})")
            # It died between claims, which is not this claim's loss.
            self._stop(worker, "")
            self._assign(self._free_worker(), _Work(work.task, false_starts=work.false_starts + 1))
            return None
        if kind == "done":
            self._idle.append(worker)
            del self._busy[worker]
            return cast(Findings, content)
        if kind == "started":
            work.started = True
            worker.restart_clock()
        elif kind == "found":
            work.found = replace(work.found, **content)
        if work.started and worker.seconds() > self._limit:
            return self._stop(worker, f"time ran out after {self._limit:g} s")
        if not work.started and worker.seconds() > self._limit + _STARTING:
            raise SpecError(f"a worker did not finish reading the claims in {self._limit:g} s")
        return None

    def _stop(self, worker: Child, reason: str) -> Findings:
        worker.kill()
        return replace(self._busy.pop(worker).found.stopped(reason), seconds=worker.seconds())

    def close(self) -> None:
        while self._idle:
            self._idle.pop().kill()
