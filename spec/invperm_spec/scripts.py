"""Proof scripts. They are plain data, and prove nothing until the kernel has checked them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from invperm_spec.claims import Claim, check_id
from invperm_spec.language.nodes import Node, Place, SpecError
from invperm_spec.language.terms import BoolLike, Term, caller, node_of

Direction = Literal["up", "down"]


@dataclass(frozen=True, eq=False)
class Instance:
    """A claim (by id), an earlier step, or the inductive hypothesis (None), at some arguments.

    Variables left without an argument stay universally quantified.
    """

    source: "str | Step | None"
    arguments: tuple[Node, ...]
    place: Place
    printed: bool = False


# A bare term is a hint too: the solver tries its facts on the terms that it is shown.
Hint: TypeAlias = "Instance | Step | Term"
Hints: TypeAlias = Iterable[Hint] | Callable[..., Iterable[Hint]]


@dataclass(frozen=True, eq=False)
class Step:
    """`formula` is None in the last step, which concludes the claim."""

    name: str
    formula: Node | None
    by: Hints
    induction: Direction | None
    alone: bool
    place: Place

    def __post_init__(self) -> None:
        check_id(self.name)
        if self.induction not in (None, "up", "down"):
            raise SpecError(f"induction is 'up' or 'down', not {self.induction!r}")

    def __call__(self, *arguments: object) -> Instance:
        return Instance(self, tuple(map(node_of, arguments)), caller())


Script: TypeAlias = Callable[..., Iterable[Step]]


def step(
    name: str,
    formula: BoolLike,
    *,
    by: Hints = (),
    induction: Direction | None = None,
    alone: bool = False,
) -> Step:
    """Assert a formula, from the claim's hypotheses, the hints and the earlier steps.

    `by` lists hints, or is a function from the formula's leading ∀ variables to hints.
    `induction` runs over the first of those variables. With `alone`, the solver sees only the
    earlier steps named in `by`.
    """
    return Step(name, node_of(formula, "condition"), by, induction, alone, caller())


def qed(*, by: Hints = (), induction: Direction | None = None, alone: bool = False) -> Step:
    """The conclusion, when it needs hints or an induction of its own."""
    return Step("conclusion", None, by, induction, alone, caller())


def cite(claim: str | Claim, *arguments: object, printed: bool = False) -> Instance:
    """A claim at the given objects and indices. Of an erratum this is the corrected form."""
    name = claim.id if isinstance(claim, Claim) else claim
    check_id(name)
    return Instance(name, tuple(map(node_of, arguments)), caller(), printed)


def inductive_hypothesis(*arguments: object) -> Instance:
    """The step being proved, at a value that its induction has already passed."""
    return Instance(None, tuple(map(node_of, arguments)), caller())
