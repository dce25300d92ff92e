"""The leading ∀ and ⟹ of a formula: the indices of a witness, and the hypotheses."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from invperm_spec.language.nodes import Implies, Node, OverRange, Var, is_forall


class Index(NamedTuple):
    var: Var
    low: Node
    high: Node


# An index, or a hypothesis.
Prefix: TypeAlias = Sequence[Index | Node]


def peel(node: Node, indices: int | None = None) -> tuple[Prefix, Node]:
    """Split a formula into prefix and conclusion, taking at most the given number of indices."""
    prefix: list[Index | Node] = []
    while True:
        if isinstance(node, Implies):
            prefix.append(node.hypothesis)
            node = node.conclusion
        elif is_forall(node) and indices != 0:
            prefix.append(Index(node.var, node.low, node.high))
            indices = indices and indices - 1
            node = node.body
        else:
            return prefix, node


def wrap(prefix: Prefix, conclusion: Node) -> Node:
    """The inverse of `peel`."""
    for entry in reversed(prefix):
        if isinstance(entry, Index):
            conclusion = OverRange("forall", entry.var, entry.low, entry.high, conclusion)
        else:
            conclusion = Implies(entry, conclusion)
    return conclusion


def indices_of(prefix: Prefix) -> list[Var]:
    return [entry.var for entry in prefix if isinstance(entry, Index)]
