"""A true claim whose proof has a gap. Run: invperm verify --file proof_with_gap.py"""

import invperm_spec as s

three_inversions = s.claim(
    "three-inversions",
    "A permutation that contains 321 has at least three inversions.",
    s.every(s.permutations, lambda p: s.implies(s.contains(p, 321), s.inv(p) >= 3)),
)


@s.proof(three_inversions)
def _(p):
    t = s.table(p)
    yield s.step("sum", s.weight(t) == s.inv(p), by=[s.cite("text.subdiagonal.sum", p)])
    # The gap: to bound a sum by two of its terms takes an induction, and none is given.
    yield s.step("two-terms", s.weight(t) >= 3)
