"""Nested binders that read as one: ∃ 1 ≤ i < j < k ≤ n, and #{1 ≤ i < j ≤ n: …}."""

from typing import NamedTuple

from invperm_spec.language.layout.arithmetic import offset
from invperm_spec.language.layout.conjunctions import Same
from invperm_spec.language.nodes import Junction, Node, OverRange, Var, conjuncts, substitute, walk
from invperm_spec.language.operators import RangeOp


class Run(NamedTuple):
    """The variables range over low..high, each above the one before if they are `ordered`."""

    op: RangeOp
    variables: tuple[Var, ...]
    low: Node
    high: Node
    body: Node
    ordered: bool = False


def _joined(run: Run, inner: OverRange, same: Same) -> Run | None:
    """With the variable of a binder that stands directly inside."""
    var, low, high, body = inner.var, inner.low, inner.high, inner.body
    before = run.variables
    if offset(low) == (before[-1], 1) and same(high, run.high):
        variables, ordered = (*before, var), True
    elif same(low, run.low) and same(high, run.high):
        variables, ordered = (*before, var), False
    elif inner.op == "count" and same(low, run.low) and offset(high) == (before[0], -1):
        variables, ordered = (var, *before), True
    else:
        return None
    if before[1:] and ordered != run.ordered:
        return None
    return Run(inner.op, variables, run.low, run.high, body, ordered)


def _pulled_out(run: Run, same: Same) -> Run | None:
    """∃ i: A ∧ (∃ j > i: B) is ∃ i < j: A ∧ B, and then i < high goes without saying."""
    parts = conjuncts(run.body)
    for inner in (c for c in parts if isinstance(c, OverRange)):
        if inner.op == "exists" and (longer := _joined(run, inner, same)) and longer.ordered:
            # A second use of that term would bind the same letter again, inside the first.
            if any(inner.var in walk(c) for c in parts if c is not inner):
                continue
            kept = [
                part
                for c in parts
                for part in conjuncts(longer.body if c is inner else c)
                if not (c.op == "<" and c.args[0] in run.variables and same(c.args[1], run.high))
            ]
            return longer._replace(body=Junction("and", kept or [longer.body]))
    return None


def _longer(run: Run, same: Same, tuples: bool) -> Run | None:
    inner = run.body
    if run.op == "exists" and inner.op == "and":
        return _pulled_out(run, same)
    if not isinstance(inner, OverRange):
        return None
    if run.op in ("forall", "exists") and inner.op == run.op:
        return _joined(run, inner, same)
    if tuples and run.op == "sum" and inner.op in ("sum", "count") and run.high.op != "infinity":
        longer = _joined(run, inner, same)
        return longer if longer and (longer.ordered or inner.op == "count") else None
    return None


def run_of(binder: OverRange, same: Same, *, tuples: bool) -> Run:
    """With `tuples`, sums and counts are joined too, which hides the order of summation."""
    run = Run(binder.op, (binder.var,), binder.low, binder.high, binder.body)
    while longer := _longer(run, same, tuples):
        run = longer
    return run


def _least_with_a_partner(node: Node) -> tuple[OverRange, OverRange] | None:
    """The two binders of min{a: ∃ b: …}."""
    if isinstance(node, OverRange) and isinstance(node.body, OverRange):
        return (node, node.body) if (node.op, node.body.op) == ("least", "exists") else None
    return None


def least_pair(first: Node, second: Node, same: Same) -> Run | None:
    """The set of pairs of which these are the least first and the least second coordinate."""
    one, other = _least_with_a_partner(first), _least_with_a_partner(second)
    if not (one and other):
        return None
    (a, across), (b, down) = one, other
    if not all(
        same(binder.low, a.low) and same(binder.high, a.high) for binder in (b, across, down)
    ):
        return None
    if same(across.body, substitute(down.body, {down.var: a.var, b.var: across.var})):
        return Run("least", (a.var, across.var), a.low, a.high, across.body)
    return None
