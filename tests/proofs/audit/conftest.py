"""Ways to run `invperm audit` on an adapter or a file that a test writes."""

import json
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

import pytest
from click.testing import CliRunner

from invperm_cli.main import cli

ROOT = Path(__file__).resolve().parents[3]


class Run(NamedTuple):
    status: int
    report: dict
    # The summary, or the error.
    said: str

    @property
    def rows(self):
        return {row["id"]: row for row in self.report["claims"]}

    @property
    def finding(self):
        """The one row that did not pass."""
        (row,) = (row for row in self.report["claims"] if row["status"] != "checked")
        assert self.status == {"refuted": 1, "inconclusive": 3}[row["status"]]
        return row


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def invoke(*words):
        result = CliRunner().invoke(cli, ["audit", *words, "--json", "-"], catch_exceptions=False)
        return Run(result.exit_code, json.loads(result.stdout or "{}"), result.stderr)

    return invoke


@pytest.fixture
def audit(run):
    """The adapter may call the reference as `ref`. No busy machine exhausts the budget."""

    def invoke(source, *options):
        Path("adapter.py").write_text(f"import invperm as ref\n{dedent(source)}", encoding="utf-8")
        return run("adapter.py", "--profile", "quick", "--budget", "600", *options)

    return invoke


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples/audit"


@pytest.fixture(scope="session")
def shared(shared_folder):
    return shared_folder("bfiles").parent
