"""What a file is read into, and the choices that steer the reading."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from invperm_proofs.audit.subject.calls import AuditError
from invperm_spec.objects.patterns import Pattern

Patterns = tuple[Pattern, ...]
Layout = Literal["list", "table"]
MOST_TERMS = 1_000_000
MOST_DIGITS = 100_000


class Text(NamedTuple):
    """A line of the file, or a cell of one."""

    line: int
    text: str


Cells = list[Text]


class Term(NamedTuple):
    """A term of a table has a length `n`. `avoids` is the class, where the file names it."""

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

    @property
    def by_length(self) -> bool:
        return self.terms[0].n is not None


@dataclass(frozen=True)
class Choices:
    """The options --column, --offset, --layout and --avoid."""

    column: str | None = None
    offset: int | None = None
    layout: Layout | None = None
    patterns: Patterns = ()


class Refused(AuditError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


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
    shown = [" to ".join(map(str, run)) for run in runs[:8]] + ["…"] * (len(runs) > 8)
    return f"line{'s' * (len(ordered) > 1)} {', '.join(shown)}"
