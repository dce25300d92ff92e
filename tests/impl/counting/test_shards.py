"""How shards pass states to each other, and what they do with memory."""

import sys
from contextlib import closing

import numpy as np
import pytest

from invperm.counting import checkpoint, compiled, extension, heap, pilot, plain, shard
from invperm.counting.batches import Batch
from invperm.counting.children import Children, shares
from invperm.counting.frontier import Frontier
from invperm.counting.neighbours import Neighbours
from invperm.counting.problem import Problem, Settings
from invperm.counting.threads import Threads

PROBLEM = Problem(((1, 3, 2, 4),), 14, 15, False)


def numbered(states):
    """State i is the one word i, with the one cell i."""
    at = np.arange(states + 1, dtype=np.int64)
    return Batch(at[:-1].astype(np.uint16), at, at[:-1, None].astype(np.uint32), at)


def owner(code, width):
    """Shards have equal ranges of the top 31 bits."""
    return int(code) // 2**32 * width // 2**31


@pytest.fixture
def restless(monkeypatch):
    """Every layer is shared out, and threads take turns as often as they can."""
    monkeypatch.setattr(Threads, "grain", 1)
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(usual)


@pytest.mark.parametrize("width", [1, 2, 7, 13])
@pytest.mark.parametrize("shards", [range(1), range(6), range(6, 12)])
def test_each_hash_is_in_one_share(width, shards):
    hashes = np.append(np.random.default_rng(0).integers(2**63, size=200), [0, 2**63 - 1])
    owners = [owner(code, width) for code in hashes]
    assert [share.tolist() for share in shares(hashes, width, shards)] == [
        *([i for i, s in enumerate(owners) if s == number] for number in shards),
        [i for i, s in enumerate(owners) if s not in shards],
    ]


def test_a_state_has_the_same_hash_wherever_it_lies():
    whole = numbered(50)
    hashes = Children.of(whole).hashes.tolist()
    assert len(set(hashes)) == 50
    assert Children.of(whole.section(20, 30)).hashes.tolist() == hashes[20:30]


def test_a_child_is_delivered_once_or_else_returned():
    neighbours, children = Neighbours(range(2, 5)), Children.of(numbered(100))
    owners = [owner(code, 4) for code in children.hashes]
    others = neighbours.deliver(children, 4)
    assert others.chosen.tolist() == [i for i, s in enumerate(owners) if s < 2]
    assert neighbours.backlog() == {2: 1, 3: 1}
    for number in neighbours.numbers:
        got = [i for some in neighbours.delivered(number) for i in some.chosen]
        assert got == [i for i, s in enumerate(owners) if s == number]
    assert not neighbours.backlog()


def test_a_shard_takes_its_own_parents_first_and_none_twice():
    neighbours = Neighbours(range(2))
    neighbours.parents[0].extend("abc")
    neighbours.parents[1].extend("d")
    assert [neighbours.next_parents(1) for _ in range(2)] == ["d", "a"]
    assert neighbours.take_back(0) == ["b", "c"]
    assert neighbours.next_parents(1) is None


@pytest.mark.parametrize("size", [0, 100, 10**6])
def test_a_block_is_cut_into_few_sections_however_small_the_units(size):
    first, *later = numbered(1000).units(size)
    assert first.states == min(1 + size // 6, 1000)  # A child has 2 bytes of words and 4 of cells.
    assert len(later) <= 8
    assert [word for unit in [first, *later] for word in unit.words] == list(range(1000))


@pytest.mark.parametrize(("jobs", "cramped"), [(2, True), (7, True), (7, False), (13, False)])
def test_between_rounds_nothing_is_on_its_way_and_every_report_is_true(restless, jobs, cramped):
    with closing(Threads(jobs, 40_000 if cramped else 1 << 30)) as threads:
        frontier = Frontier.start(threads, PROBLEM)
        while frontier.pending:
            frontier.advance()
            for number, one in threads._shards.items():
                assert not one.outbox and not one._neighbours.backlog()
                assert not one._neighbours.parents[number]
                report = frontier.reports.get(number)
                assert one._report().held == (report.held if report else {})
    assert frontier.table == plain.solve(PROBLEM)
    assert frontier.depth_first == cramped
    assert (frontier.bytes_moved > 0) == (jobs > shard._MOST_NEIGHBOURS)


def test_long_counts_pass_between_groups_of_neighbours_and_through_checkpoints(restless, tmp_path):
    problem, path = Problem((), 70, 30, False), tmp_path / "run.npz"

    def stop(done, total):
        raise KeyboardInterrupt

    for jobs in [13, 2, 7, 1] * 6:
        with pytest.raises(KeyboardInterrupt):
            compiled.solve(problem, Settings(jobs, checkpoint=path, progress=stop))
    saved = checkpoint.load(path, problem)
    assert max(batch.cells.shape[1] for _, batch in checkpoint.blocks(path, saved)) > 1
    assert compiled.solve(problem, Settings(13, checkpoint=path)) == plain.solve(problem)


def test_one_neighbour_s_failure_ends_the_run_and_spoils_no_checkpoint(
    restless, tmp_path, monkeypatch
):
    settings, failures = Settings(7, checkpoint=tmp_path / "run.npz"), [MemoryError()]

    def extend(problem, length, unit, extend=extension.extend):
        if length == 8 and problem.max_k == PROBLEM.max_k and failures:
            raise failures.pop()
        return extend(problem, length, unit)

    monkeypatch.setattr(extension, "extend", extend)
    with pytest.raises(MemoryError):
        compiled.solve(PROBLEM, settings)
    assert compiled.solve(PROBLEM, settings) == plain.solve(PROBLEM)


def test_without_an_estimate_the_pilot_makes_the_same_choice_in_fewer_trials(monkeypatch):
    problem, trials = Problem(((1, 3, 4, 2),), 70, 71, True), []
    monkeypatch.setattr(pilot, "_steps", lambda p, run=pilot._steps: trials.append(p) or run(p))
    chosen, estimate = pilot.plan(problem)
    with_estimate = len(trials)
    assert estimate > 0
    assert pilot.plan(problem, estimate=False) == (chosen, 0)
    assert len(trials) - with_estimate < with_estimate


def test_freed_memory_goes_back_to_the_system_only_when_memory_is_short(monkeypatch):
    trims = []
    monkeypatch.setattr(heap, "_trim", trims.append)
    monkeypatch.setattr(heap, "_LEAST_BYTES", 0)
    compiled.solve(PROBLEM, Settings(jobs=2))
    assert not trims
    compiled.solve(PROBLEM, Settings(jobs=2, memory=1 << 17))
    assert trims
