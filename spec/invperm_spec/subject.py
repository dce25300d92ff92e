"""The implementation under test. Each operation is an attribute: `subject.inversions(p)`.

Nothing else that builds a term is imported here, since it would pass for the subject's answer.
"""

from typing import Any

from invperm_spec.declared import declare
from invperm_spec.declared import operation_named as _operation_named
from invperm_spec.operations import LIMITS, Operation, SubjectError, conform, performer, show_limit
from invperm_spec.protocol import BIJECTIONS, OPERATIONS, Bijection

__all__ = [
    "BIJECTIONS",
    "LIMITS",
    "OPERATIONS",
    "Bijection",
    "Operation",
    "SubjectError",
    "conform",
    "declare",
    "performer",
    "show_limit",
]


def __getattr__(name: str) -> Operation[Any]:
    return _operation_named(name)


def __dir__() -> list[str]:
    return [*__all__, *OPERATIONS]
