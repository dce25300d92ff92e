"""Subsets, as 0-1 sequences: they are counted by their first entry, and so by binomials."""

from collections.abc import Callable

from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, by_only_member, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, every, forall, iff, implies, least, sequence, total
from invperm_spec import all_integers, binomial, drop, integers, part, prepended, selections
from invperm_spec import weakly_decreasing, weight
from invperm_spec.scripts import Rule, Steps

Condition = Callable[[Seq], Bool]


def chosen(n: Int, m: Int, *conditions: Condition) -> Int:
    """How many selections of m places out of n meet the conditions."""
    return selections.count(n, lambda b: all_of(*(c(b) for c in conditions), weight(b) == m))


bounds = claim(
    "aux.selection.weight",
    "A selection takes between none and all of its places, and none only if each entry is 0.",
    every(
        selections,
        lambda b: all_of(
            weight(b) >= 0,
            weight(b) <= b.length,
            iff(weight(b) == 0, forall(1, b.length, lambda i: b[i] == 0)),
        ),
    ),
)


@proof(bounds)
def _(b: Seq) -> Steps:
    n = b.length
    yield step("none", implies(forall(1, n, lambda i: b[i] == 0), weight(b) == 0), by=[termwise()])
    yield qed(
        by=[
            termwise(weight(b) <= total(1, n, lambda i: 1)),
            cite(finite_sums.constant, 1, n, 1),
            cite(finite_sums.bounds, b),
        ]
    )


def by_first_entry(v: int, of: Bool | None = None) -> Rule:
    """Selections that start with v are as many as their rests."""
    return by_bijection(
        lambda b: drop(b, 1),
        lambda rest: prepended(v, rest),
        by=lambda b: [cite(finite_sums.dropping, b, 1), total(2, 1, lambda i: b[i])],
        back=lambda rest: [cite(finite_sums.prepending, v, rest)],
        of=of,
    )


def starts_with(v: int) -> Condition:
    return lambda b: part(b, 1) == v


subsets = claim(
    "aux.selection.count",
    "The 0-1 sequences of length n and sum m number C(n, m).",
    every(integers(0), all_integers, lambda n, m: chosen(n, m) == binomial(n, m)),
)


@proof(subsets)
def _(n: Int, m: Int) -> Steps:
    taken, left = chosen(n, m, starts_with(1)), chosen(n, m, starts_with(0))
    yield step(
        "empty",
        implies(n == 0, chosen(n, m) == one_if(m == 0)),
        by=[by_only_member(sequence(0, lambda i: 0))],
    )
    yield step("split", implies(n >= 1, chosen(n, m) == taken + left), by=[termwise()])
    yield step("taken", implies(n >= 1, taken == chosen(n - 1, m - 1)), by=[by_first_entry(1)])
    yield step("left", implies(n >= 1, left == chosen(n - 1, m)), by=[by_first_entry(0)])
    yield qed(by=[cite(subsets, n - 1, m - 1), cite(subsets, n - 1, m)])


def first_places(n: Int, m: Int) -> Seq:
    return sequence(n, lambda i: one_if(i <= m))


first_weight = claim(
    "aux.selection.first.weight",
    "The selection of the first m places has sum m.",
    every(integers(0), lambda n: forall(0, n, lambda m: weight(first_places(n, m)) == m)),
)


@proof(first_weight)
def _(n: Int, m: Int) -> Steps:
    yield qed(
        by=[
            termwise(weight(first_places(n, m)) == total(1, m, lambda i: 1)),
            cite(finite_sums.constant, 1, m, 1),
        ]
    )


first = claim(
    "aux.selection.first",
    "A weakly decreasing selection takes the first places.",
    every(
        selections, lambda b: implies(weakly_decreasing(b), b == first_places(b.length, weight(b)))
    ),
)


@proof(first)
def _(b: Seq) -> Steps:
    n = b.length
    m = least(1, n, lambda i: b[i] == 0) - 1
    yield step("zeros", forall(m + 1, n, lambda i: b[i] == 0), induction="up")
    yield step("sum", weight(b) == weight(first_places(n, m)), by=[termwise()])
    yield qed(by=[cite(first_weight, n, m)])


only_first = claim(
    "aux.selection.first.count",
    "Just one selection of m places is weakly decreasing.",
    every(integers(0), lambda n: forall(0, n, lambda m: chosen(n, m, weakly_decreasing) == 1)),
)


@proof(only_first)
def _(n: Int, m: Int) -> Steps:
    yield qed(
        by=[
            by_only_member(
                first_places(n, m), by=lambda b: [cite(first, b)], back=[cite(first_weight, n, m)]
            )
        ]
    )
