"""Theorem 3 and its restrictions to distinct and to equal parts: Theorems 18, 19 and 23."""

from collections.abc import Callable

from invperm_spec.claims import Erratum, Result
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    count,
    definition,
    exists,
    forall,
    forall_ordered,
    iff,
    implies,
    increasing,
    sequence,
)
from invperm_spec.objects.partitions import (
    distinct_partitions,
    equal_partitions,
    is_partition,
    partitions,
)
from invperm_spec.objects.patterns import avoids, contains, occurrence
from invperm_spec.objects.permutations import (
    avoiders,
    indecomposable,
    inv,
    permutations,
    splits,
)
from invperm_spec.objects.sequences import (
    distinct_parts,
    equal_parts,
    part,
    weakly_decreasing,
    weight,
)
from invperm_spec.objects.tables import padded, subdiagonal, table, table_splits, tight, trimmed
from invperm_spec.paper.kinds import (
    EMPTY,
    bijective,
    counted,
    counts,
    listed_as,
)
from invperm_spec.statements import Statement, every

thm_3 = Result("thm-3", "132: partitions", "Section 2, Theorem 3", "partitions", ("lem-2",))
thm_3.part(
    "structure",
    "The indecomposable 132-avoiders are those whose table is a partition with no spare zero.",
    every(
        permutations,
        lambda p: iff(
            indecomposable(p) & avoids(p, 132), weakly_decreasing(table(p)) & tight(table(p))
        ),
    ),
)
bijective(thm_3, "partition", note=EMPTY)
counted(
    thm_3, "count", "|I_k(132)| counts partitions of k.", (132,), partitions.count, far="partitions"
)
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
                table_splits(table(tau), m)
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
                    table_splits(table(p), j) & forall(j, p.length, lambda i: table(p)[i] == 0),
                ),
            ),
        ),
    ),
)

thm_18 = Result("thm-18", "132, 231: distinct parts", "Section 3, Theorem 18", uses=("thm-3",))
thm_18.part(
    "structure",
    "A 132-avoider avoids 231 exactly when its non-zero table entries are distinct.",
    every(
        permutations,
        lambda p: implies(avoids(p, 132), iff(avoids(p, 231), distinct_parts(table(p)))),
    ),
)
bijective(thm_18, "distinct_partition", note=EMPTY)
counted(
    thm_18,
    "count",
    "|I_k(132, 231)| counts partitions of k into distinct parts.",
    (132, 231),
    distinct_partitions.count,
    far="partitions",
)
listed_as(thm_18, (132, 231), "A000009")
thm_18.step(
    "adjacent",
    "A partition with two equal parts has two equal adjacent parts.",
    every(
        partitions,
        lambda rho: iff(
            distinct_parts(rho), forall(1, rho.length - 1, lambda j: rho[j] != rho[j + 1])
        ),
    ),
)


def _at_adjacent_parts(compare: Callable[[Int, Int], Bool], pattern: int) -> Statement:
    def occurs(p: Seq, j: Int) -> Bool:
        return implies(
            (table(p)[j + 1] > 0) & compare(table(p)[j], table(p)[j + 1]),
            exists(j + 2, p.length, lambda ell: p[j + 1] > p[ell])
            & forall(
                j + 2,
                p.length,
                lambda ell: implies(p[j + 1] > p[ell], occurrence(p, pattern, j, j + 1, ell)),
            ),
        )

    return every(avoiders(132), lambda p: forall(1, p.length - 1, lambda j: occurs(p, j)))


thm_18.step(
    "occurrence",
    "Equal adjacent parts make a 231 with each later entry below π_(j+1), and there is one.",
    _at_adjacent_parts(lambda a, b: a == b, 231),
)


def _last_231(conclusion: Callable[[Seq, Int, Int], Bool]) -> Statement:
    return every(
        avoiders(132),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda t, u, v: implies(
                occurrence(p, 231, t, u, v)
                & forall(t + 1, u - 1, lambda i: ~occurrence(p, 231, i, u, v)),
                conclusion(p, t, u),
            ),
        ),
    )


thm_18.step(
    "inversions",
    "With t last for the occurrence (t, u, v), each inversion (t, j) gives an inversion (u, j).",
    _last_231(
        lambda p, t, u: forall(
            t + 1, p.length, lambda j: implies(p[t] > p[j], (j > u) & (p[u] > p[j]))
        )
    ),
)
thm_18.step(
    "order",
    "A weakly decreasing table has ρ_u ≤ ρ_t for t < u; the inversions give the other inequality.",
    every(
        avoiders(132),
        lambda p: forall_ordered(1, p.length, lambda t, u: table(p)[u] <= table(p)[t]),
    ),
    Erratum(
        "misprint",
        "the inversions give ρ_u ≤ ρ_t, and the decrease ρ_u ≥ ρ_t",
        "each gives the other inequality",
        None,
        None,
    ),
    note="At the proof's t and u both inequalities hold, so no evaluation can show the exchange.",
)
thm_18.step(
    "equal",
    "So ρ_u = ρ_t, a non-zero value.",
    _last_231(lambda p, t, u: (table(p)[u] == table(p)[t]) & (table(p)[t] > 0)),
)

thm_19 = Result(
    "thm-19", "132, 321: equal parts, divisors", "Section 3, Theorem 19", uses=("thm-3",)
)


@definition("d({0})")
def divisors(k: Int) -> Int:
    """Every positive integer divides 0; looking past k is enough to show that there are several."""
    return count(1, k + 3, lambda d: k % d == 0)


thm_19.part(
    "structure",
    "A 132-avoider avoids 321 exactly when its non-zero table entries are equal.",
    every(
        permutations, lambda p: implies(avoids(p, 132), iff(avoids(p, 321), equal_parts(table(p))))
    ),
)
bijective(thm_19, "equal_partition", note=EMPTY)
counted(
    thm_19,
    "count",
    "|I_k(132, 321)| counts partitions of k into equal parts.",
    (132, 321),
    equal_partitions.count,
    far="partitions",
)
counted(
    thm_19,
    "divisors",
    "For k ≥ 1 that is the number of divisors of k.",
    (132, 321),
    divisors,
    Erratum(
        "edge case",
        "|I_k(132, 321)| is the number of divisors of k",
        "for k ≥ 1; the count at 0 is 1",
        counts((132, 321), divisors),
        {"k": 0},
    ),
    first=1,
)
listed_as(thm_19, (132, 321), "A000005")
thm_19.step(
    "adjacent",
    "A partition with two unequal parts has two unequal adjacent parts.",
    every(
        partitions,
        lambda rho: iff(
            equal_parts(rho), forall(1, rho.length - 1, lambda j: rho[j] == rho[j + 1])
        ),
    ),
)
thm_19.step(
    "occurrence",
    "Unequal adjacent parts make a 321 with each later entry below π_(j+1), and there is one.",
    _at_adjacent_parts(lambda a, b: a != b, 321),
)
thm_19.step(
    "different",
    "An occurrence (t, u, v) of 321 gives ρ_t > ρ_u > 0.",
    every(
        avoiders(132),
        lambda p: forall_ordered(
            1,
            p.length,
            lambda t, u, v: implies(
                occurrence(p, 321, t, u, v), increasing(0, table(p)[u], table(p)[t])
            ),
        ),
    ),
)

thm_23 = Result("thm-23", "132, 213, 321: as 132, 321", "Section 4, Theorem 23")
thm_23.part(
    "structure",
    "An indecomposable permutation that avoids 132 and 321 avoids 213.",
    every(permutations, lambda p: implies(indecomposable(p) & avoids(p, 132, 321), avoids(p, 213))),
)
counted(
    thm_23,
    "count",
    "|I_k(132, 213, 321)| = |I_k(132, 321)|.",
    (132, 213, 321),
    avoiders(132, 321).count,
    far=None,
)


def _forces(other: int) -> Statement:
    return every(
        permutations,
        lambda p: implies(
            indecomposable(p) & contains(p, 213), contains(p, 132) | contains(p, other)
        ),
    )


def _at_213(conclusion: Callable[[Seq, Int, Int, Int], Bool]) -> Statement:
    return every(
        permutations,
        lambda p: implies(
            indecomposable(p),
            forall_ordered(
                1,
                p.length,
                lambda a, b, c: implies(occurrence(p, 213, a, b, c), conclusion(p, a, b, c)),
            ),
        ),
    )


thm_23.step(
    "forces",
    "In an indecomposable permutation, 213 forces 132 or 321.",
    _forces(321),
    Erratum(
        "proof gap",
        "213 forces 132 or 231",
        "213 forces 132 or 321, which is what the theorem needs",
        _forces(231),
        {"p": (4, 2, 1, 3)},
    ),
)
thm_23.step(
    "later-smaller",
    "Some entry after c is below π_c, or some entry before c is above it.",
    _at_213(
        lambda p, a, b, c: (
            exists(c + 1, p.length, lambda k: p[k] < p[c]) | exists(1, c - 1, lambda k: p[k] > p[c])
        )
    ),
    Erratum(
        "proof gap",
        "indecomposable, so some entry after c is below π_c",
        "or some entry before c is above π_c",
        _at_213(lambda p, a, b, c: exists(c + 1, p.length, lambda k: p[k] < p[c])),
        {"p": (2, 4, 1, 3), "a": 1, "b": 3, "c": 4},
    ),
)
thm_23.step(
    "cases",
    "A later entry below π_c makes (b, c, k) a 132 or a 231.",
    _at_213(
        lambda p, a, b, c: forall(
            c + 1,
            p.length,
            lambda k: implies(
                p[k] < p[c], occurrence(p, 132, b, c, k) | occurrence(p, 231, b, c, k)
            ),
        )
    ),
)
thm_23.step(
    "repair",
    "A later entry below π_c, or an earlier one above it, makes a 132 or a 321 with a, b and c.",
    _at_213(
        lambda p, a, b, c: forall(
            1,
            p.length,
            lambda k: (
                implies(
                    (k > c) & (p[k] < p[c]),
                    occurrence(p, 132, b, c, k) | occurrence(p, 321, a, b, k),
                )
                & implies(
                    (k < c) & (p[k] > p[c]),
                    occurrence(p, 132, a, k, c) | occurrence(p, 321, k, a, b),
                )
            ),
        )
    ),
    note="Not in the paper: with thm-23.proof.later-smaller, this completes the proof.",
)
