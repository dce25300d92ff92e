"""A run's report together with its paper, which gives it a title and an outline."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from invperm_proofs.report import Report
from invperm_spec.papers import Paper

if TYPE_CHECKING:
    from invperm_proofs.catalogue import Catalogue


@dataclass(frozen=True)
class PaperReport(Report):
    paper: Paper = field(kw_only=True)


def with_paper(report: Report, paper: Paper) -> PaperReport:
    return PaperReport(**{**vars(report), "paper": paper})


def with_catalogue(report: Report, catalogue: "Catalogue") -> PaperReport:
    """With the catalogue's paper, its proof scripts, and the name of its claims file."""
    file = {"file": str(catalogue.file)} if catalogue.file else {}
    return replace(
        with_paper(report, catalogue.paper),
        script=lambda name: catalogue.plan(name) if catalogue.has_script(name) else None,
        extra={**file, **report.extra},
    )
