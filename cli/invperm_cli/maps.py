"""The bijections that a paper claims, and the names by which `invperm map` offers them."""

from difflib import get_close_matches
from typing import NamedTuple

from invperm_cli.errors import InputError
from invperm_spec.claims import Result
from invperm_spec.families import Family
from invperm_spec.objects.kinds import FormName, form_of
from invperm_spec.papers import Paper
from invperm_spec.protocol import BIJECTIONS, Bijection


class Map(NamedTuple):
    result: Result
    bijection: Bijection

    @property
    def names(self) -> list[str]:
        """The result's id, the bijection's name, and the result's TeX label if it has one."""
        return [name for name in (self.result.id, self.bijection.name, self.result.label) if name]

    @property
    def source(self) -> FormName:
        return _form(self.bijection.source)

    @property
    def target(self) -> FormName:
        return _form(self.bijection.target)


def _form(family: Family) -> FormName:
    if not (form := form_of(family)):
        raise InputError(f"the {family.name} have no notation")
    return form


def maps_of(paper: Paper) -> list[Map]:
    """Each under the result that claims its round trip. Of two, the first is the result's own."""
    maps = []
    for result in paper.results:
        asked = [claim.statement.operations for claim in result.claims]
        claimed = (b for b in BIJECTIONS.values() if {b.forward.name, b.backward.name} in asked)
        maps += [Map(result, bijection) for bijection in claimed]
    return maps


def maps_named(paper: Paper, name: str) -> list[Map]:
    maps = maps_of(paper)
    if found := [m for m in maps if name in m.names]:
        return found
    offered = f"the maps are {', '.join(dict.fromkeys(m.result.id for m in maps))}"
    if name and any(name in (result.id, result.label) for result in paper.results):
        raise InputError(f"{name} has no map of its own; {offered}")
    close = get_close_matches(name.lower(), {word for m in maps for word in m.names}, n=1)
    hint = f"did you mean {close[0]}?" if close else offered
    raise InputError(f"no map has the id {name!r}; {hint}")
