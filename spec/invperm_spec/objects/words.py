"""Patterns in words and inversion sequences, where letters may be equal."""

from functools import cache
from itertools import pairwise

from invperm_spec.language import Bool, Int, Seq, all_of, exists_ordered
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import SpecError
from invperm_spec.language.terms import SeqLike, node_of

_INDICES = "ijklmr"


class WordContainment(Definition[Bool]):
    word: str


@cache
def _containment(pattern: str) -> Definition[Bool]:
    def contains_word(w: Seq) -> Bool:
        """Some subsequence has its letters in that order, and equal just where those are."""

        def occurrence(*indices: Int) -> Bool:
            by_letter = sorted(zip(pattern, indices, strict=True), key=lambda pair: pair[0])
            steps = pairwise((letter, w[i]) for letter, i in by_letter)
            return all_of(*(u == v if a == b else u < v for (a, u), (b, v) in steps))

        vars(occurrence)["parameter_names"] = list(_INDICES[: len(pattern)])
        return exists_ordered(1, w.length, occurrence)

    containment = WordContainment(contains_word, f"{{0}} contains the word {pattern}", None)
    containment.word = pattern
    return containment


def contains_word(w: SeqLike, pattern: str) -> Bool:
    """As `contains`, for a pattern whose letters may repeat, such as "001" or "2121".

    >>> bool(contains_word((0, 0, 2), "001"))
    True
    >>> bool(contains_word((0, 1, 2), "001"))
    False
    """
    digits = isinstance(pattern, str) and pattern.isascii() and pattern.isdigit()
    if not digits or not 2 <= len(pattern) <= len(_INDICES):
        raise SpecError(
            f"a word pattern is a string of 2 to {len(_INDICES)} digits, "
            'as in contains_word(w, "001")'
        )
    return _containment(pattern)(Seq(node_of(w, "sequence")))
