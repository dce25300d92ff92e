"""What the table and the running text say of a set of patterns of length 3."""

from invperm_spec import Bool, Int, Seq, any_of, as_pattern, avoiders_of_size, forall, symmetric

Patterns = tuple[tuple[int, ...], ...]
# Far enough to tell a sequence that has died out from one that is 1 at the triangular numbers.
LISTED_TO = 10
LAST_NON_ZERO = 6


def written(patterns: tuple[int, ...]) -> Patterns:
    return tuple(sorted(map(as_pattern, patterns)))


def size(k: Int, s: Seq | Patterns) -> Int:
    return avoiders_of_size(k, s).length


def symmetric_to_one_of(s: Seq, *others: tuple[int, ...]) -> Bool:
    return any_of(*(symmetric(s, written(other)) for other in others))


def same_counts(s: Seq, other: tuple[int, ...]) -> Bool:
    return forall(0, LISTED_TO, lambda k: size(k, s) == size(k, written(other)))


def decays(s: Seq) -> Bool:
    return forall(LAST_NON_ZERO + 1, LISTED_TO, lambda k: size(k, s) == 0)
