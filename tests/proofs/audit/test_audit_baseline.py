"""An audit, compared with an earlier one."""

import json
from pathlib import Path

import pytest

from invperm_cli.reports.baseline import _changes, _standing

REVERSE = "def reverse(p): return p[::-1]\n"
MAP = "to_partition = ref.to_partition\n"
EARLIER = REVERSE + MAP
SHORTER = """
def reverse(p):
    if len(p) > 9: raise NotImplementedError
    return p[::-1]
"""
CONJUGATE = """
def to_partition(p):
    parts = ref.to_partition(p)
    return [sum(part > i for part in parts) for i in range(max(parts, default=0))]
back = ref.from_partition
def from_partition(parts): return ref.inverse(back(parts))
"""


@pytest.fixture
def against(run):
    def audit(source, *options):
        Path("adapter.py").write_text(f"import invperm as ref\n{source}")
        return run("adapter.py", "--profile", "quick", *options)

    Path("earlier.json").write_text(json.dumps(audit(EARLIER, "--reach", "12").report))
    return lambda source, *options: audit(source, "--baseline", "earlier.json", *options)


@pytest.mark.parametrize(
    ("source", "worse"),
    [
        (EARLIER + "inverse = ref.inverse", {}),
        (MAP, {"text.operations.reverse": "vanished"}),
        (MAP + SHORTER, {"text.operations.reverse": "built cases reached n = 12, reaches 9"}),
        (REVERSE + CONJUGATE, {"thm-3.bijection.map": "was the paper's map, is another"}),
    ],
    ids=["more", "less", "shorter", "another map"],
)
def test_an_audit_that_passes_may_be_worse(against, source, worse):
    result = against(source, "--reach", "12")
    assert {row["status"] for row in result.rows.values()} == {"checked"}
    assert {c["id"]: c["what"] for c in result.report["changes"] if c["worse"]} == worse
    assert result.status == (1 if worse else 0)
    assert f"{len(worse)} for the worse" in result.said


def test_a_lost_status_is_a_regression(against):
    result = against(EARLIER, "--budget", "1e-9")
    assert result.status == 1
    assert "regressed text.operations.reverse: was checked, is inconclusive" in result.said


def test_a_file_of_terms_that_got_shorter(run):
    Path("terms.txt").write_text("1, 1, 2, 3, 5, 7, 11")
    options = "--terms", "terms.txt", "--avoid", "132"
    Path("earlier.json").write_text(json.dumps(run(*options).report))
    Path("terms.txt").write_text("1, 1, 2, 3, 5")
    result = run(*options, "--baseline", "earlier.json")
    assert result.status == 1
    assert "reached k = 6, reaches 4" in result.said


@pytest.mark.parametrize("error", ["RecursionError", "MemoryError"])
def test_a_limit_is_not_blamed_on_the_clock(run, error):
    def audit(longest, *options):
        source = SHORTER.replace("9", str(longest)).replace("NotImplementedError", error)
        Path("adapter.py").write_text(source)
        return run("adapter.py", "--profile", "quick", "--budget", "600", *options)

    Path("earlier.json").write_text(json.dumps(audit(60).report))
    result = audit(45, "--baseline", "earlier.json")
    assert result.rows["text.operations.reverse"]["large_stopped_by"] == ["limit"]
    assert result.status == 1
    assert "built cases reached n = 52, reaches 42" in result.said


def test_built_cases_that_would_take_too_long_are_excused(against):
    slow = (
        "import time\ndef reverse(p):\n    time.sleep(0.25 * (len(p) == 7))\n    return p[::-1]\n"
    )
    result = against(MAP + slow, "--timeout", "4", "--budget", "600")
    row = result.rows["text.operations.reverse"]
    assert row["large"]["bound"]["n"] < 12
    assert row["large_stopped_by"] == ["budget"]
    assert result.status == 0


@pytest.mark.parametrize(
    ("before", "now", "excused"),
    [
        ({}, ["time-out"], True),
        ({}, [], False),
        ({}, ["budget", "limit"], False),
        ({"large_stopped_by": ["limit"]}, ["budget", "limit"], True),
        ({"flags": ["stopped early: at n = 66 it raised MemoryError"]}, ["budget", "limit"], True),
        ({"flags": ["stopped early: the time budget ran out"]}, ["budget", "limit"], False),
    ],
)
def test_only_the_clock_excuses_shorter_built_cases(before, now, excused):
    old = _standing({"status": "checked", "large": {"bound": {"n": 99}}, **before})
    new = _standing({"status": "checked", "large": {"bound": {"n": 52}}, "large_stopped_by": now})
    changes = _changes("claim", old, new, same_profile=True, upgraded=False)
    assert [change.worse for change in changes] == ([] if excused else [True])
