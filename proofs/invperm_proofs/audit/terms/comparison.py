"""A file of terms, held against the true counts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from itertools import islice
from math import comb

from invperm_proofs.audit.terms.account import account
from invperm_proofs.audit.terms.alternatives import Alternatives
from invperm_proofs.audit.terms.indices import indices_row
from invperm_proofs.audit.terms.model import Choices, Patterns, Term, Terms
from invperm_proofs.audit.terms.readings import placed
from invperm_proofs.audit.terms.reference import NoTrueCounts, Reference
from invperm_proofs.audit.terms.thousands import refuse_split_terms
from invperm_proofs.audit.terms.wrong_terms import (
    in_the_digits,
    shifted_from_here,
    shifted_throughout,
)
from invperm_proofs.evidence import Counterexample, Evidence
from invperm_proofs.report import Report, Row
from invperm_spec.objects.patterns import show_pattern

# This many terms after a wrong one show whether it stands alone.
_NEIGHBOURS = 3
_CUT_ROW = (
    "the row lacks a non-zero cell, and with --layout trimmed only the last row may; "
    "if the rows are cut short on purpose, pass --layout table"
)


def _digits(value: int) -> str:
    text = str(Decimal(value))
    return text if len(text) <= 80 else f"{text[:30]}…{text[-30:]} ({len(text):,} digits)"


def _written(patterns: Patterns) -> list[str]:
    return [show_pattern(pattern).replace(" ", ",") for pattern in patterns]


def _said(place: dict[str, int]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in place.items())


def _span(name: str, low: int, high: int) -> str:
    return f"{name} = {low}" if low == high else f"{name} = {low} to {high}"


@dataclass
class _Comparison:
    """The terms of one class. `found` is the file as it was parsed, and `read` as it was placed."""

    name: str
    terms: Sequence[Term]
    patterns: Patterns
    reference: Reference
    choices: Choices
    found: Terms
    read: Terms

    def _place(self, term: Term) -> dict[str, int]:
        return {self.read.index: term.k} if term.n is None else {"n": term.n, "k": term.k}

    @property
    def _total(self) -> int:
        return len(self.terms) + self.read.unplaced

    @property
    def _noun(self) -> str:
        return "term" if self.terms[0].n is None else "cell"

    @property
    def _text(self) -> str:
        written = ", ".join(_written(self.patterns))
        if self._noun == "cell":
            what = f"Av_n({written})" if written else "all permutations of length n"
            return f"Each cell counts the members of {what} that have k inversions."
        if self.read.index == "n":
            what = f"|Av_n({written})|" if written else "n!, as --avoid names no pattern"
            return f"Each term is {what}."
        if written:
            return f"Each term is |I_k({written})|."
        return "Each term is |I_k|, as --avoid names no pattern."

    def row(self) -> Row:
        agreed: list[Term] = []
        stopped = self.read.out_of_reach
        pairs = self.reference.beside(self.terms, self.patterns, self.read.index)
        try:
            for term, count in pairs:
                if count != term.value:
                    refuse_split_terms(self.found.terms, self.found.source, term, count)
                    diagnosis = self._diagnosis(term, count, len(agreed), pairs)
                    return self._refuted(term, count, len(agreed), diagnosis)
                agreed.append(term)
            if self.choices.layout == "trimmed" and self.read.is_table:
                for term, count in self._left_out():
                    if count:
                        return self._refuted(term, count, len(agreed), _CUT_ROW, absent=True)
        except NoTrueCounts as limit:
            stopped = str(limit)
        places = [self._place(term) for term in agreed]
        spans = {
            s: (min(p[s] for p in places), max(p[s] for p in places))
            for s in (places[0] if places else ())
        }
        bound = {name: high for name, (_, high) in spans.items()}
        reach = f"{len(agreed):,} of {self._total:,} {self._noun}s agree"
        if spans:
            reach += ", for " + " and ".join(_span(name, *span) for name, span in spans.items())
        evidence = Evidence("exhaustive", "held", bound, len(agreed))
        extra = {"reach": reach, "terms": self._total, "checked": len(agreed)}
        row = Row(
            self.name,
            "claim",
            "checked",
            self._text,
            evidence=(evidence,),
            verdict=reach,
            extra=extra,
        )
        if not stopped and not self.read.unplaced:
            return row
        rest = "the rest are" if self.read.unplaced else "the ends of the rows are"
        if left := set(self.terms) - set(agreed):
            first = min(left, key=lambda term: (term.k, term.n))
            rest = f"from {_said(self._place(first))} they are"
        return replace(
            row,
            status="inconclusive",
            evidence=(Evidence("exhaustive", "gave up", bound, len(agreed), reason=stopped),),
            verdict=f"{reach}; {rest} not checked: {stopped}",
        )

    def _left_out(self) -> Iterator[tuple[Term, int]]:
        """Each cell that a row before the last does not have, as a 0, with its true value."""
        given = {(term.n, term.k) for term in self.terms}
        ends = {term.n or 0: term for term in sorted(self.terms, key=lambda term: term.k)}
        for n in sorted(ends)[:-1]:
            # The next cell shows most cuts, and costs far less than the whole row.
            for max_k in (min(ends[n].k + 1, comb(n, 2)), comb(n, 2)):
                row = self.reference.table(n, max_k, self.patterns)[n]
                for k in range(max_k + 1):
                    if (n, k) not in given:
                        yield ends[n]._replace(k=k, value=0), row[k]

    def _diagnosis(
        self, term: Term, count: int | None, agreed: int, later: Iterator[tuple[Term, int | None]]
    ) -> str:
        index = self.read.index
        # Only a sequence can have its index shifted.
        sequence = [] if self.read.is_table else sorted(self.terms, key=lambda term: term.k)
        counts = partial(self.reference.term, patterns=self.patterns, index=index)
        # A series says which power each term is for, so --offset cannot shift it.
        indexed = self.read.indexed or self.read.form.startswith("a series")
        if shift := shifted_throughout(sequence, agreed, counts, index, indexed=indexed):
            return shift
        right = 0
        with suppress(NoTrueCounts):
            right = sum(other.value == true for other, true in islice(later, _NEIGHBOURS))
        repeats = len({(term.n, term.k) for term in self.terms}) < len(self.terms)
        if min(agreed, right) < _NEIGHBOURS or repeats:
            others = Alternatives(self.found, self.choices, self.patterns, self.reference, agreed)
            if reading := others.diagnosis(self.read):
                return reading
        shift = shifted_from_here(sequence, agreed, counts, index)
        return shift or in_the_digits(count, term.value)

    def _call(self, term: Term) -> str:
        """The command that prints the true value, or the row that adds up to it."""
        k = max(term.k, 0)
        if term.n is not None:
            sizes = f"--max-n {max(term.n, 1)} --max-k {k}"
        elif self.read.index == "n":
            sizes = f"--max-n {max(k, 1)} --max-k {comb(k, 2)}"
        else:
            sizes = f"--min-k {k} --max-k {k}"
        return " ".join(["invperm count", *_written(self.patterns), sizes])

    def _refuted(
        self, term: Term, count: int | None, checked: int, diagnosis: str, *, absent: bool = False
    ) -> Row:
        expected = "no term" if count is None else _digits(count)
        actual = "absent" if absent else _digits(term.value)
        others = "that are given" if absent else "come before it, and"
        place, noun = self._place(term), self._noun
        where = f"{_said(place)}, on line {term.line}"
        found = Counterexample(dict(place), f"the {noun} for {where}, is {actual}, not {expected}")
        return Row(
            self.name,
            "claim",
            "refuted",
            self._text,
            evidence=(Evidence("exhaustive", "refuted", place, checked + 1, found),),
            counterexample=found,
            verdict="; ".join(filter(None, [f"the first wrong {noun} is for {where}", diagnosis])),
            extra={
                "reach": f"{checked:,} of {self._total:,} {noun}s {others} agree",
                "terms": self._total,
                "checked": checked,
                "input": where,
                "line": term.line,
                "expected": expected,
                "actual": actual,
                **({"diagnosis": diagnosis} if diagnosis else {}),
                "call": self._call(term),
            },
        )


def audit_terms(
    found: Terms, choices: Choices, reference: Reference, *, gaps: bool = False
) -> Report:
    """The class is that of --avoid, or else each one that the file names."""
    read = placed(found, choices, reference)
    classes: dict[Patterns, list[Term]] = {}
    for term in read.terms:
        classes.setdefault(choices.patterns or term.avoids or (), []).append(term)
    rows = []
    for patterns, terms in classes.items():
        suffix = f".{'-'.join(_written(patterns))}" if len(classes) > 1 else ""
        if read.indexed:
            rows.append(indices_row(f"terms.indices{suffix}", terms, read.index, gaps=gaps))
        name = f"terms.values{suffix}"
        rows.append(_Comparison(name, terms, patterns, reference, choices, found, read).row())
    return Report(tuple(rows), "", 0, "", extra=account(read))
