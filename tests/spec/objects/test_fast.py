"""Each fast evaluation against the definition that it stands for, on any arguments at all."""

import gc
from importlib import import_module
from itertools import permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import invperm_spec as s
from invperm_spec.language.definitions import Definition
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Call, SpecError
from invperm_spec.objects import quick
from invperm_spec.objects.fountains import even_fountains
from invperm_spec.objects.partitions import partitions


def fast_definitions():
    # Stating the paper makes the definitions that it needs.
    import_module("invperm_spec.paper")
    for pattern in (*permutations((1, 2, 3)), (), (1,), (2, 1), (1, 3, 4, 2), (4, 3, 2, 1)):
        s.contains((1,), pattern)
    s.count_by_length(1, 1, 1324, 231)
    found = (d for d in gc.get_objects() if issubclass(type(d), Definition) and d.fast)
    # Skip the metered copies that an engine made in earlier tests.
    found = (d for d in found if not d.fast.__module__.startswith("invperm_proofs.engines"))
    return sorted(found, key=lambda d: (d.name, d.notation))


# Other tests make definitions too, so these are not parameters: workers must collect alike.
SMALL = [
    *(t for n in range(4) for t in product(range(-1, 4), repeat=n)),
    *(p for n in (4, 5) for p in permutations(range(1, n + 1))),
    *(t for family in (partitions, even_fountains) for k in range(7) for t in family.members(k)),
]
VALUES = {
    "integer": st.integers(-2, 6),
    "sequence": st.one_of(
        st.sampled_from(SMALL),
        st.lists(st.integers(-1, 6), max_size=8).map(tuple),
        st.lists(st.integers(0, 6), max_size=8).map(lambda t: tuple(sorted(t, reverse=True))),
        st.permutations(range(1, 9)).map(tuple),
    ),
}
VALUES["pair"] = st.tuples(VALUES["sequence"], VALUES["sequence"])


def disagreement(definition, arguments, literal):
    fast = definition.fast(*arguments)
    if fast is NotImplemented:
        return None
    try:
        expected = literal(*arguments)
    except SpecError as error:
        expected = error
    return None if (type(fast), fast) == (type(expected), expected) else (fast, expected)


def literally(definition):
    call = Call(definition, definition.parameters, definition.body.sort)
    return Evaluator(literal=True).function(call, definition.parameters)


@pytest.fixture(scope="module")
def definitions():
    found = fast_definitions()
    assert {"inv", "table", "permutation", "padded", "contains", "av"} <= {d.name for d in found}
    assert [d.name for d in found if not hasattr(d, "body")] == [], "no claim uses these"
    return found


def test_on_every_small_sequence(definitions):
    for definition in definitions:
        if [parameter.sort for parameter in definition.parameters] == ["sequence"]:
            literal = literally(definition)
            for t in SMALL:
                assert not disagreement(definition, (t,), literal), (definition.notation, t)


def test_each_pattern_of_length_4_on_every_small_permutation():
    for pattern in permutations((1, 2, 3, 4)):
        literal = literally(s.contains((1,), pattern).node.definition)
        for p in (p for n in range(7) for p in permutations(range(1, n + 1))):
            assert quick.contains(pattern, p) is literal(p), (pattern, p)


def test_on_random_arguments(definitions):
    for definition in definitions:
        literal = literally(definition)

        @settings(max_examples=60)
        @given(st.tuples(*(VALUES[parameter.sort] for parameter in definition.parameters)))
        def agrees(arguments):
            assert not disagreement(definition, arguments, literal), definition.notation  # noqa: B023

        agrees()


def test_a_claims_file_cannot_bring_its_own():
    with pytest.raises(SpecError, match="not for claims files"):
        s.definition(fast=len)(lambda p: p.length + 1)
