"""Examine claims in worker processes, and gather the report."""

import importlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager
from pathlib import Path

from invperm_proofs.catalogue import Catalogue
from invperm_proofs.examine import Examiner, Findings
from invperm_proofs.profiles import Profile
from invperm_proofs.report import Report
from invperm_proofs.verdicts import judge
from invperm_spec.subject import performer

Task = tuple[str, bool]
_examiner: Examiner


def _examiner_for(catalogue: Catalogue, profile: Profile, seed: int, subject: str) -> Examiner:
    return Examiner(catalogue, profile, seed, performer(importlib.import_module(subject)))


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _start_worker(file: Path | None, profile: Profile, seed: int, subject: str) -> None:
    global _examiner
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    _examiner = _examiner_for(Catalogue(file), profile, seed, subject)


def _work(name: str, proof_only: bool) -> Findings:
    return _examiner.examine(name, proof_only=proof_only)


@contextmanager
def _children_ignore_ctrl_c() -> Iterator[None]:
    """A child inherits this from its first instruction on; the parent ends it instead."""
    if threading.current_thread() != threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _in_workers(
    tasks: Sequence[Task], jobs: int, setup: tuple[Path | None, Profile, int, str]
) -> Generator[tuple[str, Findings], None, None]:
    before = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(jobs, context, _start_worker, setup)
    try:
        with _children_ignore_ctrl_c():
            # The slowest claims stand last in the paper's order, and should not start last.
            futures = {pool.submit(_work, *task): task[0] for task in reversed(tasks)}
        for future in as_completed(futures):
            try:
                yield futures[future], future.result()
            except BrokenProcessPool:
                yield futures[future], Findings(interrupted="a worker process died")
    except BaseException:
        for worker in set(multiprocessing.active_children()) - before:
            worker.kill()
        raise
    finally:
        pool.shutdown()


def verify(
    catalogue: Catalogue,
    names: Sequence[str],
    profile: Profile,
    *,
    subject: str,
    seed: int = 0,
    jobs: int = 1,
    progress: Callable[[int, int, str], None] | None = None,
) -> Report:
    """Check the named claims on the module `subject`. `progress` gets done, total and an id."""
    wanted = set(names)
    tasks = [
        (name, name not in wanted) for name in dict.fromkeys([*names, *catalogue.with_cited(names)])
    ]
    if min(jobs, len(tasks)) > 1:
        results = _in_workers(
            tasks, min(jobs, len(tasks)), (catalogue.file, profile, seed, subject)
        )
    else:
        examiner = _examiner_for(catalogue, profile, seed, subject)
        results = ((name, examiner.examine(name, proof_only=only)) for name, only in tasks)
    findings: dict[str, Findings] = {}
    with closing(results):
        for name, found in results:
            findings[name] = found
            if progress:
                progress(len(findings), len(tasks), name)
    return Report(judge(catalogue, names, findings), profile.name, seed, subject)
