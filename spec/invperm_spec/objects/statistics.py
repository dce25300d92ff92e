"""Classical statistics of a permutation, beside its inversions."""

from invperm_spec.language import Int, Seq, cases, count, definition, total


@definition("des({0})")
def descents(p: Seq) -> Int:
    """The number of descents: positions whose entry is above the next.

    >>> evaluate(descents((3, 1, 4, 2)))
    2
    """
    return count(1, p.length - 1, lambda i: p[i] > p[i + 1])


@definition("maj({0})")
def major_index(p: Seq) -> Int:
    """The sum of the positions of the descents.

    >>> evaluate(major_index((3, 1, 4, 2)))
    4
    """
    return total(1, p.length - 1, lambda i: cases((p[i] > p[i + 1], i), otherwise=0))


@definition("fix({0})")
def fixed_points(p: Seq) -> Int:
    """The number of entries that equal their position.

    >>> evaluate(fixed_points((1, 3, 2, 4)))
    2
    """
    return count(1, p.length, lambda i: p[i] == i)
