"""Theorem 20: I_k(123, 132, 231) has one member."""

from invperm_spec import (
    Result,
    almost_triangular_partitions,
    avoids,
    diagonal,
    distinct_parts,
    every,
    forall,
    iff,
    implies,
    permutations,
    selections,
    sequence,
    table,
    weakly_increasing,
)
from invperm_spec.paper.kinds import counted

thm_20 = Result(
    "thm-20",
    "123, 132, 231: one for each k",
    "Section 4, Theorem 20",
    uses=("thm-13", "thm-18"),
    states=("count",),
)
counted(thm_20, "count", "|I_k(123, 132, 231)| = 1.", (123, 132, 231), lambda k: 1)
thm_20.part(
    "structure",
    "The avoiders of 123, 132 and 231 have a table that is diagonal at first, then one less.",
    every(
        permutations,
        lambda p: iff(
            avoids(p, 123, 132, 231),
            forall(1, p.length, lambda i: table(p)[i] >= p.length - i - 1)
            & forall(
                1, p.length - 2, lambda i: implies(diagonal(table(p), i + 1), diagonal(table(p), i))
            ),
        ),
    ),
)
counted(
    thm_20,
    "proof.partitions",
    "These are the almost triangular partitions into distinct parts.",
    (123, 132, 231),
    lambda k: almost_triangular_partitions.count(k, distinct_parts),
    far=None,
)
thm_20.step(
    "increments",
    "Raising some of 0, 1, …, r by one makes no duplicate exactly when they are the last ones.",
    every(
        selections,
        lambda b: iff(
            distinct_parts(sequence(b.length, lambda i: i - 1 + b[i])), weakly_increasing(b)
        ),
    ),
)
