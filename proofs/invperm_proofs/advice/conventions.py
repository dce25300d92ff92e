"""A counterexample that may come from a convention, and not from the mathematics."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.expansion import is_symbolic
from invperm_spec.language.nodes import OverFamily, SpecError, walk
from invperm_spec.objects.permutations import permutations
from invperm_spec.statements import Statement


def before_the_first(statement: Statement, witness: Mapping[str, object]) -> Iterator[str]:
    """Families that the witness counts at a size where they have not begun."""
    values = {var: witness[var.name] for var in statement.variables if var.name in witness}
    for node in walk(statement.body):
        if not isinstance(node, OverFamily):
            continue
        family, size = node.family, node.size
        with suppress(SpecError):
            known = size.free <= values.keys() and is_symbolic(size)
            if known and 0 <= (k := Evaluator().value(size, values)) < family.first:
                said = f"the {family.name} begin at size {family.first}, so none has size {k}"
                if family is permutations:
                    said += "; permutations_or_empty has the empty one"
                yield said
