"""One fault in the implementation is reported once by `verify`."""

import json
import os
import shutil
from pathlib import Path

import invperm

TABLE = "text.operations.inversion_table"
SPOILT = """

_right_table = inversion_table


def inversion_table(p):
    return tuple(min(entry, 2) for entry in _right_table(p))


def complement(p):
    return tuple(p)
"""


def test_tests_that_run_a_faulty_operation_are_named_under_it(invperm_command, tmp_path):
    copy = shutil.copytree(Path(invperm.__file__).parent, tmp_path / "spoilt" / "invperm")
    with open(copy / "permutations.py", "a", encoding="utf-8") as file:
        file.write(SPOILT)
    ids = TABLE, "text.operations.inversions", "thm-3.bijection", "text.operations.complement"
    settings = {**os.environ, "PYTHONPATH": str(copy.parent), "GITHUB_ACTIONS": "true"}
    options = "--profile", "quick", "-j1", "--json", "-", "--markdown", "m.md"
    done = invperm_command("verify", *ids, *options, env=settings)
    rows = json.loads(done.stdout)["claims"]
    assert {row["status"] for row in rows} == {"refuted"}
    assert {row["id"]: row.get("same_fault_as") for row in rows} == {
        TABLE: None,
        "text.operations.complement": None,
        "text.operations.inversions": TABLE,
        "thm-3.bijection.forward": TABLE,
        "thm-3.bijection.backward": TABLE,
        "thm-3.bijection.map": TABLE,
    }
    heads = [line.split()[0] for line in done.stderr.splitlines() if line]
    assert (done.returncode, heads.count("refuted"), heads.count("::error")) == (1, 2, 2)
    assert "are refuted too: thm-3.bijection.forward, " in done.stderr
    assert "6 claims are refuted, by 2 faults." in (tmp_path / "m.md").read_text(encoding="utf-8")
