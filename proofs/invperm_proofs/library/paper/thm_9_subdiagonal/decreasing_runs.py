"""Sums of two decreasing permutations, which are the decomposable avoiders of 123."""

from invperm_proofs.library.integers import triangular_numbers
from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, all_of, cases, count, every, forall, implies, total
from invperm_spec import avoids, below, indecomposable, integers, inv, is_permutation, occurs
from invperm_spec import permutations, splits, triangular, two_runs
from invperm_spec.scripts import Steps

member = claim(
    "aux.runs.avoider",
    "A sum of two decreasing permutations is a decomposable permutation that avoids 123.",
    every(
        integers(1),
        integers(1),
        lambda a, b: all_of(
            is_permutation(two_runs(a, b)),
            avoids(two_runs(a, b), 123),
            ~indecomposable(two_runs(a, b)),
            two_runs(a, b)[1] == a,
        ),
    ),
)


@proof(member)
def _(a: Int, b: Int) -> Steps:
    p = two_runs(a, b)
    onto = yield step("onto", forall(1, a + b, lambda v: occurs(p, v)), by=lambda v: [p[p[v]]])
    yield step("permutation", is_permutation(p), by=[onto])
    yield step("splits", splits(p, a))
    yield step("avoids", avoids(p, 123))
    yield qed()


inversions = claim(
    "aux.runs.inversions",
    "A sum of decreasing permutations of lengths a and b has T(a − 1) + T(b − 1) inversions.",
    every(
        integers(1),
        integers(1),
        lambda a, b: inv(two_runs(a, b)) == triangular(a - 1) + triangular(b - 1),
    ),
)


@proof(inversions)
def _(a: Int, b: Int) -> Steps:
    p = two_runs(a, b)

    def above(j: Int) -> Int:
        return count(1, j - 1, lambda i: p[i] > p[j])

    def start(j: Int) -> Int:
        return cases((j <= a, 1), otherwise=a + 1)

    column = yield step(
        "column",
        forall(1, a + b, lambda j: above(j) == j - start(j)),
        by=lambda j: [
            termwise(above(j) == total(start(j), j - 1, lambda i: 1)),
            cite(finite_sums.constant, start(j), j - 1, 1),
        ],
    )
    runs = yield step(
        "runs",
        inv(p) == total(1, a - 1, lambda i: i) + total(1, b - 1, lambda i: i),
        by=[termwise(offsets=(0, 1, a + 1), by=lambda j: [column(j)])],
    )
    yield qed(
        by=[runs, cite(triangular_numbers.gauss, a - 1), cite(triangular_numbers.gauss, b - 1)]
    )


runs = claim(
    "aux.runs.split",
    "An avoider of 123 that splits after m is the sum of two decreasing permutations.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length - 1,
            lambda m: implies(avoids(p, 123) & splits(p, m), p == two_runs(m, p.length - m)),
        ),
    ),
)


@proof(runs)
def _(p: Seq, m: Int) -> Steps:
    n, q = p.length, two_runs(m, p.length - m)
    falls = yield step(
        "falls",
        forall(1, n - 1, lambda i: implies(i != m, p[i] > p[i + 1])),
        by=lambda i: [cite("thm-9.proof.decomposable", p, m)],
    )
    low = yield step("low", p[1] <= m, by=[cite(splitting.split, p, m)])
    high = yield step(
        "high",
        p[n] > m,
        by=[
            cite(table_entries.value, p, n),
            cite(table_entries.ends, p, n),
            termwise(total(1, m, lambda i: 1) <= below(p, 1, n - 1, p[n])),
            cite(finite_sums.constant, 1, m, 1),
        ],
    )
    at_most = yield step(
        "at-most",
        forall(1, n, lambda i: p[i] <= q[i]),
        induction="up",
        by=lambda i: [low, falls(i - 1)],
    )
    at_least = yield step(
        "at-least",
        forall(1, n, lambda i: p[i] >= q[i]),
        induction="down",
        by=lambda i: [high, falls(i)],
    )
    yield qed(by=[at_most, at_least])


decomposable = claim(
    "aux.runs.decomposable",
    "A decomposable avoider of 123 is a sum of two decreasing permutations, split after π_1.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 123) & ~indecomposable(p),
            all_of(p[1] >= 1, p[1] < p.length, p == two_runs(p[1], p.length - p[1])),
        ),
    ),
)


@proof(decomposable)
def _(p: Seq) -> Steps:
    n = p.length
    entries = yield step(
        "entries",
        forall(
            1,
            n - 1,
            lambda m: implies(splits(p, m), forall(1, n, lambda i: p[i] == two_runs(m, n - m)[i])),
        ),
        by=lambda m, i: [cite(runs, p, m)],
    )
    yield qed(by=[entries, p[1]])
