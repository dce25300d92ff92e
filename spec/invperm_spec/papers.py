"""A paper as a value: what the catalogue, the audit and the reports are handed."""

import inspect
import pkgutil
import sys
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import NamedTuple

from invperm_spec.claims import Claim, Result
from invperm_spec.collection import Collection, collecting
from invperm_spec.language.nodes import SpecError


class TableRow(NamedTuple):
    """|I_k(patterns)| is the term of index k − shift in the OEIS entry, if there is one.

    `objects` says what it counts, and `result` is the id of the result that shows so.
    """

    patterns: tuple[int, ...]
    entry: str | None
    objects: str
    result: str
    shift: int = 0

    @property
    def name(self) -> str:
        """Of the part of the table's result that checks this row, such as 132-213."""
        return "-".join(map(str, self.patterns))


class SummaryTable(NamedTuple):
    """A table of pattern classes, and the result whose parts check it."""

    result: Result
    rows: Sequence[TableRow]


def _running_module() -> str:
    """The name of the innermost module whose top level is being run."""
    frames = (frame for frame, _ in traceback.walk_stack(inspect.currentframe()))
    tops = (frame for frame in frames if frame.f_code.co_name == "<module>")
    return next((str(frame.f_globals.get("__name__")) for frame in tops), "")


@dataclass(frozen=True, eq=False)
class Paper:
    """A citation, with the results in the order in which reports give them."""

    title: str
    authors: str
    results: Sequence[Result] = field(repr=False)
    _: KW_ONLY
    doi: str = ""
    proofs: Callable[[], None] = field(default=lambda: None, repr=False)
    """It offers proofs with `proof`, and states the lemmas that they need with `claim`."""
    chapters: Mapping[str, str] = field(default_factory=dict, repr=False)
    """By the id of a result, the heading under which a report puts it."""
    conjectures: Mapping[str, str] = field(default_factory=dict, repr=False)
    """By the id of each result that is a conjecture, what it is a conjecture on."""
    table: SummaryTable | None = field(default=None, repr=False)
    solver_lengths: Mapping[str, int] = field(default_factory=dict, repr=False)
    """By the id of a claim, a length at which z3-bounded stops, though the profile goes on."""
    operations: Result | None = field(default=None, repr=False)
    """For an audit: each part is named after an operation of `subject`, and defines it."""
    closed_forms: Sequence[str] = field(default=(), repr=False)
    """For an audit: the claims on `subject.count` whose formula is quick at any k."""
    _module: str = field(default_factory=_running_module, init=False, repr=False)

    @cached_property
    def claims(self) -> dict[str, Claim]:
        """The parts and steps of the results, by id."""
        return {claim.id: claim for result in self.results for claim in result.claims}

    @cached_property
    def library(self) -> Collection:
        """What `proofs` states. It is not called until a proof or a lemma is needed."""
        with collecting() as stated:
            self.proofs()
        return stated

    def result(self, name: str) -> Result | None:
        return next((result for result in self.results if result.id == name), None)

    def result_of(self, claim: str) -> Result | None:
        """The result that the claim with this id is a part or a step of."""
        return self._owners.get(claim)

    @cached_property
    def _owners(self) -> dict[str, Result]:
        return {claim.id: result for result in self.results for claim in result.claims}

    def __reduce__(self) -> tuple[object, ...]:
        """It holds code, so another process imports it by name, as it would a function."""
        if self._module != "__main__" and self._module in sys.modules:
            for name, value in vars(sys.modules[self._module]).items():
                if value is self:
                    return pkgutil.resolve_name, (f"{self._module}:{name}",)
        raise SpecError(
            f"the paper {self.title!r} cannot be sent to a worker; "
            "make it, and give it a name, at the top level of a module that can be imported"
        )
