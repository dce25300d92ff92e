"""Discharging a plan's obligations, and saying what is proved."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from invperm_proofs.kernel.guards import defined, well_founded
from invperm_proofs.kernel.obligations import Obligation, Plan, Premise, Sequent, Stage
from invperm_proofs.kernel.routine import routine_facts
from invperm_proofs.kernel.solver import solve
from invperm_proofs.kernel.translate import Translation
from invperm_spec.language import Bool
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import Node, walk
from invperm_spec.language.prefix import wrap

Attempt = tuple[int, dict[str, Any]]
# Matching alone is quick when it works; model-based instantiation is the second resort.
_MATCHING: Attempt = (1_500_000, {"mbqi": False})
_RESORTS: tuple[Attempt, ...] = (
    (3_000_000, {"mbqi": True}),
    (3_000_000, {"mbqi": False, "random_seed": 1, "qi.eager_threshold": 4.0}),
)
# The effort for a first try at each form of a problem. Nearly all that are answered need less.
_GLANCE = 200_000


@dataclass(frozen=True)
class Inference:
    """Whether one step follows, and from which earlier steps and claims.

    An `inductive` step uses its own claim, at something smaller.
    """

    name: str
    follows: bool
    steps: tuple[str, ...] = ()
    cites: tuple[str, ...] = ()
    cites_printed: tuple[str, ...] = ()
    reason: str = ""
    inductive: bool = False


@dataclass(frozen=True)
class Certificate:
    """`problems` are the SMT-LIB texts that z3 found unsatisfiable, by name."""

    inferences: tuple[Inference, ...]
    problems: tuple[tuple[str, str], ...]
    symbolic: bool
    claim: str


def _recursive(nodes: Iterable[Node]) -> Iterator[Definition[Any]]:
    calls = (n for node in nodes for n in walk(node) if n.op == "call" and n.data.recursive)
    yield from dict.fromkeys(call.data for call in calls)


@lru_cache(1 << 10)
def _refuted(text: str, seed: int, resort: int | None = None, briefly: bool = False) -> bool:
    """Remembered, since many proofs show the same family finite."""
    effort, options = _MATCHING if resort is None else _RESORTS[resort]
    effort = min(effort, _GLANCE) if briefly else effort
    options = {**options, "random_seed": seed + options.get("random_seed", 0)}
    return solve(text, effort, **options).verdict == "unsat"


@lru_cache(1 << 12)
def _totality(definition: Definition[Any], seed: int) -> tuple[tuple[str, str], ...] | None:
    """The problems that show a definition to have a value at all arguments, if they do."""
    checker = Checker(seed)
    if definition.recursive:
        name, goal = f"well-founded.{definition.name}", well_founded(definition, checker.is_total)
    else:
        name, goal = f"total.{definition.name}", defined(definition.body, checker.is_total)
    # No recursion equation is given here, its own least of all.
    text = Translation().problem([], goal, equations=False)
    shown = goal.op == "const" and goal.data
    if shown or checker.unsatisfiable(name, text, resorts=definition.recursive):
        return tuple(checker.problems.items())
    return None


class Checker:
    def __init__(self, seed: int = 0) -> None:
        # The name of each problem, by its text.
        self.problems: dict[str, str] = {}
        self._seed = seed

    def unsatisfiable(
        self, name: str, text: str, *, resorts: bool = True, briefly: bool = False
    ) -> bool:
        attempts = (None, *range(len(_RESORTS) if resorts else 0))
        if shown := any(_refuted(text, self._seed, attempt, briefly) for attempt in attempts):
            self.problems.setdefault(text, name)
        return shown

    def is_total(self, definition: Definition[Any]) -> bool:
        problems = _totality(definition, self._seed)
        self.problems |= dict(problems or ())
        return problems is not None

    def _ill_founded(self, definitions: Iterable[Definition[Any]]) -> str:
        for definition in definitions:
            if not self.is_total(definition):
                return f"{definition.name} is not shown to be defined and to end for all integers"
        return ""

    def _definedness(self, sequent: Sequent) -> Node:
        """Each hypothesis, and then the goal, is defined given only what holds before it."""
        goal = defined(sequent.goal, self.is_total)
        for premise in sorted(sequent.premises, key=lambda premise: premise.stage)[::-1]:
            if premise.formula.sort == "condition" and goal.op != "const":
                goal = wrap([premise.formula], goal)
            if sequent.hypotheses_too and premise.stage in (Stage.CLAIM, Stage.OWN):
                own = defined(premise.formula, self.is_total)
                if own.op != "const" or not own.data:
                    goal = (Bool(own) & Bool(goal)).node
        return goal

    def _question(self, sequent: Sequent) -> tuple[list[Node], Node]:
        facts = [premise.formula for premise in sequent.premises]
        if sequent.defined:
            return [fact for fact in facts if fact.sort == "integer"], self._definedness(sequent)
        return facts, sequent.goal

    def _follows(
        self, name: str, sequent: Sequent, *, resorts: bool = False, briefly: bool = False
    ) -> bool:
        facts, goal = self._question(sequent)
        if sequent.defined and goal.op == "const" and goal.data:
            return True
        translation = Translation(sequent.hidden)
        text = translation.problem(facts, goal, equations=not sequent.defined)
        founded = not self._ill_founded(translation.recursions)
        return founded and self.unsatisfiable(name, text, resorts=resorts, briefly=briefly)

    def _follows_by_routine(self, name: str, sequent: Sequent, *, briefly: bool = False) -> bool:
        facts, goal = self._question(sequent)
        for more in routine_facts(facts, goal):
            translation = Translation(sequent.hidden, bounds=True)
            text = translation.problem([*facts, *more], goal)
            founded = not self._ill_founded(translation.recursions)
            if founded and self.unsatisfiable(name, text, resorts=False, briefly=briefly):
                return True
        return False

    def answered(self, name: str, whole: Sequent) -> Sequent | None:
        """The form of the sequent that z3 shows: it may have fewer premises, and hide more."""
        named = tuple(p for p in whole.premises if p.hint or not p.step)
        forms = [whole]
        if len(named) < len(whole.premises):
            forms.insert(0, replace(whole, premises=named))
        # A goal that stands alone and has no variable is a worked example: it is evaluated first.
        if whole.premises or whole.goal.free or whole.defined:
            hiding = [replace(form, hidden=True) for form in forms[::-1] if not form.hidden]
            for form in (*forms, *hiding):
                if self._follows(name, form, briefly=True):
                    return form
            if len(forms) > 1 and self._follows_by_routine(name, forms[0], briefly=True):
                return forms[0]
            if self._follows(name, whole):
                return whole
        if self._follows_by_routine(name, whole) or self._follows(name, whole, resorts=True):
            return whole
        return None

    def failure(self, name: str, sequent: Sequent) -> str:
        """Why the sequent is not shown; empty if it is."""
        return "" if self.answered(name, sequent) else self._why_not(sequent)

    def _why_not(self, sequent: Sequent) -> str:
        translation = Translation(sequent.hidden)
        translation.problem(*self._question(sequent), equations=not sequent.defined)
        return self._ill_founded(translation.recursions) or sequent.failure

    def infer(self, o: Obligation, without: set[str]) -> Inference:
        sequents = [replace(s, premises=_except(s.premises, without)) for s in o.sequents]
        reason = self._ill_founded(_recursive([o.statement.body, *o.statement.membership]))
        for position, sequent in enumerate(sequents):
            if reason:
                break
            if form := self.answered(f"{o.name}.{position}" if position else o.name, sequent):
                sequents[position] = form
            else:
                reason = self._why_not(sequent)
        steps = tuple(dict.fromkeys(p.step for s in sequents for p in s.premises if p.step))
        return Inference(o.name, not reason, steps, o.cites, o.cites_printed, reason, o.inductive)


def _except(premises: Sequence[Premise], steps: set[str]) -> tuple[Premise, ...]:
    return tuple(premise for premise in premises if premise.step not in steps)


def certify(plan: Plan, seed: int = 0) -> Certificate:
    """Check each step; where an earlier one failed, first try to do without it."""
    checker = Checker(seed)
    inferences: list[Inference] = []
    doubtful: set[str] = set()
    for o in plan.obligations:
        if not (plan.steps_are_claims or o is plan.obligations[-1]):
            # Only what gets a status need be defined.
            o = replace(o, sequents=tuple(s for s in o.sequents if not s.hypotheses_too))
        inference = checker.infer(o, doubtful)
        if not inference.follows and any(
            p.step in doubtful for s in o.sequents for p in s.premises
        ):
            inference = checker.infer(o, set())
        if not inference.follows or o.cites_printed or doubtful.intersection(inference.steps):
            doubtful.add(o.name)
        inferences.append(inference)
    problems: dict[str, str] = {}
    for text, name in checker.problems.items():
        problems[f"{name}.{len(problems)}" if name in problems else name] = text
    return Certificate(
        tuple(inferences), tuple(problems.items()), plan.claim.statement.symbolic, plan.claim.id
    )


def proved_steps(certificate: Certificate, proved: frozenset[str]) -> frozenset[str]:
    """The steps that follow from proved steps and proved claims alone."""
    return _sound_steps(certificate, proved, by_induction=certificate.claim in proved)


def _sound_steps(
    certificate: Certificate, proved: frozenset[str] | set[str], *, by_induction: bool
) -> frozenset[str]:
    steps: set[str] = set()
    for inference in certificate.inferences:
        sound = steps.issuperset(inference.steps) and proved.issuperset(inference.cites)
        assumed = inference.cites_printed or (inference.inductive and not by_induction)
        if inference.follows and sound and not assumed:
            steps.add(inference.name)
    return frozenset(steps)


def proved_claims(certificates: Mapping[str, Certificate]) -> frozenset[str]:
    """Built up from nothing, so claims that lean on one another in a circle never get in."""
    lacking: dict[str, set[str]] = {}
    cited_by: defaultdict[str, list[str]] = defaultdict(list)
    for name, certificate in certificates.items():
        cites = {cited for inference in certificate.inferences for cited in inference.cites}
        steps = _sound_steps(certificate, cites, by_induction=True)
        if certificate.symbolic and len(steps) == len(certificate.inferences):
            lacking[name] = cites
            for cited in cites:
                cited_by[cited].append(name)
    proved = [name for name, cites in lacking.items() if not cites]
    for name in proved:
        for other in cited_by[name]:
            lacking[other].remove(name)
            if not lacking[other]:
                proved.append(other)
    return frozenset(proved)
