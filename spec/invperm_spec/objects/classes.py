"""Permutation classes by length, decomposable members included."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

from invperm_spec.families import Family, Reach, checked_reach
from invperm_spec.language import Bool, Int, Seq, all_of
from invperm_spec.language.nodes import SpecError, is_call_of
from invperm_spec.language.terms import BoolLike, IntLike
from invperm_spec.objects.patterns import Pattern, PatternLike, as_pattern, avoids, show_pattern
from invperm_spec.objects.permutations import (
    avoidance,
    by_length,
    count_by_length,
    inv,
    is_permutation,
    permutations_or_empty,
)

# With more inversions than this, the members are too many to list to the reach of a weight.
_FEW_INVERSIONS = 8


@dataclass(frozen=True, eq=False, repr=False)
class PatternClass(Family):
    """Its counts by inversions are count_by_length itself, so the two cannot differ.

    `uncut` is its definition before any `where`.
    """

    inversions: int | None = None
    uncut: object = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.uncut is None:
            object.__setattr__(self, "uncut", self.includes)

    def count(self, size: IntLike, where: Callable[[Any], BoolLike] | None = None) -> Int:
        counted = super().count(size, where)
        if self.includes is not self.uncut:
            return counted
        patterns = sorted(self.patterns)
        if self.inversions is not None:
            return counted if where else count_by_length(size, self.inversions, *patterns)
        p, _, condition, _ = counted.node.args
        for a, k in (condition.args, condition.args[::-1]) if condition.op == "==" else ():
            if is_call_of(a, inv) and a.args == (p,) and p not in k.free:
                return count_by_length(size, Int(k), *patterns)
        return counted


@cache
def _class(patterns: tuple[Pattern, ...], inversions: int | None, reach: Reach | int) -> Family:
    def includes(p: Seq) -> Bool:
        exactly = [] if inversions is None else [inv(p) == inversions]
        return all_of(is_permutation(p), *exactly, *(avoids(p, tau) for tau in patterns))

    def listing(n: int) -> Iterator[Pattern]:
        """Deleting the first entry of an avoider leaves an avoider."""
        if inversions is not None:
            return iter(by_length(n, inversions, patterns))
        grown = (
            (first, *[v + (v >= first) for v in rest])
            for first in range(1, n + 1)
            for rest in made.members(n - 1)
        )
        return filter(avoidance(patterns), grown if n else [()])

    def tries(n: int) -> int:
        # Looking for a pattern costs more in a longer candidate.
        return n * len(made.members(n - 1)) * (1 + n // 12)

    names = ", ".join(map(show_pattern, patterns))
    words = ["permutations", f"avoiding {names}"] if patterns else ["permutations"]
    if inversions is not None:
        words.append(f"with {inversions} {'inversion' if inversions == 1 else 'inversions'}")
    inherited = {f.name: getattr(permutations_or_empty, f.name) for f in fields(Family) if f.init}
    own: dict[str, Any] = {
        "name": " ".join(words) if words[1:] else permutations_or_empty.name,
        "notation": f"Av_{{0}}({names})" if patterns and inversions is None else "",
        "listing": listing,
        "tries": tries if inversions is None else None,
        "includes": includes,
        "reach": reach,
        "patterns": frozenset(patterns),
    }
    made = PatternClass(**inherited | own, inversions=inversions)
    return made


def avoiders_by_length(
    *patterns: PatternLike, inversions: int | None = None, reach: Reach | int | None = None
) -> Family:
    """All permutations that avoid the patterns, by length from 0: Av_n(patterns). With
    `inversions`, those that have so many. Lengths up to `reach` are listed.

    >>> evaluate(avoiders_by_length(132).count(4))
    14
    """
    if inversions is not None and (type(inversions) is not int or inversions < 0):
        raise SpecError(
            "inversions is a plain number from 0 on; for a variable k, "
            "write family.count(n, lambda p: inv(p) == k), or keeps=inv in a map"
        )
    if reach is None:
        reach = "weight" if inversions is not None and inversions <= _FEW_INVERSIONS else "length"
    basis = tuple(sorted(set(map(as_pattern, patterns))))
    return _class(basis, inversions, checked_reach(reach))
