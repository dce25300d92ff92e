"""Taking a formula at given terms, and at new variables."""

from collections.abc import Sequence

from invperm_spec.language import Bool, Int, implies
from invperm_spec.language.nodes import (
    Implies,
    Node,
    OverRange,
    SpecError,
    Var,
    is_forall,
    substitute,
)
from invperm_spec.language.prefix import Index, Prefix, wrap
from invperm_spec.scripts import Step
from invperm_spec.statements import Statement


def _in_range(index: Index, value: Node) -> Bool:
    return (Int(index.low) <= Int(value)) & (Int(value) <= Int(index.high))


def assumptions(prefix: Prefix) -> list[Node]:
    return [_in_range(e, e.var).node if isinstance(e, Index) else e for e in prefix]


def instantiate(formula: Node, arguments: Sequence[Node]) -> Node:
    """∀-elimination: the range of each variable becomes a hypothesis."""
    if not arguments:
        return formula
    if isinstance(formula, Implies):
        return Implies(formula.hypothesis, instantiate(formula.conclusion, arguments))
    if not is_forall(formula) or arguments[0].sort != "integer":
        raise SpecError("the hint has more arguments than its source has leading ∀ variables")
    index = Index(formula.var, formula.low, formula.high)
    body = instantiate(substitute(formula.body, {index.var: arguments[0]}), arguments[1:])
    return implies(_in_range(index, arguments[0]), Bool(body)).node


def cited(statement: Statement, arguments: Sequence[Node]) -> Node:
    objects, indices = arguments[: len(statement.variables)], arguments[len(statement.variables) :]
    if [node.sort for node in objects] != [var.sort for var in statement.variables]:
        wanted = ", ".join(
            f"{v.name} in {f.name}"
            for v, f in zip(statement.variables, statement.families, strict=True)
        )
        raise SpecError(f"cite needs the claim's objects first: {wanted}")
    whole = wrap(statement.membership, statement.body)
    return instantiate(
        substitute(whole, dict(zip(statement.variables, objects, strict=True))), indices
    )


def fix(formula: Node) -> tuple[Prefix, Node]:
    """∀-introduction: fresh variables stand for the leading quantified ones."""
    prefix: list[Index | Node] = []
    while True:
        if isinstance(formula, Implies):
            prefix.append(formula.hypothesis)
            formula = formula.conclusion
        elif is_forall(formula):
            prefix.append(index := Index(Var(formula.var.name), formula.low, formula.high))
            formula = substitute(formula.body, {formula.var: index.var})
        else:
            return prefix, formula


def passed(step: Step, formula: Node, fixed: Sequence[Node]) -> tuple[Node, Node]:
    """The formula on the part of its range already passed, and the value passed last.

    The range is finite and does not depend on the variable, so the induction is well founded.
    """
    if not is_forall(formula):
        raise SpecError("induction needs a step of the form forall(low, high, ...)")
    here = Int(fixed[0])
    last = (here - 1 if step.induction == "up" else here + 1).node
    ends = (formula.low, last) if step.induction == "up" else (last, formula.high)
    return OverRange("forall", formula.var, *ends, formula.body), last
