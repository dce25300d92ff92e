"""Two plausible conjectures, both false. Run: invperm verify --file false_conjecture.py"""

import invperm_spec as s

s.conjecture(
    "partitions-again",
    "|I_k(123)| starts 1, 1, 2, 3, 5, 7, so it counts the partitions of k.",
    s.every(s.integers(), lambda k: s.avoiders(123).count(k) == s.partitions.count(k)),
)
# No permutation of length 8 or less refutes this one; z3 looks further.
s.conjecture(
    "no-long-avoider",
    "A permutation that avoids 1234 and 4321 has at most 8 entries.",
    s.every(s.permutations, lambda p: s.implies(s.avoids(p, 1234, 4321), p.length <= 8)),
)
