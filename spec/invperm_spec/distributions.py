"""Statistics that take each value equally often."""

from collections.abc import Callable
from typing import Any

from invperm_spec.families import Family, integers
from invperm_spec.language import Int, definition, forall, larger, least
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import OverFamily, SpecError, Var, walk
from invperm_spec.language.terms import IntLike, node_of, term_of
from invperm_spec.statements import Statement

Statistic = Callable[[Any], IntLike]


def _widest(family: Family, statistics: tuple[Statistic, Statistic]) -> Callable[..., Int]:
    def extent(p: Any) -> Int:
        return larger(*(abs(Int(node_of(f(p), "integer"))) for f in statistics))

    def widest(n: Int, members: Int) -> Int:
        """The largest absolute value of either statistic, at size n."""
        return least(
            0,
            family.total(n, extent),
            lambda v: family.count(n, lambda p: extent(p) <= v) == members,
        )

    totals = (family.total(0, statistic).node for statistic in statistics)
    sums = [node for node in totals if isinstance(node, OverFamily)]
    found: dict[int, int] = {}

    def fast(n: int, members: int) -> int:
        if n not in found:
            functions = [Evaluator().function(node.body, [node.var]) for node in sums]
            found[n] = max((abs(f(p)) for f in functions for p in family.members(n)), default=0)
        return found[n]

    asks = any(node.op == "operation" for root in sums for node in walk(root))
    return definition("M({0})", fast=None if asks else fast)(widest)


def equidistributed(family: Family, first: Statistic, second: Statistic) -> Statement:
    """At each size, the two statistics take each value on equally many members of the family."""
    if not isinstance(family, Family) or family.shape == "integer":
        raise SpecError("write equidistributed(family, f, g), with a family such as permutations")
    member = term_of(Var("p", family.sort))
    if any(isinstance(f, Family) for f in (first, second)) or any(
        len(parameter_names(f)) == 1 and isinstance(f(member), tuple) for f in (first, second)
    ):
        raise SpecError(
            "equidistributed takes one family and two integer statistics; for two families or a "
            "joint distribution, equate counts such as A.count(n, lambda p: f(p) == v) for all v"
        )
    size = Var(family.parameter or "n")
    n = Int(size)
    # The members are counted outside `fast`, where an engine sees what listing them costs.
    widest = _widest(family, (first, second))(n, family.count(n))

    def often(statistic: Statistic, value: Int) -> Int:
        return family.count(n, lambda p: Int(node_of(statistic(p))) == value)

    same = forall(-widest, widest, lambda value: often(first, value) == often(second, value))
    return Statement((size,), (integers(family.first, family.last, reach=family.reach),), same.node)
