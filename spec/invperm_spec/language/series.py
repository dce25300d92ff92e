"""Generating functions: series in `x` and `y`, written with the integers' operators and `/`."""

from collections.abc import Callable

from invperm_spec.language.expansion import expanded
from invperm_spec.language.logic import Limit, fold, parameter_names
from invperm_spec.language.nodes import (
    Arithmetic,
    Coefficient,
    CoefficientXY,
    Indeterminate,
    Infinite,
    SpecError,
)
from invperm_spec.language.terms import Infinity, Int, IntLike, caller, node_of

x = Int(Indeterminate("x"))
y = Int(Indeterminate("y"))
infinity = Infinity()


def coefficient(k: IntLike | tuple[IntLike, IntLike], series: IntLike) -> Int:
    """The coefficient of x^k; for a pair (k, m), that of x^k y^m."""
    if isinstance(k, tuple):
        if len(k) != 2:
            raise SpecError("write coefficient(k, ...) for x^k, or coefficient((k, m), ...) with y")
        return Int(CoefficientXY(*(node_of(arg, "integer") for arg in (*k, series))))
    args = node_of(k, "integer"), node_of(series, "integer")
    # Expanded at once: an integer variable must stay an integer, whatever is put for it later.
    return Int(Coefficient(*args, expanded(*args)))


def continued_fraction(
    low: IntLike,
    high: Limit,
    numerator: Callable[[Int], IntLike],
    denominator: Callable[[Int], IntLike] = lambda i: 1,
) -> Int:
    """The series a(low) / (b(low) + a(low + 1) / (b(low + 1) + …)); 0 if the range is empty."""
    names = parameter_names(numerator)
    if len(names) != 1 or len(parameter_names(denominator)) != 1:
        raise SpecError("the numerator and the denominator each take the level, as `lambda i: ...`")
    place = caller()

    def level(i: Int) -> Int:
        top, below = (node_of(half(i), "integer") for half in (numerator, denominator))
        return Int(Arithmetic("/", top, below, place))

    vars(level)["parameter_names"] = names
    return fold("continued", low, high, level)


def infinity_past(cut: IntLike) -> Int:
    """The upper limit of an infinite sum. It is evaluated to `cut`, and proved for every limit
    from there on, so a proof also shows that the later terms add nothing.
    """
    return Int(Infinite(node_of(cut, "integer")))
