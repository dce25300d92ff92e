import subprocess
import sys

from click.testing import CliRunner

from invperm_cli.main import cli


def test_it_lists_in_order():
    result = CliRunner().invoke(cli, ["generate", "1,3,2", "-k", "3"])
    assert (result.exit_code, result.stdout) == (0, "2341\n321\n4123\n")


def test_a_bad_pattern_exits_with_2():
    result = CliRunner().invoke(cli, ["generate", "133", "-k", "3"])
    assert (result.exit_code, result.stdout) == (2, "")
    assert "3 is repeated" in result.stderr


def test_an_endless_listing_starts_at_once_and_stops_with_its_reader():
    command = [sys.executable, "-m", "invperm_cli", "generate", "-k", "100"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert list(map(int, process.stdout.readline().split())) == [*range(2, 102), 1]
        process.stdout.close()
        assert process.stderr.read() == b""
