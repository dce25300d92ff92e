"""Permutations that are given by their lengths alone."""

from invperm_spec.language import Int, Seq, cases, definition, sequence


@definition("({0}, …, 1)")
def decreasing_permutation(n: Int) -> Seq:
    """n, n − 1, …, 1.

    >>> evaluate(decreasing_permutation(3))
    (3, 2, 1)
    """
    return sequence(n, lambda i: n + 1 - i)


@definition("rotation({0})")
def rotation(n: Int) -> Seq:
    """n 1 2 … (n − 1).

    >>> evaluate(rotation(4))
    (4, 1, 2, 3)
    """
    return sequence(n, lambda i: cases((i == 1, n), otherwise=i - 1))


@definition("two-runs({0}, {1})")
def two_runs(a: Int, b: Int) -> Seq:
    """The sum of the decreasing permutations of lengths a and b.

    >>> evaluate(two_runs(2, 3))
    (2, 1, 5, 4, 3)
    """
    return sequence(a + b, lambda i: cases((i <= a, a + 1 - i), otherwise=2 * a + b + 1 - i))
