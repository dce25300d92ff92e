"""The conjecture on I_k(321, 1342)."""

from invperm_proofs.library.bijections.with_partitions import avoider_of, ignores_zeros
from invperm_proofs.library.bijections.with_partitions import partition_of
from invperm_proofs.library.integers import binomials, triangular_numbers
from invperm_proofs.library.patterns import avoid_321
from invperm_proofs.library.permutations import smaller_entries
from invperm_proofs.library.shorthand import by_restriction
from invperm_proofs.library.tables import plateaus, table_entries, tables_321, trailing_zeros
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Int, Seq, all_of, every, exists, forall, forall_ordered, iff, implies
from invperm_spec import avoiders, avoids, binomial, contains, occurrence, only_zeros_separate
from invperm_spec import plateau_and_one, splits, table, trimmed_tables
from invperm_spec.scripts import Steps


@proof("conj-321-1342.structure")
def _(p: Seq) -> Steps:
    n, t = p.length, table(p)
    ends, climbs = cite(table_entries.ends, p), cite(avoid_321.tall, p)
    # Below a tall entry, some smaller one stands at or past the next tall entry.
    across = yield step(
        "across",
        forall_ordered(
            1,
            n,
            lambda i, j: forall(
                1,
                j - 1,
                lambda a: forall(
                    j,
                    n,
                    lambda k: implies(
                        only_zeros_separate(t, i, j) & (p[a] > p[k]), (k > j) & (p[k] < p[i])
                    ),
                ),
            ),
        ),
        by=lambda i, j, a: [cite(table_entries.ends, p, a), climbs],
    )
    reach = yield step(
        "reach",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                only_zeros_separate(t, i, j), exists(j + 1, n, lambda k: p[k] < p[i])
            ),
        ),
        by=lambda i, j: [across(i, j), splits(p, j - 1)],
    )
    gap = yield step(
        "no-zero",
        forall_ordered(
            1,
            n,
            lambda m, i, j: implies(
                all_of(t[m] == 0, only_zeros_separate(t, i, j)), contains(p, 1342)
            ),
        ),
        by=lambda m, i, j: [reach(i, j), cite(table_entries.ends, p, m), climbs],
    )
    level = yield step(
        "level",
        forall_ordered(
            2,
            n,
            lambda i, j: implies(
                only_zeros_separate(t, i, j) & (t[i - 1] != t[i]), contains(p, 1342)
            ),
        ),
        by=lambda i, j: [
            gap(i - 1, i, j),
            reach(i, j),
            cite(table_entries.adjacent, p, i - 1),
            climbs,
            ends,
        ],
        alone=True,
    )
    following = yield step(
        "next",
        forall_ordered(
            2,
            n,
            lambda i, j: implies(
                all_of(
                    avoids(p, 1342), t[i] > 0, t[j] > 0, forall(i + 1, j - 1, lambda m: t[m] == 0)
                ),
                t[i - 1] == t[i],
            ),
        ),
        by=lambda i, j: [level(i, j)],
    )
    flat = yield step(
        "only-if",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                all_of(avoids(p, 1342), t[i] > 0, t[j] > 0), forall(1, i, lambda m: t[m] == t[i])
            ),
        ),
        induction="up",
        by=lambda i, j: [following(i), cite(table_entries.first_tall, p, i + 1, j)],
        alone=True,
    )
    rising = yield step(
        "rising",
        forall_ordered(1, n, lambda i, j: implies((t[i] > 0) & (t[j] == t[i]), p[i] < p[j])),
        by=lambda i, j: [cite(table_entries.descent, p, i, j)],
    )
    converse = yield step(
        "if",
        forall_ordered(
            1, n, lambda a, b, c, d: implies(occurrence(p, 1342, a, b, c, d), ~plateau_and_one(t))
        ),
        by=lambda a, b, c, d: [
            *(cite(table_entries.ends, p, i) for i in (a, b, c)),
            cite(table_entries.pair, p, a, b),
            cite(smaller_entries.none, p, a + 1, b - 1, p[a]),
            cite(smaller_entries.monotone, p, b + 1, n, p[a], p[b]),
            rising(a),
        ],
    )
    yield qed(by=[flat, converse])


trimming = claim(
    "aux.321.1342",
    "A member of I(321) avoids 1342 exactly when its trimmed table is a…a 0…0 b.",
    every(avoiders(321), lambda p: iff(avoids(p, 1342), plateau_and_one(partition_of(p)))),
)


@proof(trimming)
def _(p: Seq) -> Steps:
    same = yield from ignores_zeros(plateau_and_one, p)
    yield step("non-empty", p.length >= 1)
    yield qed(by=[same, cite("conj-321-1342.structure", p)])


@proof("conj-321-1342.count")
def _(k: Int) -> Steps:
    there, back = (
        [tables_321.of_avoider],
        [tables_321.finite, tables_321.matching, trailing_zeros.decoding],
    )
    yield step(
        "tables",
        avoiders(321, 1342).count(k) == trimmed_tables.count(k, plateau_and_one),
        by=[by_restriction(partition_of, avoider_of, there, back, plateau_and_one, [trimming])],
    )
    yield step(
        "pairs",
        binomial(k, 2) == k * (k - 1) // 2,
        by=[cite(binomials.edges, k), cite(triangular_numbers.doubled, k - 1)],
    )
    yield qed(by=[cite(plateaus.counted, k)])
