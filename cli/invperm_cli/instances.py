"""The claims that an id selects, each at the same objects."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import invperm
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.claims_file import blamed_on
from invperm_spec import SpecError
from invperm_spec.claims import Claim
from invperm_spec.instances import Instance
from invperm_spec.statements import Statement

# Gives the user's objects as a case of the statement, or raises SpecError if they do not fit it.
Objects = Callable[[Statement], tuple[Any, ...]]


class _NoneTakesThem(SpecError):
    """The objects are not of the number or the kind that any of the claims takes."""


class Instances(Mapping[str, Instance]):
    """The Instance of each claim, by its id. `printed` has those of errata's printed forms.

    It is true if no claim fails, and the objects lie in the families of at least one.
    """

    def __init__(self, claims: list[Claim], objects: Objects, subject: object) -> None:
        self._instances: dict[str, Instance] = {}
        self.printed: dict[str, Instance] = {}
        self._texts = {claim.id: claim.text for claim in claims}
        refusals = []
        for claim in claims:
            try:
                given = objects(claim.statement)
            except SpecError as error:
                refusals.append(f"{claim.id}: {error.cause}")
                continue
            with blamed_on(claim.place):
                self._instances[claim.id] = claim.at(*given, subject=subject)
            printed = claim.erratum.printed_form if claim.erratum else None
            sorts = [family.sort for family in claim.statement.families]
            if printed and [family.sort for family in printed.families] == sorts:
                self.printed[claim.id] = printed.at(*given, subject=subject)
        if not self._instances:
            raise _NoneTakesThem(refusals[0])

    def __getitem__(self, name: str) -> Instance:
        return self._instances[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._instances)

    def __len__(self) -> int:
        return len(self._instances)

    def __bool__(self) -> bool:
        return any(self.values()) and self.exit_status != 1

    @property
    def exit_status(self) -> int:
        outcomes = {instance.outcome for instance in self.values()}
        if "fails" in outcomes:
            return 1
        return 0 if "holds" in outcomes else 3

    def lines(self) -> Iterator[str]:
        """A claim that is about other objects gets a line, unless all of them are."""
        others = [name for name, one in self.items() if one.outcome == "not in its family"]
        if len(others) == len(self):
            others = []
        shown = [(name, instance) for name, instance in self.items() if name not in others]
        for number, (name, instance) in enumerate(shown):
            if number:
                yield ""
            yield f"{name} {instance.heading}"
            if self._texts[name]:
                yield f"  {self._texts[name]}"
            yield from (f"  {line}" for line in instance.lines())
            if name in self.printed and self.printed[name].outcome == "fails":
                yield "  That is the corrected claim. As it is printed, it fails here."
        if others:
            yield ""
            yield from (f"{name} {self[name].heading}" for name in others)

    def __repr__(self) -> str:
        return "\n".join(self.lines())


def instances(catalogue: Catalogue, name: str, objects: Objects, subject: object) -> Instances:
    """A result stands for the parts of its printed statement, or for all that take the objects."""
    (name,) = catalogue.selectors([name])
    if name in catalogue.claims:
        return Instances([catalogue.claims[name]], objects, subject)
    claims = [catalogue.claims[part] for part in catalogue.select([name])]
    if (result := catalogue.results.get(name)) and result.theorem:
        with suppress(_NoneTakesThem):
            return Instances(result.theorem, objects, subject)
    return Instances(claims, objects, subject)


@cache
def _shipped() -> Catalogue:
    return Catalogue(PAPER)


def claim_at(
    id: str, *objects: object, file: str | os.PathLike[str] | None = None, subject: object = invperm
) -> Instances:
    """Evaluate a claim of the paper, of the library or of a file at one object for each of its
    variables. `subject` is the implementation that answers the claim's operations, if it has any.
    """
    catalogue = _shipped() if file is None else Catalogue(PAPER, Path(file))

    def given(statement: Statement) -> tuple[Any, ...]:
        return statement.case_of(objects)

    return instances(catalogue, id, given, subject)
