"""Stacks: tables read as paths of coins, in which path i has ρ_i red coins."""

from invperm_spec.families import Family
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    count,
    definition,
    exists,
    forall,
    forall_ordered,
    implies,
    least,
    sequence,
)
from invperm_spec.objects import quick
from invperm_spec.objects.permutations import avoiders
from invperm_spec.objects.sequences import part, weight
from invperm_spec.objects.tables import is_no_concatenation, subdiagonal


@definition("{0} is staggered")
def staggered(rho: Seq) -> Bool:
    """Of two paths, the one that starts later ends later.

    >>> bool(staggered((2, 2, 0, 0)))
    True
    >>> bool(staggered((2, 1, 0)))
    False
    """
    return forall_ordered(
        1, rho.length, lambda i, j: implies((rho[i] > 0) & (rho[j] > 0), i + rho[i] < j + rho[j])
    )


@definition("{0} is a stack")
def is_stack(rho: Seq) -> Bool:
    """It is subdiagonal and staggered, and is no concatenation.

    >>> bool(is_stack((2, 2, 0, 0)))
    True
    >>> bool(is_stack((1, 0, 0)))
    False
    """
    return all_of(rho.length >= 1, subdiagonal(rho), staggered(rho), is_no_concatenation(rho))


# The stacks are the tables of I(321), and are listed as such.
stacks = Family("stacks", lambda k: map(quick.table, avoiders(321).members(k)), is_stack, weight)


def crosses(rho: Seq, i: Int | int, x: Int) -> Bool:
    return (2 * i <= x) & (x <= 2 * (i + part(rho, i) - 1))


@definition("depth({0}, {1}, {2})")
def depth(rho: Seq, i: Int, x: Int) -> Int:
    """How many of the paths from i on cross place x.

    >>> evaluate(depth((2, 2, 0, 0), 1, 4))
    2
    """
    return count(i, rho.length, lambda j: crosses(rho, j, x))


def edge(rho: Seq, i: Int | int, x: Int) -> Int:
    """The diagonal of the highest of so many coins at place x."""
    return x // 2 + 1 - depth(rho, i, x)


@definition("a path of {0} from {1} on ends at 2·{2}")
def path_ends_at(rho: Seq, i: Int, c: Int) -> Bool:
    """One of the paths from i on has its last coin at place 2c.

    >>> bool(path_ends_at((2, 2, 0, 0), 1, 3))
    True
    >>> bool(path_ends_at((2, 2, 0, 0), 2, 2))
    False
    """
    return exists(i, rho.length, lambda j: (part(rho, j) > 0) & (j + part(rho, j) == c + 1))


@definition("pile({0})")
def pile(rho: Seq) -> Seq:
    """A coin for each path at each place: a diagonal ends where the edge passes it.

    >>> evaluate(pile((2, 2, 0, 0)))
    (3, 2, 1)
    """
    n = rho.length - 1
    return sequence(n, lambda d: least(2 * d, 2 * n, lambda x: edge(rho, 1, x) > d) - 2 * d)


@definition("{1} is what follows the first path of {0}")
def follows_first_path(rho: Seq, sigma: Seq) -> Bool:
    """ρ is one entry, some zeros, and then σ.

    >>> bool(follows_first_path((2, 0, 1, 0), (1, 0)))
    True
    >>> bool(follows_first_path((2, 1, 1, 0), (1, 0)))
    False
    """
    z = rho.length - sigma.length
    return all_of(
        z >= 1,
        forall(2, z, lambda i: rho[i] == 0),
        forall(1, sigma.length, lambda i: sigma[i] == rho[i + z]),
    )


@definition("({0}, 0^{1}, {2})")
def fronted(v: Int, ell: Int, sigma: Seq) -> Seq:
    """With v and ℓ zeros in front.

    >>> evaluate(fronted(2, 1, (1, 0)))
    (2, 0, 1, 0)
    """
    return sequence(
        sigma.length + ell + 1, lambda i: cases((i == 1, v), otherwise=part(sigma, i - ell - 1))
    )
