"""The running text on inversion tables."""

from invperm_spec import (
    Result,
    every,
    implies,
    inv,
    is_permutation,
    permutation,
    permutations,
    subdiagonal,
    subdiagonal_sequences,
    table,
    weight,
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
        lambda rho: is_permutation(permutation(rho)) & (table(permutation(rho)) == rho),
    ),
)
tables.part(
    "sum",
    "The inversion table adds up to the number of inversions.",
    every(permutations, lambda p: weight(table(p)) == inv(p)),
)
