"""`invperm audit --terms`: its options, and the audit that they ask for."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from invperm_proofs.audit.terms.model import Layout, Thousands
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
        help="With --terms: the index of the first term, if the file has no indices (default 0).",
    ),
    click.option(
        "--column", metavar="NAME|N", help="With --terms: the column or row of the terms."
    ),
    click.option("--n-column", metavar="NAME|N", help="With --terms: the column of the length."),
    click.option(
        "--k-column", metavar="NAME|N", help="With --terms: the column of the inversions."
    ),
    click.option(
        "--layout",
        type=click.Choice(["list", "table", "trimmed"]),
        help="With --terms: bare numbers are one list, a table by length and inversions, "
        "or such a table whose rows end at their last non-zero cell.",
    ),
    click.option("--by-length", is_flag=True, help="With --terms: the terms are |Av_n(patterns)|."),
    click.option(
        "--fixed-k",
        type=click.IntRange(min=0),
        metavar="K",
        help="With --terms: the terms count the avoiders with K inversions, by length.",
    ),
    click.option(
        "--fixed-n",
        type=click.IntRange(min=0),
        metavar="N",
        help="With --terms: the terms count the avoiders of length N, by inversions.",
    ),
    click.option("--transpose", is_flag=True, help="With --terms: exchange a table's n and k."),
    click.option(
        "--thousands",
        type=click.Choice(["comma", "point", "space", "nbsp"]),
        help="With --terms: the sign that sets thousands apart; nbsp is a no-break space.",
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
    n_column: str | None
    k_column: str | None
    layout: "Layout | None"
    by_length: bool
    fixed_k: int | None
    fixed_n: int | None
    transpose: bool
    thousands: "Thousands | None"
    avoid: tuple[str, ...]

    def __post_init__(self) -> None:
        readings = {
            "--by-length": self.by_length,
            "--fixed-k": self.fixed_k is not None,
            "--fixed-n": self.fixed_n is not None,
            "--transpose": self.transpose,
        }
        given = [option for option, is_given in readings.items() if is_given]
        if self.layout in ("table", "trimmed") and not self.transpose:
            given.append(f"--layout {self.layout}")
        if len(given) > 1:
            raise click.UsageError(f"{given[0]} does not go with {given[1]}")
        if self.n_column is not None and self.fixed_n is not None:
            raise click.UsageError("--n-column does not go with --fixed-n")
        if self.k_column is not None and (self.by_length or self.fixed_k is not None):
            raise click.UsageError(f"--k-column does not go with {given[0]}")

    def words(self) -> list[str]:
        """The options that ask for this audit again."""
        return ["--terms", str(self.file), *_words(vars(self))]

    def report(self, budget: float | None, default_budget: float) -> "Report":
        from invperm_cli.notation import parse_patterns
        from invperm_proofs.audit.subject.calls import AuditError
        from invperm_proofs.audit.subject.remote import Remote
        from invperm_proofs.audit.terms.comparison import audit_terms
        from invperm_proofs.audit.terms.model import Choices
        from invperm_proofs.audit.terms.reader import read_terms
        from invperm_proofs.audit.terms.reference import Reference

        names = [field.name for field in fields(Choices) if field.name != "patterns"]
        options = {name: getattr(self, name) for name in names}
        choices = Choices(**options, patterns=parse_patterns(self.avoid))
        terms = read_terms(self.file, choices)
        is_part_of_table = self.by_length or self.fixed_k is not None or self.fixed_n is not None
        if is_part_of_table or terms.index == "n" or terms.is_table or choices.says_table:
            default_budget *= _FOR_A_TABLE
        subject = "standard input" if str(self.file) == "-" else str(self.file)
        with Remote.installed("invperm") as counter:
            reference = Reference(counter, budget or default_budget)
            try:
                report = audit_terms(terms, choices, reference, gaps=self.allow_gaps)
            except AuditError as error:
                raise AuditError(f"cannot read {subject}: {error}") from error
        return replace(report, subject=subject)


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
