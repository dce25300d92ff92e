"""A map from one family to another, and what is asked of it. The paper's maps and a user's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from invperm_spec.families import Family
from invperm_spec.language import Bool, Int
from invperm_spec.language.nodes import Node, Var
from invperm_spec.language.terms import term_of
from invperm_spec.statements import Statement


def shifted(n: Int, shift: int) -> Int:
    return n + shift if shift > 0 else n - abs(shift) if shift else n


@dataclass(frozen=True)
class Arrow:
    """The map should send a member of size n to one of size n + shift."""

    source: Family
    target: Family
    map: Callable[[Any], Any]
    shift: int = 0

    def lands(self, a: object) -> Bool:
        return self.target.includes(self.map(a))

    def keeps_size(self, a: object) -> Bool:
        return self.target.size(self.map(a)) == shifted(self.source.size(a), self.shift)

    def statement(self, variables: Sequence[Var], body: Node, *, total: bool = False) -> Statement:
        """About members of the source. A witness is shown with its image."""
        images = tuple((self.map(term_of(var)).node, self.target) for var in variables)
        return Statement(tuple(variables), (self.source,) * len(variables), body, images, total)
