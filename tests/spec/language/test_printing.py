"""That formulas read as a mathematician would write them, and still say the same."""

import re
from fractions import Fraction
from itertools import permutations
from math import floor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import invperm_spec as s
from invperm_spec.glossary import glossary
from invperm_spec.language import coefficient
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import passage, plain, show
from invperm_spec.language.nodes import Var
from invperm_spec.language.series import infinity_past
from invperm_spec.language.terms import Int, Seq, node_of
from invperm_spec.objects.partitions import e2
from invperm_spec.objects.pascal import diagonal_walk
from invperm_spec.objects.pattern_sets import pattern_sets, symmetric
from invperm_spec.objects.permutations import is_permutation, splits
from invperm_spec.objects.polyominoes import polyomino, polyominoes
from invperm_spec.objects.sequences import part, reverse
from invperm_spec.objects.tables import table
from invperm_spec.paper import FRANKLIN
from invperm_spec.paper.small_sets import written
from invperm_spec.statements import conjoined

A, B = Int(Var("a")), Int(Var("b"))
P = Seq(Var("p", "sequence"))


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (A - -6, "a + 6"),
        (A + -6 * B, "a − 6b"),
        (A + 1 - 1, "a"),
        (A * (A - 1) // 2, "a(a − 1)/2"),
        (A * (A - 2) // 2, "⌊a(a − 2)/2⌋"),
        (A + B % 3, "a + (b mod 3)"),
        (B % A == 0, "a divides b"),
        ((A >= 1) & (A < B), "1 ≤ a < b"),
        ((A < B) & (B > 2), "a < b ∧ b > 2"),
        (~(A < B), "a ≥ b"),
        (s.forall_ordered(1, A, lambda i, j: P[i] < P[j]), "∀ 1 ≤ i < j ≤ a: π_i < π_j"),
        (s.forall(1, A, lambda i, j: P[i] < P[j]), "∀ 1 ≤ i, j ≤ a: π_i < π_j"),
        (s.forall(A + 1, B - 1, lambda i: P[i] > 0), "∀ a < i < b: π_i > 0"),
        (s.forall(A, B, lambda a: P[a] > A), "∀ a ≤ i ≤ b: π_i > a"),
        (s.sequence(1, lambda _: A) == P, "(a) = π"),
        (s.sequence(A, lambda _: 1) == P, "(1 for 1 ≤ i ≤ a) = π"),
        (s.sequence(2, lambda i: s.cases((i == 1, A), otherwise=B)) == P, "(a, b) = π"),
        (
            s.total(1, A, lambda i: s.cases((i != B, 1), otherwise=0) * P[i]),
            "Σ_{1 ≤ i ≤ a, i ≠ b} π_i",
        ),
        (P.item(A + 1)[2], "(π_{a + 1})_2"),
        (s.avoids(P, 132, 321), "π avoids 132, 321"),
        (s.avoiders(231).includes(P), "π ∈ I(231)"),
        (s.avoiders(231).includes(P) & (s.inv(P) == A), "π ∈ I_a(231)"),
        (s.indecomposable(P) & s.avoids(P, 231), "π is indecomposable ∧ π avoids 231"),
        (
            is_permutation(P) & s.indecomposable(reverse(P)) & s.avoids(P, 231),
            "π is a permutation ∧ reverse(π) is indecomposable ∧ π avoids 231",
        ),
        (coefficient(A, s.total(0, infinity_past(B), lambda i: s.x**i)), "[x^a] (Σ_{i=0}^∞ x^i)"),
        (2 * P[A], "2π_a"),
        (~splits(P, A), "π does not split after a"),
        (s.forall(A, infinity_past(B), lambda i: i > B), "∀ i ≥ a: i > b"),
        (
            s.exists(1, A, lambda i: (P[i] > 1) & s.exists(i + 1, A, lambda j: P[j] == 2)),
            "∃ 1 ≤ i < j ≤ a: π_i > 1 ∧ π_j = 2",
        ),
        # With ∀ the same move would be wrong at i = a, and so it would with another upper limit.
        (
            s.forall(1, A, lambda i: (P[i] > 1) & s.forall(i + 1, A, lambda j: P[j] == 2)),
            "∀ 1 ≤ i ≤ a: π_i > 1 ∧ (∀ i < j ≤ a: π_j = 2)",
        ),
        (
            s.exists(1, A, lambda i: (i < A) & s.exists(i + 1, B, lambda j: P[j] == 2)),
            "∃ 1 ≤ i ≤ a: i < a ∧ (∃ i < j ≤ b: π_j = 2)",
        ),
        (s.all_of(P[1] < P[2], P[3] < P[1], P[3] < P[2]), "π_3 < π_1 < π_2"),
        (s.all_of(P[1] < P[2], P[2] < P[3], P[3] < P[1]), "π_1 < π_2 < π_3 < π_1"),
        (s.all_of(P[1] < P[2], P[1] < P[3], P[1] < P[4]), "π_1 < π_2 ∧ π_1 < π_3 ∧ π_1 < π_4"),
        (s.iff(A > 0, B > 0) & s.iff(A > 1, B > 0), "a > 0 ⟺ a > 1 ⟺ b > 0"),
        (s.iff(A > 0, B > 0) & s.iff(A > 1, B > 1), "(a > 0 ⟺ b > 0) ∧ (a > 1 ⟺ b > 1)"),
        (s.iff(s.iff(A > 0, A > 1), B > 0), "(a > 0 ⟺ a > 1) ⟺ b > 0"),
        # Advice on an index out of range is written so, and has no definitions beside it.
        (part(P, A), "part(π, a)"),
        (s.fountains.count(A), "#{fountains of a coins}"),
        (
            polyominoes.count(A, lambda shape: shape.item(2)[1] == 1),
            "#{parallelogram polyominoes (ℓ, r) with a cells: r_1 = 1}",
        ),
        (
            s.pairs(s.partitions, s.partitions).count(2, lambda uv: uv.item(1) == uv.item(2)),
            "#{pairs (u, v) of size 2 of partitions and partitions: u = v}",
        ),
    ],
)
def test_terms(term, text):
    assert show(term.node) == text


@pytest.mark.parametrize(
    ("statement", "text"),
    [
        (s.every(s.integers(), lambda k: k * k >= k), "For all k ≥ 0: k^2 ≥ k"),
        (
            s.every(
                s.permutations,
                lambda p: s.forall_ordered(
                    1, p.length, lambda i, j: table(p)[i] + table(p)[j] < p.length
                ),
            ),
            "For all permutations π: ∀ 1 ≤ i < j ≤ n: ρ_i + ρ_j < n, where n = |π|, ρ = table(π)",
        ),
        (
            s.every(s.avoiders(231), lambda p: s.avoids(reverse(p), 132) & (s.inv(reverse(p)) > 0)),
            "For all π ∈ I(231): σ avoids 132 ∧ inv(σ) > 0, where σ = reverse(π)",
        ),
        (
            s.every(
                s.partitions, lambda rho: s.forall(1, 3, lambda n: rho.length * n > rho.length)
            ),
            "For all partitions ρ: ∀ 1 ≤ n ≤ 3: |ρ| · n > |ρ|",
        ),
        (
            s.every(s.integers(1), lambda v: s.forall(v, 9, lambda v, w=v: v >= w)),
            "For all v ≥ 1: ∀ v ≤ v' ≤ 9: v' ≥ v",
        ),
        (
            s.every(s.integers(), lambda k: diagonal_walk(k)[2] < diagonal_walk(k)[1] + k),
            "For all k ≥ 0: m < n + k, where (n, m) = diagonal-walk(k)",
        ),
        (
            s.every(s.integers(), lambda n: diagonal_walk(n)[1] >= diagonal_walk(n).length),
            "For all n ≥ 0: m ≥ |(m, s)|, where (m, s) = diagonal-walk(n)",
        ),
        (
            s.every(s.avoiders(321), lambda p: polyomino(p).item(1) != polyomino(p).item(2)),
            "For all π ∈ I(321): ℓ ≠ r, where (ℓ, r) = polyomino(π)",
        ),
        (
            s.every(s.partitions, lambda rho: part(rho, 2) <= rho[1]),
            "For all partitions ρ: ρ_2 ≤ ρ_1",
        ),
        (
            s.every(s.partitions, lambda rho: part(rho, 1) == rho[1]),
            "For all partitions ρ: part(ρ, 1) = ρ_1",
        ),
        (
            s.every(s.fountains, lambda fountain: fountain.length >= 0),
            "For all fountain ∈ {fountains}: |fountain| ≥ 0",
        ),
        (
            s.every(pattern_sets, lambda t: symmetric(t, written([321, 123]))),
            "For all sets t of patterns of length 3: t is symmetric to {123, 321}",
        ),
    ],
)
def test_statements(statement, text):
    assert str(statement) == text


def test_equations_with_a_side_in_common_are_chained():
    def counts(first, value):
        return s.every(s.integers(first), lambda k: s.avoiders(132).count(k) == value(k))

    parts = [counts(0, lambda k: 1), counts(0, lambda k: k), counts(1, lambda k: 2)]
    assert list(map(str, conjoined(parts))) == [
        "For all k ≥ 0: |I_k(132)| = 1 = k",
        "For all k ≥ 1: |I_k(132)| = 2",
    ]


def defined(term):
    """The definition that the term calls."""
    return plain(glossary([passage((), [term.node])])[0].equation)


@pytest.mark.parametrize(
    "pattern", [*permutations((1, 2, 3)), *permutations((1, 2, 3, 4)), (3, 6, 1, 7, 5, 2, 4)]
)
def test_containment_is_one_row_of_indices_and_one_of_entries(pattern):
    letters = "ijklmrs"[: len(pattern)]
    entries = " < ".join(f"π_{i}" for _, i in sorted(zip(pattern, letters, strict=True)))
    assert defined(s.contains(P, pattern)).endswith(
        f":= ∃ 1 ≤ {' < '.join(letters)} ≤ |π|: {entries}"
    )


def test_a_definition_counts_pairs_and_a_claim_keeps_its_order_of_summation():
    assert defined(s.inv(P)) == "inv(π) := #{1 ≤ i < j ≤ |π|: π_i > π_j}"
    assert defined(e2(P)) == "e2(μ) := Σ_{1 ≤ i < j ≤ |μ|} μ_i · μ_j"
    pairs = s.every(
        s.integers(), lambda n: s.total(1, n, lambda j: s.count(1, j - 1, lambda i: i > 2)) > 0
    )
    assert str(pairs) == "For all n ≥ 0: Σ_{j=1}^n #{1 ≤ i < j: i > 2} > 0"


def test_two_minima_are_one_only_over_the_same_pairs():
    def minima(condition):
        n = s.least(0, A, lambda n: s.exists(0, A, lambda m: n + B == m))
        m = s.least(0, A, lambda m: s.exists(0, A, lambda n: condition(n, m)))
        return show(s.sequence(2, lambda i: s.cases((i == 1, n), otherwise=m)).node)

    pairs = "{(n, m): 0 ≤ n, m ≤ a ∧ n + b = m}"
    assert minima(lambda n, m: n + B == m) == f"componentwise min{pairs}"
    assert minima(lambda n, m: m + B == n).count("min") == 2


@pytest.mark.parametrize(
    ("notation", "text"),
    [
        ("{0} is a peak of {1}", "a is not a peak of b"),
        ("{0} occurs in {1}", "a does not occur in b"),
        ("{0} can be sorted if {1} is odd", "¬(a can be sorted if b is odd)"),
        ("{0} splits whenever {1} does", "¬(a splits whenever b does)"),
        ("{0} occurs in every prefix of {1}", "¬(a occurs in every prefix of b)"),
        ("{0} occurs once, {1} twice", "¬(a occurs once, b twice)"),
        ("{0} > 0 ∧ {1} occurs twice", "¬(a > 0 ∧ b occurs twice)"),
        ("∃ {0} ∈ {1}", "¬(∃ a ∈ b)"),
        ("{0} != {1}", "¬(a != b)"),
        ("{0} <= {1}", "¬(a <= b)"),
        ("{0}={1}", "¬(a = b)"),
    ],
)
def test_a_users_phrase_is_denied_as_a_whole(notation, text):
    assert show((~s.definition(notation)(lambda a, b: a > b)(A, B)).node) == text


def test_a_merged_quantifier_binds_no_letter_that_is_bound_again_inside():
    def twice(i):
        later = s.exists(i + 1, A, lambda j: P[j] > i)
        return later & s.implies(later, i > B)

    later = "(∃ i < j ≤ a: π_j > i)"
    assert show(s.exists(1, A, twice).node) == f"∃ 1 ≤ i ≤ a: {later} ∧ ({later} ⟹ i > b)"


def test_zeros_past_the_ends_are_declared_where_they_are_read():
    def legend(entry):
        entries = glossary([s.every(s.partitions, lambda rho: entry(rho) >= 0).passage])
        return [entry.meaning for entry in entries if plain(entry.head) == "ρ_i"]

    assert "0 past either end" in legend(lambda rho: part(rho, 9))[0]
    assert legend(lambda rho: rho[9]) == []


def test_a_users_definition_is_not_taken_for_ours_by_its_notation():
    @s.definition("part({0}, {1})")
    def other(rho, i):
        return i

    @s.definition("{0} contains 21")
    def long(p):
        return p.length > 2

    assert "part(ρ, 1)" in str(s.every(s.partitions, lambda rho: other(rho, 1) == 1))
    assert "I(21)" not in str(s.every(s.permutations, lambda p: s.indecomposable(p) & ~long(p)))


def test_a_users_argument_called_patterns_may_be_any_sequence():
    @s.computed(Int)
    def longest(k, patterns):
        return k + max(patterns)

    assert show(longest(A, (3, 4)).node) == "longest(a, (3, 4))"


def test_an_aside_about_a_family_ends_with_a_comma():
    (claim,) = (c for r in FRANKLIN.results for c in r.claims if c.id == "text.operations.contains")
    assert str(claim.statement).startswith("For all permutations π, the empty one too, and patt")


def test_a_family_that_is_not_counted_is_defined_without_a_size():
    entries = glossary([s.every(s.partitions, lambda rho: rho.length >= 0).passage])
    assert plain(entries[0].equation) == "{partitions} := {ρ: ρ is a partition}"


def test_statements_over_different_sets_of_one_name_stay_apart():
    def about(least):
        family = s.partitions.where("long partitions", lambda rho: rho.length >= least)
        return s.every(family, lambda rho: s.iff(rho[1] > 1, rho[1] > least))

    assert len(conjoined([about(1), about(1)])) == 1
    assert len(conjoined([about(1), about(2)])) == 2


def _combined(terms):
    divisors = st.integers(2, 4)
    return st.one_of(
        st.builds(lambda a, b: a + b, terms, terms),
        st.builds(lambda a, b: a - b, terms, terms),
        st.builds(lambda a, b: a * b, terms, terms),
        st.builds(lambda a: a * (a + 1) // 2, terms),
        st.builds(lambda a: -a, terms),
        st.builds(lambda a, d: a // d, terms, divisors),
        st.builds(lambda a, d: a % d, terms, divisors),
    )


LEAVES = st.sampled_from([A, B]) | st.integers(-3, 3).map(lambda c: Int(node_of(c)))


@settings(max_examples=300)
@given(st.recursive(LEAVES, _combined, max_leaves=8), st.integers(-5, 5), st.integers(-5, 5))
def test_arithmetic_read_back_has_the_same_value(term, a, b):
    python = re.sub(r"(?<=[\dab)])(?=[(ab])", "*", show(term.node))
    python = re.sub(r"\d+", r"F(\g<0>)", python)
    for sign, spelt in {"−": "-", "·": "*", "mod": "%", "^": "**", "⌊": "L(", "⌋": ")"}.items():
        python = python.replace(sign, spelt)
    read = eval(python, {"F": Fraction, "L": floor, "a": Fraction(a), "b": Fraction(b)})
    assert read == Evaluator().value(term.node, {A.node: a, B.node: b}), show(term.node)


def test_every_function_in_the_paper_is_defined_where_it_is_used():
    for claim in (claim for result in FRANKLIN.results for claim in result.claims):
        entries = glossary([claim.statement.passage])
        assert all(entry.body or entry.meaning != "Computed in Python." for entry in entries), (
            claim.id
        )
        heads = " ".join(plain(entry.head) for entry in entries)
        shown = " ".join([str(claim.statement), *(plain(entry.equation) for entry in entries)])
        for name in set(re.findall(r"([a-z][a-z0-9-]+)\(|\b([A-Z])_", shown)):
            assert "".join(name) in f"{heads} min max", (claim.id, name)


def test_a_fountain_is_said_to_be_written_by_its_diagonals():
    counted = s.every(s.integers(), lambda k: s.fountains.count(k) > 0)
    meanings = [entry.meaning for entry in glossary([counted.passage], depth=2)]
    assert any("heights of its diagonals" in meaning for meaning in meanings)


def test_only_what_is_printed_gets_a_letter():
    def twice(k):
        term = coefficient(k, s.total(0, infinity_past(k), lambda i: s.x ** (i * (i + k))))
        return term * term + term >= term

    text = s.every(s.integers(), twice).passage
    assert [plain(box)[:2] for box in text.where] == ["m "]
