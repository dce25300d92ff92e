"""The product as a user installs it, run far from the checkout."""

import json
import subprocess
import sys
from pathlib import Path

import pytest


def run(*command, cwd):
    return subprocess.run(
        list(map(str, command)), cwd=cwd, check=True, capture_output=True, text=True
    ).stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_verify_runs_outside_the_checkout(source, repository, tmp_path):
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    tools = tmp_path / "env" / Path(sys.executable).parent.name
    target = f"git+{repository.resolve().as_uri()}"
    if source == "wheel":
        run(tools / "pip", "wheel", "--no-deps", "-w", tmp_path, repository, cwd=tmp_path)
        (target,) = tmp_path.glob("*.whl")
    run(tools / "pip", "install", target, cwd=tmp_path)
    # Names that users give to their own files must stay theirs.
    for name in ("spec", "impl", "proofs", "cli", "tests"):
        assert (
            run(
                tools / "python",
                "-c",
                f"import importlib.util as u; print(u.find_spec({name!r}))",
                cwd=tmp_path,
            )
            == "None\n"
        )
    report = run(
        tools / "invperm",
        "verify",
        "--profile",
        "quick",
        "--json",
        "-",
        "--html",
        "r.html",
        cwd=tmp_path,
    )
    statuses = {row["id"]: row["status"] for row in json.loads(report)["claims"]}
    assert (statuses["lem-2"], statuses["thm-9.total"]) == ("proved", "erratum")
    assert "<math" in (tmp_path / "r.html").read_text(encoding="utf-8")
