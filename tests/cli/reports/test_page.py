"""What the HTML report says. How it looks and behaves is tested in tests/optional/browser."""

import json
import shlex
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

import pytest
from click.testing import CliRunner

import invperm
from invperm_cli.default_paper import PAPER
from invperm_cli.main import cli
from invperm_cli.reports.headline import headline
from invperm_cli.reports.page import as_html
from invperm_cli.reports.paper_report import PaperReport
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.evidence import Counterexample, Evidence
from invperm_proofs.report import Row

CLAIMS = """
from invperm_spec import *

claim("errata", "<script>alert(1)</script>", every(permutations, lambda p: avoids(p, 231)))
claim("never", "Vacuous.", every(permutations, lambda p: implies(p.length < 0, inv(p) == 1)))
easy = claim("easy", "Entries are positive.", every(permutations, lambda p: p[1] >= 1))

@proof(easy)
def _(p):
    yield step("wrong", p[1] == 1)
"""


class Page(HTMLParser):
    """The page as an element tree. It insists that tags are balanced."""

    VOID = ("meta", "link", "input", "br", "wbr")

    def __init__(self, html):
        super().__init__()
        self.builder = TreeBuilder()
        self.feed(html)
        self.root = self.builder.close()

    def handle_starttag(self, tag, attributes):
        self.builder.start(tag, dict(attributes))
        if tag in self.VOID:
            self.builder.end(tag)

    def handle_endtag(self, tag):
        assert self.builder.end(tag).tag == tag

    def handle_data(self, data):
        self.builder.data(data)

    def __getitem__(self, name):
        return self.root.find(f".//*[@id='{name}']")


def text(element):
    return " ".join("".join(element.itertext()).split())


def facts(element):
    listing = list(element.find(".//dl"))
    return {text(dt): text(dd) for dt, dd in zip(listing[::2], listing[1::2], strict=True)}


def verify(*arguments, status=0):
    options = ["--profile", "quick", "-j", "1", "--html", "-"]
    result = CliRunner().invoke(cli, ["verify", *map(str, arguments), *options])
    assert result.exit_code == status, result.stderr
    return Page(result.stdout)


def report_of(*statuses, **fields):
    rows = tuple(Row(f"c{i}", "claim", status, "") for i, status in enumerate(statuses))
    return PaperReport(rows, "quick", 0, "invperm", paper=PAPER, **fields)


@pytest.fixture(scope="module")
def paper():
    chosen = ("lem-2", "thm-23", "conj-321-1342.count", "fig-1", "table.132", "table.132-123")
    return verify(*chosen, "--seed", 7)


@pytest.fixture(scope="module")
def claims_file(tmp_path_factory):
    file = tmp_path_factory.mktemp("page") / "my claims.py"
    file.write_text(CLAIMS)
    return file


@pytest.fixture(scope="module")
def own(claims_file):
    return verify("--file", claims_file, status=1)


def test_errata_come_by_weight_with_all_that_an_author_needs(paper):
    cards = [card.get("id") for card in paper["section:errata"].iter("article")]
    heaviest = ["conj-321-1342.count", "fig-1.permutation", "thm-23.proof.forces"]
    assert [card for card in cards if card[8:] in heaviest] == [f"erratum:{n}" for n in heaviest]
    said = facts(paper["erratum:conj-321-1342.count"])
    assert "k(k + 1)/2 + 1" in said["Printed"]
    assert said["Smallest witness"] == "k = 1: |I1(321, 1342)| = 1, not 2"
    assert "k(k − 1)/2 + 1" in said["Correction"]
    assert "stands" in facts(paper["erratum:thm-23.proof.forces"])["Consequence"]


def test_witnesses_are_drawn(paper):
    def captions(name):
        return [text(caption) for caption in paper[f"erratum:{name}"].iter("figcaption")]

    assert captions("thm-23.proof.forces") == ["π = 4213, with an occurrence of 213 ringed"]
    assert captions("fig-1.permutation") == [
        "215436: permutation with 4 inversions",
        "(1, 3, 2, 1, 2, 1): fountain of 10 coins",
        "The correction, 7215436: permutation with 10 inversions",
    ]


def test_a_claim_has_its_formula_bounds_and_command(paper):
    [claim] = [a for a in paper["lem-2"].iter("article") if ".proof." not in a.get("id")]
    assert "π avoids 132" in text(claim.find("div[@class='formula']"))
    said = facts(claim)
    # 1! + 2! + … + 6! permutations.
    assert "exhaustive n ≤ 6, 873 cases" in said["Evidence"]
    assert "z3-unbounded every size" in said["Evidence"]
    assert said["Reproduce"] == f"invperm verify {claim.get('id')} --profile quick --seed 7"
    assert paper["thm-23.proof.forces"] in paper["thm-23"].find("details[@class='fold steps']")


def test_a_result_opens_with_its_statement_and_folds_the_rest(paper):
    heading, theorem, _, *folds = paper["thm-23"]
    assert text(heading).startswith("Theorem 23")
    assert "gap in the printed proof" in text(heading)
    assert "".join(text(theorem).split()) == "Forallk≥0:|Ik(132,213,321)|=|Ik(132,321)|"
    assert [(fold.tag, "open" in fold.attrib) for fold in folds] == [("details", False)] * len(
        folds
    )


def test_a_proof_is_typeset_step_by_step(paper):
    steps = paper["lem-2.equivalence"].findall("div[@class='proof']/ol/li")
    assert len(steps) == len(Catalogue(PAPER).plan("lem-2.equivalence").obligations) > 1
    assert all(step.find(".//math") is not None for step in steps)
    assert text(steps[-1]).endswith("∎")


def test_a_proof_with_a_gap_is_not_passed_off_as_one(own):
    proof = text(own["easy"].find("div[@class='proof']"))
    assert proof.startswith("Proof offered")
    assert "∎" not in proof


def test_what_fails_is_typeset(paper):
    listing = list(paper["erratum:conj-321-1342.count"].find(".//dl"))
    fails = listing[[text(item) for item in listing].index("What fails") + 1]
    assert fails.find(".//mfrac") is not None


def test_tests_of_the_implementation_are_kept_apart(imagined):
    report = imagined(statuses={"thm-3.count.far": "refuted"})
    rows = tuple(row for row in report.rows if "thm-3" in (row.id, row.parent))
    page = Page(as_html(replace(report, rows=rows)))
    tests = page["thm-3"].find("details[@class='fold tests']")
    assert "open" in tests.attrib
    assert page["thm-3.count.far"] in tests
    assert "no evidence for the paper" in text(tests)
    assert text(page["thm-3"].find("summary")).endswith("a test of our code is refuted ■ proved")


def test_a_partial_run_says_so(paper):
    assert "(only the claims that ran)" in text(paper["conj-321-1342"].find("summary"))
    assert "only" not in text(paper["fig-1"].find("summary"))
    graph = paper["section:graph"]
    assert "fig-1 uses thm-4" in text(graph)
    assert "thm-4: not judged in this run" in text(graph)


def test_the_table_sets_computed_terms_over_published_ones(paper):
    def terms(patterns):
        body = paper.root.find(f".//tbody[@data-patterns='{patterns}']")
        return [" ".join(text(cell) for cell in line.findall("td")[:9]) for line in body]

    assert terms("132") == ["1 1 2 3 5 7 11 15 22"] * 2
    assert terms("132-123") == ["1 1 2 1 3 3 1 4 6", "– 1 2 1 3 3 1 4 6"]
    assert len(paper.root.findall(".//tbody")) == 2


def test_the_table_marks_a_term_that_differs(monkeypatch):
    monkeypatch.setattr(invperm, "counts", lambda last, _: (1, 1, 2, 4, *[0] * (last - 3)))
    row = Row("table.132", "part", "refuted", "", parent="table")
    page = Page(as_html(PaperReport((row,), "quick", 0, "invperm", paper=PAPER)))
    published = page.root.find(".//tr[@class='published']")
    assert [text(cell) for cell in published.findall("td")[:4]] == ["1", "1", "2", "≠3"]


@pytest.mark.parametrize("which", ["paper", "own"])
def test_the_page_is_self_contained_and_its_links_lead_somewhere(which, request):
    elements = list(request.getfixturevalue(which).root.iter())
    ids = [element.get("id") for element in elements if element.get("id")]
    assert len(ids) == len(set(ids))
    assert not [element for element in elements if "src" in element.attrib]
    links = {element.get("href") for element in elements if element.tag == "a"} - {None}
    outside = {link for link in links if link[0] != "#"}
    assert {link[1:] for link in links - outside} <= set(ids)
    assert {"https://doi.org/10.46298/dmtcs.14437", "https://oeis.org"} <= outside


def test_a_claims_file(own, claims_file):
    assert text(own.root.find(".//h1")) == f"Claims of {claims_file}"
    assert len(own.root.findall(".//script")) == 1
    assert "<script>alert(1)</script>" in text(own["errata"])
    assert own["section:table"] is None and own["section:errata"] is None
    assert "π = 231, with an occurrence of 231 ringed" in text(own["section:trouble"])
    assert facts(own["never"])["Verdict"] == "no case met the hypotheses"
    wrong = facts(own["easy.proof.wrong"])
    assert wrong["Witness"].startswith("π = 21")
    assert wrong["Inference"].startswith("is not shown to follow")
    assert shlex.split(wrong["Reproduce"])[-2:] == ["--file", str(claims_file)]


def test_changes_against_a_baseline(tmp_path):
    earlier = tmp_path / "earlier.json"
    name = "thm-3.oeis"
    earlier.write_text(json.dumps({"schema": 1, "claims": [{"id": name, "status": "proved"}]}))
    page = verify(name, "--baseline", earlier, status=1)
    assert f"regressed {name}: was proved, is checked" in text(page["section:changes"])
    assert "worse than the baseline" in text(page.root.find(".//header"))


def test_rows_that_name_no_result_are_filed_under_theirs_in_the_papers_order():
    names = ("table.132.far", "thm-9.bijection.forward", "mine", "thm-3.bijection.forward")
    rows = tuple(Row(name, "claim", "checked", "") for name in names)
    page = Page(as_html(PaperReport(rows, "quick", 0, "mine.py", paper=PAPER)))
    groups = page["section:claims"].iterfind(".//details[@class='group']")
    assert [(group.get("id"), group.find("article").get("id")) for group in groups] == [
        (None, "mine"),
        ("thm-3", "thm-3.bijection.forward"),
        ("thm-9", "thm-9.bijection.forward"),
        ("table", "table.132.far"),
    ]


def test_rows_without_a_claim_show_their_extras():
    row = Row(
        "contains",
        "claim",
        "refuted",
        "contains is right.",
        counterexample=Counterexample({"p": (2, 1)}, "contains(π, 21)", (0, 1)),
        extra={"call": "contains((2, 1), (2, 1))  # <b>", "blocked_claims": ["a", "<i>"]},
    )
    large = replace(row, id="large", counterexample=Counterexample({"p": (*range(1, 500),)}, ""))
    unsettled = Row(
        "slow",
        "claim",
        "inconclusive",
        "",
        evidence=(Evidence("exhaustive", "gave up", reason="no answer"),),
    )
    extra = {"reproduce": "invperm audit mine.py", "missing": {"count": ["not defined"]}}
    page = Page(
        as_html(
            PaperReport((row, large, unsettled), "quick", 0, "mine.py", extra=extra, paper=PAPER)
        )
    )
    said = facts(page["contains"])
    assert said["To paste"] == "contains((2, 1), (2, 1)) # <b>"
    assert [text(item) for item in page["contains"].iter("li")] == ["a", "<i>"]
    assert said["Reproduce"] == "invperm audit mine.py"
    assert text(page.root.find(".//h1")) == "Audit of mine.py"
    assert "not defined" in text(page.root.find(".//header"))
    assert "gave up: no answer" in text(page["slow"])
    assert len(page["section:trouble"].findall(".//svg")) == 1
    assert "left out: it has over 40 rows or columns" in text(page["section:trouble"])


@pytest.mark.parametrize(
    ("statuses", "sentence"),
    [
        ((), "No claim was examined."),
        (("proved",), "Every claim examined is proved for every size."),
        (("proved", "checked"), "No counterexample was found within the bounds stated."),
        (("proved", "inconclusive"), "1 claim is inconclusive."),
        (("erratum", "refuted", "refuted"), "2 claims are refuted; 1 claim needs a correction."),
        (
            ("erratum", "erratum", "checked"),
            "2 claims need a correction; with the corrections, this run found no counterexample.",
        ),
    ],
)
def test_the_verdict_says_no_more_than_the_rows(statuses, sentence):
    assert headline(report_of(*statuses)) == sentence
    assert sentence in text(Page(as_html(report_of(*statuses))).root.find(".//header"))
