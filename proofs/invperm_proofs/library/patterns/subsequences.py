"""Slices, subsequences and their patterns."""

from collections.abc import Callable

from invperm_proofs.library.patterns import containment
from invperm_proofs.library.patterns.containment import carried
from invperm_proofs.library.permutations import pigeonhole
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, by_injection, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, count, every, forall, forall_ordered, iff, implies, total
from invperm_spec import avoids, contains, integer_sequences, inv, is_permutation, pattern_of
from invperm_spec import patterns, permutations, position_lists, sliced, subsequence
from invperm_spec.scripts import Hint, Steps

order = claim(
    "aux.pattern.order",
    "The entries of the pattern of a sequence are in the same order as those of the sequence.",
    every(
        integer_sequences,
        lambda p: forall(
            1, p.length, lambda i, j: iff(pattern_of(p)[i] < pattern_of(p)[j], p[i] < p[j])
        ),
    ),
)


@proof(order)
def _(p: Seq, i: Int, j: Int) -> Steps:
    def under(a: Int) -> Int:
        return count(1, p.length, lambda m: p[m] < p[a])

    yield step("weakly", implies(p[j] <= p[i], under(j) <= under(i)), by=[termwise()])
    yield step(
        "strictly", implies(p[i] < p[j], under(i) + 1 <= under(j)), by=[termwise(offsets=(0, i, 0))]
    )


ranks = claim(
    "aux.pattern.permutation",
    "The pattern of a sequence of distinct entries is a permutation.",
    every(
        integer_sequences,
        lambda p: implies(
            forall_ordered(1, p.length, lambda i, j: p[i] != p[j]), is_permutation(pattern_of(p))
        ),
    ),
)


@proof(ranks)
def _(p: Seq) -> Steps:
    n, q = p.length, pattern_of(p)

    def under(i: Int) -> Int:
        return count(1, n, lambda m: p[m] < p[i])

    yield step(
        "values",
        forall(1, n, lambda i: (q[i] >= 1) & (q[i] <= n)),
        by=lambda i: [
            termwise(under(i) >= 0),
            termwise(under(i) + 1 <= total(1, n, lambda m: 1), offsets=(0, i, 0)),
            cite(finite_sums.constant, 1, n, 1),
        ],
    )
    yield step(
        "distinct",
        forall_ordered(1, n, lambda i, j: q[i] != q[j]),
        by=lambda i, j: [cite(order, p, i, j), cite(order, p, j, i)],
    )
    yield qed(by=[cite(pigeonhole.distinct, q)])


pattern_inversions = claim(
    "aux.pattern.inversions",
    "A sequence and its pattern have equally many inversions.",
    every(integer_sequences, lambda p: inv(pattern_of(p)) == inv(p)),
)


@proof(pattern_inversions)
def _(p: Seq) -> Steps:
    def same_order(j: Int, i: Int) -> list[Hint]:
        return [cite(order, p, j, i)]

    yield qed(by=[by_bijection(by=same_order, back=same_order)])


pattern_avoids = claim(
    "aux.pattern.avoids",
    "A sequence avoids τ exactly when its pattern does.",
    every(
        integer_sequences,
        patterns,
        lambda p, tau: iff(avoids(pattern_of(p), tau), avoids(p, tau)),
    ),
)


@proof(pattern_avoids)
def _(p: Seq, tau: Seq) -> Steps:
    q = pattern_of(p)
    yield step("length", q.length == p.length)
    yield qed(by=[cite(order, p), carried(p, q, tau, lambda i: i), carried(q, p, tau, lambda i: i)])


taken = claim(
    "aux.subsequence.contained",
    "π contains each of its subsequences, and the pattern of each, which is a permutation.",
    every(
        permutations,
        position_lists,
        lambda p, s: implies(
            forall(1, s.length, lambda a: s[a] <= p.length),
            contains(p, subsequence(p, s))
            & contains(p, pattern_of(subsequence(p, s)))
            & is_permutation(pattern_of(subsequence(p, s))),
        ),
    ),
)


@proof(taken)
def _(p: Seq, s: Seq) -> Steps:
    q = subsequence(p, s)
    yield step("itself", contains(p, q), by=[cite(containment.witnessed, p, q, s)])
    yield step(
        "pattern",
        contains(p, pattern_of(q)),
        by=[cite(containment.witnessed, p, pattern_of(q), s), cite(order, q)],
    )
    yield step("distinct", forall_ordered(1, s.length, lambda a, b: q[a] != q[b]))
    yield qed(by=[cite(ranks, q)])


subsequence_avoids = claim(
    "aux.subsequence.avoids",
    "A subsequence of an avoider of τ avoids τ.",
    every(
        integer_sequences,
        position_lists,
        patterns,
        lambda p, s, tau: implies(
            forall(1, s.length, lambda a: s[a] <= p.length) & avoids(p, tau),
            avoids(subsequence(p, s), tau),
        ),
    ),
)


@proof(subsequence_avoids)
def _(p: Seq, s: Seq, tau: Seq) -> Steps:
    yield qed(by=[carried(subsequence(p, s), p, tau, lambda a: s[a])])


def _slices(p: Seq, holds: Callable[[Int, Int], Bool]) -> Bool:
    return forall(1, p.length + 1, lambda a: forall(a - 1, p.length, lambda b: holds(a, b)))


slice_permutation = claim(
    "aux.slice.permutation",
    "The pattern of a slice of a permutation is a permutation.",
    every(
        permutations,
        lambda p: _slices(p, lambda a, b: is_permutation(pattern_of(sliced(p, a, b)))),
    ),
)


@proof(slice_permutation)
def _(p: Seq, a: Int, b: Int) -> Steps:
    q = sliced(p, a, b)
    yield step("distinct", forall_ordered(1, q.length, lambda i, j: q[i] != q[j]))
    yield qed(by=[cite(ranks, q)])


slice_inversions = claim(
    "aux.slice.inversions",
    "A slice has no more inversions than the whole.",
    every(integer_sequences, lambda p: _slices(p, lambda a, b: inv(sliced(p, a, b)) <= inv(p))),
)


@proof(slice_inversions)
def _(p: Seq, a: Int, b: Int) -> Steps:
    yield qed(by=[by_injection(lambda j, i: (a + j - 1, a + i - 1))])


slice_avoids = claim(
    "aux.slice.avoids",
    "A slice of an avoider of τ avoids τ.",
    every(
        integer_sequences,
        patterns,
        lambda p, tau: _slices(
            p, lambda a, b: implies(avoids(p, tau), avoids(sliced(p, a, b), tau))
        ),
    ),
)


@proof(slice_avoids)
def _(p: Seq, tau: Seq, a: Int, b: Int) -> Steps:
    yield qed(by=[carried(sliced(p, a, b), p, tau, lambda i: a + i - 1)])
