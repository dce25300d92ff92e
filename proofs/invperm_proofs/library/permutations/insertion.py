"""Deleting and inserting an entry, and what that does to inversions and to patterns."""

from collections.abc import Callable

from invperm_proofs.library.patterns.containment import carried, from_an_occurrence, moved_to
from invperm_proofs.library.permutations import pigeonhole, smaller_entries
from invperm_proofs.library.permutations.inversions import inversions, sorted_into
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, cite, claim, proof, qed, rewrite, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, any_of, cases, count, every, exists, forall
from invperm_spec import implies, total
from invperm_spec import avoids, below, contains, deleted, inserted, inv, is_permutation, occurs
from invperm_spec import patterns, permutations, permutations_or_empty, splits, table
from invperm_spec.language.terms import IntLike
from invperm_spec.scripts import Hint, Steps


def _closed_up(i: Int) -> Callable[[Int], Int]:
    """Where each position goes when position i is taken out."""
    return lambda j: cases((j < i, j), otherwise=j - 1)


def _opened(i: Int) -> Callable[[Int], Int]:
    """Where each position goes when a new position i is put in."""
    return lambda j: cases((j < i, j), otherwise=j + 1)


def _places(p: Seq, holds: Callable[[Int, Int], Bool]) -> Bool:
    return forall(1, p.length + 1, lambda i, v: holds(i, v))


smaller = claim(
    "aux.delete.permutation",
    "Deleting the entry at position i leaves a permutation, and inserting it again gives π back.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda i: is_permutation(deleted(p, i)) & (inserted(deleted(p, i), i, p[i]) == p),
        ),
    ),
)


@proof(smaller)
def _(p: Seq, i: Int) -> Steps:
    q = deleted(p, i)
    yield step("others", forall(1, p.length, lambda j: implies(j != i, p[j] != p[i])))
    yield step("permutation", is_permutation(q), by=[cite(pigeonhole.distinct, q), p[i]])
    yield step("back", inserted(q, i, p[i]) == p)
    yield qed()


larger = claim(
    "aux.insert.permutation",
    "Inserting v at position i gives a permutation, and deleting it again gives π back.",
    every(
        permutations_or_empty,
        lambda p: _places(
            p, lambda i, v: is_permutation(inserted(p, i, v)) & (deleted(inserted(p, i, v), i) == p)
        ),
    ),
)


@proof(larger)
def _(p: Seq, i: Int, v: Int) -> Steps:
    q = inserted(p, i, v)
    yield step("permutation", is_permutation(q), by=[cite(pigeonhole.distinct, q)])
    yield step("back", deleted(q, i) == p)
    yield qed(hide=True)


gained = claim(
    "aux.insert.inversions",
    "Inserting v at position i adds an inversion for each entry ≥ v before it, and < v after it.",
    every(
        permutations_or_empty,
        lambda p: _places(
            p,
            lambda i, v: (
                inv(inserted(p, i, v))
                == inv(p) + count(1, i - 1, lambda j: p[j] >= v) + below(p, i, p.length, v)
            ),
        ),
    ),
)


@proof(gained)
def _(p: Seq, i: Int, v: Int) -> Steps:
    q, down, up = inserted(p, i, v), _closed_up(i), _opened(i)
    kinds = (lambda a, b: (a != i) & (b != i), lambda a, b: b == i, lambda a, b: a == i)
    old, before, after = (inversions(q, kind) for kind in kinds)
    yield sorted_into(q, *kinds)
    for name, equation, there, back in (
        ("old", old == inv(p), lambda b, a: (down(b), down(a)), lambda b, a: (up(b), up(a))),
        (
            "before",
            before == count(1, i - 1, lambda j: p[j] >= v),
            lambda b, a: a,
            lambda a: (i, a),
        ),
        ("after", after == below(p, i, p.length, v), lambda b, a: b - 1, lambda b: (b + 1, i)),
    ):
        yield step(name, equation, by=[by_bijection(there, back)])
    yield qed()


ends = claim(
    "aux.insert.extreme",
    "Inserting at an end, or a new least or largest entry, adds a known number of inversions.",
    every(
        permutations_or_empty,
        lambda p: _places(
            p,
            lambda i, v: all_of(
                implies(v == p.length + 1, inv(inserted(p, i, v)) == inv(p) + p.length + 1 - i),
                implies(v == 1, inv(inserted(p, i, v)) == inv(p) + i - 1),
                implies(i == p.length + 1, inv(inserted(p, i, v)) == inv(p) + p.length + 1 - v),
                implies(i == 1, inv(inserted(p, i, v)) == inv(p) + v - 1),
            ),
        ),
    ),
)


@proof(ends)
def _(p: Seq, i: Int, v: Int) -> Steps:
    n = p.length
    higher, lower = count(1, i - 1, lambda j: p[j] >= v), below(p, i, n, v)
    ones = total(1, i - 1, lambda j: 1)
    yield step(
        "before",
        higher + below(p, 1, i - 1, v) == i - 1,
        by=[
            termwise(higher + below(p, 1, i - 1, v) == ones),
            cite(finite_sums.constant, 1, i - 1, 1),
        ],
    )
    yield step("largest", implies(v == n + 1, higher == 0), by=[termwise()])
    yield step("least", implies(v == 1, lower == 0), by=[termwise()])
    yield qed(
        by=[
            cite(gained, p, i, v),
            cite(smaller_entries.rank, p, v),
            cite(smaller_entries.split, p, 1, i - 1, v),
        ]
    )


lost = claim(
    "aux.delete.inversions",
    "Deleting an entry removes an inversion for each larger entry before it, and smaller after it.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda i: (
                inv(p) == inv(deleted(p, i)) + count(1, i - 1, lambda j: p[j] > p[i]) + table(p)[i]
            ),
        ),
    ),
)


@proof(lost)
def _(p: Seq, i: Int) -> Steps:
    q, v = deleted(p, i), p[i]
    yield step(
        "before",
        count(1, i - 1, lambda j: q[j] >= v) == count(1, i - 1, lambda j: p[j] > v),
        by=[termwise()],
    )
    yield step(
        "after",
        below(q, i, q.length, v) == table(p)[i],
        by=[termwise(below(q, i, q.length, v) == below(p, i + 1, p.length, v), offsets=(1, 0))],
    )
    yield step("value", (v >= 1) & (v <= p.length))
    yield qed(
        by=[cite(smaller, p, i), cite(gained, q, i, v), rewrite(p, inserted(q, i, v), inv)],
        hide=True,
    )


delete_extreme = claim(
    "aux.delete.extreme",
    "Deleting at an end, or the least or largest entry, removes a known number of inversions.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda i: all_of(
                implies(p[i] == p.length, inv(p) == inv(deleted(p, i)) + p.length - i),
                implies(p[i] == 1, inv(p) == inv(deleted(p, i)) + i - 1),
                implies(i == p.length, inv(p) == inv(deleted(p, i)) + p.length - p[i]),
                implies(i == 1, inv(p) == inv(deleted(p, i)) + p[i] - 1),
            ),
        ),
    ),
)


@proof(delete_extreme)
def _(p: Seq, i: Int) -> Steps:
    q, v = deleted(p, i), p[i]
    yield step("value", (v >= 1) & (v <= p.length))
    yield qed(by=[cite(smaller, p, i), cite(ends, q, i, v), rewrite(p, inserted(q, i, v), inv)])


delete_avoids = claim(
    "aux.delete.avoids",
    "Deleting an entry from an avoider of τ leaves an avoider of τ.",
    every(
        permutations,
        patterns,
        lambda p, tau: forall(
            1, p.length, lambda i: implies(avoids(p, tau), avoids(deleted(p, i), tau))
        ),
    ),
)


@proof(delete_avoids)
def _(p: Seq, tau: Seq, i: Int) -> Steps:
    q, up = deleted(p, i), _opened(i)
    yield step("others", forall(1, p.length, lambda j: implies(j != i, p[j] != p[i])))
    yield qed(by=[carried(q, p, tau, up)])


insert_contains = claim(
    "aux.insert.contains",
    "If π contains τ, it still does once an entry is inserted.",
    every(
        permutations,
        patterns,
        lambda p, tau: _places(
            p, lambda i, v: implies(contains(p, tau), contains(inserted(p, i, v), tau))
        ),
    ),
)


@proof(insert_contains)
def _(p: Seq, tau: Seq, i: Int, v: Int) -> Steps:
    yield qed(by=[carried(p, inserted(p, i, v), tau, _opened(i))], hide=[is_permutation])


def _in_a_free_corner(p: Seq, tau: Seq, i: Int, v: Int) -> Bool:
    """The point (i, v) is a corner of the plot, and τ has no entry in that corner."""
    ends: list[tuple[IntLike, IntLike]] = [(1, 1), (p.length + 1, tau.length)]
    return any_of(*(all_of(i == x, v == y, tau[a] != b) for x, a in ends for y, b in ends))


insert_avoids = claim(
    "aux.insert.avoids",
    "A new least or largest entry at either end creates no τ, unless τ has one such there.",
    every(
        permutations_or_empty,
        patterns,
        lambda p, tau: _places(
            p,
            lambda i, v: implies(
                avoids(p, tau) & _in_a_free_corner(p, tau, i, v), avoids(inserted(p, i, v), tau)
            ),
        ),
    ),
)


@proof(insert_avoids)
def _(p: Seq, tau: Seq, i: Int, v: Int) -> Steps:
    n, k, q = p.length, tau.length, inserted(p, i, v)
    yield step("values", forall(1, n + 1, lambda j: (q[j] >= 1) & (q[j] <= n + 1)))
    yield step("pattern", forall(1, k, lambda a: (tau[a] >= 1) & (tau[a] <= k)))
    yield step(
        "extremes",
        exists(1, k, lambda a: tau[a] == 1) & exists(1, k, lambda a: tau[a] == k),
        by=[occurs(tau, 1), occurs(tau, k)],
    )

    def without_the_new_entry(s: Seq) -> list[Hint]:
        return [moved_to(p, tau, s, _closed_up(i)), s[1], s[k]]

    yield qed(
        by=[from_an_occurrence(q, tau, avoids(q, tau), without_the_new_entry)],
        hide=[is_permutation],
    )


delete_splits = claim(
    "aux.delete.splits",
    "Deleting the entry at position i keeps each split; if it is n, none is added before i.",
    every(
        permutations,
        lambda p: forall(
            1,
            p.length,
            lambda i: forall(
                1,
                p.length,
                lambda m: (
                    implies(splits(p, m), splits(deleted(p, i), cases((m < i, m), otherwise=m - 1)))
                    & implies((p[i] == p.length) & (m < i) & splits(deleted(p, i), m), splits(p, m))
                ),
            ),
        ),
    ),
)


@proof(delete_splits)
def _(p: Seq, i: Int, m: Int) -> Steps:
    n, q, down = p.length, deleted(p, i), _closed_up(i)
    yield step("others", forall(1, n, lambda j: implies(j != i, p[j] != p[i]) & (p[j] <= n)))
    yield step("kept", implies(splits(p, m), splits(q, down(m))))
    yield step(
        "pairs",
        forall(
            1,
            m,
            lambda a: forall(
                m + 1, n, lambda b: implies((p[i] == n) & (m < i) & splits(q, m), p[a] < p[b])
            ),
        ),
        by=lambda a, b: [q[a], q[down(b)]],
    )
    yield qed()


placed = claim(
    "aux.insert.entry",
    "The inserted entry v stands at position i.",
    every(permutations_or_empty, lambda p: _places(p, lambda i, v: inserted(p, i, v)[i] == v)),
)


@proof(placed)
def _() -> Steps:
    yield qed()
