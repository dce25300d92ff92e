"""Why a statement can have no proof."""

from collections.abc import Iterator

from invperm_spec.language.nodes import Coefficient, CoefficientXY, PythonCall, SubjectCall, walk
from invperm_spec.published import Published
from invperm_spec.statements import Statement


def _obstacles(statement: Statement) -> Iterator[str]:
    for family in statement.families:
        if family.shape == "other":
            yield f"ranges over {family.name}, which only Python lists"
    for node in (n for root in (statement.body, *statement.membership) for n in walk(root)):
        if isinstance(node, SubjectCall):
            yield f"calls the subject's {node.operation.name}"
        elif isinstance(node, PythonCall) and isinstance(node.computed, Published):
            yield "looks up published terms"
        elif isinstance(node, PythonCall):
            name = getattr(node.computed.function, "__name__", node.computed.notation)
            yield f"calls the Python function {name}"
        elif isinstance(node, CoefficientXY) or (
            isinstance(node, Coefficient) and not node.expansion
        ):
            yield "takes a coefficient of a series that has no expansion as a finite sum"


def why_only_checked(statement: Statement) -> str:
    """Of a statement that is not `symbolic`."""
    obstacles = dict.fromkeys(_obstacles(statement)) or ["uses a series, or nested sequences"]
    return f"it {' and '.join(obstacles)}, so it can only be checked, and never proved"
