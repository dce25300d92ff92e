import subprocess
import sys
from pathlib import Path
from uuid import uuid4

import pytest
from hypothesis import settings

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def empty_solver_cache(tmp_path_factory, monkeypatch):
    """No test reads the answers of another, or writes to the user's cache."""
    monkeypatch.setenv("INVPERM_CACHE_DIR", str(tmp_path_factory.getbasetemp() / uuid4().hex))


@pytest.fixture(scope="session")
def repository():
    return ROOT


@pytest.fixture(scope="session")
def shared_folder():
    """Finds a folder of outside test data, or skips."""

    def find(name):
        if not (folder := ROOT.parent / "shared" / name).is_dir():
            pytest.skip(f"../shared/{name} is absent")
        return folder

    return find


@pytest.fixture
def invperm_command(tmp_path):
    """Runs the command in a process of its own, in the test's folder."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "invperm_cli", *map(str, arguments)]
        done = subprocess.run(
            command, cwd=tmp_path, capture_output=True, encoding="utf-8", **options
        )
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run
