"""Theorems 4, 10, 11 and 12: classes that avoid 231."""

from collections.abc import Iterator

from invperm_spec import cite, claim, occurs, proof, qed, step
from invperm_spec.language import Seq, forall, forall_ordered, iff, implies, total
from invperm_spec.objects.fountains import (
    fountain_of,
    is_fountain,
    supported,
)
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import indecomposable, permutations, splits
from invperm_spec.objects.sequences import reverse, weakly_decreasing
from invperm_spec.objects.tables import diagonal, table
from invperm_spec.scripts import Hint, Step
from invperm_spec.statements import every

largest_first = claim(
    "aux.231.first",
    "A 231-avoider is indecomposable exactly when it starts with its largest entry.",
    every(
        permutations, lambda p: implies(avoids(p, 231), iff(indecomposable(p), p[1] == p.length))
    ),
)


@proof(largest_first)
def _largest_first(p: Seq) -> Iterator[Step]:
    n = p.length
    yield step("splits", forall(2, n, lambda m: implies(p[m] == n, splits(p, m - 1))))
    yield step(
        "joined",
        forall(1, n - 1, lambda m: implies(p[1] == n, ~splits(p, m))),
        by=[p[n]],
        alone=True,
    )
    yield qed(by=[occurs(p, n)])


def _starts_with_n(p: Seq) -> list[Hint]:
    return [cite(largest_first, p), p[1]]


@proof("thm-10.structure")
def _theorem_10(p: Seq) -> Iterator[Step]:
    n = p.length
    member = indecomposable(p) & avoids(p, 231, 321)
    rising = step(
        "rising",
        forall_ordered(2, n, lambda i, j: implies(member, p[i] < p[j])),
        by=_starts_with_n(p),
    )
    yield rising
    yield step(
        "at-least",
        forall(2, n, lambda i: implies(member, p[i] >= i - 1)),
        induction="up",
        by=lambda i: [rising(i - 1, i)],
        alone=True,
    )
    yield step(
        "at-most",
        forall(2, n, lambda i: implies(member, p[i] <= i - 1)),
        induction="down",
        by=lambda i: [rising(i, i + 1), *_starts_with_n(p)],
        alone=True,
    )
    yield qed(by=_starts_with_n(p))


@proof("thm-10.inversions")
def _theorem_10_inversions(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    shape = cite("thm-10.structure", p)
    rest = step(
        "rest",
        forall(2, n + 1, lambda a: total(a, n, lambda i: t[i]) == 0),
        induction="down",
        by=lambda a: [shape, cite("aux.table.ends", p, a)],
    )
    yield rest
    yield qed(
        by=[rest(2), shape, cite("aux.table.maximum", p, 1), cite("text.subdiagonal.sum", p)],
        alone=True,
    )


proof("thm-11.structure")(lambda p: [qed(by=[*_starts_with_n(p), occurs(p, p.length)])])


@proof("thm-4.structure")
def _fountain(p: Seq) -> Iterator[Step]:
    n, q, f = p.length, reverse(p), fountain_of(p)
    t = table(q)
    facts = [cite("aux.reverse", p), cite("text.subdiagonal.into", q)]
    full = forall(1, n - 1, lambda i: ~diagonal(t, i))
    rests = step(
        "rests",
        forall(1, n - 1, lambda i: implies(is_fountain(f), (t[i] >= t[i + 1]) & ~diagonal(t, i))),
        by=lambda i: [*facts, f[i], f[i + 1], supported(f, i, f[i] - 1)],
    )
    yield rests
    builds = step(
        "builds", implies(weakly_decreasing(t) & full, is_fountain(f)), by=facts, alone=True
    )
    yield builds
    top = step(
        "top",
        forall(
            1,
            n - 1,
            lambda i: implies(q[i] == n, diagonal(t, i)) & implies(q[n] == n, ~diagonal(t, i)),
        ),
        by=lambda i: [cite("aux.reverse", p), cite("aux.table.ends", q, i)],
        alone=True,
    )
    yield top
    last = step(
        "largest-last",
        iff(full, q[n] == n),
        by=[top, cite("aux.reverse", p), occurs(q, n)],
        alone=True,
    )
    yield last
    yield step(
        "fountain",
        iff(is_fountain(f), weakly_decreasing(t) & (q[n] == n)),
        by=[rests, builds, last],
        alone=True,
    )
    yield qed(by=[cite("aux.reverse", p), cite("lem-2", q), cite(largest_first, p)])


proof("thm-12.structure")(
    lambda p: [qed(by=[cite("aux.reverse", p), cite("thm-19.structure", reverse(p))])]
)
