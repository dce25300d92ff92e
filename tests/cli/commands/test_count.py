import json
import os
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli

INVPERM = [sys.executable, "-m", "invperm_cli"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


def count(arguments, *more):
    return CliRunner().invoke(cli, ["count", *arguments.split(), *map(str, more)])


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("132 --max-k 3", "k  count\n0      1\n1      1\n2      2\n3      3\n"),
        ("--max-k 3 --format bfile", "0 1\n1 1\n2 2\n3 5\n"),
        ("321 --max-k 4 --min-k 1 --format bfile --method search", "1 1\n2 2\n3 4\n4 9\n"),
        ("132 321 --max-k 2 --format csv", "k,count\n0,1\n1,1\n2,2\n"),
        ("132 --max-k 2 --max-n 3", "n\\k  0  1  2\n  1  1  0  0\n  2  1  1  0\n  3  1  1  2\n"),
        ("12 --max-k 1 --max-n 2 --format csv", "n,k,count\n1,0,1\n1,1,0\n2,0,0\n2,1,1\n"),
        ("--max-k 3 --max-n 3 --format bfile", "1 1\n2 1\n3 1\n4 1\n5 2\n6 2\n7 1\n"),
    ],
)
def test_formats(arguments, expected):
    result = count(arguments)
    assert (result.exit_code, result.stdout, result.stderr) == (0, expected, "")


def test_json():
    assert json.loads(count("132 --min-k 99 --max-k 100 --format json").stdout) == {
        "schema": 1,
        "patterns": [[1, 3, 2]],
        "min_k": 99,
        "max_k": 100,
        "counts": [169229875, 190569292],
    }
    table = json.loads(count("--max-k 1 --max-n 2 --format json").stdout)["table"]
    assert table == [[1, 0], [1, 0], [1, 1]]


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        ("321 --max-k 2800 --format bfile", "the OEIS advises at most 1,000"),
        ("--max-k 2 --max-n 4 --format bfile", "needs --max-k 6"),
        ("132 --max-k 3 --checkpoint unused.npz", "a formula counts this class"),
    ],
)
def test_warnings_go_to_standard_error(arguments, warning):
    result = count(arguments)
    assert result.exit_code == 0
    assert warning in result.stderr
    assert "Warning" not in result.stdout


def test_the_longest_b_file_within_the_advice_gets_no_warning():
    result = count("321 --max-k 2752 --format bfile")
    assert (len(result.stdout.split()[-1]), result.stderr) == (1000, "")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("1325 --max-k 3", "5 is outside 1..4"),
        ("132", "Missing option '--max-k'"),
        ("132 --max-k -1", "not in the range"),
        ("132 --max-k 3 --min-k 4", "exceeds --max-k"),
        ("132 --max-k 3 --min-k 1 --max-n 3", "does not go with --max-n"),
        ("132 --max-k 1000000", "limit of 20,000"),
        ("1324 --max-k 1001", "limit of 1,000"),
        ("1324 --max-k 3 -j 2 --scheduler unused", "does not go with --scheduler"),
        ("1324 --max-k 3 --checkpoint no/such/folder/run.npz", "cannot write the checkpoint"),
    ],
)
def test_bad_input_exits_with_2(arguments, cause):
    result = count(arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_a_scheduler_without_dask_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = count("1324 --max-k 3 --scheduler unused")
    assert result.exit_code == 2
    assert "invperm[dask]" in result.stderr


@posix
@pytest.mark.parametrize(("stop", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_stopped_run_resumes_with_the_same_totals(tmp_path, stop, status):
    arguments, path = "1324 --max-k 45 --format bfile", tmp_path / "run.npz"
    expected = count(arguments).stdout
    # The process signals itself at a fixed point, so that the test does not depend on timing.
    code = f"""if True:
        import contextlib, os, signal
        from invperm_cli import main
        from invperm_cli.terminal import count_progress
        signal.signal(signal.SIGINT, signal.default_int_handler)
        def report(done, total):
            if done > total / 2:
                os.kill(os.getpid(), {getattr(signal, stop).value})
        count_progress.progress_bar = lambda wanted: contextlib.nullcontext(report)
        main.main()
    """
    saving = ["--checkpoint", path, "--checkpoint-every", "0"]
    stopped = subprocess.run(
        [sys.executable, "-c", code, "count", *arguments.split(), *saving], capture_output=True
    )
    assert (stopped.returncode, stopped.stdout) == (status, b"")

    assert "another problem" in count("1324 --max-k 44 --checkpoint", path).stderr
    resumed = count(arguments, "--progress", "--checkpoint", path)
    assert resumed.stdout == expected
    done, _, _, total, *_ = resumed.stderr.replace(",", "").split()
    assert int(total) / 3 < int(done) < int(total)


@posix
def test_a_terminal_gets_a_progress_bar():
    reader, terminal = os.openpty()
    command = [*INVPERM, "count", "1324", "--max-k", "25", "--format", "bfile"]
    environment = os.environ | {"TERM": "xterm", "TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as run:
        os.close(terminal)
        shown = b""
        try:
            while chunk := os.read(reader, 4096):
                shown += chunk
        except OSError:  # How Linux reports the end of a terminal's output.
            pass
        os.close(reader)
        assert run.stdout.read().startswith(b"0 1\n1 1\n2 2\n")
    assert b"Counting" in shown
    assert b"100%" in shown
