"""Shards in this process, each with a thread."""

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from invperm.counting.batches import Batch
from invperm.counting.problem import DEFAULT_MEMORY, Problem
from invperm.counting.shard import Shard, shards


class Threads:
    grain = 10_000

    def __init__(self, jobs: int = 1, memory: int = DEFAULT_MEMORY) -> None:
        self._jobs, self._memory = jobs, memory
        self._pool = ThreadPoolExecutor(jobs)
        self._shards: dict[int, Shard] = {}

    def open(self, problem: Problem) -> None:
        self._shards = shards(range(self._jobs), problem, self._memory, self._fetch)

    def shards(self) -> int:
        return self._jobs

    def call(self, method: str, arguments: Mapping[int, tuple[Any, ...]]) -> dict[int, Any]:
        def run(shard: int) -> Any:
            return getattr(self._shards[shard], method)(*arguments[shard])

        each = self._pool.map if len(arguments) > 1 else map
        return dict(zip(arguments, each(run, arguments), strict=True))

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)
        self._shards = {}

    def _fetch(self, senders: list[int], receiver: int) -> Iterator[Batch]:
        return (self._shards[sender].outbox.pop(receiver) for sender in senders)
