"""|I_k(patterns)| with Permuta: list each length and filter. Usage: with_permuta.py K PATTERN..."""

import sys
from collections import Counter

from permuta import Av, Perm

if __name__ == "__main__":
    max_k = int(sys.argv[1])
    avoiders = Av([Perm.to_standard(pattern) for pattern in sys.argv[2:]])
    found = Counter(
        k
        for n in range(1, max_k + 2)
        for p in avoiders.of_length(n)
        if (k := p.count_inversions()) <= max_k and not p.is_sum_decomposable()
    )
    for k in range(max_k + 1):
        print(k, found[k])
