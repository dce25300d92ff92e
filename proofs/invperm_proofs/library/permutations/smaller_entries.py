"""Lemmas on below(π, a, b, v), the number of entries at positions a..b that are less than v."""

from collections.abc import Callable

from invperm_proofs.library.shorthand import one_if
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Bool, Int, Seq, every, forall, forall_ordered, iff, implies
from invperm_spec import Statement, below, occurs, permutations
from invperm_spec.scripts import Steps


def _on_ranges(holds: Callable[[Seq, Int, Int, Int], Bool]) -> Statement:
    """For all a ≤ b + 1 and v, with a outermost so that induction can run on it."""
    return every(
        permutations,
        lambda p: forall(
            1,
            p.length + 1,
            lambda a: forall(
                a - 1, p.length, lambda b: forall(1, p.length + 1, lambda v: holds(p, a, b, v))
            ),
        ),
    )


bounds = claim(
    "aux.below.bounds",
    "A count lies between 0 and the length of its range.",
    _on_ranges(lambda p, a, b, v: (below(p, a, b, v) >= 0) & (below(p, a, b, v) <= b - a + 1)),
)


@proof(bounds)
def _() -> Steps:
    yield qed(induction="down")


split = claim(
    "aux.below.split",
    "A count over a..n is that over a..b plus that over the rest.",
    _on_ranges(
        lambda p, a, b, v: (
            below(p, a, p.length, v) == below(p, a, b, v) + below(p, b + 1, p.length, v)
        )
    ),
)


@proof(split)
def _() -> Steps:
    yield qed(induction="down")


none = claim(
    "aux.below.none",
    "A count is 0 exactly when no entry is below v.",
    _on_ranges(lambda p, a, b, v: iff(below(p, a, b, v) == 0, forall(a, b, lambda j: p[j] >= v))),
)


@proof(none)
def _(p: Seq) -> Steps:
    yield qed(induction="down", by=lambda a, b, v: [cite(bounds, p, a + 1, b, v)])


full = claim(
    "aux.below.all",
    "A count is full exactly when every entry is below v.",
    _on_ranges(
        lambda p, a, b, v: iff(below(p, a, b, v) == b - a + 1, forall(a, b, lambda j: p[j] < v))
    ),
)


@proof(full)
def _(p: Seq) -> Steps:
    yield qed(induction="down", by=lambda a, b, v: [cite(bounds, p, a + 1, b, v)])


all_but_one = claim(
    "aux.below.all-but-one",
    "A count misses at most one exactly when no two entries reach v.",
    _on_ranges(
        lambda p, a, b, v: iff(
            below(p, a, b, v) >= b - a, forall_ordered(a, b, lambda j, k: (p[j] < v) | (p[k] < v))
        )
    ),
)


@proof(all_but_one)
def _(p: Seq) -> Steps:
    yield qed(
        induction="down",
        by=lambda a, b, v: [cite(bounds, p, a + 1, b, v), cite(full, p, a + 1, b, v)],
    )


monotone = claim(
    "aux.below.monotone",
    "A count grows with v, strictly when an entry lies between the two values.",
    _on_ranges(
        lambda p, a, b, u: forall(
            u,
            p.length + 1,
            lambda v: (
                (below(p, a, b, u) <= below(p, a, b, v))
                & iff(
                    below(p, a, b, u) == below(p, a, b, v),
                    forall(a, b, lambda j: (p[j] < u) | (p[j] >= v)),
                )
            ),
        )
    ),
)


@proof(monotone)
def _() -> Steps:
    yield qed(induction="down")


rank = claim(
    "aux.below.rank",
    "A permutation has v − 1 entries below v.",
    every(
        permutations, lambda p: forall(1, p.length + 1, lambda v: below(p, 1, p.length, v) == v - 1)
    ),
)


@proof(rank)
def _(p: Seq) -> Steps:
    n = p.length
    once = yield step(
        "once",
        forall(
            1,
            n + 1,
            lambda a: forall(
                1,
                n,
                lambda j: below(p, a, n, p[j] + 1) == below(p, a, n, p[j]) + one_if(j >= a),
            ),
        ),
        induction="down",
    )
    yield step(
        "next",
        forall(
            1, n, lambda v, j: implies(p[j] == v, below(p, 1, n, v + 1) == below(p, 1, n, v) + 1)
        ),
        by=lambda v, j: [once(1, j)],
    )
    yield qed(induction="up", by=lambda v: [occurs(p, v - 1), cite(none, p, 1, n, 1)])
