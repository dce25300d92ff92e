"""Selections of places, each a 0-1 sequence, and the almost triangular partitions they give."""

from invperm_spec.language import Bool, Int, Seq, definition, forall, sequence
from invperm_spec.objects.sequences import part
from invperm_spec.objects.tables import trimmed


@definition("raised({0})")
def raised(b: Seq) -> Seq:
    """r − 1, …, 1, 0 with the selected entries raised by one.

    >>> evaluate(raised((1, 0, 1)))
    (3, 1, 1)
    """
    return sequence(b.length, lambda i: b.length - i + b[i])


@definition("parts-of({0})")
def parts_of(b: Seq) -> Seq:
    """The partition in which the selected places are raised.

    >>> evaluate(parts_of((1, 1, 0)))
    (3, 2)
    """
    return trimmed(raised(b))


@definition("selection-of({0}, {1})")
def selection_of(rho: Seq, r: Int) -> Seq:
    """Which of r places the partition raises.

    >>> evaluate(selection_of((3, 2), 3))
    (1, 1, 0)
    """
    return sequence(r, lambda i: part(rho, i) - (r - i))


@definition("{0} misses no two adjacent places")
def misses_no_two_adjacent(b: Seq) -> Bool:
    """Of any two adjacent places, at least one is selected.

    >>> bool(misses_no_two_adjacent((0, 1, 0)))
    True
    >>> bool(misses_no_two_adjacent((1, 0, 0)))
    False
    """
    return forall(1, b.length - 1, lambda i: b[i] + b[i + 1] >= 1)
