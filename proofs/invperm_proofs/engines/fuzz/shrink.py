"""From a failing case to a smaller one: by small changes, and by building again.

It finishes what hypothesis's shrinker starts, since it knows the objects and not only the draws.
"""

from collections.abc import Iterator
from contextlib import suppress
from random import Random

from invperm_proofs.engines.fuzz.cases import Case, Cases
from invperm_proofs.engines.fuzz.trials import NoVerdict, Tally, Trials
from invperm_proofs.engines.meter import Unaffordable
from invperm_spec.builders import moves
from invperm_spec.builders.choices import HIGHEST, Repeating

# The steps for shrinking one failure.
SHRINKING = 30_000_000
_BUILDS = 8


def _changes(cases: Cases, case: Case) -> Iterator[Case]:
    """Members all. Objects that fail by being alike must change together."""
    changeable = [i for i, builder in enumerate(cases.builders) if builder.can_change(case[i])]
    if 1 < len(changeable) == len(case):
        yield from filter(cases.includes, zip(*map(moves.smaller, case), strict=False))
    for i in changeable:
        for a in filter(cases.builders[i].includes, moves.smaller(case[i])):
            yield (*case[:i], a, *case[i + 1 :])


def _rebuilt(cases: Cases, most: int, rng: Random) -> Iterator[Case]:
    for size in range(cases.least, most + 1):
        regular = [[0], [HIGHEST], *(rng.randbytes(rng.randint(1, 3)) for _ in range(_BUILDS))]
        for source in (*map(Repeating, regular), *[rng] * _BUILDS):
            try:
                case = cases.build(size, source)
            except Exception:
                # A user's hypothesis or generator may raise here. The failing case still stands.
                continue
            if case:
                yield case


def shrink(trials: Trials, tally: Tally, rng: Random) -> None:
    """Leaves the least failing case that it finds in the tally."""
    cases, meter = trials.cases, trials.meter
    tried: set[Case] = set()

    def smallest() -> Case:
        assert tally.failing
        return tally.failing

    def improved(candidates: Iterator[Case]) -> bool:
        least = cases.rank(smallest())
        for candidate in candidates:
            meter.spend(200)
            if candidate not in tried and cases.rank(candidate) < least:
                tried.add(candidate)
                with suppress(NoVerdict):
                    if trials.fails(candidate, tally) and tally.failing == candidate:
                        return True
        return False

    def change() -> None:
        while improved(_changes(cases, smallest())):
            pass

    def rebuild() -> None:
        improved(_rebuilt(cases, max(cases.measures(smallest()).values()), rng))

    for stage in (change, rebuild, change):
        meter.allow(SHRINKING // 3)
        with suppress(Unaffordable):
            stage()
