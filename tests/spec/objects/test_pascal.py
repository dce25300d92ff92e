"""The walk of Theorem 21, against the order that it stands for."""

from itertools import product

from invperm_spec.language.evaluate import Evaluator
from invperm_spec.objects.pascal import diagonal_walk

LITERAL = Evaluator(literal=True)


def value(term):
    return LITERAL.value(term.node, {})


def test_the_walk_sorts_by_sum_and_then_by_upper_argument():
    pairs = [(1, 1), *product(range(2, 7), range(5))]
    order = sorted(pairs, key=lambda pair: (sum(pair), pair[0]))[:16]
    assert [value(diagonal_walk(k)) for k in range(16)] == order
