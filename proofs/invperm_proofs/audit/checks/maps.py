"""Auditing a bijection, of which the subject may have one direction only."""

from collections.abc import Callable, Iterator
from functools import cache
from random import Random
from typing import Any

from invperm_proofs.audit.checks.budgets import LEAST, LENGTHS
from invperm_proofs.audit.checks.caller import Caller, NoAnswer
from invperm_proofs.audit.checks.constructions import PAIRS, includes, size_of
from invperm_proofs.audit.checks.equations import unanswered
from invperm_proofs.audit.checks.tracks import Track
from invperm_proofs.audit.subject.calls import Call, Fault
from invperm_proofs.engines.replay import Replay
from invperm_proofs.profiles import Profile
from invperm_spec.claims import Claim
from invperm_spec.language import Seq
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Var
from invperm_spec.subject import Bijection

# Up to this size, the paper's image of an object is found by listing the other side.
_LISTED = 11
_LARGE_CASES = 2


@cache
def _is_papers(bijection: Bijection) -> Callable[[Any, Any], bool]:
    a, b = Var("a", "sequence"), Var("b", "sequence")
    return Evaluator().function(bijection.is_papers(Seq(a), Seq(b)).node, [a, b])


@cache
def _built(name: str, n: int, seed: int) -> list[tuple[Any, Any]]:
    rng = Random(f"{seed} {name} {n}")
    return [PAIRS[name](n, rng) for _ in range(_LARGE_CASES)]


class Direction:
    """One of the two maps, under the claim that it keeps the size and is undone by the other."""

    def __init__(
        self, bijection: Bijection, claim: Claim, caller: Caller, evaluator: Evaluator
    ) -> None:
        self.bijection = bijection
        self.claim = claim
        self.forward = claim.id.endswith(".forward")
        self.operation = (bijection.forward if self.forward else bijection.backward).name
        self.source, self.target = (bijection.source, bijection.target)[
            :: 1 if self.forward else -1
        ]
        self.back: Direction | None = None
        self.undone = False
        # The first input whose image is not the paper's, among the listed and among the large.
        self.departure: Call | None = None
        self.large_departure: Call | None = None
        self._caller = caller
        self._replay = Replay(claim.statement, evaluator)
        self._preimages: dict[object, object] = {}
        self._built_images: dict[object, object] = {}

    def call(self, objects: tuple[Any, ...]) -> Call:
        return Call(self.operation, objects)

    def objects_of(self, call: Call) -> tuple[Any, ...]:
        return call.arguments

    def admits(self, objects: tuple[Any, ...]) -> bool:
        return includes(self.source)(*objects)

    def _papers(self, a: object, b: object) -> bool:
        if a in self._built_images:
            return self._built_images[a] == b
        return _is_papers(self.bijection)(*((a, b) if self.forward else (b, a)))

    def image(self, a: object) -> object:
        """The paper's, where it is known without much work; or else a description."""
        if a in self._built_images:
            return self._built_images[a]
        if (size := size_of(self.source)(a)) <= _LISTED:
            return next(b for b in self.target.members(size) if self._papers(a, b))
        return self._any_image(a)

    def _any_image(self, a: object) -> str:
        return f"a member of {self.target.name} of size {size_of(self.source)(a)}"

    def _fault(self, a: object, diagnosis: str, expected: object = None) -> Fault:
        call = Call(self.operation, (a,))
        if expected is None:
            expected = self._any_image(a) if self.departure else self.image(a)
        return Fault(self.claim.id, call, expected, self._caller.answers[call], diagnosis)

    def _misplaced(self, a: Any, b: Any) -> Fault | None:
        if self._built_images.get(a) == b:
            return None
        size = size_of(self.source)(a)
        # No member is longer, and the definitions take their time over a long sequence.
        if len(b) > size + 2 or not includes(self.target)(b):
            return self._fault(a, f"the answer is outside {self.target.name}")
        if (other := size_of(self.target)(b)) != size:
            return self._fault(a, f"the size is not kept: {size} becomes {other}")
        return None

    def _collision(self, a: object, other: object, b: object) -> Fault:
        if self._papers(a, b):
            a, other = other, a
        return self._fault(a, f"two objects have one image: {other!r:.200} is sent there too")

    def _not_undone(self, back: "Direction", a: object, b: object) -> Fault:
        """The way back led elsewhere. Of the two maps, blame the one that leaves the paper's."""
        other = self._caller.ask(Call(back.operation, (b,)))
        if fault := back._misplaced(b, other):
            return fault
        if self._caller.ask(Call(self.operation, (other,))) == b:
            return self._collision(a, other, b)
        if back._papers(b, other):
            return self._fault(a, f"{back.operation} does not lead back from the answer")
        return back._fault(b, f"it does not undo {self.operation}", expected=a)

    def judge(self, objects: tuple[Any, ...], *, large: bool = False) -> Fault | None:
        (a,) = objects
        call = Call(self.operation, (a,))
        b = self._caller.ask(call)
        if fault := self._misplaced(a, b):
            return fault
        if self.back:
            try:
                # The claim's own test of membership is cubic, so it is kept for the listed sizes.
                if (
                    self._caller.ask(Call(self.back.operation, (b,))) != a
                    if large
                    else self._replay.at(objects)[1]
                ):
                    return self._not_undone(self.back, a, b)
                self.undone = True
            except NoAnswer as failure:
                if failure.answer.kind != "unsupported":
                    raise
        # Both sides have equally many objects of each size, so one to one is enough.
        if (other := self._preimages.setdefault(b, a)) != a:
            return self._collision(a, other, b)
        if not self._papers(a, b):
            if large:
                self.large_departure = self.large_departure or call
            else:
                self.departure = self.departure or call
        return None

    def blame(self, _: object, failure: NoAnswer) -> Fault:
        culprit = self.back if self.back and failure.call.operation != self.operation else self
        (a,) = failure.call.arguments
        expected = culprit._any_image(a) if culprit.departure else culprit.image(a)
        return unanswered(culprit.claim.id, expected, failure)

    def _large_cases(self, n: int, seed: int) -> Iterator[tuple[Any]]:
        for pair in _built(self.bijection.name, n, seed):
            a, b = pair if self.forward else pair[::-1]
            self._built_images[a] = b
            if self.back:
                self.back._built_images[b] = a
            yield (a,)

    def exhaustive(self, profile: Profile) -> Track:
        return Track(
            self.claim.id,
            "exhaustive",
            "k",
            range(profile.last_size(self.source) + 1),
            lambda size: ((a,) for a in self.source.members(size)),
            self.judge,
            self.blame,
            required=LEAST.last_size(self.source),
        )

    def large(self, seed: int) -> Track:
        return Track(
            self.claim.id,
            "large",
            "n",
            LENGTHS,
            lambda n: self._large_cases(n, seed),
            lambda objects: self.judge(objects, large=True),
            self.blame,
        )
