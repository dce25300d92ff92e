import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import invperm
from invperm import DomainError
from invperm.notation import read_patterns, read_permutation

# Theorem 18: {132, 231} is counted by the partitions into distinct parts, A000009.
DISTINCT_PARTS = (1, 1, 1, 2, 2, 3, 4, 5, 6)


@pytest.mark.parametrize(
    "patterns",
    [[132, 231], ["132", "2 3 1"], {132, (2, 3, 1)}, np.array([132, 231]), "Av(132, 231)"],
)
def test_every_function_takes_patterns_as_they_are_written(patterns):
    assert invperm.counts(8, patterns) == DISTINCT_PARTS
    assert invperm.count(8, patterns) == len(list(invperm.generate(8, patterns))) == 6
    assert invperm.count_table(3, 3, patterns)[3] == (1, 1, 1, 1)


@pytest.mark.parametrize("pattern", [132, "132", "1,3,2"])
def test_a_lone_pattern(pattern):
    assert invperm.count(100, pattern) == 190569292
    assert invperm.contains((2, 4, 3, 1), pattern)
    assert not invperm.contains((4, 2, 1, 3), pattern)


@pytest.mark.parametrize("patterns", [[133], [-132], [True], [1.0], ["1-32"], 0, None, [""]])
def test_what_is_no_pattern(patterns):
    with pytest.raises(DomainError, match="patterns must be permutations"):
        invperm.count(3, patterns)


@pytest.mark.parametrize("pattern", ["021", (0, 2, 1)])
def test_values_from_0_are_explained(pattern):
    with pytest.raises(DomainError, match=r"0-based.*write 132"):
        invperm.count(3, [pattern])


@pytest.mark.parametrize(
    ("values", "ending"),
    [
        ((0,), "write 1)"),
        (range(9), "write 123456789)"),
        (range(10), "write each one higher)"),
        ((0, 2), "0 is outside 1..2"),
    ],
)
def test_only_values_that_are_all_one_too_low_are_called_0_based(values, ending):
    with pytest.raises(DomainError) as error:
        invperm.inversions(values)
    assert str(error.value).endswith(ending)


def test_empty_text_is_no_patterns():
    # OEIS A007075.
    assert invperm.counts(4, "")[1:] == (1, 2, 5, 13)


@pytest.mark.parametrize(
    "text", ["4213", "4 2 1 3", "4,2,1,3", "[4, 2, 1, 3]", " (4, 2, 1, 3,) ", "4 2 1 3 ,"]
)
def test_the_forms(text):
    assert read_permutation(text) == (4, 2, 1, 3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "blank"),
        ("122", "2 is repeated"),
        ("021", "0 is outside 1..3"),
        ("1 4 2", "^'1 4 2' is not a permutation: 4 is outside 1..3$"),
        ("123456788", "8 is repeated$"),
        ("1234567891", "separate the entries"),
        ("1,,2", "an entry is blank"),
        ("1 -2", "'-2' is not a positive integer"),
        ("[1, 2", r"'\[1' is not a positive integer"),
        ("1²", "is not a positive integer"),
        ("10123456789", "separate the entries"),
        ("132,4321", "132 is outside 1..2"),
    ],
)
def test_the_cause_is_named(text, cause):
    with pytest.raises(DomainError, match=cause):
        read_permutation(text)


@pytest.mark.parametrize(
    ("text", "patterns"),
    [
        ("1,2", ((1, 2),)),
        ("12,21", ((1, 2), (2, 1))),
        ("1,12", ((1,), (1, 2))),
        ("{1, 3, 2}", ((1, 3, 2),)),
        ("10,1,2,3,4,5,6,7,8,9", ((10, *range(1, 10)),)),
        ("1 3 2, 2 1", ((1, 3, 2), (2, 1))),
        ("1,3,2 2,1", ((1, 3, 2), (2, 1))),
        ("1,3,2;2,1;", ((1, 3, 2), (2, 1))),
        ("Av({1, 3, 2}, {2, 1})", ((1, 3, 2), (2, 1))),
        ("{}", ()),
        ("Av()", ()),
        ("Av({})", ()),
        ("[]", ((),)),
        ("Av([])", ((),)),
    ],
)
def test_one_pattern_is_told_from_a_set(text, patterns):
    assert tuple(read_patterns(text)) == patterns


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("132,214", "'214' is not a permutation: 4 is outside 1..3"),
        ("021_102", "0-based.*write 132"),
        ("1,1", "1 is repeated"),
        ("1 3 2, 2 1 4", "4 is outside 1..3"),
        ("10,1,2", "10 is outside 1..3"),
        ("132,,213", "an entry is blank"),
        ("{132, 213", "is not a positive integer"),
        ("1-32", r"'1-32' is not a positive integer \(patterns are classical"),
        ("Av", "not a positive integer"),
        ("", "blank"),
    ],
)
def test_what_is_no_set_of_patterns(text, cause):
    with pytest.raises(DomainError, match=cause):
        read_patterns(text)


patterns = st.integers(2, 11).flatmap(lambda n: st.permutations(range(1, n + 1)).map(tuple))


@given(
    st.lists(patterns, min_size=1, max_size=4),
    st.sampled_from(["{}", "Av({})", "{{{}}}", "[{}]", "av({{{}}})", r"\{{{}\}}", "I_k({})"]),
    st.sampled_from([",", ", ", " ", "_", "; "]),
    st.sampled_from(["digits", "[]", "()", "{}"]),
)
def test_a_set_reads_back_however_it_is_written(written, frame, separator, style):
    def write(p):
        if style == "digits" and len(p) <= 9:
            return "".join(map(str, p))
        left, right = "[]" if style == "digits" else style
        return left + ", ".join(map(str, p)) + right

    assert read_patterns(frame.format(separator.join(map(write, written)))) == written
