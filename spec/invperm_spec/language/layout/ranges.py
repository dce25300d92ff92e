"""Nested binders that read as one: ∃ 1 ≤ i < j < k ≤ n, and #{1 ≤ i < j ≤ n: …}."""

from typing import NamedTuple

from invperm_spec.language.layout.arithmetic import offset
from invperm_spec.language.layout.conjunctions import Same
from invperm_spec.language.nodes import Node, substitute, walk


class Run(NamedTuple):
    """The variables range over low..high, each above the one before if they are `ordered`."""

    op: str
    variables: tuple[Node, ...]
    low: Node
    high: Node
    body: Node
    ordered: bool = False


def _conjuncts(node: Node) -> list[Node]:
    return [c for arg in node.args for c in _conjuncts(arg)] if node.op == "and" else [node]


def _joined(run: Run, inner: Node, same: Same) -> Run | None:
    """With the variable of a binder that stands directly inside."""
    var, low, high, body = inner.args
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
    conjuncts = _conjuncts(run.body)
    for inner in conjuncts:
        if inner.op == "exists" and (longer := _joined(run, inner, same)) and longer.ordered:
            # A second use of that term would bind the same letter again, inside the first.
            if any(inner.args[0] in walk(c) for c in conjuncts if c is not inner):
                continue
            kept = [
                part
                for c in conjuncts
                for part in _conjuncts(longer.body if c is inner else c)
                if not (c.op == "<" and c.args[0] in run.variables and same(c.args[1], run.high))
            ]
            return longer._replace(body=Node("and", "condition", tuple(kept or [longer.body])))
    return None


def _longer(run: Run, same: Same, tuples: bool) -> Run | None:
    inner = run.body
    if run.op in ("forall", "exists") and inner.op == run.op:
        return _joined(run, inner, same)
    if run.op == "exists" and inner.op == "and":
        return _pulled_out(run, same)
    if tuples and run.op == "sum" and inner.op in ("sum", "count") and run.high.op != "infinity":
        longer = _joined(run, inner, same)
        return longer if longer and (longer.ordered or inner.op == "count") else None
    return None


def run_of(binder: Node, same: Same, *, tuples: bool) -> Run:
    """With `tuples`, sums and counts are joined too, which hides the order of summation."""
    var, low, high, body = binder.args
    run = Run(binder.op, (var,), low, high, body)
    while longer := _longer(run, same, tuples):
        run = longer
    return run


def least_pair(first: Node, second: Node, same: Same) -> Run | None:
    """The set of pairs of which these are the least first and the least second coordinate."""
    if not all(n.op == "least" and n.args[3].op == "exists" for n in (first, second)):
        return None
    (a, low, high, across), (b, *_, down) = first.args, second.args
    ranges = (binder.args[1:3] for binder in (second, across, down))
    if not all(same(start, low) and same(end, high) for start, end in ranges):
        return None
    other, condition = across.args[0], across.args[3]
    if same(condition, substitute(down.args[3], {down.args[0]: a, b: other})):
        return Run("least", (a, other), low, high, condition)
    return None
