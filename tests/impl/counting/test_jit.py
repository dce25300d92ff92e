import os
import runpy
import signal
import threading

import numba
import pytest
from numba.core import caching

from invperm.counting import extension, jit
from invperm.counting.problem import Problem
from invperm.counting.tally import Tally


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Compiles a small function as a new process would, and returns what was said."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "source.py").write_text("def double(x):\n    return 2 * x\n")

    def compile_and_call():
        said = []
        double = runpy.run_path(str(tmp_path / "source.py"), run_name="builtins")["double"]
        with jit.announced(said.append):
            assert jit.Compiled(double)(21) == 42
        return "\n".join(said)

    return compile_and_call


def failing(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


def test_only_the_first_run_says_that_it_compiles(run):
    assert run().count("Compiling") == 1
    assert run() == ""


def test_without_a_writable_folder_it_compiles_without_a_cache(run, monkeypatch):
    monkeypatch.setattr(caching._CacheLocator, "ensure_cache_path", failing(30))
    assert "NUMBA_CACHE_DIR" in run()


def test_a_full_disk_only_loses_the_cache(run, monkeypatch):
    monkeypatch.setattr(caching.IndexDataCacheFile, "save", failing(28))
    assert "Compiling" in run()


@pytest.mark.parametrize("name", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:30], lambda data: data.replace(b"numba", b"numbb")],
)
def test_a_damaged_cache_is_replaced(run, tmp_path, name, damage):
    run()
    [file] = tmp_path.rglob(name)
    file.write_bytes(damage(file.read_bytes()))
    assert "Later runs reuse it" in run()
    assert run() == ""


def test_a_damaged_cache_that_cannot_be_replaced_is_passed_over(run, tmp_path, monkeypatch):
    run()
    [index] = tmp_path.rglob("*.nbi")
    index.write_bytes(b"")
    monkeypatch.setattr(caching.IndexDataCacheFile, "flush", failing(30))
    assert "NUMBA_CACHE_DIR" in run()


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_ctrl_c_in_compiled_code_is_a_keyboard_interrupt():
    problem = Problem(((1, 3, 2, 4),), 30, 31, True)
    batch = extension.root(problem)
    for length in range(5):
        (longer := Tally()).add(extension.extend(problem, length, batch)[0])
        [(_, batch)] = longer.partition(1)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        # Nearly all of the loop's time is in the kernel, so nearly every signal lands there.
        for _ in range(10):
            with pytest.raises(KeyboardInterrupt):
                threading.Timer(0.01, os.kill, [os.getpid(), signal.SIGINT]).start()
                while True:
                    extension.extend(problem, 5, batch)
    finally:
        signal.signal(signal.SIGINT, previous)
