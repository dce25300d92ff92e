"""The cache of z3's answers may save time, and change nothing else."""

import os

import pytest
import z3
from click.testing import CliRunner

from invperm_cli.main import cli
from invperm_proofs.kernel import cache, solver

SAT = "(declare-const a Bool) (assert a)"
UNSAT = f"{SAT} (assert (not a))"
EFFORT = 10_000


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("INVPERM_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def asked(folder, monkeypatch):
    """The problems that reach z3, with the cache on."""
    problems, ask = [], solver._ask
    monkeypatch.setattr(solver, "cache", cache.users_cache())
    monkeypatch.setattr(solver, "_ask", lambda *a: problems.append(a[0]) or ask(*a))
    return problems


def entries(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_it_is_off_unless_asked_for():
    assert solver.cache is None


def test_each_kind_of_answer_is_kept(asked):
    for _ in range(2):
        assert solver.solve(SAT, EFFORT)[:2] == ("sat", {"a"})
        assert solver.solve("(declare-const n Int) (assert (= n 7))", EFFORT).numbers == (("n", 7),)
        assert solver.solve(UNSAT, EFFORT).verdict == "unsat"
        assert solver.solve(SAT, 1).verdict == "unknown"
    assert len(asked) == 4


def test_the_key_is_the_whole_question(asked, monkeypatch):
    solver.solve(SAT, EFFORT)
    solver.solve(SAT, EFFORT + 1)
    solver.solve(SAT, EFFORT, tactic="sat")
    solver.solve(SAT, EFFORT, random_seed=1)
    monkeypatch.setattr(z3, "get_full_version", lambda: "another")
    solver.solve(SAT, EFFORT)
    assert len(asked) == 5


@pytest.mark.parametrize(
    "damage",
    [
        lambda own, other: b"",
        lambda own, other: own[:-3],
        lambda own, other: own.replace(b'"sat"', b'"unsat"'),
        lambda own, other: other,
    ],
)
def test_a_damaged_entry_is_ignored_and_mended(asked, folder, damage):
    solver.solve(SAT, EFFORT)
    (own,) = entries(folder)
    solver.solve(UNSAT, EFFORT)
    (other,) = set(entries(folder)) - {own}
    own.write_bytes(damage(own.read_bytes(), other.read_bytes()))
    assert solver.solve(SAT, EFFORT)[:2] == solver.solve(SAT, EFFORT)[:2] == ("sat", {"a"})
    assert asked == [SAT, UNSAT, SAT]


def test_a_cache_that_cannot_be_written_is_harmless(folder, monkeypatch):
    folder.write_text("a file in its place")
    assert cache.users_cache() is None
    monkeypatch.setattr(solver, "cache", cache.Cache(folder))
    assert solver.solve(UNSAT, EFFORT).verdict == "unsat"


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_a_folder_that_others_can_write_to_is_not_used(folder):
    cache.users_cache().folder.chmod(0o777)
    assert cache.users_cache() is None


def test_it_does_not_grow_without_end(folder):
    kept = cache.users_cache()
    for number in range(150):
        kept.put(f"00{number}", b"answer")
    assert 75 <= len(entries(folder)) <= 100


def test_only_a_run_with_a_file_uses_it(folder, tmp_path):
    (file := tmp_path / "mine.py").write_text(
        "import invperm_spec as s\ns.claim('c', '', s.every(s.permutations, lambda p: p[1] > 0))"
    )

    def verify(*arguments):
        done = CliRunner().invoke(cli, ["verify", "--profile=quick", "--json=-", *arguments])
        assert done.exit_code == 0
        return done.stdout

    verify("aux.below.monotone")
    without = verify(f"--file={file}", "--no-cache")
    assert not folder.exists()
    assert verify(f"--file={file}") == without == verify(f"--file={file}")
    assert entries(folder)
