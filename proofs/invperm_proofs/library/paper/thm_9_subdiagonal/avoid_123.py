"""The tables of 123-avoiders, and the recurrence c(n, m, k) that counts them."""

from collections.abc import Callable

from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, by_only_member, cite, claim, induction_on, proof, qed
from invperm_spec import rewrite, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, every, forall, iff, implies, sequence, smaller
from invperm_spec import total
from invperm_spec import all_integers, avoids, count_by_length, decreases_off_diagonal
from invperm_spec import decreasing_tables, drop, integer_sequences, integers, inv, is_permutation
from invperm_spec import part, permutation, permutations_or_empty, prepended, stays_below
from invperm_spec import subdiagonal, subdiagonal_sequences_or_empty, table, weight
from invperm_spec.objects.recurrences import c
from invperm_spec.scripts import Hint, Steps

encoded = claim(
    "aux.123.table",
    "The table of an avoider of 123 decreases off the diagonal, has its size, and determines it.",
    every(
        permutations_or_empty,
        lambda p: implies(
            avoids(p, 123),
            all_of(
                subdiagonal(table(p)),
                decreases_off_diagonal(table(p)),
                weight(table(p)) == inv(p),
                permutation(table(p)) == p,
            ),
        ),
    ),
)


@proof(encoded)
def _(p: Seq) -> Steps:
    t = table(p)
    yield step(
        "empty",
        implies(
            p.length == 0, all_of(subdiagonal(t), decreases_off_diagonal(t), weight(t) == inv(p))
        ),
    )
    yield qed(
        by=[
            *(cite(f"text.subdiagonal.{name}", p) for name in ("into", "sum")),
            cite("thm-9.structure", p),
            cite("text.subdiagonal.onto", t),
            cite("text.subdiagonal.injective", permutation(t), p),
        ]
    )


decoding = claim(
    "aux.123.decoded",
    "A subdiagonal sequence that decreases off the diagonal is the table of an avoider of 123.",
    every(
        subdiagonal_sequences_or_empty,
        lambda rho: implies(
            decreases_off_diagonal(rho),
            all_of(
                is_permutation(permutation(rho)),
                avoids(permutation(rho), 123),
                inv(permutation(rho)) == weight(rho),
                table(permutation(rho)) == rho,
            ),
        ),
    ),
)


@proof(decoding)
def _(rho: Seq) -> Steps:
    p = permutation(rho)
    yield step(
        "empty",
        implies(rho.length == 0, all_of(is_permutation(p), avoids(p, 123), inv(p) == weight(rho))),
    )
    yield qed(
        by=[
            cite("text.subdiagonal.onto", rho),
            cite("text.subdiagonal.sum", p),
            cite("thm-9.structure", p),
            rewrite(table(p), rho, weight, decreases_off_diagonal),
        ]
    )


finite = claim(
    "aux.123.finite",
    "A subdiagonal sequence of sum k that decreases off the diagonal has at most k + 2 entries.",
    every(decreasing_tables, lambda rho: rho.length <= weight(rho) + 2),
)


@proof(finite)
def _(rho: Seq) -> Steps:
    yield qed(by=[cite(decoding, rho), cite("thm-9.finite", permutation(rho))])


def _counted(rho: Seq, m: Int, k: Int) -> Bool:
    return all_of(decreases_off_diagonal(rho), stays_below(rho, m), weight(rho) == k)


def tables(n: Int, m: Int, k: Int) -> Int:
    """How many subdiagonal sequences of length n and sum k decrease below m off the diagonal."""
    return subdiagonal_sequences_or_empty.count(n, lambda rho: _counted(rho, m, k))


def _by_first_entry(rho: Seq, rest: Seq, m: Int) -> Bool:
    first, top = rho[1], rest.length

    def fits(s: Seq, bound: Int) -> Bool:
        return all_of(subdiagonal(s), decreases_off_diagonal(s), stays_below(s, bound))

    return (weight(rho) == first + weight(rest)) & iff(
        fits(rho, m),
        ((first == top) & fits(rest, m))
        | all_of(first >= 0, first < top, first < m, fits(rest, first)),
    )


first_entry = claim(
    "aux.123.first",
    "A diagonal first entry leaves the bound on the rest as it is; any other becomes that bound.",
    every(
        integer_sequences,
        integer_sequences,
        all_integers,
        lambda rho, rest, m: implies(
            (rho.length >= 1) & (rest == drop(rho, 1)), _by_first_entry(rho, rest, m)
        ),
    ),
)


@proof(first_entry)
def _(rho: Seq, rest: Seq, m: Int) -> Steps:
    first, top = rho[1], rest.length
    yield step("sum", weight(rho) == first + weight(rest), by=[termwise(offsets=(0, 1, 1))])
    shifted = yield step(
        "shifted",
        forall(2, rho.length, lambda i: rho[i] == rest[i - 1]),
        by=lambda i: [rest[i - 1]],
    )
    for name, formula in {
        "subdiagonal": iff(subdiagonal(rho), all_of(first >= 0, first <= top, subdiagonal(rest))),
        "below": iff(stays_below(rho, m), ((first == top) | (first < m)) & stays_below(rest, m)),
        "decreasing": iff(
            decreases_off_diagonal(rho),
            decreases_off_diagonal(rest) & ((first == top) | stays_below(rest, first)),
        ),
    }.items():
        yield step(name, formula, by=[shifted])
    yield step("weaker", implies((first < m) & stays_below(rest, first), stays_below(rest, m)))
    yield qed()


recurrence = claim(
    "aux.123.recurrence",
    "c(n, m, k) counts the tables of length n and sum k that decrease below m off the diagonal.",
    every(integers(), integers(), all_integers, lambda n, m, k: c(n, m, k) == tables(n, m, k)),
)


@proof(recurrence)
def _(n: Int, m: Int, k: Int) -> Steps:
    yield induction_on(n)
    last = smaller(n - 2, m - 1)

    def starting(first: Callable[[Int], Bool]) -> Int:
        return subdiagonal_sequences_or_empty.count(
            n, lambda rho: _counted(rho, m, k) & first(part(rho, 1))
        )

    def removed(rho: Seq) -> list[Hint]:
        return [cite(first_entry, rho, drop(rho, 1), m)]

    def added(v: Int, rest: Seq) -> list[Hint]:
        return [cite(first_entry, prepended(v, rest), rest, m)]

    on, off = starting(lambda v: v == n - 1), starting(lambda v: v != n - 1)
    others = total(0, last, lambda i: tables(n - 1, i, k - i))
    negative = yield step(
        "negative",
        implies(k < 0, tables(n, m, k) == 0),
        by=[termwise(by=lambda rho: [cite(finite_sums.bounds, rho)])],
    )
    empty = yield step(
        "empty",
        implies(n == 0, tables(n, m, k) == one_if(k == 0)),
        by=[by_only_member(sequence(0, lambda i: 0))],
    )
    split = yield step("split", tables(n, m, k) == on + off, by=[termwise()])
    diagonal_first = yield step(
        "diagonal-first",
        implies(n >= 1, on == tables(n - 1, m, k - n + 1)),
        by=[
            by_bijection(
                lambda rho: drop(rho, 1),
                lambda rest: prepended(n - 1, rest),
                by=removed,
                back=lambda rest: added(n - 1, rest),
            )
        ],
    )
    other_first = yield step(
        "other-first",
        implies(n >= 1, off == others),
        by=[
            by_bijection(
                lambda rho: (part(rho, 1), drop(rho, 1)), prepended, by=removed, back=added
            )
        ],
    )
    shorter = yield step(
        "shorter",
        total(0, last, lambda i: c(n - 1, i, k - i)) == others,
        by=[termwise(by=lambda i: [cite(recurrence, n - 1, i, k - i)])],
    )
    yield qed(
        by=[
            *(negative, empty, split, diagonal_first, other_first, shorter),
            cite(recurrence, n - 1, m, k - n + 1),
            c(n - 1, m, k - n + 1),
        ]
    )


unbounded = claim(
    "aux.123.bound",
    "A subdiagonal sequence stays below its length.",
    every(subdiagonal_sequences_or_empty, lambda rho: stays_below(rho, rho.length)),
)


@proof(unbounded)
def _() -> Steps:
    yield qed()


by_length = claim(
    "aux.123.length",
    "At every length n, c(n, n, k) counts the avoiders of 123 with k inversions.",
    every(integers(), integers(), lambda n, k: c(n, n, k) == count_by_length(n, k, 123)),
)


@proof(by_length)
def _(n: Int, k: Int) -> Steps:
    same = yield step(
        "tables",
        count_by_length(n, k, 123) == tables(n, n, k),
        by=[
            by_bijection(
                table,
                permutation,
                by=lambda p: [cite(encoded, p), cite(unbounded, table(p))],
                back=lambda rho: [cite(decoding, rho)],
            )
        ],
    )
    yield qed(by=[same, cite(recurrence, n, n, k)])
