"""The running text on the symmetries of I_k."""

from invperm_spec import (
    Result,
    all_of,
    avoiders,
    complement,
    contains,
    every,
    forall_ordered,
    iff,
    implies,
    indecomposable,
    inv,
    inverse,
    is_permutation,
    pattern_sets,
    permutations,
    reverse,
    reverse_complement,
)
from invperm_spec.paper.kinds import counted
from invperm_spec.paper.small_sets import symmetric_to_one_of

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
