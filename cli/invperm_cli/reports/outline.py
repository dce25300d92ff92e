"""The rows of a report, grouped as a reader looks for them."""

from dataclasses import dataclass, field

from invperm_cli.reports.paper_report import PaperReport
from invperm_proofs.report import Row, Status, tally, worst
from invperm_spec.papers import Paper

_LEMMAS = "aux"


@dataclass
class Group:
    """A result with its parts and steps, or a claim with its steps.

    `summary` is the result's own row, which a run of only some parts lacks.
    """

    id: str
    title: str
    where: str
    chapter: str
    is_conjecture: bool = False
    summary: Row | None = None
    rows: list[Row] = field(default_factory=list)

    @property
    def name(self) -> str:
        """As the paper calls it."""
        return "Conjecture" if self.is_conjecture else self.where.rpartition(", ")[2]

    @property
    def parts(self) -> list[Row]:
        return [row for row in self.rows if row.kind != "step"]

    @property
    def mathematics(self) -> list[Row]:
        """The parts that say something of the paper, and not of an implementation."""
        return [row for row in self.parts if not row.is_conformance]

    @property
    def theorem(self) -> list[Row]:
        """The parts that together are the printed statement."""
        rows = {row.id: row for row in self.rows}
        return [rows[name] for name in self.summary.theorem] if self.summary else []

    @property
    def steps(self) -> list[Row]:
        return [row for row in self.rows if row.kind == "step" and not row.is_conformance]

    @property
    def tests(self) -> list[Row]:
        return [row for row in self.rows if row.is_conformance]

    @property
    def status(self) -> Status:
        if self.summary:
            return self.summary.status
        return worst(row.status for row in self.parts or self.rows)

    @property
    def uses(self) -> tuple[str, ...]:
        return self.summary.uses if self.summary else ()

    @property
    def tally(self) -> dict[Status, int]:
        return tally(self.rows)

    @property
    def is_lemmas(self) -> bool:
        return any(row.kind == "lemma" for row in self.rows)

    @property
    def is_partial(self) -> bool:
        """If so, `status` is that of the claims that ran, and must not pass for the result's."""
        return bool(self.where) and not (self.summary or self.is_claim)

    @property
    def is_claim(self) -> bool:
        """Whether the group is named after one of its own claims."""
        return any(row.id == self.id for row in self.rows)


def _root(row: Row, rows: dict[str, Row], paper: Paper) -> str:
    if row.kind == "lemma":
        return _LEMMAS
    if row.parent in rows and row.parent != row.id:
        return _root(rows[row.parent], rows, paper)
    if row.parent:
        return row.parent
    # An audit's rows do not name their result.
    result = paper.result_of(row.id)
    return result.id if result else row.id


def _group(name: str, first: Row, paper: Paper) -> Group:
    if first.kind == "lemma":
        return Group(name, "what the machine proofs cite", "", "Auxiliary lemmas, not in the paper")
    if result := paper.result(name):
        chapter = paper.chapters.get(name, "Results")
        return Group(name, result.title, result.where, chapter, name in paper.conjectures)
    return Group(name, first.text if first.id == name else "", first.where, "")


def outline(report: PaperReport) -> list[Group]:
    rows = {row.id: row for row in report.rows}
    groups: dict[str, Group] = {}
    for row in report.rows:
        if (name := _root(row, rows, report.paper)) not in groups:
            groups[name] = _group(name, row, report.paper)
        if row.kind == "result" and row.id == name:
            groups[name].summary = row
        else:
            groups[name].rows.append(row)
    # The user's own first, and then the paper's order, whatever order the rows came in.
    order = [*(result.id for result in report.paper.results), _LEMMAS]
    place = {name: i for i, name in enumerate(order)}
    return sorted(groups.values(), key=lambda group: place[group.id] if group.chapter else -1)
