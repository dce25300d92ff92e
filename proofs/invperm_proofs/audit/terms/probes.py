"""Which columns and rows of the table by length a sequence could be, by a few small searches."""

from collections.abc import Sequence
from math import comb

from invperm_proofs.audit.terms.model import Patterns
from invperm_proofs.audit.terms.reference import Reference

# Tables to these n and k cost next to nothing, and rule out most rows and columns.
_TALL, _WIDE = (50, 8), (8, 28)
# These bound the one further search for a column, and the one for a row.
_LONGEST_WHOLE_ROW = 12
_MOST_INVERSIONS = 50
# Each index with its term.
Opening = Sequence[tuple[int, int]]
# Each n and k with its term.
Cells = Sequence[tuple[int, int, int]]


class Probes:
    def __init__(self, reference: Reference, patterns: Patterns) -> None:
        self._reference = reference
        self._patterns = patterns
        self._tables = [reference.table(*corner, patterns) for corner in (_TALL, _WIDE)]

    def _probe(self, max_n: int, max_k: int) -> None:
        self._tables.append(self._reference.table(max_n, max_k, self._patterns))

    def _known(self, cells: Cells) -> list[tuple[int, int]]:
        """The true value and the given one, of each cell that a table reaches."""
        known = {
            (n, k): (rows[n][k], value)
            for n, k, value in cells
            for rows in self._tables
            if 0 <= n < len(rows) and 0 <= k < len(rows[n])
        }
        return list(known.values())

    def _allows(self, cells: Cells) -> bool:
        """One slip is forgiven where several different values are right."""
        known = self._known(cells)
        right = [value for true, value in known if true == value]
        return len(known) - len(right) <= (1 if len(set(right)) > 3 else 0)

    def _confirms(self, cells: Cells) -> bool:
        """A lone 1 could be anywhere."""
        values = [true for true, _ in self._known(cells)]
        return any(values) and values != [1] and self._allows(cells)

    def columns(self, opening: Opening) -> list[int]:
        # A column further to the right is found in the row where it starts.
        start = next((n for n, value in opening if value), 0)
        if _WIDE[0] < start < _LONGEST_WHOLE_ROW:
            self._probe(start + 1, comb(start, 2))
        ks = range(max(len(rows[0]) for rows in self._tables))
        return [k for k in ks if self._confirms([(n, k, value) for n, value in opening])]

    def rows(self, opening: Opening, telling: int) -> list[int]:
        """Long rows may open alike, and then the cell at k = `telling` tells them apart."""
        rows = {n: [(n, k, value) for k, value in opening] for n in range(_TALL[0] + 1)}
        allowed = [n for n, cells in rows.items() if self._allows(cells)]
        if allowed and opening[0][0] <= _TALL[1] < telling <= _MOST_INVERSIONS:
            self._probe(allowed[-1], telling)
        return [n for n in allowed if self._confirms(rows[n])]
