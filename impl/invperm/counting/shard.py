"""The states that one thread holds, here or on a cluster, and all that it does with them."""

from collections.abc import Callable, Iterable, Iterator
from operator import add

from invperm.counting import extension
from invperm.counting.batches import BLOCK_BYTES, Batch
from invperm.counting.children import Children
from invperm.counting.frontier import Report
from invperm.counting.heap import Heap
from invperm.counting.neighbours import Neighbours
from invperm.counting.problem import Problem
from invperm.counting.tally import Tally

# Takes what these shards have put by for this one.
Fetch = Callable[[list[int], int], Iterable[Batch]]

_SMALL_BLOCK = 512 << 10
_UNIT_BYTES = 24 << 20
# A round ends at either. Longer rounds merge more before sending, but delay Ctrl-C.
_ROUND_BYTES = 48 << 20
_ROUND_STEPS = 6_000_000
# Each unit makes a call for each neighbour, and calls hold the interpreter's lock.
_MOST_NEIGHBOURS = 6


def shards(numbers: range, problem: Problem, memory: int, fetch: Fetch) -> dict[int, "Shard"]:
    """The shards of one process, which share this memory."""
    starts, heap = range(0, len(numbers), _MOST_NEIGHBOURS), Heap(memory // 8)
    return {
        number: Shard(number, problem, memory // len(numbers), fetch, neighbours, heap)
        for neighbours in [Neighbours(numbers[i : i + _MOST_NEIGHBOURS]) for i in starts]
        for number in neighbours.numbers
    }


class Shard:
    """Prefixes wait in `_pending`, by length. Those still arriving add up in `_tally`.

    A state goes to the shard that its hash names, where it meets its equals: to a neighbour at
    once, and to any other when the round ends, merged so as to send less. Only speed depends on
    that: the totals are right wherever the prefixes are, so long as each is in one place.
    """

    def __init__(
        self,
        number: int,
        problem: Problem,
        memory: int,
        fetch: Fetch,
        neighbours: Neighbours,
        heap: Heap,
    ) -> None:
        self._number, self._problem, self._memory = number, problem, memory
        self._fetch, self._neighbours, self._heap = fetch, neighbours, heap
        # Depth first, each length has a block that is partly extended, and still held whole.
        self._block_bytes = min(memory // 32, max(memory // 256, _SMALL_BLOCK), BLOCK_BYTES)
        self._pending: dict[int, list[Batch]] = {}
        self._tally, self._tally_length = Tally(), 0
        self._saving: Iterator[Batch] = iter(())
        self.outbox: dict[int, Batch] = {}

    def start(self) -> Report:
        self._pending[0] = [extension.root(self._problem)]
        return self._report()

    def extend(self, length: int, width: int) -> Report:
        """Extend some prefixes of this length, and share the results among `width` shards."""
        self._receive(length + 1)
        allowance = self._allowance()
        quota, before = min(allowance // 6, _ROUND_BYTES), self._tally.nbytes
        far, found, steps = Tally(), [0] * (self._problem.max_k + 1), 0
        parents = self._neighbours.parents[self._number]
        parents.extend(self._pending.pop(length, []))
        while (block := self._neighbours.next_parents(self._number)) is not None:
            unit, *later = block.units(min(allowance, _UNIT_BYTES))
            parents.extend(reversed(later))
            children, complete = extension.extend(self._problem, length, unit)
            found, steps = list(map(add, found, complete)), steps + unit.steps
            far.add(self._neighbours.deliver(children, width))
            self._heap.freed(unit.nbytes)
            self._receive(length + 1)
            # All the neighbours fill an inbox, so each answers for its share.
            backlog = max(self._neighbours.backlog().values(), default=0)
            waiting = children.nbytes * backlog // len(self._neighbours.numbers)
            if far.nbytes + self._tally.nbytes - before + waiting >= quota or steps >= _ROUND_STEPS:
                break
        if left := self._neighbours.take_back(self._number):
            self._pending[length] = left
        return self._put_by(far, width)._replace(found=found, steps=steps)

    def restore(self, length: int, width: int, batch: Batch) -> Report:
        """Share prefixes of this length, from a checkpoint, among `width` shards."""
        far = Tally()
        far.add(self._neighbours.deliver(Children.of(batch), width))
        self._receive(length)
        return self._put_by(far, width)

    def collect(self, length: int, senders: list[int]) -> Report:
        """Take in the prefixes of this length that other shards have for this one."""
        self._receive(length)
        far = [sender for sender in senders if sender not in self._neighbours.numbers]
        for batch in self._fetch(far, self._number):
            self._tally.add(Children.of(batch))
        return self._report()

    def save(self, length: int, first: bool) -> Batch | None:
        """A block of the prefixes of this length: the first, or the next if there is one."""
        if first:
            self._saving = self._blocks(length)
        return next(self._saving, None)

    def _blocks(self, length: int) -> Iterator[Batch]:
        yield from self._pending.get(length, [])
        if self._tally_length == length:
            yield from map(self._tally.batch, self._tally.blocks(self._block_bytes))

    def _put_by(self, far: Tally, width: int) -> Report:
        self.outbox = dict(far.partition(width))
        sent = {to: batch.nbytes for to, batch in self.outbox.items()}
        return self._report()._replace(sent=dict.fromkeys(self._neighbours.backlog(), 0) | sent)

    def _receive(self, length: int) -> None:
        """Turn the tally to this length, and add what neighbours have delivered."""
        if self._tally_length != length and self._tally.states:
            blocks = map(self._tally.batch, self._tally.blocks(self._block_bytes))
            self._pending.setdefault(self._tally_length, []).extend(blocks)
            size, self._tally = self._tally.nbytes, Tally(like=self._tally)
            self._heap.freed(size)
        self._tally_length = length
        for children in self._neighbours.delivered(self._number):
            self._tally.add(children)

    def _allowance(self) -> int:
        """The bytes that the tally may take."""
        free = self._memory - sum(b.nbytes for blocks in self._pending.values() for b in blocks)
        # It is copied as it grows and when it closes. Depth first, longer prefixes need room too.
        return max(free // (6 if len(self._pending) > 1 else 2), self._memory >> 10)

    def _report(self) -> Report:
        held = {n: sum(block.steps for block in blocks) for n, blocks in self._pending.items()}
        states = sum(block.states for blocks in self._pending.values() for block in blocks)
        if self._tally.states:
            held[self._tally_length] = held.get(self._tally_length, 0) + self._tally.steps
        full = self._tally.states > 0 and self._tally.nbytes > self._allowance()
        return Report(held, states + self._tally.states, full, {}, [], 0)
