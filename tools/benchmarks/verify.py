"""`invperm verify` beside another commit, as a Markdown table.

Usage: python tools/benchmarks/verify.py [--against COMMIT] [--jobs N] [--repeats N]

It needs git and two idle cores. The two sides take turns, and the table has the median run of
each. The first run of each compiles the search. Memory is the peak sum of the resident sizes of all
the processes, which counts shared pages once for each. The exit status is 1 if a run fails, a claim
is checked less far than on the other side, or a target is missed.
"""

import argparse
import json
import os
import sys
import tempfile
import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import psutil
from run import command_of, failures, header, measure, require, row


def resident():
    total = 0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total >> 20


def verified(command, report, *options):
    sizes, done = [0], threading.Event()

    def watch():
        while not done.wait(0.2):
            sizes.append(resident())

    threading.Thread(target=watch, daemon=True).start()
    run = measure(*command, "verify", "--json", report, *options)
    done.set()
    return replace(run, megabytes=max(sizes))


def bounds(report):
    """Fuzzing has no bound, and z3 at the empty sequence alone is no evidence."""
    return {
        (claim["id"], evidence["engine"], name): bound
        for claim in json.loads(report.read_text(encoding="utf-8"))["claims"]
        if claim["kind"] != "result"
        for evidence in claim["evidence"]
        if evidence["engine"] in ("exhaustive", "z3-bounded")
        for name, bound in evidence["bound"].items()
        if (evidence["engine"], evidence["bound"].get("n")) != ("z3-bounded", 0)
    }


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--against", default="301a029")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    header("Side", "Profile", "Time", "CPU", "Memory", f"Time over {options.against}'s")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        commands = {
            options.against: command_of(options.against, folder),
            "this": (sys.executable, "-m", "invperm_cli"),
        }

        def run(side, profile):
            os.environ["NUMBA_CACHE_DIR"] = str(folder / f"numba-{side}")
            report = folder / f"{side}-{profile}.json"
            return verified(commands[side], report, "--profile", profile, "--jobs", options.jobs)

        seconds = {}
        for profile, repeats in (("default", options.repeats), ("quick", 1)):
            turns = [[run(side, profile) for side in commands] for _ in range(repeats)]
            theirs, ours = (
                sorted(runs, key=lambda run: run.seconds)[repeats // 2]
                for runs in zip(*turns, strict=True)
            )
            seconds[profile] = ours.seconds
            ratio = ours.seconds / theirs.seconds
            row(options.against, profile, *theirs.cells, "")
            row("this", profile, *ours.cells, f"{ratio:.2f}")
            now = bounds(folder / f"this-{profile}.json")
            for key, was in bounds(folder / f"{options.against}-{profile}.json").items():
                require(now.get(key, -1) >= was, f"{profile}: {key} is below {was}")
            require(ours.megabytes <= 1024, f"{profile}: over 1 GB")
            require(profile == "quick" or ratio <= 1.1, f"{profile}: over 1.1 times as long")
    require(
        seconds["quick"] <= seconds["default"] / 2, "quick takes over half of the default's time"
    )
    sys.exit("\n".join(dict.fromkeys(failures)) or 0)


if __name__ == "__main__":
    main()
