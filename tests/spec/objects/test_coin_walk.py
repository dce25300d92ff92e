"""The coin walk as the proofs read it, with no fast evaluation, against the implementation's."""

import pytest

from invperm.bijections.even_fountains import coin_walk
from invperm_spec.language import Int, Seq
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Var
from invperm_spec.objects.coin_walk import after_first_path, path_diagonal, path_length, path_row
from invperm_spec.objects.fountains import even_fountains


@pytest.mark.parametrize("literal", [True, False])
def test_each_path_removes_the_coins_that_the_implementation_does(literal):
    f, i, t = Var("f", "sequence"), Var("i"), Var("t")
    evaluator = Evaluator(literal=literal)
    length = evaluator.function(path_length(Seq(f), Int(i)).node, [f, i])
    diagonal, row = (
        evaluator.function(of(Seq(f), Int(i), Int(t)).node, [f, i, t])
        for of in (path_diagonal, path_row)
    )
    for fountain in (fountain for k in range(9) for fountain in even_fountains.members(k)):
        for start, path in enumerate(coin_walk(fountain), 1):
            steps = [(fountain, start, step) for step in range(1, length(fountain, start) + 1)]
            assert tuple((diagonal(*step), row(*step)) for step in steps) == path


@pytest.mark.parametrize(
    ("fountain", "rest"),
    [
        ((), ()),
        ((2, 1), ()),
        ((3, 2, 1), (2, 1)),
        ((2, 1, 2, 1), (2, 1)),
        ((4, 3, 2, 1), (2, 2, 1)),
    ],
)
def test_what_the_first_path_leaves(fountain, rest):
    assert Evaluator(literal=True).value(after_first_path(fountain).node, {}) == rest
