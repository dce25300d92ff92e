"""A run of the compiled search, with its progress reports and checkpoints."""

import time

from invperm.counting import checkpoint, pilot
from invperm.counting.frontier import Frontier
from invperm.counting.problem import Problem, Settings, Table
from invperm.counting.workers import workers_for


def solve(problem: Problem, settings: Settings) -> Table:
    path = settings.checkpoint
    if path is not None and path.exists():
        frontier, estimate = checkpoint.load(path, problem)
    else:
        problem, estimate = pilot.plan(problem)
        frontier = Frontier.start(problem)
    # Due at once, so that a file that cannot be written is reported before any work is lost.
    due = time.monotonic()
    with workers_for(settings) as workers:
        frontiers = frontier.advance(workers, settings.memory)
        try:
            while frontier.stack:
                if path is not None and time.monotonic() >= due:
                    checkpoint.save(path, frontier, estimate)
                    due = time.monotonic() + settings.checkpoint_every
                frontier = next(frontiers)
                if settings.progress is not None:
                    known = frontier.steps + frontier.steps_pending
                    settings.progress(
                        frontier.steps, max(known, estimate) if frontier.stack else known
                    )
        finally:
            frontiers.close()
            if path is not None:
                checkpoint.save(path, frontier, estimate)
    return frontier.table
