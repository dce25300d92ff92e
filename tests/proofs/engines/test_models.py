"""False claims that hold as far as any engine lists or draws, and true ones beside them."""

from itertools import count, product

import pytest

import invperm_spec as s
from invperm_proofs.engines import exhaustive, models
from invperm_proofs.evidence import Evidence
from invperm_proofs.profiles import PROFILES
from invperm_spec.language.evaluate import Evaluator

QUICK = PROFILES["quick"]
N = s.integers(0)


def look(*arguments, profile=QUICK):
    """The last that the engine says: a counterexample, a case too large to try, or nothing."""
    statement = s.every(*arguments)
    listed = exhaustive.check(statement, QUICK, Evaluator())
    assert models.applies(statement, [listed])
    *_, last = None, *models.look(statement, profile, [listed])
    return last.counterexample if isinstance(last, Evidence) else last


@s.definition(decreases=lambda n: n)
def twice(n):
    return s.cases((n <= 0, 0), otherwise=twice(n - 1) + 2)


@pytest.mark.parametrize(
    ("body", "witness"),
    [
        (lambda n: 7 * n < 5 * n + 9001, {"n": 4501}),
        (lambda n: (n % 101 != 3) | (n % 103 != 4), {"n": 5154}),
        (lambda n: n < 10**12, {"n": 10**12}),
        (lambda n: (n != 3000) | (twice(n) == n), {"n": 3000}),
        (lambda n: s.forall(1, n, lambda i: i + n != 4001), {"n": 2001, "i": 2000}),
    ],
)
def test_the_least_integer_is_found_and_called_the_smallest(body, witness):
    found = look(N, body)
    assert (found.witness, found.smallest) == (witness, True)


def test_several_integers_go_by_the_largest_and_then_from_the_left():
    first = min(
        (max(a, b), a, b) for a, b in product(range(-3, 200), repeat=2) if 3 * a + 5 * b == 1003
    )
    found = look(s.integers(-3), s.integers(-3), lambda a, b: 3 * a + 5 * b != 1003)
    assert (found.witness, found.smallest) == ({"a": first[1], "b": first[2]}, True)


def test_after_skipping_sizes_no_witness_is_called_the_smallest():
    found = look(N, lambda n: s.total(1, n, lambda i: i) < 10**5, profile=PROFILES["default"])
    assert found.witness == {"n": next(n for n in count() if n * (n + 1) >= 2 * 10**5)}
    assert not found.smallest


def test_an_index_too_far_to_reach_is_taken_from_the_model():
    found = look(N, lambda n: s.forall(1, n, lambda i: i != 10**9))
    assert (found.witness, found.smallest) == ({"n": 10**9, "i": 10**9}, False)


def test_a_sequence_may_have_large_entries():
    found = look(s.partitions, lambda r: s.implies(r.length == 2, s.weight(r) != 3 * r[2] + 5000))
    assert (found.witness, found.smallest) == ({"r": (5002, 1)}, False)


def test_a_witness_shrinks_though_z3s_least_model_is_no_counterexample():
    # z3 is not told this count, which is 22 (A000041).
    found = look(s.partitions, lambda r: s.part(r, 1) + s.partitions.count(8) < 60)
    assert (found.witness, found.smallest) == ({"r": (38,)}, False)


def test_a_short_permutation_is_the_first_of_its_length():
    found = look(s.permutations, lambda p: s.implies(p.length == 8, (p[2] != 8) | (p[7] != 1)))
    assert (found.witness, found.smallest) == ({"p": (2, 8, 3, 4, 5, 6, 1, 7)}, True)


def test_a_long_permutation_is_completed_from_the_entries_named():
    found = look(s.permutations, lambda p: s.implies(p.length == 400, p[3] != 399))
    assert sorted(p := found.witness["p"]) == list(range(1, 401))
    assert (p[2], found.smallest) == (399, False)


@pytest.mark.parametrize(
    ("family", "body"),
    [
        (N, lambda n: 2 * s.total(1, n, lambda i: i) == n * (n + 1)),
        (N, lambda n: twice(n) == 2 * n),
        (s.partitions, lambda r: s.weight(r) >= r.length),
    ],
)
def test_a_model_of_a_true_claim_is_no_counterexample(family, body):
    assert look(family, body) is None


@pytest.mark.parametrize(
    "term",
    [
        lambda n: s.total(1, n, lambda i: i),
        lambda n: s.product(1, n, lambda i: i),
        lambda n: 3**n,
        lambda n: s.permutations.count(n),
        lambda n: s.binomial(2 * n, n),
        lambda n: s.coefficient(2, (2 + s.x) ** n),
        lambda n: s.coefficient(n, 1 / (1 - 3 * s.x)),
        twice,
    ],
)
def test_a_huge_model_is_named_and_not_evaluated(term):
    assert look(N, lambda n: (n < 10**9) | (term(n) == 7)) == {"n": 10**9}


def test_claims_and_steps_get_the_verdict(verdicts):
    def state():
        s.claim("huge", "", s.every(N, lambda n: (n < 10**9) | (twice(n) == 7)))

        @s.proof(s.claim("far", "", s.every(N, lambda n: n * 2 != 9000)))
        def _(n):
            yield s.step("nearer", n < 3000)

    rows = verdicts(state)
    for name, n in (("far", 4500), ("far.proof.nearer", 3000)):
        row = rows[name]
        assert (row.status, row.counterexample.witness) == ("refuted", {"n": n})
        assert (row.evidence[-1].engine, row.evidence[-1].bound) == ("z3-model", {})
    assert rows["huge"].status == "checked"
    assert rows["huge"].flags == ("z3 does not rule out n = 1000000000, too large to evaluate",)
    assert "z3-model" not in {evidence.engine for evidence in rows["huge"].evidence}
