"""The reverse, the complement, the reverse complement and the inverse."""

from collections.abc import Callable

from invperm_proofs.library.patterns import containment
from invperm_proofs.library.patterns.containment import from_an_occurrence
from invperm_proofs.library.permutations import inversions, pigeonhole, smaller_entries
from invperm_spec import by_bijection, cite, claim, proof, qed, rewrite, step, termwise
from invperm_spec import Int, Seq, all_of, cases, count, every, forall, forall_ordered, iff, implies
from invperm_spec import sequence, total
from invperm_spec import complement, contains, decreasing, inv, inverse, is_occurrence
from invperm_spec import is_permutation, occurrence, occurs, patterns, permutations, position_lists
from invperm_spec import reverse, reverse_complement, splits, triangular
from invperm_spec.scripts import Hint, Step, Steps


def mirrored(p: Seq, q: Seq, pattern: int, image: int, name: str) -> Step:
    """An occurrence in p, read backwards, is one in q."""
    n = p.length
    return step(
        name,
        forall_ordered(
            1, n, lambda i, j, k: implies(occurrence(p, pattern, i, j, k), contains(q, image))
        ),
        by=lambda i, j, k: [q[n + 1 - i], q[n + 1 - j], q[n + 1 - k]],
    )


def occurs_in(p: Seq, q: Seq, value: Callable[[Int], Int], position: Callable[[Int], Int]) -> Steps:
    """q is a permutation, given where and as what each entry of p appears in it."""
    n = p.length
    moved = yield step(
        "moved", forall(1, n, lambda i: occurs(q, value(p[i]))), by=lambda i: [q[position(i)]]
    )
    onto = yield step(
        "onto", forall(1, n, lambda v: occurs(q, v)), by=lambda v: [moved, occurs(p, value(v))]
    )
    yield step("permutation", is_permutation(q), by=[onto])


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
def _(p: Seq) -> Steps:
    q = reverse(p)
    yield from occurs_in(p, q, lambda v: v, lambda i: p.length + 1 - i)
    for pattern, image in ((231, 132), (123, 321)):
        yield mirrored(p, q, pattern, image, f"from-{pattern}")
        yield mirrored(q, p, image, pattern, f"to-{pattern}")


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
def _(p: Seq) -> Steps:
    n, q = p.length, inverse(p)
    found = yield step(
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
    left = yield step("left", forall(1, n, lambda i: q[p[i]] == i), by=lambda i: [found(1, i)])
    right = yield step(
        "right",
        forall(1, n, lambda v: all_of(q[v] >= 1, q[v] <= n, p[q[v]] == v)),
        by=lambda v: [left, occurs(p, v)],
    )
    onto = yield step("onto", forall(1, n, lambda i: occurs(q, i)), by=lambda i: [left(i)])
    yield qed(by=[left, right, onto])


high = claim(
    "aux.split.high",
    "The entries past a split after m are above m.",
    every(
        permutations,
        lambda p: forall_ordered(1, p.length, lambda m, j: implies(splits(p, m), p[j] > m)),
    ),
)


@proof(high)
def _(p: Seq) -> Steps:
    yield qed(
        by=lambda m, j: [
            cite(smaller_entries.rank, p, p[j]),
            cite(smaller_entries.split, p, 1, m, p[j]),
            cite(smaller_entries.full, p, 1, m, p[j]),
            cite(smaller_entries.bounds, p, m + 1, p.length, p[j]),
        ]
    )


complemented = claim(
    "aux.complement",
    "The complement is a permutation, whose inversions are the pairs that are none of π.",
    every(
        permutations,
        lambda p: (
            is_permutation(complement(p))
            & (inv(p) + inv(complement(p)) == triangular(p.length - 1))
        ),
    ),
)


@proof(complemented)
def _(p: Seq) -> Steps:
    n, q = p.length, complement(p)
    falling = sequence(n, lambda i: -i)

    def column(r: Seq, j: Int) -> Int:
        return count(1, j - 1, lambda i: r[i] > r[j])

    def pairs(j: Int) -> list[Hint]:
        return [
            termwise(
                cases((j <= n, column(p, j) + column(q, j)), otherwise=0)
                == cases((j <= n, column(falling, j)), otherwise=0)
            )
        ]

    yield step("permutation", is_permutation(q), by=[cite(pigeonhole.distinct, q)])
    yield step("pairs", inv(p) + inv(q) == inv(falling), by=[termwise(by=pairs)])
    yield step("falling", decreasing(falling))
    yield qed(by=[cite(inversions.most, falling)])


reverse_inversions = claim(
    "aux.reverse.inversions",
    "The inversions of the reverse are the pairs that are no inversions of π.",
    every(permutations, lambda p: inv(p) + inv(reverse(p)) == triangular(p.length - 1)),
)


@proof(reverse_inversions)
def _(p: Seq) -> Steps:
    turned = by_bijection(turn(p), turn(p), of=inv(reverse(p)) == inv(complement(p)))
    yield step("complement", inv(reverse(p)) == inv(complement(p)), by=[turned])
    yield qed(by=[cite(complemented, p)])


def turn(p: Seq) -> Callable[[Int, Int], tuple[Int, Int]]:
    """A pair of positions, the later first, as it is seen from the other end."""
    return lambda j, i: (p.length + 1 - i, p.length + 1 - j)


def _both_ways(
    image: Callable[[Seq], Seq], p: Seq, tau: Seq, one_way: Callable[[Seq, Seq], Hint]
) -> list[Hint]:
    """An involution that keeps containment also keeps avoidance."""
    twice = image(image(p))
    return [
        one_way(p, tau),
        one_way(image(p), image(tau)),
        rewrite(p, twice, lambda r: contains(r, tau)),
        rewrite(tau, image(image(tau)), lambda rho: contains(twice, rho)),
    ]


def _keeps_patterns(name: str, image: Callable[[Seq], Seq], *, backwards: bool) -> None:
    containing = claim(
        f"aux.{name}.contains",
        f"π contains τ exactly when the {name.replace('-', ' ')} of π contains that of τ.",
        every(
            permutations,
            patterns,
            lambda p, tau: iff(contains(p, tau), contains(image(p), image(tau))),
        ),
    )

    @proof(containing)
    def _(p: Seq, tau: Seq) -> Steps:
        n, k = p.length, tau.length

        def moved(s: Seq) -> Seq:
            return sequence(k, lambda a: n + 1 - s[k + 1 - a]) if backwards else s

        def turned(q: Seq, sigma: Seq) -> Hint:
            r, rho = image(q), image(sigma)
            return from_an_occurrence(
                q,
                sigma,
                contains(r, rho),
                lambda s: [cite(containment.witnessed, r, rho, moved(s))],
            )

        twice = (image(image(p)) == p) & (image(image(tau)) == tau)
        yield step("twice", twice)
        yield qed(by=_both_ways(image, p, tau, turned))


_keeps_patterns("reverse", reverse, backwards=True)
_keeps_patterns("complement", complement, backwards=False)
_keeps_patterns("reverse-complement", reverse_complement, backwards=True)

inverted = claim(
    "aux.inverse.occurrence",
    "The values of an occurrence of τ, in increasing order, are one of its inverse in that of π.",
    every(
        permutations,
        patterns,
        position_lists,
        lambda p, tau, s: implies(is_occurrence(p, tau, s), contains(inverse(p), inverse(tau))),
    ),
)


@proof(inverted)
def _(p: Seq, tau: Seq, s: Seq) -> Steps:
    n, k, q, sigma = p.length, tau.length, inverse(p), inverse(tau)
    t = sequence(k, lambda a: p[s[sigma[a]]])
    yield step("lengths", (q.length == n) & (sigma.length == k))
    roles = yield step(
        "roles",
        forall(1, k, lambda a: all_of(sigma[a] >= 1, sigma[a] <= k, tau[sigma[a]] == a)),
        by=lambda a: [cite(inverse_entry, tau, a)],
    )
    values = yield step(
        "values",
        forall(1, k, lambda a: all_of(t[a] >= 1, t[a] <= n, q[t[a]] == s[sigma[a]])),
        by=lambda a: [roles(a), cite(inverse_entry, p, s[sigma[a]])],
    )
    yield step(
        "order",
        forall(
            1, k, lambda a, b: iff(a < b, t[a] < t[b]) & iff(sigma[a] < sigma[b], q[t[a]] < q[t[b]])
        ),
        by=lambda a, b: [roles(a), roles(b), values(a), values(b)],
    )
    yield qed(by=[cite(containment.witnessed, q, sigma, t)])


inverse_entry = claim(
    "aux.inverse.entry",
    "The inverse takes π_i to i, and its i-th entry is the position of i.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda i: all_of(
                p[i] >= 1,
                p[i] <= p.length,
                inverse(p)[p[i]] == i,
                inverse(p)[i] >= 1,
                inverse(p)[i] <= p.length,
                p[inverse(p)[i]] == i,
            ),
        ),
    ),
)


@proof(inverse_entry)
def _(p: Seq, i: Int) -> Steps:
    yield step("length", inverse(p).length == p.length)
    yield qed(by=[cite(position, p)])


inverse_contains = claim(
    "aux.inverse.contains",
    "π contains τ exactly when the inverse of π contains that of τ.",
    every(
        permutations,
        patterns,
        lambda p, tau: iff(contains(p, tau), contains(inverse(p), inverse(tau))),
    ),
)


@proof(inverse_contains)
def _(p: Seq, tau: Seq) -> Steps:
    def inverting(r: Seq, rho: Seq) -> Hint:
        goal = contains(inverse(r), inverse(rho))
        return from_an_occurrence(r, rho, goal, lambda s: [cite(inverted, r, rho, s)])

    twice = [cite("text.symmetry.inverse.involution", r) for r in (p, tau)]
    yield qed(by=[*twice, *_both_ways(inverse, p, tau, inverting)], hide=True)
