import pytest
from click.testing import CliRunner

from invperm_cli.errors import InputError
from invperm_cli.main import cli
from invperm_cli.notation import format_permutation, parse_patterns, parse_permutation


@pytest.mark.parametrize(
    ("p", "text"),
    [((), "[]"), ((1,), "1"), ((2, 1), "21"), ((10, *range(1, 10)), "10 1 2 3 4 5 6 7 8 9")],
)
def test_what_is_written_is_read_back(p, text):
    assert format_permutation(p) == text
    assert parse_permutation(text) == p


@pytest.mark.parametrize(
    "arguments",
    [
        ["132", "213"],
        ["Av(132, 213)"],
        ["132,213"],
        ["132 213"],
        ["132,", "213"],
        ["{132, 213}"],
        ["{132,", "213}"],
        ["132_213"],
        ["Av(132)", "2,1,3"],
        ["1 3 2, 2 1 3"],
        ["1,3,2 2,1,3"],
        ["1,3,2;2,1,3"],
        ["[[1,", "3,", "2],", "[2,", "1,", "3]]"],
    ],
)
def test_a_set_of_patterns(arguments):
    assert parse_patterns(arguments) == ((1, 3, 2), (2, 1, 3))


def test_what_cannot_be_read_is_bad_input():
    with pytest.raises(InputError, match="2 is repeated"):
        parse_permutation("122")
    with pytest.raises(InputError, match="'214' is not a permutation"):
        parse_patterns(["132,214"])


def test_every_command_that_takes_patterns_takes_a_set(tmp_path):
    def run(*arguments):
        result = CliRunner().invoke(cli, arguments)
        assert result.exit_code == 0, result.output
        return result.stdout

    assert run("generate", "Av(132, 231)", "-k", "3") == "321\n4123\n"
    terms = run("count", "132_231", "-k", "4", "--format", "bfile")
    assert terms == "0 1\n1 1\n2 1\n3 2\n4 2\n"
    (tmp_path / "b.txt").write_text(terms)
    run("audit", "--terms", str(tmp_path / "b.txt"), "--avoid", "{132,", "231}")
