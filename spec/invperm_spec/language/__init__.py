"""The predicate language: a statement is built once, then evaluated, translated or printed."""

from invperm_spec.language.definitions import computed, definition
from invperm_spec.language.logic import (
    all_of,
    any_of,
    cases,
    count,
    exists,
    exists_ordered,
    forall,
    forall_ordered,
    iff,
    implies,
    increasing,
    larger,
    sequence,
    smaller,
    total,
    total_over,
)
from invperm_spec.language.series import binomial, coefficient, x
from invperm_spec.language.terms import Bool, Int, Seq

__all__ = [
    "Bool",
    "Int",
    "Seq",
    "all_of",
    "any_of",
    "binomial",
    "cases",
    "coefficient",
    "computed",
    "count",
    "definition",
    "exists",
    "exists_ordered",
    "forall",
    "forall_ordered",
    "iff",
    "implies",
    "increasing",
    "larger",
    "sequence",
    "smaller",
    "total",
    "total_over",
    "x",
]
