"""What a proof leaves to the solver."""

from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import Literal, NamedTuple

from invperm_spec.language.nodes import Node, Place
from invperm_spec.scripts import Hiding, Instance, Step
from invperm_spec.statements import Statement


class Stage(IntEnum):
    """From when on a premise holds, as the statement is read from the left."""

    CITED = auto()
    CLAIM = auto()
    EARLIER = auto()
    OWN = auto()
    DERIVED = auto()


class About(Enum):
    """Only for reports: what a rule's side condition is about."""

    MAP = "the map"
    WAY_BACK = "the way back"
    FINITENESS = "finiteness"


class Origin(NamedTuple):
    """Where a premise came from. `name` is that of the step, claim or rule, and `digest` is that
    of a cited claim's statement.
    """

    kind: Literal[
        "hypothesis",  # of the claim
        "supposition",  # of the step, or of a rule's side condition
        "step",
        "claim",
        "printed form",  # of an erratum, which is false
        "induction",  # the claim itself, at something smaller
        "range induction",
        "rule",
        "term",  # only mentioned
    ]
    name: str = ""
    digest: str = ""


@dataclass(frozen=True)
class Premise:
    """A fact, with the `hint` that asked for it, if any. An integer is only mentioned."""

    formula: Node
    stage: Stage
    origin: Origin
    hint: Instance | None = None

    @property
    def step(self) -> str | None:
        return self.origin.name if self.origin.kind == "step" else None


@dataclass(frozen=True)
class Sequent:
    """One question for the solver: that the premises imply the goal, or that it is `defined`."""

    premises: tuple[Premise, ...]
    goal: Node
    failure: str
    hidden: Hiding = ()
    defined: bool = False
    hypotheses_too: bool = False
    # Only for reports: what a function for its hints is given.
    variables: tuple[Node, ...] = ()
    about: About | None = None


@dataclass(frozen=True)
class Obligation:
    """`statement` is the step by itself, under the claim's hypotheses, for the other engines.

    The first sequent is the step's own, and the others are side conditions.
    """

    name: str
    statement: Statement
    sequents: tuple[Sequent, ...]
    cites: tuple[str, ...]
    cites_printed: tuple[str, ...]
    place: Place
    rules: tuple[str, ...]
    inductive: bool
    induction: str | None = None
    # Only for reports: the step as it was written.
    written: Step | None = None
