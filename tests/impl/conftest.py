"""Oracles for the library's tests: the definitions, applied by brute force."""

import subprocess
from functools import cache
from itertools import combinations, permutations
from pathlib import Path
from shutil import which

import pytest

SHARED = Path(__file__).resolve().parents[2].parent / "shared"


class Naive:
    @staticmethod
    def permutations(max_n):
        return [p for n in range(max_n + 1) for p in permutations(range(1, n + 1))]

    @staticmethod
    def inversions(p):
        return sum(a > b for a, b in combinations(p, 2))

    @staticmethod
    def is_indecomposable(p):
        return bool(p) and all(max(p[:i]) > i for i in range(1, len(p)))

    @staticmethod
    @cache
    def patterns_in(p, length):
        return {tuple(sorted(s).index(v) + 1 for v in s) for s in combinations(p, length)}

    def avoids(self, p, patterns):
        return not any(q in self.patterns_in(p, len(q)) for q in patterns)

    @staticmethod
    @cache
    def indecomposables(k):
        """I_k, sorted. Its members have at most k + 1 entries."""
        return sorted(
            p
            for p in Naive.permutations(k + 1)
            if Naive.is_indecomposable(p) and Naive.inversions(p) == k
        )

    def avoiders(self, k, patterns):
        return [p for p in self.indecomposables(k) if self.avoids(p, patterns)]


@pytest.fixture(scope="session")
def naive():
    return Naive()


@pytest.fixture(scope="session")
def basis():
    """Reads "132 4321" as patterns."""
    return lambda text: tuple(tuple(map(int, word)) for word in text.split())


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("the published tables and terms (../shared) are not beside this checkout")
    return SHARED


@pytest.fixture(scope="session")
def baseline(shared, tmp_path_factory):
    """Counts by baseline.c, a search that shares nothing with ours."""
    if which("cc") is None:
        pytest.skip("there is no C compiler for baseline.c")
    program = tmp_path_factory.mktemp("baseline") / "baseline"
    subprocess.run(["cc", "-O2", shared / "baseline.c", "-o", program], check=True)

    def counts(max_k, patterns):
        output = subprocess.check_output([program, str(max_k), *patterns.split()], text=True)
        return tuple(int(line.split()[1]) for line in output.splitlines())

    return counts
