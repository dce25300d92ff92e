"""Theorem 4: I_k(231) and fountains."""

from invperm_proofs.library.bijections import with_fountains
from invperm_proofs.library.bijections.with_fountains import by_theorem_4
from invperm_proofs.library.integers import binomials, triangular_numbers
from invperm_proofs.library.patterns import avoid_231
from invperm_proofs.library.permutations import symmetries
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, mirrored, proof, qed, step, termwise
from invperm_spec import Int, Seq, forall, iff, implies, total
from invperm_spec import below, diagonal, fountain, indecomposable, is_fountain, missing
from invperm_spec import non_negative, occurs, part, rests_on_two_coins, reverse
from invperm_spec import skew_indecomposable, skew_splits, splits, table, triangular
from invperm_spec import weakly_decreasing, weight
from invperm_spec.scripts import Steps


@proof("thm-4.structure")
def _(p: Seq) -> Steps:
    n, q, f = p.length, reverse(p), fountain(p)
    t = table(q)
    facts = [cite(symmetries.reversal, p), cite("text.subdiagonal.into", q)]
    full = forall(1, n - 1, lambda i: ~diagonal(t, i))
    rests = yield step(
        "rests",
        forall(1, n - 1, lambda i: implies(is_fountain(f), (t[i] >= t[i + 1]) & ~diagonal(t, i))),
        by=lambda i: [*facts, f[i], f[i + 1], rests_on_two_coins(f, i, f[i] - 1)],
    )
    heights = yield step(
        "heights",
        forall(
            1,
            n - 1,
            lambda i: implies(
                weakly_decreasing(t) & full, (f[i] >= 1) & (f[i] <= part(f, i + 1) + 1)
            ),
        ),
        by=lambda i: [*facts, t[i], t[i + 1]],
    )
    builds = yield step(
        "builds", implies(weakly_decreasing(t) & full, is_fountain(f)), by=[heights]
    )
    top = yield step(
        "top",
        forall(
            1,
            n - 1,
            lambda i: implies(q[i] == n, diagonal(t, i)) & implies(q[n] == n, ~diagonal(t, i)),
        ),
        by=lambda i: [cite(symmetries.reversal, p), cite(table_entries.ends, q, i)],
    )
    last = yield step(
        "largest-last", iff(full, q[n] == n), by=[top, cite(symmetries.reversal, p), occurs(q, n)]
    )
    yield step(
        "fountain",
        iff(is_fountain(f), weakly_decreasing(t) & (q[n] == n)),
        by=[rests, builds, last],
    )
    yield qed(by=[cite(symmetries.reversal, p), cite("lem-2", q), cite(avoid_231.largest_first, p)])


@proof("thm-4.proof.pairs")
def _() -> Steps:
    yield qed()


@proof("thm-4.proof.dominate")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


@proof("thm-4.proof.reverse")
def _(p: Seq) -> Steps:
    n, q = p.length, reverse(p)
    yield step("non-empty", n >= 1)
    yield step(
        "triangle",
        weight(table(q)) + weight(fountain(p)) == total(1, n - 1, lambda i: i),
        by=[table(q)[n], below(q, n + 1, n, q[n]), termwise(offsets=(0, 0, mirrored(n)))],
    )
    yield qed(
        by=[
            cite(symmetries.reversal, p),
            cite(with_fountains.coins, p),
            cite("text.subdiagonal.sum", q),
            cite(triangular_numbers.gauss, n - 1),
            cite(binomials.edges, n),
        ],
        hide=True,
    )


@proof("thm-4.proof.skew")
def _(p: Seq) -> Steps:
    n, q = p.length, reverse(p)
    there = yield step(
        "there", forall(1, n - 1, lambda m: implies(splits(p, m), skew_splits(q, n - m)))
    )
    back = yield step(
        "back",
        forall(
            1,
            n - 1,
            lambda m: forall(
                1,
                m,
                lambda i: forall(m + 1, n, lambda j: implies(skew_splits(q, n - m), p[i] < p[j])),
            ),
        ),
        by=lambda m, i, j: [q[n + 1 - i], q[n + 1 - j]],
    )
    same = yield step(
        "same",
        forall(1, n - 1, lambda m: iff(splits(p, m), skew_splits(q, n - m))),
        by=lambda m: [there(m), back(m)],
    )
    only_if = yield step(
        "only-if",
        forall(1, n - 1, lambda m: implies(indecomposable(p), ~skew_splits(q, m))),
        by=lambda m: [same(n - m)],
    )
    converse = yield step(
        "if",
        forall(1, n - 1, lambda m: implies(skew_indecomposable(q), ~splits(p, m))),
        by=lambda m: [same(m)],
    )
    yield qed(by=[only_if, converse])


@proof("thm-4.proof.coins")
def _(p: Seq) -> Steps:
    yield step("non-empty", p.length >= 1)
    yield qed(by=[cite("thm-4.structure", p), cite(with_fountains.coins, p)])


@proof("thm-4.proof.strict")
def _(p: Seq, i: Int) -> Steps:
    yield qed(by=[cite("thm-4.proof.coins", p), fountain(p)[i]])


@proof("thm-4.proof.missing")
def _(f: Seq) -> Steps:
    n = f.length
    triangle = weight(missing(f)) + weight(f) == total(1, n, lambda i: i)
    yield qed(
        by=[
            cite(with_fountains.lacking, f),
            termwise(triangle, offsets=(0, 0, mirrored(n + 1))),
            cite(triangular_numbers.gauss, n),
        ],
        hide=[triangular, rests_on_two_coins, weakly_decreasing, non_negative],
    )


@proof("thm-4.proof.inverse")
def _(f: Seq) -> Steps:
    yield qed(by=[cite(with_fountains.back, f)])


@proof("thm-4.count")
def _() -> Steps:
    yield qed(by=[by_theorem_4()])


@proof("thm-4.proof.domain")
def _(k: Int) -> Steps:
    yield qed(by=[cite("thm-4.count", k)])


# A closed formula, which the kernel evaluates.
@proof("thm-4.proof.length")
def _() -> Steps:
    yield qed()
