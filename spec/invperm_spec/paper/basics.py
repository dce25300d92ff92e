"""Lemmas 1 and 2, and the running text on sums and inversion tables."""

from invperm_spec.claims import Result
from invperm_spec.language import all_of, iff, implies
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import (
    components,
    direct_sum,
    indecomposable,
    inv,
    is_permutation,
    permutations,
    summands,
)
from invperm_spec.objects.sequences import drop, weakly_decreasing, weight
from invperm_spec.objects.tables import (
    decoded,
    from_table,
    subdiagonal,
    subdiagonal_sequences,
    table,
)
from invperm_spec.statements import every

lem_1 = Result("lem-1", "inv ≥ n − components", "Section 1, Lemma 1", label="invcomp")
lem_1.part(
    "inequality",
    "A permutation has at least as many inversions as its length exceeds its components.",
    every(permutations, lambda p: inv(p) >= p.length - components(p)),
)

lem_2 = Result("lem-2", "decreasing table ⇔ avoids 132", "Section 2, Lemma 2", label="inv132")
lem_2.part(
    "equivalence",
    "The 132-avoiders are the permutations whose inversion table never rises.",
    every(permutations, lambda p: iff(weakly_decreasing(table(p)), avoids(p, 132))),
)

sums = Result("text.components", "sums, components, I_k is finite", "Section 1", uses=("lem-1",))
sums.part(
    "factors",
    "A permutation is its first component plus the rest, and its components are indecomposable.",
    every(
        permutations,
        lambda p: all_of(
            summands(p).length == components(p),
            indecomposable(summands(p).item(1)),
            p
            == direct_sum(
                summands(p).item(1), from_table(drop(table(p), summands(p).item(1).length))
            ),
        ),
    ),
)
sums.part(
    "sum",
    "The sum of two non-empty permutations is a decomposable permutation.",
    every(
        permutations,
        permutations,
        lambda p, q: is_permutation(direct_sum(p, q)) & ~indecomposable(direct_sum(p, q)),
    ),
)
sums.part(
    "finite",
    "An indecomposable permutation with k inversions has at most k + 1 entries.",
    every(permutations, lambda p: implies(indecomposable(p), p.length <= inv(p) + 1)),
    note="The empty permutation is not counted as indecomposable, so I_0 = {1}.",
)

tables = Result("text.subdiagonal", "inversion tables", "Section 2, before Lemma 2")
tables.part(
    "into",
    "Every inversion table is subdiagonal.",
    every(permutations, lambda p: subdiagonal(table(p))),
)
tables.part(
    "injective",
    "The inversion table determines the permutation.",
    every(permutations, permutations, lambda p, q: implies(table(p) == table(q), p == q)),
)
tables.part(
    "onto",
    "Every subdiagonal sequence is an inversion table.",
    every(
        subdiagonal_sequences,
        lambda rho: is_permutation(decoded(rho)) & (table(decoded(rho)) == rho),
    ),
)
tables.part(
    "sum",
    "The inversion table adds up to the number of inversions.",
    every(permutations, lambda p: weight(table(p)) == inv(p)),
)
