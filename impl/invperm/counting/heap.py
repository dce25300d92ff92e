"""Giving freed memory back to the system.

glibc keeps freed blocks for reuse, but a large tally is mapped apart and cannot reuse them.
Left alone, a process would hold a layer's parents long after it had extended them.
"""

import ctypes
import sys

_trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None
# What is given back is slow to take again, so it is not worth doing for less.
_LEAST_BYTES = 16 << 20


class Heap:
    def __init__(self, slack: int) -> None:
        """About `slack` freed bytes may stay with the process."""
        self._slack, self._freed = max(slack, _LEAST_BYTES), 0

    def freed(self, size: int) -> None:
        self._freed += size
        if self._freed >= self._slack and _trim is not None:
            self._freed = 0
            _trim(ctypes.c_size_t(0))
