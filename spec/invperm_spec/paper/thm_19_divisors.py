"""Theorem 19: I_k(132, 321), equal parts and divisors."""

from collections.abc import Callable

from invperm_spec import (
    Bool,
    Erratum,
    Int,
    Result,
    avoiders,
    avoids,
    count,
    equal_partitions,
    equal_parts,
    every,
    exists,
    forall,
    forall_ordered,
    iff,
    implies,
    increasing,
    integers,
    number_of_divisors,
    occurrence,
    partitions,
    permutations,
    table,
)
from invperm_spec.paper.kinds import EMPTY, Formula, bijective, counted, listed_as
from invperm_spec.paper.thm_18_distinct_parts import at_adjacent_parts

thm_19 = Result(
    "thm-19",
    "132, 321: equal parts, divisors",
    "Section 3, Theorem 19",
    uses=("thm-3",),
    states=("count", "divisors"),
)

BEYOND_K = (
    "Divisors are sought in 1..k, so the printed form also says that none lies beyond. "
    "The OEIS entry starts at k = 1."
)


def fails_at_0(
    patterns: tuple[int, ...], what: str, number: Formula, counted_in: Callable[[Int, Int], Bool]
) -> Erratum:
    """`number` looks at 1..k, so it counts all the divisors only if none lies beyond."""
    size = avoiders(*patterns).count
    names = ", ".join(map(str, patterns))
    return Erratum(
        "edge case",
        f"|I_k({names})| is the number of {what} of k",
        f"for k ≥ 1; 0 has infinitely many {what}",
        every(
            integers(),
            lambda k: (
                ~exists(k + 1, 2 * k + 1, lambda d: counted_in(k, d)) & (size(k) == number(k))
            ),
        ),
        {"k": 0},
        shows=lambda k: (
            f"|I_0({names})| = ",
            size(k),
            ", while 0 has ",
            count(1, 100, lambda d: counted_in(k, d)),
            f" {what} up to 100 alone",
        ),
    )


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
    number_of_divisors,
    fails_at_0((132, 321), "divisors", number_of_divisors, lambda k, d: k % d == 0),
    first=1,
    note=BEYOND_K,
)
thm_19.part(
    "structure",
    "A 132-avoider avoids 321 exactly when its non-zero table entries are equal.",
    every(
        permutations, lambda p: implies(avoids(p, 132), iff(avoids(p, 321), equal_parts(table(p))))
    ),
)
bijective(thm_19, "equal_partition", note=EMPTY)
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
    at_adjacent_parts(lambda a, b: a != b, 321),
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
