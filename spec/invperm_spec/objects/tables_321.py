"""The inversion tables of I(321): the conditions of Lemma 6, and plateaus."""

from dataclasses import replace

from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    definition,
    forall,
    forall_ordered,
    greatest,
    implies,
    sequence,
)
from invperm_spec.objects import quick
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import avoiders, indecomposable, permutations
from invperm_spec.objects.sequences import part, weight
from invperm_spec.objects.tables import only_zeros_separate, padded


@definition("{0} falls slowly")
def falls_slowly(rho: Seq) -> Bool:
    """Across ℓ zeros, a non-zero entry falls by at most ℓ.

    >>> bool(falls_slowly((2, 0, 1)))
    True
    >>> bool(falls_slowly((3, 0, 1)))
    False
    """
    return forall_ordered(
        1,
        rho.length,
        lambda i, j: implies(only_zeros_separate(rho, i, j), rho[j] >= rho[i] - (j - i - 1)),
    )


@definition("{0} has short gaps")
def short_gaps(rho: Seq) -> Bool:
    """Trailing zeros aside, at most ρ_i − 1 zeros follow a non-zero ρ_i.

    >>> bool(short_gaps((2, 0, 1)))
    True
    >>> bool(short_gaps((1, 0, 1)))
    False
    """
    return forall_ordered(
        1, rho.length, lambda i, j: implies(only_zeros_separate(rho, i, j), j - i - 1 <= rho[i] - 1)
    )


def starts_non_zero(rho: Seq) -> Bool:
    """It has a first entry, and that is not 0.

    >>> bool(starts_non_zero((2, 0, 1)))
    True
    >>> bool(starts_non_zero((0, 1)))
    False
    """
    return part(rho, 1) != 0


def table_321_conditions(rho: Seq) -> Bool:
    """The three conditions of Lemma 6: it falls slowly, has short gaps, and starts non-zero.

    >>> bool(table_321_conditions((3, 0, 0, 1, 2)))
    True
    >>> bool(table_321_conditions((3, 0, 1)))
    False
    """
    return all_of(falls_slowly(rho), short_gaps(rho), starts_non_zero(rho))


@definition("least-next({0})")
def least_next(rho: Seq) -> Int:
    """The m of a prefix: the least non-zero entry that Lemma 6 lets follow it.

    >>> evaluate(least_next((3, 0)))
    2
    """
    last = greatest(1, rho.length, lambda i: rho[i] > 0)
    return cases((last == 0, 1), otherwise=rho[last] - (rho.length - last))


def next_least(rho: Seq) -> Int:
    """The m of Theorem 7 after two entries: the second, or if that is zero the first less one."""
    return cases((part(rho, 2) > 0, part(rho, 2)), otherwise=part(rho, 1) - 1)


@definition("advanced({0})")
def advanced(rho: Seq) -> Seq:
    """With its first two entries replaced by their m.

    >>> evaluate(advanced((3, 0, 2)))
    (2, 2)
    """
    return sequence(
        rho.length - 1, lambda i: cases((i == 1, next_least(rho)), otherwise=rho[i + 1])
    )


@definition("{0} is a trimmed table of I(321)")
def is_trimmed_table(rho: Seq) -> Bool:
    """It is empty, or non-negative with no trailing zero and meets the conditions of Lemma 6.

    >>> bool(is_trimmed_table((2, 0, 1)))
    True
    >>> bool(is_trimmed_table((2, 0, 1, 0)))
    False
    """
    n = rho.length
    return forall(1, n, lambda i: rho[i] >= 0) & implies(
        n >= 1, (rho[n] > 0) & table_321_conditions(rho)
    )


def _trimmed_table(p: tuple[int, ...]) -> tuple[int, ...]:
    return quick.trimmed(quick.table(p))


# Both are listed through the avoiders, which is right by Lemma 6.
trimmed_tables = Family(
    "trimmed tables of I(321)",
    lambda k: map(_trimmed_table, avoiders(321).members(k)),
    is_trimmed_table,
    weight,
    bounded_by=("aux.321.finite",),
)
_avoiders = permutations.where("", lambda p: indecomposable(p) & avoids(p, 321))
trimmed_tables_by_length = replace(
    trimmed_tables,
    name="trimmed tables of I(321), by padded length",
    listing=lambda n: map(_trimmed_table, _avoiders.members(n)),
    size=lambda rho: padded(rho).length,
    parameter="n",
    reach="length",
    bounded_by=("aux.321.padded",),
    origin=None,
)


@definition("{0} is a plateau and one more entry")
def plateau_and_one(rho: Seq) -> Bool:
    """The non-zero entries other than the last are equal, and stand at the front.

    >>> bool(plateau_and_one((2, 2, 0, 1)))
    True
    >>> bool(plateau_and_one((2, 0, 1, 1)))
    False
    """
    return forall_ordered(
        1,
        rho.length,
        lambda i, j: implies((rho[i] > 0) & (rho[j] > 0), forall(1, i, lambda m: rho[m] == rho[i])),
    )


@definition("plateau({0}, {1}, {2}, {3})")
def plateau(k: Int, a: Int, m: Int, z: Int) -> Seq:
    """m entries a, then z zeros, then what is left of k.

    >>> evaluate(plateau(5, 2, 2, 1))
    (2, 2, 0, 1)
    """
    return sequence(m + z + 1, lambda i: cases((i <= m, a), (i <= m + z, 0), otherwise=k - m * a))


@definition("level({0})")
def level(rho: Seq) -> Int:
    """The position of the last non-zero entry before the end.

    >>> evaluate(level((3, 3, 0, 2)))
    2
    """
    return greatest(1, rho.length - 1, lambda i: rho[i] > 0)
