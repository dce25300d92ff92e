"""The time that Python functions take. No count of steps sees inside one."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from invperm_spec.families import OutOfReach

# All the calls together may take this many times as long as the slowest that is allowed.
_CALLS = 20
_TOO_LONG = "a Python function takes too long"


class OutOfTime(OutOfReach):
    """A function may have been stopped half-way, and is best not asked again."""


@contextmanager
def alarm(seconds: float, cause: str) -> Iterator[None]:
    """Raises OutOfTime when the seconds are over, where the system has an alarm to spare."""
    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
        or signal.getitimer(signal.ITIMER_REAL)[0]
    ):
        yield
        return

    def ring(*_: object) -> None:
        raise OutOfTime(cause)

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before or signal.SIG_DFL)


class Stopwatch:
    """`slow_calls` counts the calls that took over `slowest` seconds.

    The limits lie far above what an ordinary function needs, so they change nothing for one.
    """

    def __init__(self, slowest: float) -> None:
        self.slow_calls = 0
        self._slowest = slowest
        self._left = _CALLS * slowest

    def call(self, function: Callable[..., Any], *arguments: object) -> Any:
        if self._left <= 0:
            raise OutOfTime(_TOO_LONG)
        start = time.monotonic()
        try:
            with alarm(self._left, _TOO_LONG):
                return function(*arguments)
        finally:
            seconds = time.monotonic() - start
            self._left -= seconds
            if seconds > self._slowest:
                self.slow_calls += 1
            # Whatever the function made of the alarm, which it may have caught, is no answer.
            if self._left <= 0:
                raise OutOfTime(_TOO_LONG)
