"""Theorem 5: I_k(321) and parallelogram polyominoes."""

from invperm_proofs.library.bijections import with_polyominoes
from invperm_proofs.library.bijections.with_polyominoes import avoider_of
from invperm_proofs.library.permutations import records, splitting
from invperm_proofs.library.tables import table_entries
from invperm_spec import by_bijection, cite, claim, inductive_hypothesis, proof, qed, rewrite, step
from invperm_spec import termwise
from invperm_spec import Bool, Int, Pair, Seq, all_of, cases, every, forall, forall_ordered, iff
from invperm_spec import implies, total
from invperm_spec import avoiders, avoids, cells, has_increasing_short_values, indecomposable
from invperm_spec import left_ends, left_to_right_maximum, maxima, maximum_at, occurrence, occurs
from invperm_spec import part, polyomino, polyominoes, right_ends, splits, successive_maxima, table
from invperm_spec import weight
from invperm_spec.scripts import Hint, Steps


@proof("thm-5.structure")
def _(p: Seq) -> Steps:
    n = p.length
    short = yield step(
        "short",
        forall_ordered(
            1, n, lambda i, j: implies(avoids(p, 321) & ~left_to_right_maximum(p, i), p[i] < p[j])
        ),
    )
    occurrences = yield step(
        "occurrence",
        forall_ordered(
            1,
            n,
            lambda i, j, k: implies(occurrence(p, 321, i, j, k), ~has_increasing_short_values(p)),
        ),
        by=lambda i, j, k: [left_to_right_maximum(p, j), left_to_right_maximum(p, k)],
    )
    under = yield step(
        "under",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                successive_maxima(p, i, j), forall(1, j - 1, lambda m: p[m] <= p[i])
            ),
        ),
        by=lambda i, j: [cite(records.record, p, j - 1)],
    )
    overlap = yield step(
        "overlap",
        forall_ordered(
            1, n, lambda i, j: implies(successive_maxima(p, i, j), iff(splits(p, j - 1), p[i] < j))
        ),
        by=lambda i, j: [under(i, j), cite(splitting.split, p, j - 1)],
    )
    after = yield step(
        "after", forall(1, n - 1, lambda m: implies(splits(p, m), left_to_right_maximum(p, m + 1)))
    )
    split = yield step(
        "split",
        forall(
            1,
            n - 1,
            lambda m, i: implies(
                all_of(
                    splits(p, m),
                    i <= m,
                    left_to_right_maximum(p, i),
                    forall(i + 1, m, lambda j: p[j] < p[i]),
                ),
                successive_maxima(p, i, m + 1) & (p[i] <= m),
            ),
        ),
        by=lambda m, i: [overlap(i, m + 1), after(m), p[i]],
    )
    overlapping = forall_ordered(1, n, lambda i, j: implies(successive_maxima(p, i, j), j <= p[i]))
    joined = yield step(
        "joined",
        forall(1, n - 1, lambda m: implies(overlapping, ~splits(p, m))),
        by=lambda m: [cite(records.record, p, m), split(m)],
    )
    yield qed(by=[short, occurrences, overlap, joined])


@proof("thm-5.weight")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)

    def row(i: Int) -> Int:
        return cases((left_to_right_maximum(p, i), p[i] - i), otherwise=0)

    rows = termwise(
        weight(t) == total(1, n, row),
        by=lambda i: [cite(table_entries.maximum, p, i), cite(table_entries.ends, p, i)],
    )
    yield qed(by=[rows, cite("text.subdiagonal.sum", p)])


@proof("thm-5.proof.fixed-point")
def _(p: Seq, i: Int) -> Steps:
    yield qed(by=[cite(table_entries.ends, p, i), cite(table_entries.maximum, p, i)])


@proof("thm-5.proof.overlap")
def _(p: Seq) -> Steps:
    yield qed(by=[cite("thm-5.structure", p)])


@proof("thm-5.proof.inversions")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p), cite(table_entries.maximum, p)])


@proof("thm-5.proof.short")
def _(p: Seq) -> Steps:
    yield qed(by=lambda i: [cite(records.record, p, i)])


@proof("thm-5.proof.determined")
def _(p: Seq, q: Seq) -> Steps:
    def first_difference(i: Int) -> list[Hint]:
        """The smaller of two short values would come later in the other, as a short value."""
        return [inductive_hypothesis(), occurs(p, q[i]), occurs(q, p[i])]

    yield step(
        "entries",
        forall(1, p.length, lambda i: p[i] == q[i]),
        induction="up",
        by=first_difference,
    )


@proof("thm-5.proof.length")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(records.largest, p)])


@proof("thm-5.proof.excedance")
def _(p: Seq) -> Steps:
    yield qed(by=lambda i: [cite("thm-5.proof.fixed-point", p, i), splits(p, i - 1)])


into = claim(
    "aux.polyomino.of-avoider",
    "The maxima of a member of I(321) give a polyomino.",
    every(avoiders(321), lambda p: polyominoes.includes(polyomino(p))),
)


@proof(into)
def _(p: Seq) -> Steps:
    ell, r = polyomino(p)
    s = ell.length
    wide = yield step(
        "wide",
        forall(1, s, lambda j: ell[j] < r[j]),
        by=lambda j: [
            cite(records.successive, p, j),
            cite("thm-5.proof.excedance", p, maximum_at(p, j)),
        ],
    )
    stacked = yield step(
        "stacked",
        forall(
            1, s - 1, lambda j: all_of(ell[j] <= ell[j + 1], r[j] <= r[j + 1], ell[j + 1] < r[j])
        ),
        by=lambda j: [
            cite(records.successive, p, j),
            cite(records.successive, p, j + 1),
            cite("thm-5.proof.overlap", p, maximum_at(p, j), maximum_at(p, j + 1)),
        ],
    )
    start = yield step(
        "start",
        (r.length == s) & (part(ell, 1) == 0),
        by=[cite(records.ends, p), indecomposable(p)],
    )
    yield qed(by=[wide, stacked, start])


@proof("thm-5.proof.monotone")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(into, p)])


@proof("thm-5.proof.cells")
def _(p: Seq) -> Steps:
    (ell, r), t = polyomino(p), table(p)
    n, s = p.length, ell.length

    def inversions_from(j: Int) -> Int:
        return total(maximum_at(p, j), n, lambda i: t[i])

    def cells_from(a: Int) -> Int:
        return total(a, s, lambda j: r[j]) - total(a, s, lambda j: ell[j])

    non_empty = yield step("non-empty", (n >= 1) & (t.length == n))
    row = yield step(
        "row",
        forall(1, s, lambda j: inversions_from(j) == (r[j] - ell[j]) + inversions_from(j + 1)),
        by=lambda j: [
            cite(records.successive, p, j),
            termwise(
                offsets=(0, maximum_at(p, j), 0),
                by=lambda i: [cite("thm-5.proof.inversions", p, i)],
            ),
        ],
    )
    rows = yield step(
        "rows",
        forall(1, s + 1, lambda j: implies(n > 1, inversions_from(j) == cells_from(j))),
        induction="down",
        by=lambda j: [non_empty, row(j), cite(records.ends, p)],
    )
    one = yield step(
        "one",
        implies(n == 1, weight(t) == 0),
        by=[cite(table_entries.ends, p, 1), total(2, n, lambda i: t[i])],
    )
    yield qed(by=[non_empty, one, rows(1), cite(records.ends, p), cite("text.subdiagonal.sum", p)])


one_to_one = claim(
    "aux.polyomino.injective",
    "A member of I(321) is determined by its polyomino.",
    every(
        avoiders(321),
        avoiders(321),
        lambda p, q: implies(polyomino(p) == polyomino(q), p == q),
    ),
)


@proof(one_to_one)
def _(p: Seq, q: Seq) -> Steps:
    ends = [cite(records.ends, p), cite(records.ends, q)]

    def maxima_kept(name: str, a: Seq, b: Seq) -> Steps:
        def kept(i: Int) -> Bool:
            return all_of(i <= b.length, left_to_right_maximum(b, i), a[i] == b[i])

        rows = yield step(
            f"rows-{name}",
            forall(1, maxima(a), lambda j: implies(a.length > 1, kept(maximum_at(a, j)))),
            by=lambda j: [
                *ends,
                left_ends(a)[j] + right_ends(a)[j],
                cite(records.successive, a, j),
                cite(records.successive, b, j),
            ],
        )
        yield step(
            f"maxima-{name}",
            forall(
                1,
                a.length,
                lambda i: implies((a.length > 1) & left_to_right_maximum(a, i), kept(i)),
            ),
            by=lambda i: [rows, cite(records.listed, a, i)],
        )

    yield step("non-empty", (p.length >= 1) & (q.length >= 1))
    yield step("one", implies((p.length == 1) | (q.length == 1), p == q), by=ends)
    yield from maxima_kept("there", p, q)
    yield from maxima_kept("back", q, p)
    yield step(
        "length", p.length == q.length, by=[cite(records.largest, p), cite(records.largest, q)]
    )
    yield qed(by=[cite("thm-5.proof.determined", p, q)])


@proof("thm-5.count")
def _() -> Steps:
    def there(p: Seq) -> list[Hint]:
        shape = polyomino(p)
        return [
            cite(into, p),
            cite("thm-5.proof.cells", p),
            cite(with_polyominoes.member, shape),
            cite(with_polyominoes.onto, shape),
            cite(one_to_one, avoider_of(shape), p),
        ]

    def back(shape: Pair) -> list[Hint]:
        p = avoider_of(shape)
        return [
            cite(with_polyominoes.member, shape),
            cite(with_polyominoes.onto, shape),
            cite("thm-5.proof.cells", p),
            rewrite(polyomino(p), shape, cells),
        ]

    yield qed(by=[by_bijection(polyomino, avoider_of, by=there, back=back)])
