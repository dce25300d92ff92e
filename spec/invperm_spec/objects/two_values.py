"""Tables with at most two non-zero values, and the polynomials that count them."""

from invperm_spec.language import Int, Seq, cases, definition, sequence


@definition("two-values({0}, {1}, {2}, {3}, {4})")
def two_values(n: Int, r: Int, a: Int, b: Int, d: Int) -> Seq:
    """n − r entries a, then d entries b, then zeros up to length n.

    >>> evaluate(two_values(5, 3, 2, 1, 1))
    (2, 2, 1, 0, 0)
    """
    return sequence(n, lambda i: cases((i <= n - r, a), (i <= n - r + d, b), otherwise=0))


@definition("quadratic({0}, {1})")
def quadratic(r: Int, b: Int) -> Int:
    """Twice the sum of r − i over i = 1..b.

    >>> evaluate(quadratic(4, 2))
    10
    """
    return b * (2 * r - b - 1)


@definition("cubic({0}, {1})")
def cubic(r: Int, a: Int) -> Int:
    """Six times the sum of 1 + quadratic(r, i − 1)/2 over i = 1..a.

    >>> evaluate(cubic(3, 2))
    24
    """
    return 7 * a + 3 * r * a * (a - 1) - a * a * a
