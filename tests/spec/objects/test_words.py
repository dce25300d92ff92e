"""Patterns with equal letters."""

import pytest

import invperm_spec as s
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError

INVERSION_SEQUENCES = s.family(
    "inversion sequences",
    lambda e: s.forall(1, e.length, lambda i: e[i] < i),
    entries=lambda n: (0, n - 1),
)


# From Corteel, Martinez, Savage and Weselcouch, Patterns in inversion sequences I.
@pytest.mark.parametrize(
    ("pattern", "terms"),
    [
        ("000", [1, 2, 5, 16, 61, 272]),
        ("001", [1, 2, 4, 8, 16, 32]),
        ("011", [1, 2, 5, 15, 52, 203]),
        ("021", [1, 2, 6, 22, 90, 394]),
        ("212", [1, 2, 6, 23, 105, 549]),
    ],
)
def test_the_avoiding_inversion_sequences_are_as_published(pattern, terms):
    counts = (
        INVERSION_SEQUENCES.count(n, lambda e: ~s.contains_word(e, pattern)) for n in range(1, 7)
    )
    assert [Evaluator().value(count.node, {}) for count in counts] == terms


@pytest.mark.parametrize("pattern", [11, "", "1", "1a", "1234567"])
def test_a_word_pattern_is_a_string_of_digits(pattern):
    with pytest.raises(SpecError, match="string of 2 to 6 digits"):
        s.contains_word((1, 1), pattern)


def test_a_classical_pattern_with_equal_letters_points_to_words():
    with pytest.raises(SpecError, match="contains_word"):
        s.avoids((0, 0, 1), "001")
