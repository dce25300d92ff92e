"""The kinds of claim that recur: a count, an OEIS entry, a bijection."""

from collections.abc import Callable
from typing import Literal

from invperm_spec import (
    Erratum,
    Family,
    Int,
    Result,
    Statement,
    as_pattern,
    avoiders,
    every,
    integers,
    oeis,
    oeis_terms,
    subject,
)

Formula = Callable[[Int], Int | int]
FAR = "The same at larger k, as a test of the implementation's count."
CONTRADICTION = "Part of a proof by contradiction: checked without the hypotheses it does not use."
# No formula may count these classes, and past this the search starts by compiling itself.
SEARCHED_TO = 40
EMPTY = "At k = 0 the permutation 1 is matched with the empty object, by convention."


def counts(patterns: tuple[int, ...], formula: Formula, first: int = 0) -> Statement:
    """|I_k(patterns)|, found by listing, is formula(k)."""
    return every(integers(first), lambda k: avoiders(*patterns).count(k) == formula(k))


def _shown(value: Int | int) -> Int | str:
    return value if isinstance(value, Int) else str(value)


def miscounted(
    kind: Literal["wrong value", "index shift", "edge case", "misprint"],
    printed: str,
    correction: str,
    patterns: tuple[int, ...],
    formula: Formula,
    k: int,
    consequence: str = Erratum.consequence,
    gist: str = "",
) -> Erratum:
    """The paper has |I_k(patterns)| = formula(k), which first fails at k."""
    size = f"|I_{k}({', '.join(map(str, patterns))})| = "
    return Erratum(
        kind,
        printed,
        correction,
        counts(patterns, formula),
        {"k": k},
        consequence,
        lambda k: (size, avoiders(*patterns).count(k), ", not ", _shown(formula(k))),
        gist=gist,
    )


def subject_counts(patterns: tuple[int, ...], formula: Formula, ks: Family) -> Statement:
    return every(ks, lambda k: subject.count(k, tuple(map(as_pattern, patterns))) == formula(k))


def counted(
    result: Result,
    name: str,
    text: str,
    patterns: tuple[int, ...],
    formula: Formula,
    erratum: Erratum | None = None,
    *,
    first: int = 0,
    far: Literal["terms", "partitions"] | int | None = "terms",
    note: str = "",
) -> None:
    result.part(name, text, counts(patterns, formula, first), erratum, note=note)
    if far:
        ks = integers(first, far) if isinstance(far, int) else integers(first, reach=far)
        result.part(f"{name}.far", FAR, subject_counts(patterns, formula, ks))


def listed_as(
    result: Result, patterns: tuple[int, ...], entry: str, *, shift: int = 0, name: str = "oeis"
) -> None:
    """|I_k(patterns)| is the entry's term of index k − shift."""
    first, last = min(oeis_terms(entry)) + shift, max(oeis_terms(entry)) + shift

    def term(k: Int) -> Int:
        return oeis(entry, k - shift if shift else k)

    text = f"The count at k is {entry}({f'k − {shift}' if shift else 'k'}), from k = {first}."
    note = "The entry has no term for k = 0." if first else ""
    result.part(name, text, counts(patterns, term, first), note=note)
    result.part(f"{name}.far", FAR, subject_counts(patterns, term, integers(first, last)))


def bijective(result: Result, which: str, *, name: str = "bijection", note: str = "") -> None:
    b = subject.BIJECTIONS[which]
    forward, backward = b.round_trips()
    for side, statement, there, back, source, target in (
        ("forward", forward, b.forward, b.backward, b.source, b.target),
        ("backward", backward, b.backward, b.forward, b.target, b.source),
    ):
        result.part(
            f"{name}.{side}",
            f"{there.name} sends {source.name} to {target.name}, keeps the size, "
            f"and is undone by {back.name}.",
            statement,
            note=note,
        )
    text = f"{b.forward.name} is the map that the paper describes."
    result.part(f"{name}.map", text, b.agrees_with_paper())
