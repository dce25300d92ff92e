"""Mutation testing of what `proved` trusts: see docs/mutation.md.

python tools/mutation/kernel.py [--at-least PERCENT] [--seconds S] [--log DIR] [MODULE...]
"""

import argparse
import gc
import json
import os
import sys
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import chdir
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol
from killers import Check, allow, forget, forked, lines_by_test, reaching, tracer_of
from mutants import mutants_of

from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel import checker, solver
from invperm_proofs.kernel.cache import Cache

ROOT = Path(__file__).resolve().parents[2]
VERDICTS = {"verdicts", "results", "vacuity"}
KERNEL = ROOT / "proofs/invperm_proofs/kernel"
MODULES = {
    **{name: f"invperm_proofs.{name}" for name in sorted(VERDICTS)},
    **{
        name: f"invperm_proofs.kernel.{name}"
        for name in sorted(file.stem for file in KERNEL.glob("[a-z]*.py"))
    },
    "expansion": "invperm_spec.language.expansion",
}
# The verdicts are given their certificates, so their tests need no solver.
VERDICT_TESTS = ["judge", "results"]
KERNEL_TESTS = ["obligations", "plans", "theorems", "tails", "kernel", "rules", "cache"]
# These replay the library, start processes, draw many examples, or need more effort or no cache.
LEFT_OUT = (
    "structure_of or contradict or printed_erratum or with_a_file or read_as"
    " or (need_no_script and permutations) or is_off or at_all_positions or another_process"
)
# The tests' true claims need no more, and their false ones would use all that they are given.
EFFORT = 50_000


def _asks_z3_itself(mutant):
    """These must not write to the cache that all mutants share."""
    return mutant.module.endswith((".solver", ".cache"))


def _passes(item):
    forget("invperm_proofs.kernel")
    # With a next item, the session's fixtures are kept.
    reports = runtestprotocol(item, log=False, nextitem=item.session)
    return not any(report.failed for report in reports)


class Mutation:
    """A pytest plugin. Tests are collected once, and each mutant runs them in a fork."""

    def __init__(self, modules, folder, seconds):
        self._mutants = [mutant for name in modules for mutant in mutants_of(MODULES[name])]
        # Most mutants leave most problems as they were, and z3 need not answer those again.
        self._answers = Cache(folder)
        self._log = folder / "outcomes.jsonl"
        self._seconds = seconds
        self._killers = defaultdict(list)
        self.results = []

    def _traced(self):
        tracer, seconds = tracer_of({str(mutant.file) for mutant in self._mutants}), {}
        failed = []
        with tracer.collect():
            for name, item in self._items.items():
                tracer.switch_context(name)
                start = time.process_time()
                if not _passes(item):
                    failed.append(name)
                seconds[name] = time.process_time() - start
        lines = lines_by_test(tracer, seconds)
        return failed, [Check(name, seconds[name], lines[name]) for name in seconds]

    def _chosen(self, mutant):
        """First what killed its neighbours, then the quickest."""
        killers = self._killers[mutant.module, mutant.function.name.value]
        checks = reaching(self._checks, mutant)
        if _asks_z3_itself(mutant):
            checks = [check for check in checks if "test_cache" in check.name]
        checks.sort(key=lambda c: killers.index(c.name) if c.name in killers else len(killers))
        chosen, seconds = [], 0
        for check in checks:
            if not chosen or seconds + check.seconds <= self._seconds:
                chosen.append(check)
                seconds += check.seconds
        return killers, chosen

    def _killer(self, mutant):
        killers, checks = self._chosen(mutant)

        def run():
            if _asks_z3_itself(mutant):
                solver.cache = None
            mutant.apply()
            for check in checks:
                allow(check.seconds + 1)
                if not _passes(self._items[check.name]):
                    return check.name
            return None

        killer = forked(run) if checks else None
        if isinstance(killer, str):
            killers[:] = dict.fromkeys([killer, *killers])
        return getattr(killer, "name", killer)

    def pytest_runtestloop(self, session):
        self._items = {item.nodeid: item for item in session.items}
        solver.cache = self._answers
        checker._MATCHING = EFFORT, checker._MATCHING[1]
        checker._RESORTS = tuple((EFFORT, options) for _, options in checker._RESORTS)
        Catalogue(PAPER)
        failed, self._checks = forked(self._traced)
        if failed:
            pytest.exit(f"these fail before any mutation: {failed}")
        gc.freeze()
        killed = {(r["module"], r["diff"], r["nth"]): r for r in self._earlier() if r["killer"]}
        seen = Counter()
        for mutant in self._mutants:
            # A mutant inside a `raise` changes only how the refusal reads.
            if mutant.kind == "message":
                continue
            key = mutant.module.rpartition(".")[2], mutant.label
            seen[key] += 1
            if not (result := killed.get((*key, seen[key]))):
                result = {"module": key[0], "line": mutant.lines[0], "diff": key[1]}
                result |= {"nth": seen[key], "killer": self._killer(mutant)}
                with self._log.open("a") as stream:
                    print(json.dumps(result), file=stream)
            self.results.append(result)
        return True

    def _earlier(self):
        return map(json.loads, self._log.read_text().splitlines() if self._log.exists() else ())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "modules", nargs="*", default=list(MODULES), metavar="MODULE", help=" ".join(MODULES)
    )
    parser.add_argument("--at-least", type=float, default=0, metavar="PERCENT")
    parser.add_argument("--seconds", type=float, default=0.3, help="of tests for each mutant")
    parser.add_argument(
        "--log", type=Path, metavar="DIR", help="keep outcomes here; what was killed is not rerun"
    )
    options = parser.parse_args()
    if unknown := set(options.modules) - set(MODULES):
        parser.error(f"not a module that is mutated: {', '.join(sorted(unknown))}")
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    kept = options.log and options.log.resolve()
    with tempfile.TemporaryDirectory() as name, chdir(name):
        Path("setup.cfg").write_text("[mutmut]\nsource_paths=.\n")
        (folder := kept or Path(name)).mkdir(exist_ok=True)
        run = Mutation(options.modules, folder, options.seconds)
        tests = list(VERDICT_TESTS)
        if not VERDICTS.issuperset(options.modules):
            tests += KERNEL_TESTS
        files = [str(next(ROOT.glob(f"tests/proofs/**/test_{test}.py"))) for test in tests]
        flags = ["-q", "--tb=no", "--assert=plain", "--capture=no", "-p", "no:cacheprovider"]
        flags += ["-p", "no:logging", f"--basetemp={name}/tests", "-k", f"not ({LEFT_OUT})"]
        if pytest.main([*flags, *files], plugins=[run]):
            return 2
    survivors = [result for result in run.results if not result["killer"]]
    for result in survivors:
        print("survived: {module}:{line} {diff}".format(**result))
    print("\nmodule      mutants survived")
    alive = Counter(result["module"] for result in survivors)
    for module, mutants in Counter(result["module"] for result in run.results).items():
        print(f"{module:<10} {mutants:>8} {alive[module]:>8}")
    caught = 100 * (1 - len(survivors) / len(run.results))
    print(f"\nCaught: {caught:.1f}% of {len(run.results)}.")
    return caught < options.at_least


if __name__ == "__main__":
    sys.exit(main())
