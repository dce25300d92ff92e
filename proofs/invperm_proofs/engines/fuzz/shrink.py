"""From a failing case to a smaller one: by small changes, and by drawing again."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from random import Random
from typing import Any

from invperm_proofs.engines.fuzz.cases import Case, Cases
from invperm_proofs.engines.fuzz.choices import HIGHEST, Repeating
from invperm_proofs.engines.meter import Meter, Unaffordable
from invperm_spec.builders import moves

_DRAWS = 8


def _order(cases: Cases, case: Case) -> tuple[Any, ...]:
    sizes = cases.sizes(case)
    return max(sizes), sizes, [(0 if isinstance(a, int) else len(a), a) for a in case]


def _changes(cases: Cases, case: Case) -> Iterator[Case]:
    """Members all. Objects that fail by being alike must change together."""
    if len(case) > 1:
        for together in zip(*map(moves.smaller, case), strict=False):
            if all(s.includes(a) for s, a in zip(cases.strategies, together, strict=True)):
                yield together
    for i, strategy in enumerate(cases.strategies):
        for a in filter(strategy.includes, moves.smaller(case[i])):
            yield (*case[:i], a, *case[i + 1 :])


def _redrawn(cases: Cases, below: int, rng: Random) -> Iterator[Case]:
    for size in range(cases.least, below + 1):
        regular = [[0], [HIGHEST], *(rng.randbytes(rng.randint(1, 3)) for _ in range(_DRAWS))]
        for source in (*map(Repeating, regular), *[rng] * _DRAWS):
            if case := cases.draw(size, source):
                yield case


def shrink(
    cases: Cases, case: Case, fails: Callable[[Case], bool], meter: Meter, effort: int, rng: Random
) -> Case:
    """The least failing case that is found with about this effort."""
    tried = {case}

    def improved(candidates: Iterator[Case]) -> bool:
        nonlocal case
        least = _order(cases, case)
        for candidate in candidates:
            meter.spend(200)
            if candidate not in tried and _order(cases, candidate) < least:
                tried.add(candidate)
                if fails(candidate):
                    case = candidate
                    return True
        return False

    for redraw in (False, True, False):
        meter.allow(effort // 3)
        end = meter.limit
        with suppress(Unaffordable):
            if redraw:
                improved(_redrawn(cases, max(cases.measures(case).values()), rng))
            while not redraw and meter.spent < end and improved(_changes(cases, case)):
                pass
    return case
