"""Lemma 1: inversions against length and components."""

from invperm_spec import Result, components, every, inv, permutations

lem_1 = Result(
    "lem-1", "inv ≥ n − components", "Section 1, Lemma 1", label="invcomp", states=("inequality",)
)
lem_1.part(
    "inequality",
    "A permutation has at least as many inversions as its length exceeds its components.",
    every(permutations, lambda p: inv(p) >= p.length - components(p)),
)
