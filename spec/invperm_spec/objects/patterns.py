"""Classical patterns."""

import re
from collections.abc import Sequence
from functools import cache
from typing import TypeAlias

from invperm_spec.language import Bool, Int, Seq, all_of, increasing
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import OverRange, SpecError, Var
from invperm_spec.language.terms import IntLike, SeqLike, Term, node_of
from invperm_spec.objects import quick
from invperm_spec.objects.subsequences import contains_permutation, is_occurrence

Pattern: TypeAlias = tuple[int, ...]
PatternLike: TypeAlias = int | str | Sequence[int]
LONGEST_PATTERN = 12
# Given k indices together, the solver tries each entry in each role, which is k^k ways.
_MATCHED_AT_ONCE = 5


def _mend(entries: object) -> str:
    if isinstance(entries, str) and re.fullmatch(r"\d+(-\d+)+", entries):
        return "; patterns are classical, and a vincular one is written with exists_ordered"
    if not isinstance(entries, tuple | list | set | frozenset):
        return ""
    if all(type(entry) is int and entry <= LONGEST_PATTERN - 1 for entry in entries):
        if len(set(entries)) < len(entries):
            return "; for a pattern with equal letters, write contains_word(w, ...)"
        return "; its values start at 1" if 0 in entries else ""
    several = ", ".join(sorted(map(repr, entries)))
    return f"; give several patterns one by one, as in avoiders({several})"


def as_pattern(written: PatternLike | Seq) -> Pattern:
    """Read 132, "132", "1 3 2" or (1, 3, 2).

    >>> as_pattern(132)
    (1, 3, 2)
    """
    if isinstance(written, Term):
        raise SpecError("a pattern is written out, and comes second: contains(p, 132)")
    entries: object = written
    if isinstance(written, int | str) and re.fullmatch(r"[\d\s,]+", str(written), re.ASCII):
        words = re.findall(r"\d+", str(written))
        entries = [int(word) for word in (words[0] if len(words) == 1 else words)]
    if (
        not isinstance(entries, tuple | list)
        or not all(type(entry) is int for entry in entries)
        or sorted(entries) != list(range(1, len(entries) + 1))
    ):
        raise SpecError(f"the pattern {written!r} is not a permutation of 1..n{_mend(entries)}")
    if len(entries) > LONGEST_PATTERN:
        raise SpecError(f"a pattern has at most {LONGEST_PATTERN} entries")
    return tuple(entries)


def show_pattern(pattern: Pattern) -> str:
    return ("" if len(pattern) < 10 else " ").join(map(str, pattern))


def in_order(p: Seq, pattern: Pattern, indices: Sequence[Int]) -> Bool:
    """The entry at the last index compares with those at the others as the pattern says."""
    *earlier, last = indices
    return all_of(
        *(
            p[i] < p[last] if pattern[t] < pattern[len(earlier)] else p[i] > p[last]
            for t, i in enumerate(earlier)
        )
    )


def extends(p: Seq, pattern: Pattern, chosen: Sequence[Int]) -> Bool:
    """Further indices complete an occurrence that begins at those chosen."""
    if len(chosen) == len(pattern):
        return all_of()
    var = Var("ijklmrstuvwz"[len(chosen)])
    index = Int(var)
    indices = [*chosen, index]
    conditions = [in_order(p, pattern, indices)] if chosen else []
    if len(indices) < len(pattern):
        conditions.append(extends(p, pattern, indices))
        if len(pattern) > _MATCHED_AT_ONCE:
            # This says nothing new, but keeps the quantifiers apart for the solver.
            conditions.append(index < p.length)
    low = chosen[-1] + 1 if chosen else 1
    return Bool(OverRange("exists", var, node_of(low), p.length.node, all_of(*conditions).node))


def occurrence(p: SeqLike, pattern: PatternLike | Seq, *indices: IntLike | SeqLike) -> Bool:
    """The indices increase, and the entries there are in the same order as the pattern's.

    Write occurrence(p, 132, i, j, k), or occurrence(p, tau, s) with one sequence of indices.

    >>> bool(occurrence((2, 4, 1, 3), 231, 1, 2, 3))
    True
    >>> bool(occurrence((2, 4, 1, 3), 231, 1, 2, 4))
    False
    """
    p = Seq(node_of(p, "sequence"))
    if isinstance(pattern, Seq):
        if len(indices) != 1:
            raise SpecError("an occurrence of a variable pattern is one sequence of indices")
        return is_occurrence(p, pattern, Seq(node_of(indices[0], "sequence")))
    tau = as_pattern(pattern)
    if len(indices) != len(tau):
        raise SpecError(f"an occurrence of {show_pattern(tau)} has {len(tau)} indices")
    at = [Int(node_of(i, "integer")) for i in indices]
    by_value = [p[i] for _, i in sorted(zip(tau, at, strict=True), key=lambda pair: pair[0])]
    return increasing(*at) & increasing(*by_value)


class Containment(Definition[Bool]):
    pattern: Pattern


@cache
def _containment(pattern: Pattern) -> Definition[Bool]:
    def contains(p: Seq) -> Bool:
        return extends(p, pattern, []) if len(pattern) > 1 else p.length >= len(pattern)

    notation = f"{{0}} contains {show_pattern(pattern)}"
    containment = Containment(contains, notation, None, quick.containment(pattern))
    containment.pattern = pattern
    return containment


def contains(p: SeqLike, pattern: PatternLike | Seq) -> Bool:
    """Some subsequence is in the same order as the pattern: 132, say, or any sequence term.

    >>> bool(contains((2, 4, 1, 3), 132))
    True
    >>> bool(contains((2, 4, 1, 3), 321))
    False
    """
    if isinstance(pattern, Seq) and not isinstance(p, int | str):
        return contains_permutation(Seq(node_of(p, "sequence")), pattern)
    return _containment(as_pattern(pattern))(Seq(node_of(p, "sequence")))


def avoids(p: SeqLike, *patterns: PatternLike | Seq) -> Bool:
    """It contains none of the patterns.

    >>> bool(avoids((2, 4, 1, 3), 123, 321))
    True
    >>> bool(avoids((2, 4, 1, 3), 132))
    False
    """
    if not patterns:
        raise SpecError("avoids(p, ...) needs at least one pattern")
    return all_of(*(~contains(p, pattern) for pattern in patterns))


def standardised(values: Sequence[int]) -> Pattern:
    rank = {value: r for r, value in enumerate(sorted(values), 1)}
    return tuple(rank[value] for value in values)
