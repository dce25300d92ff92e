"""Which invalid inputs a subject accepts. The protocol leaves them open: a notice, no fault."""

import math
import time
from collections.abc import Iterable, Iterator
from itertools import permutations
from typing import Any

from invperm_proofs.audit.checks.constructions import includes
from invperm_proofs.audit.subject.calls import Call, Subject
from invperm_spec.families import Family
from invperm_spec.subject import BIJECTIONS, OPERATIONS

Invalid = Iterable[tuple[str, Any]]
# What a subject never expected may send it into a loop, and is not worth a long wait.
_PATIENCE = 0.5
_SECONDS = 3.0
_NO_PERMUTATIONS = {
    "a repeated value": (2, 2, 1),
    "0-based values": (2, 1, 0),
    "a value above n": (4, 2, 1),
}
_NO_TABLES = {"a negative entry": (-1, 0, 0), "too large an entry": (0, 2, 0)}
_NO_PARTS = {"a negative entry": (2, -1), "an entry 0": (2, 0, 1)}
_SHORT: tuple[Any, ...] = ((1, 2), (1, 1), (2, 1), (3, 1), (1, 3), (4, 1), (3, 3, 1))
_SHORT_PAIRS: tuple[Any, ...] = (((0, 2), (1, 3)), ((0, 0), (2, 1)))


def _outside(family: Family, parameter: str) -> Invalid:
    member = includes(family)
    named: dict[str, Any] = {}
    candidates = _SHORT_PAIRS
    if parameter == "p":
        named = {**_NO_PERMUTATIONS, "a decomposable permutation": (1, 3, 2)}
        # Starting with n keeps them indecomposable.
        candidates = tuple((4, *p) for p in permutations((1, 2, 3)))
    elif parameter != "polyomino":
        named, candidates = dict(_NO_PARTS), _SHORT
    outside = [c for c in candidates if not member(c)][:1]
    named |= {f"an object outside {family.name}": c for c in outside}
    return [
        (what, value)
        for what, value in named.items()
        if what in _NO_PERMUTATIONS or not member(value)
    ]


def _invalid(operation: str, parameter: str) -> Invalid:
    for bijection in BIJECTIONS.values():
        if operation == bijection.forward.name:
            return _outside(bijection.source, parameter)
        if operation == bijection.backward.name:
            return _outside(bijection.target, parameter)
    if parameter == "k":
        return [("a negative k", -1)]
    if parameter == "patterns":
        return [(f"{what} in a pattern", (p,)) for what, p in _NO_PERMUTATIONS.items()]
    if parameter == "t":
        return _NO_TABLES.items()
    where = " in the pattern" if parameter == "pattern" else ""
    return [(what + where, p) for what, p in _NO_PERMUTATIONS.items()]


def invalid_calls(operation: str) -> Iterator[tuple[str, Call]]:
    """What is wrong, and a call in which only that is."""
    parameters = OPERATIONS[operation].parameters
    valid = {"k": 2, "patterns": ((1, 3, 2),)}
    for spoilt in parameters:
        for what, value in _invalid(operation, spoilt):
            arguments = (value if p == spoilt else valid.get(p, (2, 1)) for p in parameters)
            yield what, Call(operation, tuple(arguments))


def accepted(
    subject: Subject, operations: Iterable[str], *, timed: bool = True
) -> dict[str, dict[str, str]]:
    """For each operation, the kinds of invalid input that get an answer, with an example."""
    found: dict[str, dict[str, str]] = {}
    left = _SECONDS if timed else math.inf
    for operation in operations:
        for what, call in invalid_calls(operation):
            start = time.monotonic()
            answer = subject.ask(call, _PATIENCE)
            if answer.kind == "result":
                example = f"{call} gives {answer.value!r:.60}"
                found.setdefault(operation, {}).setdefault(what, example)
            if (left := left - (time.monotonic() - start)) < 0:
                return found
            if answer.kind == "timeout":
                break
    return found
