"""A machine proof as a reader follows it: what is supposed, and then step by step."""

from collections.abc import Iterator, Sequence
from itertools import takewhile, zip_longest
from typing import NamedTuple

from invperm_proofs.kernel.obligations import About, Obligation, Sequent
from invperm_proofs.kernel.plan import Plan
from invperm_spec.language import Bool, Int, all_of
from invperm_spec.language.layout import Box, Passage, passage
from invperm_spec.language.layout.arithmetic import offset
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    Call,
    Implies,
    Node,
    Var,
    conjuncts,
    is_forall,
    substitute,
    walk,
)

_METHODS = {
    "up": "induction",
    "down": "downward induction",
    "bijection": "a bijection",
    "injection": "an injection",
    "termwise": "comparing the sums term by term",
    "rewrite": "substitution",
}


class Condition(NamedTuple):
    """What a counting rule asks of a map, at any member of its domain, in words and in full."""

    words: str
    passage: Passage


class Line(NamedTuple):
    """`grounds` are its methods, and the earlier steps that it uses."""

    name: str
    formula: Box
    grounds: tuple[str, ...]
    cites: tuple[str, ...]
    conditions: tuple[Condition, ...]


class Argument(NamedTuple):
    """The last line is the conclusion."""

    supposed: Box | None
    lines: list[Line]
    passage: Passage

    @property
    def passages(self) -> list[Passage]:
        return [self.passage, *(c.passage for line in self.lines for c in line.conditions)]


def _layers(formula: Node) -> Iterator[Node]:
    yield formula
    while formula.op in ("forall", "implies"):
        formula = formula.args[-1]
        yield formula


def _assumed(layers: Sequence[Node]) -> Iterator[Bool]:
    """With 1 ≤ i < j ≤ n for 1 ≤ i ≤ n and i + 1 ≤ j ≤ n."""
    meaning = Meanings().of
    for layer, inner in zip_longest(layers, layers[1:]):
        if isinstance(layer, Implies):
            yield Bool(layer.hypothesis)
            continue
        var, low, high = layer.args[:3]
        (bottom, up), (top, down) = offset(low), offset(high)
        yield Int(bottom) < Int(var) if up == 1 else Int(low) <= Int(var)
        followed = (
            inner
            and is_forall(inner)
            and offset(inner.low) == (var, 1)
            and meaning(inner.high) == meaning(high)
        )
        if high.op != "infinity" and not followed:
            yield Int(var) < Int(top) if down == -1 else Int(var) <= Int(high)


def _grounds(obligation: Obligation, plan: Plan) -> tuple[str, ...]:
    methods = [
        _METHODS.get(m, f"the rule {m}") for m in (obligation.induction, *obligation.rules) if m
    ]
    if obligation.inductive:
        methods.append("the claim itself at smaller objects")
    used = {premise.step for sequent in obligation.sequents for premise in sequent.premises}
    steps = [i for i, earlier in enumerate(plan.obligations, 1) if earlier.name in used]
    numbers = [f"({i})" for i in steps]
    if len(steps) > 2 and steps[-1] - steps[0] == len(steps) - 1:
        numbers = [f"{numbers[0]}–{numbers[-1]}"]
    return (*dict.fromkeys(methods), *numbers)


def _by_role(goal: Node, fixed: frozenset[Node]) -> Node:
    """The kernel's own sequences take the names that the definitions about them use."""
    names = {
        argument: Var(parameter.name, argument.sort)
        for call in reversed([node for node in walk(goal) if isinstance(node, Call)])
        for parameter, argument in zip(call.definition.parameters, call.args, strict=True)
        if argument in goal.free - fixed and argument.sort != "integer"
    }
    return substitute(goal, names)


def _condition(sequent: Sequent, obligation: Obligation) -> Condition:
    statement = obligation.statement
    meaning = Meanings().of
    telling = [
        c
        for c in conjuncts(sequent.goal)
        if c.op != "==" or meaning(c.args[0]) != meaning(c.args[1])
    ]
    goal = _by_role(all_of(*map(Bool, telling)).node, frozenset(statement.variables))
    words = sequent.failure.removeprefix("it is not shown that ")
    return Condition(words, passage(statement.domains, [goal])._replace(scope=None))


def _line(obligation: Obligation, formula: Box, plan: Plan) -> Line:
    # The other side conditions, as that a set is finite, tell a reader nothing.
    asked = [s for s in obligation.sequents if s.about in (About.MAP, About.WAY_BACK)]
    return Line(
        obligation.name,
        formula,
        _grounds(obligation, plan),
        tuple(dict.fromkeys(obligation.cites + obligation.cites_printed)),
        tuple(_condition(sequent, obligation) for sequent in asked),
    )


def argument(plan: Plan) -> Argument:
    # Every step is stated under the same quantifiers and hypotheses, which are said once.
    layers = [list(_layers(obligation.statement.body)) for obligation in plan.obligations]
    shared = [
        heads[0]
        for heads in takewhile(
            lambda heads: all(
                head.op in ("forall", "implies") and head.args[:-1] == heads[0].args[:-1]
                for head in heads
            ),
            zip(*layers, strict=False),
        )
    ]
    supposed = [all_of(*_assumed(shared)).node] if shared else []
    statement = plan.claim.statement
    text = passage(statement.domains, [*supposed, *(own[len(shared)] for own in layers)])
    steps = zip(plan.obligations, text.formulas[len(supposed) :], strict=True)
    lines = [_line(obligation, formula, plan) for obligation, formula in steps]
    return Argument(text.formulas[0] if supposed else None, lines, text)
