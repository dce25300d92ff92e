"""Lemma 2: the tables of 132-avoiders."""

from invperm_spec import Result, avoids, every, iff, permutations, table, weakly_decreasing

lem_2 = Result(
    "lem-2",
    "decreasing table ⇔ avoids 132",
    "Section 2, Lemma 2",
    label="inv132",
    states=("equivalence",),
)
lem_2.part(
    "equivalence",
    "The 132-avoiders are the permutations whose inversion table never rises.",
    every(permutations, lambda p: iff(weakly_decreasing(table(p)), avoids(p, 132))),
)
