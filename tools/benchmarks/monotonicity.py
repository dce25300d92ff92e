"""Check the inversion-monotonicity conjecture for 1324, for every length, in a table.

Usage: invperm count 1324 -k K -n K+2 --format json | python tools/benchmarks/monotonicity.py

docs/counting.md says why n = K + 2 is far enough. The exit status is 1 unless all is well.
"""

import json
import sys


def pairs_of_partitions(max_k: int) -> list[int]:
    pairs = [1] + [0] * max_k
    for part in 2 * list(range(1, max_k + 1)):
        for k in range(part, max_k + 1):
            pairs[k] += pairs[k - part]
    return pairs


def main() -> None:
    counted = json.load(sys.stdin)
    table, max_k, max_n = counted["table"], counted["max_k"], counted["max_n"]
    if counted["patterns"] != [[1, 3, 2, 4]] or max_n < max_k + 2:
        sys.exit(__doc__)
    for k, limit in enumerate(pairs_of_partitions(max_k)):
        if any(row[k] != limit for row in table[k + 2 :]):
            sys.exit(f"The table is wrong: column {k} does not settle at {limit}.")
        for n in range(1, max_n):
            if table[n][k] > table[n + 1][k]:
                sys.exit(f"av({n}, {k}) = {table[n][k]} > av({n + 1}, {k}) = {table[n + 1][k]}")
    print(f"av(n, k) <= av(n + 1, k) for every n and every k <= {max_k}.")


if __name__ == "__main__":
    main()
