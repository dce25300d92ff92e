"""The audit of an implementation: which claims apply, in what order, and who is to blame."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from invperm_proofs.audit.checks import rows
from invperm_proofs.audit.checks.caller import Caller, NoAnswer
from invperm_proofs.audit.checks.coverage import coverage, near_misses, too_little
from invperm_proofs.audit.checks.diagnosis import Probes, class_probes, diagnose
from invperm_proofs.audit.checks.equations import Equation, equation_unit, is_equation, unanswered
from invperm_proofs.audit.checks.invalid import accepted
from invperm_proofs.audit.checks.maps import Direction
from invperm_proofs.audit.checks.reach import FixedReach
from invperm_proofs.audit.checks.shrinking import entries, shrunk
from invperm_proofs.audit.checks.tracks import Scheduler, Track, Unit
from invperm_proofs.audit.subject.calls import AuditError, Fault, Subject, comparable
from invperm_proofs.engines import fuzz
from invperm_proofs.evidence import Evidence
from invperm_proofs.profiles import Profile
from invperm_proofs.report import Report, Row
from invperm_spec.claims import Claim
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Place
from invperm_spec.papers import Paper
from invperm_spec.subject import BIJECTIONS, OPERATIONS

# Only a subject that has managed objects this long is fuzzed, and with none longer than it managed.
_FUZZED_FROM = 100
# A fault that is first seen at this size is worth a word about fast paths.
_LARGE = 14
# Seconds in which a unit's first calls are repeated, when the budget is spent already.
_TO_REPEAT = 0.1
_TO_SHRINK = 3.0


class Audit:
    """`names` are the paper's claims that apply. `report` judges all, and `outcome` one.

    With a fixed `reach` there is no budget, and every run checks the same cases.
    """

    def __init__(
        self,
        paper: Paper,
        subject: Subject,
        profile: Profile,
        seed: int = 0,
        reach: FixedReach | None = None,
    ) -> None:
        self._paper = paper
        self._subject = subject
        self._profile = profile
        self._seed = seed
        self._reach = reach
        self._caller = Caller(subject, timed=reach is None)
        self._evaluator = Evaluator(self._caller.perform)
        self._claims = {c.id: c for c in paper.claims.values() if c.statement.operations}
        self._checks: dict[str, Equation | Direction] = {}
        self._unit_of: dict[str, Unit] = {}
        self._fuzzed: dict[str, list[Evidence]] = {}
        self._rows: dict[Unit, dict[str, Row]] = {}
        # The other operations that a unit's failing call went through.
        self._called: dict[Unit, tuple[str, ...]] = {}
        self._add_equations()
        self._add_bijections()
        self.units = list(dict.fromkeys(self._unit_of.values()))
        self.names = list(self._unit_of)
        if not self.units:
            hints = near_misses(subject.names) or ["`invperm audit --template` lists them"]
            raise AuditError(f"{subject.title} defines no known operation: {' '.join(hints)}")
        for track in (track for unit in self.units for track in unit.tracks):
            if reach and (largest := reach.of(self._checks[track.claim].operation)) is not None:
                track.cut(largest)

    def place(self, name: str) -> Place:
        """Where the claim's operation is written, if that is known; or else the claim."""
        check = self._checks.get(name)
        operation = check.operation if check else self._unit_of[name].operations[0]
        return self._subject.places.get(operation, self._claims[name].place)

    def _allowed(self, seconds: float) -> float:
        return math.inf if self._reach else seconds

    def _about(self, *operations: str) -> list[Claim]:
        return [c for c in self._claims.values() if c.statement.operations == set(operations)]

    def _add_equations(self) -> None:
        if not (definitions := self._paper.operations):
            return
        for name in OPERATIONS:
            definition = self._claims.get(f"{definitions.id}.{name}")
            if definition and name in self._subject.names:
                claims = dict.fromkeys([definition, *filter(is_equation, self._about(name))])
                equations = [Equation(claim, self._caller, self._evaluator) for claim in claims]
                unit = equation_unit(
                    name,
                    equations,
                    self._paper.closed_forms,
                    self._caller,
                    self._profile,
                    self._seed,
                )
                self._checks |= {equation.claim.id: equation for equation in equations}
                self._unit_of |= {claim.id: unit for claim in claims}

    def _add_bijections(self) -> None:
        for bijection in BIJECTIONS.values():
            both = [
                Direction(bijection, claim, self._caller, self._evaluator)
                for claim in self._about(bijection.forward.name, bijection.backward.name)
            ]
            directions = [d for d in both if d.operation in self._subject.names]
            if len(directions) == 2:
                directions[0].back, directions[1].back = directions[1], directions[0]
            tracks = [d.exhaustive(self._profile) for d in directions]
            tracks += [d.large(self._seed) for d in directions]
            unit = Unit(tuple(d.operation for d in directions), tracks)
            self._checks |= {d.claim.id: d for d in directions}
            self._unit_of |= {d.claim.id: unit for d in directions}
            if directions:
                self._unit_of[_map_claim(directions[0])] = unit

    def examine(self, units: Sequence[Unit], budget: float) -> None:
        """Look for each unit's fault."""
        scheduler = Scheduler(self._caller, self._allowed(budget))
        scheduler.run(units)
        for unit in units:
            self._repeat(unit, max(scheduler.deadline, time.monotonic() + _TO_REPEAT))
        self._caller.deadline = scheduler.deadline
        for unit in units:
            for track in unit.tracks:
                if not unit.fault and track.kind == "large" and track.parameter == "n":
                    self._fuzz(unit, track)
        self._caller.deadline = None

    def _repeat(self, unit: Unit, deadline: float) -> None:
        for operation in unit.operations:
            for call in () if unit.fault else self._caller.earliest(operation):
                if time.monotonic() > deadline:
                    return
                try:
                    self._caller.repeat(call)
                except NoAnswer as failure:
                    expected = comparable(call, self._caller.answers[call].value)
                    claim = unit.tracks[unit.operations.index(operation)].claim
                    unit.fault = unanswered(claim, expected, failure)
                    unit.found_by = "repeated calls"
                    return

    def _fuzz(self, unit: Unit, track: Track) -> None:
        check, deadline = self._checks[track.claim], self._caller.deadline or 0
        alone = isinstance(check, Direction) and not check.undone
        late = time.monotonic() > deadline
        if alone or late or not self._profile.examples or (track.reached or 0) < _FUZZED_FROM:
            return
        statement = check.claim.statement
        if not fuzz.applies(statement):
            return
        largest = min(self._profile.largest, ((track.reached or 0) - 1) // fuzz.FARTHER)
        try:
            found = fuzz.check(
                statement,
                replace(self._profile, largest=largest),
                self._evaluator,
                f"{self._seed} {track.claim}",
            )
            self._fuzzed[track.claim] = found
            if failed := next((e.counterexample for e in found if e.counterexample), None):
                self._caller.deadline = None
                unit.fault = check.judge(tuple(failed.witness.values()))
        except OutOfReach:
            pass
        except NoAnswer as failure:
            if failure.answer.kind != "unsupported" or failure.before:
                unit.fault = check.blame(check.objects_of(failure.call), failure)
        finally:
            self._caller.deadline = deadline
        if unit.fault:
            unit.found_by = "random cases"

    def _probes(self, fault: Fault) -> Probes:
        if fault.call.operation in ("count", "generate"):
            return class_probes(fault.call)
        check = self._checks[fault.claim]
        if isinstance(check, Direction):
            small = [a for size in range(1, 5) for a in check.source.members(size)]
            return [((a,), check.image(a)) for a in small]
        layers = (1, 2, 3) if len(fault.call.arguments) > 1 else (1, 2, 3, 4)
        cases = [objects for size in layers for objects in check.layer(size) if () not in objects]
        return [(check.call(objects).arguments, check.expected(*objects)) for objects in cases]

    def _shrunk(self, fault: Fault) -> Fault:
        self._caller.deadline = time.monotonic() + self._allowed(_TO_SHRINK)
        try:
            return shrunk(self._checks[fault.claim], fault)
        finally:
            self._caller.deadline = None

    def _failed(self, unit: Unit, first: Fault) -> Row:
        track, diagnoses = unit.found_on, []
        fault = self._shrunk(first) if unit.found_by in ("built cases", "random cases") else first
        as_long = len(entries(fault.call.arguments)) == len(entries(first.call.arguments))
        if fault.answer.kind != "timeout":
            diagnoses = diagnose(fault, self._probes(fault), self._subject)
            fresh = self._subject.afresh(fault.call)
            self._called[unit] = fresh.called
            right = fresh.kind == "result" and comparable(fault.call, fresh.value) == fault.expected
            large = as_long and unit.found_at >= _LARGE
            if right and not fault.answer.reused:
                diagnoses = [
                    "the answer changes between calls: as the first call of a new process, "
                    "this one is answered rightly"
                ]
            elif track and large and (track.parameter == "n" or not diagnoses):
                diagnoses.append(_only_large(track, unit.found_at))
        return rows.failed(
            self._claims[fault.claim],
            fault,
            [own for own in unit.tracks if own.claim == fault.claim],
            diagnoses,
            self._subject.paste(fault.call),
            found_by=unit.found_by,
            smallest=track is not None and (track.kind, track.claim) == ("exhaustive", fault.claim),
        )

    def _passed(self, unit: Unit) -> Iterator[Row]:
        directions: list[tuple[Row, Direction]] = []
        thin: set[str] = set()
        for name in dict.fromkeys(track.claim for track in unit.tracks):
            tracks, check = [t for t in unit.tracks if t.claim == name], self._checks[name]
            operation = check.operation
            if operation in thin:
                continue
            if tracks[0].falls_short:
                thin.add(operation)
                yield rows.unfinished(check.claim, operation, tracks[0])
                continue
            if all(track.reached is None for track in tracks):
                continue
            row = rows.passed(check.claim, operation, tracks, self._fuzzed.get(name, []))
            first = name == unit.tracks[unit.operations.index(operation)].claim
            covered, declined = coverage(operation, self._caller.answers) if first else ([], [])
            if declined:
                row = rows.partly(row, covered, declined)
                own = [t for t in unit.tracks if self._checks[t.claim].operation == operation]
                if cause := too_little(operation, own, self._caller.answers):
                    thin.add(operation)
                    yield rows.thin(row, cause)
                    continue
            if isinstance(check, Direction):
                directions.append((row, check))
                row = row if check.undone else rows.one_way(row, check)
            yield row
        if directions:
            row, direction = max(
                directions, key=lambda d: (bool(d[1].departure), bool(d[1].large_departure))
            )
            departure = direction.departure or direction.large_departure
            paste = self._subject.paste(departure) if departure else ""
            yield rows.which_map(self._claims[_map_claim(direction)], row, direction, paste)

    def _judged(self, units: Sequence[Unit], budget: float) -> None:
        if new := [unit for unit in units if unit not in self._rows]:
            self.examine(new, budget)
        for unit in new:
            found = [self._failed(unit, unit.fault)] if unit.fault else self._passed(unit)
            self._rows[unit] = {row.id: replace(row, blamed=self.place(row.id)) for row in found}

    def _rows_of(self, unit: Unit) -> dict[str, Row]:
        # Alone, a unit gets more than its share, as most of the others need next to nothing.
        self._judged([unit], self._profile.seconds / min(len(self.units), 3))
        return self._rows[unit]

    def _cause(self, unit: Unit, path: tuple[Unit, ...] = ()) -> Unit:
        """The refuted unit at the end of the operations that this one's failing call went through.

        Units that go through one another are each their own cause.
        """
        for other in self.units:
            called = self._called.get(unit, ())
            if other is not unit and set(other.operations) & set(called):
                self._rows_of(other)
                if not other.fault or other.fault.call.operation not in called:
                    continue
                if other in path:
                    return path[0]
                if other.fault.answer.kind != "timeout":
                    return self._cause(other, (*path, unit))
        return unit

    def outcome(self, name: str) -> Row | str:
        """The claim's row, or why it has none."""
        unit = self._unit_of[name]
        own = self._rows_of(unit)
        if (cause := self._cause(unit)).fault and (cause is not unit or name not in own):
            assert cause.fault
            return f"not judged: {cause.fault.call.operation} fails {cause.fault.claim}"
        if name not in own and not any(map(self._rows_of, self.units)):
            raise AuditError(
                f"{self._subject.title} covers nothing: each of its operations declines every input"
            )
        if any(row.extra.get("unfinished") for row in own.values()):
            return own.get(name, "not judged: the operation did not get through the listed sizes")
        if any(row.extra.get("too_little") for row in own.values()):
            return own.get(name, "not covered: the subject declines nearly every input")
        return own.get(name, "not covered: the subject declines every input")

    def report(self, budget: float | None = None) -> Report:
        self._judged(self.units, budget or self._profile.seconds)
        outcomes = {name: self.outcome(name) for name in self.names}
        causes = {unit: self._cause(unit) for unit in self.units}
        found = []
        for name, row in outcomes.items():
            if isinstance(row, Row):
                unit = self._unit_of[name]
                spoilt = [u for u, cause in causes.items() if cause is unit and u is not unit]
                if affected := [operation for u in spoilt for operation in u.operations]:
                    flag = f"these call it, fail too, and are not judged: {', '.join(affected)}"
                    row = replace(row, flags=(*row.flags, flag))
                found.append(row)
        audited = list(dict.fromkeys(str(row.extra["operation"]) for row in found))
        rest = [(u, name) for u in self.units for name in u.operations if name not in audited]
        faulty = {name for unit in self.units if unit.fault for name in unit.operations}
        sound = [name for name in audited if name not in faulty]
        extra = {
            "audited": audited,
            "absent": [name for name in OPERATIONS if name not in self._subject.names],
            "not_covered": [name for unit, name in rest if not unit.fault],
            "not_judged": [name for unit, name in rest if unit.fault],
            "claims_without_verdict": [
                f"{name}: {why}" for name, why in outcomes.items() if isinstance(why, str)
            ],
            # Last of all, since an invalid input may spoil the subject for later calls.
            "accepts_invalid": accepted(self._subject, sound, timed=not self._reach),
            "hints": near_misses(self._subject.names),
            **({"fixed_reach": self._reach.words()} if self._reach else {}),
        }
        return Report(
            tuple(found), self._profile.name, self._seed, self._subject.title, extra=extra
        )


def _map_claim(direction: Direction) -> str:
    return f"{direction.claim.id.rpartition('.')[0]}.map"


def _only_large(track: Track, size: int) -> str:
    return (
        f"it starts at {track.parameter} = {size}, and the smaller cases tried are right: "
        "look for a fast path or a limit on large sizes"
    )
