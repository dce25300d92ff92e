"""Sources of choices for a builder. It asks them as it would ask any `Random`."""

from collections.abc import Sequence
from itertools import cycle
from random import Random
from typing import Any

HIGHEST = 255
# The share of sources that are regular, and the most choices that one of those repeats.
REGULAR = 0.1
LONGEST_PERIOD = 8


class _Monotone(Random):
    """Every choice is made from `random()`, so that a lower fraction gives an earlier option."""

    def randint(self, a: int, b: int) -> int:
        return a + int(self.random() * (b + 1 - a))

    def randrange(self, number: int, *_: Any) -> int:
        return int(self.random() * number)

    def choice(self, seq: Any) -> Any:
        return seq[int(self.random() * len(seq))]


class Repeating(_Monotone):
    """A few choices over and over, which make the regular and extreme objects that chance never
    does: the identity, a staircase, a block repeated.
    """

    def __init__(self, choices: Sequence[int]) -> None:
        super().__init__(0)
        self._choices = cycle(choices)

    def random(self) -> float:
        return next(self._choices) / (HIGHEST + 1e-6)


class _Continued(_Monotone):
    """The given choices, which settle an object's shape, and then others that follow from them."""

    def __init__(self, choices: bytes) -> None:
        super().__init__(choices)
        self._choices = iter(choices)

    def random(self) -> float:
        if (choice := next(self._choices, None)) is None:
            # From here on the calls go straight to the generator, which is far quicker.
            vars(self)["random"] = super().random
            return super().random()
        return (choice + super().random()) / (HIGHEST + 1)


def source(choices: bytes) -> Random:
    """The source that some bytes stand for. The lowest first bytes make it regular."""
    first, rest = choices[0], choices[1:]
    if first < REGULAR * HIGHEST:
        return Repeating(rest[: 1 + first % LONGEST_PERIOD])
    return _Continued(rest)
