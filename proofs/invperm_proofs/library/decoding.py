"""Every subdiagonal sequence is a table, which carries Lemma 6 from tables to all sequences."""

from collections.abc import Iterator

from invperm_spec import below, cite, inductive_hypothesis, occurs, proof, qed, step
from invperm_spec.language import (
    Int,
    Seq,
    all_of,
    cases,
    count,
    exists,
    forall,
    forall_ordered,
    iff,
    implies,
)
from invperm_spec.objects.sequences import part
from invperm_spec.objects.tables import (
    decoded,
    neighbours,
    rank_from,
    room,
    subdiagonal,
    table,
    tight,
    with_zeros,
)
from invperm_spec.paper.tables_321 import conditions
from invperm_spec.scripts import Step


@proof("text.subdiagonal.onto")
def _onto(rho: Seq) -> Iterator[Step]:
    n, p = rho.length, decoded(rho)

    def rank(i: Int | int, j: Int) -> Int:
        return rank_from(rho, i, j)

    def ranks_up_to(a: Int, i: Int, v: Int) -> Int:
        return count(a, n, lambda k: rank(i, k) <= v)

    def before_insertion(i: Int, v: Int) -> Int:
        return cases((v > rho[i], v - 1), otherwise=v)

    inserted = step(
        "inserted",
        forall_ordered(
            1,
            n,
            lambda i, j: (
                rank(i, j) == rank(i + 1, j) + cases((rank(i + 1, j) > rho[i], 1), otherwise=0)
            ),
        ),
    )
    yield inserted
    within = step(
        "within",
        forall(
            1, n, lambda i: forall(i, n, lambda j: (rank(i, j) >= 1) & (rank(i, j) <= n - i + 1))
        ),
        induction="down",
        alone=True,
    )
    yield within
    order = step(
        "order",
        forall(
            1,
            n,
            lambda i: forall_ordered(
                i,
                n,
                lambda j, k: (
                    (rank(i, j) != rank(i, k))
                    & iff(rank(i, k) < rank(i, j), rank(j + 1, k) <= rho[j])
                ),
            ),
        ),
        induction="down",
        alone=True,
    )
    yield order
    taken = step(
        "taken",
        forall(
            1, n, lambda i: forall(1, n - i + 1, lambda v: exists(i, n, lambda j: rank(i, j) == v))
        ),
        induction="down",
        by=lambda i, v: [
            inductive_hypothesis(i + 1, before_insertion(i, v)),
            inserted(i),
            rank(i, i),
        ],
        alone=True,
    )
    yield taken
    shifted = step(
        "shifted",
        forall(
            2,
            n + 1,
            lambda a: forall(
                1,
                a - 1,
                lambda i: forall(
                    0,
                    n,
                    lambda v: ranks_up_to(a, i, v) == ranks_up_to(a, i + 1, before_insertion(i, v)),
                ),
            ),
        ),
        induction="down",
        by=lambda a, i: [inserted(i, a)],
        alone=True,
    )
    yield shifted
    counted = step(
        "counted",
        forall(1, n + 1, lambda i: forall(0, n - i + 1, lambda v: ranks_up_to(i, i, v) == v)),
        induction="down",
        by=lambda i, v: [
            inductive_hypothesis(i + 1, before_insertion(i, v)),
            shifted(i + 1, i, v),
            rank(i, i),
        ],
        alone=True,
    )
    yield counted
    smaller_ones = step(
        "smaller",
        forall(
            2,
            n + 1,
            lambda a: forall(
                1, a - 1, lambda j: below(p, a, n, p[j]) == ranks_up_to(a, j + 1, rho[j])
            ),
        ),
        induction="down",
        by=lambda a, j: [order(1, j, a)],
        alone=True,
    )
    yield smaller_ones
    entries = step(
        "entries",
        forall(1, n, lambda j: table(p)[j] == rho[j]),
        by=lambda j: [smaller_ones(j + 1, j), counted(j + 1, rho[j])],
        alone=True,
    )
    yield entries
    found = step(
        "found",
        forall(1, n, lambda v, j: implies(rank(1, j) == v, occurs(p, v))),
        by=lambda v, j: [p[j]],
        alone=True,
    )
    yield found
    values = step(
        "values",
        forall(1, n, lambda v: occurs(p, v)),
        by=lambda v: [taken(1, v), found(v)],
        alone=True,
    )
    yield values
    yield qed(by=[within(1), order(1), values, entries], alone=True)


@proof("lem-6.sequences")
def _sequences(rho: Seq) -> Iterator[Step]:
    m, n, s = rho.length, room(rho, 1), with_zeros(rho)
    p = decoded(s)
    t = table(p)
    least = step(
        "least",
        forall(
            1,
            m + 1,
            lambda a: all_of(
                room(rho, a) >= 1,
                forall(a, m, lambda i: implies(rho[i] > 0, i + rho[i] <= room(rho, a))),
                (room(rho, a) == 1)
                | exists(a, m, lambda i: (rho[i] > 0) & (i + rho[i] == room(rho, a))),
            ),
        ),
        induction="down",
        by=lambda a: [part(rho, a)],
    )
    yield least
    fits = step("fits", subdiagonal(s) & (n > 1), by=[least(1)], alone=True)
    yield fits
    onto = cite("text.subdiagonal.onto", s)
    same = step("same", forall(1, n, lambda i: t[i] == part(rho, i)), by=[fits, onto], alone=True)
    yield same
    parts = step(
        "parts",
        forall(1, m, lambda i: implies(rho[i] > 0, i < n) & implies(i <= n, t[i] == rho[i])),
        by=lambda i: [same(i), least(1)],
        alone=True,
    )
    yield parts
    spare = step("tight", tight(t), by=[parts, least(1), fits], alone=True)
    yield spare
    there = step(
        "there",
        forall_ordered(
            1,
            m,
            lambda i, j: implies(
                neighbours(rho, i, j),
                all_of(j < n, neighbours(t, i, j), t[i] == rho[i], t[j] == rho[j]),
            ),
        ),
        by=[parts],
        alone=True,
    )
    yield there
    back = step(
        "back",
        forall_ordered(
            1,
            n,
            lambda i, j: implies(
                neighbours(t, i, j),
                all_of(j <= m, neighbours(rho, i, j), t[i] == rho[i], t[j] == rho[j]),
            ),
        ),
        by=[same, parts],
        alone=True,
    )
    yield back
    alike = step(
        "alike", iff(conditions(t), conditions(rho)), by=[there, back, same(1), fits], alone=True
    )
    yield alike
    yield qed(by=[alike, spare, fits, onto, cite("lem-6.conditions", p)], alone=True)
