"""What a file is read into, and the choices that steer the reading."""

import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, NamedTuple

from invperm_proofs.audit.subject.calls import AuditError
from invperm_spec.objects.patterns import Pattern

Patterns = tuple[Pattern, ...]
Layout = Literal["list", "table", "trimmed"]
Thousands = Literal["comma", "point", "space", "nbsp"]
Index = Literal["k", "n"]
MOST_TERMS = 1_000_000
MOST_DIGITS = 100_000


class Text(NamedTuple):
    """A line of the file, or a cell of one."""

    line: int
    text: str


Cells = list[Text]


class Term(NamedTuple):
    """A cell of a table has a length `n`. In a sequence, `k` is the index, whatever that is called.

    `avoids` is the class, where the file names it.
    """

    k: int
    value: int
    line: int
    n: int | None = None
    avoids: Patterns | None = None


@dataclass(frozen=True)
class Terms:
    """In the file's order. `indexed` is whether the file gives each term's index.

    `form` and `notes` say how it was understood; `titles` and `comments` were not read for terms.
    """

    terms: tuple[Term, ...]
    indexed: bool
    form: str
    notes: tuple[str, ...] = ()
    titles: tuple[Text, ...] = ()
    comments: tuple[int, ...] = ()
    index: Index = "k"
    """Of a sequence: the inversions of indecomposable avoiders, or the length of all avoiders."""
    columns: tuple[str, ...] = ()
    """Where each line is a record: how an option can name each of its columns."""
    source: str = ""
    """The text of the file."""
    unplaced: int = 0
    """How many more terms follow in a flattened table, in rows whose ends are not known."""
    out_of_reach: str = ""
    """Why they are not known, unless a wrong cell comes first."""
    transposed: bool = False
    """Whether --transpose is applied already, as it is to a table without column headings."""

    @property
    def is_table(self) -> bool:
        return self.terms[0].n is not None


def _option(field: str) -> str:
    return f"--{field.replace('_', '-')}"


@dataclass(frozen=True)
class Choices:
    """Each field is an option of the same name, but `patterns` is --avoid."""

    column: str | None = None
    offset: int | None = None
    layout: Layout | None = None
    patterns: Patterns = ()
    n_column: str | None = None
    k_column: str | None = None
    thousands: Thousands | None = None
    by_length: bool = False
    fixed_k: int | None = None
    fixed_n: int | None = None
    transpose: bool = False

    @property
    def names_an_index(self) -> bool:
        return self.n_column is not None or self.k_column is not None

    @property
    def says_table(self) -> bool:
        return self.layout in ("table", "trimmed")

    def of_the_text(self) -> "Choices":
        """Without those that only say what the numbers count."""
        return replace(self, by_length=False, fixed_k=None, fixed_n=None)

    def with_one_less(self) -> Iterator[tuple[str, "Choices"]]:
        """Each option that is given, but --avoid, and the choices without it."""
        given = self.options()
        for field in fields(self):
            if (option := _option(field.name)) in given:
                unset: dict[str, Any] = {field.name: field.default}
                yield option, replace(self, **unset)

    def options(self) -> dict[str, str]:
        """Each option that is given, but --avoid, as it is typed."""
        typed = {}
        for name, value in vars(self).items():
            option = _option(name)
            if value is True:
                typed[option] = option
            elif not (value is None or value is False or name == "patterns"):
                typed[option] = shlex.join([option, str(value)])
        return typed


class Refused(AuditError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")
        self.line = line


def quoted(text: str) -> str:
    text = text.strip()
    return repr(text if len(text) <= 60 else f"{text[:60]}…")


def line_ranges(numbers: Iterable[int]) -> str:
    """Such as "lines 1 to 3, 7"."""
    ordered = sorted(set(numbers))
    runs: list[list[int]] = []
    for number in ordered:
        if runs and runs[-1][-1] == number - 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    shown = [" to ".join(map(str, run)) for run in runs[:8]]
    if len(runs) > 8:
        shown.append("…")
    return f"line{'s' * (len(ordered) > 1)} {', '.join(shown)}"
