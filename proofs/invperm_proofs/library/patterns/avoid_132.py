"""The avoiders of 132, whose tables are weakly decreasing."""

from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Int, Seq, every, exists, forall, forall_ordered, iff, implies
from invperm_spec import avoids, corner, diagonal, has_diagonal_constant, occurrence, permutations
from invperm_spec import right_to_left_maximum, table
from invperm_spec.scripts import Hint, Steps

sorted_table = claim(
    "aux.132.sorted",
    "No entry in the table of a 132-avoider is above an earlier one.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132), forall_ordered(1, p.length, lambda i, j: table(p)[i] >= table(p)[j])
        ),
    ),
)


@proof(sorted_table)
def _(p: Seq) -> Steps:
    yield qed(induction="down", by=[cite("lem-2", p)])


level_end = claim(
    "aux.132.level-end",
    "If the table of a 132-avoider falls from i to j, a descent between them ends the level of i.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132),
            forall_ordered(
                1,
                p.length,
                lambda i, j: implies(
                    table(p)[i] > table(p)[j],
                    exists(
                        i,
                        j - 1,
                        lambda m: (
                            (table(p)[m] == table(p)[i])
                            & (table(p)[m + 1] < table(p)[i])
                            & (p[m] > p[m + 1])
                        ),
                    ),
                ),
            ),
        ),
    ),
)


@proof(level_end)
def _(p: Seq) -> Steps:
    yield qed(
        induction="down",
        by=lambda i: [cite(table_entries.adjacent, p, i), cite(sorted_table, p, i, i + 1)],
    )


descents = claim(
    "aux.132.213",
    "A 132-avoider avoids 213 exactly when its table falls only from the diagonal.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132), iff(avoids(p, 213), has_diagonal_constant(table(p), p.length))
        ),
    ),
)


@proof(descents)
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)

    def at(i: Int) -> list[Hint]:
        return [
            cite(table_entries.adjacent, p, i),
            cite(table_entries.ends, p, i),
            cite(sorted_table, p, i, i + 1),
        ]

    yield step(
        "corner",
        forall(1, n, lambda i: implies(avoids(p, 213) & corner(t, i), diagonal(t, i))),
        by=at,
    )
    top = yield step(
        "top",
        forall(
            1,
            n - 1,
            lambda i: implies(
                has_diagonal_constant(t, n) & (p[i] > p[i + 1]), right_to_left_maximum(p, i)
            ),
        ),
        by=at,
    )
    yield step(
        "occurrence",
        forall_ordered(
            1, n, lambda a, b, c: implies(has_diagonal_constant(t, n), ~occurrence(p, 213, a, b, c))
        ),
        by=lambda a, b: [top, cite(table_entries.crossing, p, a, b, p[a])],
    )


def sorted_and_subdiagonal(p: Seq) -> list[Hint]:
    return [cite(sorted_table, p), cite("text.subdiagonal.into", p)]
