"""Permutations as text."""

import re
import reprlib
from collections.abc import Sequence

from invperm import DomainError
from invperm.permutations import as_permutation
from invperm_cli.errors import InputError


def parse_permutation(text: str) -> tuple[int, ...]:
    """Read `4213`, `4 2 1 3`, `4,2,1,3` or `[4, 2, 1, 3]`. The empty permutation is `[]`."""
    shown = reprlib.repr(text)
    body = text.strip()
    if not body:
        raise InputError(f"{shown} is not a permutation: it is blank (the empty one is [])")
    if body[0] + body[-1] in ("[]", "()"):
        body = body[1:-1].strip()
    words = re.split(r"\s*,\s*|\s+", body.removesuffix(",").rstrip()) if body else []
    for word in words:
        if not re.fullmatch(r"[0-9]+", word):
            cause = (
                f"{reprlib.repr(word)} is not a positive integer" if word else "an entry is blank"
            )
            raise InputError(f"{shown} is not a permutation: {cause}")
    hint = ""
    if len(words) == 1:
        words = list(words[0])
        if len(words) > 9:
            hint = " (past length 9, separate the entries with commas or spaces)"
    try:
        return as_permutation([int(word) for word in words])
    except DomainError as error:
        raise InputError(f"{shown} is {error}{hint}") from None


def format_permutation(p: Sequence[int]) -> str:
    """`4213` up to length 9, entries between spaces beyond; `parse_permutation` reads it back."""
    return ("" if len(p) <= 9 else " ").join(map(str, p)) or "[]"
