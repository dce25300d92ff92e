"""What listing a family will cost, and an exhaustive check that stops before it costs too much.

A profile bounds a statement's variables, but not the sizes at which it counts: |Av_{m + n}| at
m = n = 8 is out of anyone's reach.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from math import comb, log
from typing import Any

from invperm_proofs.engines import exhaustive
from invperm_proofs.evidence import Evidence
from invperm_proofs.profiles import Profile
from invperm_spec.families import MOST_LISTED, Family, OutOfReach
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Node, OverFamily, PythonCall, walk
from invperm_spec.objects.patterns import Pattern
from invperm_spec.objects.permutations import CountByLength, by_length
from invperm_spec.statements import Statement

# So many members show how a family grows.
_ENOUGH = 3_000
# How many times the limit an estimate must be. Our families grow steadily; others may shrink again.
_MARGIN, _MARGIN_FOR_OTHERS = 2, 1_000_000


class _TooMany(OutOfReach):
    """A listing was not begun."""


def foreseen(family: Family, size: int) -> Iterator[int]:
    """About how many candidates a listing tries at each size up to this one.

    Each figure comes from the sizes below it, and asking for the next one lists its own.
    """
    tries = family.tries or (lambda smaller: len(family.members(smaller)))
    before = most = 1
    for smaller in range(family.first, size + 1):
        yield most**2 // before
        if smaller < size:
            before, most = most, max(most, tries(smaller))


def _estimate(count: Callable[[int], int], first: int, size: int) -> float:
    """The logarithm of `count(size)`, if it goes on like a power from where it is small."""
    smaller, before = max(first, 1), (1, 1)
    while smaller < size:
        number = count(smaller)
        if number >= _ENOUGH and smaller > before[0]:
            degree = log(number / before[1]) / log(smaller / before[0])
            return log(number) + degree * (log(size) - log(smaller))
        if number >= before[1]:
            before = smaller, number
        smaller += 1 + smaller // 8
    return 0


def _refuse_if_vast(
    count: Callable[[int], int], first: int, size: int, what: str, margin: int
) -> None:
    if _estimate(count, first, size) > log(margin * MOST_LISTED):
        raise _TooMany(f"with a limit of {MOST_LISTED:,} candidates, {what} are too many to list")


class _Foreseeing(Evaluator):
    """It refuses at once a listing that is plainly past the limit, which takes long to reach."""

    def __init__(self, plain: Evaluator, profile: Profile) -> None:
        super().__init__(plain._scope["perform"])
        self._profile = profile

    def _ask(self, family: Family, size: int) -> None:
        if size <= self._profile.last_size(family):
            return
        # A family that does not say what it tries is sifted from the one that it was cut from.
        listed = family if family.tries else family.root
        ours = getattr(listed.listing, "__module__", "").startswith("invperm_spec.objects.")
        margin = _MARGIN if ours else _MARGIN_FOR_OTHERS
        what = f"{family.name} of size {size}"
        _refuse_if_vast(lambda k: len(listed.members(k)), listed.first, size, what, margin)

    def _ask_by_length(self, patterns: tuple[Pattern, ...], n: int, k: int) -> None:
        size, what = max(n, k), f"the avoiders of length {n} with {k} inversions"
        if n <= self._profile.reach["length"] or size <= self._profile.reach["weight"]:
            return

        def middle(m: int) -> int:
            return comb(m, 2) // 2

        # The listing passes through shorter avoiders. They are most numerous with half of all
        # possible inversions, and these are the lengths at which it comes to those.
        lengths = [m for m in range(min(n, k + 2)) if 0 <= k - middle(m) <= comb(n, 2) - comb(m, 2)]
        _refuse_if_vast(
            lambda m: len(by_length(m, middle(m), patterns)),
            1,
            max(lengths, default=0),
            what,
            _MARGIN,
        )
        _refuse_if_vast(
            lambda m: len(by_length(n * m // size, k * m // size, patterns)),
            1,
            size,
            what,
            _MARGIN_FOR_OTHERS,
        )

    def _over_family(self, node: OverFamily) -> str:
        ask = self._constant(cache(partial(self._ask, node.family)))
        return f"({ask}({self._code(node.size)}) or {super()._over_family(node)})"

    def _callee(self, callee: Definition[Any] | Computed[Any]) -> str:
        if callee in self._names:
            return self._names[callee]
        name = super()._callee(callee)
        function, ask = self._scope[name], None
        if isinstance(callee, CountByLength):
            ask = partial(self._ask_by_length, callee.patterns)
        elif family := _listed_by(callee):
            ask = partial(self._ask, family)
        if ask:
            self._scope[name] = lambda *arguments: ask(*arguments) or function(*arguments)
        return name


def _listed_by(callee: object) -> Family | None:
    """The family, if the callee is its `of_size`."""
    owner = getattr(getattr(callee, "function", None), "__self__", None)
    return owner if isinstance(owner, Family) else None


def _lists(node: Node) -> bool:
    if isinstance(node, PythonCall):
        return _listed_by(node.computed) is not None
    return isinstance(node, OverFamily)


class _Sparing(_Foreseeing):
    """Past a family's own reach, it lists a size only if that is foreseen to be small."""

    spared = False

    def _ask(self, family: Family, size: int) -> None:
        most = min(MOST_LISTED, self._profile.effort // 2)
        try:
            super()._ask(family, size)
        except _TooMany:
            self.spared = True
            raise
        far = size > self._profile.last_size(family)
        if far and any(tries > most for tries in foreseen(family, size)):
            self.spared = True
            raise _TooMany(f"{family.name} of size {size} are too many to list")


def check(statement: Statement, profile: Profile, evaluator: Evaluator) -> Evidence:
    """As the exhaustive engine, with a lower bound where the profile's would list too much.

    A range that the statement spells out is never cut short.
    """
    families = statement.families
    if not any(map(_lists, walk(statement.body))):
        return exhaustive.check(statement, profile, evaluator)
    if not families or any(f.shape != "integer" or f.last is not None for f in families):
        return exhaustive.check(statement, profile, _Foreseeing(evaluator, profile))
    sparing = _Sparing(evaluator, profile)
    evidence = exhaustive.check(statement, profile, sparing)
    if sparing.spared and evidence.outcome == "gave up" and evidence.bound and evidence.cases:
        return replace(evidence, outcome="held")
    return evidence
