import pytest

from invperm_cli.errors import InputError
from invperm_cli.notation import format_permutation, parse_permutation


@pytest.mark.parametrize("text", ["4213", "4 2 1 3", "4,2,1,3", "[4, 2, 1, 3]", " (4, 2, 1, 3,) "])
def test_the_forms(text):
    assert parse_permutation(text) == (4, 2, 1, 3)


@pytest.mark.parametrize(
    ("p", "text"),
    [((), "[]"), ((1,), "1"), ((2, 1), "21"), ((10, *range(1, 10)), "10 1 2 3 4 5 6 7 8 9")],
)
def test_what_is_written_is_read_back(p, text):
    assert format_permutation(p) == text
    assert parse_permutation(text) == p


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "blank"),
        ("122", "2 is repeated"),
        ("021", "0 is outside 1..3"),
        ("1 4 2", "4 is outside 1..3"),
        ("1,,2", "an entry is blank"),
        ("1 -2", "'-2' is not a positive integer"),
        ("[1, 2", r"'\[1' is not a positive integer"),
        ("1²", "is not a positive integer"),
        ("10123456789", "separate the entries"),
        ("132,4321", "132 is outside 1..2"),
    ],
)
def test_the_cause_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_permutation(text)
