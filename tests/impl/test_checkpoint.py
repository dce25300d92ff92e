from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from invperm import DomainError
from invperm.counting import checkpoint, compiled, plain
from invperm.counting.problem import Problem, Settings

PROBLEM = Problem(((1, 3, 4, 2),), 18, 19, True)


def interrupted(path, after):
    """Run until the given number of reports, with so little memory that layers are split."""
    reports = []

    def progress(done, total):
        reports.append(done)
        if len(reports) == after:
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt):
        return compiled.solve(PROBLEM, Settings(memory=1 << 14, checkpoint=path, progress=progress))
    return None


@pytest.fixture
def saved(tmp_path):
    assert interrupted(tmp_path / "run.npz", 30) is None
    return tmp_path / "run.npz"


def test_a_run_interrupted_again_and_again_gets_the_same_table(tmp_path):
    tables = (interrupted(tmp_path / "run.npz", 11) for _ in range(1000))
    runs, table = next((i, table) for i, table in enumerate(tables) if table)
    assert runs > 5
    assert table == plain.solve(PROBLEM)
    assert [path.name for path in tmp_path.iterdir()] == ["run.npz"]


def test_a_finished_checkpoint_answers_without_work(saved):
    table = compiled.solve(PROBLEM, Settings(checkpoint=saved))
    assert interrupted(saved, 1) == table == plain.solve(PROBLEM)


def test_a_symmetry_may_resume(saved):
    image = replace(PROBLEM, basis=((3, 1, 2, 4),))
    assert compiled.solve(image, Settings(checkpoint=saved)) == plain.solve(image)


@pytest.mark.parametrize(
    "change", [{"basis": ((1, 3, 2, 4),)}, {"max_k": 17}, {"max_n": 5}, {"indecomposable": False}]
)
def test_another_problem_is_refused_and_the_file_kept(saved, change):
    before = saved.read_bytes()
    with pytest.raises(DomainError, match=r"another problem: I_k\(1423\) for k <= 18"):
        compiled.solve(replace(PROBLEM, **change), Settings(checkpoint=saved))
    assert saved.read_bytes() == before


def test_another_version_is_refused(saved, monkeypatch):
    monkeypatch.setattr(checkpoint, "FORMAT", 99)
    with pytest.raises(DomainError, match="this release reads 99"):
        checkpoint.load(saved, PROBLEM)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: b"my notes\n",
        lambda data: data[: len(data) // 2],
        lambda data: data.replace(b'"table": [[0', b'"table": [[7'),
    ],
)
def test_a_damaged_file_is_refused_and_kept(saved, damage):
    damaged = damage(saved.read_bytes())
    saved.write_bytes(damaged)
    with pytest.raises(DomainError, match="not a checkpoint, or is damaged"):
        compiled.solve(PROBLEM, Settings(checkpoint=saved))
    assert saved.read_bytes() == damaged


def test_a_failed_write_leaves_the_last_checkpoint(saved, monkeypatch):
    def fill_the_disk(file, **arrays):
        file.write(b"PK")
        raise OSError(28, "No space left on device")

    before = saved.read_bytes()
    monkeypatch.setattr(np, "savez", fill_the_disk)
    with pytest.raises(OSError, match=r"cannot write the checkpoint .* No space left"):
        compiled.solve(PROBLEM, Settings(checkpoint=saved))
    assert saved.read_bytes() == before
    assert list(saved.parent.iterdir()) == [saved]
