"""Random members of a user's family, of sizes that are too large to list."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from random import Random

from invperm_spec.families import MOST_LISTED, Family
from invperm_spec.language.nodes import Node, Var
from invperm_spec.own.listing import Ints
from invperm_spec.own.residuals import Residuals, Value

Spend = Callable[[int], None]
# The fuzzer's steps for one unit of Residuals.work.
_STEPS = 4
_DEAD_ENDS = 200
_WIDEST = 200
_YIELDS = 500


class Walks:
    """Entry by entry, turning back where the condition can no longer be met.

    `problem(size)` gives the condition on `var`, and the lengths and entries that are allowed.
    Unless the condition is wholly in the language, what is drawn may still be no member.
    """

    runs_python = False

    def __init__(
        self,
        var: Var,
        problem: Callable[[int], tuple[Node, range, Sequence[int]]],
        listed: int,
        spend: Spend,
    ) -> None:
        # Further out, growing one member from another is far cheaper.
        self.largest = 2 * listed + 4
        self._var, self._problem, self._spend = var, problem, spend
        self._starts: dict[tuple[int, int], tuple[Residuals, Value]] = {}

    def __call__(self, size: int, rng: Random) -> Ints | None:
        condition, lengths, entries = self._problem(size)
        if not (lengths and entries) or entries[_WIDEST:]:
            return None
        length = rng.choice(lengths)
        if (size, length) not in self._starts:
            residuals = Residuals()
            start = residuals.start(condition, self._var, length, entries[0], entries[-1])
            self._starts[size, length] = residuals, start
        residuals, start = self._starts[size, length]
        # A leaning to high or to low entries makes the extreme members that chance never does.
        leaning = rng.choice([0, 0, 0.5, -0.5, 2, -2, rng.uniform(-1, 1)]) / len(entries)

        def options() -> list[int]:
            keys = [(rng.random() + leaning * rank, entry) for rank, entry in enumerate(entries)]
            return [entry for _, entry in sorted(keys)]

        way: list[int] = []
        stack = [(start, options())] if start != 0 else []
        dead: set[tuple[int, Value]] = set()
        while stack and len(way) < length and len(dead) < _DEAD_ENDS:
            state, left = stack[-1]
            if not left:
                dead.add((len(way), state))
                stack.pop()
                del way[-1:]
                continue
            after = residuals.fixed(state, len(way), entry := left.pop())
            work, residuals.work = residuals.work, 0
            self._spend(20 + _STEPS * work)
            if after != 0 and (len(way) + 1, after) not in dead:
                way.append(entry)
                stack.append((after, options()))
        return tuple(way) if stack and len(way) == length else None


class FirstYields:
    """One of the first members that a generator yields. `drawn` gets all that are seen."""

    runs_python = True

    def __init__(
        self,
        family: Family,
        generate: Callable[[int], Iterable[Ints]],
        drawn: set[Ints],
        listed: int,
    ) -> None:
        self._generate, self._drawn = generate, drawn
        self._yields: dict[int, list[Ints]] = {}
        # A generator may build all of a size before it yields, so that has to be possible.
        before, number = (max(len(family.members(n)), 1) for n in (listed - 1, listed))
        growth, self.largest = max(number / before, 1.25), listed
        while (number := int(number * growth) + 1) <= MOST_LISTED:
            self.largest += 1

    def __call__(self, size: int, rng: Random) -> Ints | None:
        if size not in self._yields:
            self._yields[size] = list(islice(self._generate(size), _YIELDS))
            self._drawn.update(self._yields[size])
        return rng.choice(self._yields[size]) if self._yields[size] else None
