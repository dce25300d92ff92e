"""Facts that need no script. They are offered to the solver when a step does not follow without."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations

from invperm_proofs.kernel.counting import summand
from invperm_proofs.kernel.translate import Translation
from invperm_spec.language import Int, implies
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.expansion import is_symbolic
from invperm_spec.language.nodes import Node, SpecError, Var, walk
from invperm_spec.language.terms import node_of, term_of

# Each two sums are compared, and then the sums inside them.
_MOST_SUMS = 6
_DEPTH = 2
_ZERO = node_of(0)


def _compared(formulas: Sequence[Node], depth: int) -> Iterator[Node]:
    """If one sum exceeds another, it does so at some position. Each fact names a new one."""
    translation = Translation()
    translation.problem(formulas, node_of(True), equations=False)
    for a, b in permutations([*list(translation.sums.values())[:_MOST_SUMS], _ZERO], 2):
        position = Var("w")
        at_most = summand(a, position) <= summand(b, position)
        yield implies(at_most, Int(a) <= Int(b)).node
        if depth > 1:
            yield from _compared([at_most.node], depth - 1)


def _values(node: Node, evaluator: Evaluator) -> Iterator[Node]:
    """The value of each largest closed term that needs no listing and no series."""
    if (
        node.free
        or not node.args
        or any(n.op in ("sum_over", "coefficient", "infinity") for n in walk(node))
        or not is_symbolic(node)
    ):
        for arg in node.args:
            yield from _values(arg, evaluator)
        return
    with suppress(SpecError, RecursionError):
        yield (term_of(node) == evaluator.value(node, {})).node


def routine_facts(facts: Sequence[Node], goal: Node) -> Iterator[list[Node]]:
    """The facts to add for each further attempt, the cheap ones first."""
    # An evaluation that stops early has read only what is there, so its value stands.
    evaluator = Evaluator(literal=True)
    values = [value for formula in (goal, *facts) for value in _values(formula, evaluator)]
    yield values
    if comparisons := list(_compared([goal, *facts], _DEPTH)):
        yield values + comparisons
