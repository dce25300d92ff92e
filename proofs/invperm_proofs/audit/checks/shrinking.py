"""From a fault in a built or random case to one in a smaller case."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from invperm_proofs.audit.checks.caller import NoAnswer
from invperm_proofs.audit.checks.equations import Equation, Objects
from invperm_proofs.audit.checks.maps import Direction
from invperm_proofs.audit.subject.calls import Fault
from invperm_spec.builders.moves import smaller
from invperm_spec.families import OutOfReach

# Each candidate is judged by the definitions, which take their time over a long sequence.
_LONGEST = 64
_TRIES = 3_000


def entries(value: Any) -> list[int]:
    return [e for item in value for e in entries(item)] if isinstance(value, tuple) else [value]


def _order(objects: Objects) -> tuple[int, int, list[int]]:
    flat = entries(objects)
    return len(flat), sum(flat), flat


def _candidates(objects: Objects) -> Iterator[Objects]:
    for i, one in enumerate(objects):
        yield from ((*objects[:i], less, *objects[i + 1 :]) for less in smaller(one))


def _fault_at(check: Equation | Direction, objects: Objects) -> Fault | None:
    try:
        if isinstance(check, Direction):
            return check.judge(objects, large=True)
        return check.judge(objects)
    except NoAnswer as failure:
        if failure.answer.kind == "timeout":
            raise
        return check.blame(objects, failure) if failure.answer.kind == "error" else None


def shrunk(check: Equation | Direction, fault: Fault) -> Fault:
    """The least fault of the same operation that small changes to the input lead to."""
    by_size = fault.call.operation in ("count", "generate")
    if by_size or fault.answer.kind == "timeout" or len(entries(fault.call.arguments)) > _LONGEST:
        return fault
    objects, tries = check.objects_of(fault.call), iter(range(_TRIES))

    def improvements() -> Iterator[tuple[Objects, Fault]]:
        for candidate, _ in zip(_candidates(objects), tries, strict=False):
            if _order(candidate) < _order(objects) and check.admits(candidate):
                found = _fault_at(check, candidate)
                if found and found.call == check.call(candidate):
                    yield candidate, found

    with suppress(NoAnswer, OutOfReach):
        while better := next(improvements(), None):
            objects, fault = better
    return fault
