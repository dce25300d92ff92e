"""Parallelogram polyominoes: there are finitely many of each size, and each comes from I(321)."""

from typing import Any

from invperm_proofs.library.permutations import records
from invperm_spec import cite, claim, proof, qed, rewrite, step
from invperm_spec import Bool, Int, Pair, Seq, all_of, cases, every, forall, forall_ordered, iff
from invperm_spec import implies, total
from invperm_spec import avoiders, cells, falls_slowly, has_no_spare_zero, is_permutation
from invperm_spec import is_polyomino, left_to_right_maximum, maxima, maximum_at
from invperm_spec import only_zeros_separate, part, permutation, polyomino, polyominoes, row_at
from invperm_spec import short_gaps, subdiagonal, table, table_321_conditions, widths
from invperm_spec.language.definitions import Definition
from invperm_spec.scripts import Steps


def _sorted(shape: Pair) -> Bool:
    ell, r = shape
    return forall(
        1,
        ell.length,
        lambda i: forall(i, ell.length, lambda j: (ell[i] <= ell[j]) & (r[i] <= r[j])),
    )


order = claim(
    "aux.polyomino.sorted",
    "A higher row starts and ends no further left.",
    every(polyominoes, _sorted),
)


@proof(order)
def _(shape: Pair) -> Steps:
    yield qed(induction="down")


def _bounded(shape: Pair) -> Bool:
    (ell, r), k = shape, cells(shape)
    return all_of(
        ell.length <= k,
        forall(1, ell.length, lambda j: all_of(ell[j] >= 0, ell[j] < r[j], r[j] <= k)),
    )


finite = claim(
    "aux.polyomino.finite",
    "A polyomino with k cells fits in a square of side k.",
    every(polyominoes, _bounded),
)


@proof(finite)
def _(shape: Pair) -> Steps:
    ell, r = shape
    s = ell.length

    def above(a: Int) -> Int:
        return total(a, s, lambda j: r[j]) - total(a, s, lambda j: ell[j])

    span = yield step(
        "span",
        forall(1, s, lambda a: (above(a) > s - a) & (above(a) >= r[s] - ell[a])),
        induction="down",
    )
    within = yield step(
        "within",
        forall(1, s, lambda j: (ell[j] >= 0) & (r[j] <= r[s])),
        by=lambda j: [cite(order, shape, 1, j), cite(order, shape, j, s)],
    )
    yield qed(by=[span(1), within])


def avoider_of(shape: Pair) -> Seq:
    return permutation(widths(shape))


def _placed(shape: Pair) -> Bool:
    (ell, r), t = shape, widths(shape)
    return forall(
        1,
        ell.length,
        lambda j: all_of(
            ell[j] >= 0, ell[j] < r[j], r[j] + j <= t.length, t[ell[j] + j] == r[j] - ell[j]
        ),
    )


placed = claim(
    "aux.polyomino.width",
    "The width of row j is positive, and stands at position ℓ_j + j.",
    every(polyominoes, _placed),
)


@proof(placed)
def _(shape: Pair, j: Int) -> Steps:
    ell = shape.item(1)
    row = row_at(shape, ell[j] + j)
    yield step("own-row", row == j, by=[cite(order, shape, j, row)])
    yield qed(by=[cite(order, shape, 1, j), cite(order, shape, j, ell.length)])


def _only_rows(shape: Pair) -> Bool:
    ell, t = shape.item(1), widths(shape)

    def stands_at(j: Int, i: Int) -> Bool:
        return all_of(j >= 1, j <= ell.length, ell[j] + j == i)

    return forall(1, t.length, lambda i: implies(t[i] != 0, stands_at(row_at(shape, i), i)))


only_rows = claim(
    "aux.polyomino.zeros",
    "Each non-zero entry among the widths belongs to a row.",
    every(polyominoes, _only_rows),
)


@proof(only_rows)
def _() -> Steps:
    yield qed()


lemma_6 = claim(
    "aux.polyomino.table",
    "The widths of a polyomino form a table with no spare zero, under the conditions of Lemma 6.",
    every(
        polyominoes,
        lambda shape: all_of(
            subdiagonal(widths(shape)),
            has_no_spare_zero(widths(shape)),
            implies(shape.item(1).length >= 1, table_321_conditions(widths(shape))),
        ),
    ),
)


@proof(lemma_6)
def _(shape: Pair) -> Steps:
    ell, t = shape.item(1), widths(shape)
    n, s = t.length, ell.length

    def row(i: Int) -> Int:
        return row_at(shape, i)

    fits = yield step(
        "fits",
        forall(1, n, lambda i: (t[i] >= 0) & (t[i] <= n - i)),
        by=lambda i: [cite(only_rows, shape, i), cite(placed, shape, row(i))],
    )
    following = yield step(
        "following",
        forall_ordered(
            1, n, lambda i, m: implies(only_zeros_separate(t, i, m), row(m) == row(i) + 1)
        ),
        by=lambda i, m: [
            cite(only_rows, shape, i),
            cite(only_rows, shape, m),
            cite(placed, shape, row(i) + 1),
            cite(order, shape, row(m), row(i)),
            cite(order, shape, row(i), row(i) + 1),
            cite(order, shape, row(i) + 1, row(m)),
        ],
    )
    overlap = yield step(
        "overlap",
        forall_ordered(
            1,
            n,
            lambda i, m: implies(
                only_zeros_separate(t, i, m), (t[m] >= t[i] - (m - i - 1)) & (m - i <= t[i])
            ),
        ),
        by=lambda i, m: [
            following(i, m),
            *(cite(only_rows, shape, a) for a in (i, m)),
            *(cite(placed, shape, row(a)) for a in (i, m)),
            cite(order, shape, row(i), row(m)),
        ],
    )
    gaps = yield step("gaps", falls_slowly(t) & short_gaps(t), by=[overlap])
    last = yield step("last", has_no_spare_zero(t), by=[cite(placed, shape, s)])
    first = yield step("first", implies(s >= 1, part(t, 1) != 0), by=[cite(placed, shape, 1)])
    under = yield step("subdiagonal", subdiagonal(t), by=[fits])
    yield qed(by=[under, gaps, last, first])


member = claim(
    "aux.polyomino.avoider",
    "The widths of a polyomino are the table of a member of I(321).",
    every(
        polyominoes,
        lambda shape: (
            avoiders(321).includes(avoider_of(shape)) & (table(avoider_of(shape)) == widths(shape))
        ),
    ),
)


@proof(member)
def _(shape: Pair) -> Steps:
    t, p, s = widths(shape), avoider_of(shape), shape.item(1).length
    yield step("length", (t.length >= 1) & iff(s >= 1, t.length > 1), by=[cite(placed, shape, s)])
    yield step(
        "table",
        is_permutation(p) & (table(p) == t),
        by=[cite(lemma_6, shape), cite("text.subdiagonal.onto", t)],
        hide=True,
    )
    yield step("one", implies(is_permutation(p) & (p.length == 1), avoiders(321).includes(p)))
    yield qed(
        by=[
            cite(lemma_6, shape),
            rewrite(table(p), t, has_no_spare_zero, table_321_conditions),
            cite("lem-6.conditions", p),
        ],
        hide=True,
    )


onto = claim(
    "aux.polyomino.onto",
    "Each polyomino is that of the permutation whose table lists its widths.",
    every(polyominoes, lambda shape: polyomino(avoider_of(shape)) == shape),
)


@proof(onto)
def _(shape: Pair) -> Steps:
    (ell, r), t, p = shape, widths(shape), avoider_of(shape)
    n, s = t.length, ell.length
    hidden: list[Definition[Any]] = [
        *(is_polyomino, is_permutation, widths, row_at, permutation, table),
        *(left_to_right_maximum, maximum_at, maxima),
    ]
    lengths = yield step(
        "lengths",
        all_of(r.length == s, p.length == n, n >= 1, iff(s >= 1, n > 1), part(ell, 1) == 0),
        by=[cite(placed, shape, s)],
    )
    peaks = yield step(
        "peaks",
        forall(
            1,
            n,
            lambda i: implies(
                s >= 1,
                iff(left_to_right_maximum(p, i), t[i] != 0) & implies(t[i] != 0, p[i] == i + t[i]),
            ),
        ),
        by=lambda i: [
            cite(member, shape),
            cite("thm-5.proof.inversions", p, i),
            cite("thm-5.proof.excedance", p, i),
        ],
    )
    permutes = yield step("permutation", is_permutation(p), by=[cite(member, shape)], hide=True)

    def position(j: Int) -> Int:
        return cases((j <= s, ell[j] + j), otherwise=n + 1)

    positions = yield step(
        "positions",
        forall(
            1,
            s + 1,
            lambda j: implies(s >= 1, (j <= maxima(p) + 1) & (maximum_at(p, j) == position(j))),
        ),
        induction="up",
        by=lambda j: [
            lengths,
            permutes,
            cite(records.ends, p),
            *(cite(records.successive, p, a) for a in (j - 1, j)),
            *(cite(placed, shape, a) for a in (j - 1, j)),
            peaks(ell[j] + j),
            peaks(maximum_at(p, j)),
            cite(only_rows, shape, maximum_at(p, j)),
            cite(order, shape, j - 1, j),
            cite(order, shape, row_at(shape, maximum_at(p, j)), j - 1),
            cite(order, shape, j, row_at(shape, maximum_at(p, j))),
        ],
        hide=hidden,
    )
    number = yield step(
        "number",
        implies(s >= 1, maxima(p) == s),
        by=[lengths, permutes, positions(s + 1), cite(records.successive, p, s + 1)],
        hide=hidden,
    )
    rows = yield step(
        "rows",
        forall(
            1,
            s,
            lambda j: (maximum_at(p, j) == ell[j] + j) & (part(p, maximum_at(p, j)) == r[j] + j),
        ),
        by=lambda j: [lengths, positions(j), cite(placed, shape, j), peaks(ell[j] + j)],
        hide=hidden,
    )
    yield qed(by=[lengths, number, rows], hide=hidden)
