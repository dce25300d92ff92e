"""The summary table of Section 1."""

from collections.abc import Callable

from invperm_spec import (
    Int,
    Result,
    Seq,
    Statement,
    TableRow,
    any_of,
    every,
    exists,
    forall,
    pattern_sets,
    proper_subsets,
    subject,
)
from invperm_spec.paper.kinds import FAR, listed_as
from invperm_spec.paper.small_sets import LAST_NON_ZERO, LISTED_TO, size, symmetric_to_one_of

ROWS = (
    TableRow((123,), None, "subdiagonal sequences", "thm-9"),
    TableRow((132,), "A000041", "partitions", "thm-3"),
    TableRow((231,), "A005169", "fountains", "thm-4"),
    TableRow((321,), "A006958", "parallelogram polyominoes", "thm-5"),
    TableRow((123, 231), None, "fountains that lack a rectangle", "thm-12"),
    TableRow((132, 123), "A135278", "almost triangular partitions", "thm-13", shift=1),
    TableRow((132, 213), "A117629", "Gorenstein partitions", "thm-15"),
    TableRow((132, 231), "A000009", "partitions into distinct parts", "thm-18"),
    TableRow((132, 321), "A000005", "divisors", "thm-19"),
    TableRow((231, 312), "A010054", "triangular numbers", "thm-11"),
    TableRow((231, 321), "A000012", "one for each k", "thm-10"),
    TableRow((123, 132, 213), None, "Pascal's triangle by diagonals", "thm-21"),
    TableRow((123, 132, 231), "A000012", "one for each k", "thm-20"),
    TableRow((132, 213, 231), "A001227", "odd divisors", "thm-22"),
    TableRow((123, 132, 213, 231), "A103451", "the ones of Pascal's triangle", "thm-24"),
)

summary = Result(
    "table", "the summary table", "Section 1, table", uses=tuple(row.result for row in ROWS)
)
for row in ROWS:
    if row.entry:
        listed_as(summary, row.patterns, row.entry, shift=row.shift, name=row.name)


def _covered(counter: Callable[[Int, Seq], Int], last: int) -> Statement:
    return every(
        pattern_sets,
        lambda s: any_of(
            symmetric_to_one_of(s, *(row.patterns for row in ROWS)),
            forall(LAST_NON_ZERO + 1, last, lambda k: counter(k, s) == 0),
            exists(
                1,
                proper_subsets(s).length,
                lambda i: forall(
                    0, last, lambda k: counter(k, s) == counter(k, proper_subsets(s).item(i))
                ),
            ),
        ),
    )


summary.part(
    "coverage",
    "Each of the 63 sets is symmetric to a row, dies out, or is counted like a proper subset.",
    _covered(size, LISTED_TO),
    note=f"Counts are compared for k ≤ {LISTED_TO}. The paper takes up the symmetries, and the "
    "patterns shorter than 3, in Section 2.",
)
summary.part("coverage.far", FAR, _covered(subject.count, 60), note="Compared for k ≤ 60.")
