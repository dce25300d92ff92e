"""Theorem 5, Lemma 6, and the structure behind the conjecture on 321 and 1342."""

from collections.abc import Callable, Iterator

from invperm_spec import cite, claim, inductive_hypothesis, proof, qed, step
from invperm_spec.claims import Claim
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    cases,
    exists,
    forall,
    forall_ordered,
    iff,
    implies,
    total,
)
from invperm_spec.objects.patterns import avoids, contains, occurrence
from invperm_spec.objects.permutations import (
    indecomposable,
    left_to_right_maximum,
    permutations,
    splits,
)
from invperm_spec.objects.tables import (
    diagonal,
    neighbours,
    table,
)
from invperm_spec.paper.conjectures import plateau_and_one
from invperm_spec.paper.polyominoes import short_values_increase, successive_maxima
from invperm_spec.paper.tables_321 import falls_slowly, short_gaps
from invperm_spec.scripts import Direction, Step
from invperm_spec.statements import every


def _tall_increase(p: Seq) -> Bool:
    t = table(p)
    return forall_ordered(1, p.length, lambda i, j: implies((t[i] > 0) & (t[j] > 0), p[i] < p[j]))


tall = claim(
    "aux.321.tall",
    "A permutation avoids 321 exactly when the entries with a non-zero table entry increase.",
    every(permutations, lambda p: iff(avoids(p, 321), _tall_increase(p))),
)
proof(tall)(lambda p: [qed(by=[cite("aux.table.ends", p)])])


def _nearest(
    name: str, text: str, statement: Callable[[Seq, Int, Int], Bool], induction: Direction
) -> Claim:
    made = claim(
        name,
        text,
        every(permutations, lambda p: forall(1, p.length, lambda a, b: statement(table(p), a, b))),
    )
    proof(made)(lambda p: [qed(induction=induction, by=lambda a: [cite("aux.table.ends", p, a)])])
    return made


first_tall = _nearest(
    "aux.table.first",
    "If the table is non-zero at b ≥ a, it has a first non-zero entry from a on.",
    lambda t, a, b: implies(
        (a <= b) & (t[b] > 0),
        exists(a, b, lambda j: (t[j] > 0) & forall(a, j - 1, lambda m: t[m] == 0)),
    ),
    "down",
)
last_tall = _nearest(
    "aux.table.last",
    "If the table is non-zero at b ≤ a, it has a last non-zero entry up to a.",
    lambda t, a, b: implies(
        (b <= a) & (t[b] > 0),
        exists(b, a, lambda i: (t[i] > 0) & forall(i + 1, a, lambda m: t[m] == 0)),
    ),
    "up",
)


@proof("lem-6.conditions")
def _lemma_6(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    ends, bounds = cite("aux.table.ends", p), cite("text.subdiagonal.into", p)

    def at_neighbours(holds: Callable[[Int, Int], Bool]) -> Bool:
        return forall_ordered(1, n, lambda i, j: implies(neighbours(t, i, j), holds(i, j)))

    zeros = step(
        "zeros",
        at_neighbours(lambda i, j: forall(i + 1, j - 1, lambda m: p[m] < p[j])),
        by=lambda i, j, m: [cite("aux.table.ends", p, m)],
    )
    yield zeros
    slowly = step(
        "slowly",
        at_neighbours(lambda i, j: iff(p[i] < p[j], t[j] >= t[i] - (j - i - 1))),
        by=lambda i, j: [
            zeros(i, j),
            cite("aux.table.descent", p, i, j),
            cite("aux.table.ascent", p, i, j),
        ],
        alone=True,
    )
    yield slowly
    rises = step(
        "rises",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                all_of(
                    falls_slowly(t), t[i] > 0, t[j] > 0, forall(i + 1, j - 1, lambda m: t[m] == 0)
                ),
                p[i] < p[j],
            ),
        ),
        by=lambda i, j: [slowly(i, j)],
        alone=True,
    )
    yield rises
    climb = step(
        "climb",
        forall_ordered(
            1, n, lambda i, j: implies(all_of(falls_slowly(t), t[i] > 0, t[j] > 0), p[i] < p[j])
        ),
        induction="down",
        by=lambda i, j: [inductive_hypothesis(), rises(i), cite(first_tall, p, i + 1, j)],
        alone=True,
    )
    yield climb
    avoid = step(
        "avoid", iff(avoids(p, 321), falls_slowly(t)), by=[slowly, climb, cite(tall, p)], alone=True
    )
    yield avoid
    # With the entry before j among the zeros, a long gap leaves nothing later below π_i.
    clear = step(
        "clear",
        at_neighbours(lambda i, j: forall(j, n, lambda k: implies(t[i] <= j - i - 1, p[i] < p[k]))),
        by=lambda i, j, k: [
            ends,
            cite("aux.below.split", p, i + 1, j - 1, p[i]),
            cite("aux.below.all", p, i + 1, j - 1, p[i]),
            cite("aux.below.bounds", p, j, n, p[i]),
            cite("aux.below.none", p, j, n, p[i]),
        ],
        alone=True,
    )
    yield clear
    gap = step(
        "long-gap",
        at_neighbours(lambda i, j: implies(avoids(p, 321) & (t[i] <= j - i - 1), splits(p, j - 1))),
        by=lambda i, j: [clear(i, j), ends, cite(tall, p)],
        alone=True,
    )
    yield gap
    first = step(
        "first", implies(indecomposable(p), t[1] != 0), by=[ends, splits(p, 1)], alone=True
    )
    yield first
    across = step(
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
        by=lambda m, i, j: [neighbours(t, i, j), cite("aux.split", p, m)],
        alone=True,
    )
    yield across
    past = step(
        "diagonal",
        forall(
            1,
            n - 1,
            lambda m, d: implies(all_of(short_gaps(t), t[1] > 0, diagonal(t, d)), ~splits(p, m)),
        ),
        by=lambda m, d: [
            across(m),
            cite("aux.split", p, m),
            cite(last_tall, p, m, 1),
            cite(first_tall, p, m + 1, d),
        ],
        alone=True,
    )
    yield past
    joined = step(
        "no-split",
        implies(short_gaps(t) & (t[1] != 0), indecomposable(p)),
        by=[past, bounds],
        alone=True,
    )
    yield joined
    yield qed(by=[avoid, gap, first, joined], alone=True)


@proof("thm-5.structure")
def _polyomino(p: Seq) -> Iterator[Step]:
    n = p.length
    peak = step(
        "peak",
        forall(
            1,
            n,
            lambda m: exists(
                1,
                m,
                lambda i: left_to_right_maximum(p, i) & forall(i + 1, m, lambda j: p[j] < p[i]),
            ),
        ),
        by=lambda m: [cite("aux.record", p, m)],
    )
    yield peak
    short = step(
        "short",
        forall_ordered(
            1, n, lambda i, j: implies(avoids(p, 321) & ~left_to_right_maximum(p, i), p[i] < p[j])
        ),
        alone=True,
    )
    yield short
    occurrences = step(
        "occurrence",
        forall_ordered(
            1, n, lambda i, j, k: implies(occurrence(p, 321, i, j, k), ~short_values_increase(p))
        ),
        by=lambda i, j, k: [left_to_right_maximum(p, j), left_to_right_maximum(p, k)],
        alone=True,
    )
    yield occurrences
    under = step(
        "under",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                successive_maxima(p, i, j), forall(1, j - 1, lambda m: p[m] <= p[i])
            ),
        ),
        by=lambda i, j: [peak(j - 1)],
        alone=True,
    )
    yield under
    overlap = step(
        "overlap",
        forall_ordered(
            1, n, lambda i, j: implies(successive_maxima(p, i, j), iff(splits(p, j - 1), p[i] < j))
        ),
        by=lambda i, j: [under(i, j), cite("aux.split", p, j - 1)],
        alone=True,
    )
    yield overlap
    split = step(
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
        by=lambda m, i: [overlap(i, m + 1), p[m + 1]],
        alone=True,
    )
    yield split
    overlapping = forall_ordered(1, n, lambda i, j: implies(successive_maxima(p, i, j), j <= p[i]))
    joined = step(
        "joined",
        forall(1, n - 1, lambda m: implies(overlapping, ~splits(p, m))),
        by=lambda m: [peak(m), split(m)],
        alone=True,
    )
    yield joined
    yield qed(by=[short, occurrences, overlap, joined], alone=True)


@proof("thm-5.weight")
def _cells(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)

    def row(i: Int) -> Int:
        return cases((left_to_right_maximum(p, i), p[i] - i), otherwise=0)

    entry = step(
        "entry",
        forall(1, n, lambda i: t[i] == row(i)),
        by=lambda i: [cite("aux.table.maximum", p, i), cite("aux.table.ends", p, i)],
    )
    yield entry
    sums = step(
        "sums",
        forall(1, n + 1, lambda a: total(a, n, lambda i: t[i]) == total(a, n, row)),
        induction="down",
        by=lambda a: [entry(a)],
        alone=True,
    )
    yield sums
    yield qed(by=[sums(1), cite("text.subdiagonal.sum", p)], alone=True)


@proof("conj-321-1342.structure")
def _plateau(p: Seq) -> Iterator[Step]:
    n, t = p.length, table(p)
    ends, climbs = cite("aux.table.ends", p), cite(tall, p)
    # Below a tall entry, some smaller one stands at or past the next tall entry.
    reach = step(
        "reach",
        forall_ordered(
            1, n, lambda i, j: implies(neighbours(t, i, j), exists(j + 1, n, lambda k: p[k] < p[i]))
        ),
        by=lambda i, j: [ends, climbs, splits(p, j - 1)],
    )
    yield reach
    gap = step(
        "no-zero",
        forall_ordered(
            1, n, lambda m, i, j: implies(all_of(t[m] == 0, neighbours(t, i, j)), contains(p, 1342))
        ),
        by=lambda m, i, j: [reach(i, j), cite("aux.table.ends", p, m), climbs],
        alone=True,
    )
    yield gap
    level = step(
        "level",
        forall_ordered(
            2, n, lambda i, j: implies(neighbours(t, i, j) & (t[i - 1] != t[i]), contains(p, 1342))
        ),
        by=lambda i, j: [
            gap(i - 1, i, j),
            reach(i, j),
            cite("aux.table.adjacent", p, i - 1),
            climbs,
            ends,
        ],
        alone=True,
    )
    yield level
    following = step(
        "next",
        forall_ordered(
            2,
            n,
            lambda i, j: implies(
                all_of(
                    avoids(p, 1342), t[i] > 0, t[j] > 0, forall(i + 1, j - 1, lambda m: t[m] == 0)
                ),
                t[i - 1] == t[i],
            ),
        ),
        by=lambda i, j: [level(i, j)],
        alone=True,
    )
    yield following
    flat = step(
        "only-if",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                all_of(avoids(p, 1342), t[i] > 0, t[j] > 0), forall(1, i, lambda m: t[m] == t[i])
            ),
        ),
        induction="up",
        by=lambda i, j: [following(i), cite(first_tall, p, i + 1, j)],
        alone=True,
    )
    yield flat
    rising = step(
        "rising",
        forall_ordered(1, n, lambda i, j: implies((t[i] > 0) & (t[j] == t[i]), p[i] < p[j])),
        by=lambda i, j: [cite("aux.table.descent", p, i, j)],
        alone=True,
    )
    yield rising
    converse = step(
        "if",
        forall_ordered(
            1, n, lambda a, b, c, d: implies(occurrence(p, 1342, a, b, c, d), ~plateau_and_one(t))
        ),
        by=lambda a, b, c, d: [
            *(cite("aux.table.ends", p, i) for i in (a, b, c)),
            cite("aux.table.pair", p, a, b),
            cite("aux.below.none", p, a + 1, b - 1, p[a]),
            cite("aux.below.monotone", p, b + 1, n, p[a], p[b]),
            rising(a),
        ],
        alone=True,
    )
    yield converse
    yield qed(by=[flat, converse], alone=True)
