"""The avoiders of 321, in which the entries with a non-zero table entry increase."""

from invperm_proofs.library.permutations import splitting
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Bool, Int, Seq, all_of, count, every, forall, forall_ordered, iff, implies
from invperm_spec import total
from invperm_spec import avoids, inv, left_to_right_maximum, permutations, splits, table
from invperm_spec.scripts import Steps


def _tall_increase(p: Seq) -> Bool:
    t = table(p)
    return forall_ordered(1, p.length, lambda i, j: implies((t[i] > 0) & (t[j] > 0), p[i] < p[j]))


tall = claim(
    "aux.321.tall",
    "A permutation avoids 321 exactly when the entries with a non-zero table entry increase.",
    every(permutations, lambda p: iff(avoids(p, 321), _tall_increase(p))),
)


@proof(tall)
def _(p: Seq) -> Steps:
    yield qed(by=[cite(table_entries.ends, p)])


long_gap = claim(
    "aux.321.gap",
    "An avoider of 321 splits after m if only zeros follow ρ_i > 0 up to m, and at least ρ_i.",
    every(
        permutations,
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, m: implies(
                all_of(
                    avoids(p, 321),
                    table(p)[i] > 0,
                    table(p)[i] <= m - i,
                    forall(i + 1, m, lambda j: table(p)[j] == 0),
                ),
                splits(p, m),
            ),
        ),
    ),
)


@proof(long_gap)
def _(p: Seq, i: Int, m: Int) -> Steps:
    yield step("maximum", left_to_right_maximum(p, i), by=[cite(table_entries.ends, p, i)])
    low = yield step(
        "low",
        forall(1, m, lambda j: p[j] <= m),
        by=lambda j: [cite(table_entries.maximum, p, i), cite(table_entries.maximum, p, j)],
    )
    yield qed(by=[low, cite(splitting.split, p, m)])


short = claim(
    "aux.321.short",
    "An avoider of 321 with at most 4 entries has at most 4 inversions.",
    every(permutations, lambda p: implies(avoids(p, 321) & (p.length <= 4), inv(p) <= 4)),
)


@proof(short)
def _(p: Seq) -> Steps:
    columns = [
        total(j, p.length, lambda b: count(1, b - 1, lambda a: p[a] > p[b])) for j in range(1, 6)
    ]
    cells = [
        count(i, j - 1, lambda a, j=j: p[a] > p[j]) for j in range(1, 5) for i in range(1, j + 1)
    ]
    yield qed(by=[*columns, *cells])
