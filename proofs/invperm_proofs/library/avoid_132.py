"""Lemma 2, and the classes whose tables are partitions."""

from collections.abc import Iterator

from invperm_spec import cite, claim, proof, qed, step
from invperm_spec.language import (
    Int,
    Seq,
    all_of,
    exists,
    forall,
    forall_ordered,
    iff,
    implies,
    increasing,
)
from invperm_spec.objects.partitions import (
    almost_triangular,
    almost_triangular_with,
    consecutive,
    corner,
    corners_aligned,
    diagonal_constant,
    has_middle_part,
)
from invperm_spec.objects.patterns import avoids, contains, occurrence
from invperm_spec.objects.permutations import permutations, right_to_left_maximum, splits
from invperm_spec.objects.sequences import distinct_parts, equal_parts, weakly_decreasing
from invperm_spec.objects.tables import diagonal, table
from invperm_spec.scripts import Hint, Step
from invperm_spec.statements import every


@proof("lem-2")
def _lemma_2(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "falls",
        forall(1, n - 1, lambda i: implies(avoids(p, 132), t[i] >= t[i + 1])),
        by=lambda i: [cite("aux.table.adjacent", p, i)],
    )
    level = step(
        "adjacent",
        forall(
            1,
            n - 1,
            lambda i: implies(
                weakly_decreasing(t), forall(i + 2, n, lambda k: ~occurrence(p, 132, i, i + 1, k))
            ),
        ),
        by=lambda i: [cite("aux.table.adjacent", p, i)],
        alone=True,
    )
    yield level
    yield step(
        "avoids",
        forall_ordered(
            1, n, lambda i, j, k: implies(weakly_decreasing(t), ~occurrence(p, 132, i, j, k))
        ),
        by=lambda i, j, k: [level, cite("aux.crossing", p, i, j, p[k])],
        alone=True,
    )


sorted_table = claim(
    "aux.132.sorted",
    "No entry in the table of a 132-avoider is above an earlier one.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132), forall_ordered(1, p.length, lambda i, j: table(p)[i] >= table(p)[j])
        ),
    ),
)
proof(sorted_table)(lambda p: [qed(induction="down", by=[cite("lem-2", p)])])


def _facts(p: Seq) -> list[Hint]:
    return [cite(sorted_table, p), cite("text.subdiagonal.into", p)]


@proof("thm-3.structure")
def _partitions(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "no-split",
        forall(1, n - 1, lambda m, i: implies(avoids(p, 132) & diagonal(t, i), ~splits(p, m))),
        by=lambda m, i: [cite("aux.split", p, m), cite(sorted_table, p, m, i)],
    )
    yield qed(by=[cite("lem-2", p), cite("aux.tight", p)])


@proof("thm-18.structure")
def _distinct(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "equal-parts",
        forall_ordered(1, n, lambda i, j: implies((t[i] == t[j]) & (t[i] != 0), contains(p, 231))),
        by=lambda i, j: [cite("aux.table.descent", p, i, j), cite("aux.table.ends", p, j)],
    )
    level = step(
        "level",
        forall(
            1,
            n - 1,
            lambda i: forall(
                i + 2,
                n,
                lambda k: implies((p[i] < p[i + 1]) & (p[k] < p[i + 1]), ~distinct_parts(t)),
            ),
        ),
        by=lambda i: [cite("aux.table.adjacent", p, i), cite("aux.table.ends", p, i + 1)],
        alone=True,
    )
    yield level
    yield step(
        "occurrence",
        forall_ordered(
            1, n, lambda i, j, k: implies(occurrence(p, 231, i, j, k), ~distinct_parts(t))
        ),
        by=lambda i, j: [level, cite("aux.crossing", p, i, j, p[j])],
        alone=True,
    )


level_end = claim(
    "aux.132.level-end",
    "If the table of a 132-avoider falls from i to j, a descent between them ends the level of i.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132),
            forall_ordered(
                1,
                p.length,
                lambda i, j: implies(
                    table(p)[i] > table(p)[j],
                    exists(
                        i,
                        j - 1,
                        lambda m: (
                            (table(p)[m] == table(p)[i])
                            & (table(p)[m + 1] < table(p)[i])
                            & (p[m] > p[m + 1])
                        ),
                    ),
                ),
            ),
        ),
    ),
)
proof(level_end)(
    lambda p: [
        qed(
            induction="down",
            by=lambda i: [cite("aux.table.adjacent", p, i), cite(sorted_table, p, i, i + 1)],
        )
    ]
)


@proof("thm-19.structure")
def _equal(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "occurrence",
        forall_ordered(1, n, lambda i, j, k: implies(occurrence(p, 321, i, j, k), ~equal_parts(t))),
        by=lambda i, j: [cite("aux.table.descent", p, i, j), cite("aux.table.ends", p, j)],
    )
    fall = step(
        "fall",
        forall(1, n - 1, lambda m: implies((p[m] > p[m + 1]) & (t[m + 1] != 0), contains(p, 321))),
        by=lambda m: [cite("aux.table.ends", p, m + 1)],
        alone=True,
    )
    yield fall
    yield step(
        "unequal-parts",
        forall_ordered(1, n, lambda i, j: implies((t[i] != t[j]) & (t[j] != 0), contains(p, 321))),
        by=lambda i, j: [fall, cite(level_end, p, i, j), *_facts(p)],
        alone=True,
    )


@proof("thm-13.proof.all-but-one")
def _all_but_one(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "entry",
        forall(1, n, lambda i: implies(avoids(p, 132, 123), t[i] >= n - i - 1)),
        by=lambda i: [cite("aux.below.all-but-one", p, i + 1, n, p[i])],
    )
    yield step(
        "two-larger",
        forall_ordered(
            1, n, lambda i, j, k: implies((p[i] < p[j]) & (p[i] < p[k]), t[i] < n - i - 1)
        ),
        by=lambda i: [cite("aux.below.all-but-one", p, i + 1, n, p[i])],
        alone=True,
    )


@proof("thm-13.structure")
def _almost_triangular(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    high = forall(1, n, lambda i: t[i] >= n - i - 1)
    shape = [cite("aux.tight", p), cite("text.subdiagonal.into", p)]
    yield step(
        "only-if",
        implies(high, almost_triangular(t)),
        by=[*shape, almost_triangular_with(t, n - 1)],
    )
    yield step("empty", implies(t[1] == 0, high), by=[*shape, cite(sorted_table, p)], alone=True)
    yield step(
        "if",
        forall(1, n + 1, lambda r: implies(almost_triangular_with(t, r), high)),
        by=shape,
        alone=True,
    )
    yield qed(by=[cite("thm-13.proof.all-but-one", p)])


descents = claim(
    "aux.132.213",
    "A 132-avoider avoids 213 exactly when its table falls only from the diagonal.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132), iff(avoids(p, 213), diagonal_constant(table(p), p.length))
        ),
    ),
)


@proof(descents)
def _descents(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)

    def at(i: Int) -> list[Hint]:
        return [
            cite("aux.table.adjacent", p, i),
            cite("aux.table.ends", p, i),
            cite(sorted_table, p, i, i + 1),
        ]

    yield step(
        "corner",
        forall(1, n, lambda i: implies(avoids(p, 213) & corner(t, i), diagonal(t, i))),
        by=at,
    )
    top = step(
        "top",
        forall(
            1,
            n - 1,
            lambda i: implies(
                diagonal_constant(t, n) & (p[i] > p[i + 1]), right_to_left_maximum(p, i)
            ),
        ),
        by=at,
        alone=True,
    )
    yield top
    yield step(
        "occurrence",
        forall_ordered(
            1, n, lambda a, b, c: implies(diagonal_constant(t, n), ~occurrence(p, 213, a, b, c))
        ),
        by=lambda a, b: [top, cite("aux.crossing", p, a, b, p[a])],
        alone=True,
    )


@proof("thm-15.structure")
def _gorenstein(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "aligned",
        iff(corners_aligned(t), diagonal_constant(t, n)),
        by=[cite("aux.tight", p), cite("text.subdiagonal.into", p)],
    )
    yield qed(
        by=[
            cite(descents, p),
            cite("aux.gorenstein", t),
            cite("lem-2", p),
            cite("text.subdiagonal.into", p),
        ]
    )


@proof("thm-23.structure")
def _theorem_23(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "one-corner",
        forall(1, n, lambda i: implies(corner(t, i), diagonal(t, i))),
        by=[cite("thm-19.structure", p), cite("aux.tight", p), *_facts(p)],
    )
    yield qed(by=[cite(descents, p)])


proof("thm-23.proof.forces")(lambda p: [qed(by=[cite("thm-23.structure", p)])])


@proof("thm-22.structure")
def _runs(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    yield step(
        "only-if",
        forall(
            1,
            n - 1,
            lambda i: implies(
                all_of(diagonal_constant(t, n), distinct_parts(t), t[i + 1] > 0),
                t[i] == t[i + 1] + 1,
            ),
        ),
        by=lambda i: [
            cite(sorted_table, p, i, i + 1),
            cite(sorted_table, p, i + 1, i + 2),
            cite("text.subdiagonal.into", p),
        ],
    )
    slope = step(
        "slope",
        forall_ordered(
            1, n, lambda i, j: implies(consecutive(t) & (t[j] > 0), t[i] + i == t[j] + j)
        ),
        induction="down",
        by=lambda i, j: [cite(sorted_table, p, i + 1, j)],
        alone=True,
    )
    yield slope
    yield step(
        "if",
        implies(consecutive(t), diagonal_constant(t, n) & distinct_parts(t)),
        by=[slope, cite("aux.tight", p), *_facts(p)],
        alone=True,
    )
    yield qed(by=[cite(descents, p), cite("thm-18.structure", p)])


@proof("thm-21.structure")
def _diagonals(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    shape = [cite("thm-13.proof.all-but-one", p), cite("text.subdiagonal.into", p)]
    covered = forall(1, n - 1, lambda i: diagonal(t, i) | diagonal(t, i + 1))
    yield step("only-if", implies(diagonal_constant(t, n), covered), by=shape)
    yield step(
        "if",
        forall(1, n, lambda i: implies(covered & corner(t, i), diagonal(t, i))),
        by=shape,
        alone=True,
    )
    yield qed(by=[cite(descents, p)])


@proof("thm-20.structure")
def _one_partition(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    high = forall(1, n, lambda i: t[i] >= n - i - 1)
    front = forall(1, n - 2, lambda i: implies(diagonal(t, i + 1), diagonal(t, i)))
    bounds = cite("text.subdiagonal.into", p)
    yield step("only-if", implies(high & distinct_parts(t), front), by=[bounds])
    yield step(
        "if",
        forall_ordered(1, n, lambda i, j: implies(all_of(high, front, t[i] != 0), t[i] != t[j])),
        by=[bounds],
        alone=True,
    )
    yield qed(by=[cite("thm-13.proof.all-but-one", p), cite("thm-18.structure", p)])


@proof("thm-24.structure")
def _ones(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    falling = forall(1, n - 2, lambda i: diagonal(t, i))
    yield step(
        "only-if",
        forall(1, n - 2, lambda i: implies(avoids(p, 123, 132, 213, 231), diagonal(t, i))),
        by=lambda i: [cite("aux.table.ends", p, i), p[n], p[n - 1]],
    )
    yield step(
        "if",
        forall_ordered(1, n, lambda i, j, k: implies(falling, (p[i] > p[j]) & (p[i] > p[k]))),
        by=lambda i: [cite("aux.table.ends", p, i)],
        alone=True,
    )


@proof("conj-132-4321.structure")
def _two_values(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    occurrences = step(
        "occurrence",
        forall_ordered(
            1, n, lambda i, j, k, m: implies(occurrence(p, 4321, i, j, k, m), has_middle_part(t))
        ),
        by=lambda i, j, k: [
            cite("aux.table.descent", p, i, j),
            cite("aux.table.descent", p, j, k),
            cite("aux.table.ends", p, k),
        ],
    )
    yield occurrences
    start = step(
        "level-start",
        forall_ordered(1, n, lambda i, j: implies((t[j - 1] > t[j]) & (t[i] > t[j]), p[i] > p[j])),
        by=lambda i, j: [cite("aux.table.adjacent", p, j - 1)],
        alone=True,
    )
    yield start
    first = step(
        "first",
        forall(
            1, n, lambda j: exists(1, j, lambda s: (t[s] == t[j]) & ((s == 1) | (t[s - 1] > t[s])))
        ),
        induction="up",
        by=lambda j: [cite(sorted_table, p, j - 1, j)],
        alone=True,
    )
    yield first
    above = step(
        "above",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                t[i] > t[j], exists(i + 1, j, lambda s: (t[s] == t[j]) & (p[i] > p[s]))
            ),
        ),
        by=lambda i, j: [first(j), start(i), cite(sorted_table, p)],
        alone=True,
    )
    yield above
    second = step(
        "second",
        forall_ordered(
            1,
            n,
            lambda i, s, k: implies(all_of(p[i] > p[s], t[s] > t[k], t[k] > 0), contains(p, 4321)),
        ),
        by=lambda i, s, k: [above(s, k), cite("aux.table.ends", p)],
        alone=True,
    )
    yield second
    middle = step(
        "middle-part",
        forall_ordered(
            1, n, lambda i, j, k: implies(increasing(0, t[k], t[j], t[i]), contains(p, 4321))
        ),
        by=lambda i, j: [above(i, j), second(i)],
        alone=True,
    )
    yield middle
    yield qed(by=[occurrences, middle], alone=True)
