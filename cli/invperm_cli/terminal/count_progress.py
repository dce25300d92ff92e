"""The progress bar of `invperm count`."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from invperm_cli.terminal.escaping import unescaped

_DAY = 86_400


@contextmanager
def progress_bar(wanted: bool | None) -> Iterator[Callable[[int, int], None] | None]:
    """A bar on a terminal. Elsewhere, and only if asked for, a line every ten seconds."""
    if wanted is False or (wanted is None and not sys.stderr.isatty()):
        yield None
        return
    remaining = _Remaining()
    if not sys.stderr.isatty():
        due = 0.0

        def log(done: int, total: int) -> None:
            nonlocal due
            left = remaining(done, total)
            if time.monotonic() >= due or done == total:
                print(f"{done:,} of about {total:,} steps, {left}", file=sys.stderr)
                due = time.monotonic() + 10

        yield log
        return

    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = ("Counting", BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    console = Console(file=unescaped(sys.stderr))
    with Progress(*columns, "{task.description}", console=console, transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(
            task, completed=done, total=total, description=remaining(done, total)
        )


class _Remaining:
    """The time left, at the average rate since the first report. A resumed run starts above 0."""

    def __init__(self) -> None:
        self._first: tuple[float, int] | None = None
        self._last = 0

    def __call__(self, done: int, total: int) -> str:
        # A search that loses a worker goes back.
        if self._first is None or done < self._last:
            self._first = time.monotonic(), done
        self._last = done
        started, done_before = self._first
        if done == total:
            return "done"
        if done == done_before:
            return "time left not yet known"
        seconds = (time.monotonic() - started) * (total - done) / (done - done_before)
        if seconds > 1000 * _DAY:
            return "years left"
        return f"about {timedelta(seconds=round(seconds))} left"
