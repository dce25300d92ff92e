"""The running text on the symmetries of I_k."""

from collections.abc import Callable

from invperm_proofs.library.permutations import inversions, pigeonhole, splitting, symmetries
from invperm_proofs.library.permutations.symmetries import mirrored, turn
from invperm_spec import by_bijection, cite, claim, proof, qed, rewrite, step
from invperm_spec import Int, Seq, every, forall, forall_ordered, iff, implies
from invperm_spec import contains, indecomposable, inv, inverse, is_permutation, occurrence
from invperm_spec import permutations, reverse_complement, splits
from invperm_spec.language.terms import node_of
from invperm_spec.scripts import Hint, Rule, Steps


@proof("text.symmetry.inverse.inversions")
def _(p: Seq) -> Steps:
    q = inverse(p)

    def entries(j: Int, i: Int) -> list[Hint]:
        return [cite(symmetries.inverse_entry, p, i), cite(symmetries.inverse_entry, p, j)]

    swapped = by_bijection(
        lambda j, i: (q[i], q[j]), lambda j, i: (p[i], p[j]), by=entries, back=entries
    )
    yield step("length", q.length == p.length)
    yield qed(by=[swapped])


@proof("text.symmetry.rc.inversions")
def _(p: Seq) -> Steps:
    yield qed(by=[by_bijection(turn(p), turn(p))])


@proof("text.symmetry.rc.involution")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(pigeonhole.distinct, reverse_complement(p))])


@proof("text.symmetry.rc.132")
def _(p: Seq) -> Steps:
    yield mirrored(p, reverse_complement(p), 132, 213, "there")
    yield mirrored(reverse_complement(p), p, 213, 132, "back")


def _splits_mirror(p: Seq, q: Seq, name: str) -> Steps:
    n = p.length
    pair = yield step(
        f"{name}-pair",
        forall(
            1,
            n - 1,
            lambda m: forall(
                1, m, lambda i: forall(m + 1, n, lambda j: implies(splits(p, n - m), q[i] < q[j]))
            ),
        ),
        by=lambda m, i, j: [p[n + 1 - i], p[n + 1 - j]],
    )
    yield step(
        name,
        forall(1, n - 1, lambda m: implies(splits(p, m), ~indecomposable(q))),
        by=lambda m: [pair(n - m), splits(q, n - m)],
    )


@proof("text.symmetry.rc.indecomposable")
def _(p: Seq) -> Steps:
    yield from _splits_mirror(p, reverse_complement(p), "there")
    yield from _splits_mirror(reverse_complement(p), p, "back")


@proof("text.symmetry.inverse.involution")
def _(p: Seq) -> Steps:
    q = inverse(p)
    yield step(
        "entries",
        forall(1, p.length, lambda i: inverse(q)[i] == p[i]),
        by=lambda i: [cite(symmetries.position, p), cite(symmetries.position, q), q[p[i]]],
    )
    yield qed(by=[cite(symmetries.position, p)])


def _splits_transfer(p: Seq, q: Seq, name: str, inverses: Hint) -> Steps:
    n = p.length
    low = yield step(
        f"{name}-low",
        forall(1, n - 1, lambda m: forall(1, m, lambda v: implies(splits(p, m), q[v] <= m))),
        by=lambda m, v: [inverses, cite(symmetries.high, p, m, q[v])],
    )
    yield step(
        name,
        forall(1, n - 1, lambda m: implies(splits(p, m), splits(q, m))),
        by=lambda m: [low(m), inverses, cite(splitting.split, q, m)],
    )


@proof("text.symmetry.inverse.indecomposable")
def _(p: Seq) -> Steps:
    yield from _splits_transfer(p, inverse(p), "there", cite(symmetries.position, p))
    yield from _splits_transfer(inverse(p), p, "back", cite(symmetries.position, p))


@proof("text.symmetry.rc.pairs")
def _() -> Steps:
    yield qed()


inverse_231 = claim(
    "aux.inverse.231",
    "The inverse exchanges the patterns 231 and 312.",
    every(
        permutations,
        lambda p: (
            iff(contains(p, 231), contains(inverse(p), 312))
            & iff(contains(p, 312), contains(inverse(p), 231))
        ),
    ),
)


@proof(inverse_231)
def _(p: Seq) -> Steps:
    q = inverse(p)
    yield step("length", q.length == p.length)
    for pattern, image in ((231, 312), (312, 231)):
        for name, r, s in ((f"from-{pattern}", p, q), (f"to-{image}", q, p)):
            yield step(
                name,
                forall_ordered(
                    1,
                    p.length,
                    lambda i, j, k, r=r, s=s, a=pattern, b=image: implies(
                        occurrence(r, a, i, j, k), contains(s, b)
                    ),
                ),
                by=lambda i, j, k: [cite(symmetries.inverse_entry, p, m) for m in (i, j, k)],
            )
    yield qed()


def _by_symmetry(
    symmetry: str, image: Callable[[Seq], Seq], *patterns: Callable[[Seq], Hint]
) -> Rule:
    def kept(p: Seq) -> list[Hint]:
        facts = ("involution", "inversions", "indecomposable")
        return [
            *(cite(f"text.symmetry.{symmetry}.{fact}", p) for fact in facts),
            cite(splitting.non_empty, p),
            *(hint(p) for hint in patterns),
        ]

    return by_bijection(image, image, by=kept, back=kept)


@proof("text.symmetry.213")
def _() -> Steps:
    same = _by_symmetry(
        "rc",
        reverse_complement,
        lambda p: cite("text.symmetry.rc.132", p),
        lambda p: cite("text.symmetry.rc.132", reverse_complement(p)),
        lambda p: rewrite(p, reverse_complement(reverse_complement(p)), lambda q: contains(q, 213)),
    )
    yield qed(by=[same])


@proof("text.symmetry.312")
def _() -> Steps:
    yield qed(by=[_by_symmetry("inverse", inverse, lambda p: cite(inverse_231, p))])


@proof("text.symmetry.others")
def _() -> Steps:
    p = Seq(node_of((2, 1)))
    yield step("permutation", is_permutation(p), by=[cite(pigeonhole.distinct, p)])
    yield step("one", inv(p) == 1, by=[cite(inversions.most, p), p[1]])
    yield qed(
        by=[
            *(cite(f"text.symmetry.inverse.{fact}", p) for fact in ("involution", "inversions")),
            *(
                cite(lemma, q)
                for lemma in (symmetries.reverse_inversions, symmetries.complemented)
                for q in (p, inverse(p))
            ),
        ],
        hide=[inv, is_permutation],
    )
