"""The one door to z3. Problems go in as SMT-LIB text, under a resource limit."""

import json
import platform
import sys
from hashlib import sha256
from typing import Any, Literal, NamedTuple, TypeAlias

import z3

from invperm_proofs.kernel.cache import Cache

Context: TypeAlias = z3.Context
# Off, unless a worker is told to use one.
cache: Cache | None = None
# Python refuses to read an integer of many more.
_MOST_DIGITS = 4_000


class Answer(NamedTuple):
    verdict: Literal["sat", "unsat", "unknown"]
    # The Boolean constants that a model makes true.
    true: frozenset[str] = frozenset()
    # The integer constants of a model. With "unknown" they are z3's last guess, if it has one.
    numbers: tuple[tuple[str, int], ...] = ()
    # In the units of the limit.
    spent: int = 0


def solve(
    text: str,
    effort: int,
    *,
    tactic: str | None = None,
    context: Context | None = None,
    **options: Any,
) -> Answer:
    """Without a `context` it makes one, so that the answer does not depend on earlier problems."""
    if cache is None:
        return _ask(text, effort, tactic, options, context or Context())[0]
    build = [z3.get_full_version(), sys.platform, platform.machine()]
    question = json.dumps([build, Answer._fields, tactic, effort, options, text], sort_keys=True)
    key = sha256(question.encode()).hexdigest()
    if kept := cache.get(key):
        verdict, true, numbers, spent = json.loads(kept)
        return Answer(verdict, frozenset(true), tuple(map(tuple, numbers)), spent)
    answer, repeatable = _ask(text, effort, tactic, options, context or Context())
    if repeatable:
        cache.put(key, json.dumps(answer, default=sorted).encode())
    return answer


def _ask(
    text: str, effort: int, tactic: str | None, options: dict[str, Any], context: Context
) -> tuple[Answer, bool]:
    """The answer, and whether it would be the same next time."""
    solver = z3.Tactic(tactic, context).solver() if tactic else z3.SimpleSolver(ctx=context)
    solver.set(rlimit=effort, ctrl_c=False, **options)
    solver.from_string(text)
    result = solver.check()
    spent = int(getattr(solver.statistics(), "rlimit_count", 0))
    if result == z3.unsat:
        return Answer("unsat", spent=spent), True
    if result != z3.sat and "incomplete" not in solver.reason_unknown():
        return Answer("unknown", spent=spent), "memory" not in solver.reason_unknown()
    values = _constants(solver)
    true = frozenset(name for name, value in values if z3.is_true(value))
    numbers = tuple((name, value.as_long()) for name, value in values if _is_legible(value))
    return Answer("sat" if result == z3.sat else "unknown", true, numbers, spent), True


def _constants(solver: z3.Solver) -> list[tuple[str, Any]]:
    try:
        model = solver.model()
    except z3.Z3Exception:
        return []
    return [(d.name(), model[d]) for d in model.decls() if d.arity() == 0]


def _is_legible(value: Any) -> bool:
    return z3.is_int_value(value) and len(value.as_string()) <= _MOST_DIGITS
