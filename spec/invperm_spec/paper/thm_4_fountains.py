"""Theorem 4: I_k(231) and fountains."""

from collections.abc import Callable

from invperm_spec import (
    Bool,
    Erratum,
    Int,
    Result,
    Seq,
    Statement,
    all_of,
    avoiders,
    avoids,
    binomial,
    diagonal,
    every,
    forall,
    forall_ordered,
    fountain,
    fountains,
    iff,
    implies,
    indecomposable,
    inv,
    is_fountain,
    missing,
    part,
    permutation,
    permutations,
    reverse,
    sequence,
    skew_indecomposable,
    skew_splits,
    table,
    triangular,
    trimmed,
    weakly_decreasing,
    weight,
)
from invperm_spec.paper.kinds import EMPTY, bijective, counted, counts, listed_as, miscounted

thm_4 = Result(
    "thm-4",
    "231: fountains",
    "Section 2, Theorem 4",
    "ik231",
    ("lem-2", "thm-3"),
    states=("count",),
)


def reversed_table(p: Seq) -> Seq:
    return table(reverse(p))


def missing_table(f: Seq) -> Seq:
    return sequence(f.length + 1, lambda i: part(missing(f), i))


def permutation_of(f: Seq) -> Seq:
    return reverse(permutation(missing_table(f)))


counted(
    thm_4, "count", "|I_k(231)| counts fountains of k coins.", (231,), fountains.count, far=None
)
thm_4.part(
    "structure",
    "The coins left by the table of the reverse form a fountain exactly on I(231).",
    every(
        permutations, lambda p: iff(indecomposable(p) & avoids(p, 231), is_fountain(fountain(p)))
    ),
)
bijective(thm_4, "fountain", note=EMPTY)
listed_as(thm_4, (231,), "A005169")


def _inverted_in_one(mirror: Callable[[Seq, Int, Int], Bool]) -> Statement:
    return every(
        avoiders(231),
        lambda p: forall_ordered(1, p.length, lambda i, j: iff(p[i] > p[j], ~mirror(p, i, j))),
    )


thm_4.step(
    "pairs",
    "A pair of entries is inverted in exactly one of π and its reverse.",
    _inverted_in_one(lambda p, i, j: reverse(p)[p.length + 1 - j] > reverse(p)[p.length + 1 - i]),
    Erratum(
        "misprint",
        "a pair of indices is inverted in just one of π, π′",
        "a pair of entries; the indices are mirrored",
        _inverted_in_one(lambda p, i, j: reverse(p)[i] > reverse(p)[j]),
        {"p": (3, 1, 2), "i": 1, "j": 2},
    ),
)
thm_4.step(
    "reverse",
    "The reverse avoids 132 and has C(n, 2) − k inversions.",
    every(
        avoiders(231),
        lambda p: avoids(reverse(p), 132) & (inv(reverse(p)) == binomial(p.length, 2) - inv(p)),
    ),
)
thm_4.step(
    "skew",
    "π is indecomposable exactly when its reverse is skew-indecomposable.",
    every(permutations, lambda p: iff(indecomposable(p), skew_indecomposable(reverse(p)))),
)
thm_4.step(
    "length",
    "The partition ρ′ does not determine n: 21 and 321 share it.",
    trimmed(table(reverse((2, 1)))) == trimmed(table(reverse((3, 2, 1)))),
)
thm_4.step(
    "dominate",
    "In a 132-avoider, ρ_i is diagonal exactly when the first i entries lie above the rest.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132),
            forall(1, p.length - 1, lambda i: iff(diagonal(table(p), i), skew_splits(p, i))),
        ),
    ),
)
thm_4.step(
    "strict",
    "So ρ′_i < n − i.",
    every(
        avoiders(231),
        lambda p: forall(1, p.length - 1, lambda i: reversed_table(p)[i] < p.length - i),
    ),
    note="ρ′ is a partition, so i < n. The proof twice writes ρ_i for ρ′_i.",
)
thm_4.step(
    "domain",
    "I_k(231), the map's domain, is as large as the set of fountains.",
    counts((231,), fountains.count),
    miscounted(
        "misprint",
        "a bijection from I_k(132) to fountains",
        "from I_k(231)",
        (132,),
        fountains.count,
        2,
    ),
)
thm_4.step(
    "coins",
    "The coins left are a fountain of k coins on a base of n − 1.",
    every(avoiders(231), lambda p: is_fountain(fountain(p)) & (weight(fountain(p)) == inv(p))),
)
thm_4.step(
    "missing",
    "What a fountain lacks decreases weakly, is less than each diagonal, and is C(n, 2) − k.",
    every(
        fountains,
        lambda f: all_of(
            weakly_decreasing(missing(f)),
            forall(1, f.length, lambda i: missing(f)[i] < f.length + 1 - i),
            weight(missing(f)) == triangular(f.length) - weight(f),
        ),
    ),
)
thm_4.step(
    "inverse",
    "Read as a table of length n and reversed, it gives a member of I(231).",
    every(fountains, lambda f: avoiders(231).includes(permutation_of(f))),
)
