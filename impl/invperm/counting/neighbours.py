"""Shards of one process, which pass states to each other in the middle of a round."""

from collections import deque
from collections.abc import Iterator
from contextlib import suppress

from invperm.counting.batches import Batch
from invperm.counting.children import Children, shares


class Neighbours:
    """Between rounds it is empty. It needs no lock, as a deque gives each item to one thread."""

    def __init__(self, numbers: range) -> None:
        self.numbers = numbers
        self.parents: dict[int, deque[Batch]] = {number: deque() for number in numbers}
        self._inboxes: dict[int, deque[Children]] = {number: deque() for number in numbers}

    def next_parents(self, number: int) -> Batch | None:
        """A shard's own, or else a neighbour's: cores run at unequal speeds."""
        with suppress(IndexError):
            return self.parents[number].pop()
        for others in self.parents.values():
            with suppress(IndexError):
                return others.popleft()
        return None

    def take_back(self, number: int) -> list[Batch]:
        """The parents that a shard leaves for the next round."""
        left = []
        with suppress(IndexError):
            while True:
                left.append(self.parents[number].popleft())
        return left

    def deliver(self, children: Children, width: int) -> Children:
        """Hand over those that belong to a neighbour, and return the others."""
        *owned, others = shares(children.hashes, width, self.numbers)
        for number, some in zip(self.numbers, owned, strict=True):
            if len(some):
                self._inboxes[number].append(children._replace(chosen=some))
        return children._replace(chosen=others)

    def delivered(self, number: int) -> Iterator[Children]:
        """Only the shard of this number may ask."""
        while self._inboxes[number]:
            yield self._inboxes[number].popleft()

    def backlog(self) -> dict[int, int]:
        """How many deliveries wait, for each shard that has any."""
        return {number: len(inbox) for number, inbox in self._inboxes.items() if inbox}
