"""The left-to-right maxima i_1 < … < i_s of a permutation."""

from invperm_spec import cite, claim, let_least, proof, qed, step
from invperm_spec import Bool, Int, Seq, all_of, every, exists, forall, implies
from invperm_spec import left_to_right_maximum, maxima, maximum_at, occurs, permutations
from invperm_spec.scripts import Steps

ends = claim(
    "aux.maxima.ends",
    "The first maximum stands first, and there is none past the s-th.",
    every(
        permutations,
        lambda p: all_of(
            maxima(p) >= 1, maximum_at(p, 1) == 1, maximum_at(p, maxima(p) + 1) == p.length + 1
        ),
    ),
)


@proof(ends)
def _(p: Seq) -> Steps:
    n = p.length
    late = yield step("late", forall(0, n + 1, lambda j: maximum_at(p, j) >= j), induction="up")
    yield step("first", maximum_at(p, 1) == 1, by=[maximum_at(p, 0), left_to_right_maximum(p, 1)])
    yield qed(by=[late(maxima(p) + 1)])


successive = claim(
    "aux.maxima.successive",
    "For j ≤ s there is a maximum at i_j, and no other before i_(j+1).",
    every(
        permutations,
        lambda p: forall(
            1,
            maxima(p),
            lambda j: all_of(
                maximum_at(p, j) >= 1,
                maximum_at(p, j) < maximum_at(p, j + 1),
                maximum_at(p, j + 1) <= p.length + 1,
                left_to_right_maximum(p, maximum_at(p, j)),
                forall(
                    maximum_at(p, j) + 1,
                    maximum_at(p, j + 1) - 1,
                    lambda i: ~left_to_right_maximum(p, i),
                ),
            ),
        ),
    ),
)


@proof(successive)
def _(p: Seq) -> Steps:
    inside = yield step(
        "inside", forall(1, maxima(p), lambda j: maximum_at(p, j) <= p.length), induction="down"
    )
    yield qed(by=lambda j: [inside(j)])


listed = claim(
    "aux.maxima.listed",
    "Each left-to-right maximum is one of i_1, …, i_s.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda i: implies(
                left_to_right_maximum(p, i), exists(1, maxima(p), lambda j: maximum_at(p, j) == i)
            ),
        ),
    ),
)


@proof(listed)
def _(p: Seq, i: Int) -> Steps:
    s = maxima(p)
    found = exists(1, s, lambda j: maximum_at(p, j) == i)
    passed = yield step(
        "passed",
        forall(1, s + 1, lambda j: (maximum_at(p, j) <= i) | found),
        induction="up",
        by=lambda j: [cite(ends, p), cite(successive, p, j - 1)],
    )
    yield qed(by=[passed(s + 1), cite(ends, p)])


largest = claim(
    "aux.maxima.largest",
    "n stands at a left-to-right maximum.",
    every(
        permutations,
        lambda p: exists(1, p.length, lambda i: (p[i] == p.length) & left_to_right_maximum(p, i)),
    ),
)


@proof(largest)
def _(p: Seq) -> Steps:
    n = p.length
    yield step("maximum", forall(1, n, lambda i: implies(p[i] == n, left_to_right_maximum(p, i))))
    yield qed(by=[occurs(p, n)])


record = claim(
    "aux.maxima.record",
    "The largest of the first m entries is a left-to-right maximum.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda m: exists(
                1,
                m,
                lambda i: left_to_right_maximum(p, i) & forall(i + 1, m, lambda j: p[j] < p[i]),
            ),
        ),
    ),
)


@proof(record)
def _(p: Seq) -> Steps:
    yield qed(induction="up", by=lambda m: [p[m], left_to_right_maximum(p, m)])


has_largest = claim(
    "aux.record",
    "The first m entries have a largest.",
    every(
        permutations,
        lambda p: forall(
            1, p.length, lambda m: exists(1, m, lambda i: forall(1, m, lambda j: p[j] <= p[i]))
        ),
    ),
)


@proof(has_largest)
def _(p: Seq, m: Int) -> Steps:
    def is_largest(i: Int) -> Bool:
        return left_to_right_maximum(p, i) & forall(i + 1, m, lambda j: p[j] < p[i])

    i = let_least(1, m, is_largest, by=[cite(record, p, m)])
    yield step("largest", forall(1, m, lambda j: p[j] <= p[i]))
