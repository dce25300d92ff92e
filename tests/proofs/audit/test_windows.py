"""Commands as Windows writes them, and a wrapper's child on every system."""

import ctypes
import subprocess
import sys
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invperm_proofs.audit.subject import windows
from invperm_proofs.audit.subject.process import Process


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r'"C:\Program Files\a.exe" -x', [r"C:\Program Files\a.exe", "-x"]),
        (r'.\a.exe --in="my file" \\host\share', [r".\a.exe", "--in=my file", r"\\host\share"]),
        (
            r"py 'my program.py' O'Brien d'Alembert",
            ["py", "my program.py", "O'Brien", "d'Alembert"],
        ),
        ("  ", []),
    ],
)
def test_quotes_go_and_backslashes_stay(line, words):
    assert windows.split(line) == words


@given(st.lists(st.text('a \\"', max_size=6), max_size=4))
def test_splitting_undoes_the_quoting_of_the_standard_library(words):
    assert windows.split(subprocess.list2cmdline(words)) == words


def test_an_open_quote_is_refused():
    with pytest.raises(ValueError, match="No closing quotation"):
        windows.split('a.exe "my file')


def test_a_process_joins_its_job_before_it_runs(monkeypatch):
    system = mock.Mock(**{"CreateJobObjectW.return_value": 7, "OpenProcess.return_value": 8})
    for name in "AssignProcessToJobObject", "NtResumeProcess", "CloseHandle", "TerminateJobObject":
        getattr(system, name).return_value = 1
    monkeypatch.setattr(ctypes, "WinDLL", lambda _: system, raising=False)
    job = windows.Job(1234)
    job.kill()
    job.kill()
    assert [(name, arguments[0].value) for name, arguments, _ in system.mock_calls[2:]] == [
        ("AssignProcessToJobObject", 7),
        ("NtResumeProcess", 8),
        ("CloseHandle", 8),
        ("TerminateJobObject", 7),
        ("CloseHandle", 7),
    ]


def test_a_wrappers_child_does_not_outlive_the_timeout():
    child = "import time; print('up', flush=True); time.sleep(30); print('survived')"
    wrapper = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    process = Process([sys.executable, "-c", wrapper])
    assert next(process.exchange(b"\n", 60)).strip() == b"up"
    assert list(process.exchange(b"\n", 0.1)) == []
    assert process.late
    process.end()
