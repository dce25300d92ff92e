"""What `invperm show` prints: the theorem, its definitions, and then all else."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from invperm_cli.reports import latex
from invperm_cli.reports.argument import argument
from invperm_cli.reports.breaks import wrapped
from invperm_cli.terminal.escaping import escaped
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines.replay import show_witness
from invperm_spec.claims import Claim, Erratum, Result
from invperm_spec.glossary import Entry, glossary
from invperm_spec.language.layout import Box, Passage, listed, row, text
from invperm_spec.statements import conjoined

_WIDTH = 100
# No line ends inside short brackets, or beside the sign in k + 1.
_UNBROKEN = re.compile(r"\((?:[^()]|\([^()]{1,20}\)){1,20}\)|(?<=\S) [+−] (?=\w\b)")


def _words(sentence: str, indent: int, hang: int = 0) -> list[str]:
    first, rest = " " * indent, " " * (indent + hang)
    tied = _UNBROKEN.sub(lambda found: found[0].replace(" ", "\u00a0"), sentence)
    lines = textwrap.wrap(
        tied, _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )
    return [escaped(line.replace("\u00a0", " ")) for line in lines]


def _formula(box: Box, indent: int) -> list[str]:
    return list(map(escaped, wrapped(box, " " * indent, _WIDTH)))


def _erratum(erratum: Erratum, indent: int) -> Iterator[str]:
    yield from _words(f"Erratum ({erratum.kind}). Printed: {erratum.printed}", indent, 2)
    if erratum.printed_form:
        yield from _formula(erratum.printed_form.layout(), indent + 4)
        found = [show_witness(erratum.witness or {}), erratum.shown]
        yield from _words(f"Witness: {': '.join(filter(None, found))}", indent + 2, 2)
    yield from _words(f"Correction: {erratum.correction}. {erratum.consequence}", indent + 2, 2)


def _remarks(claim: Claim, indent: int) -> Iterator[str]:
    if claim.note:
        yield from _words(f"Note: {claim.note}", indent, 2)
    if claim.erratum:
        yield from _erratum(claim.erratum, indent)


def _definitions(entries: Sequence[Entry]) -> Iterator[str]:
    if entries:
        yield "\nDefinitions"
    for entry in entries:
        yield from _formula(entry.equation, 2)
        yield from _words(entry.meaning, 4)
        if entry.python:
            yield from _words(f"In Python: {entry.python}", 4, 2)


class Exposition:
    """Gathers the formulas that it prints, so as to define their symbols."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._passages: list[Passage] = []
        self._defined: list[Entry] = []

    def _new_definitions(self) -> Iterator[str]:
        entries = [entry for entry in glossary(self._passages) if entry not in self._defined]
        self._defined += entries
        return _definitions(entries)

    def _note(self, claim: Claim) -> None:
        printed = claim.erratum and claim.erratum.printed_form
        self._passages += [s.passage for s in (claim.statement, printed) if s]

    def _proof(self, name: str) -> Iterator[str]:
        if not (self._catalogue.has_script(name) and (plan := self._catalogue.plan(name))):
            return
        proof = argument(plan)
        self._passages += proof.passages
        yield "    Proof script, which `invperm verify` checks:"
        if proof.passage.where:
            yield from _formula(row(text("Write "), listed(proof.passage.where)), 6)
        if proof.supposed:
            yield from _formula(row(text("Suppose "), proof.supposed), 6)
        for number, line in enumerate(proof.lines, 1):
            yield from _formula(row(text(f"({number}) "), line.formula), 6)
            reasons = ", ".join([*line.grounds, *line.cites])
            by = f" by {reasons}" if reasons else ""
            yield from _words(f"[{line.name}]{by}", 12, 2)
            for condition in line.conditions:
                yield from _words(f"{condition.words}:", 12, 2)
                yield from _formula(condition.passage.sentence, 14)

    def _claim(self, claim: Claim) -> Iterator[str]:
        self._note(claim)
        yield from _words(f"{claim.id}: {claim.text}", 0, 2)
        yield from _formula(claim.statement.layout(), 4)
        yield from _remarks(claim, 4)
        yield from self._proof(claim.id)

    def claims(self, claims: Iterable[Claim]) -> Iterator[str]:
        for i, claim in enumerate(claims):
            if i:
                yield ""
            yield from self._claim(claim)
        yield from self._new_definitions()

    def _theorem(self, result: Result) -> Iterator[str]:
        for statement in conjoined(claim.statement for claim in result.theorem):
            self._passages.append(statement.passage)
            yield from _formula(statement.layout(), 4)
        if corrected := [claim.id for claim in result.theorem if claim.erratum]:
            *others, last = corrected
            which = f"errata of {', '.join(others)} and" if others else "erratum of"
            yield from _words(f"As corrected: see the {which} {last}.", 2)
        yield "\nIn words, part by part"
        for claim in result.theorem:
            self._note(claim)
            yield from _words(f"{claim.id}: {claim.text}", 2, 4)
            yield from _remarks(claim, 6)
        yield from self._new_definitions()

    def result(self, result: Result, *, verbose: bool) -> Iterator[str]:
        uses = f"; uses {', '.join(result.uses)}" if result.uses else ""
        yield from _words(f"{result.id}: {result.title} ({result.where}{uses})", 0, 2)
        if result.theorem:
            yield ""
            yield from self._theorem(result)
        mathematics = [claim for claim in result.claims if not claim.is_conformance]
        parts = [claim for claim in mathematics if not claim.is_step]
        sections = {
            "Parts": [claim for claim in parts if verbose or claim not in result.theorem],
            "Steps of the printed proof": [claim for claim in mathematics if claim.is_step],
            "Tests of the implementation and of OEIS terms, no evidence for the paper": [
                claim for claim in result.claims if claim.is_conformance
            ],
        }
        folded = bool(result.theorem) and not verbose
        for title, claims in sections.items():
            if claims:
                yield f"\n{'Further parts' if folded and title == 'Parts' else title}"
            for claim in claims:
                if folded:
                    mark = f" (Erratum: {claim.erratum.kind}.)" if claim.erratum else ""
                    yield from _words(f"{claim.id}: {claim.text}{mark}", 2, 4)
                else:
                    yield ""
                    yield from self._claim(claim)
        yield from self._new_definitions()
        if folded:
            yield "\nWith -v, or the id of a part, `show` gives its formula and its machine proof."


def _latex_statement(passage: Passage) -> Iterator[str]:
    if passage.scope:
        yield f"For all {latex.inline(passage.scope)},"
    yield latex.display(passage.formulas[0], "," if passage.where else ".")
    if passage.where:
        yield f"where {latex.inline(listed(passage.where))}."


def as_latex(name: str, claims: Sequence[Claim]) -> Iterator[str]:
    """The body of a theorem, for whatever environment the paper has, and then its notation."""
    yield f"% {latex.sentence(name)}. Needs amsmath."
    for claim in claims:
        if claim.erratum:
            yield f"% {latex.sentence(claim.id)} is as corrected: see invperm show."
    passages = [s.passage for s in conjoined(claim.statement for claim in claims)]
    for passage in passages:
        yield from _latex_statement(passage)
    if entries := glossary(passages):
        yield "\n% The notation, from the nearest to the most basic."
        yield "\\begin{itemize}\\raggedright"
        for entry in entries:
            stop, start = (".", "\\\\{}") if entry.body else (":", "")
            yield f"\\item{{}} {latex.inline(entry.equation)}{stop}"
            if entry.meaning:
                yield f"  {start}{latex.sentence(entry.meaning)}"
        yield "\\end{itemize}"
