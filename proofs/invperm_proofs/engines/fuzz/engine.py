"""One statement through both random engines."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING

from invperm_proofs.engines.fuzz.cases import Cases
from invperm_proofs.engines.fuzz.options import Options
from invperm_proofs.engines.fuzz.shrink import shrink
from invperm_proofs.engines.fuzz.sweep import FARTHER, Sweep
from invperm_proofs.engines.fuzz.trials import NoVerdict, Tally, Trials
from invperm_proofs.engines.meter import Meter, Unaffordable
from invperm_proofs.evidence import RANDOM, Evidence
from invperm_proofs.profiles import Profile
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.statements import Statement

if TYPE_CHECKING:
    from invperm_proofs.engines.fuzz.memory import Memory

# Hypothesis gets this share of the effort that is left after the climb.
_SHARE = 0.7
# With this many times the effort, every bijection gets all its examples. Most need less.
_FOR_OBJECTS = 3


def applies(statement: Statement) -> bool:
    """Whether there is anything past what the exhaustive engine lists."""
    return any(family.last is None for family in statement.families)


def _trials(
    statement: Statement, profile: Profile, plain: Evaluator, seed: str, listed: Mapping[str, int]
) -> Trials:
    meter = Meter(plain, profile)
    bounds = {
        var: listed.get(family.parameter or var.name, profile.last_size(family))
        for var, family in statement.domains
    }
    return Trials(statement, plain, meter, Cases(statement, meter, bounds, seed), profile.examples)


def _try_again(trials: Trials, memory: "Memory", effort: int) -> None:
    """The cases that failed in earlier runs. One that no longer fails is forgotten."""
    tally = trials.tally("examples")
    for case in memory.cases():
        trials.meter.allow(effort)
        with suppress(NoVerdict, Unaffordable):
            is_case = len(case) == len(trials.cases.builders) and trials.cases.includes(case)
            if not (is_case and trials.fails(case, tally)):
                memory.forget(case)


def _look(trials: Trials, profile: Profile, seed: str, options: Options) -> None:
    from invperm_proofs.engines.fuzz.given import ClaimTest  # Hypothesis is slow to import.

    cases, meter, examples = trials.cases, trials.meter, profile.examples
    end = meter.spent + profile.effort
    drawn, swept = trials.tally("hypothesis"), trials.tally("sweep")
    largest = max(profile.largest, 2 * cases.least)
    sweep = Sweep(trials, swept, seed)
    farthest = min(max(FARTHER * profile.largest, largest), max(cases.farthest, cases.least))
    sweep.climb(int(farthest), profile.effort)
    if sweep.ceiling < cases.least:
        return
    effort = int(_SHARE * max(end - meter.spent, profile.effort // 2))
    most = sweep.affordable_to(largest, examples, effort)
    ClaimTest(trials, drawn, most, examples, effort).run(seed, options)
    if not any(tally.found for tally in (drawn, swept)):
        sweep.fill(largest, examples, end - meter.spent)


def _refuting(trials: Trials, seed: str, options: Options) -> Tally | None:
    """The engine whose failure is reported, with that failure shrunk.

    That is hypothesis if it found a failure, or else the sweep, or else the kept examples. Its
    witness is the smallest that any of them knows of.
    """
    failed = [tally for tally in trials.tallies if tally.failing]
    if not failed:
        return None
    fresh = [tally for tally in failed if tally.engine != "examples"]
    first = (fresh or failed)[0]

    def take_the_least(tallies: list[Tally]) -> None:
        least = min([first, *tallies], key=lambda tally: trials.cases.rank(tally.failing or ()))
        first.failing, first.found = least.failing, least.found

    take_the_least(fresh)
    if "shrink" in options.phases:
        with suppress(OutOfReach):
            shrink(trials, first, Random(seed))
    take_the_least(failed)
    return first


def _evidence(trials: Trials, tally: Tally, *, was_listed: bool = False) -> Evidence:
    evidence = trials.evidence(tally)
    if tally.engine == "examples":
        reason = "kept from an earlier run" if tally.found else evidence.reason
        evidence = replace(evidence, bound={}, least={}, reason=reason)
    if was_listed and tally.found and tally.failing and trials.cases.is_one_integer:
        below = range(trials.cases.least, tally.failing[0])
        is_first = len(below) < 10**6 and all(trials.has_held((k,)) for k in below)
        evidence = replace(evidence, counterexample=replace(tally.found, smallest=is_first))
    return evidence


def check(
    statement: Statement,
    profile: Profile,
    evaluator: Evaluator,
    seed: str,
    listed: Mapping[str, int] | None = None,
    options: Options | None = None,
    name: str = "",
) -> list[Evidence]:
    """The evidence of each engine that tried a case. Only the last can have a counterexample.

    `listed` is the exhaustive engine's bound, which is empty if it finished no size. `name` is what
    the statement's failures are kept under. At a limit an engine stops, and says so.
    """
    options, memory, stop = options or Options(), None, ""
    if options.database is not None:
        from invperm_proofs.engines.fuzz.memory import Memory  # Hypothesis is slow to import.

        memory = Memory(options.database, f"{options.scope} {name}")
    if statement.operations and any(family.shape != "integer" for family in statement.families):
        profile = replace(profile, effort=_FOR_OBJECTS * profile.effort)
    trials = _trials(statement, profile, evaluator, seed, listed or {})
    try:
        if memory and "reuse" in options.phases:
            _try_again(trials, memory, profile.effort)
        # Even after that has failed, so that a seed gives the same run every time.
        if "generate" in options.phases:
            _look(trials, profile, seed, options)
    except OutOfReach as limit:
        stop = str(limit)
    if statement.operations:
        # The claim had a value on all the listed cases, so the subject's answer may be to blame.
        for tally in trials.tallies:
            tally.doubt = tally.doubt or tally.trouble
    if refuting := _refuting(trials, seed, options):
        if memory and refuting.failing:
            memory.keep(refuting.failing)
        passed = [t for t in trials.tallies if t.engine in RANDOM and t.met and not t.found]
        return [_evidence(trials, t, was_listed=listed != {}) for t in (*passed, refuting)]
    tried = [t for t in trials.tallies if t.doubt or (t.engine in RANDOM and t.met)]
    if not tried:
        # The sweep, which went first, tells why.
        tried = [tally for tally in trials.tallies if tally.engine == "sweep"]
    found = [_evidence(trials, tally) for tally in tried]
    return [e.stopped(stop) if stop and e.outcome != "gave up" else e for e in found]
