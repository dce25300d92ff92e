"""How the search for 1324 scales: on threads, beside the first release, and on a loopback cluster.

Usage: python tools/benchmarks/scaling.py [--max-k K] [--limit MB] [--repeats N] [threads] [cluster]

It needs Dask, git and two idle cores. The exit status is 1 if two runs disagree or a target is
missed. The targets are for the default k.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import psutil
from distributed import Client
from run import FIRST_RELEASE, command_of, failures, header, measure, require, row

from invperm.counting.cluster import Cluster
from invperm.counting.problem import Problem

OURS = sys.executable, "-m", "invperm_cli"
WORKERS = 4
# The machines of the estimate: each is one worker, on 10 Gbit/s.
THREADS, BYTES_PER_SECOND = 2, 1.25e9
# The command, which also writes down what its rounds did.
WATCHED = """
import atexit, json, sys
from invperm.counting.frontier import Frontier
from invperm_cli.main import main

path, stop = sys.argv.pop(1), sys.argv.pop(1) == "True"
seen = {"rounds": 0, "most": 0, "all": 0, "moved": 0, "fullest": 0}

def advance(self, advance=Frontier.advance):
    advance(self)
    if self.problem.max_k == int(sys.argv[sys.argv.index("--max-k") + 1]):
        states = [report.states for report in self.reports.values()]
        seen.update(fullest=max(seen["fullest"], self.bytes_moved - seen["moved"]))
        seen.update(rounds=seen["rounds"] + 1, moved=self.bytes_moved, deep=self.depth_first)
        seen.update(most=max(seen["most"], *states), all=max(seen["all"], sum(states)))
        if stop and self.depth_first:
            sys.exit(0)

@atexit.register
def write():
    with open(path, "w") as file:
        json.dump(seen, file)

Frontier.advance = advance
main()
"""


def arguments(max_k, *options):
    return "count", 1324, "--max-k", max_k, "--format", "csv", "--no-progress", *options


def watched(folder, max_k, *options, until_depth_first=False):
    notes = folder / "seen.json"
    command = sys.executable, "-c", WATCHED, notes, until_depth_first
    return measure(*command, *arguments(max_k, *options)), json.loads(notes.read_text())


@contextmanager
def loopback(folder, workers, limit):
    """A scheduler's address, and the processes: its own, then the workers'."""
    with ExitStack() as stack:

        def start(*options):
            shared = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
            command = sys.executable, "-m", "dask", *options, *shared, "--scheduler-file", file
            process = stack.enter_context(psutil.Popen(command, stderr=subprocess.DEVNULL))
            stack.callback(process.kill)
            return process

        file = Path(tempfile.mkdtemp(dir=folder)) / "scheduler.json"
        processes = [start("scheduler", "--port", "0")]
        options = "--no-nanny", "--nthreads", "1", "--memory-limit", f"{limit}MiB"
        processes += [
            start("worker", *options, "--local-directory", folder) for _ in range(workers)
        ]
        with Client(scheduler_file=str(file)) as client:
            client.wait_for_workers(workers, timeout=120)
            address = client.scheduler.address
        yield address, processes


def cpu(process):
    return sum(process.cpu_times()[:2])


def peak_megabytes(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) >> 10


def message_costs(address, processes, calls=200):
    """The CPU time of one empty call: in the caller and the scheduler, and in the worker."""
    with closing(Cluster(address, None, print)) as workers:
        workers.open(Problem(((1, 2),), 1, 1, True))
        own, before = time.process_time(), list(map(cpu, processes))
        for _ in range(calls):
            workers.call("save", dict.fromkeys(range(WORKERS), (0, True)))
        spent = [cpu(process) - was for process, was in zip(processes, before, strict=True)]
        serial = time.process_time() - own + spent[0]
    return serial / (calls * WORKERS), sum(spent[1:]) / (calls * WORKERS)


def estimate(seen, work, serial, answer):
    """For a search so large that every round is as full as the fullest here."""
    sent = seen["fullest"] / WORKERS
    busy = work * sent / seen["moved"]
    print(f"A full round, for each thread: {busy:.2f} s of work, {sent / 2**20:.1f} MB sent")
    print(f"A message: {serial * 1e3:.2f} ms serial, {answer * 1e3:.2f} ms on a worker")
    for machines in 10, 100:
        # Two calls for each worker; each thread asks every peer, and is asked as often.
        waiting = 2 * machines * (serial + THREADS * answer) + THREADS * sent / BYTES_PER_SECOND
        print(
            f"Estimate: {machines} machines give {machines * busy / (busy + waiting):.1f} times one"
        )


def threads(folder, options, outputs):
    k, old = options.max_k, command_of(FIRST_RELEASE, folder)
    measure(*old, *arguments(25))  # Fills numba's cache.
    contenders = {
        "1 thread": lambda: measure(*OURS, *arguments(k, "-j", 1)),
        "2 threads": lambda: measure(*OURS, *arguments(k, "-j", 2)),
        f"{FIRST_RELEASE}, 2 threads": lambda: measure(*old, *arguments(k, "-j", 2)),
    }
    # In turn, and by medians: a virtual core's speed drifts, and one core is lucky more than two.
    rounds = [[run() for run in contenders.values()] for _ in range(options.repeats)]
    header("Run", "Time", "CPU", "Memory", "All times")
    medians = []
    for name, runs in zip(contenders, zip(*rounds, strict=True), strict=True):
        median = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
        row(name, *median.cells, ", ".join(f"{run.seconds:.1f}" for run in runs))
        outputs.update(run.output for run in runs)
        medians.append(median.seconds)
    one, two, before = medians
    gain, lead = one / two, before / two
    yield "Two cores against one", "≥ 1.75", f"{gain:.2f}", gain >= 1.75
    yield f"Against {FIRST_RELEASE} on two", "≥ 1.5", f"{lead:.2f}", lead >= 1.5


def cluster(folder, options, outputs):
    k, limit = options.max_k, options.limit
    with loopback(folder, WORKERS, limit) as (address, processes):
        small, _ = watched(folder, k - 25, "--scheduler", address)
        spent = list(map(cpu, processes))
        caller, seen = watched(folder, k, "--scheduler", address)
        spent = [cpu(process) - before for process, before in zip(processes, spent, strict=True)]
        peaks = list(map(peak_megabytes, processes))
        costs = message_costs(address, processes)
    outputs.add(caller.output)
    with loopback(folder, 1, limit) as (address, _):
        _, alone = watched(folder, k, "--scheduler", address, until_depth_first=True)
    total = caller.cpu + sum(spent)
    header("Process", "CPU", "Share", "Memory")
    names = "Caller", "Scheduler", *["Worker"] * WORKERS
    for name, used, peak in zip(
        names, [caller.cpu, *spent], [caller.megabytes, *peaks], strict=True
    ):
        row(name, f"{used:.1f} s", f"{used / total:.1%}", f"{peak} MB")
    print(f"\n{caller.seconds:.1f} s, {seen['rounds']} rounds, {seen['moved'] >> 20} MB moved")
    estimate(seen, sum(spent[1:]), *costs)
    share, most = caller.cpu / total, seen["most"] / seen["all"]
    yield "The caller's share of CPU", "< 5%", f"{share:.1%}", share < 0.05
    sizes = f"{small.megabytes} MB, {caller.megabytes} MB"
    flat = caller.megabytes < 1.05 * small.megabytes
    yield f"Its memory at k = {k - 25}, {k}", "within 5%", sizes, flat
    yield "A worker's most states, of the most in all", "≤ 1/3", f"{most:.1%}", most <= 1 / 3
    yield f"Depth first on 1 worker of {limit} MB", True, alone["deep"], alone["deep"]
    yield f"Depth first on {WORKERS} such workers", False, seen["deep"], not seen["deep"]
    yield "A worker's peak memory", f"< {limit} MB", f"{max(peaks[1:])} MB", max(peaks[1:]) < limit


def main():
    sections = {section.__name__: section for section in (threads, cluster)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--max-k", type=int, default=85)
    parser.add_argument("--limit", type=int, default=450, help="each worker's memory, in MB")
    parser.add_argument("--repeats", type=int, default=5, help="on threads; the median counts")
    parser.add_argument("sections", nargs="*", default=list(sections))
    options, outputs, targets = parser.parse_args(), set(), []
    if not set(options.sections) <= set(sections):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        watched(Path(folder), 25)  # Fills numba's cache.
        for name in options.sections:
            targets += sections[name](Path(folder), options, outputs)
    header(f"At k = {options.max_k}", "Target", "Measured", "Met")
    for *cells, met in [*targets, ("Different answers", 1, len(outputs), len(outputs) == 1)]:
        row(*cells, "yes" if met else "NO")
        require(met, f"missed: {cells[0]}")
    sys.exit("\n".join(failures) or 0)


if __name__ == "__main__":
    main()
