"""Which refuted tests of an implementation come of one fault. No status depends on this."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from invperm_proofs.audit.subject.calls import AuditError, Call
from invperm_proofs.audit.subject.remote import Remote
from invperm_proofs.audit.subject.source import Source
from invperm_proofs.engines.replay import Replay
from invperm_proofs.report import Row
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.operations import Operation
from invperm_spec.statements import Statement


class _Failure(NamedTuple):
    """`named` are the claim's operations. `run` adds all that they call at the witness."""

    id: str
    named: frozenset[str]
    run: frozenset[str]

    @property
    def distance(self) -> tuple[int, int, bool]:
        """A test is nearer to the fault if it runs fewer operations, or defines one of them."""
        return len(self.run), len(self.named), self.id.rpartition(".")[2] not in self.named


def _run_at(statement: Statement, witness: Sequence[object], subject: Remote) -> frozenset[str]:
    called = set(statement.operations)

    def perform(operation: Operation[Any], *arguments: object) -> object:
        answer = subject.ask(Call(operation.name, arguments), trace=True)
        called.update(answer.called)
        if answer.kind != "result":
            raise OutOfReach
        return answer.value

    with suppress(Exception, OutOfReach):
        Replay(statement, Evaluator(perform)).at(witness[: len(statement.variables)])
    return frozenset(called)


def _failures(rows: Sequence[Row], source: Source) -> list[_Failure]:
    """Only the paper's claims are known to be true: one of a user's may fail by being false."""
    refuted = [
        (row.id, row.claim.statement, list(row.counterexample.witness.values()))
        for row in rows
        if row.status == "refuted" and row.where and row.counterexample
        if row.claim and row.claim.statement.operations
    ]
    if len(refuted) > 1:
        with suppress(AuditError), source.start() as subject:
            return [
                _Failure(name, statement.operations, _run_at(statement, witness, subject))
                for name, statement, witness in refuted
            ]
    return []


def with_causes(rows: Sequence[Row], source: Source) -> tuple[Row, ...]:
    """A refuted test that runs the operations of a nearer one gets `same_fault_as`, its id."""
    failures = sorted(_failures(rows, source), key=lambda failure: failure.distance)
    causes: dict[str, str] = {}
    for position, failure in enumerate(failures):
        for nearer in failures[:position]:
            if nearer.named <= failure.run:
                causes[failure.id] = causes.get(nearer.id, nearer.id)
                break
    return tuple(
        replace(row, extra={**row.extra, "same_fault_as": causes[row.id]})
        if row.id in causes
        else row
        for row in rows
    )
