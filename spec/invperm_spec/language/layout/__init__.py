"""Formulas as a mathematician would write them: a tree of boxes, and its plain-text form."""

from invperm_spec.language.layout.boxes import (
    LARGE,
    Box,
    listed,
    plain,
    relation,
    row,
    show_literal,
    show_value,
    text,
)
from invperm_spec.language.layout.letters import GREEK, show_name
from invperm_spec.language.layout.notation import Avoiders
from invperm_spec.language.layout.passages import Passage, layout, passage, show

__all__ = [
    "GREEK",
    "LARGE",
    "Avoiders",
    "Box",
    "Passage",
    "layout",
    "listed",
    "passage",
    "plain",
    "relation",
    "row",
    "show",
    "show_literal",
    "show_name",
    "show_value",
    "text",
]
