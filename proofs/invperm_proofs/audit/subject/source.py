"""Where a subject comes from, in a form that can be sent to a worker, which then opens it."""

import importlib
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from invperm_proofs.audit.subject.calls import Call
from invperm_proofs.audit.subject.remote import DEFAULT_TIMEOUT, Remote
from invperm_proofs.evidence import Unanswered
from invperm_spec.families import OutOfReach
from invperm_spec.operations import Operation, failure, performer
from invperm_spec.protocol import OPERATIONS


class Performer(Protocol):
    """A subject as the evaluator sees it."""

    names: Collection[str]

    def perform(self, operation: Operation[Any], *arguments: object) -> object: ...

    def close(self) -> None: ...


class _Imported:
    """A module in this process. It answers no operation that a user declares, even by chance."""

    def __init__(self, module: str) -> None:
        implementation = importlib.import_module(module)
        self.names: Collection[str] = [name for name in OPERATIONS if hasattr(implementation, name)]
        self._perform = performer(implementation)

    def perform(self, operation: Operation[Any], *arguments: object) -> object:
        return self._perform(operation, *arguments)

    def close(self) -> None:
        pass


class _Asked:
    def __init__(self, remote: Remote) -> None:
        self.names: Collection[str] = remote.names
        self._remote = remote

    def perform(self, operation: Operation[Any], *arguments: object) -> object:
        answer = self._remote.ask(Call(operation.name, arguments), form=operation.form)
        if answer.kind == "result":
            return answer.value
        what = f"it {answer.value}"
        if answer.kind == "unsupported":
            what = f"the subject does not cover this input: {answer.value}".removesuffix(": ")
        error = failure(operation, arguments, what, no_verdict=answer.kind != "error")
        if isinstance(error, OutOfReach) and answer.kind != "unsupported":
            raise Unanswered(str(error))
        raise error

    def close(self) -> None:
        self._remote.close()


@dataclass(frozen=True)
class Source:
    """`name` is the reference implementation's module, an adapter's file or module, or a command.

    `timeout` is the longest wait for one call to an adapter or a command.
    """

    kind: Literal["reference", "adapter", "command"]
    name: str
    timeout: float = DEFAULT_TIMEOUT

    def start(self, declared: Collection[str] = ()) -> Remote:
        """In a process of its own. `declared` are operations beside those of the protocol."""
        if self.kind == "reference":
            return Remote.installed(self.name)
        if self.kind == "adapter":
            return Remote.adapter(self.name, self.timeout, declared)
        return Remote.command(self.name, self.timeout)

    def open(self, declared: Collection[str] = ()) -> Performer:
        """The reference runs in this process. Ask only for operations among the `names`."""
        return _Imported(self.name) if self.kind == "reference" else _Asked(self.start(declared))
