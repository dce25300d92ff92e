"""Sums taken in another order, and with them that the symmetries keep the inversions."""

from collections.abc import Callable, Iterator

from invperm_spec import below, cite, claim, occurs, proof, qed, step
from invperm_spec.language import (
    Int,
    Seq,
    cases,
    count,
    definition,
    forall,
    implies,
    larger,
    sequence,
    total,
)
from invperm_spec.objects.permutations import (
    inverse,
    is_permutation,
    permutations,
    reverse_complement,
)
from invperm_spec.objects.sequences import sequences, weight
from invperm_spec.objects.tables import table
from invperm_spec.scripts import Hint, Step
from invperm_spec.statements import every

reindexed = claim(
    "aux.reindex",
    "A sum does not change when a permutation reorders its terms.",
    every(
        permutations,
        sequences,
        lambda p, s: implies(
            s.length == p.length, total(1, p.length, lambda i: s[p[i]]) == weight(s)
        ),
    ),
)


@proof(reindexed)
def _reindexed(p: Seq, s: Seq) -> Iterator[Step]:
    n = p.length

    def from_value(a: Int | int, v: Int | int) -> Int:
        return total(a, n, lambda i: cases((p[i] >= v, s[p[i]]), otherwise=0))

    once = step(
        "once",
        forall(
            1,
            n + 1,
            lambda a: forall(
                1,
                n,
                lambda j: (
                    from_value(a, p[j])
                    == from_value(a, p[j] + 1) + cases((j >= a, s[p[j]]), otherwise=0)
                ),
            ),
        ),
        induction="down",
    )
    yield once
    ends = step(
        "ends",
        forall(
            1,
            n + 1,
            lambda a: (
                (from_value(a, n + 1) == 0) & (from_value(a, 1) == total(a, n, lambda i: s[p[i]]))
            ),
        ),
        induction="down",
        alone=True,
    )
    yield ends
    each = step(
        "each",
        forall(
            1, n, lambda v, j: implies(p[j] == v, from_value(1, v) == from_value(1, v + 1) + s[v])
        ),
        by=lambda v, j: [once(1, j)],
        alone=True,
    )
    yield each
    values = step(
        "values",
        forall(1, n + 1, lambda v: from_value(1, v) == total(v, n, lambda i: s[i])),
        induction="down",
        by=lambda v: [each(v), occurs(p, v), ends(1)],
        alone=True,
    )
    yield values
    yield qed(by=[values(1), ends(1)], alone=True)


def _keeps_inversions(
    p: Seq, q: Seq, sigma: Seq, facts: Callable[[Int], list[Hint]]
) -> Iterator[Step]:
    """The inversions of p that start at i are those of q that end at sigma_i."""
    n, t = p.length, table(p)

    def ending(a: Int | int, j: Int) -> Int:
        return count(a, j - 1, lambda i: q[i] > q[j])

    def pair(j: Int) -> Seq:
        return sequence(n, lambda i: cases(((i < j) & (q[i] > q[j]), 1), otherwise=0))

    whole = step(
        "whole-range",
        forall(
            1,
            n + 1,
            lambda a: forall(
                1,
                n,
                lambda j: (ending(a, j) == total(a, n, lambda i: pair(j)[i])) & (ending(a, j) >= 0),
            ),
        ),
        induction="down",
        by=lambda a, j: [ending(a + 1, j)],
        alone=True,
    )
    yield whole
    moved = step(
        "moved",
        forall(
            1,
            n + 1,
            lambda a: forall(
                1,
                n,
                lambda i: (
                    total(a, n, lambda j: pair(sigma[i])[sigma[j]])
                    == below(p, larger(a, i + 1), n, p[i])
                ),
            ),
        ),
        induction="down",
        by=lambda a, i: [*facts(a), *facts(i)],
        alone=True,
    )
    yield moved
    entry = step(
        "entry",
        forall(1, n, lambda i: t[i] == ending(1, sigma[i])),
        by=lambda i: [
            moved(1, i),
            whole(1, sigma[i]),
            cite(reindexed, sigma, pair(sigma[i])),
            *facts(i),
        ],
        alone=True,
    )
    yield entry
    endings = sequence(n, lambda j: ending(1, j))
    sums = step(
        "sums",
        forall(
            1,
            n + 1,
            lambda a: total(a, n, lambda i: t[i]) == total(a, n, lambda i: endings[sigma[i]]),
        ),
        induction="down",
        by=lambda a: [entry(a)],
        alone=True,
    )
    yield sums
    yield qed(
        by=[
            sums(1),
            whole(1),
            cite(reindexed, sigma, endings),
            cite("text.subdiagonal.sum", p),
            *facts(n),
        ],
        alone=True,
    )


@proof("text.symmetry.inverse.inversions")
def _inverse(p: Seq) -> Iterator[Step]:
    yield from _keeps_inversions(p, inverse(p), p, lambda i: [cite("aux.inverse", p), p[i]])


@definition("mirror({0})")
def _mirror(p: Seq) -> Seq:
    return sequence(p.length, lambda i: p.length + 1 - i)


@proof("text.symmetry.rc.inversions")
def _rc(p: Seq) -> Iterator[Step]:
    n = p.length
    mirror = _mirror(p)
    yield step("onto", forall(1, n, lambda v: occurs(mirror, v)), by=lambda v: [mirror[n + 1 - v]])
    is_mirror = step("mirror", is_permutation(mirror))
    yield is_mirror
    yield from _keeps_inversions(p, reverse_complement(p), mirror, lambda i: [is_mirror])
