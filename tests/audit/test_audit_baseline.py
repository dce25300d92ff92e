"""An audit, compared with an earlier one."""

import json
from pathlib import Path

import pytest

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
