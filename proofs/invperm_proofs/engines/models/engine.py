"""Take z3's models in order of size, and replay each."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from invperm_proofs.engines.bounded.engine import goes_by_length
from invperm_proofs.engines.confirm import is_confirmed
from invperm_proofs.engines.models.evaluator import LONGEST, FarMeter
from invperm_proofs.engines.models.negation import Case, Negation
from invperm_proofs.engines.models.questions import Effort, Model
from invperm_proofs.engines.models.shrinking import neighbours
from invperm_proofs.engines.replay import Replay
from invperm_proofs.evidence import Counterexample, Evidence
from invperm_proofs.profiles import Profile
from invperm_spec.families import OutOfReach
from invperm_spec.language import Bool, Int, any_of
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError, walk
from invperm_spec.statements import Statement
from invperm_spec.subject import LIMITS

# So many suspects are taken one after another. From then on, sizes double.
_IN_TURN = 10
_DOUBLINGS = 20
_MOST_NEIGHBOURS = 300
# The part of the profile's effort for one bounded query that all the questions share.
_SHARE = 40
Witness = dict[str, object]


class _Suspect(NamedTuple):
    size: int
    found: Counterexample | None


def applies(statement: Statement, earlier: Sequence[Evidence]) -> bool:
    """Whether a solver can be given it, and there are cases that no engine has been through."""
    outcomes = {evidence.outcome for evidence in earlier}
    if "refuted" in outcomes or not (statement.symbolic and statement.families):
        return False
    return "gave up" in outcomes or any(family.last is None for family in statement.families)


def _goes_in_order(statement: Statement) -> bool:
    """Whether the suspects come in the order in which "smallest" is meant, with none left out."""
    # z3 sees no error where the evaluator does, and reads a series only under a condition.
    if statement.total or any(node.op == "coefficient" for node in walk(statement.body)):
        return False
    if all(family.is_interval for family in statement.families):
        return True
    return len(statement.families) == 1 and goes_by_length(statement)


class _Search:
    def __init__(self, statement: Statement, profile: Profile, earlier: Sequence[Evidence]) -> None:
        effort = profile.solver_effort // _SHARE
        self._negation = Negation(statement, earlier, Effort(effort, effort // 4))
        self._families = statement.families
        self._steps = profile.effort
        self._meter = FarMeter(profile)
        self._replay = Replay(statement, self._meter)
        self._untried: list[Bool] = []
        # Whether every case before the next suspect is known to hold.
        self._is_next = _goes_in_order(statement)
        self._is_affordable = True
        bounds = (n for evidence in earlier for n in evidence.bound.values())
        self._reached = max([*bounds, *(family.first for family in statement.families)])
        self.replayed = 0
        self.too_large: Witness | None = None

    def _refuted_at(self, case: Case) -> Counterexample | None:
        """All the indices are tried in order, or else just those of the model."""
        self.replayed += 1
        try:
            self._meter.allow(self._steps)
            return self._replay.at(case.objects)[1] if self._replay.admits(case.objects) else None
        except SpecError:
            self._is_next = False
            return None
        except (OutOfReach, *LIMITS):
            self._is_next = False
        with suppress(SpecError, OutOfReach, *LIMITS):
            self._meter.allow(self._steps)
            if case.indices:
                return self._replay.at_indices([*case.objects, *case.indices])
        self._is_affordable = False
        return None

    def _at_lengths(self, outline: Model) -> Counterexample | None:
        if outline[self._negation.largest] > LONGEST:
            self._is_affordable = False
            return None
        cases, is_exact = self._negation.spelled_out(outline)
        self._is_next &= is_exact
        if is_exact and not cases:
            return None
        for case in [*reversed(cases), self._negation.completed(outline)]:
            if found := self._refuted_at(case):
                return found
            self._is_next = False
        return None

    def _suspect(self, least: int) -> _Suspect | None:
        """The first of this size or more that z3 does not rule out and that is not yet tried."""
        negation = self._negation
        question = negation.outline(self._untried, least)
        if not (outlines := list(question.falling_models())):
            return None
        outline = outlines[-1]
        self._is_next &= question.is_exact
        self._untried.append(any_of(*(Int(term) != outline[term] for term in negation.extents)))
        if negation.has_sequences:
            found = self._at_lengths(outline)
        else:
            found = self._refuted_at(case := negation.completed(outline))
            # Where z3 knows nothing, its first suspect is just the next case, and worth no word.
            is_far = self.replayed == 1 and outline[negation.largest] > self._reached + 1
            if is_far and not self._is_affordable:
                self.too_large = self._replay.named(case.objects)
        return _Suspect(outline[negation.largest], found and replace(found, smallest=self._is_next))

    def counterexamples(self) -> Iterator[Counterexample]:
        """Each is smaller than the one before."""
        found = None
        for found in self._from_models():
            yield found
        if found and not found.smallest and self._negation.has_sequences:
            with suppress(OutOfReach):
                yield from self._shrunk(found)

    def _shrunk(self, found: Counterexample) -> Iterator[Counterexample]:
        def around(found: Counterexample) -> Iterator[tuple[object, ...]]:
            return neighbours(list(found.witness.values())[: len(self._families)], self._families)

        self._meter.allow(self._steps)
        waiting = around(found)
        for _ in range(_MOST_NEIGHBOURS):
            if (objects := next(waiting, None)) is None:
                return
            with suppress(SpecError):
                if self._replay.admits(objects) and (smaller := self._replay.at(objects)[1]):
                    yield smaller
                    waiting = around(smaller)

    def _from_models(self) -> Iterator[Counterexample]:
        least = passed = self._negation.first
        for turn in range(_IN_TURN + _DOUBLINGS):
            if not self._is_affordable or not (suspect := self._suspect(least)):
                return
            if suspect.found:
                yield suspect.found
                if least > passed:
                    yield from self._between(passed, min(least, suspect.size))
                return
            least = passed = suspect.size
            if turn >= _IN_TURN:
                least, self._is_next = 2 * abs(passed), False

    def _between(self, passed: int, failing: int) -> Iterator[Counterexample]:
        """Halve the sizes that a doubling has skipped."""
        while failing - passed > 1:
            middle = (passed + failing) // 2
            suspect = self._suspect(middle)
            if suspect and suspect.size < failing and suspect.found:
                yield suspect.found
            if suspect and suspect.size < failing and not suspect.found:
                passed = suspect.size
            else:
                failing = middle


def look(
    statement: Statement, profile: Profile, earlier: Sequence[Evidence]
) -> Iterator[Evidence | Witness]:
    """Ever smaller refutations; or else z3's first suspect, if that is too large to evaluate."""
    with suppress(*LIMITS):
        search = _Search(statement, profile, earlier)
        for found in search.counterexamples():
            if is_confirmed(found, statement, Evaluator()):
                yield Evidence("z3-model", "refuted", cases=search.replayed, counterexample=found)
        if search.too_large:
            yield search.too_large
