import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from invperm_cli.default_paper import PAPER
from invperm_cli.main import cli
from invperm_cli.reports.baseline import Baseline, Standing, compare
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.report import Report, Row

RELEASED = Path(__file__).parent / "released"
ARGUMENTS = ["verify", "thm-10", "thm-9.total", "--profile", "quick", "-j", "1"]


@pytest.fixture
def against(tmp_path):
    """Runs twice, with the first report edited in between."""

    def run(edit, encoding="utf-8"):
        path = tmp_path / "earlier.json"
        CliRunner().invoke(cli, [*ARGUMENTS, "--json", str(path)])
        record = json.loads(path.read_text())
        edit(record, {row["id"]: row for row in record["claims"]})
        path.write_text(json.dumps(record), encoding=encoding)
        return CliRunner().invoke(cli, [*ARGUMENTS, "--baseline", str(path)])

    return run


def raise_bound(record, rows):
    rows["thm-10.count"]["evidence"][0]["bound"]["k"] = 9


@pytest.mark.parametrize(
    ("edit", "status", "message"),
    [
        (lambda record, rows: None, 0, "0 changed"),
        (
            lambda record, rows: record["claims"].append(
                {"id": "thm-10.gone", "status": "checked"}
            ),
            1,
            "thm-10.gone: vanished",
        ),
        (
            lambda record, rows: record["claims"].append({"id": "thm-1", "status": "checked"}),
            0,
            "0 changed",
        ),
        (
            lambda record, rows: record["claims"].remove(rows["thm-10.count"]),
            0,
            "thm-10.count: is new",
        ),
        (
            lambda record, rows: rows["thm-10.count.far"].update(status="proved"),
            1,
            "was proved, is checked",
        ),
        (
            lambda record, rows: rows["thm-10.count.far"].update(status="refuted"),
            0,
            "was refuted, is checked",
        ),
        (
            lambda record, rows: rows["thm-9.total"].update(corrected_status="checked"),
            0,
            "its correction was checked, is proved",
        ),
        (raise_bound, 1, "exhaustive reached k = 9, reaches 7"),
        (
            lambda record, rows: (raise_bound(record, rows), record.update(profile="deep")),
            0,
            "bounds are not compared",
        ),
        (lambda record, rows: record.update(schema=2), 2, "has schema 2"),
        (lambda record, rows: record.pop("claims"), 2, "it lacks 'claims'"),
        (lambda record, rows: rows["thm-10"].update(status="fine"), 2, "unknown status"),
    ],
)
def test_changes(against, edit, status, message):
    done = against(edit)
    assert done.exit_code == status
    assert message in done.output


def test_a_correction_that_is_no_longer_proved_is_a_regression():
    earlier = Baseline("quick", (None, True), {"mine": Standing("erratum", "proved", {})})
    row = Row("mine", "claim", "erratum", "", corrected="checked")
    report, lines = compare(earlier, Report((row,), "quick", 0, "invperm"), [])
    assert report.exit_status == 1
    assert "its correction was proved, is checked" in str(lines[-1])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_report_redirected_on_windows_is_read(against, encoding):
    assert against(raise_bound, encoding).exit_code == 1


def test_a_report_of_the_first_release_shows_no_regression():
    ids = ["thm-10", "thm-19.divisors", "thm-8.proof.one-path", "lem-1"]
    earlier = str(RELEASED / "report.json")
    done = CliRunner().invoke(cli, ["verify", *ids, *ARGUMENTS[3:], "--baseline", earlier])
    assert done.exit_code == 0
    assert "thm-8.proof.one-path: was checked, is erratum" in done.output


def test_within_a_release_an_erratum_is_worse_than_its_correction(against):
    done = against(
        lambda record, rows: rows["thm-9.total"].update(status="checked", corrected_status=None)
    )
    assert done.exit_code == 1


def test_counts_keep_the_fields_of_the_first_release():
    done = CliRunner().invoke(cli, ["count", "132", "--max-k", "10", "--format", "json"])
    released = json.loads((RELEASED / "counts.json").read_bytes())
    assert released.items() <= json.loads(done.stdout).items()


def test_every_id_of_the_first_release_still_names_something():
    catalogue = Catalogue(PAPER)
    released = set((RELEASED / "ids.txt").read_text().split())
    assert released - {*catalogue.claims, *catalogue.results} == set()
