"""That an infinite sum may be cut where its hint says: the terms past there add nothing.

New variables stand for all degrees and all indices, so these formulas can only be goals.
"""

from collections.abc import Iterator
from math import factorial, prod

from invperm_spec.language import Bool, Int, all_of, any_of, binomial, implies
from invperm_spec.language.expansion import (
    as_product,
    by_recurrence,
    cut_off,
    exponent_of,
    period_of,
)
from invperm_spec.language.nodes import (
    Binder,
    Call,
    Coefficient,
    Infinite,
    Node,
    OverFamily,
    OverRange,
    Var,
    as_kind,
    constant,
    is_call_of,
    is_series,
    substitute,
    unfold,
)
from invperm_spec.language.terms import node_of

_LONGEST_WRITTEN_OUT = 8


def _growth(term: Node) -> Iterator[Bool]:
    """What z3 would need an induction for, about the powers and binomials in an exponent."""
    if term.op == "**" or is_call_of(term, binomial):
        n, m = map(Int, term.args)
        times = constant(m.node) or 0
        plain = 1 <= times <= _LONGEST_WRITTEN_OUT
        if term.op == "**" and plain:
            yield Int(term) == prod([n] * times)
        elif term.op == "**":
            yield implies((n >= 2) & (m >= 0), Int(term) > m)
        else:
            yield Int(term) >= 0
            if plain:
                falling = prod(n - j for j in range(times))
                yield implies(n >= m, factorial(times) * Int(term) == falling)
    elif isinstance(term, Call) and not term.definition.recursive:
        yield from _growth(unfold(term))
    if not isinstance(term, Binder):
        for arg in term.args:
            yield from _growth(arg)


def _exceeds(exponent: Int, degree: Int) -> Bool:
    return implies(all_of(*_growth((exponent - degree).node)), exponent > degree)


def _each(fold: OverRange | OverFamily, degree: Int) -> Bool:
    """That each summand or factor lies above the degree."""
    fold = fold.renamed()
    if isinstance(fold, OverFamily):
        return implies(Bool(fold.membership), _above(fold.body, degree))
    var = Int(fold.var)
    within = [] if isinstance(fold.high, Infinite) else [var <= Int(fold.high)]
    return implies(all_of(Int(fold.low) <= var, *within), _above(fold.body, degree))


def _above(series: Node, degree: Int) -> Bool:
    """Enough for all exponents of x in the series to exceed the degree.

    The coefficient's own condition says that each 1 − x^e below a line has e ≥ 1.
    """
    series = as_kind(series)
    minus_one, nought = Int(node_of(-1)), Int(node_of(0))
    if not is_series(series):
        return (degree < 0) | (Int(series) == 0)
    if (exponent := exponent_of(series)) is not None:
        return _exceeds(exponent, degree)
    match series.op:
        case "+" | "-":
            return _above(series.left, degree) & _above(series.right, degree)
        case "ite":
            test = Bool(series.test)
            a, b = _above(series.then, degree), _above(series.otherwise, degree)
            return implies(test, a) & implies(~test, b)
        case "sum" | "sum_over":
            return _each(series, degree)
        case "*":
            orders = (series.args, series.args[::-1])
            for factor, rest in orders:
                if (exponent := exponent_of(factor)) is not None:
                    return _above(rest, degree - exponent) | (
                        _exceeds(exponent, degree) & _above(rest, minus_one)
                    )
            return any_of(*(_above(a, degree) & _above(b, minus_one) for a, b in orders))
        case "/" if period_of(series) is not None or by_recurrence(series):
            return _above(series.left, degree)
        case "/":
            return _above(as_product(series), degree)
        case "**":
            base, times = series.left, Int(series.right)
            one_is = (times >= 1) & _above(base, degree)
            all_add_up = _exceeds(times, degree) & _above(base, nought)
            return (times >= 0) & _above(base, minus_one) & ((degree < 0) | one_is | all_add_up)
        case "product":
            all_add_up = (Int(series.high) - Int(series.low) >= degree) & _each(series, nought)
            return _each(series, minus_one) & ((degree < 0) | all_add_up)
        case "call" if not series.definition.recursive:
            return _above(unfold(series), degree)
    return Bool(node_of(False))


def tail_vanishes(coefficient: Coefficient) -> Node | None:
    """At every degree, so that the sum converges. None if the coefficient is of no cut sum."""
    degree, index = Int(Var("d")), Var("i")
    if (cut := cut_off(coefficient, degree)) is None:
        return None
    var, low, _, term = coefficient.series.args
    late = (Int(index) >= Int(low)) & (Int(index) > cut)
    return implies(late, _above(substitute(term, {var: index}), degree)).node
