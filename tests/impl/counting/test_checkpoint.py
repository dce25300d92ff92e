import shutil
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from invperm import DomainError
from invperm.counting import checkpoint, compiled, extension, plain
from invperm.counting.problem import Problem, Settings
from invperm.counting.threads import Threads

PROBLEM = Problem(((1, 3, 4, 2),), 18, 19, True)


def interrupted(path, after, jobs=1):
    """Run until the given number of reports, with so little memory that layers are split."""
    reports = []

    def progress(done, total):
        reports.append(done)
        if len(reports) == after:
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt):
        return compiled.solve(PROBLEM, Settings(jobs, None, 1 << 15, path, progress=progress))
    return None


@pytest.fixture
def saved(tmp_path):
    assert interrupted(tmp_path / "run.npz", 12) is None
    return tmp_path / "run.npz"


def test_a_run_interrupted_again_and_again_gets_the_same_table(tmp_path, monkeypatch):
    monkeypatch.setattr(Threads, "grain", 1)
    tables = (interrupted(tmp_path / "run.npz", 7, jobs=1 + i % 3) for i in range(1000))
    runs, table = next((i, table) for i, table in enumerate(tables) if table)
    assert runs > 5
    assert table == plain.solve(PROBLEM)
    assert [path.name for path in tmp_path.iterdir()] == ["run.npz"]


def test_large_batches_are_read_in_sections(saved, monkeypatch):
    whole = list(checkpoint.blocks(saved, checkpoint.load(saved, PROBLEM)))
    monkeypatch.setattr(checkpoint, "BLOCK_BYTES", 100)
    monkeypatch.setattr(checkpoint, "_STATES_AT_ONCE", 3)
    assert len(list(checkpoint.blocks(saved, checkpoint.load(saved, PROBLEM)))) > 2 * len(whole)
    assert compiled.solve(PROBLEM, Settings(checkpoint=saved)) == plain.solve(PROBLEM)


def test_a_round_that_fails_is_not_saved(saved, monkeypatch):
    def run_out(*arguments):
        raise MemoryError

    with monkeypatch.context() as patch, pytest.raises(MemoryError):
        patch.setattr(extension, "extend", run_out)
        compiled.solve(PROBLEM, Settings(checkpoint=saved))
    assert compiled.solve(PROBLEM, Settings(checkpoint=saved)) == plain.solve(PROBLEM)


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
        lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:],
    ],
)
def test_a_damaged_file_is_refused_and_kept(saved, damage):
    damaged = damage(saved.read_bytes())
    saved.write_bytes(damaged)
    with pytest.raises(DomainError, match="not a checkpoint, or is damaged"):
        compiled.solve(PROBLEM, Settings(checkpoint=saved))
    assert saved.read_bytes() == damaged


def test_any_flipped_bit_is_refused_or_changes_nothing(tmp_path):
    path, problem = tmp_path / "run.npz", Problem(((1, 3, 2, 4),), 2, 3, True)

    def interrupt(*_):
        raise KeyboardInterrupt

    def contents():
        saved = checkpoint.load(path, problem)
        return saved, [(n, [a.tolist() for a in b]) for n, b in checkpoint.blocks(path, saved)]

    with pytest.raises(KeyboardInterrupt):
        compiled.solve(problem, Settings(1, checkpoint=path, progress=interrupt))
    whole, data = contents(), path.read_bytes()
    assert whole[1]
    for at, bit in product(range(len(data)), range(8)):
        with path.open("r+b") as file:
            file.write(data[:at] + bytes([data[at] ^ 1 << bit]) + data[at + 1 :])
        try:
            assert contents() == whole
        except DomainError as error:
            assert "is damaged" in str(error)


def test_a_failed_write_leaves_the_last_checkpoint(saved, monkeypatch):
    def fill_the_disk(file, array, **options):
        file.write(b"PK")
        raise OSError(28, "No space left on device")

    before = saved.read_bytes()
    monkeypatch.setattr(np, "save", fill_the_disk)
    with pytest.raises(OSError, match=r"cannot write the checkpoint .* No space left"):
        compiled.solve(PROBLEM, Settings(checkpoint=saved))
    assert saved.read_bytes() == before
    assert list(saved.parent.iterdir()) == [saved]


def test_a_disk_that_fills_on_the_way_does_not_cost_the_answer(saved, monkeypatch):
    def fill_the_disk(file, array, **options):
        raise OSError(28, "No space left on device")

    said = []
    settings = Settings(
        checkpoint=saved,
        checkpoint_every=0,
        progress=lambda *_: monkeypatch.setattr(np, "save", fill_the_disk),
        notify=said.append,
    )
    assert compiled.solve(PROBLEM, settings) == plain.solve(PROBLEM)
    assert ["No space left" in message for message in said] == [True]
    assert checkpoint.load(saved, PROBLEM).lengths


def test_a_second_run_is_refused_and_the_first_goes_on(saved):
    def rival(done, total):
        with pytest.raises(DomainError, match="another run is using the checkpoint"):
            compiled.solve(PROBLEM, Settings(checkpoint=saved))

    first = Settings(checkpoint=saved, checkpoint_every=0, progress=rival)
    assert compiled.solve(PROBLEM, first) == plain.solve(PROBLEM)
    assert list(saved.parent.iterdir()) == [saved]


@pytest.mark.parametrize("jobs", [1, 3])
def test_a_checkpoint_of_the_first_release_resumes(tmp_path, jobs):
    """Release 0.1.0 wrote the file, in mid-layer. The counts are from a plain search in C."""
    path = Path(shutil.copy(Path(__file__).parent / "data" / "version-1.npz", tmp_path))
    problem = Problem(((1, 3, 2, 4),), 12, 13, True)
    assert len(set(checkpoint.load(path, problem).lengths)) > 2
    table = compiled.solve(problem, Settings(jobs=jobs, checkpoint=path))
    assert list(map(sum, zip(*table, strict=True))) == [
        1,
        1,
        2,
        5,
        13,
        29,
        65,
        128,
        250,
        458,
        819,
        1408,
        2383,
    ]
