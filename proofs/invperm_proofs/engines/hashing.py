"""That a map is one to one, or onto: told from its images, with no loop over pairs.

These only point at a case. As ever, the evaluator says whether it is a counterexample.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import Comparison, Node, OverFamily, conjuncts, constant
from invperm_spec.language.prefix import peel
from invperm_spec.statements import Statement

Case = tuple[Any, ...]


class Layer(NamedTuple):
    """The cases of one size that the evaluator should see, and how many others surely hold."""

    suspects: Iterable[Case]
    settled: int = 0


# Called with each size in turn.
Layers: TypeAlias = Callable[[int], Layer]


def _hypotheses(statement: Statement) -> tuple[list[Node], Node]:
    prefix, conclusion = peel(statement.body, 0)
    nodes = [entry for entry in prefix if isinstance(entry, Node)]
    return [h for node in nodes for h in conjuncts(node)], conclusion


def _key(statement: Statement) -> list[tuple[bool, Node]] | None:
    """For "C(a) ∧ C(b) ∧ f(a) = f(b) ⟹ a = b": each C, marked True, and each f, in order."""
    if len(statement.families) != 2 or statement.families[0] is not statement.families[1]:
        return None
    (a, b), meaning = statement.variables, Meanings().of
    hypotheses, conclusion = _hypotheses(statement)
    if conclusion.op != "==" or {*conclusion.args} != {a, b}:
        return None
    key: list[tuple[bool, Node]] = []
    asked: dict[Node, set[int]] = {a: set(), b: set()}
    for node in hypotheses:
        if len(node.free) == 1:
            (var,) = node.free
            asked[var].add(meaning(node, [var]))
            if var is a:
                key.append((True, node))
            continue
        if not (isinstance(node, Comparison) and node.op == "=="):
            return None
        left, right = node.args if a in node.left.free else node.args[::-1]
        if left.free != {a} or right.free != {b} or meaning(left, [a]) != meaning(right, [b]):
            return None
        key.append((False, left))
    return key if asked[a] == asked[b] and not all(is_test for is_test, _ in key) else None


def _collisions(statement: Statement, key: list[tuple[bool, Node]], evaluator: Evaluator) -> Layers:
    family = statement.families[0]
    parts = [(is_test, evaluator.function(node, statement.variables[:1])) for is_test, node in key]
    # For each image, the first member that has it: its size, its rank in that size, and itself.
    first: dict[object, tuple[int, int, Any]] = {}

    def image(a: object) -> object:
        values = []
        for is_test, function in parts:
            value = function(a)
            if not is_test:
                values.append(value)
            elif not value:
                return None
        return values[0] if len(values) == 1 else tuple(values)

    def layer(size: int) -> Layer:
        found: list[tuple[tuple[int, int, int], Case]] = []
        met: list[Any] = []
        for rank, a in enumerate(family.members(size)):
            try:
                value = image(a)
            except Exception:
                # The evaluator meets the same, and knows what it means.
                return Layer(_once((a, a)))
            if value is not None:
                met.append(a)
                small, place, earlier = first.setdefault(value, (size, rank, a))
                if (small, place) != (size, rank):
                    found.append(((small, place, rank), (earlier, a)))
        if found:
            return Layer(_once(min(found)[1]))
        return Layer([(a, a) for a in met[:1]], max(len(met) - 1, 0))

    return layer


def _once(case: Case) -> Iterator[Case]:
    """It should fail again. If it does not, nothing is known of the cases after it."""
    yield case
    raise OutOfReach("the map's answer changed when it was asked again")


def _misses(statement: Statement, evaluator: Evaluator) -> Layers | None:
    """For "H(b) ⟹ #{a of some size: f(a) = b} ≥ 1"."""
    if len(statement.variables) != 1:
        return None
    (b,), (hypotheses, conclusion) = statement.variables, _hypotheses(statement)
    if conclusion.op != "<=":
        return None
    one, counted = conclusion.args
    if constant(one) != 1 or not isinstance(counted, OverFamily):
        return None
    if not (isinstance(test := counted.body, Comparison) and test.op == "=="):
        return None
    if test.right is not b or b in test.left.free:
        return None
    f = evaluator.function(test.left, [counted.var])
    size_for = evaluator.function(counted.size, [b])
    tests = [evaluator.function(hypothesis, [b]) for hypothesis in hypotheses]

    def layer(n: int) -> Layer:
        images: dict[int, set[object]] = {}
        hit: list[Case] = []
        for member in statement.families[0].members(n):
            with suppress(Exception):
                if not all(holds(member) for holds in tests):
                    continue
                if (k := size_for(member)) not in images:
                    images[k] = set(map(f, counted.family.members(k)))
                if member in images[k]:
                    hit.append((member,))
                    continue
            return Layer(_once((member,)), len(hit))
        return Layer(hit[:1], max(len(hit) - 1, 0))

    return layer


def layers(statement: Statement, evaluator: Evaluator) -> Layers | None:
    """None unless the statement has one of the two forms."""
    if any(family.shape == "integer" for family in statement.families):
        return None
    key = _key(statement)
    return _collisions(statement, key, evaluator) if key else _misses(statement, evaluator)
