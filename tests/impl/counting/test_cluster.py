"""The search on a real Dask cluster, all of it on the loopback interface."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

from invperm.counting import checkpoint, compiled, plain
from invperm.counting.frontier import Frontier, WorkerLost
from invperm.counting.problem import Problem, Settings

distributed = pytest.importorskip("distributed", reason="Dask is an optional extra")
from invperm.counting import cluster as caller  # noqa: E402
from invperm.counting import remote  # noqa: E402

PROBLEM = Problem(((1, 3, 2, 4),), 30, 12, False)


def local_cluster(folder, workers, **options):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=str(folder),
        **options,
    )


@pytest.fixture(scope="module")
def shared_cluster(tmp_path_factory):
    with local_cluster(tmp_path_factory.mktemp("dask"), 2) as cluster:
        yield cluster


@pytest.fixture
def cluster(shared_cluster, monkeypatch):
    monkeypatch.setattr(caller.Cluster, "grain", 1)
    shared_cluster.wait_for_workers(2, timeout=120)
    return shared_cluster


@pytest.fixture(scope="module")
def expected():
    return compiled.solve(PROBLEM, Settings(jobs=1))


def on(cluster, problem=PROBLEM, **settings):
    return compiled.solve(problem, Settings(scheduler=cluster.scheduler_address, **settings))


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize(("saving", "method"), [(False, "extend"), (True, "collect")])
def test_a_worker_killed_midway_changes_nothing(
    cluster, expected, tmp_path, monkeypatch, saving, method
):
    victim, reports, killed, said = cluster.workers[0], [], [], []
    pid, address = victim.pid, victim.worker_address

    def call(self, name, arguments, call=caller.Cluster.call):
        if reports[3:] and not killed and name == method:
            killed.append(os.kill(pid, signal.SIGKILL))
        return call(self, name, arguments)

    monkeypatch.setattr(caller.Cluster, "call", call)
    table = on(
        cluster,
        checkpoint=tmp_path / "run.npz" if saving else None,
        checkpoint_every=0,
        progress=lambda done, _: reports.append(done),
        notify=said.append,
    )
    assert table == expected
    assert address not in cluster.scheduler.workers
    assert any(f"goes back to the {'checkpoint' if saving else 'start'}" in line for line in said)
    assert (reports == sorted(reports)) == saving


def test_a_worker_that_returns_unnoticed_at_its_old_address_is_lost(expected, tmp_path):
    """To go on without the states that it had would lose counts in silence."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    said, killed = [], []
    with local_cluster(tmp_path, 1, worker_port=port) as cluster:
        nanny, workers = cluster.workers[0], cluster.scheduler.workers

        def progress(done, total):
            if not killed:
                killed.append(old := workers[nanny.worker_address])
                os.kill(nanny.pid, signal.SIGKILL)
                until(lambda: workers.get(old.address, old) is not old)

        assert on(cluster, progress=progress, notify=said.append) == expected
    assert any("goes back" in line for line in said)


def test_a_killed_caller_frees_the_workers_and_resumes(cluster, expected, tmp_path):
    path = tmp_path / "run.npz"
    code = f"""if True:
        import os, pathlib, sys
        from invperm.counting import compiled
        from invperm.counting.problem import Problem, Settings
        def progress(done, total):
            assert "numba" not in sys.modules
            if done > 20_000:
                os.kill(os.getpid(), {int(signal.SIGKILL)})
        address, path = sys.argv[1], pathlib.Path(sys.argv[2])
        compiled.solve({PROBLEM!r}, Settings(None, address, None, path, 0, progress))
    """
    run = subprocess.run([sys.executable, "-c", code, cluster.scheduler_address, path], check=False)
    assert run.returncode == -signal.SIGKILL
    saved = checkpoint.load(path, PROBLEM)
    assert saved.steps and saved.lengths
    with cluster.get_client() as client:
        until(
            lambda: not any(client.run(lambda dask_worker: len(dask_worker.state.actors)).values())
        )
    assert on(cluster, checkpoint=path) == expected


def test_a_checkpoint_of_the_first_release_resumes(cluster, tmp_path):
    path = Path(shutil.copy(Path(__file__).parent / "data" / "version-1.npz", tmp_path))
    problem = Problem(((1, 3, 2, 4),), 12, 13, True)
    assert on(cluster, problem, checkpoint=path) == plain.solve(problem)


def test_workers_that_keep_dying_end_the_run(cluster, monkeypatch):
    def lose(frontier):
        raise WorkerLost("a worker is lost")

    monkeypatch.setattr(Frontier, "advance", lose)
    with pytest.raises(ConnectionError, match="the last of 5 losses"):
        on(cluster, Problem(((1, 3, 2),), 4, 5, True))


def test_another_version_of_invperm_is_refused(cluster, monkeypatch):
    monkeypatch.setattr(remote, "FINGERPRINT", "another")
    with pytest.raises(ConnectionError, match=r"worker at .* has another version of invperm"):
        on(cluster)


def test_another_release_of_dask_is_refused(cluster, monkeypatch):
    monkeypatch.setattr(distributed, "__version__", "2020.1")
    with pytest.raises(ConnectionError, match=r"worker at .* but this process has 2020\.1"):
        on(cluster)


def test_a_worker_without_invperm_is_refused(cluster):
    hide = """if True:
        import sys
        sys.hidden = {m: sys.modules.pop(m) for m in list(sys.modules) if m.startswith("invperm")}
        class Absent:
            def find_spec(name, *_):
                if name == "invperm":
                    raise ModuleNotFoundError(name=name)
        sys.meta_path.insert(0, Absent)
    """
    show = "import sys; del sys.meta_path[0]; sys.modules.update(sys.hidden)"
    address = cluster.workers[1].worker_address
    with cluster.get_client() as client:
        client.run(exec, hide, {}, workers=[address])
        try:
            with pytest.raises(ConnectionError, match=f"{address} does not have invperm installed"):
                on(cluster)
        finally:
            client.run(exec, show, {}, workers=[address])


def test_a_run_waits_aloud_for_a_worker_and_takes_on_later_ones(expected, tmp_path, monkeypatch):
    monkeypatch.setattr(caller.Cluster, "grain", 1)
    monkeypatch.setattr(caller, "_LOOK_EVERY", 0.02)
    said, actors = [], []
    with local_cluster(tmp_path, 0, processes=False, protocol="tcp", memory_limit=0) as cluster:

        def notify(message):
            said.append(message)
            cluster.scale(1)

        def progress(done, total):
            cluster.scale(2)
            cluster.wait_for_workers(2, timeout=120)
            actors.append(sum(len(worker.state.actors) for worker in cluster.workers.values()))

        assert on(cluster, notify=notify, progress=progress) == expected
    assert "Waiting for a worker" in said[0]
    assert (actors[0], actors[-1]) == (1, 2)


def test_a_worker_s_memory_limit_bounds_its_states(monkeypatch):
    monkeypatch.setattr(remote, "_own_memory", lambda: 200 << 20)
    assert remote._room(400 << 20, None) == remote._room(400 << 20, 1 << 40) == 100 << 20
    assert remote._room(400 << 20, 5) == remote._room(None, 5) == 5
    with pytest.raises(RuntimeError, match="limit of 250 MB leaves no room"):
        remote._room(250 << 20, None)


def test_an_absent_scheduler_is_reported(monkeypatch):
    monkeypatch.setattr(caller, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(ConnectionError, match="cannot reach a Dask scheduler"):
            compiled.solve(PROBLEM, Settings(scheduler=address))
