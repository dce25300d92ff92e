"""A call to the subject, its answer, and a fault found in it."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol

from invperm_spec.language.nodes import Place
from invperm_spec.subject import OPERATIONS

# "limit" is a recursion or memory limit; "unsupported" is an input that the subject declines.
AnswerKind = Literal["result", "error", "limit", "timeout", "unsupported"]


class AuditError(Exception):
    """The subject or the file cannot be audited at all: bad input, and no verdict."""


class Call(NamedTuple):
    operation: str
    arguments: tuple[Any, ...]

    @property
    def named(self) -> dict[str, object]:
        return dict(zip(OPERATIONS[self.operation].parameters, self.arguments, strict=True))

    def __str__(self) -> str:
        return f"{self.operation}({', '.join(map(repr, self.arguments))})"


class Answer(NamedTuple):
    """`value` is the result, or else says what happened.

    `reused` is whether one list stood for several objects, and `called` are the operations that
    a traced call went through.
    """

    kind: AnswerKind
    value: Any
    seconds: float = 0.0
    reused: bool = False
    called: tuple[str, ...] = ()


class Subject(Protocol):
    title: str
    # All that it offers, operations of the protocol or not.
    names: list[str]
    timeout: float
    # Where each operation is written, as far as that is known.
    places: dict[str, Place]

    def ask(self, call: Call, timeout: float | None = None) -> Answer: ...

    def afresh(self, call: Call) -> Answer:
        """As the first call of a new process, and traced."""

    def paste(self, call: Call) -> str:
        """What its author types to repeat the call."""


@dataclass(frozen=True)
class Fault:
    """`expected` is a value, or a description where several would do."""

    claim: str
    call: Call
    expected: object
    answer: Answer
    diagnosis: str = ""


def comparable(call: Call, value: Any) -> Any:
    """A listing may come in any order."""
    return tuple(sorted(value)) if call.operation == "generate" else value
