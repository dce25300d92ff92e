"""How each form of object is read, written, weighed and drawn. The spec names a family's form."""

import re
import reprlib
from collections.abc import Callable
from typing import Any, NamedTuple

from invperm import inversions
from invperm_cli.errors import InputError
from invperm_cli.notation import format_permutation, parse_permutation
from invperm_cli.pictures import cells
from invperm_cli.pictures.coins import EvenFountain, Fountain
from invperm_cli.pictures.picture import Picture
from invperm_cli.pictures.plot import Plot
from invperm_spec.language.layout import show_value
from invperm_spec.objects.kinds import FormName

_LONGEST_NUMBER = 18
_SEQUENCE = r"\([^()\[\]]*\)|\[[^()\[\]]*\]"


class Form(NamedTuple):
    read: Callable[[str], Any]
    write: Callable[[Any], str]
    weight: Callable[[Any], int]
    picture: Callable[[Any], Picture]


def _unwrapped(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text


def _read_sequence(text: str) -> tuple[int, ...]:
    """Unlike a permutation's, digits that stand together are one number."""
    if not text.strip():
        raise InputError("the sequence is blank (the empty one is [])")
    body = _unwrapped(text).removesuffix(",").rstrip()
    words = [word for piece in body.split(",") for word in piece.split() or [""]] if body else []
    for word in words:
        if not re.fullmatch(r"[0-9]+", word):
            cause = f"{reprlib.repr(word)} is not a natural number" if word else "an entry is blank"
            raise InputError(f"cannot read {reprlib.repr(text)}: {cause}")
        if len(word) > _LONGEST_NUMBER:
            raise InputError(f"the entry {reprlib.repr(word)} has over {_LONGEST_NUMBER} digits")
    return tuple(map(int, words))


def halves(text: str) -> list[str] | None:
    """The two sequences of `0,1/2,2` or `((0, 1), (2, 2))`; None for anything else."""
    if text.count("/") == 1:
        return text.split("/")
    for body in (text.strip(), _unwrapped(text)):
        if match := re.fullmatch(rf"({_SEQUENCE})\s*(?:,\s*)?({_SEQUENCE})", body):
            return list(match.groups())
    return None


def _read_polyomino(text: str) -> tuple[tuple[int, ...], ...]:
    if not (pair := halves(text)):
        raise InputError(
            f"{reprlib.repr(text)} is not a polyomino: write its rows' left ends and right ends, "
            "as 0,1/2,2 or ((0, 1), (2, 2))"
        )
    return tuple(map(_read_sequence, pair))


def _sequence(picture: Callable[[Any], Picture], weight: Callable[[Any], int] = sum) -> Form:
    return Form(_read_sequence, show_value, weight, picture)


FORMS: dict[FormName, Form] = {
    "permutation": Form(parse_permutation, format_permutation, inversions, Plot),
    "partition": _sequence(cells.ferrers),
    "fountain": _sequence(Fountain),
    "even fountain": _sequence(EvenFountain, lambda f: sum((height + 1) // 2 for height in f)),
    "table": _sequence(cells.subdiagonal),
    "composition": _sequence(
        cells.composition, lambda mu: (sum(mu) ** 2 - sum(term**2 for term in mu)) // 2
    ),
    "polyomino": Form(
        _read_polyomino, show_value, lambda shape: sum(shape[1]) - sum(shape[0]), cells.polyomino
    ),
}
