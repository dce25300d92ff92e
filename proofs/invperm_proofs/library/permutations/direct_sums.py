"""Direct and skew sums, and what they do to inversions, components and patterns."""

from collections.abc import Callable

from invperm_proofs.library.patterns.containment import carried, from_an_occurrence, moved_to
from invperm_proofs.library.permutations import pigeonhole
from invperm_proofs.library.permutations.inversions import inversions, sorted_into
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, every, forall, greatest, iff, implies, total
from invperm_spec import Family, avoids, components, contains, direct_sum, indecomposable_patterns
from invperm_spec import inv, is_permutation, patterns, permutations_or_empty
from invperm_spec import skew_indecomposable_patterns, skew_splits, skew_sum, splits
from invperm_spec.claims import Claim
from invperm_spec.scripts import Hint, Step, Steps

Sum = Callable[[Seq, Seq], Seq]
_both = (permutations_or_empty, permutations_or_empty)


def _in_range(p: Seq, q: Seq) -> Step:
    """All that most steps need to know of the two permutations."""
    ranges = (forall(1, r.length, lambda i, r=r: (r[i] >= 1) & (r[i] <= r.length)) for r in (p, q))
    return step("values", all_of(*ranges))


def _inversions(p: Seq, q: Seq, r: Seq, across: Int | int, *maps: Callable[..., object]) -> Steps:
    """An inversion of the sum lies in the first summand, in the second, or across the two."""
    n = p.length
    kinds = (lambda a, b: b <= n, lambda a, b: a > n, lambda a, b: (a <= n) & (b > n))
    first, second, mixed = (inversions(r, kind) for kind in kinds)
    shifted = by_bijection(lambda b, a: (b - n, a - n), lambda b, a: (b + n, a + n))
    yield sorted_into(r, *kinds)
    yield step("first", first == inv(p), by=[by_bijection()])
    yield step("second", second == inv(q), by=[shifted])
    yield step("across", mixed == across, by=[by_bijection(*maps)])


direct_inversions = claim(
    "aux.direct-sum.inversions",
    "The inversions of a direct sum are those of its summands.",
    every(*_both, lambda p, q: inv(direct_sum(p, q)) == inv(p) + inv(q)),
)


@proof(direct_inversions)
def _(p: Seq, q: Seq) -> Steps:
    yield from _inversions(p, q, direct_sum(p, q), 0, lambda b, a: (), lambda: (1, 1))
    yield qed()


skew_inversions = claim(
    "aux.skew-sum.inversions",
    "A skew sum has the inversions of its summands, and one for each pair across them.",
    every(*_both, lambda p, q: inv(skew_sum(p, q)) == inv(p) + inv(q) + p.length * q.length),
)


@proof(skew_inversions)
def _(p: Seq, q: Seq) -> Steps:
    n, m = p.length, q.length
    pairs = total(1, n, lambda a: total(1, m, lambda b: 1))
    yield from _inversions(
        p, q, skew_sum(p, q), pairs, lambda b, a: (a, b - n), lambda a, b: (b + n, a)
    )
    constants = [cite(finite_sums.constant, 1, m, 1), cite(finite_sums.constant, 1, n, m)]
    yield step("pairs", pairs == n * m, by=constants)
    yield qed()


direct_components = claim(
    "aux.direct-sum.components",
    "The components of a direct sum are those of its summands.",
    every(*_both, lambda p, q: components(direct_sum(p, q)) == components(p) + components(q)),
)


@proof(direct_components)
def _(p: Seq, q: Seq) -> Steps:
    n, r = p.length, direct_sum(p, q)
    values = yield _in_range(p, q)
    entries = yield step(
        "entries",
        forall(1, n, lambda i: r[i] == p[i]) & forall(1, q.length, lambda i: r[n + i] == n + q[i]),
    )
    first = yield step("first", forall(1, n, lambda m: iff(splits(r, m), splits(p, m))))
    second = yield step(
        "second",
        forall(1, q.length, lambda m: iff(splits(r, n + m), splits(q, m))),
        by=[values, entries],
    )
    each = termwise(offsets=(0, 0, n), by=lambda m: [first(m), second(m - n)])
    yield qed(by=[each])


def _lemmas(
    kind: str,
    summed: Sum,
    split: Callable[[Seq, Int], Bool],
    whole: Family,
    word: str,
) -> tuple[Claim, Claim, Claim]:
    permuting = claim(
        f"aux.{kind}-sum.permutation",
        f"A {kind} sum of permutations is a permutation, which splits between its summands.",
        every(
            *_both,
            lambda p, q: is_permutation(summed(p, q)) & split(summed(p, q), p.length),
        ),
    )

    @proof(permuting)
    def _(p: Seq, q: Seq) -> Steps:
        r = summed(p, q)
        yield step("split", split(r, p.length))
        yield step("permutation", is_permutation(r), by=[cite(pigeonhole.distinct, r)])
        yield qed()

    containing = claim(
        f"aux.{kind}-sum.contains",
        f"A {kind} sum contains each pattern of either summand.",
        every(
            *_both,
            patterns,
            lambda p, q, tau: implies(
                contains(p, tau) | contains(q, tau), contains(summed(p, q), tau)
            ),
        ),
    )

    @proof(containing)
    def _(p: Seq, q: Seq, tau: Seq) -> Steps:
        r = summed(p, q)
        either = [carried(p, r, tau, lambda i: i), carried(q, r, tau, lambda i: p.length + i)]
        yield qed(by=either)

    avoiding = claim(
        f"aux.{kind}-sum.avoids",
        f"If τ is {word}, a {kind} sum of two avoiders of τ avoids τ.",
        every(
            *_both,
            whole,
            lambda p, q, tau: implies(avoids(p, tau) & avoids(q, tau), avoids(summed(p, q), tau)),
        ),
    )

    @proof(avoiding)
    def _(p: Seq, q: Seq, tau: Seq) -> Steps:
        n, r = p.length, summed(p, q)

        def in_one_summand(s: Seq) -> list[Hint]:
            """Else τ would split after the last position that lies in the first."""
            m = greatest(1, s.length, lambda a: s[a] <= n)
            return [
                moved_to(p, tau, s, lambda i: i),
                moved_to(q, tau, s, lambda i: i - n),
                split(tau, m),
            ]

        yield _in_range(p, q)
        yield qed(by=[from_an_occurrence(r, tau, avoids(r, tau), in_one_summand)])

    return permuting, containing, avoiding


direct_permutation, direct_contains, direct_avoids = _lemmas(
    "direct", direct_sum, splits, indecomposable_patterns, "indecomposable"
)
skew_permutation, skew_contains, skew_avoids = _lemmas(
    "skew", skew_sum, skew_splits, skew_indecomposable_patterns, "skew-indecomposable"
)
