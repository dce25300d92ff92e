import math
from itertools import combinations, permutations

import pytest

import invperm_spec as s
from invperm_spec.families import compiled
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show
from invperm_spec.language.nodes import SpecError, Var

P = s.Seq(Var("p", "sequence"))
A, B, C = (s.Int(Var(name)) for name in "abc")


def value(term):
    return Evaluator().value(term.node, {})


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (s.total(1, 100, lambda i: i), 5050),
        (s.total(3, 2, lambda i: i), 0),
        (s.count(1, 6, lambda i, j: i + j == 7), 6),
        (s.count(1, 30, lambda d: 30 % d == 0), 8),
        (s.forall(1, 0, lambda i: False), True),
        (s.exists(1, 0, lambda i: True), False),
        (s.forall_ordered(1, 5, lambda i, j, k: k - i >= 2), True),
        (s.exists_ordered(1, 5, lambda i, j: i == j), False),
        (s.sequence(4, lambda i: (i - 3) // 2), (-1, -1, 0, 0)),
        (s.sequence(-1, lambda i: i), ()),
        (s.cases((False, 1), (True, 2), (True, 3), otherwise=4), 2),
        (s.cases(*((n == 249, n) for n in range(250)), otherwise=0), 249),
        (s.least(1, 9, lambda i: i * i > 10) * 10 + s.greatest(1, 9, lambda i: i * i < 10), 43),
        (s.least(1, 9, lambda i: False) * 10 + s.greatest(1, 9, lambda i: False), 100),
        (s.integers(3, 5).count(10) * 10 + s.integers(3, 5).count(4), 1),
        (s.partitions.total(4, lambda rho: rho.length), 1 + 2 + 2 + 3 + 4),
        (s.pair((1, 2), (3,)).item(2), (3,)),
        (s.smaller(3, 5) * 10 + s.larger(3, 5), 35),
        (s.coefficient(3, (1 + s.x) ** 10), math.comb(10, 3)),
        (s.coefficient(0, s.x**-1 * (s.x - 2)), 1),
        (s.binomial(2, 5) + s.binomial(2, -1), 0),
        (s.oeis("A000041", 10), 42),
        (s.table((2, 3, 1)), (1, 1, 0)),
    ],
)
def test_evaluation(term, expected):
    assert value(term) == expected


@pytest.mark.parametrize("pattern", [(), (1,), (2, 1), *permutations((1, 2, 3)), (3, 1, 4, 2)])
def test_containment_is_order_isomorphism(pattern):
    contains = compiled(lambda p: s.contains(p, pattern))
    for p in (p for n in range(7) for p in permutations(range(1, n + 1))):
        shapes = {tuple(sorted(c).index(v) + 1 for v in c) for c in combinations(p, len(pattern))}
        assert contains(p) == (pattern in shapes)


def test_nested_use_of_one_definition_captures_nothing():
    @s.definition()
    def triangle(n):
        return s.total(1, n, lambda i: i)

    assert value(s.total(1, 3, lambda i: triangle(triangle(i)))) == 1 + 6 + 21


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: (A < B) and (B < C), "Python's `and`"),
        (lambda: A < B < C, "increasing"),
        (lambda: 1 if A else 2, "`if`"),
        (lambda: max(A, B), "larger"),
        (lambda: A < B & C < A, "bind tighter"),
        (lambda: (A < B) & C, "bind tighter"),
        (lambda: len(P), "p.length"),
        (lambda: list(P), "cannot"),
        (lambda: range(A), "plain number"),
        (lambda: A / 2, "`//`"),
        (lambda: A + 0.5, "expected an integer, found float"),
        (lambda: P == A, "expected a sequence, found an integer"),
        (lambda: P[1:2], "found slice"),
        (lambda: s.forall(1, 2, lambda i: i), "expected a condition"),
        (lambda: s.forall(1, 2, lambda i: None), "`return` missing"),
        (lambda: s.avoids(P, 133), "not a permutation"),
        (lambda: s.contains(132, P), "comes second"),
        (lambda: s.all_of([A < B]), "one by one"),
        (lambda: s.coefficient(1, s.x) / 2, "`//`"),
        (lambda: s.permutations.where("w", lambda p: s.inv(p) == A), "cannot depend on a variable"),
        (lambda: s.permutations.where("w", s.inv), "expected a condition"),
        (lambda: s.permutations.where("w", lambda p: s.subject.inversions(p) > 1), "the subject"),
        (lambda: s.avoids(P), "at least one pattern"),
        (lambda: s.inv(P, P), "takes 1 argument"),
        (lambda: s.every(s.permutations, lambda p, q: p == q), "as many parameters"),
        (lambda: s.every(s.permutations, lambda p: p[A] == 1), "outside its quantifier"),
        (lambda: s.oeis("A000001", 1), "no terms of A000001"),
    ],
)
def test_mistakes_are_named(build, cause):
    with pytest.raises(SpecError, match=cause):
        build()


@pytest.mark.parametrize(
    ("term", "cause"),
    [
        (s.table((2, 1))[0], "index 0 is out of range 1..2"),
        (s.table((2, 1))[-1], "index -1"),
        (s.table((2, 1))[3], "index 3"),
        (s.total(0, 1, lambda i: 1 // i), "divisor 0"),
        (s.total(0, 1, lambda i: 2 ** (i - 1)), "exponent -1"),
        (s.computed(s.Seq)(lambda: ((1,), (2,)))()[1] != 0, "entry is a sequence"),
        (s.part(s.computed(s.Seq)(lambda: ((1,), (2,)))(), 1) != 0, "entry is a sequence"),
        (s.weight(s.computed(s.Seq)(lambda: ((1,), (2,)))()), "entry is a sequence"),
        (s.table((2, 1)).item(1) != (1,), "entry is an integer"),
        (s.computed(s.Seq)(lambda: (1, (2,)))().length, "not both"),
        (s.computed(s.Seq)(lambda: (1, 2.0))().length, "plain integers"),
        (s.x + 1 == 1, "no number"),
        (s.computed(s.Int)(lambda: 1.0)() == 1, "found float"),
    ],
)
def test_undefined_terms_have_no_value(term, cause):
    with pytest.raises(SpecError, match=cause):
        value(term)


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (A - (B - C), "a − (b − c)"),
        (A - B - C, "a − b − c"),
        ((A + B) * C, "(a + b) · c"),
        (A * (B % C), "a(b mod c)"),
        (-(A + B) + abs(C), "−(a + b) + |c|"),
        (A >= B, "a ≥ b"),
        ((A**B) ** C, "(a^b)^c"),
        (s.implies(s.implies(A < B, B < C), A < C), "(a < b ⟹ b < c) ⟹ a < c"),
        (~((A < B) | (B < C)), "¬(a < b ∨ b < c)"),
        (
            s.forall(1, A, lambda i: P[i] < P[i + 1]) & (A < B),
            "(∀ 1 ≤ i ≤ a: π_i < π_{i + 1}) ∧ a < b",
        ),
        (s.total(1, A, lambda i: i) + 1, "(Σ_{i=1}^a i) + 1"),
        (s.avoids(P, 132), "π avoids 132"),
    ],
)
def test_printing_keeps_the_structure(term, text):
    assert show(term.node) == text


def test_a_definition_is_told_from_another_of_its_name():
    def capped(slack):
        @s.definition()
        def cap(p):
            return p.length - slack

        return cap

    @s.definition()
    def fits(p):
        return p[1] <= cap(p)

    cap = capped(0)
    fits(P)
    cap = capped(0)
    fits(P)
    cap = capped(1)
    with pytest.raises(SpecError, match="has changed"):
        fits(P)


def test_a_python_function_is_told_from_another_of_its_name():
    def adding(m):
        return s.computed(s.Int)(lambda k: k + m)

    @s.definition()
    def more(k):
        return add(k)

    add = adding(0)
    more(A)
    add = adding(0)
    more(A)
    add = adding(1)
    with pytest.raises(SpecError, match="has changed"):
        more(A)


def test_two_variables_of_one_name_are_told_apart_when_a_definition_changes():
    @s.definition()
    def nested(n):
        return s.total(1, n, lambda i: (lambda o: s.total(1, n, lambda i: o if outer else i))(i))

    outer = True
    nested(A)
    outer = False
    with pytest.raises(SpecError, match="has changed"):
        nested(A)
