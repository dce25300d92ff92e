"""Subjects that speak JSON lines, the C example among them."""

import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

QUICK = ("--profile", "quick", "--budget", "600")
PROGRAM = """
import json, sys, invperm
for line in sys.stdin:
    op, args = json.loads(line).values()
    if op == "operations":
        print('{{"result": ["inversions"]}}', flush=True)
        continue
    right = invperm.inversions(*args)
    {}
    sys.stdout.flush()
"""


@pytest.fixture
def built(run, examples):
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler for the example")

    def build(old="", new="", options=QUICK):
        Path("subject.c").write_text((examples / "subject.c").read_text().replace(old, new))
        subprocess.run(["cc", "-O2", "-Wall", "-Werror", "subject.c", "-o", "subject"], check=True)
        return run("--command", "./subject", *options)

    return build


@pytest.fixture
def program(run):
    def audit(statement):
        Path("my program.py").write_text(PROGRAM.format(statement))
        return run(
            "--command", shlex.join([sys.executable, "my program.py"]), *QUICK, "--timeout=3"
        )

    return audit


def test_the_c_example_passes(built):
    result = built()
    assert result.status == 0
    assert result.report["audited"] == ["inversions", "inversion_table", "count"]
    assert "covers only {132}" in result.said


def test_without_its_limit_the_c_example_overflows(built):
    row = built("LAST_K 416", "LAST_K 9999").finding
    assert (row["witness"]["k"], row["diagnosis"]) == (417, "overflow of a 64-bit integer")
    pasted = subprocess.check_output(row["call"], shell=True, text=True)
    assert pasted == f'{{"result": {row["actual"]}}}\n'


@pytest.mark.parametrize(
    "statement",
    [
        'print("working"); print(7); print(json.dumps({"result": right}))',
        'print(json.dumps({"result": str(right), "called": 5}), end="\\r\\n")',
        'sys.stderr.write("x" * 999); print(json.dumps({"result": right}))',
    ],
)
def test_what_is_harmless(program, statement):
    assert program(statement).status == 0


@pytest.mark.parametrize(
    ("statement", "status", "words"),
    [
        ("sys.exit(0)", 1, "exited with status 0"),
        ("1 / 0", 1, "ZeroDivisionError"),
        ('print(json.dumps({"error": "failed"}))', 1, "failed"),
        ('print(json.dumps({"answer": right}))', 1, 'none of "result"'),
        ('print(json.dumps({"result": [right]}))', 1, "expected an integer"),
        ("print(right)", 3, "b'0', which is no JSON object"),
        ("pass", 3, "flushed?"),
    ],
)
def test_what_is_a_finding(program, statement, status, words):
    result = program(statement)
    assert result.status == status
    assert words in result.finding["actual"]


@pytest.mark.parametrize("code", ["pass", "print(input())", "print('{\"result\": []}')"])
def test_a_program_that_offers_nothing_is_bad_input(run, code):
    assert run("--command", shlex.join([sys.executable, "-c", code])).status == 2


def test_the_example_has_a_bijection_of_its_own(built, examples):
    options = "--file", str(examples / "conjugation.py"), "--profile", "quick"
    assert built(options=options).status == 0
    wrong = built("column <= numbers[0]", "column <= numbers[0] && column < 4", options)
    assert wrong.rows["conjugation.size"]["witness"] == {"rho": [4]}
