"""Other readings of a file that does not agree.

Each is a set of options, and is named only after the file has been compared under them.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import permutations
from typing import NamedTuple

from invperm_proofs.audit.subject.calls import AuditError
from invperm_proofs.audit.terms import thousands
from invperm_proofs.audit.terms.indices import indices_row
from invperm_proofs.audit.terms.model import Choices, Index, Patterns, Term, Terms
from invperm_proofs.audit.terms.probes import Probes
from invperm_proofs.audit.terms.reader import parse_text
from invperm_proofs.audit.terms.readings import placed
from invperm_proofs.audit.terms.reference import NoTrueCounts, Reference

# Only this many characters of a file are read again for each reading.
_CHARACTERS = 20_000
# A reading is tried on this many terms past the first wrong one. Counts by length cost the most.
_TERMS, _CELLS, _LENGTHS = 12, 40, 6
# If it fails on one of them, it must have gained this many terms to be named.
_GAIN = 5
_FIRST_INDICES = range(9)
_LONGEST_FIRST_ROW = 12
_MOST_COLUMNS = 12
_FURTHEST_OFFSET = 300


class _Reading(NamedTuple):
    what: str
    choices: Choices


class _Trial(NamedTuple):
    """The terms that agree, how many there are in all, and whether one was found to be wrong."""

    agreeing: list[Term]
    total: int = 0
    failed: bool = True
    counted_by: Index = "k"


class Alternatives:
    """For the terms of one class, of which `agreed` agree under the user's `choices`."""

    def __init__(
        self, found: Terms, choices: Choices, patterns: Patterns, reference: Reference, agreed: int
    ) -> None:
        self._found = found
        self._given = choices
        self._patterns = patterns
        self._reference = reference
        self._agreed = agreed
        self._terms = self._of_the_class(found)
        # This many terms tell no readings apart: they agree already, or are opening zeros.
        self._alike = max(agreed, next((i for i, t in enumerate(self._terms) if t.value), 0))
        self._plain = replace(choices.of_the_text(), transpose=False)
        if choices.layout != "list" and not found.is_table:
            self._plain = replace(self._plain, layout=None)
        self._text = found.source
        if len(self._text) > _CHARACTERS and "\n" in self._text[:_CHARACTERS]:
            self._text = self._text[:_CHARACTERS].rpartition("\n")[0]
        self._parsed = cache(self._parse)

    def diagnosis(self, read: Terms) -> str:
        """The first reading with no wrong term, or else the one that gets furthest.

        `read` is the user's reading. Another that opens just like it explains nothing.
        """
        as_read = set(read.terms)
        furthest, best = self._agreed + _GAIN - 1, ""
        with suppress(NoTrueCounts):
            for reading in self._readings():
                if reading.choices == self._given:
                    continue
                agreeing, total, failed, counted_by = self._try(reading.choices)
                if counted_by == read.index and as_read.issuperset(agreeing):
                    continue
                # A few small numbers could be anything.
                telling = len(agreeing) > 2 or any(term.value > 9 for term in agreeing)
                further = len(agreeing) == total or len(agreeing) > self._agreed
                if telling and further and not failed:
                    return self._said(reading, len(agreeing), total)
                if len(agreeing) > furthest and len({term.value for term in agreeing}) > 3:
                    furthest, best = len(agreeing), self._said(reading, len(agreeing), total)
        return best

    def _said(self, reading: _Reading, agreeing: int, total: int) -> str:
        agree = f"at least {agreeing:,}" if agreeing < total else f"{agreeing:,}"
        before, after = self._given.options(), reading.choices.options()
        added = [words for name, words in after.items() if before.get(name) != words]
        dropped = [name for name in before if name not in after]
        steps = [
            f"{verb} {' '.join(words)}"
            for verb, words in (("pass", added), ("leave out", dropped))
            if words
        ]
        return f"{reading.what} ({agree} of {total:,} agree): {', and '.join(steps)}"

    def _of_the_class(self, found: Terms) -> list[Term]:
        given = self._given.patterns
        return [term for term in found.terms if (given or term.avoids or ()) == self._patterns]

    def _parse(self, choices: Choices) -> Terms:
        if choices == self._given.of_the_text():
            return self._found
        return parse_text(self._text, choices)

    def _try(self, choices: Choices) -> _Trial:
        try:
            found = self._parsed(choices.of_the_text())
            terms = self._of_the_class(found)
            # Of a long file, only the opening was read again.
            total = len(terms if self._text == self._found.source else self._terms)
            opening = replace(found, terms=tuple(terms[: self._alike + _CELLS]))
            read = placed(opening, choices, self._reference) if terms else None
        except AuditError:
            read = None
        if not read or not self._is_worth_trying(read, choices):
            return _Trial([])
        more = _CELLS if read.is_table else _LENGTHS if read.index == "n" else _TERMS
        tried = read.terms[: self._alike + more]
        agreeing: list[Term] = []
        with suppress(NoTrueCounts):
            for term, count in self._reference.beside(tried, self._patterns, read.index):
                if term.value != count:
                    return _Trial(agreeing, total, True, read.index)
                agreeing.append(term)
        return _Trial(agreeing, total, False, read.index)

    def _is_worth_trying(self, read: Terms, choices: Choices) -> bool:
        """Counts that are taken for indices, or long rows, could ask for a search of years."""
        if read.index == "n" and min(term.k for term in read.terms) > _LONGEST_FIRST_ROW:
            return False
        columns = choices.n_column, choices.k_column
        gaps = columns == (self._given.n_column, self._given.k_column)
        return indices_row("", read.terms, read.index, gaps=gaps).status == "checked"

    def _readings(self) -> Iterator[_Reading]:
        """The likeliest and cheapest first."""
        plain = self._plain
        if self._found.is_table:
            yield _Reading("n and k are as the file has them", plain)
        else:
            yield _Reading("these are the counts by inversions", plain)
        for option, fewer in self._given.with_one_less():
            yield _Reading(f"the file needs no {option}", fewer)
        if self._found.is_table:
            turned = replace(plain, transpose=True)
            yield _Reading("n and k have changed places", turned)
            for n, start in self._starts(_FIRST_INDICES):
                yield _Reading(f"the first row is for n = {n}", start)
            for n in _FIRST_INDICES:
                what = f"each row is for a k, and the first column is for n = {n}"
                yield _Reading(what, replace(turned, offset=n))
        else:
            for _, start in self._starts(_FIRST_INDICES):
                yield _Reading("these are the counts by length", replace(start, by_length=True))
            yield from self._columns_and_rows()
            table = "this is a table by length and inversions"
            triangle = "this is a triangle whose rows end at their last non-zero cell"
            for _, start in self._starts(_FIRST_INDICES):
                yield _Reading(table, replace(start, layout="table"))
                if (start.offset or 0) <= _LONGEST_FIRST_ROW:
                    yield _Reading(triangle, replace(start, layout="trimmed"))
        yield _Reading("this is one list", replace(plain, layout="list"))
        yield from self._other_indices()
        for name, _ in thousands.candidates(self._text):
            what = "the terms have thousands separators"
            yield _Reading(what, replace(self._given, thousands=name))
        for k, start in self._starts(self._later_offsets()):
            yield _Reading(f"the first term is for k = {k}", start)
        if self._given.thousands:
            yield from self._without_thousands()

    def _without_thousands(self) -> Iterator[_Reading]:
        """The numbers are then others, and so are the offsets, columns and rows worth trying."""
        choices = replace(self._given, thousands=None)
        try:
            found = self._parsed(choices.of_the_text())
        except AuditError:
            return
        if self._of_the_class(found):
            yield from Alternatives(found, choices, self._patterns, self._reference, 0)._readings()

    def _starts(self, others: Iterable[int]) -> Iterator[tuple[int, Choices]]:
        """The first index as it was read; and others, if the file has no indices of its own."""
        first = self._terms[0]
        own = first.k if first.n is None else first.n
        if self._found.transposed:
            yield from ((i, replace(self._plain, offset=i)) for i in others)
            return
        yield own, self._plain
        if not self._found.indexed:
            yield from ((i, replace(self._plain, offset=i)) for i in others if i != own)

    def _later_offsets(self) -> Iterator[int]:
        """Each k whose count is the first term, until the counts die out or leave it behind."""
        if self._found.is_table or self._agreed > _GAIN:
            return
        value = self._terms[0].value
        for k in range(_FURTHEST_OFFSET):
            count = self._reference.count(k, self._patterns)
            if not count or count > 4 * value:
                return
            if count == value:
                yield k

    def _columns_and_rows(self) -> Iterator[_Reading]:
        opening = [(term.k, term.value) for term in self._terms[: self._alike + _TERMS]]
        probes = Probes(self._reference, self._patterns)
        for first, start in self._starts(_FIRST_INDICES):
            shift = first - opening[0][0]
            for k in probes.columns([(n + shift, value) for n, value in opening]):
                what = f"this is the column k = {k} of the table by length and inversions"
                yield _Reading(what, replace(start, fixed_k=k))
        for n in probes.rows(opening, opening[: self._alike + 1][-1][0]):
            what = f"this is the row n = {n} of the table by length and inversions"
            yield _Reading(what, replace(self._plain, fixed_n=n))

    def _other_indices(self) -> Iterator[_Reading]:
        columns = self._found.columns[:_MOST_COLUMNS]
        plain = replace(self._plain, n_column=None, k_column=None)
        for n, k in permutations(columns, 2):
            what = "this is a table by length and inversions, with a cell on each line"
            yield _Reading(what, replace(plain, n_column=n, k_column=k))
        for column in columns:
            yield _Reading("k is in another column", replace(plain, k_column=column))
            yield _Reading("these are the counts by length", replace(plain, n_column=column))
