"""A report on the whole paper with statuses of one's choosing, and no engine run."""

from functools import cache

import pytest

from invperm_cli.default_paper import PAPER
from invperm_cli.reports.paper_report import PaperReport
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.evidence import Counterexample, Evidence
from invperm_proofs.report import Row
from invperm_proofs.results import result_row

catalogue = cache(lambda: Catalogue(PAPER))


def _row(claim, result, status):
    kind = "lemma" if result is None else "step" if claim.is_step else "part"
    erratum = claim.erratum if status in ("proved", "checked") else None
    witness = erratum.witness if erratum else None
    return Row(
        claim.id,
        kind,
        "erratum" if erratum else status,
        claim.text,
        claim,
        parent=result and result.id,
        where=result.where if result else "",
        evidence=(Evidence("exhaustive", "held", {"k": 12}, 13),),
        counterexample=None if witness is None else Counterexample(witness, ""),
        corrected=status if erratum else None,
    )


def _script(name):
    return catalogue().plan(name) if catalogue().has_script(name) else None


def _imagined(mathematics="proved", statuses=None):
    def row(claim, result=None):
        usual = "checked" if claim.is_conformance else mathematics
        return _row(claim, result, (statuses or {}).get(claim.id, usual))

    rows = []
    for result in catalogue().results.values():
        own = [row(claim, result) for claim in result.claims]
        rows += [result_row(result, own), *own]
    rows += [row(claim) for name, claim in catalogue().claims.items() if name in catalogue().lemmas]
    return PaperReport(tuple(rows), "default", 0, "invperm", script=_script, paper=PAPER)


@pytest.fixture(scope="session")
def imagined():
    return _imagined
