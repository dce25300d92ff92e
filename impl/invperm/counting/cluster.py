"""Shards on a Dask cluster, as the caller sees them: who may hold one, and who is lost."""

import asyncio
import math
import pickle
import time
import uuid
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import wait
from functools import partial
from pkgutil import resolve_name
from typing import Any

import distributed

from invperm.counting import remote, signals
from invperm.counting.frontier import WorkerLost
from invperm.counting.problem import Problem

# Its annotations are partial.
_dask: Any = distributed
_CONNECT_SECONDS = 10
_ANSWER_SECONDS = 60
_LOOK_EVERY = 1.0
_REMIND_EVERY = 30.0
# How long a signal waits for a round to end, so that the round can be saved.
_GRACE_SECONDS = 10


class Cluster:
    grain = 50_000

    def __init__(self, address: str, memory: int | None, notify: Callable[[str], None]) -> None:
        self._address, self._memory, self._notify = address, memory, notify
        try:
            self._client = _dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ConnectionError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self._run = ""
        self._problem: Problem | None = None
        self._hosts: dict[str, Any] = {}
        self._addresses: list[str] = []
        """The worker of each shard."""
        self._faults: dict[str, str | None] = {}
        self._looked = 0.0
        self._begun = False
        self._said: dict[str, float] = {}

    def close(self) -> None:
        self._client.close()

    def plan(self, problem: Problem, estimate: bool) -> tuple[Problem, int]:
        self._drop_hosts()
        worker = next(iter(self._wait_for_workers()))
        task = self._client.submit(remote.plan, problem, estimate, workers=[worker], pure=False)
        planned: tuple[Problem, int] = self._answer([worker], lambda: self._client.gather(task))
        return planned

    def open(self, problem: Problem) -> None:
        self._drop_hosts()
        self._run, self._problem = uuid.uuid4().hex, problem
        self._enlist(self._wait_for_workers())
        self._begun = True

    def shards(self) -> int:
        if time.monotonic() > self._looked + _LOOK_EVERY:
            fit = self._fit_workers(strict=False)
            self._enlist({worker: fit[worker] for worker in fit if worker not in self._hosts})
        return len(self._addresses)

    def call(self, method: str, arguments: Mapping[int, tuple[Any, ...]]) -> dict[int, Any]:
        by_worker: dict[str, dict[int, tuple[Any, ...]]] = defaultdict(dict)
        for shard in arguments:
            by_worker[self._addresses[shard]][shard] = arguments[shard]
        results: dict[int, Any] = {}

        async def ask(worker: str) -> None:
            request = pickle.dumps((self._run, method, by_worker[worker]))
            message = {"op": "invperm_call", "request": request}
            try:
                answers = await self._client.scheduler.broadcast(msg=message, workers=[worker])
                answer = pickle.loads(answers[worker])
            except Exception:  # The worker returns its own errors, so it is gone or restarted.
                raise WorkerLost(f"the Dask worker at {worker} is lost") from None
            if isinstance(answer, Exception):
                raise answer
            results.update(answer)

        if by_worker:
            self._answer(self._hosts, lambda: asyncio.gather(*map(ask, by_worker)))
        return results

    def _drop_hosts(self) -> None:
        for host in self._hosts.values():
            host.release()
        self._hosts, self._addresses = {}, []

    def _enlist(self, threads: dict[str, int]) -> None:
        if not threads:
            return
        for worker in threads:
            numbers = range(len(self._addresses), len(self._addresses) + threads[worker])
            self._addresses += [worker] * len(numbers)
            self._hosts[worker] = self._client.submit(
                *(remote.Host, self._run, self._problem, numbers, self._memory),
                key=remote.host_key(self._run, worker),
                workers=[worker],
                actor=True,
            )
        hosts, arguments = (
            self._hosts,
            (remote.introduce, self._run, self._addresses, list(threads)),
        )
        self._answer(hosts, lambda: self._client.gather(list(hosts.values())))
        self._answer(hosts, lambda: self._client.run(*arguments, workers=list(hosts)))

    def _wait_for_workers(self) -> dict[str, int]:
        while not (fit := self._fit_workers(strict=not self._begun)):
            self._say(f"Waiting for a worker: the Dask scheduler at {self._address} has none.")
            time.sleep(_LOOK_EVERY / 4)
        return fit

    def _fit_workers(self, *, strict: bool) -> dict[str, int]:
        """Each worker's threads. An unfit one is an error at first, and later is left out."""
        threads = self._threads()
        if not self._faults:
            self._faults[self._address] = self._fault(None)
            if fault := self._faults[self._address]:
                raise ConnectionError(f"the Dask scheduler at {self._address} {fault}")
        for worker in threads:
            if worker not in self._faults:
                self._faults[worker] = fault = self._fault(worker)
                if fault and strict:
                    raise ConnectionError(f"the Dask worker at {worker} {fault}")
                if fault:
                    self._notify(f"Warning: the Dask worker at {worker} {fault}. It is left out.")
        return {worker: threads[worker] for worker in threads if not self._faults[worker]}

    def _fault(self, worker: str | None) -> str | None:
        """Why a worker, or the scheduler, cannot take part. It is asked with no code of ours."""

        def value(name: str) -> Any:
            if worker is None:
                ask = partial(self._client.run_on_scheduler, resolve_name, name)
                return self._answer([], ask, _ANSWER_SECONDS)
            ask = partial(self._client.run, resolve_name, name, workers=[worker])
            return self._answer([worker], ask, _ANSWER_SECONDS)[worker]

        try:
            if (theirs := value("distributed:__version__")) != _dask.__version__:
                return f"has Dask {theirs}, but this process has {_dask.__version__}"
            if value(f"{remote.__name__}:FINGERPRINT") != remote.FINGERPRINT:
                return "has another version of invperm"
        except ConnectionError as error:
            cause = error.__cause__
            missing = cause.name if isinstance(cause, ModuleNotFoundError) else None
            if missing and missing.startswith("invperm."):
                return "has another version of invperm"
            if missing:
                return f"does not have {missing} installed"
            return f"fails a check, and may have another release of Dask or Python: {error}"
        return None

    def _threads(self) -> dict[str, int]:
        self._looked = time.monotonic()
        try:
            threads: dict[str, int] = self._client.sync(
                self._client.scheduler.ncores, callback_timeout=_ANSWER_SECONDS
            )
        except Exception as error:  # A client that has given up fails in several ways.
            raise ConnectionError(f"lost the Dask scheduler at {self._address}") from error
        return threads

    def _require(self, workers: Collection[str]) -> None:
        if lost := set(workers) - set(self._threads()):
            raise WorkerLost(f"the Dask worker at {min(lost)} is lost")

    def _answer(
        self, workers: Collection[str], ask: Callable[[], Any], patience: float = math.inf
    ) -> Any:
        """The answer to a request that needs these workers. Dask alone might wait for ever."""

        async def asking() -> Any:
            return await ask()  # On its own loop, a client's methods return awaitables.

        started = time.monotonic()
        answer = asyncio.run_coroutine_threadsafe(asking(), self._client.loop.asyncio_loop)
        try:
            while not wait([answer], _LOOK_EVERY).done:
                self._require(workers)
                waited = time.monotonic() - started
                if waited > (_GRACE_SECONDS if signals.waiting() else patience):
                    raise ConnectionError(f"the Dask cluster at {self._address} does not answer")
                if waited > _REMIND_EVERY:
                    self._say("Waiting for a Dask worker that is compiling, busy or stopped.")
        finally:
            answer.cancel()
        try:
            return answer.result()
        except MemoryError:
            raise
        except Exception as error:
            self._require(workers)
            if isinstance(error, WorkerLost):
                raise
            cause = str(error) or type(error).__name__
            raise ConnectionError(f"the Dask cluster at {self._address} failed: {cause}") from error

    def _say(self, message: str) -> None:
        if time.monotonic() >= self._said.get(message, 0):
            self._said[message] = time.monotonic() + _REMIND_EVERY
            self._notify(message)
