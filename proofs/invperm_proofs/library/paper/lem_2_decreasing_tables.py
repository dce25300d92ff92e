"""Lemma 2: the tables of 132-avoiders."""

from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, proof, step
from invperm_spec import Seq, forall, forall_ordered, implies
from invperm_spec import avoids, occurrence, table, weakly_decreasing
from invperm_spec.scripts import Steps


@proof("lem-2")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    yield step(
        "falls",
        forall(1, n - 1, lambda i: implies(avoids(p, 132), t[i] >= t[i + 1])),
        by=lambda i: [cite(table_entries.adjacent, p, i)],
    )
    level = yield step(
        "adjacent",
        forall(
            1,
            n - 1,
            lambda i: implies(
                weakly_decreasing(t), forall(i + 2, n, lambda k: ~occurrence(p, 132, i, i + 1, k))
            ),
        ),
        by=lambda i: [cite(table_entries.adjacent, p, i)],
    )
    yield step(
        "avoids",
        forall_ordered(
            1, n, lambda i, j, k: implies(weakly_decreasing(t), ~occurrence(p, 132, i, j, k))
        ),
        by=lambda i, j, k: [level, cite(table_entries.crossing, p, i, j, p[k])],
    )
