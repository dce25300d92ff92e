"""The audit's one way to the subject. It remembers answers, and asks some again."""

import time
from collections import Counter
from collections.abc import Iterator
from typing import Any

from invperm_proofs.audit.subject.calls import Answer, Call, Subject, comparable
from invperm_spec.families import OutOfReach
from invperm_spec.subject import Operation

# Of each operation, the first calls are repeated, and after those one call in so many.
_FIRST_REPEATED = 40
_ONE_IN = 16
_TOO_SLOW_TO_REPEAT = 0.1


class NoAnswer(BaseException):
    """Not an Exception, so that it passes through the engines, which would ask again to shrink.

    With `before`, there was an answer, but not the one given before.
    """

    def __init__(self, call: Call, answer: Answer, before: Answer | None = None) -> None:
        self.call = call
        self.answer = answer
        self.before = before


class Caller:
    """Asks the subject, and repeats some calls. If it is `timed`, it seldom repeats a slow one."""

    def __init__(self, subject: Subject, *, timed: bool = True) -> None:
        self.subject = subject
        self._timed = timed
        self.answers: dict[Call, Answer] = {}
        # Whoever times a step resets this. A remembered answer counts with the time it once took.
        self.slowest = 0.0
        self.deadline: float | None = None
        self._asked: Counter[str] = Counter()
        self._earliest: dict[str, list[Call]] = {}

    def perform(self, operation: Operation[Any], *arguments: object) -> Any:
        return self.ask(Call(operation.name, arguments))

    def ask(self, call: Call) -> Any:
        answer = self.answers.get(call) or self._first_answer(call)
        if answer.seconds > self.slowest:
            self.slowest = answer.seconds
        if answer.kind != "result":
            raise NoAnswer(call, answer)
        return answer.value

    def _first_answer(self, call: Call) -> Answer:
        if self.deadline and time.monotonic() > self.deadline:
            raise OutOfReach("the time budget ran out")
        answer = self.answers[call] = self.subject.ask(call)
        if answer.kind == "result":
            self._asked[call.operation] += 1
            asked = self._asked[call.operation]
            if answer.seconds < _TOO_SLOW_TO_REPEAT or asked <= 3 or not self._timed:
                if asked <= _FIRST_REPEATED:
                    self._earliest.setdefault(call.operation, []).append(call)
                if asked <= _FIRST_REPEATED or asked % _ONE_IN == 0:
                    self.repeat(call)
        return answer

    def repeat(self, call: Call) -> None:
        before, now = self.answers[call], self.subject.ask(call)
        if now.kind != "result" or comparable(call, now.value) != comparable(call, before.value):
            raise NoAnswer(call, now, before)

    def earliest(self, operation: str) -> Iterator[Call]:
        """The calls to repeat once the later ones have had their chance to spoil a cache."""
        return iter(self._earliest.get(operation, ()))
