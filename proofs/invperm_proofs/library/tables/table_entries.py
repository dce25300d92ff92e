"""How the entries of a permutation and of its inversion table bear on one another."""

from collections.abc import Callable

from invperm_proofs.library.permutations import smaller_entries
from invperm_proofs.library.shorthand import one_if
from invperm_spec import cite, claim, proof, qed
from invperm_spec import Bool, Int, Seq, all_of, every, exists, forall, forall_ordered, iff, implies
from invperm_spec import below, left_to_right_maximum, permutations, right_to_left_maximum
from invperm_spec import right_to_left_minimum, table
from invperm_spec.claims import Claim
from invperm_spec.scripts import Direction, Hint, Steps


def _lemma(name: str, text: str, holds: Callable[[Seq, Seq, Int], Bool]) -> Claim:
    """About a permutation, its table and its length."""
    return claim(name, text, every(permutations, lambda p: holds(p, table(p), p.length)))


def _counted_after(p: Seq, i: Int, *lemmas: Claim) -> list[Hint]:
    return [cite(lemma, p, i + 1, p.length, p[i]) for lemma in lemmas]


ends = _lemma(
    "aux.table.ends",
    "An entry of the table is 0 at a right-to-left minimum and diagonal at a maximum.",
    lambda p, t, n: forall(
        1,
        n,
        lambda i: all_of(
            t[i] >= 0,
            t[i] <= n - i,
            iff(t[i] == 0, right_to_left_minimum(p, i)),
            iff(t[i] == n - i, right_to_left_maximum(p, i)),
        ),
    ),
)


@proof(ends)
def _(p: Seq) -> Steps:
    yield qed(
        by=lambda i: _counted_after(
            p, i, smaller_entries.bounds, smaller_entries.none, smaller_entries.full
        )
    )


pair = _lemma(
    "aux.table.pair",
    "The entries below π_i stand before j, at j, or after j.",
    lambda p, t, n: forall_ordered(
        1,
        n,
        lambda i, j: (
            t[i] == below(p, i + 1, j - 1, p[i]) + one_if(p[j] < p[i]) + below(p, j + 1, n, p[i])
        ),
    ),
)


@proof(pair)
def _(p: Seq) -> Steps:
    yield qed(by=lambda i, j: [cite(smaller_entries.split, p, i + 1, j - 1, p[i])])


def _compared(p: Seq, i: Int, j: Int) -> list[Hint]:
    n = p.length
    return [
        cite(pair, p, i, j),
        cite(smaller_entries.monotone, p, j + 1, n, p[i], p[j]),
        cite(smaller_entries.monotone, p, j + 1, n, p[j], p[i]),
        *(
            cite(lemma, p, i + 1, j - 1, p[i])
            for lemma in (smaller_entries.bounds, smaller_entries.none, smaller_entries.full)
        ),
    ]


descent = _lemma(
    "aux.table.descent",
    "Across an inversion the table falls, and by j − i or more if π_i is above all between.",
    lambda p, t, n: forall_ordered(
        1,
        n,
        lambda i, j: implies(
            p[i] > p[j],
            (t[i] > t[j])
            & implies(forall(i + 1, j - 1, lambda m: p[m] < p[i]), t[i] >= t[j] + j - i),
        ),
    ),
)
ascent = _lemma(
    "aux.table.ascent",
    "Across a rise the table falls by less than j − i, and not at all if none between is lower.",
    lambda p, t, n: forall_ordered(
        1,
        n,
        lambda i, j: implies(
            p[i] < p[j],
            (t[i] < t[j] + j - i)
            & implies(forall(i + 1, j - 1, lambda m: p[m] > p[i]), t[i] <= t[j]),
        ),
    ),
)
adjacent = _lemma(
    "aux.table.adjacent",
    "The table falls at a descent, and stays level at an ascent that starts no 132.",
    lambda p, t, n: forall(
        1,
        n - 1,
        lambda i: (
            iff(p[i] > p[i + 1], t[i] > t[i + 1])
            & implies(
                p[i] < p[i + 1],
                iff(
                    t[i] == t[i + 1], forall(i + 2, n, lambda k: (p[k] < p[i]) | (p[k] > p[i + 1]))
                ),
            )
        ),
    ),
)


@proof(descent)
def _(p: Seq) -> Steps:
    yield qed(by=lambda i, j: _compared(p, i, j))


@proof(ascent)
def _(p: Seq) -> Steps:
    yield qed(by=lambda i, j: _compared(p, i, j))


@proof(adjacent)
def _(p: Seq) -> Steps:
    yield qed(by=lambda i: _compared(p, i, i + 1))


value = _lemma(
    "aux.table.value",
    "An entry is one more than the number of smaller entries, before it and after it.",
    lambda p, t, n: forall(1, n, lambda i: p[i] == 1 + below(p, 1, i - 1, p[i]) + t[i]),
)


@proof(value)
def _(p: Seq) -> Steps:
    yield qed(
        by=lambda i: [
            cite(smaller_entries.rank, p, p[i]),
            cite(smaller_entries.split, p, 1, i - 1, p[i]),
        ]
    )


maximum = _lemma(
    "aux.table.maximum",
    "π_i is at most i plus its table entry, with equality at a left-to-right maximum.",
    lambda p, t, n: forall(
        1, n, lambda i: (p[i] <= i + t[i]) & iff(p[i] == i + t[i], left_to_right_maximum(p, i))
    ),
)


@proof(maximum)
def _(p: Seq) -> Steps:
    yield qed(
        by=lambda i: [
            cite(value, p, i),
            *(
                cite(lemma, p, 1, i - 1, p[i])
                for lemma in (smaller_entries.bounds, smaller_entries.full)
            ),
        ]
    )


crossing = _lemma(
    "aux.crossing",
    "Between an entry below v and one that is not, π crosses v in a single step, that way.",
    lambda p, t, n: forall_ordered(
        1,
        n,
        lambda i, j: forall(
            1,
            n,
            lambda v: (
                implies(
                    (p[i] < v) & (p[j] >= v),
                    exists(i, j - 1, lambda m: (p[m] < v) & (p[m + 1] >= v)),
                )
                & implies(
                    (p[i] >= v) & (p[j] < v),
                    exists(i, j - 1, lambda m: (p[m] >= v) & (p[m + 1] < v)),
                )
            ),
        ),
    ),
)


@proof(crossing)
def _(p: Seq) -> Steps:
    yield qed(induction="down", by=lambda i: [p[i + 1]])


def _nearest(
    name: str, text: str, statement: Callable[[Seq, Int, Int], Bool], induction: Direction
) -> Claim:
    made = claim(
        name,
        text,
        every(permutations, lambda p: forall(1, p.length, lambda a, b: statement(table(p), a, b))),
    )

    @proof(made)
    def _(p: Seq) -> Steps:
        yield qed(induction=induction, by=lambda a: [cite(ends, p, a)])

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
