"""Signals and full disks: a clear message, the right exit status, and nothing lost."""

import os
import select
import shlex
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest
from click.testing import CliRunner

from invperm.counting import checkpoint
from invperm.counting.problem import Problem
from invperm_cli.main import cli

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and devices")
full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
PIPE = subprocess.PIPE
STOPS = [
    ("SIGINT", 130, "Interrupted."),
    ("SIGTERM", 143, "Stopped by SIGTERM."),
    ("SIGHUP", 129, "Stopped by SIGHUP."),
]
# The tests may themselves run under nohup, or in the background.
LAUNCH = """
import os, signal, sys, time
from invperm_cli import main
for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
    signal.signal(number, signal.SIG_DFL)
{}
main.main()
"""


@contextmanager
def started(*arguments, setup="", **options):
    command = [sys.executable, "-c", LAUNCH.format(setup), *map(str, arguments)]
    options = {"stdout": PIPE, "stderr": PIPE, **options}
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def finished(*arguments, **options):
    with started(*arguments, **options) as process:
        out, err = process.communicate(timeout=120)
    return process.returncode, out, err


@pytest.mark.parametrize(("name", "status", "message"), STOPS)
def test_a_signal_saves_the_checkpoint(tmp_path, name, status, message):
    path = tmp_path / "run.npz"
    setup = "from invperm.counting import pilot; pilot.plan = lambda problem, _: (problem, 0)"
    arguments = ["count", 1324, "-k", 200, "-j", 1, "--progress", "--checkpoint", path]
    with started(*arguments, setup=setup) as run:
        assert any("steps" in line for line in run.stderr)
        rival = CliRunner().invoke(cli, list(map(str, arguments)))
        run.send_signal(getattr(signal, name))
        assert run.stderr.read().splitlines()[-1] == message
        assert run.wait() == status
    assert (rival.exit_code, "another run is using" in rival.stderr) == (2, True)
    assert checkpoint.load(path, Problem(((1, 3, 2, 4),), 200, 201, True)).steps > 0
    assert list(tmp_path.iterdir()) == [path]


@contextmanager
def hanging_program(tmp_path, moment):
    """Its command, and a function that waits for it to hang. It must be gone afterwards."""
    os.mkfifo(alive := tmp_path / "alive")
    greet = """read line; echo '{"result": ["inversions"]}';""" * (moment == "answering")
    script = f"{greet} read line; (echo up; exec sleep 100) > {shlex.quote(str(alive))} & wait"
    reader = os.open(alive, os.O_RDONLY | os.O_NONBLOCK)
    writer = os.open(alive, os.O_WRONLY)

    def heard():
        return select.select([reader], [], [], 60)[0] and os.read(reader, 10)

    def hung():
        assert heard() == b"up\n"
        os.close(writer)

    yield shlex.join(["sh", "-c", script]), hung
    assert heard() == b""
    os.close(reader)


@pytest.mark.parametrize(("name", "status", "message"), STOPS)
@pytest.mark.parametrize("moment", ["starting", "answering"])
def test_a_signal_ends_the_audited_program_and_its_child(tmp_path, moment, name, status, message):
    with (
        hanging_program(tmp_path, moment) as (program, hung),
        started("audit", "--command", program, "--timeout", 99) as run,
    ):
        hung()
        run.send_signal(getattr(signal, name))
        assert (run.stderr.read().splitlines()[-1], run.wait()) == (message, status)


@pytest.mark.parametrize(("moment", "name"), [("starting", "SIGHUP"), ("answering", "SIGTERM")])
def test_a_signal_to_pytest_ends_the_audited_program_too(tmp_path, moment, name):
    setup = "import pytest; main.main = pytest.main"
    with (
        hanging_program(tmp_path, moment) as (program, hung),
        started(
            f"--invperm-command={program}", "--invperm-timeout=99", setup=setup, cwd=tmp_path
        ) as run,
    ):
        hung()
        run.send_signal(number := getattr(signal, name))
        assert run.wait() == -number


def in_a_command(body):
    setup = f"import invperm\ndef generate(*_):\n{body}\n    return []\ninvperm.generate = generate"
    return finished("generate", "-k", 1, setup=setup)


def test_a_repeated_signal_does_not_break_the_clean_up():
    body = """
    try:
        signal.raise_signal(signal.SIGTERM)
    finally:
        signal.raise_signal(signal.SIGTERM)
        time.sleep(0.6)
        print("cleaned")"""
    assert in_a_command(body) == (143, "cleaned\n", "Stopped by SIGTERM.\n")


def test_a_signal_in_a_finaliser_is_not_lost():
    body = """
    class Node:
        def __del__(self):
            signal.raise_signal(signal.SIGTERM)
    Node()
    for _ in range(3000):
        time.sleep(0.01)
    print("went on")"""
    assert in_a_command(body) == (143, "", "Stopped by SIGTERM.\n")


def test_no_report_is_written_after_a_swallowed_signal(tmp_path):
    setup = """
from invperm_cli.outputs import Outputs
def write(self, report, write=Outputs.save):
    try:
        signal.raise_signal(signal.SIGTERM)
    except KeyboardInterrupt:
        pass
    write(self, report)
Outputs.save = write"""
    arguments = [
        "verify",
        "thm-9.total",
        "--profile",
        "quick",
        "-j1",
        "--json",
        tmp_path / "r.json",
    ]
    assert finished(*arguments, setup=setup)[:2] == (143, "")
    assert list(tmp_path.iterdir()) == []


def test_an_interrupt_that_became_another_error_is_still_an_interrupt():
    body = """
    try:
        signal.raise_signal(signal.SIGINT)
    except KeyboardInterrupt:
        pass
    raise SystemError"""
    assert in_a_command(body) == (130, "", "Interrupted.\n")


def test_nohup_is_respected():
    setup = """
signal.signal(signal.SIGHUP, signal.SIG_IGN)
import invperm
invperm.generate = lambda *_: signal.raise_signal(signal.SIGHUP) or [(2, 1)]"""
    assert finished("generate", "-k", 1, setup=setup) == (0, "21\n", "")


@full_disk
@pytest.mark.parametrize(
    "arguments",
    ["--help", "count -h", "count 132 -k 3", "generate -k 100", "map thm-3 321", "show lem-2"],
)
def test_a_full_disk_on_standard_output(arguments):
    with open("/dev/full", "w") as full:
        status, _, said = finished(*arguments.split(), stdout=full)
    assert status == 2
    assert said == "Error: cannot write to standard output: No space left on device\n"


@full_disk
def test_a_full_disk_on_standard_error_changes_neither_results_nor_status():
    warned = ["count", "-k", 0, "-n", 2, "--format", "bfile"]
    with open("/dev/full", "w") as full:
        assert finished(*warned, stderr=full)[:2] == (0, "1 1\n2 1\n")
        assert finished(*warned, stdout=full, stderr=full)[0] == 2


def test_a_closed_standard_output():
    status, _, said = finished("count", "-k", 1, preexec_fn=lambda: os.close(1))
    assert (status, "cannot write to standard output" in said) == (2, True)


@full_disk
def test_a_failed_report_costs_no_other_nor_the_summary(tmp_path):
    reports = ["--json", "/dev/full", "--junit", str(tmp_path / "junit.xml")]
    result = CliRunner().invoke(cli, ["verify", "lem-2", "--profile", "quick", "-j1", *reports])
    assert (result.exit_code, "lem-2" in result.stdout) == (2, True)
    assert "cannot write /dev/full: No space left" in result.stderr
    assert "lem-2" in (tmp_path / "junit.xml").read_text()


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    (path := tmp_path / "picture.svg").write_text("earlier")
    setup = """
sys.dont_write_bytecode = True
import resource
resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"""
    status, _, said = finished("map", "thm-3", 321, "--svg", path, setup=setup)
    assert (status, "cannot write" in said) == (2, True)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("earlier", [path])
