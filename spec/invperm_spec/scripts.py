"""Proof scripts. They are plain data, and prove nothing until the kernel has checked them."""

from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, TypeAlias

from invperm_spec.captures import as_of_now
from invperm_spec.claims import Claim, check_id
from invperm_spec.language.definitions import Definition
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import Node, Place, SpecError
from invperm_spec.language.terms import BoolLike, IntLike, Term, caller, node_of, term_of

Direction = Literal["up", "down"]
Hidden: TypeAlias = Sequence[Definition[Any]] | bool
Hiding: TypeAlias = tuple[Definition[Any], ...] | Literal[True]


@dataclass(frozen=True, eq=False)
class Instance:
    """A claim (by id), an earlier step, or the inductive hypothesis (None), at some arguments.

    Variables left without an argument stay universally quantified. In a claim's own `derivation`,
    an `optional` claim is left out if it is not proved and the step follows without it.
    """

    source: "str | Step | None"
    arguments: tuple[Node, ...]
    place: Place
    printed: bool = False
    optional: bool = False


@dataclass(frozen=True, eq=False)
class Rule:
    """A use of a counting rule (see rules.py). Without a formula it shows its step's conclusion."""

    formula: Node | None
    place: Place

    def __post_init__(self) -> None:
        for field in fields(self):
            object.__setattr__(self, field.name, _fixed(getattr(self, field.name)))


@dataclass(frozen=True, eq=False)
class Measure:
    """What falls when a proof cites its own claim."""

    entries: tuple[Node, ...]


def _fixed(part: Any) -> Any:
    """Hints or maps as they are now, whatever the script goes on to assign."""
    if isinstance(part, Rule):
        return replace(part)
    if isinstance(part, list | Iterator):
        return [_fixed(item) for item in part]
    if type(part) is tuple:
        return tuple(map(_fixed, part))
    return as_of_now(part)


# A bare term is a hint too: the solver tries its facts on the terms that it is shown.
Hint: TypeAlias = "Instance | Step | Rule | Term"
Hints: TypeAlias = Iterable[Hint] | Callable[..., Iterable[Hint]]


@dataclass(frozen=True, eq=False)
class Step:
    """`formula` is None in the last step, which concludes the claim.

    The last two fields only word reports: what holds where the step `fails`, and whether it is
    `absurd`, as it supposes a counterexample.
    """

    name: str
    formula: Node | None
    by: Hints
    induction: Direction | None
    alone: bool
    place: Place
    hidden: Hiding = ()
    fails: str = ""
    absurd: bool = False

    def __post_init__(self) -> None:
        check_id(self.name)
        object.__setattr__(self, "by", _fixed(self.by))
        if self.induction not in (None, "up", "down"):
            raise SpecError(f"induction is 'up' or 'down', not {self.induction!r}")

    def __call__(self, *arguments: object) -> Instance:
        return Instance(self, tuple(map(node_of, arguments)), caller())


Script: TypeAlias = Callable[..., Iterable[Step | Measure]]
# A script that takes each step back from its `yield`, as in `name = yield step(...)`.
Steps: TypeAlias = Generator[Step | Measure, Step, None]
# Puts a new step under what is supposed where it is written: see tactics.py.
in_scope: ContextVar[Callable[[Step], Step]] = ContextVar("in_scope", default=lambda step: step)


def _hidden(hide: Hidden) -> Hiding:
    if isinstance(hide, bool):
        return hide or ()
    if not isinstance(hide, list | tuple) or not all(isinstance(d, Definition) for d in hide):
        raise SpecError("`hide` is True, or a list of definitions")
    return tuple(hide)


def step(
    name: str,
    formula: BoolLike,
    *,
    by: Hints = (),
    induction: Direction | None = None,
    alone: bool = False,
    hide: Hidden = (),
) -> Step:
    """Assert a formula, from the claim's hypotheses, the hints and the earlier steps.

    `by` lists hints, or is a function from the formula's leading ∀ variables to hints.
    `induction` runs over the first of those variables. With `alone`, the solver sees only the
    earlier steps named in `by`. It is not told what the definitions in `hide` mean; `hide=True`
    hides all quantified conditions and all entries of defined sequences.
    """
    node = node_of(formula, "condition")
    return in_scope.get()(Step(name, node, by, induction, alone, caller(), _hidden(hide)))


def qed(
    *, by: Hints = (), induction: Direction | None = None, alone: bool = False, hide: Hidden = ()
) -> Step:
    """The conclusion, of the proof or of a case, when it needs hints or an induction."""
    return in_scope.get()(Step("conclusion", None, by, induction, alone, caller(), _hidden(hide)))


def cite(claim: str | Claim, *arguments: object, printed: bool = False) -> Instance:
    """A claim at the given objects and indices. Of an erratum this is the corrected form."""
    name = claim.id if isinstance(claim, Claim) else claim
    check_id(name)
    return Instance(name, tuple(map(node_of, arguments)), caller(), printed)


def induction_on(*measure: IntLike) -> Measure:
    """Yield this, and the proof may cite its own claim wherever the measure is smaller.

    Several integers are compared from the left. Without it, the measure is the objects' sizes.
    """
    return Measure(tuple(node_of(entry, "integer") for entry in measure))


def inductive_hypothesis(*arguments: object) -> Instance:
    """The step being proved, at a value that its induction has already passed."""
    return Instance(None, tuple(map(node_of, arguments)), caller())


def yielded(items: Iterable[object]) -> Iterator[object]:
    """Each `yield` gets back what it gave, so that a script can name a step as it states it."""
    iterator: Any = iter(items)
    item = None
    with suppress(StopIteration):
        while True:
            inner = iterator
            while getattr(inner, "gi_yieldfrom", None) is not None:
                inner = inner.gi_yieldfrom
            yield (item := iterator.send(item) if isinstance(inner, Generator) else next(iterator))


def run(function: Callable[..., Iterable[object]], variables: Sequence[Node]) -> list[object]:
    """What a script, or a function for hints, gives for as many of the variables as it takes."""
    wanted = len(parameter_names(function))
    if wanted > len(variables):
        raise SpecError(f"the function takes {wanted} variables, but only {len(variables)} lead")
    items = function(*map(term_of, variables[:wanted]))
    if not isinstance(items, Iterable) or isinstance(items, Term):
        raise SpecError("expected `yield`, or a list")
    return list(yielded(items))


def hints_of(by: Hints, variables: Sequence[Node]) -> list[object]:
    hints = run(by, variables) if callable(by) and not isinstance(by, Step) else by
    if isinstance(hints, Instance | Term | str) or not isinstance(hints, Iterable):
        raise SpecError("`by` is a list of hints, or a function that returns one")
    return list(hints)


def without(script: Script, claims: Collection[str]) -> Script:
    """The script, with these claims taken out of each list of hints.

    A changed step is a new object, so this suits only a script in which no step cites another.
    """

    def is_kept(hint: object) -> bool:
        return not (isinstance(hint, Instance) and hint.source in claims)

    def leaner(*variables: Term) -> Iterator[Step | Measure]:
        for item in script(*variables):
            if isinstance(item, Step) and isinstance(item.by, list):
                item = replace(item, by=list(filter(is_kept, item.by)))
            yield item

    vars(leaner)["parameter_names"] = parameter_names(script)
    return leaner
