"""The sweep: one case at each of a list of sizes, from small to large.

It does two things that hypothesis cannot. It climbs until the cases cost too much, which tells
how far hypothesis may draw. And it tries the sizes that hypothesis happened to leave out.
"""

from bisect import bisect_left
from collections.abc import Iterator
from random import Random

from invperm_proofs.engines.fuzz.trials import NoVerdict, Tally, Trials
from invperm_proofs.engines.meter import Unaffordable
from invperm_spec.builders.choices import LONGEST_PERIOD, REGULAR, Repeating
from invperm_spec.builders.sizes import spread

# The climb goes in long strides to this many times the profile's largest size.
FARTHER = 3
_SAMPLED_FOR_COST = 20


def _strides(least: int, most: int, rng: Random) -> Iterator[int]:
    size = least
    while size < most:
        yield size
        size += max(rng.randint(size // 8, size // 5), 1)
    yield most


class Sweep:
    """After the climb, `ceiling` is the largest size that may be affordable."""

    def __init__(self, trials: Trials, tally: Tally, seed: str) -> None:
        self.ceiling = trials.cases.least - 1
        self._trials = trials
        self._tally = tally
        self._rng = Random(seed)
        self._costs: dict[int, int] = {}

    def _try(self, size: int, steps: int) -> bool:
        """Whether a case of this size was affordable."""
        trials, rng = self._trials, self._rng
        if rng.random() < REGULAR:
            rng = Repeating(rng.randbytes(rng.randint(1, LONGEST_PERIOD)))
        trials.meter.allow(steps)
        try:
            trials.fails(trials.build(size, rng, self._tally), self._tally)
        except NoVerdict:
            pass
        except Unaffordable:
            return False
        return True

    def climb(self, most: int, effort: int) -> None:
        """It takes about a quarter of the effort, and more if the first case needs it."""
        meter, least = self._trials.meter, self._trials.cases.least
        end = meter.spent + effort // 4
        was_affordable = False
        for size in _strides(least, most, self._rng):
            start, slow_calls = meter.spent, meter.stopwatch.slow_calls
            if was_affordable:
                self.ceiling = size - 1
            # One case of an unlucky shape should not end the climb.
            steps = effort // 2 if size == least else min(effort // 8, end - start)
            if was_affordable := self._try(size, steps):
                self.ceiling = size
                self._costs[size] = meter.spent - start
            self._trials.tell()
            if meter.stopwatch.slow_calls > slow_calls:
                self._tally.remark = f"a Python function is slow from size {size} on"
                break
            if meter.spent >= end:
                break

    def affordable_to(self, most: int, examples: int, steps: int) -> int:
        """The largest size, up to `most`, to which that many cases should cost that many steps."""
        least, climbed = self._trials.cases.least, list(self._costs)

        def cost(last: int) -> float:
            fractions = ((i + 0.5) / _SAMPLED_FOR_COST for i in range(_SAMPLED_FOR_COST))
            places = (bisect_left(climbed, spread(least, last, u)) for u in fractions)
            each = sum(self._costs[climbed[min(i, len(climbed) - 1)]] for i in places)
            number = (
                min(examples, last + 1 - least) if self._trials.cases.is_one_integer else examples
            )
            return number * each / _SAMPLED_FOR_COST

        most = min(most, self.ceiling)
        lasts = [*(size for size in climbed if size < most), most]
        return max((last for last in lasts if cost(last) <= steps), default=lasts[:2][-1])

    def fill(self, most: int, examples: int, effort: int) -> None:
        """So many sizes, evenly spread, less those that an engine has had."""
        trials, meter = self._trials, self._trials.meter
        least, offset = trials.cases.least, self._rng.random()
        # A recursion that is too costly in strides may be cheap from one integer to the next.
        if not trials.cases.is_one_integer or meter.stopwatch.slow_calls:
            most = min(most, self.ceiling)
        planned = {spread(least, most, (i + offset) / examples) for i in range(examples)}
        had = {max(sizes.values()) for tally in trials.tallies for sizes in tally.met.values()}
        sizes = sorted(planned - had)
        if trials.cases.is_one_integer:
            # The first integers that were left out, so that those tried leave no gap.
            gaps = [size for size in range(least, most + 1) if not trials.has_held((size,))]
            sizes = sorted({*gaps[:examples], *sizes}.intersection(gaps))
        end, slow_calls = meter.spent + effort, meter.stopwatch.slow_calls
        for size in sizes:
            if meter.spent >= end or meter.stopwatch.slow_calls > slow_calls or self._tally.found:
                break
            self._try(size, max((end - meter.spent) // 2, min(end - meter.spent, effort // 8)))
