"""From a proof script to its obligations, by the rules of inference.

Each step must follow from the claim's hypotheses, from earlier steps, from instances of cited
claims, from its inductive hypothesis, and from rules whose side conditions hold.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from invperm_proofs.kernel.counting import Demand, applied, finiteness
from invperm_proofs.kernel.digests import digest
from invperm_proofs.kernel.guards import falls
from invperm_proofs.kernel.instances import assumptions, cited, fix, instantiate, passed
from invperm_proofs.kernel.obligations import Obligation, Origin, Premise, Sequent, Stage
from invperm_spec.claims import Claim
from invperm_spec.language import Bool, Int
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import (
    Choice,
    Node,
    OverFamily,
    SpecError,
    Var,
    substitute,
    walk,
)
from invperm_spec.language.prefix import indices_of, peel, wrap
from invperm_spec.language.terms import node_of, term_of
from invperm_spec.scripts import Instance, Measure, Rule, Script, Step, cite, hints_of, qed, run
from invperm_spec.statements import Statement

Lookup = Callable[[str], Claim]
_SUPPOSED, _PASSED = Origin("supposition"), Origin("range induction")


class _Proof:
    """What holds throughout one proof."""

    def __init__(self, claim: Claim, indices: int, lookup: Lookup) -> None:
        statement = claim.statement
        self.claim = claim
        self.lookup = lookup
        self.prefix, self.conclusion = peel(statement.body, indices)
        self.variables = [*statement.variables, *indices_of(self.prefix)]
        self.hypotheses = [*statement.membership, *assumptions(self.prefix)]
        self.earlier: dict[Step, Node] = {}
        self.measure: Sequence[Node] = ()

    def used(self) -> list[Instance]:
        own = self.claim.statement.variables
        return [
            cite(other, *map(term_of, own[: len(other.statement.variables)]))
            for other in map(self.lookup, self.claim.uses)
            if [v.sort for v in other.statement.variables] in ([], [v.sort for v in own])
        ]

    def at_smaller(self, arguments: Sequence[Node]) -> Node:
        """The claim at other objects, if its measure is smaller there."""
        statement = self.claim.statement
        instance = cited(statement, arguments)
        sizes = zip(statement.families, map(term_of, statement.variables), strict=True)
        measure = self.measure or [family.size(term).node for family, term in sizes]
        given = dict(zip(self.variables, arguments, strict=False))
        if not all(entry.free.issubset(given) for entry in measure):
            raise SpecError("to cite its own claim, a proof gives each variable of its measure")
        return wrap([falls(measure, [substitute(entry, given) for entry in measure])], instance)


class _Step:
    """Gathers the premises and side conditions of one step."""

    def __init__(self, proof: _Proof, step: Step) -> None:
        self._proof = proof
        self._step = step
        self._passed: Node | None = None
        self._conditions: list[Sequent] = []
        self._counted: list[Node] = []
        self._cites: list[str] = []
        self._printed: list[str] = []
        self._rules: list[str] = []
        self._inductive = False

    def obligation(self) -> Obligation:
        proof, step = self._proof, self._step
        formula = step.formula or proof.conclusion
        base = proof.claim.statement
        statement = Statement(base.variables, base.families, wrap(proof.prefix, formula))
        prefix, goal = fix(formula)
        fixed = indices_of(prefix)
        known = [Premise(fact, Stage.CLAIM, Origin("hypothesis")) for fact in proof.hypotheses]
        known += [Premise(fact, Stage.OWN, _SUPPOSED) for fact in assumptions(prefix)]
        if not step.alone:
            known += [
                Premise(fact, Stage.EARLIER, Origin("step", s.name))
                for s, fact in proof.earlier.items()
            ]
        if step.induction:
            self._passed, last = passed(step, formula, fixed)
            nearest = (instantiate(self._passed, [last, *rest]) for rest in ([], fixed[1:]))
            known += [Premise(fact, Stage.DERIVED, _PASSED) for fact in nearest]
        premises = self._gather([*proof.used(), *hints_of(step.by, fixed)], known, goal)
        self._show_finite([statement.body, *statement.membership, *self._counted])
        in_range = "its indices are not shown to be in range at every size"
        sequents = (
            Sequent(premises, goal, "z3 found no proof", step.hidden, variables=tuple(fixed)),
            *self._conditions,
            Sequent(
                premises, goal, in_range, defined=True, hypotheses_too=True, variables=tuple(fixed)
            ),
        )
        proof.earlier[step] = formula
        cites, printed, rules = map(tuple, (self._cites, self._printed, self._rules))
        return Obligation(
            step.name,
            statement,
            sequents,
            cites,
            printed,
            step.place,
            rules,
            self._inductive,
            step.induction,
            step,
        )

    def _show_finite(self, formulas: Iterable[Node]) -> None:
        nodes = (node for formula in formulas for node in walk(formula))
        families = [node.family for node in nodes if isinstance(node, OverFamily)]
        for family in dict.fromkeys(families):
            for demand in finiteness(family):
                self._demand(demand, [], hides=False)

    def _gather(
        self, hints: Iterable[object], known: Sequence[Premise], goal: Node
    ) -> tuple[Premise, ...]:
        premises = list(known)
        for hint in hints:
            try:
                premises.append(
                    self._rule(hint, premises, goal)
                    if isinstance(hint, Rule)
                    else self._premise(hint)
                )
            except SpecError as error:
                raise SpecError(error.cause, error.place or getattr(hint, "place", None)) from error
        return tuple(premises)

    def _rule(self, rule: Rule, known: Sequence[Premise], goal: Node) -> Premise:
        application = applied(rule, goal)
        self._rules.append(application.name)
        self._counted.append(application.conclusion)
        for demand in application.demands:
            self._demand(demand, known, hides=not demand.defined)
        return Premise(application.conclusion, Stage.DERIVED, Origin("rule", application.name))

    def _demand(self, demand: Demand, known: Sequence[Premise], *, hides: bool) -> None:
        hints = hints_of(demand.by, demand.variables)
        if demand.defined:
            # Rules among them were written for another goal, under assumptions not made here.
            hints = [hint for hint in hints if not isinstance(hint, Rule)]
        assumed = [Premise(fact, Stage.DERIVED, _SUPPOSED) for fact in demand.assumptions]
        premises = self._gather(hints, [*known, *assumed], demand.goal)
        failure, hidden = f"it is not shown {demand.what}", self._step.hidden if hides else ()
        self._conditions.append(
            Sequent(
                premises,
                demand.goal,
                failure,
                hidden,
                demand.defined,
                variables=demand.variables,
                about=demand.about,
            )
        )

    def _premise(self, hint: object) -> Premise:
        if isinstance(hint, Int | Bool):
            # A condition is shown to the solver inside a number, so that it is never assumed.
            number = hint.node
            if number.sort == "condition":
                number = Choice(number, Var("a"), Var("b"))
            return Premise(node_of(Int(number), "integer"), Stage.CITED, Origin("term"))
        if isinstance(hint, Step):
            hint = hint()
        if not isinstance(hint, Instance):
            raise SpecError(
                "a hint is cite(...), an earlier step, inductive_hypothesis(...), a rule or a term"
            )
        if hint.source is None:
            if self._passed is None:
                raise SpecError("inductive_hypothesis needs a step with induction='up' or 'down'")
            return Premise(instantiate(self._passed, hint.arguments), Stage.DERIVED, _PASSED, hint)
        if isinstance(hint.source, str):
            return self._citation(self._proof.lookup(hint.source), hint)
        if (formula := self._proof.earlier.get(hint.source)) is None:
            raise SpecError(f"the step {hint.source.name!r} does not come earlier in this proof")
        origin = Origin("step", hint.source.name)
        return Premise(instantiate(formula, hint.arguments), Stage.EARLIER, origin, hint)

    def _citation(self, claim: Claim, hint: Instance) -> Premise:
        if claim.id == self._proof.claim.id and not hint.printed:
            self._inductive = True
            smaller = self._proof.at_smaller(hint.arguments)
            return Premise(smaller, Stage.CITED, Origin("induction"), hint)
        statement: Statement | None = claim.statement
        if hint.printed:
            statement = claim.erratum.printed_form if claim.erratum else None
        if statement is None:
            raise SpecError(f"{claim.id} has no printed form of its own that can be cited")
        (self._printed if hint.printed else self._cites).append(claim.id)
        origin = Origin("printed form" if hint.printed else "claim", claim.id, digest(statement))
        return Premise(cited(statement, hint.arguments), Stage.CITED, origin, hint)


def _obligations(claim: Claim, script: Script | None, lookup: Lookup) -> tuple[Obligation, ...]:
    objects = len(claim.statement.variables)
    proof = _Proof(claim, max(len(parameter_names(script)) - objects, 0) if script else 0, lookup)
    items = run(script, proof.variables) if script else []
    measures = [item.entries for item in items if isinstance(item, Measure)]
    if len(measures) > 1:
        raise SpecError("a proof has one induction_on(...)")
    proof.measure = measures[0] if measures else ()
    steps = [item for item in items if not isinstance(item, Measure)]
    if not (steps and isinstance(steps[-1], Step) and steps[-1].formula is None):
        steps.append(qed())
    obligations: list[Obligation] = []
    for step in steps:
        if not isinstance(step, Step):
            raise SpecError("a proof yields only step(...) and, last, qed(...)")
        try:
            if step.formula is None and step is not steps[-1]:
                raise SpecError("qed() must be the last step")
            if any(step.name == earlier.name for earlier in obligations):
                raise SpecError(f"two steps are named {step.name!r}")
            obligations.append(_Step(proof, step).obligation())
        except SpecError as error:
            raise SpecError(error.cause, error.place or step.place) from error
    return tuple(obligations)


@dataclass(frozen=True, eq=False)
class Plan:
    """A plan works out its own obligations, so none can be handed to it or taken out of it.

    The last one concludes the claim; without a script it is the only one. If `steps_are_claims`,
    as a user's are, each step may become a theorem of its own, and so must be defined.
    """

    claim: Claim
    script: Script | None = field(repr=False)
    lookup: Lookup = field(repr=False)
    steps_are_claims: bool = False
    obligations: tuple[Obligation, ...] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "obligations", _obligations(self.claim, self.script, self.lookup))

    @property
    def cites(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for o in self.obligations for name in o.cites))
