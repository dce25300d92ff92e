"""The true counts. They are made in a child process, which can be stopped in mid-search."""

import re
import time
from collections.abc import Iterator, Sequence
from math import comb
from typing import Any

from invperm_proofs.audit.subject.calls import Answer, Call, Subject
from invperm_proofs.audit.terms.model import Index, Patterns, Term

# Searches to these k are quick, and each is slight beside the next.
_STAGES = (8, 24)
Table = Sequence[Sequence[int]]


class NoTrueCounts(Exception):
    pass


def _in_plain_words(failure: Answer) -> str:
    """The reference is not the user's code, so the name of an exception tells them nothing."""
    if failure.kind == "limit":
        return "the true counts need more memory than there is"
    if raised := re.fullmatch(r"(?s)raised \w+: (.*?)(?: \(\S+, line \d+\))?", failure.value):
        return f"the true counts cannot be computed, as {raised[1]}"
    return f"the process that computes the true counts {failure.value}"


class Reference:
    def __init__(self, subject: Subject, budget: float) -> None:
        self._subject = subject
        self._budget = budget
        self._deadline = time.monotonic() + budget
        self._known: dict[Call, Any] = {}
        self._tables: dict[Patterns, list[Table]] = {}

    def _ask(self, call: Call) -> Any:
        if call not in self._known:
            left = self._deadline - time.monotonic()
            answer = self._subject.ask(call, max(left, 0.001))
            if answer.kind == "timeout" or (left < 0 and answer.kind != "result"):
                raise NoTrueCounts(f"the budget of {self._budget:g} s ran out; --budget raises it")
            if answer.kind != "result":
                raise NoTrueCounts(_in_plain_words(answer))
            self._known[call] = answer.value
        return self._known[call]

    def count(self, k: int, patterns: Patterns) -> int | None:
        return self._ask(Call("count", (k, patterns))) if k >= 0 else None

    def of_length(self, n: int, patterns: Patterns) -> int | None:
        """How many avoiders have this length, decomposable ones included."""
        return sum(self.row(n, patterns)) if n >= 0 else None

    def term(self, i: int, patterns: Patterns, index: Index) -> int | None:
        return self.count(i, patterns) if index == "k" else self.of_length(i, patterns)

    def row(self, n: int, patterns: Patterns) -> Sequence[int]:
        return self.table(n, comb(n, 2), patterns)[n][: comb(n, 2) + 1]

    def table(self, max_n: int, max_k: int, patterns: Patterns) -> Table:
        """Of this size or larger."""
        known = self._tables.setdefault(patterns, [])
        for rows in known:
            if len(rows) > max_n and len(rows[0]) > max_k:
                return rows
        known.append(self._ask(Call("count_table", (max_n, max_k, patterns))))
        return known[-1]

    def beside(
        self, terms: Sequence[Term], patterns: Patterns, index: Index
    ) -> Iterator[tuple[Term, int | None]]:
        """Each term with its true value, the cheapest first. A negative index has none."""
        if terms[0].n is None:
            for term in sorted(terms, key=lambda term: term.k):
                yield term, self.term(term.k, patterns, index)
            return
        left = sorted(terms, key=lambda term: (term.n, term.k))
        for most in (*_STAGES, max(term.k for term in terms)):
            stage = [term for term in left if term.k <= most]
            left = [term for term in left if term.k > most]
            yield from self._cells(stage, patterns)

    def _cells(
        self, cells: Sequence[Term], patterns: Patterns
    ) -> Iterator[tuple[Term, int | None]]:
        """Published rows are whole for small n and cut for large n: a search for each step."""
        places = [(t.n or 0, t.k) for t in cells if 0 <= t.k <= comb(max(t.n or 0, 0), 2)]
        corners: list[tuple[int, int]] = []
        for n, k in reversed(places):
            if not corners or k > corners[-1][1]:
                corners.append((n, k))
        for cell in cells:
            n, k = cell.n or 0, cell.k
            if min(n, k) < 0 or k > comb(n, 2):
                yield cell, None if min(n, k) < 0 else 0
            else:
                corner = next(c for c in reversed(corners) if c[0] >= n)
                yield cell, self.table(*corner, patterns)[n][k]
