"""Splits and components, and indecomposability read from the table."""

from invperm_proofs.library.patterns import subsequences
from invperm_proofs.library.permutations import pigeonhole, records, smaller_entries
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, all_of, every, forall, iff, implies
from invperm_spec import below, components, direct_sum, has_no_spare_zero, indecomposable
from invperm_spec import is_permutation, pattern_of, permutations, permutations_or_empty, sliced
from invperm_spec import splits, splits_as_table, table
from invperm_spec.scripts import Steps

split = claim(
    "aux.split",
    "π splits after m exactly when its table does, and exactly when it starts with 1, …, m.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda m: (
                iff(splits(p, m), splits_as_table(table(p), m))
                & iff(splits(p, m), forall(1, m, lambda i: p[i] <= m))
            ),
        ),
    ),
)


@proof(split)
def _(p: Seq, m: Int) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "low",
        forall(1, m, lambda i: implies(splits(p, m), (t[i] <= m - i) & (p[i] <= m))),
        by=lambda i: [
            cite(smaller_entries.split, p, i + 1, m, p[i]),
            cite(smaller_entries.bounds, p, i + 1, m, p[i]),
            cite(smaller_entries.none, p, m + 1, n, p[i]),
            cite(table_entries.maximum, p, i),
        ],
    )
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
            cite(smaller_entries.split, p, i + 1, m, p[i]),
            cite(smaller_entries.full, p, i + 1, m, p[i]),
            cite(smaller_entries.bounds, p, m + 1, n, p[i]),
            cite(smaller_entries.none, p, m + 1, n, p[i]),
            cite(table_entries.maximum, p, i),
        ],
    )
    yield qed(by=[cite(records.has_largest, p, m)])


tightness = claim(
    "aux.tight",
    "The table of an indecomposable permutation has no spare zero.",
    every(permutations, lambda p: implies(indecomposable(p), has_no_spare_zero(table(p)))),
)


@proof(tightness)
def _(p: Seq) -> Steps:
    yield qed(by=[cite(split, p, p.length - 1), cite("text.subdiagonal.into", p)])


one_component = claim(
    "aux.components.one",
    "A permutation has at least one component, and just one if it is indecomposable.",
    every(
        permutations,
        lambda p: (components(p) >= 1) & implies(indecomposable(p), components(p) == 1),
    ),
)


@proof(one_component)
def _(p: Seq) -> Steps:
    n = p.length
    yield step("last", splits(p, n))
    yield step("some", components(p) >= 1, by=[termwise(offsets=(n, 0))])
    yield step("one", implies(indecomposable(p), components(p) == 1), by=[termwise(offsets=(0, n))])


def _summands(p: Seq, m: Int) -> tuple[Seq, Seq]:
    return sliced(p, 1, m), pattern_of(sliced(p, m + 1, p.length))


into_summands = claim(
    "aux.split.summands",
    "If π splits after m, it is the direct sum of its first m entries and the rest's pattern.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda m: implies(
                splits(p, m),
                all_of(*map(is_permutation, _summands(p, m)), p == direct_sum(*_summands(p, m))),
            ),
        ),
    ),
)


@proof(into_summands)
def _(p: Seq, m: Int) -> Steps:
    n, (first, rest) = p.length, _summands(p, m)
    tail = sliced(p, m + 1, n)
    yield step(
        "first", is_permutation(first), by=[cite(split, p, m), cite(pigeonhole.distinct, first)]
    )
    yield step("rest", is_permutation(rest), by=[cite(subsequences.slice_permutation, p, m + 1, n)])
    values = yield step("values", forall(1, n, lambda i: (p[i] >= 1) & (p[i] <= n)))
    entries = yield step(
        "entries",
        forall(1, n - m, lambda i: p[m + i] == m + rest[i]),
        by=lambda i: [
            values(m + i),
            cite(smaller_entries.rank, p, p[m + i]),
            cite(smaller_entries.split, p, 1, m, p[m + i]),
            cite(smaller_entries.full, p, 1, m, p[m + i]),
            termwise(
                below(p, m + 1, n, p[m + i]) == below(tail, 1, tail.length, tail[i]), offsets=(0, m)
            ),
        ],
    )
    yield step(
        "sum",
        forall(1, n, lambda i: p[i] == direct_sum(first, rest)[i]),
        by=lambda i: [entries(i - m)],
    )
    yield qed()


non_empty = claim(
    "aux.indecomposable.non-empty",
    "An indecomposable permutation is not empty.",
    every(permutations_or_empty, lambda p: implies(indecomposable(p), p.length >= 1)),
)


@proof(non_empty)
def _() -> Steps:
    yield qed()
