"""The running text on trivial pairs and their supersets."""

from invperm_spec import (
    Bool,
    Result,
    Seq,
    all_of,
    any_of,
    as_pattern,
    avoids,
    every,
    exists,
    implies,
    pattern_sets,
    permutations,
)
from invperm_spec.paper.kinds import counted
from invperm_spec.paper.small_sets import decays, same_counts, symmetric_to_one_of

pairs = Result(
    "text.pairs", "trivial pairs and their supersets", "Section 3", uses=("thm-10", "thm-11")
)


def _has(s: Seq, *patterns: int) -> Bool:
    return all_of(
        *(exists(1, s.length, lambda i, t=t: s.item(i) == as_pattern(t)) for t in patterns)
    )


pairs.part(
    "erdos-szekeres",
    "A permutation that avoids 123 and 321 has at most 4 entries.",
    every(permutations, lambda p: implies(avoids(p, 123, 321), p.length <= 4)),
)
counted(pairs, "decay", "|I_k(123, 321)| is 0 from k = 5.", (123, 321), lambda k: 0, first=5)
pairs.part(
    "supersets",
    "A superset of {231, 321} or {231, 312} is counted like one of the two, or dies out.",
    every(
        pattern_sets,
        lambda s: implies(
            _has(s, 231, 321) | _has(s, 231, 312),
            any_of(same_counts(s, (231, 321)), same_counts(s, (231, 312)), decays(s)),
        ),
    ),
    note="Counts are compared for k ≤ 10.",
)
pairs.part(
    "remaining",
    "Up to symmetry a pair is one of the three trivial ones, {123, 231}, or has 132 in it.",
    every(
        pattern_sets,
        lambda s: implies(
            s.length == 2,
            symmetric_to_one_of(
                s,
                *((123, 321), (231, 321), (231, 312), (123, 231)),
                *((132, other) for other in (123, 213, 231, 321)),
            ),
        ),
    ),
)
