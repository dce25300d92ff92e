"""Claims, their errata, and the results that they are parts of."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, get_args

from invperm_spec.instances import Instance
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show_value
from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.language.terms import Bool, IntLike, Term, caller, node_of, term_of
from invperm_spec.statements import Statement, as_statement

# Heaviest first: the order in which errata are reported.
Kind = Literal["wrong value", "index shift", "figure", "proof gap", "edge case", "misprint"]
KINDS: tuple[Kind, ...] = get_args(Kind)


class Ratio(NamedTuple):
    """A quantity that is no integer, shown to two places."""

    top: IntLike
    bottom: IntLike


def _written(piece: str | Term | Ratio) -> str:
    if isinstance(piece, str):
        return piece
    value = Evaluator().value
    if isinstance(piece, Ratio):
        top, bottom = (value(node_of(side), {}) for side in piece)
        return f"{top / bottom:.2f}".replace("-", "−")
    return show_value(value(piece.node, {})).replace("-", "−")


@dataclass(frozen=True)
class Erratum:
    """Where the paper's text differs from the claim that carries this, which is the correction.

    `statement` is the printed form and `witness` its smallest counterexample; both are None for
    a misprint that cannot be evaluated. `consequence` says whether the result stands.

    `shows` takes the witness, and gives words and terms in turn: what goes wrong there, in the
    paper's own quantities. `same_as` is the claim under which this same error is counted. An
    `asymptotic` claim has no smallest counterexample, and its witness only illustrates.
    `gist` is the whole of it in half a line, for the summary.
    """

    kind: Kind
    printed: str
    correction: str
    statement: Statement | Bool | None
    witness: dict[str, object] | None
    consequence: str = "The result stands."
    shows: Callable[..., Sequence[str | Term | Ratio]] | None = None
    same_as: str = ""
    asymptotic: bool = False
    gist: str = ""

    @property
    def is_minor(self) -> bool:
        """Whether it changes neither a value nor an argument."""
        return self.kind in ("edge case", "misprint")

    @property
    def shown(self) -> str:
        """The words of `shows`, with its terms evaluated at the witness."""
        if self.shows is None:
            return ""
        values = (term_of(node_of(value)) for value in (self.witness or {}).values())
        return "".join(map(_written, self.shows(*values)))

    @property
    def printed_form(self) -> Statement | None:
        return None if self.statement is None else as_statement(self.statement)


@dataclass(frozen=True, eq=False)
class Claim:
    """`note` gives the convention or reading under which the paper's words were transcribed.

    `derivation` is a proof script that comes with the claim, and is used if no other is offered.
    `examples` are the cases that it pins, each with an object for every variable.
    """

    id: str
    text: str
    statement: Statement
    place: Place
    uses: tuple[str, ...] = ()
    erratum: Erratum | None = None
    note: str = ""
    derivation: Callable[..., Iterable[Any]] | None = field(default=None, repr=False)
    examples: list[tuple[Any, ...]] = field(default_factory=list, repr=False)

    def __post_init__(self) -> None:
        check_id(self.id)
        if not isinstance(self.text, str):
            raise SpecError("write claim(id, text, statement), with the text a string")

    def __repr__(self) -> str:
        return f"{self.id}: {self.statement}"

    def at(self, *objects: object, subject: object = None) -> Instance:
        """The claim at one object for each variable, with the value of each of its conditions."""
        return self.statement.at(*objects, subject=subject)

    def pin(self, *examples: object) -> None:
        """Have these cases checked in every run, such as a counterexample to an earlier version.

        Each is the claim's object, or a tuple of its objects if it has several.
        """
        self.examples.extend(map(self.statement.case, examples))

    @property
    def is_step(self) -> bool:
        return ".proof." in self.id

    @property
    def is_conformance(self) -> bool:
        return self.statement.is_conformance


def check_id(name: object) -> None:
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w-]*(\.[\w-]+)*", name):
        raise SpecError(f"{name!r} is no id: use letters, digits, '-', '_' and '.'")


@dataclass(eq=False)
class Result:
    """A lemma, theorem, conjecture, figure or passage, with its parts and its proof's steps.

    `states` names the parts that together are the printed statement, its OEIS numbers aside.
    """

    id: str
    title: str
    where: str
    label: str = ""
    uses: tuple[str, ...] = ()
    claims: list[Claim] = field(default_factory=list)
    states: tuple[str, ...] = ()

    @property
    def theorem(self) -> list[Claim]:
        """The parts that it `states`."""
        parts = {c.id: c for c in self.claims if not (c.is_step or c.is_conformance)}
        ids = [f"{self.id}.{name}" for name in self.states]
        if stray := [name for name in ids if name not in parts]:
            raise SpecError(f"{stray[0]} is no mathematical part of {self.id}")
        return [parts[name] for name in ids]

    def part(
        self,
        name: str,
        text: str,
        statement: Statement | Bool,
        erratum: Erratum | None = None,
        *,
        note: str = "",
    ) -> None:
        self._add(f"{self.id}.{name}", text, statement, erratum, note)

    def step(
        self,
        name: str,
        text: str,
        statement: Statement | Bool,
        erratum: Erratum | None = None,
        *,
        note: str = "",
    ) -> None:
        self._add(f"{self.id}.proof.{name}", text, statement, erratum, note)

    def _add(
        self, name: str, text: str, statement: Statement | Bool, erratum: Erratum | None, note: str
    ) -> None:
        self.claims.append(Claim(name, text, as_statement(statement), caller(2), (), erratum, note))
