"""The recurrences of Theorems 7, 9 and 17, as the paper defines them."""

from invperm_spec.language import Int, cases, definition, smaller, total


@definition("a({0}, {1})", decreases=lambda n, m: (n, m))
def a(n: Int, m: Int) -> Int:
    """The recurrence of Theorem 7, by the paper's cases, for n ≥ 0 and m ≥ 1.

    >>> evaluate(recurrence_321(4, 1))
    9
    """
    return cases(
        (n == 0, 1),
        (m <= 1, total(1, n, lambda i: a(n - i, i))),
        otherwise=a(n, m - 1) + total(m, n, lambda i: a(n - i, i)),
    )


@definition("c({0}, {1}, {2})", decreases=lambda n, m, k: n)
def c(n: Int, m: Int, k: Int) -> Int:
    """The recurrence of Theorem 9.

    >>> evaluate(recurrence_123(3, 3, 2))
    2
    """
    return cases(
        ((n < 0) | (k < 0), 0),
        ((n == 0) & (k == 0), 1),
        otherwise=c(n - 1, m, k - n + 1)
        + total(0, smaller(n - 2, m - 1), lambda i: c(n - 1, i, k - i)),
    )


@definition("f({0}, {1})", decreases=lambda n, d: d)
def f(n: Int, d: Int) -> Int:
    """The recurrence of Theorem 17.

    >>> evaluate(recurrence_gorenstein(2, 2))
    2
    """
    return cases(
        (n < 0, 0), (n == 0, 1), otherwise=total(1, d, lambda k: f(n - k * (d + 1 - k), d - k))
    )


recurrence_321, recurrence_123, recurrence_gorenstein = a, c, f
