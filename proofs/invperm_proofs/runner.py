"""Have claims examined, with all that their statuses rest on, and gather the report."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from typing import Any

from invperm_proofs.audit.causes import with_causes
from invperm_proofs.audit.subject.source import Source
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines.fuzz.options import Options, keeping_failures
from invperm_proofs.examine import Findings
from invperm_proofs.processes.pool import Pool, Task
from invperm_proofs.profiles import Profile
from invperm_proofs.report import Report
from invperm_proofs.verdicts import judge

# It gets how many of the claims asked for are done, how many there are, and an id.
Progress = Callable[[int, int, str], None]


def _cited(found: Findings) -> Iterator[str]:
    for inference in found.certificate.inferences if found.certificate else ():
        yield from inference.cites


class Run:
    """Checks claims, in any order, and remembers what it has found.

    `subject` is the module of the reference implementation. Its search counts the classes, and it
    answers the claims' operations, unless an `audited` implementation does.

    Whatever else is asked for, a claim is judged on the same findings: its own, those of the claim
    that it is a step of, and the proofs that these cite.
    With `cache`, z3's answers are kept on disk, and so are failing cases unless `fuzzing` is given.
    """

    def __init__(
        self,
        catalogue: Catalogue,
        profile: Profile,
        *,
        subject: str,
        audited: Source | None = None,
        seed: int = 0,
        jobs: int = 1,
        cache: bool = False,
        fuzzing: Options | None = None,
    ) -> None:
        self._catalogue = catalogue
        self._subject = audited or Source("reference", subject)
        scope = f"{catalogue.file and catalogue.file.resolve()} {self._subject.name}"
        fuzzing = replace(fuzzing or keeping_failures(cache), scope=scope)
        self._pool = Pool(catalogue, profile, seed, subject, self._subject, jobs, cache, fuzzing)
        self._settings = (profile.name, seed, self._subject.name)
        self._findings: dict[Task, Findings] = {}

    def _place(self, task: Task) -> int:
        """Claims without a proof share the compiled search and the long listings, so they go to
        the front of the line, where one worker takes them.
        """
        if self._catalogue.has_plan(self._catalogue.steps.get(task.name, task.name)):
            return 2
        families = self._catalogue.claims[task.name].statement.families
        return any(family.shape != "integer" for family in families)

    def findings(
        self, names: Sequence[str], *, proof_only: bool = False, progress: Progress | None = None
    ) -> dict[str, Findings]:
        """A proof is planned only by its worker, so what it cites is learnt on the way."""
        catalogue = self._catalogue
        needed: set[str] = set()
        findings: dict[str, Findings] = {}
        tasks: list[Task] = []

        def need(waiting: list[Task]) -> None:
            for task in waiting:
                if task.name in needed:
                    continue
                needed.add(task.name)
                if found := self._findings.get(Task(task.name, False)) or self._findings.get(task):
                    findings[task.name] = found
                    waiting += proofs_cited(found)
                else:
                    tasks.append(task)

        def proofs_cited(found: Findings) -> list[Task]:
            return [Task(name, True) for name in _cited(found) if catalogue.has_plan(name)]

        owners = [catalogue.steps[name] for name in names if name in catalogue.steps]
        need([Task(name, proof_only) for name in (*names, *owners)])
        tasks.sort(key=self._place)
        asked, done = {task.name for task in tasks}, 0
        with closing(self._pool.run(tasks)) as results:
            for task, found in results:
                self._findings[task] = findings[task.name] = found
                need(proofs_cited(found))
                if progress and task.name in asked:
                    progress(done := done + 1, len(asked), task.name)
        return findings

    def report(self, names: Sequence[str], progress: Progress | None = None) -> Report:
        rows = judge(self._catalogue, names, self.findings(names, progress=progress))
        rows = with_causes(rows, self._subject)
        warnings = self._catalogue.warnings
        return Report(rows, *self._settings, extra={"warnings": warnings} if warnings else {})

    def close(self) -> None:
        self._pool.close()


def verify(
    catalogue: Catalogue,
    names: Sequence[str],
    profile: Profile,
    *,
    progress: Progress | None = None,
    **settings: Any,
) -> Report:
    """The settings are those of `Run`."""
    with closing(Run(catalogue, profile, **settings)) as run:
        return run.report(names, progress)
