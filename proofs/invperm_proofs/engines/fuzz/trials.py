"""Cases put to a statement, and what came of them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from random import Random

from invperm_proofs.engines.confirm import at_any_depth
from invperm_proofs.engines.fuzz.cases import Case, Cases
from invperm_proofs.engines.meter import Meter, Unaffordable
from invperm_proofs.engines.replay import Replay, show_witness
from invperm_proofs.evidence import Counterexample, Engine, Evidence, Unanswered, so_far
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.statements import Statement
from invperm_spec.subject import LIMITS

# Fewer than one draw in so many is too few to have met the hypotheses.
_FEW = 4


class NoVerdict(Exception):
    """A case could not be built or evaluated. That says nothing about the statement."""


@dataclass
class Tally:
    """What one engine has tried. `met` has the sizes of each case that met the hypotheses.

    `failing` is its smallest failing case, and `found` what the plain evaluator says of that.
    `doubt` says why the engine can neither refute nor pass the statement: the plain evaluator did
    not confirm a failure, or the implementation gave no usable answer.
    """

    engine: Engine
    met: dict[Case, dict[str, int]] = field(default_factory=dict)
    unmet: set[Case] = field(default_factory=set)
    missed: int = 0
    trouble: str = ""
    remark: str = ""
    failing: Case | None = None
    found: Counterexample | None = None
    doubt: str = ""
    statistics: str = ""

    def could_not_evaluate(self, cause: str) -> None:
        """Only the first such case is told of."""
        self.trouble = self.trouble or f"some cases could not be evaluated: {cause:.200}"

    def _reason(self, wanted: int) -> str:
        met, tried = len(self.met), len(self.met) + len(self.unmet) + self.missed
        if self.trouble:
            return self.trouble
        if self.missed and tried == self.missed:
            return "no larger case was found"
        if met * _FEW < tried:
            return f"{met} of {tried} draws met the hypotheses"
        if not met:
            return "no larger case is affordable"
        if met < wanted // _FEW:
            return "only 1 case" if met == 1 else f"only {met} cases"
        return ""

    def evidence(self, wanted: int, assertions: frozenset[int]) -> Evidence:
        """`wanted` is the number of cases that the engine set out to try."""
        sizes = list(self.met.values())
        names = sorted(sizes[0]) if sizes else []
        evidence = Evidence(
            self.engine,
            "held" if sizes else "vacuous",
            {name: max(each[name] for each in sizes) for name in names},
            len(sizes),
            met=assertions if sizes else frozenset(),
            least={name: min(each[name] for each in sizes) for name in names},
            statistics=self.statistics,
        )
        if self.found:
            return replace(evidence, outcome="refuted", counterexample=self.found)
        if self.doubt:
            return replace(evidence, outcome="gave up", reason=self.doubt)
        return replace(
            evidence, reason="; ".join(filter(None, [self._reason(wanted), self.remark]))
        )


class Trials:
    """A case is evaluated once, on the meter, so it has one outcome however often it is drawn."""

    def __init__(
        self, statement: Statement, plain: Evaluator, meter: Meter, cases: Cases, wanted: int
    ) -> None:
        self.meter = meter
        self.cases = cases
        self.tallies: list[Tally] = []
        self._wanted = wanted
        self._metered = Replay(statement, meter)
        self._plain = Replay(statement, plain)
        # For each case: whether it meets the hypotheses, and whether it fails.
        self._outcomes: dict[Case, tuple[bool, bool]] = {}

    def tally(self, engine: Engine) -> Tally:
        self.tallies.append(Tally(engine))
        return self.tallies[-1]

    @contextmanager
    def _guarded(self, tally: Tally) -> Iterator[None]:
        """A limit becomes Unaffordable, and an error NoVerdict."""
        try:
            yield
        except LIMITS as limit:
            raise Unaffordable("the case is too large") from limit
        except Exception as error:
            tally.could_not_evaluate(str(error) or type(error).__name__)
            raise NoVerdict from error
        except Unanswered as failure:
            tally.doubt = str(failure)
            raise
        except OutOfReach as limit:
            if isinstance(limit.__cause__, LIMITS):
                raise Unaffordable("the case is too large") from limit
            if not isinstance(limit.__cause__, Exception):
                raise
            tally.could_not_evaluate(str(limit))
            raise NoVerdict from limit

    def build(self, size: int, rng: Random, tally: Tally) -> Case:
        """A case that no listing has had."""
        with self._guarded(tally):
            case = self.cases.build(size, rng)
            if case is not None and self.cases.is_new(case):
                return case
        tally.missed += 1
        raise NoVerdict

    def has_held(self, case: Case) -> bool:
        return case in self._outcomes and not self._outcomes[case][1]

    def fails(self, case: Case, tally: Tally) -> bool:
        """Raises NoVerdict or Unaffordable if that cannot be told."""
        with self._guarded(tally):
            if case not in self._outcomes:
                met, counterexample = self._metered.at(case)
                self._outcomes[case] = met > 0, counterexample is not None
            meets, fails = self._outcomes[case]
            if tally.failing is None:
                # What is tried while shrinking is not counted.
                if meets:
                    tally.met[case] = self.cases.measures(case)
                else:
                    tally.unmet.add(case)
            rank = self.cases.rank
            is_least = fails and (tally.failing is None or rank(case) < rank(tally.failing))
        if is_least:
            self._confirm(case, tally)
        return fails

    def _confirm(self, case: Case, tally: Tally) -> None:
        def replay() -> Counterexample | None:
            return self._plain.at(case)[1] if self._plain.admits(case) else None

        try:
            found, cause = at_any_depth(replay), "it held when it was tried again"
        except (Exception, OutOfReach) as error:
            found, cause = None, f"it could not be tried again: {error}"
        if found:
            tally.failing, tally.found = case, found
        else:
            where = show_witness(self._plain.named(case))
            tally.doubt = tally.doubt or f"the claim failed once, at {where:.200}, but {cause}"
        self.tell()

    def evidence(self, tally: Tally) -> Evidence:
        wanted = self._wanted if tally.engine == "hypothesis" else 0
        return tally.evidence(wanted, self._metered.met)

    def tell(self) -> None:
        """Of what is known so far, the part that matters most stands if the run is stopped."""
        weightiest = max(self.tallies, key=lambda t: (bool(t.found), bool(t.doubt), len(t.met)))
        so_far(self.evidence(weightiest))
