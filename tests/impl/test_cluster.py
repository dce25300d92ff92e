"""The search on a real Dask cluster, all of it on the loopback interface."""

import os
import signal
import socket

import pytest

from invperm.counting import batches, compiled, workers
from invperm.counting.problem import Problem, Settings

distributed = pytest.importorskip("distributed", reason="Dask is an optional extra")

PROBLEM = Problem(((1, 3, 2, 4),), 36, 37, True)
# Little memory makes many small units.
MEMORY = 4 << 20


@pytest.fixture
def cluster(tmp_path):
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=str(tmp_path),
    ) as cluster:
        yield cluster


def test_a_worker_killed_midway_changes_nothing(cluster):
    expected = compiled.solve(PROBLEM, Settings())
    victim, midway, killed = cluster.workers[0], [], []
    pid, address = victim.pid, victim.worker_address

    class KillWhenBusy(distributed.SchedulerPlugin):
        """Kills the worker only once it holds a unit, so that the unit must be run again."""

        def transition(self, key, start, finish, *args, **kwargs):
            if midway and not killed and finish == "processing":
                worker = cluster.scheduler.tasks[key].processing_on
                if worker is not None and worker.address == address:
                    killed.append(key)
                    os.kill(pid, signal.SIGKILL)

    def progress(done, total):
        if done > total / 4:
            midway.append(done)

    cluster.scheduler.add_plugin(KillWhenBusy())
    run = Settings(scheduler=cluster.scheduler_address, memory=MEMORY, progress=progress)
    assert compiled.solve(PROBLEM, run) == expected
    assert killed
    assert address not in cluster.scheduler.workers


def test_a_worker_of_another_version_is_refused(cluster, monkeypatch):
    monkeypatch.setattr(batches, "FORMAT", 99)
    with pytest.raises(ConnectionError, match="another version of invperm"):
        compiled.solve(PROBLEM, Settings(scheduler=cluster.scheduler_address))


def test_an_absent_scheduler_is_reported(monkeypatch):
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(ConnectionError, match="cannot reach a Dask scheduler"):
            compiled.solve(PROBLEM, Settings(scheduler=address))
