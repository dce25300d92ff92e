"""The avoiders of 321 and 1342 by length: the indecomposable ones, and the last component."""

from typing import Any

from invperm_proofs.library.bijections.with_partitions import avoider_of, partition_of
from invperm_proofs.library.integers import arithmetic, binomials
from invperm_proofs.library.paper import conj_321_1342
from invperm_proofs.library.permutations import direct_sums, pigeonhole, splitting
from invperm_proofs.library.shorthand import by_restriction, one_if
from invperm_proofs.library.sums import finite_sums
from invperm_proofs.library.sums.telescoping import telescoped
from invperm_proofs.library.tables import plateaus, tables_321, trailing_zeros
from invperm_proofs.library.tables.plateaus import shape
from invperm_spec import by_bijection, by_only_member, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, cases, definition, every, forall, forall_ordered
from invperm_spec import greatest, implies, sequence, total
from invperm_spec import avoids, binomial, direct_sum, indecomposable, integers, is_permutation
from invperm_spec import is_trimmed_table, occurrence, padded, pattern_of, permutations, plateau
from invperm_spec import plateau_and_one, rotation, sliced, splits, trimmed_tables
from invperm_spec import trimmed_tables_by_length
from invperm_spec.language.definitions import Definition
from invperm_spec.paper.text_growth import avoiding, indecomposable_avoiding
from invperm_spec.scripts import Hint, Steps

padding = claim(
    "aux.plateau.length",
    "A plateau and one more entry b is padded with b zeros, and the empty table with one.",
    every(
        trimmed_tables,
        lambda rho: implies(
            plateau_and_one(rho),
            padded(rho).length
            == rho.length + cases((rho.length == 0, 1), otherwise=rho[rho.length]),
        ),
    ),
)


@proof(padding)
def _(rho: Seq) -> Steps:
    yield qed(
        by=[
            cite(tables_321.finite, rho),
            cite(plateaus.shaped, rho),
            cite(trailing_zeros.least_room, rho, 1),
        ]
    )


def _with_height(n: Int, a: Int) -> Int:
    return total(1, n - 1 - a, lambda m: total(0, a - 1, lambda z: 1))


def _shapes(n: Int) -> Int:
    return total(1, n - 1, lambda a: _with_height(n, a))


@definition("heights({0}, {1})")
def _heights(n: Int, a: Int) -> Int:
    """Six times the shapes of height at most a."""
    return a * (a + 1) * (3 * n - 2 * a - 4)


with_height = claim(
    "aux.plateau.height",
    "At the padded length n, a plateau of height a has a(n − 1 − a) choices of m and z.",
    every(integers(1), lambda n: forall(1, n - 1, lambda a: _with_height(n, a) == (n - 1 - a) * a)),
)


@proof(with_height)
def _(n: Int, a: Int) -> Steps:
    level_sum = total(1, n - 1 - a, lambda m: a)
    yield step(
        "zeros", _with_height(n, a) == level_sum, by=[cite(finite_sums.constant, 0, a - 1, 1)]
    )
    yield qed(by=[cite(finite_sums.constant, 1, n - 1 - a, a)])


plateaus_by_length = claim(
    "aux.plateau.by-length",
    "C(n, 3) + 1 plateaus with one more entry have the padded length n.",
    every(
        integers(1, reach="length"),
        lambda n: trimmed_tables_by_length.count(n, plateau_and_one) == binomial(n, 3) + 1,
    ),
)


@proof(plateaus_by_length)
def _(n: Int) -> Steps:
    short = trimmed_tables_by_length.count(n, lambda rho: plateau_and_one(rho) & (rho.length <= 1))
    long = trimmed_tables_by_length.count(n, lambda rho: plateau_and_one(rho) & (rho.length >= 2))
    single = sequence(one_if(n >= 2), lambda _: n - 1)

    def area(a: Int, m: Int, z: Int) -> Int:
        return m * a + n - 1 - m - z

    def table(a: Int, m: Int, z: Int) -> Seq:
        return plateau(area(a, m, z), a, m, z)

    def about(rho: Seq) -> list[Hint]:
        return [cite(tables_321.finite, rho), cite(plateaus.shaped, rho), cite(padding, rho)]

    def building(a: Int, m: Int, z: Int) -> list[Hint]:
        hook = cite(arithmetic.hook, m, a)
        return [cite(plateaus.built, area(a, m, z), a, m, z), hook, cite(padding, table(a, m, z))]

    split = yield step(
        "split", trimmed_tables_by_length.count(n, plateau_and_one) == short + long, by=[termwise()]
    )
    member = yield step("single", is_trimmed_table(single) & plateau_and_one(single))
    only = by_only_member(single, by=about, back=[cite(padding, single)])
    one = yield step("short", short == 1, by=[member, only])
    shapes = by_bijection(shape, table, by=about, back=building)
    others = yield step("long", long == _shapes(n), by=[shapes])
    added = yield from telescoped(
        n - 1, lambda a: _with_height(n, a), 6, _heights, n, by=lambda a: [cite(with_height, n, a)]
    )
    cubic = yield step(
        "cubic",
        _heights(n, n - 1) - _heights(n, 0) == 6 * binomial(n, 3),
        by=[cite(binomials.polynomials, n)],
    )
    yield qed(by=[split, one, others, added, cubic])


def count_indecomposables(n: Int) -> Steps:
    there, back = (
        [tables_321.of_avoider],
        [tables_321.finite, tables_321.matching, trailing_zeros.decoding],
    )
    tables = by_restriction(
        partition_of, avoider_of, there, back, plateau_and_one, [conj_321_1342.trimming]
    )
    yield step(
        "tables",
        indecomposable_avoiding(n, 321, 1342) == trimmed_tables_by_length.count(n, plateau_and_one),
        by=[tables],
    )
    yield qed(by=[cite(plateaus_by_length, n)])


def _last_split(p: Seq) -> Int:
    return greatest(1, p.length - 1, lambda m: splits(p, m))


def _is_extension(q: Seq, r: Int) -> Bool:
    p = direct_sum(q, rotation(r))
    return all_of(
        is_permutation(p),
        avoids(p, 321, 1342),
        ~indecomposable(p),
        _last_split(p) == q.length,
        sliced(p, 1, q.length) == q,
    )


extended = claim(
    "aux.321-1342.extended",
    "An avoider of 321 and 1342 stays one with the further component r, 1, …, r − 1.",
    every(
        permutations, integers(1), lambda q, r: implies(avoids(q, 321, 1342), _is_extension(q, r))
    ),
)


@proof(extended)
def _(q: Seq, r: Int) -> Steps:
    m, p = q.length, direct_sum(q, rotation(r))
    cycle = cite(pigeonhole.distinct, rotation(r))
    yield step("cycle", is_permutation(rotation(r)), by=[cycle])
    yield step(
        "sum",
        is_permutation(p) & splits(p, m),
        by=[cite(direct_sums.direct_permutation, q, rotation(r))],
        hide=True,
    )
    values = yield step("values", forall(1, m, lambda i: q[i] <= m))
    yield step("avoids", avoids(p, 321, 1342), by=[values])
    yield step("whole", forall(m + 1, m + r - 1, lambda j: ~splits(p, j)), by=[p[m + 1], p[m + r]])
    yield step("first", sliced(p, 1, m) == q)
    yield step("decomposable", ~indecomposable(p))
    yield qed()


def _is_extended(p: Seq) -> Bool:
    m = _last_split(p)
    q = sliced(p, 1, m)
    return all_of(
        m >= 1, is_permutation(q), avoids(q, 321, 1342), p == direct_sum(q, rotation(p.length - m))
    )


last = claim(
    "aux.321-1342.last",
    "The last of several components of an avoider of 321 and 1342 is r, 1, …, r − 1.",
    every(
        permutations, lambda p: implies(avoids(p, 321, 1342) & ~indecomposable(p), _is_extended(p))
    ),
)


@proof(last)
def _(p: Seq) -> Steps:
    n, m = p.length, _last_split(p)
    q, rest = sliced(p, 1, m), pattern_of(sliced(p, m + 1, n))
    summands = cite(splitting.into_summands, p, m)
    split = yield step("split", all_of(m >= 1, m < n, splits(p, m), rest.length == n - m))
    both = yield step("summands", is_permutation(q) & is_permutation(rest), by=[summands])
    entries = yield step(
        "entries", forall(1, n - m, lambda i: rest[i] == p[m + i] - m), by=[split, summands]
    )
    opaque: list[Definition[Any]] = [is_permutation, pattern_of]
    pairs = yield step(
        "pairs",
        forall(
            1,
            n - m - 1,
            lambda c: forall(
                1,
                m + c,
                lambda i: forall(m + c + 1, n, lambda j: implies(splits(rest, c), p[i] < p[j])),
            ),
        ),
        by=lambda c, i, j: [split, entries(i - m), entries(j - m)],
    )
    whole = yield step(
        "whole",
        forall(1, n - m - 1, lambda c: ~splits(rest, c)),
        by=lambda c: [split, pairs(c), splits(p, m + c)],
    )
    # The first entry of π would complete a 231 of the rest to a 1342.
    triples = yield step(
        "triples",
        forall_ordered(
            1,
            n - m,
            lambda i, j, k: ~occurrence(rest, 231, i, j, k) & ~occurrence(rest, 321, i, j, k),
        ),
        by=lambda i, j, k: [split, entries(i), entries(j), entries(k), p[1]],
    )
    cycle = yield step(
        "cycle",
        forall(1, n - m, lambda i: rest[i] == rotation(n - m)[i]),
        by=[split, both, whole, triples, cite("thm-10.structure", rest)],
        hide=[*opaque, splits],
    )
    yield step(
        "sum",
        forall(1, n, lambda i: p[i] == direct_sum(q, rotation(n - m))[i]),
        by=lambda i: [split, entries(i - m), cycle(i - m)],
    )
    yield step("avoids", avoids(q, 321, 1342), by=[split])
    yield qed()


decomposables = claim(
    "aux.321-1342.recurrence",
    "The decomposable avoiders of 321 and 1342 are as many as all shorter avoiders.",
    every(
        integers(1, reach="length"),
        lambda n: (
            avoiding(n, 321, 1342)
            == indecomposable_avoiding(n, 321, 1342)
            + total(1, n - 1, lambda m: avoiding(m, 321, 1342))
        ),
    ),
)


@proof(decomposables)
def _(n: Int) -> Steps:
    sums = permutations.count(n, lambda p: avoids(p, 321, 1342) & ~indecomposable(p))
    shorter = total(1, n - 1, lambda m: avoiding(m, 321, 1342))
    without_last = by_bijection(
        lambda p: (_last_split(p), sliced(p, 1, _last_split(p))),
        lambda m, q: direct_sum(q, rotation(n - m)),
        by=lambda p: [cite(last, p)],
        back=lambda m, q: [cite(extended, q, n - m)],
    )
    split = avoiding(n, 321, 1342) == indecomposable_avoiding(n, 321, 1342) + sums
    yield step("split", split, by=[termwise()])
    yield step("sums", sums == shorter, by=[without_last], hide=True)
    yield qed()
