"""The reverse, the reverse complement and the inverse."""

from collections.abc import Callable, Iterator

from invperm_spec import cite, claim, occurs, proof, qed, step
from invperm_spec.language import (
    Int,
    Seq,
    all_of,
    cases,
    forall,
    forall_ordered,
    iff,
    implies,
    total,
)
from invperm_spec.objects.patterns import contains, occurrence
from invperm_spec.objects.permutations import (
    indecomposable,
    inverse,
    is_permutation,
    permutations,
    reverse_complement,
    splits,
)
from invperm_spec.objects.sequences import reverse
from invperm_spec.scripts import Hint, Step
from invperm_spec.statements import every


def _mirrored(p: Seq, q: Seq, pattern: int, image: int, name: str) -> Step:
    """An occurrence in p, read backwards, is one in q."""
    n = p.length
    return step(
        name,
        forall_ordered(
            1, n, lambda i, j, k: implies(occurrence(p, pattern, i, j, k), contains(q, image))
        ),
        by=lambda i, j, k: [q[n + 1 - i], q[n + 1 - j], q[n + 1 - k]],
        alone=True,
    )


def _occurs_in(
    p: Seq, q: Seq, value: Callable[[Int], Int], position: Callable[[Int], Int]
) -> Iterator[Step]:
    """q is a permutation, given where and as what each entry of p appears in it."""
    n = p.length
    moved = step(
        "moved",
        forall(1, n, lambda i: occurs(q, value(p[i]))),
        by=lambda i: [q[position(i)]],
        alone=True,
    )
    yield moved
    onto = step(
        "onto",
        forall(1, n, lambda v: occurs(q, v)),
        by=lambda v: [moved, occurs(p, value(v))],
        alone=True,
    )
    yield onto
    yield step("permutation", is_permutation(q), by=[onto], alone=True)


reversal = claim(
    "aux.reverse",
    "The reverse is a permutation, with 132 for 231 and 321 for 123.",
    every(
        permutations,
        lambda p: all_of(
            is_permutation(reverse(p)),
            iff(contains(p, 231), contains(reverse(p), 132)),
            iff(contains(p, 123), contains(reverse(p), 321)),
        ),
    ),
)


@proof(reversal)
def _reverse(p: Seq) -> Iterator[Step]:
    q = reverse(p)
    yield from _occurs_in(p, q, lambda v: v, lambda i: p.length + 1 - i)
    for pattern, image in ((231, 132), (123, 321)):
        yield _mirrored(p, q, pattern, image, f"from-{pattern}")
        yield _mirrored(q, p, image, pattern, f"to-{pattern}")


@proof("text.symmetry.rc.involution")
def _rc(p: Seq) -> Iterator[Step]:
    n = p.length
    yield from _occurs_in(p, reverse_complement(p), lambda v: n + 1 - v, lambda i: n + 1 - i)


@proof("text.symmetry.rc.132")
def _rc_132(p: Seq) -> Iterator[Step]:
    yield _mirrored(p, reverse_complement(p), 132, 213, "there")
    yield _mirrored(reverse_complement(p), p, 213, 132, "back")


def _splits_mirror(p: Seq, q: Seq, name: str) -> Iterator[Step]:
    n = p.length
    pair = step(
        f"{name}-pair",
        forall(
            1,
            n - 1,
            lambda m: forall(
                1, m, lambda i: forall(m + 1, n, lambda j: implies(splits(p, n - m), q[i] < q[j]))
            ),
        ),
        by=lambda m, i, j: [p[n + 1 - i], p[n + 1 - j]],
        alone=True,
    )
    yield pair
    yield step(
        name,
        forall(1, n - 1, lambda m: implies(splits(p, m), ~indecomposable(q))),
        by=lambda m: [pair(n - m), splits(q, n - m)],
        alone=True,
    )


@proof("text.symmetry.rc.indecomposable")
def _rc_indecomposable(p: Seq) -> Iterator[Step]:
    yield from _splits_mirror(p, reverse_complement(p), "there")
    yield from _splits_mirror(reverse_complement(p), p, "back")


position = claim(
    "aux.inverse",
    "The inverse is a permutation that undoes π, and that π undoes.",
    every(
        permutations,
        lambda p: (
            is_permutation(inverse(p))
            & forall(1, p.length, lambda i: (inverse(p)[p[i]] == i) & (p[inverse(p)[i]] == i))
        ),
    ),
)


@proof(position)
def _position(p: Seq) -> Iterator[Step]:
    n, q = p.length, inverse(p)
    found = step(
        "found",
        forall(
            1,
            n + 1,
            lambda a: forall(
                1,
                n,
                lambda j: (
                    total(a, n, lambda i: cases((p[i] == p[j], i), otherwise=0))
                    == cases((j >= a, j), otherwise=0)
                ),
            ),
        ),
        induction="down",
    )
    yield found
    left = step(
        "left", forall(1, n, lambda i: q[p[i]] == i), by=lambda i: [found(1, i)], alone=True
    )
    yield left
    right = step(
        "right",
        forall(1, n, lambda v: all_of(q[v] >= 1, q[v] <= n, p[q[v]] == v)),
        by=lambda v: [left, occurs(p, v)],
        alone=True,
    )
    yield right
    onto = step("onto", forall(1, n, lambda i: occurs(q, i)), by=lambda i: [left(i)], alone=True)
    yield onto
    yield qed(by=[left, right, onto], alone=True)


@proof("text.symmetry.inverse.involution")
def _inverse_twice(p: Seq) -> Iterator[Step]:
    q = inverse(p)
    yield step(
        "entries",
        forall(1, p.length, lambda i: inverse(q)[i] == p[i]),
        by=lambda i: [cite(position, p), cite(position, q), q[p[i]]],
    )
    yield qed(by=[cite(position, p)])


def _splits_transfer(p: Seq, q: Seq, name: str, inverses: Hint) -> Iterator[Step]:
    n = p.length
    low = step(
        f"{name}-low",
        forall(1, n - 1, lambda m: forall(1, m, lambda v: implies(splits(p, m), q[v] <= m))),
        by=lambda m, v: [inverses, cite("aux.split.high", p, m, q[v])],
        alone=True,
    )
    yield low
    yield step(
        name,
        forall(1, n - 1, lambda m: implies(splits(p, m), splits(q, m))),
        by=lambda m: [low(m), inverses, cite("aux.split", q, m)],
        alone=True,
    )


high = claim(
    "aux.split.high",
    "The entries past a split after m are above m.",
    every(
        permutations,
        lambda p: forall_ordered(1, p.length, lambda m, j: implies(splits(p, m), p[j] > m)),
    ),
)
proof(high)(
    lambda p: [
        qed(
            by=lambda m, j: [
                cite("aux.below.rank", p, p[j]),
                cite("aux.below.split", p, 1, m, p[j]),
                cite("aux.below.all", p, 1, m, p[j]),
                cite("aux.below.bounds", p, m + 1, p.length, p[j]),
            ]
        )
    ]
)


@proof("text.symmetry.inverse.indecomposable")
def _inverse_indecomposable(p: Seq) -> Iterator[Step]:
    yield from _splits_transfer(p, inverse(p), "there", cite(position, p))
    yield from _splits_transfer(inverse(p), p, "back", cite(position, p))
