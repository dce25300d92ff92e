"""The running text on patterns of length 1 and 2."""

from invperm_proofs.library.permutations import inversions, pigeonhole, splitting
from invperm_spec import by_bijection, by_only_member, cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, all_of, every, forall, implies
from invperm_spec import avoids, decreasing, decreasing_permutation, indecomposable, integers, inv
from invperm_spec import is_permutation, permutations, splits, triangular
from invperm_spec.scripts import Hint, Steps


@proof("text.short-patterns.1")
def _() -> Steps:
    yield qed(by=[termwise(by=lambda p: [p[1]])])


@proof("text.short-patterns.decreasing")
def _(p: Seq) -> Steps:
    yield step("decreasing", decreasing(p))
    yield qed(by=[cite(inversions.most, p)])


falling = claim(
    "aux.falling",
    "n, …, 1 is an indecomposable permutation that avoids 12, with T(n − 1) inversions.",
    every(
        integers(1),
        lambda n: all_of(
            is_permutation(decreasing_permutation(n)),
            indecomposable(decreasing_permutation(n)),
            avoids(decreasing_permutation(n), 12),
            inv(decreasing_permutation(n)) == triangular(n - 1),
        ),
    ),
)


@proof(falling)
def _(n: Int) -> Steps:
    p = decreasing_permutation(n)
    yield step("permutation", is_permutation(p), by=[cite(pigeonhole.distinct, p)])
    yield step("whole", forall(1, n - 1, lambda m: ~splits(p, m)), by=[p[1], p[n]])
    yield step("shape", indecomposable(p) & avoids(p, 12))
    yield qed(by=[cite("text.short-patterns.decreasing", p)], hide=True)


only = claim(
    "aux.falling.only",
    "The only avoider of 12 of length n is n, …, 1.",
    every(permutations, lambda p: implies(avoids(p, 12), p == decreasing_permutation(p.length))),
)


@proof(only)
def _(p: Seq) -> Steps:
    n = p.length
    falls = yield step("falls", forall(1, n - 1, lambda i: p[i] > p[i + 1]))
    yield step(
        "at-most",
        forall(1, n, lambda i: p[i] <= n + 1 - i),
        induction="up",
        by=lambda i: [falls(i - 1)],
    )
    yield step(
        "at-least",
        forall(1, n, lambda i: p[i] >= n + 1 - i),
        induction="down",
        by=lambda i: [falls(i)],
    )


@proof("text.short-patterns.12")
def _(k: Int) -> Steps:
    def its_length(p: Seq) -> list[Hint]:
        lemmas = (splitting.non_empty, "text.short-patterns.decreasing", only)
        return [*(cite(lemma, p) for lemma in lemmas), cite("text.components.finite", p)]

    lengths = by_bijection(
        lambda p: p.length - 1,
        lambda n: decreasing_permutation(n + 1),
        by=its_length,
        back=lambda n: [cite(falling, n + 1)],
    )
    yield qed(by=[lengths])


@proof("text.short-patterns.21")
def _(k: Int) -> Steps:
    one = decreasing_permutation(1)

    def splits_at_once(p: Seq) -> list[Hint]:
        return [splits(p, 1), p[1], cite(inversions.most, p)]

    only_one = by_only_member(one, by=splits_at_once, back=[cite(falling, 1)])
    yield qed(by=[only_one])
