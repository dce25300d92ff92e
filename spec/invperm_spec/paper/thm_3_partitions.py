"""Theorem 3: I_k(132) and partitions."""

from invperm_spec import (
    Bool,
    Erratum,
    Result,
    Seq,
    avoiders,
    avoids,
    every,
    exists,
    forall,
    has_no_spare_zero,
    iff,
    implies,
    indecomposable,
    inv,
    is_partition,
    padded,
    part,
    partitions,
    permutations,
    sequence,
    splits,
    splits_as_table,
    subdiagonal,
    table,
    trimmed,
    weakly_decreasing,
    weight,
)
from invperm_spec.paper.kinds import EMPTY, bijective, counted, listed_as

thm_3 = Result(
    "thm-3", "132: partitions", "Section 2, Theorem 3", "partitions", ("lem-2",), states=("count",)
)
counted(
    thm_3, "count", "|I_k(132)| counts partitions of k.", (132,), partitions.count, far="partitions"
)
thm_3.part(
    "structure",
    "The indecomposable 132-avoiders are those whose table is a partition with no spare zero.",
    every(
        permutations,
        lambda p: iff(
            indecomposable(p) & avoids(p, 132),
            weakly_decreasing(table(p)) & has_no_spare_zero(table(p)),
        ),
    ),
)
bijective(thm_3, "partition", note=EMPTY)
listed_as(thm_3, (132,), "A000041")
thm_3.step(
    "partition",
    "Without its trailing zeros the table is a partition of k.",
    every(
        avoiders(132),
        lambda p: is_partition(trimmed(table(p))) & (weight(trimmed(table(p))) == inv(p)),
    ),
)
thm_3.step(
    "extra-zeros",
    "If τ's table is a shorter table and then zeros, τ is a permutation plus fixed points.",
    every(
        permutations,
        lambda tau: forall(
            1,
            tau.length - 1,
            lambda m: implies(
                splits_as_table(table(tau), m)
                & forall(m + 1, tau.length, lambda i: table(tau)[i] == 0),
                splits(tau, m) & forall(m + 1, tau.length, lambda i: tau[i] == i),
            ),
        ),
    ),
)
thm_3.step(
    "slack",
    "If no part is diagonal, at least two zeros follow the parts, and one of them can go.",
    every(
        partitions,
        lambda rho: forall(
            rho.length,
            rho.length + weight(rho) + 2,
            lambda n: implies(
                (rho.length >= 1) & forall(1, rho.length, lambda i: rho[i] - (n - i) < 0),
                (n - rho.length >= 2) & subdiagonal(sequence(n - 1, lambda i: part(rho, i))),
            ),
        ),
    ),
    note="The maximum d needs a part, so the partition is taken to be non-empty.",
)


def _has_diagonal_part(rho: Seq) -> Bool:
    return exists(1, rho.length, lambda i: rho[i] == padded(rho).length - i)


thm_3.step(
    "diagonal-part",
    "With the fewest zeros appended to a non-empty partition, some part is diagonal.",
    every(partitions, lambda rho: implies(rho.length >= 1, _has_diagonal_part(rho))),
    Erratum(
        "edge case",
        "some part has ρ_i = n − i > 0",
        "for k ≥ 1; the empty partition goes to 1",
        every(partitions, _has_diagonal_part),
        {"rho": ()},
    ),
)
thm_3.step(
    "component",
    "If a 132-avoider splits after j, its table is subdiagonal up to j and zero from j on.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132),
            forall(
                1,
                p.length - 1,
                lambda j: implies(
                    splits(p, j),
                    splits_as_table(table(p), j) & forall(j, p.length, lambda i: table(p)[i] == 0),
                ),
            ),
        ),
    ),
)
