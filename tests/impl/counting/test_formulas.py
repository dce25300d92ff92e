from functools import cache
from itertools import combinations, permutations

import pytest

import invperm
from invperm import DomainError
from invperm.counting import formulas

LENGTH_3_SETS = [s for size in range(7) for s in combinations(permutations((1, 2, 3)), size)]


def name(patterns):
    return ",".join("".join(map(str, p)) for p in patterns) or "none"


@pytest.mark.parametrize("patterns", LENGTH_3_SETS, ids=name)
def test_every_class_agrees_with_search(patterns):
    searched = invperm.counts(50, patterns, method="search")
    # Where a series is cut off depends on the number of terms asked for.
    for max_k in range(51):
        assert invperm.counts(max_k, patterns) == searched[: max_k + 1]


def test_every_class_reaches_past_the_limit_of_search():
    for patterns in LENGTH_3_SETS:
        assert len(invperm.counts(1001, patterns)) == 1002


def test_patterns_of_length_2_or_less(naive):
    for patterns in combinations(naive.permutations(3), 2):
        expected = tuple(len(naive.avoiders(k, patterns)) for k in range(7))
        assert invperm.counts(6, patterns) == expected
        assert invperm.counts(6, patterns, method="search") == expected


@pytest.mark.parametrize("patterns", ["123 4321", "1234 321", "231 312 54321", "12 54321"])
def test_a_finite_class_is_searched_only_as_far_as_it_goes(basis, patterns):
    searched = invperm.counts(30, basis(patterns), method="search")
    assert invperm.counts(5000, basis(patterns)) == searched + (0,) * 4970


@pytest.mark.parametrize(
    ("entry", "patterns"),
    [
        ("007075", ""),
        ("000041", "132"),
        ("005169", "231"),
        ("006958", "321"),
        ("117629", "132 213"),
        ("000009", "132 231"),
        ("000005", "132 321"),
        ("010054", "231 312"),
        ("001227", "132 213 231"),
        ("265250", "132 4321"),
    ],
)
def test_published_terms(shared, basis, entry, patterns):
    lines = (shared / "oeis" / f"b{entry}.txt").read_text().splitlines()
    published = dict(map(int, line.split()) for line in lines if not line.startswith("#"))
    terms = invperm.counts(max(published), basis(patterns))
    assert {k: terms[k] for k in published} == published


def test_321_against_the_recurrence_of_theorem_7():
    @cache
    def a(n, m):
        if n == 0:
            return 1
        return (a(n, m - 1) if m > 1 else 0) + sum(a(n - i, i) for i in range(m, n + 1))

    assert invperm.counts(120, [(3, 2, 1)]) == tuple(a(k, 1) for k in range(121))


def test_gorenstein_partitions_against_the_recurrence_of_theorem_17():
    @cache
    def f(n, d):
        if n <= 0:
            return int(n == 0)
        return sum(f(n - k * (d + 1 - k), d - k) for k in range(1, d + 1))

    expected = tuple(sum(f(n, d) for d in range(n + 1)) for n in range(121))
    assert invperm.counts(120, [(1, 3, 2), (2, 1, 3)]) == expected


def test_asking_for_each_k_in_turn_reuses_the_series(monkeypatch):
    expected = invperm.counts(300, [(3, 1, 2)])
    invperm.counting._known_terms.cache_clear()
    orders, fountains = [], formulas.fountains
    monkeypatch.setattr(formulas, "fountains", lambda n: orders.append(n) or fountains(n))
    assert tuple(invperm.count(k, [(3, 1, 2)]) for k in range(301)) == expected
    assert 301 <= sum(orders) < 4 * 301


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        (lambda: invperm.count(20_001, [(1, 3, 2)]), "limit of 20,000 for a formula"),
        (lambda: invperm.counts(10**12, [(1,)]), "limit of 20,000 for a finite class"),
        (lambda: invperm.count(1001, [(1, 3, 2, 4)]), "limit of 1,000 for a search"),
        (lambda: invperm.counts(10**12, method="search"), "limit of 1,000 for a search"),
        (lambda: invperm.count_table(1001, 3), "n is 1,001"),
        (lambda: invperm.count_table(3, 1001), "k is 1,001"),
        (lambda: invperm.count(3, [range(1, 18)]), "length is 17"),
        (lambda: invperm.counts(3, method="guess"), "method must be"),
    ],
)
def test_a_request_past_a_limit_is_refused(request_, cause):
    with pytest.raises(DomainError, match=cause):
        request_()
