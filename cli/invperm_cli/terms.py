"""`invperm audit --terms`: its options, and the audit that they ask for."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from invperm_proofs.audit.terms.model import Layout
    from invperm_proofs.report import Report

# No formula gives a table by length, so its search gets this many times the budget.
_FOR_A_TABLE = 15

_OPTIONS = (
    click.option(
        "--terms",
        type=click.Path(path_type=Path, allow_dash=True),
        metavar="FILE",
        help="The counts |I_k(patterns)|, or a table by length and inversions; "
        "- is standard input.",
    ),
    click.option(
        "--avoid", multiple=True, metavar="PATTERN...", help="With --terms: the patterns, if any."
    ),
    click.option(
        "--offset",
        type=click.IntRange(min=0),
        metavar="K",
        help="With --terms: the k of the first term, if the file has no indices (default 0).",
    ),
    click.option(
        "--column", metavar="NAME|N", help="With --terms: the column or row of the terms."
    ),
    click.option(
        "--layout",
        type=click.Choice(["list", "table"]),
        help="With --terms: bare numbers are one list, or a table by length and inversions.",
    ),
    click.option("--allow-gaps", is_flag=True, help="With --terms: the terms are a selection."),
)


@dataclass(frozen=True)
class TermsAudit:
    """A file of terms, and the options that go with it. Each field is named as its option is."""

    file: Path
    allow_gaps: bool
    offset: int | None
    column: str | None
    layout: "Layout | None"
    avoid: tuple[str, ...]

    def words(self) -> list[str]:
        """The options that ask for this audit again."""
        return ["--terms", str(self.file), *_words(vars(self))]

    def report(self, budget: float | None, default_budget: float) -> "Report":
        from invperm_cli.notation import parse_patterns
        from invperm_proofs.audit.subject.remote import Remote
        from invperm_proofs.audit.terms.comparison import audit_terms
        from invperm_proofs.audit.terms.model import Choices
        from invperm_proofs.audit.terms.reader import read_terms
        from invperm_proofs.audit.terms.reference import Reference

        choices = Choices(self.column, self.offset, self.layout, parse_patterns(self.avoid))
        terms = read_terms(self.file, choices)
        if terms.by_length or choices.layout == "table":
            default_budget *= _FOR_A_TABLE
        with Remote.installed("invperm") as subject:
            reference = Reference(subject, budget or default_budget)
            report = audit_terms(terms, choices, reference, gaps=self.allow_gaps)
        return replace(
            report, subject="standard input" if str(self.file) == "-" else str(self.file)
        )


_COMPANIONS = tuple(field.name for field in fields(TermsAudit) if field.name != "file")


def _words(values: dict[str, Any]) -> list[str]:
    """Those companions of --terms that were given, as on a command line."""
    words = []
    for name in _COMPANIONS:
        option, value = f"--{name.replace('_', '-')}", values[name]
        if value is True:
            words.append(option)
        elif value is None or value is False or value == ():
            continue
        elif isinstance(value, tuple):
            words += [option, *value]
        else:
            words += [option, str(value)]
    return words


def terms_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds --terms and its companions, as one keyword argument `terms`: a `TermsAudit` or None.

    The command's positional arguments must be called `words`. Click gives an option one value, so
    the patterns after the first arrive there, and are taken away.
    """

    @functools.wraps(command)
    def gathered(*args: Any, terms: Path | None, words: tuple[str, ...], **others: Any) -> None:
        values = {name: others.pop(name) for name in _COMPANIONS}
        if terms is None:
            if stray := _words(values):
                raise click.UsageError(f"{stray[0]} goes with --terms")
            return command(*args, terms=None, words=words, **others)
        if values["avoid"]:
            values["avoid"], words = values["avoid"] + words, ()
        return command(*args, terms=TermsAudit(terms, **values), words=words, **others)

    for option in reversed(_OPTIONS):
        gathered = option(gathered)
    return gathered
