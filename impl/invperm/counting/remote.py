"""What runs on a Dask worker. Only `Host` loads numba, which the scheduler need not."""

import asyncio
import hashlib
import pickle
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import wait
from functools import cache, partial
from pathlib import Path
from types import MethodType
from typing import Any

import distributed
import psutil

from invperm.counting.batches import Batch
from invperm.counting.frontier import WorkerLost
from invperm.counting.problem import DEFAULT_MEMORY, Problem

# Its annotations are partial.
_dask: Any = distributed
_SOURCES = (path.read_text("utf-8") for path in sorted(Path(__file__).parent.glob("[!.]*.py")))
# Equal only where the search is the same, whatever the release is called.
FINGERPRINT = hashlib.sha256("".join(_SOURCES).encode()).hexdigest()
# Dask pauses a worker at 0.8 of its limit.
_USABLE = 0.75
_LEAST_MEMORY = 8 << 20


class Host:
    """A worker's shards, one for each thread.

    It is a Dask actor, so that it is never spilled or copied, and ends with the caller. Calls
    reach it as messages: as tasks they would cost the scheduler more, and might be run twice.
    """

    def __init__(self, run: str, problem: Problem, numbers: range, memory: int | None) -> None:
        from invperm.counting.shard import shards

        worker = _dask.get_worker()
        worker.handlers["invperm_call"] = MethodType(_call, worker)
        worker.handlers["invperm_take"] = MethodType(_take, worker)
        self.addresses: list[str] = []
        memory = _room(worker.memory_manager.memory_limit, memory)
        # Not a bound method: a cycle would keep the states until Python next collects garbage.
        self.shards = shards(numbers, problem, memory, partial(_fetch, worker, run))


def _room(limit: int | None, wanted: int | None) -> int:
    """The bytes for this worker's states."""
    own = _own_memory()
    if not limit:
        return wanted or DEFAULT_MEMORY
    room = int(_USABLE * limit) - own
    if room < _LEAST_MEMORY:
        raise RuntimeError(
            f"a worker's memory limit of {limit >> 20} MB leaves no room for states: "
            f"raise it well above {int(own / _USABLE) >> 20} MB"
        )
    return min(room, wanted or room)


@cache
def _own_memory() -> int:
    """What the process takes with the search loaded, and no states."""
    plan(Problem(((1, 2, 3),), 8, 9, True), estimate=False)
    return int(psutil.Process().memory_info().rss)


def plan(problem: Problem, estimate: bool) -> tuple[Problem, int]:
    from invperm.counting import pilot

    return pilot.plan(problem, estimate)


def host_key(run: str, address: str) -> str:
    return f"invperm-{run}-{address}"


def _host(worker: Any, run: str, *, new: bool = False) -> Host:
    host: Host | None = worker.state.actors.get(host_key(run, worker.address))
    # If a worker restarts at its old address, Dask may make it an empty host, never introduced.
    if host is None or not (new or host.addresses):
        raise WorkerLost(f"the Dask worker at {worker.address} has lost its states")
    return host


async def _call(worker: Any, request: bytes) -> bytes:
    """Answer the caller: run a method of some shards, on the worker's own threads."""
    run, method, arguments = pickle.loads(request)
    start = partial(asyncio.get_running_loop().run_in_executor, worker.executor)
    try:
        shards = _host(worker, run).shards
        calls = [start(getattr(shards[shard], method), *arguments[shard]) for shard in arguments]
        return pickle.dumps(dict(zip(arguments, await asyncio.gather(*calls), strict=True)))
    except Exception as error:
        return pickle.dumps(error)


def introduce(run: str, addresses: list[str], new: list[str], dask_worker: Any) -> None:
    """Tell a worker where each shard is."""
    _host(dask_worker, run, new=dask_worker.address in new).addresses = addresses


def _take(worker: Any, run: str, senders: list[int], receiver: int) -> Any:
    """Answer a peer. Each batch is given once, so none can be counted twice."""
    shards = _host(worker, run).shards
    arrays = [array for sender in senders for array in shards[sender].outbox.pop(receiver)]
    return {"arrays": [_dask.protocol.to_serialize(array) for array in arrays]}


def _fetch(worker: Any, run: str, senders: list[int], receiver: int) -> Iterator[Batch]:
    """Ask each peer once, over Dask's own connections, for all that its shards have put by."""
    host, peers = _host(worker, run), defaultdict(list)
    for sender in senders:
        peers[host.addresses[sender]].append(sender)
    here = peers.pop(worker.address, [])

    async def ask(peer: str) -> Any:
        return await worker.rpc(peer).invperm_take(run=run, senders=peers[peer], receiver=receiver)

    loop = worker.loop.asyncio_loop
    asked = {asyncio.run_coroutine_threadsafe(ask(peer), loop): peer for peer in peers}
    try:
        yield from (host.shards[sender].outbox.pop(receiver) for sender in here)
        while asked:
            # A dead peer takes long to time out, and the caller gives this run up sooner.
            _host(worker, run)
            for answer in wait(asked, 0.2, "FIRST_COMPLETED").done:
                peer = asked.pop(answer)
                try:
                    arrays = answer.result()["arrays"]
                except OSError as error:
                    lost = f"the Dask worker at {peer} does not answer {worker.address} ({error})"
                    raise WorkerLost(lost) from None
                size = len(Batch._fields)
                yield from (Batch(*arrays[i : i + size]) for i in range(0, len(arrays), size))
    finally:
        for answer in asked:
            answer.cancel()
