"""Auditing an operation that has one right answer, by the claims `operation(…) = value`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from random import Random
from typing import Any

from invperm_proofs.audit.checks.budgets import LEAST, weights
from invperm_proofs.audit.checks.caller import Caller, NoAnswer
from invperm_proofs.audit.checks.constructions import from_table
from invperm_proofs.audit.checks.counts import (
    BY_RECURRENCE,
    FARTHEST,
    KnownCounts,
    class_name,
)
from invperm_proofs.audit.checks.large import LADDERS, Ladder
from invperm_proofs.audit.checks.tracks import Track, Unit
from invperm_proofs.audit.subject.calls import Call, Fault, comparable
from invperm_proofs.engines.replay import Replay
from invperm_proofs.profiles import Profile
from invperm_spec.claims import Claim
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SubjectCall, walk
from invperm_spec.objects.quick import is_permutation

Objects = tuple[Any, ...]


def is_equation(claim: Claim) -> bool:
    """Others, such as a bound on a sum of counts, point to no one call."""
    body = claim.statement.body
    calls = [node for node in walk(body) if node.op == "operation"]
    return body.op == "==" and len(calls) == 1 and calls[0].free <= set(claim.statement.variables)


class Equation:
    def __init__(self, claim: Claim, caller: Caller, evaluator: Evaluator) -> None:
        self.claim = claim
        self._caller = caller
        statement = claim.statement
        self._replay = Replay(statement, evaluator)
        asked, known = sorted(
            statement.body.args, key=lambda side: all(n.op != "operation" for n in walk(side))
        )
        node = next(node for node in walk(asked) if isinstance(node, SubjectCall))
        self.operation = node.operation.name
        self._arguments = [evaluator.function(arg, statement.variables) for arg in node.args]
        self.expected = evaluator.function(known, statement.variables)

    def call(self, objects: Objects) -> Call:
        return Call(self.operation, tuple(argument(*objects) for argument in self._arguments))

    def objects_of(self, call: Call) -> Objects:
        """The case of a definition that leads to this call."""
        by_table = call.operation == "from_inversion_table"
        return (from_table(*call.arguments),) if by_table else call.arguments

    def admits(self, objects: Objects) -> bool:
        """Whether they are a case of a definition whose objects are permutations."""
        return all(map(is_permutation, objects))

    def layer(self, size: int) -> Iterator[Objects]:
        """The cases of one size. A second family with a last size is taken whole each time."""
        first, *others = self.claim.statement.families
        if not others:
            return ((member,) for member in first.members(size))
        (second,) = others
        if second.last is not None:
            pairs = [(size, other) for other in range(second.first, second.last + 1)]
        else:
            pairs = [(a, b) for a in range(size + 1) for b in range(size + 1) if size in (a, b)]
        return (case for a, b in pairs for case in product(first.members(a), second.members(b)))

    def judge(self, objects: Objects) -> Fault | None:
        if self._replay.at(objects)[1] is None:
            return None
        call = self.call(objects)
        return Fault(self.claim.id, call, self.expected(*objects), self._caller.answers[call])

    def blame(self, objects: Objects, failure: NoAnswer) -> Fault:
        return unanswered(self.claim.id, self.expected(*objects), failure)

    def _sizes(self, profile: Profile) -> list[int]:
        statement = self.claim.statement
        family = statement.families[0]
        sizes = []
        for size in range(family.first, profile.last_size(family) + 1):
            if family.reach == "length" and len(statement.families) > 1:
                too_many = any(i > profile.tuples for i, _ in enumerate(self.layer(size)))
                if too_many and size > 4:
                    break
            sizes.append(size)
        return sizes

    def exhaustive(self, profile: Profile) -> Track:
        family = self.claim.statement.families[0]
        required = self._sizes(LEAST)[-1]
        if family.shape == "integer":
            # A formula goes far past any listing, where a subject that lists cannot follow.
            required = min(required, LEAST.reach["weight"])
        return Track(
            self.claim.id,
            "exhaustive",
            family.parameter or "k",
            self._sizes(profile),
            self.layer,
            self.judge,
            self.blame,
            required=required,
        )

    def farther(self) -> KnownCounts:
        """A count's closed form."""
        first = self.claim.statement.families[0].first
        return KnownCounts(self.call((first,)).arguments[1], first, FARTHEST, self.expected)


def unanswered(claim: str, expected: object, failure: NoAnswer) -> Fault:
    if failure.before is None or failure.answer.kind == "timeout":
        return Fault(claim, failure.call, expected, failure.answer)
    diagnosis = "the answer changes between calls: the same call gave another answer before"
    if comparable(failure.call, failure.before.value) != expected and not isinstance(expected, str):
        return Fault(
            claim, failure.call, expected, failure.before, diagnosis.removesuffix(" before")
        )
    return Fault(claim, failure.call, expected, failure.answer, diagnosis)


def _large(claim: str, operation: str, ladder: Ladder, caller: Caller, seed: int) -> Track:
    def cases(size: int) -> Iterator[tuple[Objects, object]]:
        return ladder.cases(size, Random(f"{seed} {operation} {size}"))

    def judge(case: tuple[Objects, object]) -> Fault | None:
        call, expected = Call(operation, case[0]), case[1]
        if comparable(call, caller.ask(call)) == expected:
            return None
        return Fault(claim, call, expected, caller.answers[call])

    def blame(case: tuple[Objects, object], failure: NoAnswer) -> Fault:
        return unanswered(claim, case[1], failure)

    return Track(claim, "large", ladder.parameter, ladder.sizes, cases, judge, blame)


def _sampled_and_swept(claim: str, known: KnownCounts, caller: Caller) -> list[Track]:
    ladder = Ladder("k", tuple(weights(known.last)[known.first :]), known.cases)
    sampled = replace(_large(claim, "count", ladder, caller, 0), about=class_name(known.patterns))
    return [sampled, replace(sampled, kind="sweep", sizes=range(known.first, known.last + 1))]


def equation_unit(
    operation: str,
    equations: list[Equation],
    closed_forms: Sequence[str],
    caller: Caller,
    profile: Profile,
    seed: int,
) -> Unit:
    """The first equation is the operation's definition."""
    definition = equations[0].claim.id
    tracks = [equation.exhaustive(profile) for equation in equations]
    if operation == "count":
        classes = [(definition, known) for known in BY_RECURRENCE]
        classes += [(e.claim.id, e.farther()) for e in equations if e.claim.id in closed_forms]
        tracks += [t for claim, known in classes for t in _sampled_and_swept(claim, known, caller)]
    else:
        tracks += [_large(definition, operation, each, caller, seed) for each in LADDERS[operation]]
    return Unit((operation,), tracks)
