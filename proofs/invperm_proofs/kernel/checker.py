"""Putting a sequent to z3: narrowly at first, and then with more premises and more effort."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from invperm_proofs.kernel.guards import defined, well_founded
from invperm_proofs.kernel.obligations import Sequent, Stage
from invperm_proofs.kernel.routine import routine_facts
from invperm_proofs.kernel.solver import solve
from invperm_proofs.kernel.translate import Translation
from invperm_spec.language import Bool
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import Node, is_true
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


class Answered(NamedTuple):
    """The form of a sequent that z3 has shown, and whether it took the `routine` facts."""

    sequent: Sequent
    routine: bool = False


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
    if is_true(goal) or checker.unsatisfiable(name, text, resorts=definition.recursive):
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

    def ill_founded(self, definitions: Iterable[Definition[Any]]) -> str:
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
                if not is_true(own):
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
        if sequent.defined and is_true(goal):
            return True
        translation = Translation(sequent.hidden)
        text = translation.problem(facts, goal, equations=not sequent.defined)
        founded = not self.ill_founded(translation.recursions)
        return founded and self.unsatisfiable(name, text, resorts=resorts, briefly=briefly)

    def _follows_by_routine(self, name: str, sequent: Sequent, *, briefly: bool = False) -> bool:
        facts, goal = self._question(sequent)
        for more in routine_facts(facts, goal):
            translation = Translation(sequent.hidden, bounds=True)
            text = translation.problem([*facts, *more], goal)
            founded = not self.ill_founded(translation.recursions)
            if founded and self.unsatisfiable(name, text, resorts=False, briefly=briefly):
                return True
        return False

    def answered(self, name: str, whole: Sequent) -> Answered | None:
        """To drop a premise or to hide a definition is sound, so any order of attempts would be."""
        named = tuple(p for p in whole.premises if p.hint or not p.step)
        forms = [whole]
        if len(named) < len(whole.premises):
            forms.insert(0, replace(whole, premises=named))
        # A goal that stands alone and has no variable is a worked example: it is evaluated first.
        if whole.premises or whole.goal.free or whole.defined:
            hiding = [replace(form, hidden=True) for form in forms[::-1] if not form.hidden]
            for form in (*forms, *hiding):
                if self._follows(name, form, briefly=True):
                    return Answered(form)
            if len(forms) > 1 and self._follows_by_routine(name, forms[0], briefly=True):
                return Answered(forms[0], routine=True)
            if self._follows(name, whole):
                return Answered(whole)
        if self._follows_by_routine(name, whole):
            return Answered(whole, routine=True)
        return Answered(whole) if self._follows(name, whole, resorts=True) else None

    def failure(self, name: str, sequent: Sequent) -> str:
        """Why the sequent is not shown; empty if it is."""
        return "" if self.answered(name, sequent) else self.why_not(sequent)

    def why_not(self, sequent: Sequent) -> str:
        translation = Translation(sequent.hidden)
        translation.problem(*self._question(sequent), equations=not sequent.defined)
        return self.ill_founded(translation.recursions) or sequent.failure
