"""A paper other than Franklín's, written with the public names, has reports of its own."""

import importlib
import pickle
import sys
from dataclasses import replace

import pytest

from invperm_cli.reports.markdown import as_markdown
from invperm_cli.reports.page import as_html
from invperm_cli.reports.paper_report import with_paper
from invperm_cli.reports.records import as_json
from invperm_cli.reports.terminal import summary
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.processes import child
from invperm_proofs.profiles import PROFILES
from invperm_proofs.runner import verify
from invperm_spec import SpecError

SOURCE = """
from invperm_spec import *

squares = Result("thm-3", "odd numbers and squares", "Section 1, Theorem 3", states=("odd",))
squares.part(
    "odd",
    "Consecutive squares differ by an odd number.",
    every(integers(1), lambda n: (n * n - (n - 1) * (n - 1)) % 2 == 1),
)
squares.step(
    "growth",
    "A square is at least its root.",
    every(integers(0), lambda n: n * n >= n),
    Erratum(
        "edge case",
        "a square exceeds its root",
        "it is at least its root",
        every(integers(0), lambda n: n * n > n),
        {"n": 0},
    ),
)
guess = Result("guess", "few inversions", "Section 2", states=("bound",))
guess.part("bound", "No more than n².", every(permutations, lambda p: inv(p) <= p.length**2))


def proofs():
    gap = claim("gap", "", every(integers(1), lambda n: n * n - (n - 1) * (n - 1) == 2 * n - 1))

    @proof(gap)
    def _(n):
        yield qed()

    @proof("thm-3.odd")
    def _(n):
        yield qed(by=[cite(gap, n)])


NOTE = Paper(
    "Sums & <squares>",
    "A. N. Author",
    [squares, guess],
    proofs=proofs,
    conjectures={"guess": "inversions"},
)
"""


@pytest.fixture
def paper(tmp_path, monkeypatch):
    (tmp_path / "a_note.py").write_text(SOURCE, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    yield importlib.import_module("a_note").NOTE
    del sys.modules["a_note"]


def report_on(paper, *ids):
    catalogue = Catalogue(paper)
    found = verify(catalogue, catalogue.select(ids), PROFILES["quick"], subject="invperm")
    return with_paper(found, paper)


def test_it_is_judged_and_reported_under_its_own_title(paper):
    report = report_on(paper)
    assert {row.id: row.status for row in report.rows} == {
        "thm-3": "proved",
        "thm-3.odd": "proved",
        "thm-3.proof.growth": "erratum",
        "guess": "checked",
        "guess.bound": "checked",
        "gap": "proved",
    }
    text, page = "\n".join(line.plain for line in summary(report)), as_html(report)
    assert text.startswith("Sums & <squares>, by A. N. Author\n")
    assert "a square exceeds its root" in text
    assert "<h1>Sums &amp; &lt;squares&gt;</h1>" in page
    assert "A machine check of the paper by A. N. Author</p>" in page
    assert "The 1 result and 1 conjecture hold" in page
    assert "<b>Theorem 3</b>" in page
    assert "<b>Conjecture</b>" in page
    for written in (text, page, as_markdown(report), as_json(report)):
        for word in ("Frankl", "Pattern avoiding", "dmtcs", "doi", "Summary table", "partitions"):
            assert word not in written


def test_its_ids_are_its_own(paper):
    catalogue = Catalogue(paper)
    assert catalogue.select(["Theorem 3"]) == ["thm-3.odd", "thm-3.proof.growth"]
    with pytest.raises(SpecError, match="no claim has the id 'thm-4'"):
        catalogue.select(["thm-4"])


def test_a_worker_that_is_no_fork_has_the_same_paper(paper, monkeypatch):
    monkeypatch.setattr(child, "CAN_FORK", False)
    assert [row.status for row in report_on(paper, "thm-3.odd").claims] == ["proved"]


def test_a_paper_that_no_module_holds_is_not_taken_for_another(paper):
    assert pickle.loads(pickle.dumps(paper)) is paper
    with pytest.raises(SpecError, match="at the top level of a module"):
        pickle.dumps(replace(paper, results=[]))
