"""What a statement asserts, and under which hypotheses: each assertion needs a case of its own."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import invperm_spec
from invperm_spec.language.nodes import Call, Node, unfold
from invperm_spec.language.prefix import Prefix, peel, wrap
from invperm_spec.language.terms import node_of

_SPEC = Path(invperm_spec.__file__).parent


class Assertion(NamedTuple):
    prefix: Prefix
    conclusion: Node

    @property
    def formula(self) -> Node:
        return wrap(self.prefix, self.conclusion)

    @property
    def idle(self) -> Node:
        """That no indices meet the hypotheses."""
        return wrap(self.prefix, node_of(False))


def _is_vocabulary(call: Call) -> bool:
    """That "1 is a left-to-right maximum" says something, though its range is always empty."""
    file = Path(call.definition.place.file)
    return file.is_relative_to(_SPEC) and not file.is_relative_to(_SPEC / "paper")


def assertions(formula: Node, outer: Prefix = ()) -> Iterator[Assertion]:
    """The formula is their conjunction. Definitions are opened, but for the spec's vocabulary."""
    inner, conclusion = peel(formula)
    prefix = [*outer, *inner]
    if conclusion.op == "and":
        for conjunct in conclusion.args:
            yield from assertions(conjunct, prefix)
    elif isinstance(conclusion, Call) and not (
        conclusion.definition.recursive or _is_vocabulary(conclusion)
    ):
        yield from assertions(unfold(conclusion), prefix)
    else:
        yield Assertion(prefix, conclusion)
