"""The shipped adapters, and the libraries' own conventions. A missing library is a failure."""

from pathlib import Path

import pytest
from permuta import Av, Perm
from sympy.combinatorics import Permutation

from invperm_cli.default_paper import PAPER
from invperm_proofs.audit.checks.auditor import Audit
from invperm_proofs.audit.checks.budgets import AUDIT_PROFILES
from invperm_proofs.audit.checks.reach import FixedReach
from invperm_proofs.audit.subject.remote import Remote

EXAMPLES = Path(__file__).resolve().parents[3] / "examples/audit"
SYMPY = "from sympy.combinatorics import Permutation\n"
LOWERED = "Permutation([v - 1 for v in p])"
PERMUTA = "from permuta import Perm\n"


def audited(file):
    with Remote.adapter(str(file), timeout=60) as subject:
        return Audit(PAPER, subject, AUDIT_PROFILES["default"]).report()


@pytest.mark.parametrize(("library", "operations"), [("sympy", 7), ("permuta", 13)])
def test_the_shipped_adapter_passes(library, operations):
    report = audited(EXAMPLES / f"{library}_adapter.py")
    assert (report.exit_status, len(report.extra["audited"])) == (0, operations)


def test_permuta_gets_through_a_fixed_reach():
    reach = FixedReach.read(["100", "count=7", "generate=7"])
    with Remote.adapter(str(EXAMPLES / "permuta_adapter.py"), timeout=60) as subject:
        report = Audit(PAPER, subject, AUDIT_PROFILES["quick"], reach=reach).report()
    assert (report.exit_status, len(report.extra["audited"])) == (0, 13)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (
            f"{SYMPY}def inversion_table(p): return {LOWERED}.inversion_vector()",
            "dropped last zero",
        ),
        (f"{SYMPY}def inverse(p): return (~{LOWERED}).array_form", "0-based"),
        (f"{PERMUTA}def complement(p): return Perm(p).complement()", "0-based"),
        (f"{PERMUTA}def is_indecomposable(p): return not Perm(p).is_sum_decomposable()", "0-based"),
        (
            f"{PERMUTA}def is_indecomposable(p):\n"
            "    return not Perm(v - 1 for v in p).is_sum_decomposable()",
            "empty permutation",
        ),
    ],
)
def test_a_careless_adapter_is_caught(tmp_path, source, words):
    (file := tmp_path / "careless.py").write_text(source)
    (row,) = audited(file).rows
    assert row.status == "refuted"
    assert words in row.extra["diagnosis"]


def test_what_the_adapters_work_round_is_still_so():
    assert Permutation([1, 2, 0]).inversion_vector() == [1, 1]
    with pytest.raises(ValueError, match="without the empty perm"):
        Av.from_iterable(iter([Perm((0, 2, 1))]))
    assert not Perm((1, 2)).is_sum_decomposable()
