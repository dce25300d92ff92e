"""The figures of docs/counting.md, as Markdown tables.

Usage: python tools/benchmarks/run.py [search] [formulas] [table] [growth]

Each figure is one whole process, start-up included, with numba's cache warm. The exit status
is 1 if two programs disagree or a target is missed.
"""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from shutil import which

HERE = Path(__file__).resolve().parent
SHARED = HERE.parents[2] / "shared"
FIRST_RELEASE = "eaf0175"
failures: list[str] = []


@dataclass
class Run:
    output: str
    seconds: float
    cpu: float
    megabytes: int

    @property
    def cells(self) -> tuple[str, str, str]:
        return f"{self.seconds:.1f} s", f"{self.cpu:.1f} s", f"{self.megabytes} MB"


def measure(*command: object) -> Run:
    started = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    megabytes = usage.ru_maxrss >> (20 if sys.platform == "darwin" else 10)
    return Run(output, time.perf_counter() - started, usage.ru_utime + usage.ru_stime, megabytes)


def ours(patterns: str, max_k: int, *options: object) -> Run:
    arguments = [*patterns.split(), "--max-k", max_k, "--format", "csv", "--no-progress", *options]
    return measure(sys.executable, "-m", "invperm_cli", "count", *arguments)


def source_of(commit, folder):
    """Unpacks it in the folder, and gives the folders of its packages."""
    archive = subprocess.check_output(["git", "archive", commit], cwd=HERE.parents[1])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return [str(folder / part) for part in ("impl", "cli", "spec", "proofs")]


def command_of(commit, folder):
    paths = source_of(commit, folder)
    code = f"""if True:
        import runpy, sys
        sys.path[:0] = {paths}
        import invperm
        assert invperm.__file__.startswith({paths[0]!r})
        runpy.run_module("invperm_cli", run_name="__main__")
    """
    return sys.executable, "-c", code


def numbers(run: Run) -> list[str]:
    return [line.replace(",", " ") for line in run.output.splitlines() if line[0].isdigit()]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*names: str) -> None:
    print(f"\nLoad average: {os.getloadavg()[0]:.1f}\n")
    row(*names)
    print("|---" * len(names) + "|")


def require(holds: bool, failure: str) -> None:
    if not holds:
        failures.append(failure)


def search() -> None:
    def compare(name: str, theirs: Run, patterns: str, max_k: int, target: int) -> None:
        run = ours(patterns, max_k)
        ratio = theirs.seconds / run.seconds
        row(
            patterns, max_k, name, f"{theirs.seconds:.1f} s", f"{run.seconds:.2f} s", f"{ratio:.0f}"
        )
        require(numbers(run) == numbers(theirs), f"{patterns}: {name} disagrees")
        require(ratio >= target, f"{patterns}: less than {target} times as fast as {name}")

    header("Patterns", "k", "Other program", "Its time", "invperm", "Ratio")
    if find_spec("permuta"):
        permuta = measure(sys.executable, HERE / "with_permuta.py", 9, "1324")
        compare("Permuta", permuta, "1324", 9, 1)
    else:
        print("Skipping Permuta: it is not installed.", file=sys.stderr)
    if not (SHARED / "baseline.c").is_file() or which("cc") is None:
        print("Skipping the baseline: it needs ../shared/baseline.c and cc.", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "baseline"
        subprocess.run(
            ["cc", "-O3", "-march=native", SHARED / "baseline.c", "-o", program], check=True
        )
        for patterns, max_k, target in [
            ("1324", 28, 20),
            ("1342", 24, 5),
            ("4321", 18, 5),
            ("2413 3142", 24, 5),
        ]:
            compare("baseline", measure(program, max_k, *patterns.split()), patterns, max_k, target)


def formulas() -> None:
    header("Patterns", "k", "Time", "CPU", "Memory")
    classes = (
        "123, 321, 231, 132 213, 132, 132 231, 132 321, 123 132, 123 231, 231 312, 231 321, "
        "123 321, 123 132 213, 123 132 231, 132 213 231, 123 132 213 231"
    )
    for patterns, max_k in [("", 2000), *((name, 10_000) for name in classes.split(", "))]:
        run = ours(patterns, max_k)
        row(patterns or "none", f"{max_k:,}", *run.cells)
        require(run.seconds < 30 and run.megabytes < 2000, f"{patterns}: over 30 s or 2 GB")


def table() -> None:
    header("Patterns", "n", "k", "Time", "CPU", "Memory")
    for max_n, max_k in [(47, 45), (82, 80), (18, 153)]:
        run = ours("1324", max_k, "--max-n", max_n)
        row("1324", max_n, max_k, *run.cells)
        require(max_k != 45 or run.seconds < 900, "the published table took over 15 minutes")


def growth() -> None:
    header("Patterns", "k", "Count at k", "Time", "CPU", "Memory")
    for patterns, sizes in {
        "1324": (60, 70, 80, 90, 100),
        "1342": (80, 100, 120),
        "4321": (120, 160, 200),
        "2413 3142": (40, 50, 60),
        "135246": (30, 35, 40),
        "132 4321": (200, 400),
    }.items():
        for max_k in sizes:
            run = ours(patterns, max_k)
            row(patterns, max_k, f"{int(numbers(run)[-1].split()[1]):.3g}", *run.cells)


def main() -> None:
    sections = {section.__name__: section for section in (search, formulas, table, growth)}
    chosen = sys.argv[1:] or list(sections)
    if not set(chosen) <= set(sections):
        sys.exit(__doc__)
    ours("1324", 25)  # Fills numba's cache.
    for name in chosen:
        sections[name]()
    sys.exit("\n".join(failures) or 0)


if __name__ == "__main__":
    main()
