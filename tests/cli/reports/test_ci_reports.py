"""Annotations, the Markdown summary, and the places in JUnit."""

import os
from dataclasses import replace
from xml.etree import ElementTree

from markdown_it import MarkdownIt

from invperm_cli.default_paper import PAPER
from invperm_cli.reports.annotations import as_annotations
from invperm_cli.reports.markdown import as_markdown
from invperm_cli.reports.paper_report import PaperReport
from invperm_proofs.report import Report, Row
from invperm_spec.language.nodes import Place

CLAIMS = """import invperm_spec as s
s.claim("true", "", s.every(s.integers(0, 3), lambda k: k < 4))
s.claim("false", "100% small", s.every(s.integers(0, 3), lambda k: k < 3))
"""


def on_github(folder):
    summary = str(folder / "summary")
    settings = {"GITHUB_WORKSPACE": str(folder.parent), "GITHUB_STEP_SUMMARY": summary}
    return {**os.environ, "GITHUB_ACTIONS": "true", **settings}


def test_verify_names_the_line_of_the_claim(invperm_command, tmp_path):
    (tmp_path / "a,b.py").write_text(CLAIMS)
    (summary := tmp_path / "summary").write_text("Before.\n")
    options = "--profile", "quick", "--junit", "-", "--markdown", summary
    done = invperm_command("verify", "--file", "a,b.py", *options, env=on_github(tmp_path))
    (annotation,) = (line for line in done.stderr.splitlines() if line.startswith("::"))
    assert annotation.startswith(
        f"::error file={tmp_path.name}/a%2Cb.py,line=3,title=false is refuted::100%25 small%0A"
    )
    assert "witness: k = 3" in annotation
    cases = ElementTree.fromstring(done.stdout).iter("testcase")
    file = f"{tmp_path.name}/a,b.py"
    assert [(c.get("file"), c.get("line")) for c in cases] == [(file, "2"), (file, "3")]
    written = summary.read_text(encoding="utf-8")
    assert written.startswith("Before.\n\n## invperm: the claims of `a,b.py`")
    assert f"### `false` is refuted\n\nAt `{file}:3`." in written
    assert "| `true` | proved |" in written


def test_an_audit_names_the_line_of_the_operation_and_only_on_github(invperm_command, tmp_path):
    (tmp_path / "adapter.py").write_text("\n\ndef reverse(p): return p")
    said = invperm_command("audit", "adapter.py", env=on_github(tmp_path)).stdout
    assert said.startswith(f"::error file={tmp_path.name}/adapter.py,line=3,title=")
    elsewhere = {**os.environ, "GITHUB_ACTIONS": ""}
    assert "::error" not in invperm_command("audit", "adapter.py", env=elsewhere).stdout


def test_a_regression_is_annotated(monkeypatch):
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)
    changes = [
        {"id": "weaker", "what": "was proved, is checked", "worse": True},
        {"id": "gone", "what": "vanished", "worse": True},
    ]
    row = Row("weaker", "claim", "checked", "", blamed=Place("mine.py", 7))
    assert as_annotations(Report((row,), "", 0, "", True, {"changes": changes})).splitlines() == [
        "::error file=mine.py,line=7,title=weaker is regressed::"
        "worse than the baseline: was proved, is checked",
        "::error title=gone is regressed::worse than the baseline: vanished",
    ]


def test_a_users_text_stays_text_in_markdown():
    text = "`` | <img src=x> **bold** [link](x)\n```\n# heading"
    row = Row("c", "claim", "refuted", text, verdict="```", extra={"reach": text})
    report = PaperReport(
        (row,), "quick", 0, text, extra={"file": text, "reproduce": ""}, paper=PAPER
    )
    harmless = replace(report, rows=(replace(row, text="a", verdict="a", extra={"reach": "a"}),))
    harmless = replace(harmless, subject="a", extra={"file": "a", "reproduce": ""})

    def structure(report):
        tokens = MarkdownIt().enable("table").parse(as_markdown(report))
        return [(t.type, [child.type for child in t.children or ()]) for t in tokens]

    assert structure(report) == structure(harmless)


def test_the_whole_paper_has_a_line_for_each_result(imagined):
    report = imagined(statuses={"thm-3.bijection.map": "refuted"})
    lines = [line for line in as_markdown(report).splitlines() if line.startswith("| `")]
    assert len(lines) == sum(row.kind == "result" for row in report.rows)
    assert "a test of our code is refuted" in next(line for line in lines if "`thm-3`" in line)
