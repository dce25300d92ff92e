"""What an audit says of its own reach, and of what it cannot explain."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

import invperm
from invperm_cli.reports.junit import as_junit
from invperm_proofs.audit.checks.diagnosis import arithmetic
from invperm_proofs.audit.checks.invalid import invalid_calls
from invperm_proofs.audit.checks.rows import passed
from invperm_proofs.audit.checks.tracks import Track
from invperm_proofs.report import Report, Row
from invperm_spec.paper import FRANKLIN
from invperm_spec.subject import OPERATIONS

# p(400), and the double nearest to it.
EXACT, DOUBLE = 6727090051741041926, 6727090051741041664


@pytest.mark.parametrize(
    ("expected", "actual", "named"),
    [
        (EXACT, DOUBLE, True),
        (EXACT, 6727090051741042000, True),
        (EXACT, DOUBLE + 3 * 1024, True),
        (EXACT, EXACT + 36, False),
        (EXACT, EXACT - 1, False),
        (10**14, 10**14 + 1, False),
        (10**400, 10**400 + 1, False),
    ],
    ids=range(7),
)
def test_a_float_is_blamed_only_for_a_value_that_one_gives(expected, actual, named):
    assert ("float" in arithmetic(expected, actual)) == named


def test_the_sizes_past_the_sweep_are_said_to_be_sampled():
    def track(kind, sizes, reached):
        return Track("c", kind, "k", sizes, None, None, None, about="{132}", reached=reached)

    tracks = [track("large", [0, 1, 2, 50, 90], 90), track("sweep", range(91), 40)]
    row = passed(next(iter(FRANKLIN.results)).claims[0], "count", tracks, [])
    assert row.extra["swept"] == {"{132}": 40}
    assert row.flags == ("only sampled: {132} with k from 41 to 90",)


@pytest.mark.parametrize("declined", ["len(p) > 1", "len(p) > 4", "list(p) != sorted(p)"])
def test_next_to_no_coverage_is_no_pass(audit, declined):
    row = audit(f"""
        def reverse(p):
            if {declined}: raise NotImplementedError
            return p[::-1]
        """).finding
    assert row["status"] == "inconclusive"
    assert "too little is covered" in row["verdict"]


@pytest.mark.parametrize(
    ("source", "needed"),
    [
        ("inverse = ref.inverse", "every n ≤ 5"),
        ("count = ref.count", "every k ≤ 6"),
        ("from_partition = ref.from_partition", "every k ≤ 8"),
    ],
)
def test_running_out_of_time_is_no_pass(audit, source, needed):
    result = audit(source, "--budget", "1e-9")
    assert len(result.rows) == 1
    assert result.finding["status"] == "inconclusive"
    assert f"a pass needs {needed}: the time budget ran out" in result.said


def test_a_fixed_reach_makes_the_same_calls_at_any_speed(run):
    def calls(pause):
        Path("adapter.py").write_text(
            "import invperm, time\n"
            "log = open('calls', 'w', buffering=1)\n"
            "def inverse(p):\n"
            "    print('inverse', p, file=log)\n"
            f"    time.sleep({pause} if p == (4, 3, 2, 1) else 0)\n"
            "    return invperm.inverse(p)\n"
            "def reverse(p): print('reverse', p, file=log); return p[::-1]"
        )
        result = run("adapter.py", "--profile", "quick", "--reach", "19", "--reach", "reverse=2")
        return result.report, Path("calls").read_text()

    report, made = calls(0)
    assert calls(0.3) == (report, made)
    assert report["fixed_reach"] == ["19", "reverse=2"]
    assert [row["reach"] for row in report["claims"]] == [
        "every n ≤ 5, built cases to n = 19 (a sample)",
        "every n ≤ 5",
    ]


def test_under_a_fixed_reach_a_slow_call_does_not_shorten_it(run):
    Path("adapter.py").write_text(
        "import time\ndef reverse(p): time.sleep({11: 0.06, 12: 60}.get(len(p), 0)); return p[::-1]"
    )
    result = run("adapter.py", "--profile", "quick", "--reach", "full", "--timeout", "1")
    assert result.finding["status"] == "inconclusive"


def test_accepted_invalid_input_is_a_notice(audit):
    result = audit("""
        inverse = ref.inverse
        def from_inversion_table(t):
            unused = list(range(1, len(t) + 1))
            return [unused.pop(entry) for entry in t]
        """)
    assert result.status == 0
    example = "from_inversion_table((-1, 0, 0)) gives (3, 1, 2)"
    assert result.report["accepts_invalid"] == {
        "from_inversion_table": {"a negative entry": example}
    }
    assert example in result.said


@pytest.mark.parametrize("operation", OPERATIONS)
def test_the_reference_refuses_each_invalid_input(operation):
    calls = [call for _, call in invalid_calls(operation)]
    assert calls
    for call in calls:
        with pytest.raises(invperm.DomainError):
            list(getattr(invperm, operation)(*call.arguments))


def test_a_regression_is_a_failure_in_junit():
    changes = [
        {"id": "weaker", "what": "was proved, is checked", "worse": True},
        {"id": "gone", "what": "vanished", "worse": True},
        {"id": "better", "what": "was checked, is proved", "worse": False},
    ]
    rows = (Row("weaker", "claim", "checked", ""), Row("better", "claim", "proved", ""))
    root = ElementTree.fromstring(as_junit(Report(rows, "", 0, "", True, {"changes": changes})))
    failed = [
        case.get("name") for case in root.iter("testcase") if case.find("failure") is not None
    ]
    assert (failed, root.get("tests"), root.get("failures")) == (["weaker", "gone"], "3", "2")
