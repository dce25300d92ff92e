"""Claims, their errata, and the results that they are parts of."""

import re
from dataclasses import dataclass, field
from typing import Literal, get_args

from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.language.terms import Bool, caller
from invperm_spec.statements import Statement, as_statement

# Heaviest first: the order in which errata are reported.
Kind = Literal["wrong value", "index shift", "figure", "proof gap", "edge case", "misprint"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True)
class Erratum:
    """Where the paper's text differs from the claim that carries this, which is the correction.

    `statement` is the printed form and `witness` its smallest counterexample; both are None for
    a misprint that cannot be evaluated. `consequence` says whether the result stands.
    """

    kind: Kind
    printed: str
    correction: str
    statement: Statement | Bool | None
    witness: dict[str, object] | None
    consequence: str = "The result stands."

    @property
    def printed_form(self) -> Statement | None:
        return None if self.statement is None else as_statement(self.statement)


@dataclass(frozen=True, eq=False)
class Claim:
    """`note` gives the convention or reading under which the paper's words were transcribed."""

    id: str
    text: str
    statement: Statement
    place: Place
    uses: tuple[str, ...] = ()
    erratum: Erratum | None = None
    note: str = ""

    def __post_init__(self) -> None:
        check_id(self.id)
        if not isinstance(self.text, str):
            raise SpecError("write claim(id, text, statement), with the text a string")

    @property
    def is_step(self) -> bool:
        return ".proof." in self.id


def check_id(name: object) -> None:
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w-]*(\.[\w-]+)*", name):
        raise SpecError(f"{name!r} is no id: use letters, digits, '-', '_' and '.'")


@dataclass(eq=False)
class Result:
    """A lemma, theorem, conjecture, figure or passage, with its parts and its proof's steps."""

    id: str
    title: str
    where: str
    label: str = ""
    uses: tuple[str, ...] = ()
    claims: list[Claim] = field(default_factory=list)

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
