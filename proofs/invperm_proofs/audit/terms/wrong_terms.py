"""Names for a wrong term. One is given only if it explains the value."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from invperm_proofs.audit.checks.diagnosis import arithmetic
from invperm_proofs.audit.terms.model import Index, Term
from invperm_proofs.audit.terms.reference import NoTrueCounts

Counts = Callable[[int], int | None]
_SHIFTS = (1, -1, 2, -2, 3, -3)
# A shift is named if it explains this many terms from the first wrong one on, or all there are.
_TELLING = 12
_LEAST_TELLING = 3


def _explains(shift: int, terms: Sequence[Term], counts: Counts) -> bool:
    compared = [term for term in terms if term.k + shift >= 0]
    try:
        return (
            len(compared) >= _LEAST_TELLING
            and all(counts(term.k + shift) == term.value for term in compared)
            and any(counts(term.k) != term.value for term in compared)
        )
    except NoTrueCounts:
        return False


def _other(index: Index, shift: int) -> str:
    return f"{index} {'+' if shift > 0 else '−'} {abs(shift)}"


def shifted_throughout(
    terms: Sequence[Term], wrong: int, counts: Counts, index: Index, *, indexed: bool
) -> str:
    for shift in _SHIFTS:
        if _explains(shift, terms[: wrong + _TELLING], counts):
            said = f"an index shift: the term at {index} is the count at {_other(index, shift)}"
            if (start := terms[0].k + shift) >= 0 and not indexed:
                said += f"; if the first term is for {index} = {start}, pass --offset {start}"
            return said
    return ""


def shifted_from_here(terms: Sequence[Term], wrong: int, counts: Counts, index: Index) -> str:
    for shift in _SHIFTS:
        if _explains(shift, terms[wrong : wrong + _TELLING], counts):
            cause = "missing" if shift > 0 else "repeated or inserted"
            other = _other(index, shift)
            return f"an index shift from here on, to the count at {other}: a term is {cause}"
    return ""


def in_the_digits(expected: int | None, actual: int) -> str:
    if expected is None:
        return "no count has a negative index"
    lost = 10 ** max(len(str(Decimal(expected))) - 15, 0)
    if actual in (expected // lost * lost, (expected + lost // 2) // lost * lost):
        return "rounding to 15 digits, as a spreadsheet does"
    return arithmetic(expected, actual)
