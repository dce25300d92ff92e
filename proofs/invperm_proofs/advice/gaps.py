"""Which part of a goal, which hypothesis of a hint, or which index is not shown."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from invperm_proofs.advice.questions import SMALL, Context, Spent
from invperm_proofs.kernel.guards import Total, defined, in_domain, wherever
from invperm_proofs.kernel.instances import assumptions, fix
from invperm_proofs.kernel.obligations import Sequent, Stage
from invperm_spec.claims import Claim
from invperm_spec.language import Bool, Int, Seq, forall, implies
from invperm_spec.language.layout import show
from invperm_spec.language.nodes import Arithmetic, At, Call, Node, Place, unfold
from invperm_spec.language.operators import LEAST, OPERATORS
from invperm_spec.language.terms import node_of
from invperm_spec.scripts import Instance, Step

_NO_DEMAND = defined(node_of(True))
_MOST_NAMED = 3
_MOST_SUSPECTS = 8
_OURS = {"invperm_spec", "invperm_proofs"}


class Gap(NamedTuple):
    """`goal` is what would close it, if one thing was singled out."""

    words: str
    context: Context
    goal: Node | None


def _at(place: Place | None) -> str:
    """The line, if it is the user's."""
    if place is None or not _OURS.isdisjoint(Path(place.file).parts):
        return ""
    return f" ({Path(place.file).name}:{place.line})"


def _placed(term: Node) -> str:
    return show(term) + _at(term.place if isinstance(term, At | Arithmetic) else None)


def _parts(goal: Node) -> list[Node]:
    """Formulas that together are the goal."""
    if goal.op == "and":
        return [part for arg in goal.args for part in _parts(arg)]
    if goal.op == "iff":
        a, b = map(Bool, goal.args)
        return [implies(a, b).node, implies(b, a).node]
    if goal.op == "==" and goal.args[0].sort == goal.args[1].sort == "sequence":
        s, t = map(Seq, goal.args)
        return [(s.length == t.length).node, forall(1, s.length, lambda i: s[i] == t[i]).node]
    if goal.op in ("forall", "implies"):
        *head, body = goal.args
        return [goal.with_args((*head, part)) for part in _parts(body)]
    return [goal]


def _unshown(context: Context, goal: Node) -> list[Node]:
    """Each part may use those before it."""
    missing = []
    for part in _parts(goal):
        prefix, core = fix(part)
        if not context.given(*assumptions(prefix)).shows(core):
            missing.append(part)
        context = context.given(part)
    return missing


def _listed(parts: list[Node]) -> str:
    return "; ".join(map(show, parts[:_MOST_NAMED])) + ("; …" if len(parts) > _MOST_NAMED else "")


def failing_parts(context: Context, goal: Node) -> Iterator[str]:
    if len(parts := _parts(goal)) == 1:
        return
    missing = _unshown(context, goal)
    if not missing:
        yield f"each part follows by itself, so make each a step: {_listed(parts)}"
    elif len(missing) < len(parts):
        yield f"the rest follows, but not: {_listed(missing)}"
    else:
        yield f"none of its parts is shown: {_listed(missing)}"


def _roles(hint: Instance, claim: Claim, lookup: Callable[[str], Claim]) -> Iterator[str]:
    """What each leading hypothesis of the hint's formula is, as `instances` lays them out."""
    arguments = list(hint.arguments)
    formula = hint.source.formula if isinstance(hint.source, Step) else None
    if hint.source is None:
        yield "that the induction has passed this value"
    if isinstance(hint.source, str):
        source = lookup(hint.source)
        if source.id == claim.id:
            yield "that the measure falls"
        printed = source.erratum.printed_form if hint.printed and source.erratum else None
        statement = printed or source.statement
        for family in statement.families:
            yield f"that {show(arguments.pop(0))} is among the {family.name}"
        formula = statement.body
    while formula and (formula.op == "implies" or (formula.op == "forall" and arguments)):
        if formula.op == "forall":
            yield f"that {show(arguments.pop(0))} is in its range"
        else:
            yield "its hypothesis"
        formula = formula.args[-1]


def _source(hint: Instance) -> str:
    if isinstance(hint.source, Step):
        return f"the step {hint.source.name}"
    return hint.source or "the inductive hypothesis"


def unmet_hypotheses(
    context: Context, sequent: Sequent, claim: Claim, lookup: Callable[[str], Claim]
) -> Iterator[str]:
    """The first of each hint. It need only hold where the goal would fail."""
    doubting = context.given((~Bool(sequent.goal)).node)
    for premise in sequent.premises:
        if (hint := premise.hint) is None:
            continue
        roles, formula = _roles(hint, claim, lookup), premise.formula
        while formula.op == "implies":
            hypothesis, formula = formula.args
            role = next(roles, "its hypothesis")
            if not doubting.shows(hypothesis):
                missing = _unshown(doubting, hypothesis) if len(_parts(hypothesis)) > 1 else []
                enough = context.given(hypothesis).shows(sequent.goal, SMALL)
                yield (
                    f"{_source(hint)}{_at(hint.place)} needs {role}, and this is not shown: "
                    + _listed(missing or [hypothesis])
                    + ("; the step follows once it is" if enough else "")
                )
                break


def _reached(formula: Node) -> list[Node]:
    """Its subterms, each after those within it."""
    found: dict[Node, None] = {}

    def note(node: Node) -> Node:
        found[node] = None
        return _NO_DEMAND

    wherever(formula, note)
    return list(found)


def _where_reached(formula: Node, term: Node, demand: Node) -> Node:
    return wherever(formula, lambda node: demand if node is term else _NO_DEMAND)


class _Demand(NamedTuple):
    """One thing that a `term` needs in order to be defined: in words, and as a goal."""

    term: Node
    words: str
    goal: Node


def _needs(term: Node, total: Total) -> Iterator[_Demand]:
    """Of the term itself, and not of those within it."""
    if isinstance(term, At):
        index, length = Int(term.index), Seq(term.sequence).length
        said = f"in {_placed(term)}, the index {index} is not shown to be"
        yield _Demand(term, f"{said} at least 1", (index >= 1).node)
        yield _Demand(term, f"{said} at most {length}", (index <= length).node)
    elif isinstance(term, Call) and not term.definition.recursive and not total(term.definition):
        for inner in _demands(unfold(term), total):
            yield inner._replace(words=f"within {show(term)}: {inner.words}")
    elif (goal := in_domain(term, total)) is _NO_DEMAND:
        return
    elif isinstance(term, Arithmetic):
        need = OPERATORS[term.op].needs
        said = f"the {need} {show(term.right)} is not shown to be at least {LEAST[need]}"
        yield _Demand(term, f"in {_placed(term)}, {said}", goal)
    elif term.op == "call":
        yield _Demand(term, f"{show(term)} is not shown to be defined and to end", goal)
    elif goal.op != "const":
        yield _Demand(term, f"{show(term)} needs this, which is not shown: {show(goal)}", goal)


def _demands(formula: Node, total: Total) -> Iterator[_Demand]:
    for term in _reached(formula):
        for need in _needs(term, total):
            yield need._replace(goal=_where_reached(formula, term, need.goal))


def _to_define(context: Context, sequent: Sequent) -> Iterator[tuple[Context, Node]]:
    """Each formula that must be defined, in the kernel's order, with what holds before it."""
    context = replace(context, facts=(), hidden=(), equations=False)
    ordered = sorted(sequent.premises, key=lambda premise: premise.stage)
    context = context.given(*(p.formula for p in ordered if p.formula.sort == "integer"))
    for premise in ordered:
        if sequent.hypotheses_too and premise.stage in (Stage.CLAIM, Stage.OWN):
            yield context, premise.formula
        context = context.given(premise.formula)
    yield context, sequent.goal


def _terms(demands: Sequence[_Demand]) -> str:
    named = dict.fromkeys(_placed(d.term) for d in demands)
    return "; ".join([*named][:_MOST_SUSPECTS]) + ("; …" if len(named) > _MOST_SUSPECTS else "")


def undefined_term(context: Context, sequent: Sequent, total: Total) -> Gap:
    """The first that is not shown to be defined; failing that, those that it may be."""
    formulas = [
        (known, formula, list(_demands(formula, total)))
        for known, formula in _to_define(context, sequent)
    ]
    every = [demand for _, _, demands in formulas for demand in demands]
    settled = 0
    try:
        for known, formula, demands in formulas:
            if demands and known.shows(defined(formula, total), SMALL):
                settled += len(demands)
                continue
            for demand in demands:
                if not known.shows(demand.goal):
                    return Gap(demand.words, known, demand.goal)
                settled += 1
    except Spent:
        return Gap(
            f"look at these, which are not yet shown to be defined: {_terms(every[settled:])}",
            context,
            None,
        )
    words = "each of these is shown to be defined, but not all at once, so split the step"
    return Gap(f"{words}: {_terms(every[::-1])}", context, None)
