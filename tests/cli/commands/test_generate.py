import subprocess
import sys

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli


def test_it_lists_in_order():
    result = CliRunner().invoke(cli, ["generate", "1,3,2", "-k", "3"])
    assert (result.exit_code, result.stdout) == (0, "2341\n321\n4123\n")


@pytest.mark.parametrize(
    ("arguments", "cause"), [("133 -k 3", "3 is repeated"), ("-k 100001", "limit of 100,000")]
)
def test_bad_input_exits_with_2(arguments, cause):
    result = CliRunner().invoke(cli, ["generate", *arguments.split()])
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_an_endless_listing_starts_at_once_and_stops_with_its_reader():
    command = [sys.executable, "-m", "invperm_cli", "generate", "-k", "100"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert list(map(int, process.stdout.readline().split())) == [*range(2, 102), 1]
        process.stdout.close()
        assert process.stderr.read() == b""
