"""A proof for every size. Run: invperm verify --file correct_proof.py"""

import invperm_spec as s

ends_with_1 = s.claim(
    "ends-with-1",
    "A permutation that avoids 312 is indecomposable exactly when it ends with 1.",
    s.every(
        s.permutations,
        lambda p: s.implies(s.avoids(p, 312), s.iff(s.indecomposable(p), p[p.length] == 1)),
    ),
)


@s.proof(ends_with_1)
def _(p):
    n = p.length
    # An entry before the 1 that is above an entry after it would make a 312.
    yield s.step("split", s.forall(1, n - 1, lambda m: s.implies(p[m] == 1, s.splits(p, m))))
    yield s.step(
        "no-split", s.forall(1, n - 1, lambda m: s.implies(p[n] == 1, ~s.splits(p, m))), by=[p[1]]
    )
    yield s.qed(by=[s.occurs(p, 1)])
