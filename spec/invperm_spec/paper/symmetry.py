"""The running text on short patterns, symmetries, and the sets of patterns left to study."""

from invperm_spec.claims import Erratum, Result
from invperm_spec.language import (
    Bool,
    Seq,
    all_of,
    any_of,
    cases,
    count,
    exists,
    forall_ordered,
    iff,
    implies,
)
from invperm_spec.objects.pattern_sets import decays, pattern_sets, same_counts, symmetric_to_one_of
from invperm_spec.objects.patterns import as_pattern, avoids, contains
from invperm_spec.objects.permutations import (
    avoiders,
    complement,
    indecomposable,
    inv,
    inverse,
    is_permutation,
    permutations,
    reverse_complement,
)
from invperm_spec.objects.sequences import decreasing, reverse, triangular
from invperm_spec.paper.kinds import (
    counted,
    counts,
    listed_as,
)
from invperm_spec.statements import every

short = Result("text.short-patterns", "patterns of length 1 and 2", "Section 2, opening")
counted(short, "1", "No non-empty permutation avoids 1.", (1,), lambda k: 0)
counted(
    short,
    "21",
    "The only indecomposable permutation that avoids 21 is 1.",
    (21,),
    lambda k: cases((k == 0, 1), otherwise=0),
    Erratum(
        "edge case",
        "I_k(21) has no non-empty element",
        "for k ≥ 1; I_0(21) = {1}",
        counts((21,), lambda k: 0),
        {"k": 0},
    ),
)
counted(
    short,
    "12",
    "|I_k(12)| is 1 if k is triangular, and 0 otherwise.",
    (12,),
    lambda k: count(0, k, lambda n: triangular(n) == k),
)
listed_as(short, (12,), "A010054")
short.part(
    "decreasing",
    "A permutation that avoids 12 decreases, and has C(n, 2) inversions.",
    every(
        permutations,
        lambda p: implies(avoids(p, 12), decreasing(p) & (inv(p) == triangular(p.length - 1))),
    ),
)

symmetry = Result("text.symmetry", "the symmetries of I_k", "Section 2, opening")
for name, image in (("rc", reverse_complement), ("inverse", inverse)):
    symmetry.part(
        f"{name}.involution",
        f"{name} is an involution on permutations.",
        every(permutations, lambda p, f=image: is_permutation(f(p)) & (f(f(p)) == p)),
    )
    symmetry.part(
        f"{name}.inversions",
        f"{name} keeps the number of inversions.",
        every(permutations, lambda p, f=image: inv(f(p)) == inv(p)),
    )
    symmetry.part(
        f"{name}.indecomposable",
        f"{name} keeps a permutation indecomposable, or decomposable.",
        every(permutations, lambda p, f=image: iff(indecomposable(f(p)), indecomposable(p))),
    )
symmetry.part(
    "rc.pairs",
    "Under rc the inversion (i, j) becomes the inversion (n + 1 − j, n + 1 − i).",
    every(
        permutations,
        lambda p: forall_ordered(
            1,
            p.length,
            lambda i, j: iff(
                p[i] > p[j],
                reverse_complement(p)[p.length + 1 - j] > reverse_complement(p)[p.length + 1 - i],
            ),
        ),
    ),
)
symmetry.part(
    "rc.132",
    "rc exchanges the patterns 132 and 213.",
    every(permutations, lambda p: iff(contains(p, 132), contains(reverse_complement(p), 213))),
)
counted(symmetry, "213", "|I_k(213)| = |I_k(132)|.", (213,), avoiders(132).count, far=None)
counted(symmetry, "312", "|I_k(312)| = |I_k(231)|.", (312,), avoiders(231).count, far=None)
symmetry.part(
    "others",
    "The other four symmetries of the square take 21 out of I_1.",
    all_of(
        inv((2, 1)) == 1,
        *(inv(f(p)) != 1 for f in (reverse, complement) for p in ((2, 1), inverse((2, 1)))),
    ),
)
symmetry.part(
    "singles",
    "Up to symmetry the single patterns of length 3 are 123, 132, 231 and 321.",
    every(
        pattern_sets,
        lambda s: implies(s.length == 1, symmetric_to_one_of(s, (123,), (132,), (231,), (321,))),
    ),
)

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
