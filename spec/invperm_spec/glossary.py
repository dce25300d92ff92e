"""The definitions behind some statements, for a reader."""

import inspect
from collections.abc import Iterable
from typing import NamedTuple

from invperm_spec.language.layout import Box, layout
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import Node, variable, walk
from invperm_spec.statements import Statement


class Entry(NamedTuple):
    """`body` is None for a function that is computed in Python."""

    head: Box
    body: Box | None
    meaning: str


def _docstring(function: object) -> str:
    """A family's listing is a method, and needs no entry."""
    return "" if inspect.ismethod(function) else " ".join((function.__doc__ or "").split())


def glossary(statements: Iterable[Statement]) -> list[Entry]:
    entries: dict[object, Entry] = {}
    for statement in statements:
        for node in (
            node for root in (statement.body, *statement.membership) for node in walk(root)
        ):
            callee = node.data
            if node.op == "call" and callee not in entries:
                head = layout(Node("call", node.sort, callee.parameters, callee))
                entries[callee] = Entry(head, layout(callee.body), callee.meaning)
            elif node.op == "computed" and (meaning := _docstring(callee.function)):
                names = tuple(map(variable, parameter_names(callee.function)))
                head = layout(Node("computed", node.sort, names, callee))
                entries[callee] = Entry(head, None, meaning)
    return list(entries.values())
