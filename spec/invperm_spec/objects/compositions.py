"""Compositions, and the Gorenstein partitions that their parts lay out."""

from invperm_spec.language import Int, Seq, binomial, definition, least, sequence, total
from invperm_spec.objects.sequences import part, weight


@definition("partial-sum({0}, {1})")
def partial_sum(mu: Seq, j: Int) -> Int:
    """The sum of the first j entries.

    >>> evaluate(partial_sum((2, 1, 2), 2))
    3
    """
    return total(1, j, lambda t: part(mu, t))


@definition("block({0}, {1})")
def block(mu: Seq, i: Int) -> Int:
    """The part of the composition in which its i-th unit lies.

    >>> evaluate(block((2, 1, 2), 3))
    2
    """
    return least(1, mu.length - 1, lambda j: partial_sum(mu, j) >= i)


@definition("from-blocks({0})")
def from_blocks(mu: Seq) -> Seq:
    """For each part m but the last, m copies of the sum of the later parts.

    >>> evaluate(from_blocks((2, 1, 2)))
    (3, 3, 2)
    """
    return sequence(
        partial_sum(mu, mu.length - 1), lambda i: weight(mu) - partial_sum(mu, block(mu, i))
    )


@definition("exponent({0})")
def exponent(mu: Seq) -> Int:
    """The exponent of x that a composition has in Theorem 16.

    >>> evaluate(exponent((2, 1, 2)))
    8
    """
    return binomial(weight(mu), 2) - total(1, mu.length, lambda i: binomial(mu[i], 2))
