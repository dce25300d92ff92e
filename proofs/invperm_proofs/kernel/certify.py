"""Checking each step of a plan. A certificate is plain data, and may go to another process."""

from collections.abc import Collection
from dataclasses import InitVar, dataclass, field, replace
from typing import NamedTuple

from invperm_proofs.kernel.checker import Checker
from invperm_proofs.kernel.digests import digest
from invperm_proofs.kernel.obligations import Obligation, Origin
from invperm_proofs.kernel.plan import Plan
from invperm_spec.language.nodes import Call, walk


class Shown(NamedTuple):
    """How z3 showed one sequent: from which `premises`, by their positions in the plan's sequent;
    with which definitions `hidden`, or True as in `hide=True`; and whether with `routine` facts.
    """

    premises: tuple[tuple[int, Origin], ...]
    hidden: tuple[str, ...] | bool = ()
    routine: bool = False


@dataclass(frozen=True)
class Inference:
    """One step. It follows from the premises of its `sequents`, unless `reason` says why not.

    `digest` is that of its statement, and is empty unless that may be a theorem of its own.
    `cites` and `cites_printed` are what its hints name, whether it follows or not.
    """

    name: str
    digest: str
    reason: str = ""
    sequents: tuple[Shown, ...] = ()
    cites: tuple[str, ...] = ()
    cites_printed: tuple[str, ...] = ()

    @property
    def follows(self) -> bool:
        return not self.reason

    @property
    def origins(self) -> tuple[Origin, ...]:
        return tuple(dict.fromkeys(origin for s in self.sequents for _, origin in s.premises))

    @property
    def steps(self) -> tuple[str, ...]:
        return tuple(origin.name for origin in self.origins if origin.kind == "step")

    @property
    def inductive(self) -> bool:
        return any(origin.kind == "induction" for origin in self.origins)


def infer(checker: Checker, o: Obligation, without: Collection[str] = ()) -> Inference:
    """Whether the step follows, `without` those earlier steps."""
    inference = Inference(o.name, "", cites=o.cites, cites_printed=o.cites_printed)
    nodes = (node for root in (o.statement.body, *o.statement.membership) for node in walk(root))
    called = (node.definition for node in nodes if isinstance(node, Call))
    recursive = dict.fromkeys(definition for definition in called if definition.recursive)
    if reason := checker.ill_founded(recursive):
        return replace(inference, reason=reason)
    shown = []
    for number, whole in enumerate(o.sequents):
        sequent = replace(whole, premises=tuple(p for p in whole.premises if p.step not in without))
        answer = checker.answered(f"{o.name}.{number}" if number else o.name, sequent)
        if answer is None:
            return replace(inference, reason=checker.why_not(sequent))
        given, hidden = set(map(id, answer.sequent.premises)), answer.sequent.hidden
        premises = tuple((i, p.origin) for i, p in enumerate(whole.premises) if id(p) in given)
        shown.append(
            Shown(premises, hidden is True or tuple(d.name for d in hidden), answer.routine)
        )
    return replace(inference, sequents=tuple(shown))


@dataclass(frozen=True)
class Certificate:
    """It checks the plan as it is made, so it cannot be given inferences, or have them replaced.

    The steps in `skip` are not tried, and so do not follow. `digest` is that of the claim's
    statement, and `problems` are the SMT-LIB texts that z3 found unsatisfiable, by name.
    """

    plan: InitVar[Plan]
    seed: InitVar[int]
    skip: InitVar[Collection[str]]
    claim: str = field(init=False)
    digest: str = field(init=False)
    inferences: tuple[Inference, ...] = field(init=False)
    problems: tuple[tuple[str, str], ...] = field(init=False)

    def __post_init__(self, plan: Plan, seed: int, skip: Collection[str]) -> None:
        if type(plan) is not Plan:
            raise TypeError("only a plan that the kernel made can be certified")
        checker = Checker(seed)
        inferences = _inferences(plan, checker, skip)
        problems: dict[str, str] = {}
        for text, name in checker.problems.items():
            problems[f"{name}.{len(problems)}" if name in problems else name] = text
        vars(self).update(
            claim=plan.claim.id,
            digest=digest(plan.claim.statement),
            inferences=inferences,
            problems=tuple(problems.items()),
        )


def _inferences(plan: Plan, checker: Checker, skip: Collection[str]) -> tuple[Inference, ...]:
    """Where an earlier step is in doubt, a step is first tried without it."""
    inferences = []
    doubtful: set[str] = set()
    for o in plan.obligations:
        if not (plan.steps_are_claims or o is plan.obligations[-1]):
            # Only what may become a theorem need be defined.
            o = replace(o, sequents=tuple(s for s in o.sequents if not s.hypotheses_too))
        if o.name in skip:
            reason = "it was skipped, as it seems false"
            inference = Inference(o.name, "", reason, (), o.cites, o.cites_printed)
        else:
            inference = infer(checker, o, doubtful)
            offered = (premise.step for s in o.sequents for premise in s.premises)
            if not inference.follows and doubtful.intersection(offered):
                inference = infer(checker, o)
        if not inference.follows or o.cites_printed or doubtful.intersection(inference.steps):
            doubtful.add(o.name)
        if plan.steps_are_claims:
            inference = replace(inference, digest=digest(o.statement))
        inferences.append(inference)
    return tuple(inferences)


def certify(plan: Plan, seed: int = 0, *, skip: Collection[str] = ()) -> Certificate:
    return Certificate(plan, seed, skip)
