import subprocess
import sys
from collections import Counter
from contextlib import closing
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import invperm
from invperm.counting import compiled, pilot, plain
from invperm.counting.frontier import Frontier
from invperm.counting.problem import DEFAULT_MEMORY, Problem, Settings
from invperm.counting.threads import Threads
from invperm.patterns import as_basis, symmetries


def rounds(problem, jobs=1, memory=DEFAULT_MEMORY):
    """The frontier and the shards after each round. Even the smallest layer is shared out."""
    with closing(Threads(jobs, memory)) as threads:
        threads.grain = 1
        frontier = Frontier.start(threads, problem)
        while frontier.pending:
            frontier.advance()
            yield frontier, threads._shards.values()


def as_given(problem, jobs=1):
    """The compiled search without the pilot, which would hide all symmetries but one."""
    *_, (last, _) = rounds(problem, jobs)
    return last.table


def by_inversions(table):
    return tuple(map(sum, zip(*table, strict=True)))


@pytest.mark.parametrize("solve", [plain.solve, as_given])
def test_tables_against_the_definition(naive, solve):
    for pattern in naive.permutations(4)[1:]:
        avoiders = [p for p in naive.permutations(7) if naive.avoids(p, [pattern])]
        for indecomposable in (False, True):
            found = Counter(
                (len(p), naive.inversions(p))
                for p in avoiders
                if not indecomposable or naive.is_indecomposable(p)
            )
            for max_n, max_k in [(7, 21), (7, 4), (1, 0)]:
                assert solve(Problem((pattern,), max_k, max_n, indecomposable)) == tuple(
                    tuple(found[n, k] for k in range(max_k + 1)) for n in range(max_n + 1)
                )


def test_every_pattern_of_length_4_against_the_generator():
    for pattern in permutations((1, 2, 3, 4)):
        expected = tuple(sum(1 for _ in invperm.generate(k, [pattern])) for k in range(10))
        assert by_inversions(as_given(Problem((pattern,), 9, 10, True))) == expected


pattern_sets = st.lists(
    st.integers(3, 7).flatmap(lambda n: st.permutations(range(1, n + 1))), min_size=1, max_size=4
)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(pattern_sets, st.integers(0, 13), st.integers(1, 14), st.booleans(), st.integers(1, 3))
def test_compiled_and_plain_agree(patterns, max_k, max_n, indecomposable, jobs):
    problem = Problem(as_basis(patterns), max_k, max_n, indecomposable)
    assert as_given(problem, jobs) == plain.solve(problem)


@pytest.mark.parametrize(
    ("patterns", "max_k"),
    [
        ("1324", 21),
        ("1342", 17),
        ("4321", 15),
        ("2413 3142", 16),
        ("25314", 14),
        ("135246 4231", 14),
        ("13572468", 13),
        ("321 246135", 16),
    ],
)
def test_against_the_baseline(baseline, basis, patterns, max_k):
    expected = baseline(max_k, patterns)
    for image in symmetries(basis(patterns)):
        assert by_inversions(as_given(Problem(image, max_k, max_k + 1, True))) == expected
    assert invperm.counts(max_k, basis(patterns)) == expected


def published(path):
    lines = [line.split(":") for line in path.read_text().splitlines() if line[:1].isdigit()]
    assert lines
    return {label: tuple(map(int, cells.split())) for label, cells in lines}


@pytest.mark.parametrize(
    ("name", "patterns"),
    [
        ("av1324_claesson_gudmundsson", "1324"),
        ("av1324_hoffmann_akgun_jefferson", "1324"),
        ("av1324_1342_cluv2026", "1324 1342"),
        ("av1324_2143_cluv2026", "1324 2143"),
        ("av132_cjs2012", "132"),
    ],
)
def test_published_tables(shared, basis, name, patterns):
    rows = {int(n): row for n, row in published(shared / "tables" / f"{name}.txt").items()}
    table = [()]
    for n, row in sorted(rows.items(), reverse=True):
        # Short permutations have the longest rows. One table for all would be far larger.
        if len(row) > len(table[0]):
            table = invperm.count_table(n, len(row) - 1, basis(patterns))
        assert table[n][: len(row)] == row


def test_published_pairs(shared, basis):
    for label, terms in published(shared / "tables" / "ik_132_pairs_cluv2026.txt").items():
        assert invperm.counts(len(terms) - 1, basis(label.replace(",", " "))) == terms


def test_beyond_the_published_table_the_columns_still_settle_at_pairs_of_partitions():
    """Claesson, Jelínek and Steingrímsson prove this for n ≥ k + 2."""
    pairs = [1] + [0] * 55
    for part in 2 * list(range(1, 56)):
        for k in range(part, 56):
            pairs[k] += pairs[k - part]
    assert invperm.count_table(57, 55, [(1, 3, 2, 4)])[57] == tuple(pairs)


def test_counts_far_past_64_bits_are_exact():
    row = [1]
    for n in range(1, 61):  # The Mahonian numbers: multiply by 1 + q + ... + q^(n − 1).
        row = [sum(row[max(k - n + 1, 0) : k + 1]) for k in range(201)]
    assert row[-1] > 2**128
    assert invperm.count_table(60, 200)[60] == tuple(row)
    assert as_given(Problem((), 200, 60, False), jobs=3)[60] == tuple(row)


def test_a_table_has_the_shape_asked_for():
    assert invperm.count_table(0, 1) == ((1, 0),)
    assert invperm.count_table(2, 3) == ((1, 0, 0, 0), (1, 0, 0, 0), (1, 1, 0, 0))
    assert invperm.count_table(1, 1, [()]) == ((0, 0), (0, 0))


@pytest.mark.parametrize("jobs", [1, 3])
def test_little_memory_bounds_the_states_and_keeps_the_answer(basis, jobs):
    problem = Problem(basis("1324"), 23, 24, True)

    def held(shard):
        blocks = [block for blocks in shard._pending.values() for block in blocks]
        return shard._tally.nbytes + sum(block.nbytes for block in blocks)

    def run(memory):
        peak = 0
        for frontier, shards in rounds(problem, jobs, memory):
            peak, last = max(peak, sum(map(held, shards))), frontier
        return last, peak

    (roomy, unbounded), (cramped, bounded) = run(1 << 30), run(100_000)
    assert bounded < 100_000 < unbounded
    assert (roomy.depth_first, cramped.depth_first) == (False, True)
    assert cramped.table == roomy.table


def test_shards_hold_equal_shares_and_no_state_twice(basis):
    problem = Problem(basis("1324"), 36, 37, True)
    alone, shared = (
        [
            [report.states for report in frontier.reports.values()]
            for frontier, _ in rounds(problem, jobs)
        ]
        for jobs in (1, 4)
    )
    assert list(map(sum, shared)) == list(map(sum, alone))
    largest = max(shared, key=sum)
    assert max(largest) < 0.3 * sum(largest)


@pytest.mark.parametrize("jobs", [1, 3])
def test_threads_and_progress(basis, jobs):
    problem, reports = Problem(basis("1342"), 18, 19, False), []
    run = Settings(jobs=jobs, memory=1 << 18, progress=lambda *report: reports.append(report))
    assert compiled.solve(problem, run) == plain.solve(problem)
    assert [done for done, _ in reports] == sorted(done for done, _ in reports)
    assert reports[0][0] < reports[0][1]
    assert reports[-1][0] == reports[-1][1]


def test_the_pilot_picks_the_cheapest_symmetry_and_estimates_its_work(basis):
    def steps(image):
        *_, (last, _) = rounds(Problem(image, 36, 37, True))
        return last.steps

    costs = {image: steps(image) for image in symmetries(basis("1342"))}
    chosen, estimate = pilot.plan(Problem(basis("1342"), 36, 37, True))
    assert costs[chosen.basis] == min(costs.values())
    assert estimate / 2 < costs[chosen.basis] < estimate * 2


def test_the_plain_search_gives_way_when_a_request_proves_large(basis):
    assert plain.solve(Problem(basis("213 4321"), 40, 41, True)) is None
    assert invperm.counts(40, basis("213 4321")) == invperm.counts(40, basis("132 4321"))


def test_small_requests_do_not_load_numba():
    code = """if True:
        import itertools, sys, invperm
        invperm.count(300, [(1, 2, 3)]), invperm.count(300, [(1, 2, 3), (3, 2, 1)])
        invperm.count(40, [(1, 3, 2), (4, 3, 2, 1)]), invperm.count(40, [(3, 2, 1), (1, 3, 4, 2)])
        [invperm.count(14, [p]) for p in itertools.permutations((1, 2, 3, 4))]
        invperm.count_table(22, 20, [(1, 3, 2, 4)])
        print("numba" in sys.modules)
    """
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
