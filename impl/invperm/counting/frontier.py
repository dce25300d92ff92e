"""The order of the compiled search: by length while memory lasts, and depth first beyond."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby, islice
from operator import add, itemgetter
from typing import Any, NamedTuple, Protocol

from invperm.counting.batches import Batch
from invperm.counting.problem import Problem, Table

# Blocks that pass through the caller at a time, to or from a checkpoint.
_BLOCKS_AT_ONCE = 4


class Report(NamedTuple):
    """All that the caller learns from a shard."""

    held: dict[int, int]
    """The steps that its prefixes will take, by their length."""
    states: int
    full: bool
    sent: dict[int, int]
    """The shards that have something to collect from it, with the bytes that must be fetched."""
    found: list[int]
    """The permutations that it has just found, by inversions."""
    steps: int


class WorkerLost(Exception):
    """Some states are gone, so the frontier is of no more use."""


class Workers(Protocol):
    """Where the shards are: see `shard.Shard` for their methods."""

    grain: int
    """The fewest steps that are worth a shard."""

    def open(self, problem: Problem) -> None:
        """Drop any shards, and make empty ones."""

    def shards(self) -> int:
        """How many there are now. It may grow."""

    def call(self, method: str, arguments: Mapping[int, tuple[Any, ...]]) -> dict[int, Any]:
        """Call a method of some shards at once, each with its own arguments."""


class Frontier:
    """Between rounds, each avoider is counted in `table` or extends one prefix in one shard."""

    def __init__(self, workers: Workers, problem: Problem, table: Table, steps: int = 0) -> None:
        self.problem, self.table, self.steps = problem, table, steps
        self.reports: dict[int, Report] = {}
        self.bytes_moved = 0
        self.depth_first = False
        self.sound = True
        """False in the middle of a round, and so for good if one fails."""
        self._workers = workers
        # The length whose prefixes are arriving, among how many shards, and from how many steps.
        self._arriving, self._width, self._parents = 0, 1, 1
        workers.open(problem)

    @classmethod
    def start(cls, workers: Workers, problem: Problem) -> "Frontier":
        frontier = cls(workers, problem, problem.empty_table())
        frontier.reports = workers.call("start", {0: ()})
        return frontier

    @property
    def pending(self) -> Counter[int]:
        """A lower bound on the steps left, by the length of the prefixes. Empty at the end."""
        steps: Counter[int] = Counter()
        for report in self.reports.values():
            steps.update(report.held)
        return steps

    def advance(self) -> None:
        """One round: the shards extend some prefixes of one length, and exchange the results."""
        pending = self.pending
        length = max(pending)
        # To finish the parents first merges more of their children.
        if length == self._arriving and length - 1 in pending:
            if any(report.full for report in self.reports.values()):
                self.depth_first = True
            else:
                length -= 1
        if length + 1 not in pending:
            steps = pending[length]
            expected = steps * max(steps // self._parents, 1)
            self._width = min(max(expected // self._workers.grain, 1), self._workers.shards())
            self._parents = steps
        busy = [shard for shard, report in self.reports.items() if length in report.held]
        self._round("extend", length + 1, dict.fromkeys(busy, (length, self._width)))

    def restore(self, blocks: Iterable[tuple[int, Batch]]) -> None:
        """Share out prefixes, which come with their lengths, shortest first."""
        width = self._width = self._workers.shards()
        for length, group in groupby(blocks, itemgetter(0)):
            # The first release kept prefixes that have no room for another entry.
            while length < self.problem.max_n and (
                some := list(islice(group, min(width, _BLOCKS_AT_ONCE)))
            ):
                work = {shard: (length, width, batch) for shard, (_, batch) in enumerate(some)}
                self._round("restore", length, work)

    def blocks(self) -> Iterator[tuple[int, Batch]]:
        """All the pending prefixes, a few at a time, as `restore` takes them."""
        for length in sorted(self.pending):
            first = {shard: True for shard, report in self.reports.items() if length in report.held}
            while first:
                asked = {shard: (length, first[shard]) for shard in islice(first, _BLOCKS_AT_ONCE)}
                for shard, block in self._workers.call("save", asked).items():
                    if block is None:
                        del first[shard]
                    else:
                        first[shard] = False
                        yield length, block

    def _round(self, method: str, length: int, work: Mapping[int, tuple[Any, ...]]) -> None:
        """Call a method that makes prefixes of this length, and have them collected."""
        self.sound = False
        reports: dict[int, Report] = self._workers.call(method, work)
        row, senders = self.table[length], defaultdict(list)
        for shard, report in reports.items():
            if report.found:
                row = tuple(map(add, row, report.found))
            self.steps += report.steps
            self.bytes_moved += sum(report.sent.values())
            for receiver in report.sent:
                senders[receiver].append(shard)
        self.table = (*self.table[:length], row, *self.table[length + 1 :])
        self.reports |= reports
        self.reports |= self._workers.call("collect", {to: (length, senders[to]) for to in senders})
        self._arriving = length
        self.sound = True
