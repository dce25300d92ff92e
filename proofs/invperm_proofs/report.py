"""The record of a run, which every report is made from."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from invperm_proofs.evidence import Counterexample, Evidence
from invperm_spec.claims import KINDS, Claim
from invperm_spec.language.nodes import Place

if TYPE_CHECKING:
    from invperm_proofs.kernel.plan import Plan

Status = Literal["proved", "checked", "erratum", "inconclusive", "refuted"]
# From best to worst.
STATUSES: tuple[Status, ...] = ("proved", "checked", "erratum", "inconclusive", "refuted")
RowKind = Literal["result", "part", "step", "lemma", "claim"]


def worst(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=STATUSES.index)


@dataclass(frozen=True)
class Row:
    """A claim, or a result that sums up the rows whose `parent` it is.

    Of an erratum, `counterexample` refutes the printed form, and `evidence` and `corrected` are
    about the correction. A result's `status` is that of its mathematical parts, `proof_status`
    that of the steps of its printed proof, and `conformance_status` that of its tests of the
    implementation and of published terms; `theorem` has the ids of the parts that together are
    its printed statement. `verdict` says the status in words, and `flags` are warnings.
    `extra` goes into the JSON as it is.
    """

    id: str
    kind: RowKind
    status: Status
    text: str
    claim: Claim | None = None
    parent: str | None = None
    where: str = ""
    uses: tuple[str, ...] = ()
    evidence: tuple[Evidence, ...] = ()
    counterexample: Counterexample | None = None
    corrected: Status | None = None
    proof_status: Status | None = None
    verdict: str = ""
    flags: tuple[str, ...] = ()
    seconds: float = 0.0
    extra: Mapping[str, object] = field(default_factory=dict)
    conformance_status: Status | None = None
    theorem: tuple[str, ...] = ()
    # What a user's proof lacks. No status rests on it.
    advice: tuple[str, ...] = ()
    # The code that an audit blames, where that is known.
    blamed: Place | None = None

    @property
    def place(self) -> Place | None:
        """The line to look at when the row fails."""
        return self.blamed or (self.claim.place if self.claim else None)

    @property
    def is_conformance(self) -> bool:
        return self.claim is not None and self.claim.is_conformance


def tally(rows: Iterable[Row]) -> dict[Status, int]:
    """How many rows have each status that occurs, from best to worst."""
    counts = Counter(row.status for row in rows)
    return {status: counts[status] for status in STATUSES if counts[status]}


@dataclass(frozen=True)
class Report:
    rows: tuple[Row, ...]
    profile: str
    seed: int
    subject: str
    regressed: bool = False
    extra: Mapping[str, object] = field(default_factory=dict)
    # The proof script of a claim, for a report that shows it.
    script: Callable[[str], "Plan | None"] = field(default=lambda name: None, compare=False)

    @property
    def claims(self) -> list[Row]:
        """The rows that are no summary of others."""
        return [row for row in self.rows if row.kind != "result"]

    @property
    def errata(self) -> list[Row]:
        """Heaviest first; of one kind, those in a statement before those in a proof."""
        ranked = [
            (KINDS.index(row.claim.erratum.kind), row.kind == "step", position, row)
            for position, row in enumerate(self.claims)
            if row.status == "erratum" and row.claim and row.claim.erratum
        ]
        return [entry[-1] for entry in sorted(ranked)]

    @property
    def errors(self) -> list[Row]:
        """The errata, with an error that shows in two claims counted once."""
        errata = {row.id: row for row in self.errata}
        return [
            row
            for row in errata.values()
            if row.claim and row.claim.erratum and row.claim.erratum.same_as not in errata
        ]

    @property
    def exit_status(self) -> int:
        statuses = {row.status for row in self.rows}
        if "refuted" in statuses or self.regressed:
            return 1
        return 3 if "inconclusive" in statuses or not statuses else 0
