"""A child process, the line to it, and its end."""

import ctypes
import io
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from multiprocessing import connection
from types import ModuleType
from typing import Any

# A fork has the very objects of its parent. macOS's own libraries do not survive one.
CAN_FORK = sys.platform == "linux" and hasattr(os, "fork")
_TICK = 0.1
# Windows waits for at most 63 handles at once.
_WAITED_AT_ONCE = 60
_PR_SET_PDEATHSIG = 1
_STOPS = [number for number in signal.Signals if number.name in ("SIGINT", "SIGTERM", "SIGHUP")]


class Ended(Exception):
    """The process has gone; the message says how."""


class Parent:
    """The child's end of the line."""

    def __init__(self, line: Any) -> None:
        self._line = line
        self._lock = threading.RLock()
        self.pid = os.getpid()

    def send(self, kind: str, content: object = None) -> None:
        with self._lock:
            self._line.send((kind, content))

    def __iter__(self) -> Iterator[Any]:
        with suppress(EOFError, OSError):
            while True:
                yield self._line.recv()


class _Printed(io.RawIOBase):
    """What a child prints goes to its parent's `sys.stderr`, be that a notebook or pytest's."""

    def __init__(self, parent: Parent) -> None:
        self._parent = parent

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 2

    def write(self, data: Any) -> int:
        if os.getpid() != self._parent.pid:
            return os.write(2, data)
        self._parent.send("printed", bytes(data).decode(errors="replace"))
        return len(data)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    if sys.platform == "linux":
        # Unlike a thread, this needs no turn in the interpreter.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent.pid:
            os._exit(1)
        return

    def watch() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _main(line: Any, serve: Callable[..., None], arguments: tuple[object, ...]) -> None:
    # Ctrl-C is for the parent, which ends its children itself.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.set_wakeup_fd(-1)
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)
    _end_with_parent()
    sys.set_int_max_str_digits(0)
    # A pool of the user's starts as it would in a script, however this process was started.
    multiprocessing.set_start_method(None, force=True)
    parent = Parent(line)
    with suppress(OSError):
        os.dup2(2, 1)
    sys.stdout = sys.stderr = io.TextIOWrapper(
        io.BufferedWriter(_Printed(parent)), "utf-8", "replace", line_buffering=True
    )
    serve(parent, *arguments)


@contextmanager
def errors_sent_to(parent: Parent) -> Iterator[None]:
    """An error here is raised by the parent's `receive`."""
    try:
        yield
    except Exception as error:
        error.add_note(traceback.format_exc())
        sys.stdout.flush()
        parent.send("error", error)


@contextmanager
def _afresh() -> Iterator[None]:
    with ExitStack() as stack:
        # A fresh process would run the user's script again.
        stack.callback(sys.modules.__setitem__, "__main__", sys.modules["__main__"])
        sys.modules["__main__"] = ModuleType("__main__")
        if "PYTHONHASHSEED" not in os.environ:
            # So that a set has one order in all fresh processes.
            os.environ["PYTHONHASHSEED"] = "0"
            stack.callback(os.environ.pop, "PYTHONHASHSEED")
        yield


@contextmanager
def _undisturbed() -> Iterator[None]:
    """A signal waits until the child has dropped its parent's handlers."""
    with ExitStack() as stack:
        # Python warns of a fork beside threads; the child uses none of their locks.
        stack.enter_context(warnings.catch_warnings(action="ignore", category=DeprecationWarning))
        if hasattr(signal, "pthread_sigmask"):
            before = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


@contextmanager
def daemonic(value: bool) -> Iterator[None]:
    """Python lets a process start others only if it is not daemonic, as a pool's worker is."""
    own = multiprocessing.current_process()
    before, own.daemon = own.daemon, value
    try:
        yield
    finally:
        own.daemon = before


class Child:
    """Runs `serve(parent, *arguments)`. Whoever makes one must `kill` it."""

    def __init__(self, serve: Callable[..., None], *arguments: object, fork: bool) -> None:
        context: Any = multiprocessing.get_context("fork" if fork else "spawn")
        self.line, theirs = context.Pipe()
        self.process = context.Process(target=_main, args=(theirs, serve, arguments), daemon=False)
        self.restart_clock()
        try:
            # The ban on a daemon's children is against orphans, and ours end with their parent.
            with theirs, daemonic(False), nullcontext() if fork else _afresh(), _undisturbed():
                self.process.start()
        except BaseException:
            if self.process.pid:
                self.kill()
            raise

    def restart_clock(self) -> None:
        self._seconds, self._looked = 0.0, time.monotonic()

    def seconds(self) -> float:
        """On the clock. A long gap between looks, as after Ctrl-Z, is not counted."""
        before, self._looked = self._looked, time.monotonic()
        self._seconds += min(self._looked - before, 1)
        return self._seconds

    def send(self, message: object) -> None:
        # If it has gone, `receive` says so.
        with suppress(OSError):
            self.line.send(message)

    def receive(self) -> tuple[str, Any]:
        """The kind and content of the next message; the kind is "" if there is none yet."""
        alive = self.process.is_alive()
        try:
            if not self.line.poll():
                if alive:
                    return "", None
                raise EOFError
            kind, content = self.line.recv()
        except (EOFError, OSError):
            self.process.join(_TICK)
            raise Ended(_how(self.process.exitcode)) from None
        if kind == "error":
            raise content
        if kind == "printed":
            print(content, end="", file=sys.stderr, flush=True)
        return kind, content

    def kill(self) -> None:
        """With all that it has started."""
        import psutil

        family = []
        if self.process.is_alive():
            with suppress(psutil.Error):
                (own := psutil.Process(self.process.pid)).suspend()
                family = own.children(recursive=True)
        for member in family:
            with suppress(psutil.Error):
                member.kill()
        self.process.kill()
        self.process.join()
        self.line.close()


def _how(status: int | None) -> str:
    if status is None:
        return "it closed its connection"
    return f"killed by signal {-status}" if status < 0 else f"exit status {status}"


def wait(children: Iterable[Child]) -> None:
    """For a moment, or until one has a message."""
    lines = [child.line for child in children]
    groups = [lines[i : i + _WAITED_AT_ONCE] for i in range(0, len(lines), _WAITED_AT_ONCE)]
    any(connection.wait(group, _TICK / len(groups) ** 2) for group in groups)
