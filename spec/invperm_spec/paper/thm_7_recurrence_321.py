"""Theorem 7: a recurrence for I_k(321)."""

from dataclasses import replace

from invperm_spec import (
    Bool,
    Erratum,
    Result,
    Seq,
    all_of,
    avoiders,
    cases,
    every,
    forall,
    iff,
    implies,
    integers,
    joined,
    least_next,
    padded,
    sequence,
    sequences,
    table,
    table_321_conditions,
    total,
    trimmed,
    weight,
)
from invperm_spec import recurrence_321 as a
from invperm_spec.paper.kinds import counted

thm_7 = Result(
    "thm-7",
    "a recurrence for 321",
    "Section 2, Theorem 7",
    "321rec",
    ("lem-6",),
    states=("recurrence",),
)


counted(thm_7, "recurrence", "|I_k(321)| = a(k, 1).", (321,), lambda k: a(k, 1))
thm_7.part(
    "quadratic",
    "Neighbouring values differ by a suffix sum, so each takes constant time: O(k²) in all.",
    every(
        integers(1, reach="partitions"),
        lambda n: forall(
            2,
            n,
            lambda m: (
                a(n, m) - 2 * a(n, m - 1) + cases((m == 2, 0), otherwise=a(n, m - 2))
                == -a(n - m + 1, m - 1)
            ),
        ),
    ),
    note="The identity that the stated running time needs; times are not checked.",
)
thm_7.step(
    "trailing-zeros",
    "The table of an indecomposable permutation is recovered from its non-zero part.",
    every(avoiders(321), lambda p: padded(trimmed(table(p))) == table(p)),
)
thm_7.step(
    "meaning",
    "a(n, m) counts the ways to go on, with sum n, when the next entry is 0 or at least m.",
    every(
        # Only these are listed, since each case lists all sequences of a larger size.
        replace(integers(1), last=4),
        replace(integers(1), last=5),
        lambda m, n: (
            a(n, m)
            == total(
                n + 1,
                2 * n + m,
                lambda s: sequences.count(
                    s,
                    lambda rho: all_of(
                        weight(rho) == n,
                        rho[rho.length] > 0,
                        table_321_conditions(joined(sequence(1, lambda _: m), rho)),
                    ),
                ),
            )
        ),
    ),
    note="The paper's prefixes of sum n are read as what is still to be appended.",
)


def is_prefix(rho: Seq) -> Bool:
    """It can be continued by a non-zero entry."""
    return table_321_conditions(joined(rho, sequence(1, lambda _: weight(rho) + 1)))


thm_7.step(
    "m-is-1",
    "If m = 1 no zero can be appended: the prefix is empty, or ends in some v and v − 1 zeros.",
    every(
        sequences,
        lambda rho: implies(
            is_prefix(rho), iff(least_next(rho) == 1, ~is_prefix(joined(rho, (0,))))
        ),
    ),
    Erratum(
        "edge case",
        "if m = 1 the prefix is empty or ends with a 1",
        "or ends with some v and then v − 1 zeros",
        every(
            sequences,
            lambda rho: implies(
                is_prefix(rho) & (least_next(rho) == 1), (rho.length == 0) | (rho[rho.length] == 1)
            ),
        ),
        {"rho": (2, 0)},
        shows=lambda rho: ("m = ", least_next(rho), ", and the prefix ends with ", rho[rho.length]),
    ),
)
thm_7.step(
    "append",
    "A positive entry can be appended exactly when it is at least m.",
    every(
        sequences,
        lambda rho: implies(
            is_prefix(rho),
            forall(
                1,
                weight(rho) + 1,
                lambda i: iff(
                    table_321_conditions(joined(rho, sequence(1, lambda _: i))),
                    i >= least_next(rho),
                ),
            ),
        ),
    ),
)
thm_7.step(
    "append-zero",
    "If m > 1 a zero can be appended, and lowers m by one.",
    every(
        sequences,
        lambda rho: implies(
            is_prefix(rho) & (least_next(rho) > 1),
            is_prefix(joined(rho, (0,))) & (least_next(joined(rho, (0,))) == least_next(rho) - 1),
        ),
    ),
)
