"""Where a claims file is read: in a process of its own, so that its code cannot hold ours up."""

import faulthandler
import multiprocessing
import os
import re
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar, cast

from invperm_proofs.processes import child
from invperm_proofs.processes.child import Child, Ended, Parent, errors_sent_to, wait
from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.papers import Paper

if TYPE_CHECKING:
    from invperm_proofs.catalogue import Catalogue

P = ParamSpec("P")
T = TypeVar("T")
_WHERE = getattr(signal, "SIGUSR1", None)


def _serve(parent: Parent, paper: Paper, file: Path, stack: Any) -> None:
    from invperm_proofs.catalogue import Catalogue

    if _WHERE:
        # This answers even from inside a call into C.
        faulthandler.register(_WHERE, stack.fileno(), all_threads=False)
    with errors_sent_to(parent):
        parent.send("started")
        catalogue = Catalogue(paper, file)
        sys.stdout.flush()
        parent.send("done", catalogue.warnings)
        for function, arguments, options, has_progress in parent:
            if has_progress:
                options["progress"] = lambda *state: parent.send("progress", state)
            with errors_sent_to(parent):
                parent.send("done", function(catalogue, *arguments, **options))


class Host:
    """Keeps the catalogue, and runs functions of it. Without a file there is no process.

    The file is read once, within `seconds`; `warnings` are the catalogue's.
    """

    def __init__(
        self, paper: Paper, file: Path | None, seconds: float, *, afresh: bool = False
    ) -> None:
        self.warnings: list[str] = []
        self._child: Child | None = None
        if file is None:
            from invperm_proofs.catalogue import Catalogue

            self._catalogue = Catalogue(paper)
            return
        stack, theirs = multiprocessing.Pipe(duplex=False)
        with stack, theirs:
            self._child = Child(_serve, paper, file, theirs, fork=child.CAN_FORK and not afresh)
            try:
                self.warnings = self._read(self._child, file, seconds, stack)
            except BaseException:
                self.close()
                raise

    def _read(self, reader: Child, file: Path, seconds: float, stack: Any) -> list[str]:
        started = False
        while not started or reader.seconds() <= seconds:
            wait([reader])
            try:
                kind, content = reader.receive()
            except Ended as how:
                raise SpecError(f"{file} ended the process that was reading it ({how})") from None
            if kind == "done":
                return list(content)
            if kind == "started":
                started = True
                reader.restart_clock()
        cause = f"the time limit of {seconds:g} s ran out while the file was being read"
        if line := _line_reached(reader, file, stack):
            raise SpecError(cause, Place(str(file), line))
        raise SpecError(f"{file}: {cause}")

    def ask(
        self,
        function: Callable[Concatenate["Catalogue", P], T],
        *arguments: P.args,
        **options: P.kwargs,
    ) -> T:
        """The function, its arguments and its result must pickle, but for a `progress` function."""
        if self._child is None:
            return function(self._catalogue, *arguments, **options)
        progress: Any = options.pop("progress", None)
        self._child.send((function, arguments, options, progress is not None))
        while True:
            wait([self._child])
            kind, content = self._child.receive()
            if kind == "done":
                return cast(T, content)
            if kind == "progress":
                progress(*content)

    def close(self) -> None:
        if self._child:
            self._child.kill()


def _line_reached(reader: Child, file: Path, stack: Any) -> int | None:
    dump = b""
    if _WHERE:
        with suppress(OSError):
            os.kill(reader.process.pid, _WHERE)
            while stack.poll(0.2 if dump else 2) and (more := os.read(stack.fileno(), 1 << 16)):
                dump += more
    name = re.escape(str(file).encode("ascii", "backslashreplace"))
    found = re.search(rb'File "%s", line (\d+)' % name, dump)
    return int(found[1]) if found else None
