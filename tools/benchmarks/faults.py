"""How often the random engines find planted faults, beside another commit, as a Markdown table.

Usage: python tools/benchmarks/faults.py [--seeds N] [--against COMMIT]

Each fault makes one operation of the reference implementation wrong on some inputs that are all
too large to be listed. A witness counts as smallest if no run of either side has a smaller size.
The exit status is 1 if this checkout finds fewer faults in all than the other side.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

from planted import FAULTS


def sizes_found(seeds):
    """For each fault and seed, the size of the witness or None. It runs under either side."""
    import invperm
    from invperm_proofs.engines import fuzz
    from invperm_proofs.profiles import PROFILES
    from invperm_spec import paper
    from invperm_spec.language.evaluate import Evaluator
    from invperm_spec.subject import performer

    # An older commit has the results, and no Paper.
    results = paper.FRANKLIN.results if hasattr(paper, "FRANKLIN") else paper.results()
    claims = {claim.id: claim for result in results for claim in result.claims}
    for fault in FAULTS:
        right, sizes = getattr(invperm, fault.operation), []

        def faulty(*objects, fault=fault, right=right):
            if fault.strikes(*objects):
                raise ArithmeticError("the planted fault")
            return right(*objects)

        subject = SimpleNamespace(**{**vars(invperm), fault.operation: faulty})
        for seed in map(str, range(seeds)):
            evaluator = Evaluator(performer(subject))
            found = fuzz.check(claims[fault.claim].statement, PROFILES["default"], evaluator, seed)
            failure = (found[-1] if isinstance(found, list) else found).counterexample
            sizes.append(failure and fault.size(*failure.witness.values()))
        yield sizes


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--against", default="301a029")
    parser.add_argument("--as-a-side", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.as_a_side:
        return print(json.dumps(list(sizes_found(options.seeds))))
    from run import header, row, source_of

    with tempfile.TemporaryDirectory() as folder:
        path = os.pathsep.join(source_of(options.against, Path(folder)))
        command = [
            sys.executable,
            Path(__file__).resolve(),
            "--as-a-side",
            f"--seeds={options.seeds}",
        ]
        sides = [
            subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE)
            for environment in (os.environ, {**os.environ, "PYTHONPATH": path})
        ]
        ours, theirs = (json.loads(side.communicate()[0]) for side in sides)
    header("Fault", "Found", "Smallest", "Found by the other", "Smallest")
    totals = [0] * 4
    for fault, *both in zip(FAULTS, ours, theirs, strict=True):
        least = min((size for sizes in both for size in sizes if size), default=0)
        counts = [n for sizes in both for n in (sum(map(bool, sizes)), sizes.count(least))]
        totals = [total + n for total, n in zip(totals, counts, strict=True)]
        row(f"{fault.operation}: {fault.name}", *map(str, counts))
    row(f"All {len(FAULTS) * options.seeds} runs", *map(str, totals))
    sys.exit(totals[0] < totals[2])


if __name__ == "__main__":
    main()
