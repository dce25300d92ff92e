"""Advice on each step of a user's proof that does not follow."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import invperm_spec
from invperm_proofs.advice.code import Code
from invperm_proofs.advice.gaps import failing_parts, undefined_term, unmet_hypotheses
from invperm_proofs.advice.lemmas import candidates, closing
from invperm_proofs.advice.questions import Context, Effort, Spent
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines import listings
from invperm_proofs.kernel.certify import Certificate
from invperm_proofs.kernel.checker import Checker
from invperm_proofs.kernel.obligations import About, Obligation, Origin, Premise, Sequent, Stage
from invperm_proofs.kernel.plan import Plan
from invperm_proofs.profiles import FOR_LEMMAS
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import Node, SpecError, as_var
from invperm_spec.language.prefix import indices_of, peel

# In z3's resource units: for finding a step's gap, and again for each search for lemmas.
_EFFORT = 3_000_000
_MOST_STEPS = 4
_USUAL = {"s": invperm_spec}


class _Adviser:
    def __init__(self, catalogue: Catalogue, plan: Plan) -> None:
        self._catalogue = catalogue
        self._claim = claim = plan.claim
        self._checker = Checker()
        self._script = script = catalogue.script(claim.id)
        objects = claim.statement.variables
        variables = [*objects, *indices_of(peel(claim.statement.body)[0])]
        names = parameter_names(script) if script else [var.name for var in objects]
        self._variables = dict(zip(variables, names, strict=False))

    def on(self, obligation: Obligation, reason: str, *, briefly: bool) -> Iterator[str]:
        """Even `briefly`, it names a term that is not shown to be defined."""
        *others, last = [s for s in obligation.sequents if s.failure == reason]
        sequent = next((s for s in others if self._checker.failure("", s)), last)
        facts = tuple(premise.formula for premise in sequent.premises)
        context = Context(facts, sequent.hidden, Effort(_EFFORT))
        goal = sequent.goal
        if sequent.defined:
            gap = undefined_term(context, sequent, self._checker.is_total)
            yield gap.words
            if briefly or not gap.goal:
                return
            context, goal = gap.context, gap.goal
        elif self._script or self._claim.uses:
            with suppress(Spent):
                yield from self._gaps(obligation, sequent, context)
        yield from self._lemmas(obligation, sequent, replace(context, effort=Effort(_EFFORT)), goal)

    def _gaps(self, obligation: Obligation, sequent: Sequent, context: Context) -> Iterator[str]:
        step, own = obligation.written, sequent is obligation.sequents[0]
        if own and step and step.fails:
            yield f"it is not ruled out that {step.fails}"
        else:
            parts = list(failing_parts(context, sequent.goal))
            yield from parts if parts or own else [f"what is left to show: {show(sequent.goal)}"]
        yield from unmet_hypotheses(context, sequent, self._claim, self._catalogue.lookup)

    def _lemmas(
        self, obligation: Obligation, sequent: Sequent, context: Context, goal: Node
    ) -> Iterator[str]:
        first, *_, last = obligation.sequents
        if sequent not in (first, last) and (sequent.defined or sequent.about is About.FINITENESS):
            return
        variables = dict(self._variables)
        for var in map(as_var, sequent.variables):
            variables[var] = var.name
            while list(variables.values()).count(variables[var]) > 1:
                variables[var] += "_"
        read = self._catalogue.read
        code = Code(read.names if read else getattr(self._script, "__globals__", _USUAL), variables)
        library = [c for c in self._catalogue.citable() if c.statement.symbolic]
        likely = candidates(library, context, goal, lambda term: code.term(term) is not None)
        # With definitions hidden the questions are smaller, and lemmas are often enough.
        contexts = [context]
        if sequent is first and not obligation.rules and not sequent.hidden:
            contexts.insert(0, replace(context, hidden=True, effort=Effort(_EFFORT)))
        for tried in contexts:
            with suppress(Spent):
                for citations in closing(tried, goal, likely):
                    facts = [citation.formula for citation in citations]
                    if self._is_mended(obligation, sequent, facts):
                        hints = code.hints(citations, sequent.variables)
                        said = self._suggestion(obligation, sequent, hints, code)
                        if code.needs_import(said):
                            said = f"after `import invperm_spec`, {said}"
                        yield said
                        return
                    # The kernel has spent its whole effort on that.
                    tried.effort.spend(_EFFORT)

    def _is_mended(self, obligation: Obligation, sequent: Sequent, facts: list[Node]) -> bool:
        """Whether the kernel accepts it. A step's own hints serve for its indices too."""
        own = (obligation.sequents[0], obligation.sequents[-1])
        added = tuple(Premise(fact, Stage.CITED, Origin("claim")) for fact in facts)
        for old in own if sequent in own else [sequent]:
            if self._checker.failure("", replace(old, premises=old.premises + added)):
                return False
        return True

    def _suggestion(self, obligation: Obligation, sequent: Sequent, hints: str, code: Code) -> str:
        step = obligation.written
        if sequent not in (obligation.sequents[0], obligation.sequents[-1]):
            keyword = "back" if sequent.about is About.WAY_BACK else "by"
            return f"that is shown if the rule is also given {keyword}={hints}"
        if not self._script:
            proof, qed = code.name(invperm_spec.proof), code.name(invperm_spec.qed)
            head = " ".join(["lambda", ", ".join(self._variables.values())]).strip()
            return f'this proves it: {proof}("{self._claim.id}")({head}: [{qed}(by={hints})])'
        if step and step.formula is None and not step.by:
            return f"it follows with: yield {code.name(invperm_spec.qed)}(by={hints})"
        return f"it follows {'if you add' if step and step.by else 'with'} by={hints}"


def _is_false(obligation: Obligation) -> bool:
    with suppress(SpecError):
        return listings.check(obligation.statement, FOR_LEMMAS, Evaluator()).outcome == "refuted"
    return False


def _is_undefined(obligation: Obligation, reason: str) -> bool:
    return any(sequent.defined and sequent.failure == reason for sequent in obligation.sequents)


def advise(
    catalogue: Catalogue, certificate: Certificate, *, refuted: bool
) -> Iterator[dict[str, tuple[str, ...]]]:
    """All the advice so far, by the name of the step, each time that there is more."""
    plan = catalogue.plan(certificate.claim)
    if not plan:
        return
    advice: dict[str, tuple[str, ...]] = {}
    steps = 0
    for obligation, inference in zip(plan.obligations, certificate.inferences, strict=True):
        if inference.follows or not obligation.statement.symbolic:
            continue
        name, step = obligation.name, obligation.written
        # Whatever goes wrong here, the effort running out included, only ends the advice.
        with suppress(Exception, OutOfReach):
            if refuted if obligation is plan.obligations[-1] else _is_false(obligation):
                if step and step.fails:
                    yield (advice := advice | {name: (f"it happens that {step.fails}",)})
                continue
            steps += 1
            briefly = refuted or not plan.claim.statement.symbolic or steps > _MOST_STEPS
            if not briefly or _is_undefined(obligation, inference.reason):
                adviser = _Adviser(catalogue, plan)
                for line in adviser.on(obligation, inference.reason, briefly=briefly):
                    yield (advice := advice | {name: (*advice.get(name, ()), line)})
