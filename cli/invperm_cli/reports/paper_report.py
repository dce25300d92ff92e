"""A run's report together with its paper, which gives it a title and an outline."""

from dataclasses import dataclass, field

from invperm_proofs.report import Report
from invperm_spec.papers import Paper


@dataclass(frozen=True)
class PaperReport(Report):
    paper: Paper = field(kw_only=True)


def with_paper(report: Report, paper: Paper) -> PaperReport:
    return PaperReport(**{**vars(report), "paper": paper})
