"""A run of the compiled search, with its progress reports, checkpoints and lost workers."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, nullcontext, suppress
from importlib.util import find_spec
from pathlib import Path

from invperm.cores import cores
from invperm.counting import checkpoint
from invperm.counting.frontier import Frontier, WorkerLost, Workers
from invperm.counting.lock import sole_use
from invperm.counting.problem import DEFAULT_MEMORY, Problem, Settings, Table
from invperm.counting.signals import signals_held

# With no checkpoint between them. The search itself may be what kills the workers.
_MOST_LOSSES = 5
# `pilot.plan`, here or on a cluster.
Pilot = Callable[[Problem, bool], tuple[Problem, int]]


def solve(problem: Problem, settings: Settings) -> Table:
    path = settings.checkpoint
    if path is not None and path.is_symlink():
        path = Path(os.path.realpath(path))
    with nullcontext() if path is None else sole_use(path):
        saved = _saved(path, problem)
        if saved is not None and not saved.lengths:
            return saved.table
        # Only a progress report uses the estimate, in this run or one that resumes it.
        watched = settings.progress is not None or path is not None
        with _workers(settings) as (workers, pilot):
            losses, resumed_at = 0, 0
            while True:
                try:
                    frontier, estimate = _begin(workers, pilot, problem, path, saved, watched)
                    return _finish(frontier, estimate, path, settings)
                except WorkerLost as lost:
                    # Its states stem from those of every other worker, so all must go back.
                    saved = _saved(path, problem)
                    steps = saved.steps if saved else 0
                    losses = losses + 1 if steps == resumed_at else 1
                    resumed_at = steps
                    if losses == _MOST_LOSSES:
                        raise ConnectionError(
                            f"{lost}, the last of {losses} losses with no work saved between them"
                        ) from None
                    where = "the checkpoint" if saved else "the start, for want of a checkpoint"
                    settings.notify(f"Warning: {lost}. The search goes back to {where}.")


def _saved(path: Path | None, problem: Problem) -> checkpoint.Saved | None:
    return checkpoint.load(path, problem) if path is not None and path.exists() else None


@contextmanager
def _workers(settings: Settings) -> Iterator[tuple[Workers, Pilot]]:
    """The shards, and a pilot that runs where they are.

    Imports wait until here: threads need no Dask, and the caller of a cluster no numba.
    """
    if settings.scheduler is None:
        from invperm.counting import jit, pilot
        from invperm.counting.threads import Threads

        threads = Threads(settings.jobs or cores(), settings.memory or DEFAULT_MEMORY)
        with jit.announced(settings.notify), closing(threads):
            yield threads, pilot.plan
        return
    if find_spec("distributed") is None:
        raise ConnectionError("a scheduler needs Dask: install invperm[dask]")
    from invperm.counting.cluster import Cluster

    with closing(Cluster(settings.scheduler, settings.memory, settings.notify)) as cluster:
        yield cluster, cluster.plan


def _begin(
    workers: Workers,
    pilot: Pilot,
    problem: Problem,
    path: Path | None,
    saved: checkpoint.Saved | None,
    watched: bool,
) -> tuple[Frontier, int]:
    """The frontier, and an estimate of all its steps."""
    if path is None or saved is None:
        problem, estimate = pilot(problem, watched)
        return Frontier.start(workers, problem), estimate
    frontier = Frontier(workers, saved.problem, saved.table, saved.steps)
    frontier.restore(checkpoint.blocks(path, saved))
    return frontier, saved.estimate


def _finish(frontier: Frontier, estimate: int, path: Path | None, settings: Settings) -> Table:
    def save() -> None:
        if path is not None and frontier.sound:
            with signals_held():
                checkpoint.save(path, frontier, estimate)

    # At once, so that a file that cannot be written is reported before any work is lost.
    save()
    due = time.monotonic() + settings.checkpoint_every
    failing = False
    try:
        while frontier.pending:
            by_length = not frontier.depth_first
            with signals_held():
                frontier.advance()
            if by_length and frontier.depth_first:
                settings.notify(
                    "The states outgrow the memory: going depth first, which is slower."
                )
            left = frontier.pending.total()
            if settings.progress is not None:
                known = frontier.steps + left
                settings.progress(frontier.steps, max(known, estimate) if left else known)
            if time.monotonic() >= due or not left:
                try:
                    save()
                    failing = False
                except OSError as error:
                    # To stop now would lose the work that a checkpoint is there to keep.
                    if not failing:
                        settings.notify(f"Warning: {error}. The search goes on.")
                    failing = True
                due = time.monotonic() + settings.checkpoint_every
    except WorkerLost:
        raise
    except BaseException:
        with suppress(WorkerLost, ConnectionError):
            save()
        raise
    return frontier.table
