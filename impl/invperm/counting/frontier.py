"""The order of the compiled search: by length while memory lasts, and depth first beyond."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from operator import add
from typing import NamedTuple

from invperm.counting import batches
from invperm.counting.batches import Batch, Extension
from invperm.counting.problem import Problem, Table

# Runs `batches.extend` on each unit, and yields the units in order with their results.
Workers = Callable[[Problem, int, Iterator[Batch]], Generator[tuple[Batch, Extension], None, None]]

_UNIT_BYTES = 8 << 20
# The next layer is held with its unmerged parts, and merging copies both several times.
_COPIES_WHILE_MERGING = 12


class Layer(NamedTuple):
    """Prefixes of one length. The first `extended` states of the batch are done."""

    length: int
    batch: Batch
    extended: int = 0

    @property
    def pending(self) -> Batch:
        return self.batch.section(self.extended, self.batch.states)


@dataclass(frozen=True)
class Frontier:
    """Every avoider is counted in `table`, or extends exactly one pending prefix.

    It is immutable, so the latest one is a sound checkpoint wherever an interrupt lands.
    """

    problem: Problem
    table: Table
    stack: tuple[Layer, ...]
    children: tuple[Batch, ...] = ()
    """Those of the top layer, so far."""
    steps: int = 0

    @classmethod
    def start(cls, problem: Problem) -> "Frontier":
        return cls(problem, problem.empty_table(), (Layer(0, batches.root(problem)),))

    @property
    def steps_pending(self) -> int:
        """A lower bound on the steps left."""
        return sum(batch.steps for batch in self.children[:1]) + sum(
            layer.batch.steps - int(layer.batch.cell_starts[layer.extended]) for layer in self.stack
        )

    def advance(self, workers: Workers, memory: int) -> Generator["Frontier", None, None]:
        """The frontier after each unit of work, and last of all with an empty stack."""
        frontier = self
        while frontier.stack:
            top = frontier.stack[-1]
            free = memory - sum(layer.batch.nbytes for layer in frontier.stack)
            allowance = max(free // _COPIES_WHILE_MERGING, memory >> 10)
            units = top.batch.units(top.extended, min(allowance // 4, _UNIT_BYTES))
            with closing(workers(self.problem, top.length, units)) as results:
                for unit, extension in results:
                    frontier = frontier._absorb(unit, extension)
                    yield frontier
                    if frontier.children[0].nbytes > allowance:
                        break
            frontier = frontier._descend()
            yield frontier

    def _absorb(self, unit: Batch, extension: Extension) -> "Frontier":
        batch, found = extension
        top = self.stack[-1]
        table = list(self.table)
        table[top.length + 1] = tuple(map(add, table[top.length + 1], found))
        children = (*self.children, batch)
        # Merging only at each doubling keeps its total cost linear.
        if sum(child.nbytes for child in children[1:]) > children[0].nbytes:
            children = (batches.union(children),)
        stack = (*self.stack[:-1], top._replace(extended=top.extended + unit.states))
        return Frontier(self.problem, tuple(table), stack, children, self.steps + unit.steps)

    def _descend(self) -> "Frontier":
        """Turn to the children. What is left of the top layer waits beneath them."""
        top = self.stack[-1]
        stack = self.stack if top.extended < top.batch.states else self.stack[:-1]
        if self.children and top.length + 1 < self.problem.max_n:
            batch = batches.union(self.children) if self.children[1:] else self.children[0]
            stack += (Layer(top.length + 1, batch),)
        return replace(self, stack=stack, children=())
