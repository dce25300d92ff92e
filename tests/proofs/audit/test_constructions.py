"""What the audit builds for large sizes agrees with the spec's definitions at small ones."""

from itertools import product
from random import Random

import pytest

from invperm_proofs.audit.checks.constructions import PAIRS, size_of
from invperm_proofs.audit.checks.far_counts import FAR_COUNTS
from invperm_proofs.audit.checks.large import LADDERS
from invperm_spec.language import Seq
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Var
from invperm_spec.objects import quick
from invperm_spec.objects.permutations import avoiders
from invperm_spec.paper.text_operations import operations
from invperm_spec.published import published
from invperm_spec.subject import BIJECTIONS

ENTRIES = {
    (): "A007075",
    ((1, 3, 2),): "A000041",
    ((2, 3, 1),): "A005169",
    ((3, 2, 1),): "A006958",
    ((1, 3, 2), (2, 3, 1)): "A000009",
}


@pytest.mark.parametrize("name", BIJECTIONS)
def test_a_built_pair_is_an_object_and_the_papers_image_of_it(name):
    bijection, x, y = BIJECTIONS[name], Var("x", "sequence"), Var("y", "sequence")
    source, target, a, b = bijection.source, bijection.target, Seq(x), Seq(y)
    laws = source.includes(a) & target.includes(b) & (source.size(a) == target.size(b))
    holds = Evaluator().function((laws & bijection.is_papers(a, b)).node, [x, y])
    for n, seed in product([*range(2, 13), 40], range(8)):
        assert holds(*PAIRS[name](n, Random(seed)))


@pytest.mark.parametrize("name", sorted(LADDERS))
def test_a_built_case_meets_the_operations_definition(name):
    statement = next(c for c in operations.claims if c.id.endswith(f".{name}")).statement
    answers = {}
    holds = Evaluator(lambda _, *a: answers[a]).function(statement.body, statement.variables)
    for ladder in LADDERS[name]:
        for size in (size for size in ladder.sizes if size < (9 if name == "generate" else 15)):
            for arguments, expected in ladder.cases(size, Random(size)):
                answers[arguments] = expected
                by_table = name == "from_inversion_table"
                assert holds(*([quick.decoded(*arguments)] if by_table else arguments))


@pytest.mark.parametrize("patterns", FAR_COUNTS)
def test_a_recurrence_agrees_with_the_listing_and_the_oeis(patterns):
    recurrence, _ = FAR_COUNTS[patterns]
    assert recurrence(9) == [len(avoiders(*patterns).members(k)) for k in range(10)]
    terms = recurrence(60)
    assert terms[:10] == recurrence(9)
    if patterns in ENTRIES:
        assert all(terms[k] == term for k, term in published(ENTRIES[patterns]).items())


@pytest.mark.parametrize("name", BIJECTIONS)
def test_built_objects_have_the_length_asked_for_and_are_not_thin(name):
    source = BIJECTIONS[name].source
    objects = [PAIRS[name](130, Random(seed))[0] for seed in range(5)]
    assert source.shape != "permutation" or {len(p) for p in objects} == {130}
    # The thinnest have weight 129.
    assert sorted(map(size_of(source), objects))[2] > 300
