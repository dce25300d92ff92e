"""Tracks of growing cases, and the scheduler that shares the time budget among them."""

import heapq
import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from invperm_proofs.audit.checks.budgets import CORE
from invperm_proofs.audit.checks.caller import Caller, NoAnswer
from invperm_proofs.audit.subject.calls import Fault

# The next step's calls are taken to need up to this many times as long as the last step's.
_GROWTH = 20
# After calls that took this long, a time-out is the cost growing. After quicker ones it is a hang.
_ALREADY_SLOW = 0.05
_SLICE = 0.02
_MOST_SHARERS = 8
# A sweep ends when the subject has declined this many sizes in a row.
_DECLINED_RUN = 16
# A sweep can use any amount of time, and leaves this part of the budget to the random cases.
_KEPT_FROM_SWEEPS = 0.2
Rank = tuple[bool, int, int]
# What can end a track early. A "limit" is one of recursion or memory, and owes nothing to the load.
Cause = Literal["budget", "time-out", "limit"]


@dataclass(eq=False)
class Track:
    """`judge` finds the fault in a case, if any; `blame` makes one of a call without an answer."""

    claim: str
    kind: Literal["exhaustive", "large", "sweep"]
    parameter: str
    sizes: Sequence[int]
    cases: Callable[[int], Iterable[Any]]
    judge: Callable[[Any], Fault | None]
    blame: Callable[[Any, NoAnswer], Fault]
    # Of a count, the class. Its sweep takes every k, of which its large track takes a sample.
    about: str = ""
    # Its claim does not pass unless the track gets through this size.
    required: int = -1
    reached: int | None = None
    judged: int = 0
    declined: int = 0
    first_declined: int | None = None
    seconds: float = 0.0
    # Why it ended early, other than by a fault.
    stopped: str = ""
    stopped_by: Cause | None = None
    unfinished: int | None = None

    @property
    def falls_short(self) -> bool:
        return self.unfinished is not None and self.unfinished <= self.required

    def cut(self, largest: int) -> None:
        """End at this size, or at the required one if that is larger."""
        last = max(largest, self.required)
        if self.sizes and self.sizes[0] <= last < self.sizes[-1]:
            self.sizes = [*(size for size in self.sizes if size < last), last]
        elif self.sizes and last < self.sizes[0]:
            self.sizes = []


@dataclass(eq=False)
class Unit:
    """An operation, or the two of a bijection. It has one fault at most: the smallest."""

    operations: tuple[str, ...]
    tracks: list[Track]
    fault: Fault | None = None
    # The check that found the fault, and its track if it has one.
    found_by: str = ""
    found_on: Track | None = None
    found_at: int = 0
    _rank: Rank | None = field(default=None, repr=False)

    def _rank_of(self, track: Track, size: int) -> Rank:
        return track.parameter != self.tracks[0].parameter, size, self.tracks.index(track)

    def wants(self, track: Track, size: int) -> bool:
        """Whether a fault there would be smaller than the one in hand."""
        if self.fault and self.fault.answer.kind == "timeout":
            return False
        return self._rank is None or self._rank_of(track, size) < self._rank

    def record(self, track: Track, size: int, fault: Fault) -> None:
        if self.wants(track, size) and not (self.fault and fault.answer.kind == "timeout"):
            self.fault, self.found_on, self.found_at = fault, track, size
            self.found_by = "listed cases" if track.kind == "exhaustive" else "built cases"
            self._rank = self._rank_of(track, size)


class _Stop(Exception):
    """The subject can go no further on this track, and is not wrong for that."""

    def __init__(self, cause: Cause, reason: str) -> None:
        super().__init__(reason)
        self.cause = cause


class Scheduler:
    """The required sizes come first. Then the track that has had the least time runs next, so a
    slow one starves no other. With an infinite budget, nothing depends on the time that was taken.
    """

    def __init__(self, caller: Caller, budget: float) -> None:
        self._caller = caller
        self.deadline = time.monotonic() + budget
        self._timed = math.isfinite(budget)
        self._kept = _KEPT_FROM_SWEEPS * budget

    def run(self, units: Sequence[Unit]) -> None:
        # A unit's first track has one share. Its others have one between them, or more if many.
        pairs = [
            (
                track,
                self._climb(unit, track),
                min(len(unit.tracks) - 1, _MOST_SHARERS) if position else 1,
            )
            for unit in units
            for position, track in enumerate(unit.tracks)
            if track.sizes
        ]
        queue = [(0, 0.0, position) for position in range(len(pairs))]
        while queue:
            *_, position = heapq.heappop(queue)
            track, steps, sharers = pairs[position]
            start = time.monotonic()
            size = next(steps, None)
            track.seconds += time.monotonic() - start
            if size is not None:
                heapq.heappush(queue, (*self._turn(track, size, sharers), position))

    def _turn(self, track: Track, size: int, sharers: int) -> tuple[int, float]:
        # In the order of sizes first, so that the commonest faults are found the same way each run.
        if size <= CORE or not self._timed:
            return 0, size
        return 1 if size <= track.required else 2, track.seconds * sharers

    def _climb(self, unit: Unit, track: Track) -> Iterator[int]:
        """Yields the size it is at, whenever another track may have a turn."""
        passed, before = track.sizes[0] - 1, 0.0
        for size in track.sizes:
            yield size
            slowest, judged = 0.0, track.judged
            if not unit.wants(track, passed + 1):
                return
            try:
                self._admit(track, size, before)
                turn_ends = time.monotonic() + _SLICE
                for case in track.cases(size):
                    self._caller.slowest = 0.0
                    if fault := self._judge(track, size, case, before):
                        unit.record(track, *self._narrowed(track, passed, size, fault))
                        return
                    slowest = max(slowest, self._caller.slowest)
                    if self._timed and size > CORE and time.monotonic() > turn_ends:
                        yield size
                        if not unit.wants(track, passed + 1):
                            return
                        self._admit(track, size, 0.0)
                        turn_ends = time.monotonic() + _SLICE
            except _Stop as stop:
                track.stopped, track.stopped_by, track.unfinished = str(stop), stop.cause, size
                return
            passed, before = size, slowest
            if track.judged > judged:
                track.reached = size
            elif track.kind == "sweep" and size > (track.reached or 0) + _DECLINED_RUN:
                return

    def _admit(self, track: Track, size: int, before: float) -> None:
        if size <= CORE or not self._timed:
            return
        left = self.deadline - time.monotonic() - (self._kept if track.kind == "sweep" else 0)
        if left < 0:
            raise _Stop("budget", "the time budget ran out")
        # A pause of the machine may look like one slow call, and should not end a track.
        affordable = max(min(self._caller.subject.timeout, 2 * left), 4)
        if size > track.required and _GROWTH * before > affordable:
            raise _Stop("budget", "larger cases would take too long")

    def _judge(self, track: Track, size: int, case: object, before: float) -> Fault | None:
        try:
            fault = track.judge(case)
        except NoAnswer as failure:
            kind = failure.answer.kind
            if kind == "unsupported" and not failure.before:
                track.declined += 1
                if track.first_declined is None:
                    track.first_declined = size
                return None
            too_deep = kind == "limit" and size > 10 * CORE
            growing = self._timed and before > _ALREADY_SLOW and size > CORE
            if too_deep or (kind == "timeout" and growing):
                reason = f"at {track.parameter} = {size} it {failure.answer.value}"
                raise _Stop("limit" if too_deep else "time-out", reason) from None
            if kind == "timeout":
                self.deadline += failure.answer.seconds
            fault = track.blame(case, failure)
        track.judged += 1
        return fault

    def _narrowed(self, track: Track, passed: int, size: int, fault: Fault) -> tuple[int, Fault]:
        """Bisect between the last step that passed and this one."""
        while size - passed > 1 and fault.answer.kind != "timeout":
            middle = (passed + size) // 2
            faults = (self._judge(track, middle, case, 0.0) for case in track.cases(middle))
            try:
                found = next(filter(None, faults), None)
            except _Stop:
                break
            if not found:
                passed = middle
            elif found.answer.kind == "timeout":
                break
            else:
                size, fault = middle, found
        return size, fault
