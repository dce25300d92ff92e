"""The conjecture on I_k(132, 4321)."""

from invperm_proofs.library.bijections.with_partitions import by_theorem_3, in_partitions
from invperm_proofs.library.patterns import avoid_132
from invperm_proofs.library.tables import table_entries
from invperm_spec import cite, proof, qed, step
from invperm_spec import Bool, Int, Seq, all_of, exists, forall, forall_ordered, implies, increasing
from invperm_spec import least
from invperm_spec import contains, has_middle_part, occurrence, table
from invperm_spec.scripts import Steps


@proof("conj-132-4321.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)

    def level_start(j: Int) -> Int:
        return least(1, j, lambda s: t[s] == t[j])

    occurrences = yield step(
        "occurrence",
        forall_ordered(
            1, n, lambda i, j, k, m: implies(occurrence(p, 4321, i, j, k, m), has_middle_part(t))
        ),
        by=lambda i, j, k: [
            cite(table_entries.descent, p, i, j),
            cite(table_entries.descent, p, j, k),
            cite(table_entries.ends, p, k),
        ],
    )
    start = yield step(
        "level-start",
        forall_ordered(1, n, lambda i, j: implies((t[j - 1] > t[j]) & (t[i] > t[j]), p[i] > p[j])),
        by=lambda i, j: [cite(table_entries.adjacent, p, j - 1)],
    )
    first = yield step(
        "first",
        forall(
            1, n, lambda j: exists(1, j, lambda s: (t[s] == t[j]) & ((s == 1) | (t[s - 1] > t[s])))
        ),
        by=lambda j: [
            cite(avoid_132.sorted_table, p, level_start(j) - 1, level_start(j)),
            t[level_start(j)],
        ],
    )
    above = yield step(
        "above",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                t[i] > t[j], exists(i + 1, j, lambda s: (t[s] == t[j]) & (p[i] > p[s]))
            ),
        ),
        by=lambda i, j: [first(j), start(i), cite(avoid_132.sorted_table, p)],
    )
    second = yield step(
        "second",
        forall_ordered(
            1,
            n,
            lambda i, s, k: implies(all_of(p[i] > p[s], t[s] > t[k], t[k] > 0), contains(p, 4321)),
        ),
        by=lambda i, s, k: [above(s, k), cite(table_entries.ends, p)],
        alone=True,
    )
    middle = yield step(
        "middle-part",
        forall_ordered(
            1, n, lambda i, j, k: implies(increasing(0, t[k], t[j], t[i]), contains(p, 4321))
        ),
        by=lambda i, j: [above(i, j), second(i)],
    )
    yield qed(by=[occurrences, middle])


def _no_middle(rho: Seq) -> Bool:
    return ~has_middle_part(rho)


parts = in_partitions(4321, "has no middle part", _no_middle, "conj-132-4321.structure")


@proof("conj-132-4321.count")
def _() -> Steps:
    yield qed(by=[by_theorem_3(_no_middle, parts)])
