"""The two things that may catch a mutant: the audit's claims, and the library's own tests."""

import os
import pickle
import resource
import signal
import sys
import time
from dataclasses import dataclass, replace
from typing import NamedTuple

import coverage
import pytest

import invperm
from invperm_cli.default_paper import PAPER
from invperm_proofs.audit.checks.auditor import Audit
from invperm_proofs.audit.checks.budgets import AUDIT_PROFILES
from invperm_proofs.audit.subject.calls import Answer
from invperm_spec.subject import OPERATIONS, conform

QUICK = AUDIT_PROFILES["quick"]
PROFILE = replace(QUICK, reach={**QUICK.reach, "weight": 7, "terms": 30})
# The quickest tests that reach a mutant are run, up to this many seconds of them.
TEST_SECONDS = 4
MEMORY = 4 << 30


class Check(NamedTuple):
    """A unit of the audit, or a test, with its time and the lines it reaches when unmutated."""

    name: object
    seconds: float
    lines: set


def forked(function):
    """Its result in a copy of this process, or else the signal that ended the copy."""
    reader, writer = os.pipe()
    sys.stdout.flush()
    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            with os.fdopen(writer, "wb") as stream:
                pickle.dump(function(), stream)
        except BaseException:
            sys.excepthook(*sys.exc_info())
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader, "rb") as stream:
        data = stream.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return signal.Signals(-status) if status < 0 else pickle.loads(data)


def allow(seconds):
    """CPU time, so that a busy machine catches no mutant that a quiet one would miss."""
    signal.setitimer(signal.ITIMER_PROF, 2 + 4 * seconds)


def reaching(checks, mutant):
    places = {(str(mutant.file), line) for line in mutant.lines}
    return sorted((c for c in checks if c.lines & places), key=lambda check: check.seconds)


def tracer_of(files=(f"{invperm.__path__[0]}/*",)):
    return coverage.Coverage(data_file=None, config_file=False, include=list(files))


def lines_by_test(tracer, tests):
    lines = {name: set() for name in tests}
    data = tracer.get_data()
    for file in data.measured_files():
        for line, names in data.contexts_by_lineno(file).items():
            for name in filter(None, names):
                lines[name].add((file, line))
    return lines


def _lines(data):
    return {(file, line) for file in data.measured_files() for line in data.lines(file)}


def forget(package="invperm"):
    """A cached answer of the original would hide a mutant."""
    for name, module in list(sys.modules.items()):
        if f"{name}.".startswith(f"{package}."):
            for value in vars(module).values():
                getattr(value, "cache_clear", lambda: None)()


@dataclass
class InProcess:
    """The reference as a subject. Each mutant has a process to itself already."""

    title = "invperm"
    names = tuple(OPERATIONS)
    timeout = 60.0

    def ask(self, call, timeout=None):
        try:
            answer = getattr(invperm, call.operation)(*call.arguments)
            return Answer("result", conform(answer, OPERATIONS[call.operation].form))
        except Exception as error:
            return Answer("error", repr(error))


class Claims:
    def __init__(self):
        # A first audit fills the spec's caches, which every fork then inherits.
        warm = Audit(PAPER, InProcess(), PROFILE)
        warm.examine(warm.units, 3600)
        if faults := [unit.fault for unit in warm.units if unit.fault]:
            raise SystemExit(f"the reference fails before any mutation: {faults[0]}")
        forget()
        self._audit = Audit(PAPER, InProcess(), PROFILE)
        self._checks = [
            Check(i, forked(lambda i=i: self._seconds(i)), forked(lambda i=i: self._traced(i)))
            for i in range(len(self._audit.units))
        ]

    def _fails(self, index):
        unit = self._audit.units[index]
        self._audit.examine([unit], 3600)
        return unit.fault is not None

    def _seconds(self, index):
        start = time.process_time()
        self._fails(index)
        return time.process_time() - start

    def _traced(self, index):
        with (tracer := tracer_of()).collect():
            self._fails(index)
        return _lines(tracer.get_data())

    def catch(self, mutant):
        """True, False, or the signal that ended the mutant."""

        def run():
            mutant.apply()
            for check in checks:
                allow(check.seconds)
                if self._fails(check.name):
                    return True
            return False

        checks = reaching(self._checks, mutant)
        return bool(checks) and forked(run)


class Tests:
    def __init__(self, root, files):
        self._options = ["-qx", "--tb=no", f"--rootdir={root}", "--import-mode=importlib"]
        self._options += ["--assert=plain", "-p", "no:cacheprovider"]
        self._root = root
        self._checks = forked(lambda: self._traced(files))
        if not isinstance(self._checks, list):
            raise SystemExit("the library's tests fail before any mutation")

    def _traced(self, files):
        tracer, seconds = tracer_of(), {}

        class Recorder:
            @pytest.hookimpl(wrapper=True)
            def pytest_runtest_protocol(self, item):
                forget()
                tracer.switch_context(item.nodeid)
                start = time.process_time()
                result = yield
                seconds[item.nodeid] = time.process_time() - start
                return result

        with tracer.collect():
            if pytest.main([*self._options, *map(str, files)], plugins=[Recorder()]):
                return None
        lines = lines_by_test(tracer, seconds)
        return [Check(name, seconds[name], lines[name]) for name in seconds]

    def catch(self, mutant):
        names, seconds = [], 0
        for check in reaching(self._checks, mutant):
            if names and seconds + check.seconds > TEST_SECONDS:
                break
            names.append(check.name)
            seconds += check.seconds

        class Chooser:
            def pytest_collection_modifyitems(self, items):
                collected = {item.nodeid: item for item in items}
                items[:] = [collected[name] for name in names if name in collected]

        def run():
            mutant.apply()
            allow(seconds + 1)
            files = {f"{self._root}/{name.partition('::')[0]}" for name in names}
            status = pytest.main([*self._options, *sorted(files)], plugins=[Chooser()])
            return status in (pytest.ExitCode.TESTS_FAILED, pytest.ExitCode.INTERRUPTED)

        return bool(names) and forked(run)
