import json
import os
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

HEAD = "import invperm_spec as s\n"
FALSE = HEAD + "s.claim('c', '<script>&\\x01', s.every(s.permutations, lambda p: p[1] == 1))\n"
QUICK = ("--profile", "quick")


@pytest.fixture
def verify_source(invperm_command, tmp_path):
    def run(source, *options, encoding="utf-8"):
        (tmp_path / "mine.py").write_bytes(source.encode(encoding))
        return invperm_command("verify", "--file", "mine.py", *QUICK, *options)

    return run


def rows(done):
    return {row["id"]: row for row in json.loads(done.stdout)["claims"]}


def test_json_has_the_documented_form(invperm_command):
    done = invperm_command("verify", "thm-9.total", "inv132", "--json", "-")
    assert done.returncode == 0
    assert json.loads(done.stdout)["schema"] == 1
    found = rows(done)
    assert (found["thm-9.total"]["status"], found["thm-9.total"]["witness"]) == (
        "erratum",
        {"k": 1},
    )
    assert (
        found["thm-9.total"]["evidence"][0].items()
        >= {"engine": "exhaustive", "bound": {"k": 12}, "cases": 13}.items()
    )
    assert found["lem-2"]["status"] == "proved"
    assert [(e["engine"], e["bound"]) for e in found["lem-2"]["evidence"]] == [
        ("exhaustive", {"n": 8}),
        ("z3-bounded", {"n": 10}),
        ("z3-unbounded", {}),
    ]
    assert "printed" in done.stderr


def test_results_do_not_depend_on_the_workers(invperm_command):
    def run(*options):
        return invperm_command("verify", "thm-3", "thm-4", *QUICK, "--json", "-", *options)

    alone = run("-j", 1, "--seed", 5)
    assert alone.stdout == run("-j", 3, "--seed", 5).stdout
    assert rows(alone) != rows(run("--seed", 6))


def test_fuzzing_leaves_nothing_in_the_users_folder(verify_source, tmp_path):
    done = verify_source(FALSE, "thm-3.bijection.map", "--json", "-")
    assert rows(done)["thm-3.bijection.map"]["evidence"][-2]["engine"] == "hypothesis"
    assert [file.name for file in tmp_path.iterdir()] == ["mine.py"]


def test_the_summary_of_the_whole_paper(invperm_command, tmp_path):
    done = invperm_command(
        "verify", *QUICK, "--junit", "report.xml", env={**os.environ, "PYTHONIOENCODING": "ascii"}
    )
    assert done.returncode == 0
    assert len(done.stdout.splitlines()) <= 50
    assert "pi = 4213" in done.stdout
    assert "\\u" not in done.stdout
    suite = ElementTree.parse(tmp_path / "report.xml").find("testsuite")
    assert (suite.get("failures"), suite.get("errors")) == ("0", "0")
    assert f"{len(suite)} claims" in done.stdout


def test_a_users_text_stays_text_in_junit(verify_source):
    done = verify_source(FALSE, "--junit", "-")
    assert done.returncode == 1
    failure = ElementTree.fromstring(done.stdout).find("testsuite/testcase/failure")
    assert failure.text.startswith("<script>&")
    assert "π = 21" in failure.get("message")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_claims_file_may_come_from_windows(verify_source, encoding):
    done = verify_source(
        (FALSE + "print('π')\n").replace("\n", "\r\n"), "--json", "-", encoding=encoding
    )
    assert rows(done)["c"]["witness"] == {"p": [2, 1]}


def claim(body):
    return f"{HEAD}c = s.claim('c', '', s.every(s.permutations,\n    lambda p: {body}))\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (HEAD + "x = (\n", "mine.py:2: syntax error"),
        (HEAD + "s.nothing\n", "mine.py:2: AttributeError"),
        (HEAD + "raise SystemExit(0)\n", "mine.py:2: SystemExit"),
        (HEAD, "mine.py states no claim"),
        (claim("p[1] > 0 and p[1] < 0"), "mine.py:3: Python's `and`"),
        (claim("True if p[1] else False"), "mine.py:3: Python's `and`"),
        (claim("p[0] > 0"), "mine.py:3: index 0 is out of range 1..1, at π = 1"),
        (claim("s.implies(p.length > 2, p[4] > 0)"), "mine.py:3: index 4"),
        (claim("s.computed(s.Bool)(lambda p: 1 / 0)(p)"), "mine.py:3: ZeroDivisionError"),
        (claim("p[1] > 0") * 2, "mine.py:5: the id 'c' is taken"),
        (
            claim("p[1] > 0")
            + "@s.proof(c)\ndef _(p):\n    yield s.qed(by=[s.cite('lemm-2', p)])\n",
            "mine.py:6: no claim has the id 'lemm-2'; did you mean lem-2",
        ),
        (
            claim("p[1] > 0") + "@s.proof(c)\ndef _(p):\n    yield s.qed(by=[s.cite('lem-2')])\n",
            "mine.py:6: cite needs the claim's objects",
        ),
        (
            claim("p[1] > 0") + "@s.proof(c)\ndef _(p):\n    s.step('a', p[1] > 0)\n",
            "mine.py:4: expected `yield`",
        ),
    ],
)
def test_a_mistake_in_the_file_gets_its_line_and_no_verdict(verify_source, source, message):
    done = verify_source(source)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_mistake_found_by_a_worker_is_reported_alike(verify_source):
    done = verify_source(claim("p[2] > 0") + FALSE.replace("'c'", "'d'"), "-j", 2)
    assert done.returncode == 2
    assert "mine.py:3: index 2" in done.stderr


def test_a_worker_that_dies_is_no_success(verify_source):
    dies = claim("s.computed(s.Bool)(lambda p: __import__('os')._exit(0))(p)")
    done = verify_source(dies + "s.claim('d', '', s.inv((1,)) == 0)\n", "-j", 2)
    assert done.returncode == 3
    assert "a worker process died" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["verify", "thmm-9"], "did you mean thm-9"),
        (["verify", "thm-6"], "did you mean lem-6?"),
        (["verify", "Theorem", "6"], "did you mean lem-6?"),
        (["show", "thm-9.totl"], "did you mean thm-9.total"),
        (["verfy"], "Try 'verify'"),
        (["verify", "--file", "absent.py"], "cannot read absent.py"),
        (["verify", "--json", "absent/r.json"], "the folder absent does not exist"),
        (["verify", "--json", "."], "it is a folder"),
        (["verify", "--json", "-", "--junit", "-"], "is also given to"),
        (["verify", "--file", "mine.py", "--json", "mine.py"], "is also an input"),
        (["verify", "-j", "0"], "not in the range"),
        (["export", "out", "text.operations.count"], "none of these claims has a proof"),
    ],
)
def test_bad_usage(invperm_command, arguments, message):
    done = invperm_command(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


@pytest.mark.parametrize(
    ("example", "status", "statuses"),
    [
        ("correct_proof", 0, ["proved"] * 3),
        ("induction_on_length", 0, ["proved"] * 3),
        ("doubling", 0, ["proved"] * 4),
        ("append_injection", 0, ["proved"]),
        ("proof_with_gap", 3, ["inconclusive", "proved", "checked"]),
        ("false_conjecture", 1, ["refuted"] * 2),
        ("inversion_monotonicity", 0, ["checked"] * 2),
    ],
)
def test_the_worked_examples(invperm_command, repository, example, status, statuses):
    done = invperm_command(
        "verify", "--file", repository / f"examples/claims/{example}.py", "--json", "-", "-j", 1
    )
    assert (done.returncode, [row["status"] for row in rows(done).values()]) == (status, statuses)


STUCK = "print('started', flush=True) or sum(range(10**15))"
IN_A_CLAIM = f"wait = s.computed(s.Bool)(lambda: {STUCK})\nfor c in 'ab': s.claim(c, '', wait())"


@pytest.mark.skipif(sys.platform != "linux", reason="needs process groups, and Linux for SIGKILL")
@pytest.mark.parametrize(
    ("arguments", "source", "name", "status", "said"),
    [
        ("verify -j 2", IN_A_CLAIM, "SIGINT", 130, "Interrupted."),
        ("verify -j 1", IN_A_CLAIM, "SIGTERM", 143, "Stopped by SIGTERM."),
        ("verify -j 2", IN_A_CLAIM, "SIGKILL", -9, ""),
        ("list", STUCK, "SIGINT", 130, "Interrupted."),
        ("export out", STUCK, "SIGHUP", 129, "Stopped by SIGHUP."),
    ],
)
def test_a_signal_ends_the_run_and_its_workers(tmp_path, arguments, source, name, status, said):
    (tmp_path / "mine.py").write_text(HEAD + source)
    number = getattr(signal, name)
    with subprocess.Popen(
        [sys.executable, "-m", "invperm_cli", *arguments.split(), "--file", "mine.py"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: name == "SIGKILL" or signal.signal(number, signal.SIG_DFL),
    ) as process:
        assert "started" in process.stderr.readline()
        # A terminal sends Ctrl-C to the whole group.
        (os.killpg if name == "SIGINT" else os.kill)(process.pid, number)
        # The pipe closes only when every worker has gone.
        rest = process.communicate(timeout=100)[1]
    assert (process.returncode, rest.replace("started", "").strip()) == (status, said)


def test_a_forgotten_decorator_is_reported(verify_source):
    done = verify_source(claim("p[1] > 0") + "def f(p): yield s.step('a', p[1] > 5)", "--json", "-")
    assert "Warning: mine.py:4: no proof uses f" in done.stderr
    assert "mine.py:4" in json.loads(done.stdout)["warnings"][0]


def test_help_imports_no_engine():
    code = "import sys, invperm_cli.commands.verify, invperm_cli.main; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"z3", "hypothesis", "numba", "rich", "invperm_spec"} & set(loaded)


def test_lemmas_are_listed_topic_by_topic(invperm_command):
    listed = invperm_command("list", "aux.weight", "aux.below", "aux.binomial").stdout
    ids = [line.split()[0] for line in listed.splitlines()]
    assert (ids[0], ids[-1]) == ("aux.below.all", "aux.weight.prepended")
    assert ids == sorted(ids)


def test_list_and_show(invperm_command):
    assert "label 321inv" in invperm_command("list").stdout
    shown = invperm_command("show", "321inv").stdout
    assert "lem-6.conditions" in shown
    assert "Witness: π = 1" in shown
    assert "ρ falls slowly := ∀ 1 ≤ i < j" in shown


def test_exported_obligations_are_unsatisfiable(invperm_command, tmp_path):
    import z3

    assert invperm_command("export", "out", "lem-2").returncode == 0
    files = list((tmp_path / "out").glob("*.smt2"))
    assert {"lem-2.equivalence", "aux.below.monotone"} <= {f.name.split("+")[0] for f in files}
    for file in files:
        solver = z3.SimpleSolver()
        solver.from_file(str(file))
        assert solver.check() == z3.unsat, file.name
