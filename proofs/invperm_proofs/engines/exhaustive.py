"""The exhaustive engine: every member, smallest first, so the first failure is the smallest."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import product
from math import prod
from typing import TYPE_CHECKING

from invperm_proofs.engines import hashing
from invperm_proofs.engines.hashing import Layer
from invperm_proofs.engines.replay import Replay
from invperm_proofs.evidence import Evidence, so_far
from invperm_proofs.profiles import Profile
from invperm_spec.families import Family, OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.statements import Statement

if TYPE_CHECKING:
    from invperm_proofs.engines.sieve.layers import Sieve

# Fewer cases are no quicker in a batch. So the plain evaluator sees all the small ones.
FEWEST_SIFTED = 200


def _layers(statement: Statement, replay: Replay) -> Callable[..., Iterator[Layer]]:
    families = statement.families

    @cache
    def sieve() -> "Sieve":
        from invperm_proofs.engines.sieve.layers import Sieve  # Which loads numpy.

        return Sieve(statement, replay)

    def layers(lasts: list[int], size: int) -> Iterator[Layer]:
        """The tuples whose largest member has the given size."""
        ranges = [range(f.first, min(size, n) + 1) for f, n in zip(families, lasts, strict=True)]
        if len(families) == 1:
            ranges = [range(size, size + 1)]
        for sizes in product(*ranges):
            if max(sizes, default=size) == size:
                members = list(map(Family.members, families, sizes))
                if prod(map(len, members)) >= FEWEST_SIFTED:
                    yield from sieve().layers(sizes)
                else:
                    yield Layer(product(*members))

    return layers


def _tuples(families: tuple[Family, ...], lasts: list[int], size: int) -> int:
    return prod(
        sum(len(f.members(s)) for s in range(f.first, min(size, last) + 1))
        for f, last in zip(families, lasts, strict=True)
    )


def _bound(statement: Statement, lasts: list[int], size: int) -> dict[str, int]:
    bound: dict[str, int] = {}
    for var, family, last in zip(statement.variables, statement.families, lasts, strict=True):
        name, reached = family.parameter or var.name, min(size, last)
        bound[name] = min(reached, bound.get(name, reached))
    return bound


def check(statement: Statement, profile: Profile, evaluator: Evaluator) -> Evidence:
    families = statement.families
    replay = Replay(statement, evaluator)
    lasts = [profile.last_size(family) for family in families]
    hashed = hashing.layers(statement, evaluator)
    layers = _layers(statement, replay)
    cases = 0
    evidence = so_far(Evidence("exhaustive", "vacuous"))
    first = max((family.first for family in families), default=0)
    try:
        size = first
        while size <= max(lasts, default=0):
            if (
                len(families) > 1
                and not hashed
                and size > first
                and _tuples(families, lasts, size) > profile.tuples
            ):
                # Open-ended families stop growing; a range that the statement spells out does not.
                lasts = [
                    min(n, size - 1) if f.last is None else n
                    for f, n in zip(families, lasts, strict=True)
                ]
                if size > max(lasts):
                    break
            for layer in [hashed(size)] if hashed else layers(lasts, size):
                cases += layer.settled
                for objects in layer.suspects:
                    met, counterexample = replay.at(objects)
                    cases += met
                    if counterexample:
                        # A family that stopped growing may hold a smaller one.
                        ends = zip(families, lasts, strict=True)
                        whole = all(n >= size or n == f.last for f, n in ends)
                        counterexample = replace(counterexample, smallest=whole)
                        bound = _bound(statement, lasts, size)
                        return Evidence("exhaustive", "refuted", bound, cases, counterexample)
            bound = _bound(statement, lasts, size)
            evidence = so_far(
                Evidence("exhaustive", "held" if cases else "vacuous", bound, cases, met=replay.met)
            )
            size += 1
    except OutOfReach as limit:
        return replace(evidence, cases=cases, met=replay.met).stopped(str(limit))
    return evidence
