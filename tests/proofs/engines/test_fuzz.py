"""The random engines: what they find, how far they go, and what they say of that."""

import sys
import time
from dataclasses import replace
from functools import cache
from itertools import accumulate, combinations

import pytest
from hypothesis import find
from hypothesis.database import DirectoryBasedExampleDatabase

import invperm
import invperm_spec as s
from invperm_cli.reports.wording import evidence_line
from invperm_proofs.engines import exhaustive, fuzz, meter
from invperm_proofs.profiles import OWN_EFFORT, PROFILES
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.strategies import members
from invperm_spec.subject import BIJECTIONS

QUICK, DEFAULT = PROFILES["quick"], PROFILES["default"]
OWN = replace(DEFAULT, effort=OWN_EFFORT * DEFAULT.effort)
WINDOWS = [(13, 14), (15, 17), (21, 23), (30, 33), (38, 42), (55, 61), (80, 89), (120, 133)]
WINDOWS += [(180, 199), (270, 300)]


def check(statement, profile=DEFAULT, seed="0"):
    return fuzz.check(statement, profile, Evaluator(), seed)


def witness(found):
    assert found[-1].outcome == "refuted"
    return found[-1].counterexample.witness


def reach(found):
    assert {evidence.outcome for evidence in found} == {"held"}
    return max(size for evidence in found for size in evidence.bound.values())


def drawn(paper, broken, claim, operation, seed):
    """The arguments that the subject gets."""
    seen, right = [], getattr(invperm, operation)
    evaluator = broken(**{operation: lambda a: seen.append(a) or right(a)})
    for evidence in fuzz.check(paper.claims[claim].statement, DEFAULT, evaluator, seed):
        assert (evidence.outcome, evidence.reason) == ("held", "")
    return seen


@pytest.mark.parametrize("seed", "012")
@pytest.mark.parametrize(
    ("claim", "operation", "size"),
    [
        ("thm-3.bijection.forward", "to_partition", invperm.inversions),
        ("thm-4.bijection.backward", "from_fountain", sum),
        ("thm-9.bijection.forward", "to_subdiagonal", invperm.inversions),
        ("text.operations.inverse", "inverse", len),
    ],
)
def test_a_fault_in_any_window_of_sizes_is_found(paper, broken, claim, operation, size, seed):
    unshrunk = fuzz.Options(phases={"generate"})
    right = getattr(invperm, operation)
    for low, high in WINDOWS:

        def faulty(a, low=low, high=high):
            return (*right(a), 1) if low <= size(a) <= high else right(a)

        evidence = fuzz.check(
            paper.claims[claim].statement,
            DEFAULT,
            broken(**{operation: faulty}),
            seed,
            options=unshrunk,
        )
        assert low <= size(*witness(evidence).values()) <= high


@pytest.mark.parametrize("name", BIJECTIONS)
def test_each_side_of_a_bijection_gets_200_examples_from_the_bound_on(paper, broken, name):
    b = BIJECTIONS[name]
    both = {b.forward.name, b.backward.name}
    statements = [c.statement for c in paper.claims.values() if c.statement.operations == both]
    assert len(statements) == 2
    for statement in statements:
        drawn, swept = found = fuzz.check(statement, DEFAULT, broken(), name)
        assert (drawn.engine, drawn.reason, swept.engine) == ("hypothesis", "", "sweep")
        assert drawn.cases >= 200 and drawn.bound["k"] > 250
        assert swept.least["k"] <= DEFAULT.last_size(statement.families[0]) + 2
        assert reach(found) >= 300


def test_the_seed_alone_decides_the_cases(paper, broken):
    first, again, other = (
        drawn(paper, broken, "thm-3.bijection.map", "to_partition", seed) for seed in "112"
    )
    assert first == again != other


def test_a_fault_just_past_the_exhaustive_bound_is_shrunk(paper, broken):
    evaluator = broken(
        from_partition=lambda parts: invperm.from_partition([min(m, 21) for m in parts])
    )
    statement = paper.claims["thm-3.bijection.backward"].statement
    assert exhaustive.check(statement, DEFAULT, evaluator).outcome == "held"
    assert witness(fuzz.check(statement, DEFAULT, evaluator, "0")) == {"partition": (22,)}


def test_a_witness_shrinks_to_the_least_size():
    # C(9, 2) < 40 ≤ C(10, 2)
    found = check(s.every(s.permutations, lambda p: s.inv(p) < 40))
    assert len(witness(found)["p"]) == 10 and not found[-1].counterexample.smallest
    for family in (s.avoiders(132, 231), s.avoiders(231, 132), s.avoiders(4321, 1324)):
        p = witness(check(s.every(family, lambda p: s.inv(p) < 30)))["p"]
        assert invperm.inversions(p) == 30 and invperm.is_indecomposable(p)
        assert not any(invperm.contains(p, pattern) for pattern in family.patterns)


def test_a_hypothesis_that_raises_while_shrinking_loses_no_counterexample():
    fragile = s.computed(s.Bool)(lambda p: 1 // (len(p) - 12) < 2)
    found = check(s.every(s.permutations, lambda p: s.implies(fragile(p), p.length < 20)))
    assert len(witness(found)["p"]) == 20


def test_an_integer_is_the_smallest_once_all_below_it_have_held():
    found = check(s.every(s.integers(), lambda n: (n < 100) | (n % 7 != 3)))
    assert witness(found) == {"n": 101} and found[-1].counterexample.smallest


def test_no_integer_is_the_smallest_if_the_listing_gave_up_at_once():
    found = fuzz.check(s.every(s.integers(), lambda n: n % 7 != 3), QUICK, Evaluator(), "0", {})
    assert witness(found)["n"] % 7 == 3 and not found[-1].counterexample.smallest


def test_an_answer_that_leaves_the_claim_without_a_value_is_no_pass(broken):
    ends = s.every(s.permutations, lambda p: s.subject.reverse(p)[p.length] == p[1])
    found = fuzz.check(ends, QUICK, broken(reverse=lambda p: p[::-1][:8]), "0")
    assert found[-1].outcome == "gave up" and "out of range" in found[-1].reason


def test_all_integers_have_two_of_a_size(verdicts):
    found = check(s.every(s.all_integers, lambda n: (n > -50) & (n < 60)))
    assert witness(found) == {"n": -50}
    assert find(members(s.all_integers), lambda n: n < -3) == -4
    far = s.every(s.all_integers, lambda n: n > -5000)
    assert verdicts(lambda: s.claim("far", "", far))["far"].counterexample.witness["n"] <= -5000
    with pytest.raises(s.SpecError, match="write count or total"):
        s.all_integers.count(3)


def test_several_variables_grow_and_shrink():
    wrong = s.every(
        s.partitions,
        s.integers(1, 5),
        s.integers(),
        lambda rho, m, k: (s.weight(rho) < 30) | (m < 3) | (k < 20),
    )
    assert witness(check(wrong)) == {"rho": (30,), "m": 3, "k": 20}


def test_a_collision_among_long_permutations_is_found():
    image = s.computed(s.Seq)(lambda p: p[:15] + tuple(sorted(p[15:])))
    injective = s.every(
        s.permutations, s.permutations, lambda p, q: s.implies(image(p) == image(q), p == q)
    )
    p, q = witness(check(injective)).values()
    # The shortest have 17 entries.
    assert len(p) == len(q) <= 19 and p != q and p[:15] == q[:15]


def motzkin(n, height=0):
    if n == 0:
        yield ()
    for step in (1, 0, -1):
        if 0 <= height + step < n:
            yield from ((step, *rest) for rest in motzkin(n - 1, height + step))


def test_families_of_ones_own_are_fuzzed():
    def stays_up(w):
        return s.forall(1, w.length, lambda i: s.total(1, i, lambda j: w[j]) >= 0)

    described = s.family("paths", lambda w: stays_up(w) & (s.weight(w) == 0), entries={-1, 0, 1})
    for paths, n in ((described, 40), (s.family("generated paths", generator=motzkin), 14)):
        w = witness(check(s.every(paths, lambda w, n=n: w.length < n), OWN))["w"]
        assert len(w) == n and sum(w) == 0 and min(accumulate(w)) == 0


@pytest.mark.parametrize("same_size", [False, True])
def test_pairs_are_drawn_side_by_side(same_size):
    both = s.pairs(s.avoiders(321), s.partitions, same_size=same_size)
    assert reach(check(s.every(both, lambda ab: both.includes(ab)), OWN)) >= 300
    small = s.every(both, lambda ab: s.any_of(*(side.length < 15 for side in ab)))
    p, rho = witness(check(small, OWN))["ab"]
    assert min(len(p), len(rho)) >= 15 and not invperm.contains(p, (3, 2, 1))
    assert invperm.inversions(p) + sum(rho) <= 40


def test_draws_are_aimed_at_the_hypotheses():
    found = check(
        s.every(s.permutations, lambda p: s.implies(s.avoids(p, 132, 4321), p.length > 0))
    )
    assert found[0].cases >= 100 and reach(found) >= 100


def test_the_row_says_when_few_draws_meet_the_hypotheses():
    rare, _ = check(s.every(s.integers(), lambda n: s.implies(n % 20 == 0, n % 5 == 0)))
    assert rare.outcome == "held" and rare.least["n"] % 20 == rare.bound["n"] % 20 == 0
    assert f"({rare.cases} of " in evidence_line([rare]) and "met the hypotheses" in rare.reason
    (never,) = check(s.every(s.permutations, lambda p: s.implies(p.length < 5, p[1] < 5)), QUICK)
    assert (never.outcome, never.bound, never.cases) == ("vacuous", {}, 0)


@s.computed(s.Int)
def subsets(n):
    return sum(1 for size in range(n + 1) for _ in combinations(range(n), size))


@s.definition(decreases=lambda n: n)
def squared(n):
    return s.cases((n <= 0, 2), otherwise=squared(n - 1) * squared(n - 1))


@pytest.mark.parametrize(
    "statement",
    [
        s.every(s.integers(), lambda n: squared(n) > 1),
        s.every(s.integers(), lambda n: 2 ** (2**n) > 1),
        s.every(s.integers(), lambda k: s.partitions.count(k) > 0),
        s.every(s.integers(), lambda k: s.partitions.of_size(k).length > 0),
        s.every(
            s.permutations, lambda p: s.forall_ordered(1, p.length, lambda a, b, c, d, e: a < e)
        ),
    ],
)
def test_a_costly_statement_goes_as_far_as_is_affordable(statement):
    assert 12 < reach(check(statement)) < 60


@pytest.fixture
def impatient(monkeypatch):
    """A profile under which a Python function is soon taken for slow."""
    monkeypatch.setattr(meter, "_SLOW_SECONDS", 0.1)
    return replace(DEFAULT, seconds=1)


def test_a_slow_python_function_ends_the_growth_and_the_row_says_so(impatient):
    found = check(s.every(s.integers(), lambda n: subsets(n) == 2**n), impatient)
    assert 12 < reach(found) < 60 and "a Python function" in found[-1].reason


def test_a_python_function_is_not_traced():
    tracers = set()
    spy = s.computed(s.Bool)(lambda n: tracers.add(sys.gettrace()) is None)
    check(s.every(s.integers(), lambda n: spy(n)), QUICK)
    assert tracers == {sys.gettrace()}


def test_a_function_that_swallows_its_interruption_refutes_nothing(impatient):
    @s.computed(s.Bool)
    def stubborn(n):
        try:
            while n > 20:
                n += 1
        except BaseException:
            return False
        return True

    (evidence,) = check(s.every(s.integers(), lambda n: stubborn(n)), impatient)
    assert evidence.outcome == "held" and evidence.bound["n"] <= 20
    assert "takes too long" in evidence.reason


def test_hypothesis_finds_and_shrinks_a_failure_by_itself(monkeypatch):
    monkeypatch.setattr(fuzz.engine, "shrink", lambda *_: None)
    found = check(s.every(s.avoiders(321), lambda p: s.inv(p) < 77))
    assert found[-1].engine == "hypothesis" and 77 <= s.inv(witness(found)["p"]) <= 78


def test_a_failure_of_the_meter_alone_refutes_nothing(monkeypatch):
    code = meter.Meter._code
    monkeypatch.setattr(
        meter.Meter, "_code", lambda m, node: code(m, node).replace("(1000)", "(50)")
    )
    found = check(s.every(s.integers(), lambda n: n < 1000), QUICK)
    assert {evidence.outcome for evidence in found} == {"gave up"}
    assert "held when it was tried again" in found[-1].reason


@s.definition(decreases=lambda n: n)
def counted_up(n):
    return s.cases((n <= 0, 0), otherwise=counted_up(n - 1) + 1)


def test_a_failure_deep_in_a_recursion_is_confirmed():
    assert witness(check(s.every(s.integers(), lambda n: counted_up(n) < 700), OWN)) == {"n": 700}


def test_a_failure_is_kept_tried_first_and_forgotten_once_mended(tmp_path):
    options, seen, wrong = fuzz.Options(tmp_path), [], {(73,)}
    right = s.computed(s.Bool)(lambda rho: not seen.append(rho) and (sum(rho),) not in wrong)
    statement = s.every(s.partitions, lambda rho: right(rho))

    def run(profile, seed="0"):
        seen.clear()
        return fuzz.check(statement, profile, Evaluator(), seed, options=options, name="c")

    first = run(DEFAULT)
    assert witness(first) == {"rho": (73,)} and run(DEFAULT) == first
    near = replace(QUICK, largest=12)
    again = run(near, "1")
    assert seen[0] == (73,) and witness(again) == {"rho": (73,)}
    assert evidence_line(again[-1:]) == "examples (refuted; kept from an earlier run)"
    wrong.clear()
    assert reach(run(near)) < 73 and seen[0] == (73,)
    run(near)
    assert (73,) not in seen


def test_what_is_kept_for_another_claim_or_is_damaged_is_passed_over(tmp_path):
    database = DirectoryBasedExampleDatabase(tmp_path)
    for value in (b"[[1, 2]]", b"[5]", b"[[3], [3]]", b"[[1.5]]", b"[", b"7", b"\xff"):
        database.save(b"invperm  c", value)
    statement = s.every(s.partitions, lambda rho: s.weakly_decreasing(rho))
    assert reach(fuzz.check(statement, QUICK, Evaluator(), "0", None, fuzz.Options(database), "c"))
    assert b"[[1, 2]]" not in database.fetch(b"invperm  c")


def test_pinned_examples_count_once_though_one_needs_a_deeper_stack(verdicts):
    statement = s.every(s.integers(), lambda n: counted_up(n) == n)
    row = verdicts(lambda: s.claim("deep", "", statement, examples=[1, 2, 20_000]), QUICK)["deep"]
    assert [(e.outcome, e.cases) for e in row.evidence if e.engine == "examples"] == [("held", 3)]


def test_pinned_examples_are_checked_in_every_run(verdicts):
    far = (2000, 1000)
    rare = s.computed(s.Bool)(lambda rho: rho != far)

    def state():
        s.claim("old", "", s.every(s.partitions, lambda rho: rare(rho)), examples=[(1,), far])
        mended = s.every(s.partitions, lambda rho: s.implies(rho != far, rare(rho)))
        s.claim("mended", "", mended, examples=[far, {"rho": [3000], "i": 1}])
        two = s.every(s.partitions, s.integers(), lambda rho, k: rare(rho) | (k != 5))
        s.claim("two", "", two).pin((far, 5))

    rows = verdicts(state)
    assert rows["old"].counterexample.witness == {"rho": far}
    assert rows["two"].counterexample.witness == {"rho": far, "k": 5}
    assert rows["mended"].status == "checked"
    assert [e.cases for e in rows["mended"].evidence if e.engine == "examples"] == [1]


def test_an_example_of_the_wrong_kind_is_a_mistake_in_the_claim(verdicts):
    statement = s.every(s.partitions, lambda rho: rho.length >= 0)
    with pytest.raises(s.SpecError, match="not among the partitions"):
        verdicts(lambda: s.claim("c", "", statement, examples=[(1, 2)]))
    with pytest.raises(s.SpecError, match="expected a sequence"):
        verdicts(lambda: s.claim("c", "", statement, examples=(3, 1)))


def test_a_finite_class_has_no_larger_case():
    (evidence,) = check(s.every(s.avoiders(123, 321), lambda p: p.length < 5), QUICK)
    assert (evidence.outcome, evidence.reason) == ("vacuous", "no larger case was found")


@cache
def slow_square(n):
    return sum(1 for _ in range(n) for _ in range(n))


def test_a_python_function_gets_the_same_cases_with_its_cache_warm():
    square = s.computed(s.Int)(lambda n: slow_square(n))
    statement = s.every(s.integers(), lambda n: square(n) == n * n)
    first = check(statement, QUICK)
    assert first == check(statement, QUICK)


def test_an_error_on_a_large_case_is_no_verdict(verdicts):
    table = list(range(20))
    entry = s.computed(s.Int)(lambda n: table[n])

    def state():
        s.claim("python", "", s.every(s.integers(), lambda n: entry(n) == n))
        s.claim("index", "", s.every(s.permutations, lambda p: p[1 + p.length // 20 * 999] > 0))

    for row in verdicts(state).values():
        assert row.status == "checked"
        assert "could not be evaluated" in row.evidence[-1].reason
        assert max(row.evidence[-1].bound.values()) < 20


def test_time_running_out_while_fuzzing_leaves_the_claim_checked(verdicts):
    stuck = s.computed(s.Bool)(lambda n: n < 15 or not time.sleep(600))
    rows = verdicts(
        lambda: s.claim("c", "", s.every(s.integers(), lambda n: stuck(n))),
        replace(QUICK, seconds=5),
    )
    assert rows["c"].status == "checked"
    assert rows["c"].evidence[-1].reason.startswith("stopped: ")


def test_a_claim_is_fuzzed_unless_it_is_proved(verdicts):
    def state():
        s.claim("true", "", s.every(s.permutations, lambda p: p[1] >= 1))
        s.claim("false", "", s.every(s.permutations, lambda p: p.length < 13))
        s.claim("leaning", "", s.every(s.permutations, lambda p: p.length < 14))

        @s.proof("leaning")
        def _(p):
            yield s.step("positive", p.length >= 0)
            yield s.step("shorter", p.length < 13, by=[s.cite("false", p)])

    whole = verdicts(state)
    assert {name: row.status for name, row in whole.items()} == {
        "true": "proved",
        "false": "refuted",
        "leaning": "refuted",
        "leaning.proof.shorter": "refuted",
        "leaning.proof.positive": "proved",
    }
    for name, row in whole.items():
        assert verdicts(state, ids=[name])[name].evidence == row.evidence
        assert any(e.engine == "hypothesis" for e in row.evidence) == (row.status != "proved")
