"""Whatever a user's code does, it costs only its own claim."""

import os
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from multiprocessing import connection

import psutil
import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.processes import child
from invperm_proofs.processes.fingerprint import fingerprints
from invperm_proofs.processes.host import Host
from invperm_proofs.profiles import PROFILES
from invperm_proofs.runner import Run, verify
from invperm_spec.language.nodes import SpecError

QUICK = PROFILES["quick"]
HEAD = "import os, invperm_spec as s\n"
TRUE = "s.claim('true', '', s.inv((2, 1)) == 1)\n"


@pytest.fixture
def claims_file(tmp_path):
    def write(source):
        (file := tmp_path / "mine.py").write_text(HEAD + source)
        return file

    return write


@pytest.fixture
def no_fork(monkeypatch):
    monkeypatch.setattr(child, "CAN_FORK", False)


def rows_of(file, jobs=1):
    catalogue = Catalogue(PAPER, file)
    report = verify(catalogue, catalogue.select(), QUICK, subject="invperm", jobs=jobs)
    return {row.id: row for row in report.rows}


def late_after(marker, monkeypatch):
    """The clock runs out once the file exists, however slow the machine is."""
    looks = []

    def seconds(_):
        looks.extend([1] * marker.exists())
        return 1e6 if marker.exists() and len(looks) > 10 else 0

    monkeypatch.setattr(child.Child, "seconds", seconds)


def in_c(marker):
    marker.touch()
    return sum(range(10**15))


@pytest.mark.parametrize(
    ("fault", "reason"),
    [(in_c, "time ran out after 60 s"), (lambda _: os._exit(0), "a worker process died")],
)
def test_a_stopped_claim_keeps_its_bound_and_costs_no_other(
    verdicts, tmp_path, monkeypatch, fault, reason
):
    marker = tmp_path / "stuck"
    late_after(marker, monkeypatch)
    kill = child.Child.kill
    monkeypatch.setattr(child.Child, "kill", lambda c: (kill(c), marker.unlink(missing_ok=True)))

    def state():
        stops = s.computed(s.Bool)(lambda k: k < 4 or fault(marker))
        s.claim("before", "", stops(0))
        s.claim("stops", "", s.every(s.integers(), lambda k: stops(k)))
        s.claim("after", "", s.inv((2, 1)) == 0)

    rows = verdicts(state)
    assert [row.status for row in rows.values()] == ["checked", "inconclusive", "refuted"]
    assert reason in rows["stops"].verdict
    assert [(e.bound, e.cases) for e in rows["stops"].evidence] == [({"k": 3}, 4)]


@pytest.mark.skipif(not child.CAN_FORK, reason="a patch reaches only a fork")
def test_a_proof_and_a_counterexample_outlive_their_worker(verdicts, monkeypatch):
    from invperm_proofs.engines.bounded.engine import _Problem

    falling = _Problem.falling_models

    def dies_after_one(problem, goal):
        for model in falling(problem, goal):
            yield model
            os._exit(1)
        if len(problem._objects[0]) == 4:
            os._exit(1)

    def state():
        s.claim("true", "", s.every(s.permutations, lambda p: p[1] >= 1))
        s.claim("false", "", s.every(s.permutations, lambda p: p.length < 3))

    monkeypatch.setattr(_Problem, "falling_models", dies_after_one)
    rows = verdicts(state, replace(QUICK, reach={**QUICK.reach, "length": 2}))
    assert (rows["true"].status, rows["false"].status) == ("proved", "refuted")
    assert not rows["false"].counterexample.smallest


def test_a_worker_killed_between_claims_costs_nothing(paper):
    before = set(psutil.Process().children())
    with closing(Run(paper, QUICK, subject="invperm")) as run:
        run.report(["text.operations.reverse"])
        for worker in set(psutil.Process().children()) - before:
            worker.kill()
        assert run.report(["text.operations.inverse"]).exit_status == 0


def test_what_a_stopped_claim_started_ends_with_it(verdicts, tmp_path, monkeypatch):
    marker = tmp_path / "pid"
    late_after(marker, monkeypatch)

    def waits():
        program = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(300)"])
        marker.write_text(str(program.pid))
        program.wait()

    verdicts(lambda: s.claim("c", "", s.computed(s.Bool)(waits)()))
    if psutil.pid_exists(pid := int(marker.read_text())):
        gone, alive = psutil.wait_procs([psutil.Process(pid)], 5)
        assert gone or alive[0].status() == psutil.STATUS_ZOMBIE


@pytest.mark.parametrize("stuck", ["while True: pass", "sum(range(10**15))"])
def test_the_time_limit_holds_while_a_file_is_read(claims_file, tmp_path, monkeypatch, stuck):
    late_after(marker := tmp_path / "stuck", monkeypatch)
    file = claims_file(f"open({str(marker)!r}, 'w').close()\n{stuck}\n")
    line = ":3" * (os.name == "posix")
    with pytest.raises(SpecError, match=f"mine.py{line}: the time limit of 5 s ran out"):
        Host(PAPER, file, 5)


def test_a_file_that_ends_its_process_is_an_error(claims_file):
    with pytest.raises(SpecError, match=r"ended the process .*exit status 0"):
        Host(PAPER, claims_file("os._exit(0)\n"), 60)


BY_PROCESS = "s.claim('c', '', s.inv((1,)) == os.getpid() - {pid})\n"


@pytest.mark.skipif(not child.CAN_FORK, reason="only a fork shares the claims")
def test_a_file_is_read_once(claims_file):
    rows = rows_of(claims_file(BY_PROCESS.format(pid=os.getpid()) + TRUE), jobs=2)
    assert rows["c"].status in ("proved", "checked")


def test_without_fork_a_worker_shows_that_it_has_the_same_claims(claims_file, no_fork, repository):
    with pytest.raises(SpecError, match=r"mine.py:2: c is another claim"):
        rows_of(claims_file(BY_PROCESS.format(pid=os.getpid())))
    rows = rows_of(repository / "examples/claims/correct_proof.py")
    assert {row.status for row in rows.values()} == {"proved"}


def test_workers_share_no_open_file(claims_file, tmp_path):
    (tmp_path / "data").write_text("7\n")
    file = claims_file(
        f"data = open({str(tmp_path / 'data')!r})\n"
        "read = s.computed(s.Int)(lambda: int(data.readline()))\n"
        "s.claim('c', '', read() == 7)\n"
    )
    catalogue = Catalogue(PAPER, file)
    with catalogue.read.names["data"] as data:
        assert verify(catalogue, ["c"], QUICK, subject="invperm").exit_status == 0
        assert data.readline() == "7\n"


@pytest.mark.parametrize(
    "source",
    [
        "s.claim('c', '', s.every(s.permutations, lambda p: p[1] >= N))",
        "d = s.definition()(lambda p: p[1] >= N)\ns.claim('c', '', s.every(s.permutations, d))",
        "f = s.permutations.where('f', lambda p: p[1] > N)\n"
        "s.claim('c', '', s.every(f, s.decreasing))",
        "def g(): return N\nf = s.computed(s.Int)(lambda: g())\ns.claim('c', '', f() == 1)",
        TRUE + "s.proof('true')(lambda: [s.step('a', s.inv((1,)) < N)])",
    ],
)
def test_a_fingerprint_follows_the_meaning(claims_file, source):
    one, again, two = (
        fingerprints(Catalogue(PAPER, claims_file(f"N = {n}\n{source}\n"))) for n in (1, 1, 2)
    )
    assert one == again != two


@pytest.mark.skipif(not child.CAN_FORK, reason="seventy fresh processes are slow")
def test_more_workers_than_windows_waits_for_at_once(claims_file, monkeypatch):
    wait, waited = connection.wait, []
    monkeypatch.setattr(
        connection, "wait", lambda lines, *rest: waited.append(len(lines)) or wait(lines, *rest)
    )
    many = "for i in range(70): s.claim(f'c{i}', '', s.inv((2, 1)) == 0)\n"
    catalogue = Catalogue(PAPER, claims_file(many))
    monkeypatch.setattr(catalogue, "plan", lambda name: None)
    report = verify(catalogue, catalogue.own, QUICK, subject="invperm", jobs=70)
    assert [row.status for row in report.rows] == ["refuted"] * 70
    assert max(waited) == 60


SPAWNED = """
from multiprocessing import get_context
def double(n): return 2 * n
def doubled(n):
    with get_context('spawn').Pool(1) as pool:
        return pool.apply(double, (n,))
"""


def test_a_function_may_use_a_pool_that_is_no_fork(claims_file):
    claim = "s.claim('c', '', s.computed(s.Int)(functools.cache(doubled))(21) == 42)"
    rows = rows_of(claims_file(f"import functools{SPAWNED}{claim}"))
    assert rows["c"].status in ("checked", "proved")


def test_a_file_that_uses_such_a_pool_as_it_is_read_is_told_why_not(claims_file):
    with pytest.raises(
        SpecError, match=r"reads the claims file again, and line 6 starts processes"
    ):
        Catalogue(PAPER, claims_file(f"{SPAWNED}doubled(1)\n{TRUE}"))
