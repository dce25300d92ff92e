"""Cases, a least index and a minimal counterexample, written out as plain steps.

Nothing here is trusted: the kernel checks the steps like any others.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any

from invperm_spec.claims import Claim, check_id
from invperm_spec.language import Bool, Int, all_of, any_of, greatest, least
from invperm_spec.language.definitions import Definition
from invperm_spec.language.layout import show
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import (
    Node,
    OverRange,
    Place,
    SpecError,
    Var,
    is_forall,
    substitute,
    walk,
)
from invperm_spec.language.prefix import peel, wrap
from invperm_spec.language.terms import BoolLike, IntLike, Term, caller, node_of, term_of
from invperm_spec.scripts import (
    Hints,
    Instance,
    Measure,
    Rule,
    Script,
    Step,
    in_scope,
    induction_on,
    yielded,
)


@dataclass(frozen=True, eq=False)
class Minimal(Measure):
    """Called on smaller objects, it is the hint that the claim holds for them."""

    claim: str

    def __call__(self, *arguments: object) -> Instance:
        return Instance(self.claim, tuple(map(node_of, arguments)), caller())


@dataclass
class _Scope:
    """The whole proof, or a case. `cases` are the conditions of the cases within it."""

    name: str
    place: Place
    supposed: tuple[Node, ...] = ()
    absurd: bool = False
    cases: list[Bool] = field(default_factory=list)
    covered: bool = False
    last_case: Place | None = None
    end: Step | None = None


class _Proof:
    """A script as it runs."""

    def __init__(self, claim: Claim, conclusion: Node) -> None:
        self.claim = claim
        self.conclusion = conclusion
        self.scopes = [_Scope("", claim.place)]
        self.items: list[Any] = []
        # What has put itself into the proof, and may be yielded or not.
        self.added: list[object] = []

    def scoped(self, step: Step) -> Step:
        scope = self.scopes[-1]
        if step.formula is None and not scope.name:
            return step
        formula = step.formula or self.conclusion
        if step.induction and is_forall(formula):
            body = wrap(scope.supposed, formula.body)
            formula = OverRange("forall", formula.var, formula.low, formula.high, body)
        else:
            formula = wrap(scope.supposed, formula)
        name = ".".join(filter(None, [scope.name, step.name if step.formula else ""]))
        made = replace(step, name=name, formula=formula, absurd=scope.absurd)
        if step.formula is None:
            scope.end = made
        return made

    def add(self, item: object) -> None:
        if any(item is added for added in self.added):
            return
        if isinstance(item, AbstractContextManager):
            raise SpecError("a case is a block: write `with case(name, condition):`")
        if isinstance(item, Step) and (item.formula is None or item is self.scopes[-1].end):
            self.cover(item.by)
        self.items.append(item)

    def cover(self, by: Hints = ()) -> None:
        """The step that the cases so far leave nothing out."""
        scope = self.scopes[-1]
        if scope.last_case and not scope.covered:
            scope.covered = True
            hints = [h for h in by if not isinstance(h, Rule)] if isinstance(by, list) else []
            missed = show(all_of(*(~condition for condition in scope.cases)).node)
            step = Step("cases", any_of(*scope.cases).node, hints, None, False, scope.last_case)
            self.add(self.scoped(replace(step, fails=f"{missed}, which no case covers")))

    @contextmanager
    def case(self, name: str, condition: Bool | None, place: Place) -> Iterator[None]:
        outer = self.scopes[-1]
        if outer.covered:
            raise SpecError("no case can follow qed(), or the case without a condition", place)
        if condition is None:
            condition, outer.covered = all_of(*(~c for c in outer.cases)), True
        outer.cases.append(condition)
        outer.last_case = place
        name = f"{outer.name}.{name}" if outer.name else name
        self.scopes.append(
            scope := _Scope(name, place, (*outer.supposed, condition.node), outer.absurd)
        )
        yield
        if scope.end is None:
            self.add(self.scoped(Step("conclusion", None, (), None, False, place)))
        self.scopes.pop()


_running: ContextVar[_Proof | None] = ContextVar("running", default=None)


def _proof(word: str) -> _Proof:
    if (proof := _running.get()) is None:
        raise SpecError(f"{word} belongs in the body of a function under @proof(claim)")
    return proof


def in_steps(claim: Claim, script: Script) -> Script:
    """The same script, as one that gives nothing but steps and a measure."""

    def steps(*variables: Term) -> list[Any]:
        indices = max(len(variables) - len(claim.statement.variables), 0)
        proof = _Proof(claim, peel(claim.statement.body, indices)[1])
        running, scoping = _running.set(proof), in_scope.set(proof.scoped)
        try:
            items: object = script(*variables)
            if items is None and proof.items:
                items = ()
            if not isinstance(items, Iterable) or isinstance(items, Term):
                raise SpecError("expected `yield`, or a list")
            for item in yielded(items):
                proof.add(item)
            proof.cover()
        finally:
            _running.reset(running)
            in_scope.reset(scoping)
        return proof.items

    vars(steps)["parameter_names"] = parameter_names(script)
    return steps


def case(name: str, condition: BoolLike | None = None) -> AbstractContextManager[None]:
    """`with case(name, condition):` supposes the condition, and must show the claim under it.

    The last case may go without a condition, and is then all the rest. Otherwise a step named
    `cases` says that none is missed.
    """
    if not isinstance(name, str):
        raise SpecError("a case has a name first: write `with case(name, condition):`")
    check_id(name)
    supposed = None if condition is None else Bool(node_of(condition, "condition"))
    return _proof("case").case(name, supposed, caller())


def minimal_counterexample(*measure: IntLike) -> Minimal:
    """Suppose that the claim fails here, and holds wherever the measure is smaller.

    The steps that follow may use that it fails. Without a measure, it is the objects' sizes.
    """
    proof = _proof("minimal_counterexample")
    scope = proof.scopes[-1]
    scope.supposed, scope.absurd = (*scope.supposed, (~Bool(proof.conclusion)).node), True
    minimal = Minimal(induction_on(*measure).entries, proof.claim.id)
    proof.add(minimal)
    proof.added.append(minimal)
    return minimal


def _named(name: str, term: Node) -> Int:
    """The term as a definition, so that it prints as its name."""
    free = [node for node in walk(term) if isinstance(node, Var) and node in term.free]

    def value(*arguments: Term) -> Int:
        return Int(substitute(term, {v: a.node for v, a in zip(free, arguments, strict=True)}))

    value.__name__ = name
    vars(value)["parameter_names"] = [var.name for var in free]
    return Definition(value, name, None)(*map(term_of, free))


def _let(extreme: Int, by: Hints, place: Place) -> Int:
    proof = _proof(f"let_{extreme.node.op}")
    assert isinstance(extreme.node, OverRange)
    var, (_, low, high, condition) = extreme.node.var, extreme.node.args
    index = _named(var.name, extreme.node)
    some = Bool(OverRange("exists", var, low, high, condition))
    meets = Bool(substitute(condition, {var: index.node}))
    formula = some & (Int(low) <= index) & (index <= Int(high)) & meets
    fails = f"there is no such {var.name}, and so no {extreme.node.op} one: {show((~some).node)}"
    step = Step(f"{var.name}-exists", formula.node, by, None, False, place, fails=fails)
    proof.add(proof.scoped(step))
    proof.added.append(index)
    return index


def let_least(
    low: IntLike, high: IntLike, condition: Callable[[Int], BoolLike], *, by: Hints = ()
) -> Int:
    """Let i be the least of low..high that meets the condition; a step `i-exists` shows one."""
    return _let(least(low, high, condition), by, caller())


def let_greatest(
    low: IntLike, high: IntLike, condition: Callable[[Int], BoolLike], *, by: Hints = ()
) -> Int:
    """As `let_least`, from the other end."""
    return _let(greatest(low, high, condition), by, caller())
