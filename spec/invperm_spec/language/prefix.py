"""The leading ∀ and ⟹ of a formula: the indices of a witness, and the hypotheses."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from invperm_spec.language.nodes import Node


class Index(NamedTuple):
    var: Node
    low: Node
    high: Node


# An index, or a hypothesis.
Prefix: TypeAlias = Sequence[Index | Node]


def peel(node: Node, indices: int | None = None) -> tuple[Prefix, Node]:
    """Split a formula into prefix and conclusion, taking at most the given number of indices."""
    prefix: list[Index | Node] = []
    while True:
        if node.op == "implies":
            prefix.append(node.args[0])
        elif node.op == "forall" and indices != 0:
            prefix.append(Index(*node.args[:3]))
            indices = indices and indices - 1
        else:
            return prefix, node
        node = node.args[-1]


def wrap(prefix: Prefix, conclusion: Node) -> Node:
    """The inverse of `peel`."""
    for entry in reversed(prefix):
        if isinstance(entry, Index):
            conclusion = Node("forall", "condition", (*entry, conclusion))
        else:
            conclusion = Node("implies", "condition", (entry, conclusion))
    return conclusion


def indices_of(prefix: Prefix) -> list[Node]:
    return [entry.var for entry in prefix if isinstance(entry, Index)]
