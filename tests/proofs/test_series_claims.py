"""Claims about series and distributions, through the engines and the kernel."""

import pytest

import invperm_spec as s
from invperm_cli import check
from invperm_cli.default_paper import PAPER
from invperm_cli.reports import latex, mathml
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines import exhaustive
from invperm_proofs.engines.meter import Meter, Unaffordable
from invperm_proofs.kernel.certify import certify
from invperm_proofs.kernel.theorems import theorems
from invperm_proofs.processes.shipping import shipped
from invperm_proofs.profiles import PROFILES
from invperm_spec import coefficient, infinity, product, total, x, y
from invperm_spec.collection import collecting
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import layout

K = s.integers(0)
# False only from 500 on, where no bounded engine looks.
FAR = 500
QUICK = PROFILES["quick"]


def proves(formula, hints=lambda k: []):
    with collecting() as own:
        s.proof(s.claim("mine", "", s.every(K, formula)))(lambda k: [s.qed(by=hints(k))])
    return "mine" in theorems([certify(Catalogue(PAPER, own=own).plan("mine"))])


def only(k):
    return [s.by_only_member(k)]


def test_a_sum_to_infinity_is_proved_only_if_it_converges():
    def ones(term):
        return lambda k: coefficient(k, total(0, infinity, term)) == 1

    assert proves(ones(lambda i: x**i), only)
    assert not proves(ones(lambda i: x ** s.cases((i == 2 * FAR, FAR), otherwise=i)), only)
    # Each partial sum has these coefficients.
    assert not proves(lambda k: coefficient(k, total(0, infinity, lambda i: x**0)) >= 0)


def test_a_case_that_is_0_reads_as_a_set():
    series = total(0, infinity, lambda i: s.cases((i % 2 == 0, x**i), otherwise=0))
    assert proves(lambda k: coefficient(2 * k, series) == 1, lambda k: only(2 * k))


def test_a_geometric_series_needs_a_positive_period():
    assert proves(lambda k: coefficient(2 * k, 1 / (1 - x**2)) == 1)
    assert proves(lambda k: coefficient(0, 1 / (1 - x ** (k + 1))) == 1)
    assert not proves(lambda k: coefficient(0, 1 / (1 - x ** (FAR - k))) == 1)


@pytest.mark.parametrize(
    "series",
    [
        lambda e: (x**e + x**e) ** (e * e),
        lambda e: product(1, 2, lambda i: x**e + x**e),
        lambda e: (x + x) ** e,
        lambda e: (x**e + x**e) / (1 - x),
    ],
)
def test_a_repeated_factor_needs_exponents_that_are_not_negative(series):
    assert proves(lambda k: coefficient(-1, series(k)) == 0)
    assert not proves(lambda k: coefficient(-1, series(FAR - k)) == 0)


def test_a_quotient_of_polynomials_gives_its_recurrence():
    def fibonacci(k):
        return coefficient(k, x / (1 - x - x**2))

    assert proves(lambda k: fibonacci(k + 2) == fibonacci(k + 1) + fibonacci(k))
    # At k = 0 the numerator adds its 1.
    assert not proves(lambda k: fibonacci(k + 1) == fibonacci(k) + fibonacci(k - 1))


@pytest.mark.parametrize(
    ("series", "terms"),
    [
        # A000045, A011782, A001519 and A000129.
        (x / (1 - x - x**2), [0, 1, 1, 2, 3, 5, 8]),
        ((x - 1) / (2 * x - 1), [1, 1, 2, 4, 8, 16, 32]),
        ((1 - 2 * x) / ((1 - x) ** 2 - x), [1, 1, 2, 5, 13, 34, 89]),
        (-x / (x * x + 2 * x - 1), [0, 1, 2, 5, 12, 29, 70]),
    ],
    ids=str,
)
def test_the_recurrence_gives_the_published_terms(series, terms):
    told = [Evaluator().value(coefficient(k, series).node.args[2], {}) for k in range(-1, 7)]
    assert told == [0, *terms]


def test_a_product_of_integers_unfolds():
    def falling(low, k):
        return product(low, k + 1, lambda i: i)

    assert proves(lambda k: falling(1, k) == falling(2, k))
    assert not proves(lambda k: falling(0, k) == falling(1, k))
    assert proves(lambda k: falling(k + 2, k) == 1)


@pytest.mark.parametrize(
    "term",
    [
        lambda k: coefficient(k, 1 / (1 - x - x ** (k + 2))),
        lambda k: coefficient(k, 2 / (2 - 2 * x**2)),
        lambda k: coefficient(k, x / 2),
        lambda k: coefficient(k, y),
        lambda k: coefficient((k, k), x),
        lambda k: coefficient(k, product(1, infinity, lambda i: 1 + x**i)),
        lambda k: coefficient(k, s.continued_fraction(1, k, lambda i: x)),
        lambda k: coefficient(k, total(0, infinity, lambda i: x ** (i * k))),
        lambda k: total(0, infinity, lambda i: 0),
        lambda k: s.continued_fraction(1, k, lambda i: 1),
    ],
)
def test_what_has_no_expansion_is_never_proved(term):
    assert not proves(lambda k: term(k) == term(k))


@pytest.mark.parametrize("series", [lambda k: (2 + x) ** k, lambda k: 1 / (1 - 2 * x)])
def test_a_shipped_power_is_the_one_that_the_lemmas_are_about(series):
    def recursion(claim):
        return claim.statement.body.left.expansion.term.definition

    with collecting() as own:
        mine = s.claim("mine", "", s.every(K, lambda k: coefficient(3, series(k)) == 0))
    assert recursion(mine).recursive
    assert recursion(shipped(Catalogue(PAPER, own=own))().claims["mine"]) is recursion(mine)


def test_a_fraction_and_a_product_are_typeset():
    series = s.continued_fraction(1, infinity, lambda i: y / product(1, i, lambda j: 1 - x**j))
    box = layout(series.node)
    assert latex.math(box).startswith(r"\mathop{\mathrm{K}}_{i=1}^{\infty")
    assert r"\frac{y}{\prod_{j=1}^{i}" in latex.math(box)
    assert ">∏</mo>" in mathml.mathml(box)


def test_the_meter_refuses_a_long_series_before_it_is_computed():
    meter = Meter(Evaluator(), QUICK)
    meter.allow(QUICK.effort)
    assert meter.value(coefficient(10, x / (1 - x - x**2)).node, {}) == 55
    with pytest.raises(Unaffordable):
        meter.value(coefficient(900_000, x / (1 - x - x**2)).node, {})


def test_statistics_that_differ_are_refuted_by_a_size_and_a_value():
    def compared(*arguments, literal=False):
        return exhaustive.check(s.equidistributed(*arguments), QUICK, Evaluator(literal=literal))

    for literal in (False, True):
        # Of length 3, two permutations have one inversion, and four have one descent.
        found = compared(s.permutations, s.inv, s.descents, literal=literal)
        assert found.counterexample.witness == {"n": 3, "value": 1}
        found = compared(s.permutations, s.inv, lambda p: -3 * s.inv(p), literal=literal)
        assert found.counterexample.witness == {"n": 2, "value": -3}
    assert compared(s.partitions, lambda r: r.length, lambda r: s.part(r, 1)).outcome == "held"


@pytest.mark.parametrize(
    ("name", "profile", "reach"), [("fountains", "default", "k≤60"), ("mahonian", "quick", "n≤6")]
)
def test_the_worked_examples(repository, name, profile, reach):
    file = repository / "examples" / "claims" / f"{name}.py"
    result = check(file=file, profile=profile, jobs=1)
    assert [verdict.status for verdict in result.values()] == ["checked", "checked"]
    assert reach in repr(result)
    assert len(file.read_text(encoding="utf-8").splitlines()) <= 40
