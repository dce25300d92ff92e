"""Adapters that are right, partial, slow or unruly."""

import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli
from invperm_spec.subject import OPERATIONS

CONJUGATE = """
def conjugate(parts): return [sum(part > i for part in parts) for i in range(max(parts, default=0))]
"""
THERE = "def to_partition(p): return conjugate(ref.to_partition(p))\n"
BACK = "def from_partition(parts): return ref.from_partition(conjugate(parts))\n"


def test_the_reference_passes_on_every_operation(run):
    result = run("invperm", "--profile", "quick", "--budget", "600")
    assert result.status == 0
    assert set(result.report["audited"]) == set(OPERATIONS)
    assert result.report["claims_without_verdict"] == []
    assert result.report["reproduce"] == "invperm audit invperm --profile quick --budget 600.0"
    maps = [row["papers_map"] for name, row in result.rows.items() if name.endswith(".map")]
    assert maps == [True] * 11


def test_what_is_absent_is_listed_and_a_near_miss_is_hinted(audit):
    result = audit("from itertools import count\ninverse = ref.inverse\ndef inversion(p): pass")
    assert (result.status, result.report["audited"]) == (0, ["inverse"])
    assert set(result.report["absent"]) == set(OPERATIONS) - {"inverse"}
    assert "inversion is no operation; did you mean inversions?" in result.said


@pytest.mark.parametrize("target", ["colorsys.py", "colorsys", "operator", "outer.py"])
def test_a_file_named_like_a_standard_module_keeps_its_functions(run, target):
    source = "from itertools import count\ndef reverse(p): return p"
    Path("operator.py" if target == "operator" else "colorsys.py").write_text(source)
    Path("outer.py").write_text("from colorsys import *\nfrom operator import contains")
    result = run(target, "--profile", "quick")
    assert (result.finding["call"], result.report["audited"]) == ("reverse((1, 2))", ["reverse"])


def test_lists_sets_and_numpy_serve_as_tuples(audit):
    result = audit("""
        import numpy
        def inverse(p): return numpy.argsort(p) + 1
        def is_indecomposable(p): return numpy.bool_(ref.is_indecomposable(p))
        def components(p): return [iter(c) for c in ref.components(p)]
        def generate(k, patterns): return set(ref.generate(k, patterns))
        """)
    assert (result.status, len(result.report["audited"])) == (0, 4)


@pytest.mark.parametrize("maps", [THERE + BACK, THERE, BACK])
def test_another_bijection_passes_and_is_said_to_be_another(audit, maps):
    result = audit(CONJUGATE + maps)
    assert result.status == 0
    assert result.rows["thm-3.bijection.map"]["papers_map"] is False
    assert "a valid bijection, but not the paper's" in result.said


def test_one_direction_that_departs_only_when_large_is_not_passed(audit):
    source = "def to_partition(p): return (list if len(p) < 99 else conjugate)(ref.to_partition(p))"
    row = audit(CONJUGATE + source).finding
    assert (row["id"], row["status"]) == ("thm-3.bijection.map", "inconclusive")


def test_a_stub_for_the_other_direction_counts_as_not_covered(audit):
    result = audit("to_fountain = ref.to_fountain\ndef from_fountain(f): raise NotImplementedError")
    assert (result.status, result.report["not_covered"]) == (0, ["from_fountain"])
    assert "one to one" in result.rows["thm-4.bijection.forward"]["text"]
    assert "thm-4.bijection.backward" not in result.rows


def test_declined_patterns_are_not_covered_and_have_no_row(audit):
    result = audit("""
        def count(k, patterns):
            if patterns != ((1, 3, 2),) or k > 30: raise NotImplementedError
            return ref.count(k, patterns)
        """)
    declined = result.rows["text.operations.count"]["not_covered"]
    assert result.status == 0
    assert {"{132} with k from 31 to 1030", "{231}", "{}"} <= set(declined)
    assert result.rows["thm-3.oeis.far"]["evidence"][0]["bound"] == {"k": 30}
    assert "thm-4.oeis.far" not in result.rows


def test_a_slow_subject_passes_with_its_reach(audit):
    source = (
        "import time\ndef inversions(p): time.sleep(len(p) ** 3 / 1e6); return ref.inversions(p)"
    )
    result = audit(source, "--budget", "2")
    (row,) = result.rows.values()
    assert result.status == 0
    assert 3 <= row["large"]["bound"]["n"] < 1030
    assert "stopped early" in row["flags"][0]


def test_a_recursion_limit_ends_the_reach(audit):
    result = audit("def reverse(p): return (*reverse(p[1:]), p[0]) if p else ()")
    assert result.status == 0
    assert "at n = 1030 it raised RecursionError" in result.said


@pytest.mark.parametrize(
    ("statement", "status", "words"),
    [
        ("while True: pass", "inconclusive", "gave no answer in 3 s"),
        ("sys.exit(0)", "refuted", "called sys.exit(0) (adapter.py, line 6)"),
        ("os._exit(0)", "refuted", "exited with status 0"),
        ("os.kill(os.getpid(), 9)", "refuted", "killed by signal 9"),
        ("input()", "refuted", "EOFError"),
        ("return inverse(p)", "refuted", "RecursionError"),
        ("return None", "refuted", "expected a sequence, got None"),
        ("return '312'", "refuted", "of type str"),
        ("return itertools.count()", "refuted", "more than 300,000 items"),
    ],
)
def test_an_unruly_call_is_a_finding_and_the_audit_goes_on(audit, statement, status, words):
    source = f"""
        import itertools, os, sys
        def inverse(p):
            if p == (2, 3, 1):
                {statement}
            return ref.inverse(p)
        reverse = ref.reverse
        """
    result = audit(source, "--timeout", "3")
    assert (result.finding["status"], result.finding["call"]) == (status, "inverse((2, 3, 1))")
    assert words in result.finding["actual"]
    assert result.rows["text.operations.reverse"]["large"]["bound"] == {"n": 1030}


@pytest.mark.parametrize(("answer", "status"), [("ref.inversions(p)", 0), ("0", 1)])
def test_what_an_adapter_prints_changes_nothing(audit, answer, status):
    result = audit(f"""
        import os
        print('{{"result": ["count"]}}')
        def inversions(p):
            print('{{"result": %d}}' % ref.inversions(p), flush=True)
            os.write(1, b'\\xff' * 1000)
            return {answer}
        """)
    assert (result.status, result.report["audited"]) == (status, ["inversions"])


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("", "defines no known operation"),
        ("def is_indecomposible(p): pass", "did you mean is_indecomposable?"),
        ("def count(k, patterns): raise NotImplementedError", "covers nothing"),
        ("def count(:", "SyntaxError"),
        ("import no_such_library", "No module named 'no_such_library' (adapter.py, line 2)"),
        ("raise SystemExit(0)", "called sys.exit(0)"),
        ("import os; os._exit(0)", "exited with status 0"),
    ],
)
def test_an_adapter_with_nothing_to_audit_is_bad_input(audit, source, words):
    result = audit(source)
    assert (result.status, result.report) == (2, {})
    assert words in result.said


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "give one of"),
        (["a.py", "b.py"], "give one of"),
        (["a.py", "--command", "x"], "give one of"),
        (["a.py", "--avoid", "132"], "--avoid goes with --terms"),
        (["missing.py"], "no such file"),
        (["no_such_module"], "No module named"),
        (["./program"], "a program goes after --command"),
        (["a.py", "--budget", "nan"], "above 0"),
        (["a.py", "--reach", "far"], "a reach is full, a size or OPERATION=SIZE"),
        (["a.py", "--reach", "cuont=9"], "did you mean count?"),
        (["a.py", "--reach", "9", "--reach", "full"], "given twice"),
        (["a.py", "--reach", "9", "--budget", "9"], "--budget does not go with --reach"),
        (["--command", ""], "empty"),
        (["--command", "'x"], "No closing quotation"),
        (["--command", "./missing"], "cannot run ./missing"),
    ],
)
def test_bad_usage(run, words, cause):
    result = run(*words)
    assert result.status == 2
    assert cause in result.said


def test_the_template_names_every_operation_and_passes_nothing_as_it_is(run):
    source = CliRunner().invoke(cli, ["audit", "--template"]).stdout
    exec(source, names := {})
    assert names.keys() - {"__builtins__", "__doc__"} == set(OPERATIONS)
    Path("blank.py").write_text(source)
    assert run("blank.py", "--profile", "quick").status == 2
    Path("one.py").write_text(f"{source}\ndef reverse(p): return p[::-1]", encoding="utf-16")
    assert run("one.py", "--profile", "quick").report["audited"] == ["reverse"]


def test_junit_and_html_hold_the_finding(tmp_path):
    (tmp_path / "adapter.py").write_text("def inverse(p): print(p); return p")
    command = [sys.executable, "-m", "invperm_cli", "audit", "adapter", "--html", "a.html"]
    done = subprocess.run([*command, "--junit", "-"], cwd=tmp_path, capture_output=True)
    (failure,) = ElementTree.fromstring(done.stdout).iter("failure")
    assert done.returncode == 1
    assert "inverse((2, 3, 1)) should give (3, 1, 2), but gave (2, 3, 1)" in failure.text
    assert "inverse((2, 3, 1))" in (tmp_path / "a.html").read_text(encoding="utf-8")
