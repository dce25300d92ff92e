"""Lemma 14: maximal chains and corners."""

from dataclasses import replace

from invperm_spec import (
    Result,
    cell,
    corner,
    corners_on_one_diagonal,
    every,
    exists,
    forall,
    gorenstein,
    iff,
    maximal_chains,
    maximal_chains_have_same_size,
    partitions,
    weight,
)

lem_14 = Result(
    "lem-14",
    "Gorenstein by corners",
    "Section 3, Lemma 14",
    "gorenlemma",
    states=("corners", "corners.chains"),
)
lem_14.part(
    "corners",
    "A partition is Gorenstein exactly when ρ_i + i is the same at all its corners.",
    every(partitions, lambda rho: iff(gorenstein(rho), corners_on_one_diagonal(rho))),
    note="The part after the last is 0, as in the proof of Theorem 15.",
)
# A row of k cells has 2^k chains, so these are listed no further than other families are.
small_partitions = replace(partitions, reach="weight")
lem_14.part(
    "corners.chains",
    "All maximal chains have one size exactly when ρ_i + i is the same at all corners.",
    every(
        small_partitions,
        lambda rho: iff(maximal_chains_have_same_size(rho), corners_on_one_diagonal(rho)),
    ),
)
lem_14.step(
    "maximal",
    "The cell that ends row i is maximal exactly at a corner.",
    every(
        partitions,
        lambda rho: forall(
            1,
            rho.length,
            lambda i: iff(corner(rho, i), ~cell(rho, i + 1, rho[i]) & ~cell(rho, i, rho[i] + 1)),
        ),
    ),
)
lem_14.step(
    "sizes",
    "The sizes of the maximal chains are the values ρ_i + i − 1 at the corners.",
    every(
        small_partitions,
        lambda rho: forall(
            1,
            weight(rho),
            lambda s: iff(
                maximal_chains(rho, s) > 0,
                exists(1, rho.length, lambda i: corner(rho, i) & (rho[i] + i - 1 == s)),
            ),
        ),
    ),
)
