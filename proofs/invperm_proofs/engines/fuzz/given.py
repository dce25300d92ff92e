"""A statement as a hypothesis test."""

import warnings
from contextlib import suppress
from typing import Any

import hypothesis
from hypothesis import strategies as st
from hypothesis.errors import HypothesisSideeffectWarning, Unsatisfiable

from invperm_proofs.engines.fuzz.cases import Case
from invperm_proofs.engines.fuzz.options import Options
from invperm_proofs.engines.fuzz.shrink import SHRINKING
from invperm_proofs.engines.fuzz.trials import NoVerdict, Tally, Trials
from invperm_proofs.engines.meter import Unaffordable
from invperm_spec.builders.choices import source
from invperm_spec.builders.sizes import spread
from invperm_spec.strategies.draws import each_size, sized_choices, unpacked

# Hypothesis makes up for a draw that repeats a case or misses the hypotheses, up to this many
# draws for each example that is wanted.
_DRAWS = 3


class _Refuted(Exception):
    pass


class _Enough(BaseException):
    """Ends the test early. Hypothesis would take an Exception for a failure."""


class ClaimTest:
    """It draws `examples` cases with sizes up to `most`, within `effort` steps."""

    def __init__(self, trials: Trials, tally: Tally, most: int, examples: int, effort: int) -> None:
        self._trials = trials
        self._tally = tally
        self._most = most
        self._examples = examples
        self._end = trials.meter.spent + effort
        # Hypothesis may repeat a draw, and requires the same outcome whatever is left to spend.
        self._built: dict[bytes, Case | None] = {}
        self._first_draw: dict[Case, bytes] = {}
        self._failed: dict[Case, bool | None] = {}
        self._is_shrinking = False

    def _cases(self) -> st.SearchStrategy[Case]:
        cases = self._trials.cases
        if cases.is_one_integer:
            return each_size(cases.least, self._most).map(self._integer)
        return st.builds(self._case, sized_choices)

    def _integer(self, n: int) -> Case:
        if (n,) not in self._failed:
            self._allow()
        return (n,)

    def _case(self, draw: bytes) -> Case:
        if draw not in self._built:
            self._allow()
            far, chosen = unpacked(draw)
            size = spread(self._trials.cases.least, self._most, far)
            self._built[draw] = None
            with suppress(NoVerdict, Unaffordable):
                case = self._trials.build(size, source(chosen), self._tally)
                # A case that has held is no further example.
                if self._first_draw.setdefault(case, draw) == draw or self._failed.get(case):
                    self._built[draw] = case
        if (built := self._built[draw]) is None:
            hypothesis.reject()
        return built

    def _allow(self) -> None:
        meter = self._trials.meter
        if meter.spent >= self._end:
            raise _Enough("the effort allowed was spent")
        if not self._is_shrinking and len(self._built) >= _DRAWS * self._examples + 10:
            raise _Enough("too few draws gave a new case that meets the hypotheses")
        # One case of an unlucky shape should not take all that is left.
        meter.allow(max((self._end - meter.spent) // 2, 50_000))

    def _check(self, case: Case) -> None:
        if case not in self._failed:
            self._failed[case] = None
            with suppress(NoVerdict, Unaffordable):
                self._failed[case] = self._trials.fails(case, self._tally)
            if len(self._failed) % 20 == 0:
                self._trials.tell()
        if self._failed[case]:
            if not self._is_shrinking:
                self._is_shrinking, self._end = True, self._trials.meter.spent + SHRINKING // 3
            raise _Refuted
        hypothesis.assume(self._failed[case] is not None and case not in self._tally.unmet)

    def _observe(self, observation: Any) -> None:
        if observation.type == "info" and observation.title == "Hypothesis Statistics":
            self._tally.statistics = observation.content

    def run(self, seed: str, options: Options) -> None:
        # A worker that was forked while pytest was starting seems to hypothesis to be so still.
        with warnings.catch_warnings(action="ignore", category=HypothesisSideeffectWarning):
            self._run(seed, options)

    def _run(self, seed: str, options: Options) -> None:
        observed = None
        if options.statistics:
            observed = hypothesis.ObservabilityConfig(coverage=False, callbacks=(self._observe,))

        @hypothesis.seed(seed)
        @hypothesis.settings(
            max_examples=self._examples,
            phases=[
                p for p in hypothesis.Phase if p.name in {"generate", "shrink"} & options.phases
            ],
            verbosity=hypothesis.Verbosity[options.verbosity],
            observability=observed,
            backend="hypothesis",
            report_multiple_bugs=False,
            print_blob=False,
            # These judge by the clock, and a slow machine says nothing against a claim.
            deadline=None,
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        @hypothesis.given(self._cases())
        def claim_holds(objects: Case) -> None:
            self._check(objects)

        try:
            with suppress(_Refuted, Unsatisfiable):
                claim_holds()
        except _Enough as cause:
            if options.statistics:
                number = len(self._tally.met)
                self._tally.statistics = f"  - Stopped after {number} test cases because {cause}"
