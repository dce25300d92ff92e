"""Mutation testing of the reference implementation: see docs/mutation.md.

python tools/mutation/run.py [--at-least PERCENT] [--json PATH] [MODULE...]
"""

import argparse
import importlib
import json
import os
import shutil
import sys
import tempfile
from collections import Counter
from contextlib import chdir
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The compiled search is left out: each mutant of it would have to be compiled anew.
MODULES = """
    permutations containment patterns notation prefixes generation errors bijections.domains
    bijections.partitions bijections.fountains bijections.polyominoes bijections.even_fountains
    bijections.subdiagonal counting counting.classes counting.formulas counting.series
    counting.methods counting.plain counting.problem
""".split()  # noqa: SIM905
TESTS = [
    "bijections",
    "containment",
    "formulas",
    "generation",
    "notation",
    "permutations",
    "refusals",
    "search",
]
CATCHERS = ("claims", "tests", "none")


def _copy_to(folder):
    """So that an edit during the run changes nothing in it."""
    shutil.copytree(ROOT / "impl/invperm", folder / "impl/invperm")
    shutil.copytree(ROOT / "tests/impl", folder / "tests/impl")
    (folder / "setup.cfg").write_text("[mutmut]\nsource_paths=impl\n")
    sys.path.insert(0, str(folder / "impl"))
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"


def _results(folder, modules):
    from killers import Claims, Tests, forget
    from mutants import mutants_of

    mutants = [mutant for module in modules for mutant in mutants_of(f"invperm.{module}")]
    # A mutant may take a call to the compiled search, and must not time out in compiling it.
    importlib.import_module("invperm").counts(22, [(1, 3, 2, 4)])
    importlib.import_module("hypothesis.strategies")
    forget()
    claims = Claims()
    tests = Tests(folder, [next(folder.glob(f"tests/impl/**/test_{name}.py")) for name in TESTS])
    for done, mutant in enumerate(mutants, 1):
        outcome, by = claims.catch(mutant), "claims"
        if not outcome:
            outcome, by = tests.catch(mutant), "tests"
        if done % 100 == 0:
            print(f"{done}/{len(mutants)}", file=sys.stderr, flush=True)
        yield {
            "module": mutant.module.removeprefix("invperm."),
            "line": mutant.lines[0],
            "kind": mutant.kind,
            "caught_by": by if outcome else "none",
            "signal": getattr(outcome, "name", None),
            "diff": mutant.diff(),
        }


def _table(results, key):
    print(f"\n{key:<26} mutants   claims    tests survived")
    for name in [*dict.fromkeys(result[key] for result in results), "all"]:
        tally = Counter(r["caught_by"] for r in results if name in (r[key], "all"))
        print(f"{name:<25}", *(f"{n:>8}" for n in (tally.total(), *(tally[c] for c in CATCHERS))))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", metavar="MODULE", help=" ".join(MODULES))
    parser.add_argument("--at-least", type=float, default=0, metavar="PERCENT")
    parser.add_argument("--json", type=Path, metavar="PATH")
    options = parser.parse_args()
    if unknown := set(options.modules) - set(MODULES):
        parser.error(f"not a module that is mutated: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as name, chdir(name):
        _copy_to(folder := Path(name).resolve())
        results = list(_results(folder, options.modules or MODULES))
    if options.json:
        options.json.write_text(json.dumps(results, indent=1))
    for result in results:
        if result["caught_by"] == "none":
            print("survived: {module}:{line} ({kind})".format(**result), *result["diff"], sep="\n")
    _table(results, "module")
    _table(results, "kind")
    tally = Counter(result["caught_by"] for result in results)
    caught = 100 * (1 - tally["none"] / len(results))
    print(
        f"\nCaught: {100 * tally['claims'] / len(results):.1f}% by the claims, {caught:.1f}% with "
        f"the tests; {sum(bool(r['signal']) for r in results)} of them by a time-out or a crash."
    )
    return caught < options.at_least


if __name__ == "__main__":
    sys.exit(main())
