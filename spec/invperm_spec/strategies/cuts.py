"""Shrinking by an object's structure, with hypothesis as the only shrinker.

Hypothesis shrinks what it drew, and knows nothing of deleting an entry from a permutation. So it
also draws a row of bytes, one for each entry. A byte that is 1 cuts its entry out. That is rare
until hypothesis shrinks: then it tries each byte at 1, and keeps it there if the test still fails.

It tries 0 first, and for many bytes at once. So a 0 has a bolder meaning, and halves the size.
"""

from typing import Any

from hypothesis import strategies as st

from invperm_spec.objects.patterns import standardised

_BYTES = 19
rows = st.binary(min_size=_BYTES, max_size=_BYTES)


def halved(size: int, row: bytes) -> int:
    return size >> row.count(0)


def cut(a: Any, row: bytes, *, is_permutation: bool) -> Any:
    """In an object that is longer than the row, a byte stands for several entries in a row."""
    if a and isinstance(a[0], tuple):
        return tuple(cut(side, row, is_permutation=False) for side in a)
    # The shrinker sorts the zeros to the front, where they would keep those entries from a cut.
    row = row.replace(b"\0", b"")
    length = max(len(a), len(row))
    kept = tuple(entry for i, entry in enumerate(a) if row[i * len(row) // length] != 1)
    return standardised(kept) if is_permutation else kept
