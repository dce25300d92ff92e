"""Lemma 6: the inversion tables of I_k(321)."""

from collections.abc import Callable

from invperm_proofs.library.patterns import avoid_321
from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.tables import table_entries, trailing_zeros
from invperm_spec import cite, inductive_hypothesis, proof, qed, step
from invperm_spec import Bool, Int, Seq, all_of, forall, forall_ordered, iff, implies, least
from invperm_spec import avoids, diagonal, falls_slowly, has_no_spare_zero, indecomposable
from invperm_spec import only_zeros_separate, padded, part, permutation, room, short_gaps, splits
from invperm_spec import subdiagonal, table, table_321_conditions
from invperm_spec.scripts import Steps


@proof("lem-6.conditions")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    ends, bounds = cite(table_entries.ends, p), cite("text.subdiagonal.into", p)

    def at_neighbours(holds: Callable[[Int, Int], Bool]) -> Bool:
        return forall_ordered(1, n, lambda i, j: implies(only_zeros_separate(t, i, j), holds(i, j)))

    def next_tall(i: Int) -> Int:
        return least(i + 1, n, lambda m: t[m] > 0)

    zeros = yield step(
        "zeros",
        at_neighbours(lambda i, j: forall(i + 1, j - 1, lambda m: p[m] < p[j])),
        by=lambda i, j, m: [cite(table_entries.ends, p, m)],
    )
    slowly = yield step(
        "slowly",
        at_neighbours(lambda i, j: iff(p[i] < p[j], t[j] >= t[i] - (j - i - 1))),
        by=lambda i, j: [
            zeros(i, j),
            cite(table_entries.descent, p, i, j),
            cite(table_entries.ascent, p, i, j),
        ],
    )
    rises = yield step(
        "rises",
        at_neighbours(lambda i, j: implies(falls_slowly(t), p[i] < p[j])),
        by=lambda i, j: [slowly(i, j)],
    )
    climb = yield step(
        "climb",
        forall_ordered(
            1, n, lambda i, j: implies(all_of(falls_slowly(t), t[i] > 0, t[j] > 0), p[i] < p[j])
        ),
        induction="down",
        by=lambda i, j: [
            inductive_hypothesis(next_tall(i), j),
            rises(i, next_tall(i)),
            cite(table_entries.ends, p),
        ],
    )
    avoid = yield step(
        "avoid", iff(avoids(p, 321), falls_slowly(t)), by=[slowly, climb, cite(avoid_321.tall, p)]
    )
    gap = yield step(
        "long-gap",
        at_neighbours(lambda i, j: implies(avoids(p, 321) & (t[i] <= j - i - 1), splits(p, j - 1))),
        by=lambda i, j: [cite(avoid_321.long_gap, p, i, j - 1)],
    )
    first = yield step("first", implies(indecomposable(p), t[1] != 0), by=[ends, splits(p, 1)])
    across = yield step(
        "across",
        forall(
            1,
            n,
            lambda m, i, j: implies(
                all_of(
                    short_gaps(t) & (i <= m) & (m < j) & (t[i] > 0) & (t[j] > 0),
                    forall(i + 1, m, lambda s: t[s] == 0),
                    forall(m + 1, j - 1, lambda s: t[s] == 0),
                ),
                ~splits(p, m),
            ),
        ),
        by=lambda m, i, j: [only_zeros_separate(t, i, j), cite(splitting.split, p, m)],
    )
    past = yield step(
        "diagonal",
        forall(
            1,
            n - 1,
            lambda m, d: implies(all_of(short_gaps(t), t[1] > 0, diagonal(t, d)), ~splits(p, m)),
        ),
        by=lambda m, d: [
            across(m),
            cite(splitting.split, p, m),
            cite(table_entries.last_tall, p, m, 1),
            cite(table_entries.first_tall, p, m + 1, d),
        ],
    )
    joined = yield step(
        "no-split", implies(short_gaps(t) & (t[1] != 0), indecomposable(p)), by=[past, bounds]
    )
    yield qed(by=[avoid, gap, first, joined])


@proof("lem-6.sequences")
def _(rho: Seq) -> Steps:
    m, n, s = rho.length, room(rho, 1), padded(rho)
    p = permutation(s)
    t = table(p)
    padding = cite(trailing_zeros.least_room, rho, 1)
    fits = yield step("fits", subdiagonal(s) & (n > 1), by=[padding])
    onto = cite("text.subdiagonal.onto", s)
    same = yield step("same", forall(1, n, lambda i: t[i] == part(rho, i)), by=[fits, onto])
    parts = yield step(
        "parts",
        forall(1, m, lambda i: implies(rho[i] > 0, i < n) & implies(i <= n, t[i] == rho[i])),
        by=lambda i: [same(i), padding],
    )
    spare = yield step("tight", has_no_spare_zero(t), by=[parts, padding, fits])
    there = yield step(
        "there",
        forall_ordered(
            1,
            m,
            lambda i, j: implies(
                only_zeros_separate(rho, i, j),
                all_of(j < n, only_zeros_separate(t, i, j), t[i] == rho[i], t[j] == rho[j]),
            ),
        ),
        by=[parts],
    )
    back = yield step(
        "back",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                only_zeros_separate(t, i, j),
                all_of(j <= m, only_zeros_separate(rho, i, j), t[i] == rho[i], t[j] == rho[j]),
            ),
        ),
        by=[same, parts],
    )
    alike = yield step(
        "alike",
        iff(table_321_conditions(t), table_321_conditions(rho)),
        by=[there, back, same(1), fits],
    )
    yield qed(by=[alike, spare, fits, onto, cite("lem-6.conditions", p)])


@proof("lem-6.proof.tall")
def _() -> Steps:
    yield qed()


@proof("lem-6.proof.zero")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


@proof("lem-6.proof.first")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("lem-6.conditions", p), cite(splitting.tightness, p)])


@proof("lem-6.proof.minima")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


@proof("lem-6.proof.gap")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("lem-6.conditions", p), cite(splitting.tightness, p)])


@proof("lem-6.proof.shared-inversions")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


@proof("lem-6.proof.descent")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.descent, p)])


@proof("lem-6.proof.last-tall")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(splitting.split, p)])


@proof("lem-6.proof.above-zeros")
def _(p: Seq, i: Int, j: Int) -> Steps:
    yield qed(by=[cite(avoid_321.long_gap, p, i, j - 1), cite(table_entries.ascent, p, i, j)])


@proof("lem-6.proof.zeros-below")
def _(p: Seq, i: Int, j: Int, m: Int) -> Steps:
    yield qed(by=[cite(table_entries.ascent, p, i, m)])
