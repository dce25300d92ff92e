"""Theorem 15: I_k(132, 213) and Gorenstein partitions."""

from collections.abc import Callable

from invperm_proofs.library.bijections.with_partitions import by_theorem_3, partition_of
from invperm_proofs.library.paper import lem_14_corners
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.permutations import smaller_entries, splitting
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Bool, Int, Seq, all_of, cases, every, forall, forall_ordered, iff, implies
from invperm_spec import avoiders, avoids, corner, corners_on_one_diagonal, diagonal, equal_parts
from invperm_spec import gorenstein, has_diagonal_constant, occurrence, padded_partitions, part
from invperm_spec import starts_213, table
from invperm_spec.paper.thm_15_gorenstein import at_next_fall, falls
from invperm_spec.scripts import Steps


@proof("thm-15.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "aligned",
        iff(corners_on_one_diagonal(t), has_diagonal_constant(t, n)),
        by=[cite(splitting.tightness, p), cite("text.subdiagonal.into", p)],
    )
    yield qed(
        by=[
            cite(avoid_132.descents, p),
            cite(lem_14_corners.by_corners, t),
            cite("lem-2", p),
            cite("text.subdiagonal.into", p),
        ]
    )


@proof("thm-15.proof.descents")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.adjacent, p)])


@proof("thm-15.proof.difference")
def _(p: Seq) -> Steps:
    yield qed(by=[cite(avoid_132.descents, p)])


parts = claim(
    "aux.partition.213",
    "A member of I(132) avoids 213 exactly when its partition is Gorenstein.",
    every(avoiders(132), lambda p: iff(avoids(p, 213), gorenstein(partition_of(p)))),
)


@proof(parts)
def _(p: Seq) -> Steps:
    t, rho = table(p), partition_of(p)
    kept = yield step("kept", forall(1, p.length, lambda i: part(rho, i) == t[i]))
    same = yield step(
        "corners",
        forall(1, p.length, lambda i: iff(corner(t, i), (i <= rho.length) & corner(rho, i))),
        by=lambda i: [kept(i), kept(i + 1)],
    )
    aligned = yield step(
        "aligned", iff(corners_on_one_diagonal(t), corners_on_one_diagonal(rho)), by=[same]
    )
    padded = yield step(
        "padded",
        (p.length >= 1) & padded_partitions.includes(t) & padded_partitions.includes(rho),
        by=[cite("lem-2", p), cite("text.subdiagonal.into", p)],
    )
    yield qed(
        by=[
            aligned,
            padded,
            cite("thm-15.structure", p),
            cite(lem_14_corners.by_corners, t),
            cite(lem_14_corners.by_corners, rho),
        ]
    )


@proof("thm-15.count")
def _() -> Steps:
    yield qed(by=[by_theorem_3(gorenstein, parts)])


falling = claim(
    "aux.132.falls",
    "The table, with a 0 after it, falls exactly at the descents.",
    every(
        avoiders(132),
        lambda p: forall(
            1, p.length, lambda i: iff(falls(p, i), (i < p.length) & (p[i] > p[i + 1]))
        ),
    ),
)


@proof(falling)
def _(p: Seq, i: Int) -> Steps:
    yield qed(by=[cite(table_entries.adjacent, p, i), cite(table_entries.ends, p, i)])


level = claim(
    "aux.132.level",
    "Where the table does not fall it is level, and π increases.",
    every(
        avoiders(132),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda a, b: implies(
                forall(a, b - 1, lambda i: ~falls(p, i)),
                (table(p)[a] == table(p)[b]) & (p[a] + b - a <= p[b]),
            ),
        ),
    ),
)


@proof(level)
def _(p: Seq) -> Steps:
    yield qed(
        induction="down",
        by=lambda a: [cite(falling, p, a), cite(avoid_132.sorted_table, p, a, a + 1)],
    )


@proof("thm-15.proof.no-larger")
def _(p: Seq, i: Int, j: Int) -> Steps:
    yield qed(by=[cite(avoid_132.descents, p), *(cite(table_entries.ends, p, m) for m in (i, j))])


@proof("thm-15.proof.one-value")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    d = n - t[1]
    into = cite("text.subdiagonal.into", p)
    yield step(
        "values",
        forall(1, n, lambda i: implies(equal_parts(t), t[i] == cases((i <= d, t[1]), otherwise=0))),
        by=[into, cite(splitting.tightness, p), cite(avoid_132.sorted_table, p)],
    )
    yield step(
        "start",
        (n >= 1) & (p[1] == t[1] + 1) & (d >= 1) & (d <= n),
        by=[into, cite(table_entries.value, p, 1)],
    )
    yield step("avoids", implies(equal_parts(t), avoids(p, 213)), by=[cite(avoid_132.descents, p)])
    yield step(
        "high",
        forall(1, d, lambda i: implies(equal_parts(t), p[i] == p[1] + i - 1)),
        by=lambda i: [cite(level, p, 1, i), cite(level, p, i, d), p[d]],
    )
    yield step(
        "low",
        forall(d + 1, n, lambda i: implies(equal_parts(t), p[i] == i - d)),
        by=lambda i: [cite(level, p, d + 1, i), cite(level, p, i, n), p[p[n] - t[1]], p[d + 1]],
    )
    yield qed()


@proof("thm-15.proof.adjacent")
def _(p: Seq, a: Int) -> Steps:
    yield step(
        "earlier",
        forall_ordered(
            a + 1,
            p.length,
            lambda b, c: implies(
                occurrence(p, 213, a, b, c) & ~starts_213(p, a + 1), occurrence(p, 213, a, a + 1, c)
            ),
        ),
        by=[p[a + 1]],
    )
    yield qed(by=[cite(falling, p, a), starts_213(p, a + 1)])


@proof("thm-15.proof.next-fall")
def _(p: Seq, a: Int, i: Int) -> Steps:
    yield step(
        "rising",
        forall(a + 1, i - 1, lambda m: p[m] < p[m + 1]),
        by=lambda m: [cite(falling, p, m)],
    )
    yield qed(by=[cite(level, p, a + 1, i), cite(table_entries.ascent, p, a, i)], hide=True)


@proof("thm-15.proof.later-213")
def _(p: Seq, a: Int, c: Int, i: Int) -> Steps:
    yield qed(by=[cite(level, p, c, i), cite(falling, p, i)])


@proof("thm-15.proof.last-fall")
def _(p: Seq, a: Int) -> Steps:
    n, t = p.length, table(p)
    rising = yield step(
        "rising",
        forall(a + 1, n, lambda c: (t[c] == 0) & (p[c] <= p[n])),
        by=lambda c: [cite(level, p, c, n), cite(table_entries.ends, p, n)],
    )
    yield step(
        "occurrence",
        implies(starts_213(p, a), (a + 1 < n) & occurrence(p, 213, a, a + 1, n)),
        by=[cite("thm-15.proof.adjacent", p, a)],
        hide=True,
    )
    yield step(
        "diagonal",
        forall(
            1, n - 1, lambda j: implies(diagonal(t, j), all_of(j < a, p[j] > p[n], t[j] > t[a]))
        ),
        by=lambda j: [
            rising(j),
            cite(table_entries.ends, p, j),
            cite(table_entries.descent, p, j, a),
        ],
    )
    yield qed(by=[rising(a + 1), cite(splitting.tightness, p)])


@proof("thm-15.proof.steep")
def _(p: Seq, a: Int, j: Int) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "occurrence",
        falls(p, a) & occurrence(p, 213, a, a + 1, n),
        by=[cite(f"thm-15.proof.{name}", p, a) for name in ("adjacent", "last-fall")],
    )
    yield step("falls", falls(p, j), by=[cite(level, p, j, j + 1)])

    apart = yield step("apart", forall(1, n - 1, lambda i: p[i] != p[n]))

    def next_fall(holds: Callable[[Int], Bool]) -> Bool:
        return at_next_fall(p, j, holds)

    lower = yield step(
        "lower",
        next_fall(lambda ell: (ell <= a) & (p[ell] < p[n])),
        by=lambda ell: [cite(avoid_132.sorted_table, p, ell + 1, a), apart],
        hide=True,
    )
    between = yield step(
        "between",
        next_fall(lambda ell: forall(j + 1, ell - 1, lambda m: p[m] < p[ell])),
        by=lambda ell, m: [cite(level, p, m, ell)],
        hide=True,
    )
    yield step(
        "steep",
        next_fall(lambda ell: t[j] - t[ell] > ell - j),
        by=lambda ell: [
            lower(ell),
            between(ell),
            cite(table_entries.pair, p, j, ell),
            cite(smaller_entries.full, p, j + 1, ell - 1, p[j]),
            cite(smaller_entries.monotone, p, ell + 1, n, p[ell], p[j]),
        ],
    )
    yield qed(hide=True)
