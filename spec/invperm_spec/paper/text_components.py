"""The running text on sums and components."""

from invperm_spec import (
    Bool,
    Result,
    Seq,
    all_of,
    components,
    direct_sum,
    every,
    implies,
    indecomposable,
    inv,
    is_permutation,
    least,
    pattern_of,
    permutations,
    sliced,
    splits,
)

sums = Result("text.components", "sums, components, I_k is finite", "Section 1", uses=("lem-1",))


def _factors(p: Seq) -> Bool:
    end = least(1, p.length, lambda m: splits(p, m))
    first, rest = sliced(p, 1, end), pattern_of(sliced(p, end + 1, p.length))
    return all_of(
        is_permutation(first),
        is_permutation(rest),
        indecomposable(first),
        p == direct_sum(first, rest),
        components(p) == 1 + components(rest),
    )


sums.part(
    "factors",
    "A permutation is its first component plus the rest, and its components are indecomposable.",
    every(permutations, _factors),
    note="The other components are those of the rest, to which the same applies.",
)
sums.part(
    "sum",
    "The sum of two non-empty permutations is a decomposable permutation.",
    every(
        permutations,
        permutations,
        lambda p, q: is_permutation(direct_sum(p, q)) & ~indecomposable(direct_sum(p, q)),
    ),
)
sums.part(
    "finite",
    "An indecomposable permutation with k inversions has at most k + 1 entries.",
    every(permutations, lambda p: implies(indecomposable(p), p.length <= inv(p) + 1)),
    note="The empty permutation is not counted as indecomposable, so I_0 = {1}.",
)
