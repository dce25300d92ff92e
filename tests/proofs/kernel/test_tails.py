"""The cut-off of an infinite sum is a hint, which a proof must show to be right."""

from itertools import product

import pytest

import invperm_spec as s
from invperm_proofs.kernel import checker, tails
from invperm_proofs.kernel.certify import certify
from invperm_proofs.kernel.plan import Plan
from invperm_proofs.kernel.theorems import theorems
from invperm_spec import coefficient, infinity, total, x
from invperm_spec.claims import Claim
from invperm_spec.language import convergence
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Place, Var
from invperm_spec.language.terms import node_of
from invperm_spec.objects.sequences import selections

K = s.integers()


@pytest.fixture(autouse=True)
def brief_attempts(monkeypatch):
    monkeypatch.setattr(checker, "_RESORTS", ())


def proves(formula):
    claim = Claim("mine", "", s.every(K, formula), Place("", 0))
    assert claim.statement.symbolic
    return "mine" in theorems([certify(Plan(claim, None, {}.get))])


def is_defined(series):
    return proves(lambda k: coefficient(k, series) == coefficient(k, series))


def pochhammer(n):
    return s.product(1, n, lambda j: 1 - x**j)


CONVERGENT = [
    lambda i: i * x**i,
    lambda i: x ** (i // 40),
    lambda i: x ** (i - 700),
    lambda i: x ** (i**2) - x ** (i**3),
    lambda i: x ** ((3 * i * i - i) // 2),
    lambda i: x ** (2**i),
    lambda i: x ** s.binomial(i, 2),
    lambda i: x ** s.triangular(i),
    lambda i: s.cases((i == 700, x), otherwise=x**i),
    lambda i: x**i / (1 - x**i),
    lambda i: x**i / (1 - x - x**2),
    lambda i: x ** (i * i) / pochhammer(i) ** 2,
    lambda i: x**i * (1 + x) ** i,
    lambda i: (x + x**2) ** i,
    lambda i: (x**i + x ** (2 * i)) * (1 + x),
    lambda i: s.product(1, i, lambda j: x + x**j),
    lambda i: total(i, 2 * i, lambda j: x**j),
    lambda i: total(1, infinity, lambda j: x ** (i * j)),
    lambda i: selections.total(i, lambda t: x**t.length),
]


@pytest.mark.parametrize("term", CONVERGENT, ids=range(len(CONVERGENT)))
def test_a_right_cut_off_is_shown_without_a_hint_from_the_script(term):
    assert is_defined(total(1, infinity, term))


@pytest.mark.parametrize(
    ("term", "cut"),
    [
        (lambda i: x**0, (5, 1)),
        (lambda i: x**900, (5, 1)),
        (lambda i: x ** (900 - i), (5, 1)),
        (lambda i: x ** (i % 500), (5, 1)),
        (lambda i: (1 + x) ** i, (5, 1)),
        (lambda i: x**i, (-1, 1)),
        (lambda i: x**i, (900, 0)),
        (lambda i: x ** (i // 2), (900, 1)),
        (lambda i: s.cases((i == 700, x), otherwise=x**i), (5, 1)),
        (lambda i: total(0, infinity, lambda j: x ** (i * j)), (5, 1)),
    ],
)
def test_a_wrong_cut_off_proves_nothing(term, cut, monkeypatch):
    monkeypatch.setattr(convergence, "linear_cut", lambda *_: cut)
    assert not is_defined(total(0, infinity, term))


def test_a_divergent_sum_is_kept_out_by_that_obligation_alone(monkeypatch):
    monkeypatch.setattr(convergence, "linear_cut", lambda *_: (5, 1))

    def claim(k):
        return coefficient(k, total(0, infinity, lambda i: x**0)) >= 0

    assert not proves(claim)
    monkeypatch.setattr("invperm_proofs.kernel.guards.tail_vanishes", lambda _: None)
    assert proves(claim)


def test_a_cut_off_is_checked_inside_a_definition_and_a_product(monkeypatch):
    monkeypatch.setattr(convergence, "linear_cut", lambda *_: (5, 1))
    named = s.definition()(lambda k: coefficient(k, total(0, infinity, lambda i: x**7)))
    assert not proves(lambda k: named(k) == named(k))
    assert not is_defined(s.product(1, 3, lambda j: total(0, infinity, lambda i: x**7)))
    assert is_defined(s.product(1, 3, lambda j: total(0, infinity, lambda i: x ** (i + 7))))


a, b, d = (s.Int(Var(name)) for name in "abd")
SERIES = [
    *(a, x**a, a * x**b, x**a + x**b, x**a - x, x**a * x**b, (x**a + x**b) * (x**b + x**2)),
    *(s.cases((a > 0, x**b), otherwise=x), (x**a + x**2) ** abs(b), (x**a) ** 2, x / x**a),
    *(x**a / (1 - x**2), x**2 / (1 - x - x**2), 1 / (1 - x), x ** (a**3), x ** (2 ** abs(a))),
    *(x ** s.binomial(a + 2, 2), total(a, b, lambda i: x**i), s.product(a, b, lambda i: x**i)),
]


@pytest.mark.parametrize("series", SERIES, ids=str)
def test_a_series_that_lies_above_a_degree_has_no_term_up_to_it(series):
    above = tails._above(node_of(series), d).node
    parameters = [a.node, b.node, d.node]
    indices = list(above.free - set(parameters))
    holds = Evaluator().function(above, parameters + indices)
    at_degree = Evaluator().function(coefficient(d, series).node, parameters)
    told = 0
    for m, n in product(range(-1, 3), repeat=2):
        lowest = next((e for e in range(-4, 5) if at_degree(m, n, e)), 5)
        for degree in range(-2, 5):
            if all(holds(m, n, degree, *i) for i in product(range(-1, 3), repeat=len(indices))):
                assert degree < lowest
                told += 1
    assert told
