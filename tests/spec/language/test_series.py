"""Series against published terms, and against a plain computation with fractions."""

import math
import operator
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import invperm_spec as s
from invperm_spec import coefficient, continued_fraction, infinity, product, total, x, y
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show
from invperm_spec.language.nodes import SpecError, Var
from invperm_spec.language.terms import node_of

K = s.Int(Var("k"))
PARTITIONS = [1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42, 56, 77]  # A000041
FOUNTAINS = [1, 1, 1, 2, 3, 5, 9, 15, 26, 45, 78, 135, 234]  # A005169
ROGERS_RAMANUJAN = [1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 9]  # A003114
DIVISORS = [0, 1, 2, 2, 3, 2, 4, 2, 4, 3, 4, 2, 6]  # A000005
PENTAGONAL = [1, -1, -1, 0, 0, 1, 0, 1, 0, 0, 0, 0, -1]  # A010815


def value(term):
    return Evaluator().value(term.node, {})


def terms(series, number):
    return list(map(Evaluator().function(coefficient(K, series).node, [K.node]), range(number)))


def factorial(n):
    return product(1, n, lambda i: i)


def pochhammer(n):
    return product(1, n, lambda i: 1 - x**i)


@s.definition(decreases=lambda i, k: k + 1 - i)
def nested(i, k):
    return s.cases((i > k, 1), otherwise=total(0, k, lambda j: (x**i * nested(i + 1, k)) ** j))


@s.definition()
def geometric(ratio):
    return total(0, infinity, lambda i: ratio**i)


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        (x / (1 - x - x**2), [0, 1, 1, 2, 3, 5, 8, 13]),
        ((1 - x) ** -3, [1, 3, 6, 10, 15]),
        ((1 / (1 - x) - 1 - x) / x**2, [1, 1, 1]),
        (x**100 / (1 / (1 - x**100) - 1), [1, 0, 0]),
        ((1 + x**500 - 1) * x**-499, [0, 1, 0]),
        (8 / (2 - x), [4, 2, 1]),
        (1 / pochhammer(K), PARTITIONS),
        (1 / pochhammer(infinity), PARTITIONS),
        (pochhammer(K) ** -1, PARTITIONS),
        (product(1, infinity, lambda i: geometric(x**i)), PARTITIONS),
        (product(1, infinity, lambda i: total(0, infinity, lambda j: x ** (i * j))), PARTITIONS),
        (total(0, infinity, lambda n: x ** (n * n) / pochhammer(n) ** 2), PARTITIONS),
        (total(0, infinity, lambda n: s.partitions.count(n) * x**n), PARTITIONS),
        (
            total(0, infinity, lambda n: s.partitions.total(n, lambda r: x ** s.weight(r))),
            PARTITIONS,
        ),
        (total(0, infinity, lambda n: x ** (n**2) / pochhammer(n)), ROGERS_RAMANUJAN),
        (total(1, infinity, lambda i, j: x ** (i * j)), DIVISORS),
        (total(1, infinity, lambda i: x**i / (1 - x**i)), DIVISORS),
        (total(-9, infinity, lambda i: (-1) ** abs(i) * x ** ((3 * i * i - i) // 2)), PENTAGONAL),
        (total(1, infinity, lambda i: x ** s.binomial(i, 2)), [1, 1, 0, 1, 0, 0, 1]),
        (total(0, infinity, lambda i: s.cases((i == 0, 5), otherwise=x**i)), [5, 1, 1]),
        (total(0, infinity, lambda i: x ** (2 * i) / x**i), [1, 1, 1]),
        (total(0, infinity, lambda i: (x + x**2) ** i), [1, 1, 2, 3, 5, 8]),
        (product(0, infinity, lambda i: 1 + x ** (2**i)), [1] * 20),
        (factorial(K) * total(0, infinity, lambda n: (2 * x) ** n / factorial(n)), [1, 2, 4, 8]),
        (1 / (1 + continued_fraction(1, infinity, lambda i: -(x**i))), FOUNTAINS),
        (1 / (1 + continued_fraction(1, K, lambda i: -(x**i))), FOUNTAINS),
        (nested(1, K), FOUNTAINS),
        (1 / (1 + continued_fraction(1, infinity, lambda i: -x)), [1, 1, 2, 5, 14, 42, 132]),
        (
            # Euler's fraction for the factorials.
            1
            / (
                1
                - x
                + continued_fraction(
                    1, infinity, lambda i: -i * i * x**2, lambda i: 1 - (2 * i + 1) * x
                )
            ),
            [math.factorial(n) for n in range(12)],
        ),
        # Terms that come late, after many that add nothing.
        (total(0, infinity, lambda i: x ** ((i - 300) ** 2)), [1, 2, 0, 0, 2]),
        (total(0, infinity, lambda i: s.cases((i == 700, x), otherwise=x ** (i + 9))), [0, 1, 0]),
        (total(0, infinity, lambda i: x ** (i // 40)), [40, 40]),
        (x**-30 * total(0, infinity, lambda i: i * x**i), [30, 31]),
    ],
)
def test_known_series(series, expected):
    assert terms(series, len(expected)) == expected


def test_products_of_integers():
    assert [value(factorial(n)) for n in range(8)] == list(map(math.factorial, range(8)))
    assert value(product(1, 2, lambda i, j: i + j)) == 2 * 3 * 3 * 4


def test_far_coefficients():
    assert value(coefficient(200, 1 / pochhammer(infinity))) == 3972999029388  # MacMahon
    assert value(coefficient(-3, x**-5 / (1 - x) ** 2)) == 3


def test_a_series_may_be_an_argument():
    @s.definition()
    def at(k, series):
        return coefficient(k, series)

    @s.definition(decreases=lambda n, series: n)
    def pascal(n, series):
        return s.cases((n <= 0, coefficient(2, series)), otherwise=pascal(n - 1, series * (1 + x)))

    assert value(at(2000, 1 / (1 - x) ** 2)) == 2001
    assert value(pascal(4, 1 + x)) == math.comb(5, 2)


def inversions(p):
    return sum(a > b for i, a in enumerate(p) for b in p[i + 1 :])


@pytest.mark.parametrize(
    "series",
    [
        total(1, infinity, lambda n: y**n * pochhammer(n) / (1 - x) ** n),
        total(
            1, infinity, lambda n: s.permutations.total(n, lambda p: x ** s.inv(p) * y**p.length)
        ),
    ],
)
def test_a_second_variable_marks_the_length(series):
    for n in range(1, 6):
        tally = Counter(map(inversions, permutations(range(n))))
        assert [value(coefficient((k, n), series)) for k in range(12)] == [
            *map(tally.__getitem__, range(12))
        ]


def test_fountains_by_their_bottom_row_add_up_to_catalan():
    series = 1 / (1 + continued_fraction(1, infinity, lambda i: -y * x**i))
    rows = [value(total(0, 15, lambda k, m=m: coefficient((k, m), series))) for m in range(6)]
    assert rows == [1, 1, 2, 5, 14, 42]


DEGREE = 22


class Plain(dict):
    """Fractions by the exponents of x and y, to a total degree far above those asked for."""

    def __add__(self, other):
        return Plain({e: self.get(e, 0) + other.get(e, 0) for e in {*self, *other}})

    def __sub__(self, other):
        return self + other * Plain({(0, 0): -1})

    def __mul__(self, other):
        result = Plain()
        for (a, b), c in self.items():
            for (i, j), d in other.items():
                if a + b + i + j <= DEGREE and c and d:
                    result[a + i, b + j] = result.get((a + i, b + j), 0) + c * d
        return result


@st.composite
def pairs(draw, letters, depth=3):
    """A series, and the same as a Plain."""
    if not depth or not draw(st.integers(0, 5)):
        c, k, m = draw(st.tuples(st.integers(-2, 2), st.integers(-1, 4), st.integers(-1, 3)))
        monomial = c * x**k * (y**m if letters == 2 else 1)
        return monomial, Plain({(k, m if letters == 2 else 0): Fraction(c)})
    (a, plain_a), (b, plain_b) = (draw(pairs(letters, depth - 1)) for _ in "ab")
    if op := draw(st.sampled_from([operator.add, operator.sub, operator.mul, None])):
        return op(a, b), op(plain_a, plain_b)
    k, m = draw(st.integers(1, 3)), draw(st.integers(0, letters - 1))
    ratio = x**k * y**m if m else x**k
    powers = plain_a * Plain({(k * i, m * i): 1 for i in range(DEGREE)})
    return draw(st.sampled_from([a / (1 - ratio), a * geometric(ratio)])), powers


@settings(max_examples=200)
@given(st.data(), st.sampled_from([1, 2]))
def test_truncation_never_changes_a_coefficient(data, letters):
    series, plain = data.draw(pairs(letters))
    m = s.Int(Var("m"))
    term = coefficient((K, m) if letters == 2 else K, series)
    at = Evaluator().function(term.node, [K.node, m.node])
    for exponents in (
        (k, m) for k in range(-2, 4) for m in (range(-1, 3) if letters == 2 else [0])
    ):
        assert at(*exponents) == plain.get(exponents, 0)


@st.composite
def exponents(draw, depth=3):
    """A function of the index."""
    if not depth or not draw(st.integers(0, 4)):
        c = draw(st.sampled_from([None, None, None, -7, -1, 2, 9]))
        return lambda i: i if c is None else s.Int(node_of(c))
    a, b = draw(exponents(depth - 1)), draw(exponents(depth - 1))
    op = draw(
        st.sampled_from(
            [
                *(operator.add, operator.sub, operator.mul, s.smaller, s.larger),
                lambda a, b: a // 3,
                lambda a, b: a + b % 4,
                lambda a, b: a - b % 5,
                lambda a, b: s.sequence(2, lambda j: a + j * b)[1 + a % 2],
                lambda a, b: abs(a),
                lambda a, b: s.binomial(a, 2),
                lambda a, b: s.cases((a == b, 0), otherwise=a),
            ]
        )
    )
    return lambda i: op(a(i), b(i))


def test_a_power_in_a_divisor_may_be_a_fraction():
    def term(i):
        # At i = 9 the divisor is x^9, and the term is 1.
        return x**i / (512 * x**0 / 2**i - 1 + x**9)

    assert value(coefficient(0, total(9, 40, term))) == 1
    with pytest.raises(SpecError, match="as far as its formula shows"):
        value(coefficient(0, total(9, infinity, term)))
    assert value(coefficient(3, 8 * total(0, infinity, lambda i: x**i / 2**i))) == 1


POWERS = s.sequence(3, lambda j: x ** (4 * j))


@s.definition(decreases=lambda w, j: j)
def last_entry(w, j):
    return s.cases((j <= 0, w[w.length]), otherwise=last_entry(w, j - 1))


@s.computed(s.Int)
def python_entry(w, i):
    return w[-1]


@pytest.mark.parametrize(
    "read",
    [
        lambda w, i: w[3 - i % 3],
        lambda w, i: s.reverse(w)[1 + i % 3],
        lambda w, i: s.part(w, 3 - i % 3),
        lambda w, i: s.pair(w, w).item(2)[3 - i % 3],
        lambda w, i: s.weight(s.sequence(1, lambda j: w[3 - i % 3])),
        lambda w, i: last_entry(w, i),
        lambda w, i: python_entry(w, i),
    ],
)
@pytest.mark.parametrize("as_parameter", [False, True])
def test_a_series_in_a_sequence_is_not_taken_for_a_number(read, as_parameter):
    def constant_term(high):
        def of(w):
            return coefficient(0, total(0, high, lambda i: x**i / read(w, i)))

        return value((s.definition()(of) if as_parameter else of)(POWERS))

    # The term at i = 12 is x^12 / x^12.
    assert (far := constant_term(40)) >= 1
    try:
        assert constant_term(infinity) == far
    except SpecError as error:
        assert "as far as its formula shows" in str(error)


def test_the_cut_off_is_read_through_a_sequence():
    # The exponents are i − 4 where 3 divides i, and otherwise i − 8 or i − 12.
    tally = Counter(i - 4 * (1 + i % 3) for i in range(40))
    series = total(0, infinity, lambda i: x**i / POWERS[1 + i % 3])
    assert terms(series, 9) == [tally[k] for k in range(9)]


def test_a_factor_without_bounds_leaves_the_cut_off():
    series = total(0, infinity, lambda i: x**i * s.least(0, i, lambda j: j > 1))
    assert terms(series, 5) == [1, 2, 2, 2, 2]


@pytest.mark.parametrize("divisor", [x**3 - y**2, x**2 - y, x**4 - y**3, (x**3 - y**2) ** 2])
def test_a_divisor_that_is_not_0_is_never_called_0(divisor):
    for exponents in ((0, 0), (1, 0), (1, 1), (2, 1)):
        with pytest.raises(SpecError, match="needs a constant term"):
            value(coefficient(exponents, 1 / divisor))


def test_a_cut_off_loses_no_term():
    converged = []

    @settings(max_examples=150)
    @given(exponents())
    def agrees(exponent):
        try:
            found = terms(total(0, infinity, lambda i: x ** exponent(i)), 4)
        except SpecError as error:
            assert "does not converge" in str(error)
            return
        tally = Counter(value(s.sequence(1000, lambda i: exponent(i - 1))))
        assert found == [tally[k] for k in range(4)]
        converged.append(exponent)

    agrees()
    assert len(converged) > 30


@st.composite
def summands(draw, depth=3):
    """A series, as a function of the index."""
    if not depth or not draw(st.integers(0, 4)):
        leaves = [
            lambda i: x**i,
            lambda i: y**i,
            lambda i: x ** (i * i - 2),
            lambda i: 1 - x ** (i + 1),
        ]
        return draw(
            st.sampled_from([*leaves, lambda i: x, lambda i: x**-1, lambda i: i - 1 + 0 * x])
        )
    a, b = draw(summands(depth - 1)), draw(summands(depth - 1))
    return draw(
        st.sampled_from(
            [
                lambda i: a(i) * b(i),
                lambda i: a(i) * x**i,
                lambda i: a(i) - b(i),
                lambda i: a(i) ** i,
                lambda i: a(i) / (1 - y * x**i),
                lambda i: a(i) / x**i,
                lambda i: total(i, i + 1, a),
                lambda i: product(1, s.smaller(i, 2), b) * a(i),
            ]
        )
    )


@settings(max_examples=60)
@given(summands(), st.integers(-1, 3), st.integers(0, 2))
def test_infinity_agrees_with_a_far_limit(term, k, m):
    for fold in (
        lambda high: total(0, high, term),
        lambda high: product(0, high, lambda i: 1 + x * term(i)),
        lambda high: continued_fraction(0, high, lambda i: x**2 * term(i) ** 2 * y),
    ):
        try:
            found, far = (value(coefficient((k, m), fold(high))) for high in (infinity, 24))
        except SpecError as error:
            assert "does not converge" in str(error) or "divisor" in str(error)
        else:
            assert found == far


@pytest.mark.parametrize(
    ("term", "cause"),
    [
        (coefficient(0, total(0, infinity, lambda i: x**100)), "sum does not converge"),
        (coefficient(0, total(0, infinity, lambda i: (1 + x) ** i)), "sum does not converge"),
        (coefficient(0, total(0, infinity, lambda i: x ** (900 - i))), "sum does not converge"),
        (coefficient(0, total(0, infinity, lambda i: x ** (i % 500))), "sum does not converge"),
        (total(0, infinity, lambda i: i), "sum does not converge"),
        (coefficient(0, product(1, infinity, lambda i: 2 + x**i)), "product does not converge"),
        (coefficient(0, product(1, infinity, lambda i: 1 + x)), "product does not converge"),
        (coefficient(0, continued_fraction(1, infinity, lambda i: 1 + x)), "fraction does not"),
        (
            coefficient(0, continued_fraction(1, infinity, lambda i: x, lambda i: x)),
            "fraction does",
        ),
        (coefficient(0, 1 / (x - x)), "test_series.py:.*the divisor is 0"),
        (coefficient(0, 1 / (1 / (1 - x) - geometric(x))), "divisor is 0 as far as"),
        (coefficient(1, 1 / (2 - x)), r"x\^1 is 1/4, which is no integer"),
        (coefficient(1, x * y), r"coefficient\(\(k, m\)"),
        (coefficient((1, 1), 1 / (x + y)), "needs a constant term"),
        (coefficient(1, x // 2), "divide a series with `/`"),
        (coefficient(1, 2**x), "no number"),
        (coefficient(1, x**x), "no number"),
        (coefficient(x, x), "no number"),
        (coefficient(1, total(0, x, lambda i: x)), "no number"),
        (x < 1, "no number"),
        (coefficient(10**9, 1 / (1 - x)), "over 1,000,000 terms"),
    ],
)
def test_what_has_no_value_is_refused(term, cause):
    with pytest.raises(SpecError, match=cause):
        value(term)


@pytest.mark.parametrize(
    "build",
    [lambda: s.forall(0, infinity, lambda i: i >= 0), lambda: infinity - 1, lambda: K + infinity],
)
def test_infinity_is_only_an_upper_limit(build):
    with pytest.raises(SpecError, match="only the upper limit"):
        build()


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (coefficient(K, 1 / pochhammer(infinity)), "[x^k] 1/(Π_{i=1}^∞ (1 − x^i))"),
        (coefficient((K, 2), (1 + x) / (2 * y)), "[x^k y^2] (1 + x)/(2y)"),
        (x / (1 / x), "x/(1/x)"),
        (1 / x / x, "(1/x)/x"),
        ((1 / x) ** 2, "(1/x)^2"),
        (1 / x * K, "(1/x) · k"),
        (factorial(K) + 1, "(Π_{i=1}^k i) + 1"),
        (continued_fraction(1, infinity, lambda j: x**j, lambda i: i), "K_{j=1}^∞ x^j/j"),
    ],
)
def test_printing(term, text):
    assert show(term.node) == text


def test_flint_is_loaded_only_for_a_series():
    code = "import sys, invperm_spec, invperm_spec.paper; sys.exit('flint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
