"""Splits and components: Lemma 1, and indecomposability read from the table."""

from collections.abc import Iterator

from invperm_spec import below, cite, claim, inductive_hypothesis, proof, qed, step
from invperm_spec.language import Int, Seq, count, forall, iff, implies, larger, total
from invperm_spec.objects.permutations import (
    indecomposable,
    permutations,
    splits,
)
from invperm_spec.objects.tables import (
    table,
    table_splits,
    tight,
)
from invperm_spec.scripts import Step
from invperm_spec.statements import every

split = claim(
    "aux.split",
    "π splits after m exactly when its table does, and exactly when it starts with 1, …, m.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda m: (
                iff(splits(p, m), table_splits(table(p), m))
                & iff(splits(p, m), forall(1, m, lambda i: p[i] <= m))
            ),
        ),
    ),
)


@proof(split)
def _split(p: Seq, m: Int) -> Iterator[Step]:
    n, t = p.length, table(p)
    low = step(
        "low",
        forall(1, m, lambda i: implies(splits(p, m), (t[i] <= m - i) & (p[i] <= m))),
        by=lambda i: [
            cite("aux.below.split", p, i + 1, m, p[i]),
            cite("aux.below.bounds", p, i + 1, m, p[i]),
            cite("aux.below.none", p, m + 1, n, p[i]),
            cite("aux.table.maximum", p, i),
        ],
    )
    yield low
    yield step(
        "record",
        forall(
            1,
            m,
            lambda i: implies(
                forall(1, m, lambda j: p[j] <= p[i]) & ((t[i] <= m - i) | (p[i] <= m)), splits(p, m)
            ),
        ),
        by=lambda i: [
            cite("aux.below.split", p, i + 1, m, p[i]),
            cite("aux.below.all", p, i + 1, m, p[i]),
            cite("aux.below.bounds", p, m + 1, n, p[i]),
            cite("aux.below.none", p, m + 1, n, p[i]),
            cite("aux.table.maximum", p, i),
        ],
        alone=True,
    )
    yield qed(by=[cite("aux.record", p, m)])


proof("thm-9.indecomposable")(lambda p: [qed(by=[cite(split, p)])])

tightness = claim(
    "aux.tight",
    "The table of an indecomposable permutation has no spare zero.",
    every(permutations, lambda p: implies(indecomposable(p), tight(table(p)))),
)
proof(tightness)(
    lambda p: [qed(by=[cite(split, p, p.length - 1), cite("text.subdiagonal.into", p)])]
)


@proof("lem-1")
def _lemma_1(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)

    def ends_from(r: Int) -> Int:
        return count(r, n, lambda m: splits(p, m))

    fewer = step(
        "fewer",
        forall(1, n + 1, lambda r: forall(r, n + 1, lambda s: ends_from(s) <= ends_from(r))),
        induction="down",
    )
    yield fewer

    def reach(a: Int, r: Int) -> Int:
        return larger(larger(r, a + 1), a + t[a])

    # The entries before a are inverted with nothing past r; the rest must bridge each later gap.
    bridge = step(
        "bridge",
        forall(
            1,
            n + 1,
            lambda a: forall(
                a,
                n + 1,
                lambda r: implies(
                    forall(1, a - 1, lambda i: i + t[i] <= r),
                    n + 1 - r - ends_from(r) <= total(a, n, lambda i: t[i]),
                ),
            ),
        ),
        induction="down",
        by=lambda a, r: [
            inductive_hypothesis(a + 1, reach(a, r)),
            fewer(r, reach(a, r)),
            cite(split, p, a),
            cite("aux.table.ends", p, a),
        ],
        alone=True,
    )
    yield bridge
    yield qed(by=[bridge(1, 1), cite("text.subdiagonal.sum", p)], alone=True)


@proof("text.subdiagonal.sum")
def _sum(p: Seq) -> Iterator[Step]:
    n = p.length

    def pairs(a: Int, b: Int) -> Int:
        """The inversions (i, j) with i ≥ a and j ≥ b."""
        return total(b, n, lambda j: count(a, j - 1, lambda i: p[i] > p[j]))

    first = step(
        "first-row",
        forall(
            2,
            n + 1,
            lambda b: forall(
                1, b - 1, lambda a: pairs(a, b) == below(p, b, n, p[a]) + pairs(a + 1, b)
            ),
        ),
        induction="down",
        by=lambda b, a: [count(a, b - 1, lambda i: p[i] > p[b])],
    )
    yield first
    rows = step(
        "rows",
        forall(1, n + 1, lambda a: pairs(a, a) == total(a, n, lambda i: table(p)[i])),
        induction="down",
        by=lambda a: [first(a + 1, a), count(a, a - 1, lambda i: p[i] > p[a])],
        alone=True,
    )
    yield rows
    yield qed(by=[rows(1)], alone=True)


@proof("text.components.finite")
def _finite(p: Seq) -> Iterator[Step]:
    n = p.length
    one = step(
        "one", forall(1, n, lambda a: count(a, n, lambda m: splits(p, m)) <= 1), induction="down"
    )
    yield one
    yield qed(by=[one(1), cite("lem-1", p)], alone=True)
