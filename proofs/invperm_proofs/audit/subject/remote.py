"""A subject in a child process, spoken to in JSON lines."""

import json
import os
import re
import shlex
import sys
import time
from collections.abc import Collection
from pathlib import Path
from typing import Any, Self

from invperm_proofs.audit.subject import windows
from invperm_proofs.audit.subject.calls import Answer, AuditError, Call
from invperm_proofs.audit.subject.process import Process
from invperm_spec.language.nodes import Place
from invperm_spec.operations import Form, conform
from invperm_spec.protocol import OPERATIONS

DEFAULT_TIMEOUT = 10.0
# Importing a large library takes longer than any one call should.
_LEAST_TO_START = 20.0
_HOST = (sys.executable, "-P", str(Path(__file__).with_name("host.py")))


def split_command(line: str) -> list[str]:
    try:
        return windows.split(line) if sys.platform == "win32" else shlex.split(line)
    except ValueError as error:
        raise AuditError(f"cannot read the command {line!r}: {error}") from error


def _request(call: Call, **more: object) -> str:
    return json.dumps({"op": call.operation, "args": call.arguments, **more})


def _form(operation: str) -> Form:
    # The reference is asked for its table by length too, which is no operation of the protocol.
    return "sequences" if operation == "count_table" else OPERATIONS[operation].form


def _answer(reply: dict[str, Any], form: Form, seconds: float) -> Answer:
    rest = seconds, bool(reply.get("reused")), tuple(reply.get("called", ()))
    if "error" in reply:
        return Answer("limit" if reply.get("limit") else "error", str(reply["error"]), *rest)
    if "unsupported" in reply:
        return Answer("unsupported", str(reply["unsupported"]), *rest)
    value = reply["result"]
    try:
        # For languages whose JSON numbers are floats.
        if form == "integer" and isinstance(value, str) and re.fullmatch("[0-9]+", value):
            value = int(value)
        return Answer("result", conform(value, form), *rest)
    except (TypeError, ValueError) as error:
        return Answer("error", f"gave an answer of the wrong form: {error}", *rest)


class Remote:
    """Starts the program, and again after each crash. Use it in a `with` block."""

    def __init__(self, argv: list[str], title: str, timeout: float, *, python: bool) -> None:
        self.title = title
        self.timeout = timeout
        self._argv = argv
        self._python = python
        self._process: Process | None = None
        self.places: dict[str, Place] = {}
        try:
            self.names = self._start()
        except BaseException:
            # No `with` block has begun that would end it.
            self.close()
            raise

    @classmethod
    def adapter(
        cls, target: str, timeout: float = DEFAULT_TIMEOUT, declared: Collection[str] = ()
    ) -> Self:
        """A Python file, or the name of a module. `declared` are a user's further operations."""
        where, folder = target, os.getcwd()
        if target.endswith(".py"):
            if not os.path.isfile(target):
                raise AuditError(f"cannot read {target}: there is no such file")
            where = os.path.abspath(target)
            folder = os.path.dirname(where)
        elif os.path.isfile(target) or not all(map(str.isidentifier, target.split("."))):
            raise AuditError(
                f"{target!r} is neither a .py file nor a module name; "
                "a program goes after --command, and a file of terms after --terms"
            )
        return cls([*_HOST, folder, where, *OPERATIONS, *declared], target, timeout, python=True)

    @classmethod
    def installed(cls, module: str) -> Self:
        """A module that no file in the current folder may stand in for."""
        return cls([*_HOST, "", module, *OPERATIONS], module, DEFAULT_TIMEOUT, python=True)

    @classmethod
    def command(cls, line: str, timeout: float = DEFAULT_TIMEOUT) -> Self:
        """Split as a shell would split it, but not run by one."""
        argv = split_command(line)
        if not argv:
            raise AuditError("the command is empty")
        return cls(argv, line, timeout, python=False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> str:
        process, self._process = self._process, None
        return process.end() if process else ""

    def _start(self) -> list[str]:
        try:
            self._process = Process(self._argv)
        except OSError as error:
            local = os.path.isfile(name := self._argv[0]) and not os.path.dirname(name)
            hint = f"; for the file in this folder, write ./{name}" if local else ""
            raise AuditError(f"cannot run {name}: {error.strerror}{hint}") from error
        request = _request(Call("operations", ()))
        reply = self._exchange(request, max(self.timeout, _LEAST_TO_START))
        names = reply.get("result")
        if isinstance(names, list) and all(isinstance(name, str) for name in names):
            self.places = {name: Place(*at) for name, at in reply.get("places", {}).items()}
            return names
        self.close()
        cause = reply.get("error") or reply.get("timeout") or "gave no list of names"
        asked = "" if self._python else f"asked {request}, "
        raise AuditError(f"cannot load {self.title}: {asked}it {cause}")

    def _exchange(self, request: str, timeout: float) -> dict[str, Any]:
        process = self._process
        assert process
        stray = ""
        for line in process.exchange(f"{request}\n".encode(), timeout):
            try:
                reply = json.loads(line.decode(errors="replace"))
            except (ValueError, RecursionError):
                reply = None
            if not isinstance(reply, dict):
                stray = f"; it printed {line.strip()[:80]!r}, which is no JSON object"
            elif reply.keys().isdisjoint(("result", "error", "unsupported")):
                self.close()
                return {"error": 'replied with none of "result", "error" and "unsupported"'}
            else:
                if process.late:
                    self.close()
                return reply if self._python else _documented(reply)
        ending = self.close()
        if not process.late:
            return {"error": ending + stray}
        hint = "" if self._python or stray else " (is each reply ended by a newline, and flushed?)"
        return {"timeout": f"gave no answer in {timeout:.3g} s{stray}{hint}"}

    def ask(
        self, call: Call, timeout: float | None = None, *, form: Form | None = None, **more: object
    ) -> Answer:
        """`form` is that of the answer, for an operation outside the protocol."""
        if not self._process:
            try:
                self._start()
            except AuditError as error:
                return Answer("error", f"did not start again: {error}")
        start = time.perf_counter()
        reply = self._exchange(_request(call, **more), timeout or self.timeout)
        seconds = time.perf_counter() - start
        if "timeout" in reply:
            return Answer("timeout", reply["timeout"], seconds)
        return _answer(reply, form or _form(call.operation), seconds)

    def afresh(self, call: Call) -> Answer:
        self.close()
        return self.ask(call, trace=True) if self._python else self.ask(call)

    def paste(self, call: Call) -> str:
        if not self._python:
            return f"echo '{_request(call)}' | {self.title}"
        return f"list({call})" if call.operation == "generate" else str(call)


def _documented(reply: dict[str, Any]) -> dict[str, Any]:
    """A program's other fields are its own; only the adapter host's mean something."""
    return {key: reply[key] for key in ("result", "error", "unsupported") if key in reply}
