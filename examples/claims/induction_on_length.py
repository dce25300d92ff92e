"""Lemma 1 by induction on length. Run: invperm verify --file induction_on_length.py"""

import invperm_spec as s

lemma_1 = s.claim(
    "lemma-1",
    "A permutation has at least as many inversions as its length exceeds its components.",
    s.every(s.permutations, lambda p: s.inv(p) >= p.length - s.components(p)),
)


@s.proof(lemma_1)
def _(p):
    n = p.length
    i = s.least(1, n, lambda j: p[j] == n)
    q = s.deleted(p, i)
    yield s.step("largest", (i <= n) & (p[i] == n), by=[s.occurs(p, n)])
    yield s.step("last", s.splits(p, n))
    later = s.total(i, n - 1, lambda m: 1)
    yield s.qed(
        by=[
            # The claim may be cited at q, which is a shorter permutation.
            s.cite("aux.delete.permutation", p, i),
            s.cite(lemma_1, q),
            # Deleting n takes n − i inversions away.
            s.cite("aux.delete.extreme", p, i),
            # It loses the last split, adds none before position i, and at most n − i from there.
            s.cite("aux.delete.splits", p, i),
            s.termwise(s.components(q) + 1 <= s.components(p) + later, offsets=(0, n, 0, 0)),
            s.cite("aux.sum.constant", i, n - 1, 1),
        ]
    )
