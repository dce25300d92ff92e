"""What an engine reports about one statement."""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from invperm_spec.families import OutOfReach

Engine = Literal[
    "examples",
    "exhaustive",
    "hypothesis",
    "search",
    "sweep",
    "z3-bounded",
    "z3-model",
    "z3-unbounded",
]
# These try a sample of the cases, so their range of sizes is no bound.
RANDOM: tuple[Engine, ...] = ("hypothesis", "sweep")
# These look as far as they can afford, so a limit is only where they end.
OPEN_ENDED: tuple[Engine, ...] = (*RANDOM, "search")
Outcome = Literal["held", "refuted", "vacuous", "gave up"]


class Unanswered(OutOfReach):
    """The implementation under audit hung, or ran into a limit, on a valid input."""


class Image(NamedTuple):
    """What a map makes of the witness, and whether that lies in the map's target."""

    name: str
    value: object
    belongs: bool


@dataclass(frozen=True)
class Counterexample:
    """`failed` is the part of the conclusion that is false; `sides` are its two values, if any.

    `smallest` says that every case before it in the documented order is known to hold.
    """

    witness: dict[str, object]
    failed: str
    sides: tuple[object, object] | None = None
    smallest: bool = False
    images: tuple[Image, ...] = ()


@dataclass(frozen=True)
class Evidence:
    """`bound` is how far the engine got, in full.

    `cases` counts what met the hypotheses: instances for the evaluator, queries for a solver.
    `met` numbers the statement's assertions (see `vacuity`) for which there was such a case.
    For random cases, `least` and `bound` are the ends of the range drawn. `statistics` are
    hypothesis's own account of its run, if that was asked for.
    """

    engine: Engine
    outcome: Outcome
    bound: dict[str, int] = field(default_factory=dict)
    cases: int = 0
    counterexample: Counterexample | None = None
    reason: str = ""
    met: frozenset[int] = frozenset()
    least: dict[str, int] = field(default_factory=dict)
    statistics: str = field(default="", compare=False)

    def stopped(self, reason: str) -> "Evidence":
        """What is left when the engine gets no further. A counterexample stays one."""
        if self.engine in OPEN_ENDED and not self.counterexample:
            return replace(self, reason=f"stopped: {reason}")
        return self if self.counterexample else replace(self, outcome="gave up", reason=reason)


listener: ContextVar[Callable[[Evidence], None] | None] = ContextVar("listener", default=None)


def so_far(evidence: Evidence) -> Evidence:
    """Tell what an engine has established, which stands if it is stopped before it ends."""
    if tell := listener.get():
        tell(evidence)
    return evidence
