"""The plugin, in a pytest of its own."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest

ADAPTER = """
def reverse(p): return p[::-1]
def inverse(p): return p
def reverse_complement(p): return inverse(p)
def complement(p): raise NotImplementedError
"""
CLAIMS = """
from invperm_spec import claim, every, inv, permutations
claim("true", "No count is negative.", every(permutations, lambda p: inv(p) >= 0))
claim("false", "Inversions are few.", every(permutations, lambda p: inv(p) < p.length))
"""
OUTCOMES = {
    "text.operations.reverse": "passed",
    "text.operations.inverse": "failure",
    "text.operations.reverse_complement": "skipped",
    "text.operations.complement": "skipped",
}


@pytest.fixture
def run_pytest(tmp_path):
    def run(*options, **files):
        for name, text in {"adapter_py": ADAPTER, "claims_py": CLAIMS, **files}.items():
            (tmp_path / ".".join(name.rsplit("_", 1))).write_text(text)
        command = [sys.executable, "-m", "pytest", "--invperm-profile=quick", "--junitxml=j.xml"]
        done = subprocess.run([*command, *options], cwd=tmp_path, capture_output=True, text=True)
        report = tmp_path / "j.xml"
        cases = ElementTree.parse(report).iter("testcase") if report.exists() else []
        outcomes = {
            case.get("name"): next((c.tag for c in case if c.tag != "properties"), "passed")
            for case in cases
        }
        return done.returncode, outcomes, done.stdout + done.stderr

    return run


def test_it_is_inert_unless_asked_for(run_pytest):
    test = "import sys\ndef test_ours(): assert not {'invperm', 'invperm_spec'} & set(sys.modules)"
    assert run_pytest(test_ours_py=test)[:2] == (0, {"test_ours": "passed"})


@pytest.mark.parametrize("workers", ["-n0", "-n2"])
def test_an_adapter_and_a_claims_file_give_a_test_for_each_claim(run_pytest, workers):
    status, outcomes, said = run_pytest(
        "--invperm-adapter=adapter.py", "--invperm-claims=claims.py", workers, "-rs"
    )
    assert (status, outcomes) == (1, {**OUTCOMES, "true": "passed", "false": "failure"})
    assert "inverse((2, 3, 1))" in said
    assert "reverse: every n ≤ 5, built cases to n = " in said
    assert "Notice: reverse accepts invalid input" in said
    assert "π = 321" in said
    assert "not judged: inverse fails" in said


ABOUT_THE_SUBJECT = """
from invperm_spec import Int, claim, every, permutations, subject
subject.declare("first", p=permutations, returns=Int)
claim("first", "", every(permutations, lambda p: subject.first(p) == p[1]))
claim("inverse", "", every(permutations, lambda p: subject.inverse(p)[p[1]] == 1))
"""


def test_claims_are_held_against_the_adapter(run_pytest, tmp_path):
    status, outcomes, said = run_pytest(
        "--invperm-adapter=adapter.py",
        "--invperm-claims=claims.py",
        "--invperm-reach=12",
        claims_py=ABOUT_THE_SUBJECT,
        adapter_py=f"{ADAPTER}def first(p): return p[0]",
    )
    assert (status, outcomes) == (1, {**OUTCOMES, "first": "passed", "inverse": "failure"})
    assert "π = 231" in said
    assert "reverse: every n ≤ 5, built cases to n = 12 " in said
    places = {
        case.get("name"): [p.get("value") for p in case.iter("property")][:2]
        for case in ElementTree.parse(tmp_path / "j.xml").iter("testcase")
    }
    assert places["inverse"] == ["claims.py", "5"]
    assert places["text.operations.inverse"] == ["adapter.py", "3"]


def test_an_adapter_may_have_only_the_users_operations(run_pytest):
    _, outcomes, said = run_pytest(
        "--invperm-adapter=adapter.py",
        "--invperm-claims=claims.py",
        claims_py=ABOUT_THE_SUBJECT,
        adapter_py="def first(p): raise ValueError('\\x1b[2J\\nPASSED')",
    )
    assert outcomes == {"first": "failure", "inverse": "failure"}
    assert "inconclusive" in said
    assert "adapter.py has no operation inverse" in said
    assert r"ValueError: \x1b[2J\nPASSED" in said


def test_the_papers_claims_can_be_selected(run_pytest):
    status, outcomes, _ = run_pytest("--invperm-paper", "-k", "conj-321-1342.count")
    assert (status, outcomes["conj-321-1342.count"]) == (0, "passed")


@pytest.mark.parametrize(
    ("known", "expected", "words"),
    [
        ("# Ours\ntext.operations.inverse  # to do\n", 0, "1 xfailed"),
        ("text.operations.inverse\ntext.operations.reverse", 1, "XPASS(strict)"),
        ("text.operations.inverse\ntext.operations.complement", 1, "listed as a known failure"),
        ("text.operations.invers", 4, "did you mean text.operations.inverse?"),
    ],
)
def test_known_failures_are_strict(run_pytest, known, expected, words):
    options = "--invperm-adapter=adapter.py", "--invperm-known-failures=known.txt"
    status, _, said = run_pytest(*options, known_txt=known)
    assert status == expected
    assert words in said


def test_an_adapter_that_covers_nothing_does_not_pass(run_pytest):
    stub = "def inverse(p): raise NotImplementedError"
    assert run_pytest("--invperm-adapter=adapter.py", adapter_py=stub)[0] == 1


def test_a_hang_fails_its_test(run_pytest):
    hang = "import time\ndef inverse(p): time.sleep(999)"
    options = "--invperm-adapter=adapter.py", "--invperm-timeout=0.5"
    status, _, said = run_pytest(*options, adapter_py=hang)
    assert status == 1
    assert "gave no answer in 0.5 s" in said


def test_bad_input_is_a_usage_error_before_any_worker_starts(run_pytest):
    status, _, said = run_pytest("--invperm-adapter=missing.py", "-n2")
    assert (status, said.strip()) == (4, "ERROR: cannot read missing.py: there is no such file")


def test_known_failures_may_be_node_ids_in_utf16(run_pytest, tmp_path):
    line = "FAILED invperm-adapter::text.operations.inverse - refuted: inverse agr...\r\n"
    (tmp_path / "known.txt").write_bytes(line.encode("utf-16-be"))
    options = "--invperm-adapter=adapter.py", "--invperm-known-failures=known.txt", "-v"
    status, _, said = run_pytest(*options)
    assert (status, "1 xfailed" in said) == (0, True)
    assert "reverse PASSED (every n ≤ 5" in said


FAR = """
import invperm_spec as s
@s.computed(s.Bool)
def right(rho):
    with open("sizes.txt", "a") as log:
        print(sum(rho), file=log)
    return sum(rho) != WRONG
s.claim("c", "", s.every(s.partitions, lambda rho: right(rho)))
"""
PROFILES = """
from hypothesis import Phase, settings
settings.register_profile("plain", settings.get_profile("default"))
settings.register_profile("few", settings.get_profile("default"), max_examples=7)
settings.register_profile("replay", settings.get_profile("default"), phases=[Phase.reuse])
"""


@pytest.fixture
def fuzzed(run_pytest, tmp_path):
    """The exit status, the output, and the sizes tried past the listed ones."""

    def run(profile, *options, wrong=-1):
        options = ("--invperm-claims=claims.py", f"--hypothesis-profile={profile}", *options)
        claims = FAR.replace("WRONG", str(wrong))
        (tmp_path / "sizes.txt").write_text("")
        status, _, output = run_pytest(*options, claims_py=claims, conftest_py=PROFILES)
        sizes = map(int, (tmp_path / "sizes.txt").read_text().split())
        return status, output, [size for size in sizes if size > 10]

    return run


def test_hypothesis_takes_its_seed_and_profile_and_shows_its_statistics(fuzzed):
    strict = ("-W", "error", "--hypothesis-show-statistics")
    status, output, sizes = fuzzed("few", "--hypothesis-seed=1", *strict)
    statistics = output.partition("Hypothesis Statistics")[2]
    assert status == 0 and "invperm-claims::c:" in statistics
    assert "7 passing" in statistics and "settings.max_examples=7" in statistics
    assert (
        sizes == fuzzed("few", "--hypothesis-seed=1")[2] != fuzzed("few", "--hypothesis-seed=x")[2]
    )


def test_a_failure_is_kept_in_hypothesiss_database(fuzzed, tmp_path):
    status, _, sizes = fuzzed("plain", "--invperm-profile=default", wrong=73)
    assert status == 1 and any((tmp_path / ".hypothesis" / "examples").iterdir())
    status, output, sizes = fuzzed("replay", wrong=73)
    assert status == 1 and set(sizes) == {73} and "kept from an earlier run" in output
