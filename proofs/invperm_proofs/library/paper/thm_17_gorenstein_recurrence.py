"""Theorem 17: a recurrence for Gorenstein partitions."""

from invperm_proofs.library.partitions import corners
from invperm_proofs.library.shorthand import one_if
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, by_fibres, by_only_member, cite, claim, induction_on, proof
from invperm_spec import qed, step, termwise
from invperm_spec import Bool, Int, Seq, all_of, every, forall, implies, larger, sequence, total
from invperm_spec import all_integers, corner, diagonal_constant, drop, gorenstein
from invperm_spec import gorenstein_partitions, has_diagonal_constant, integers, is_partition
from invperm_spec import joined, next_corner, partitions, weight
from invperm_spec.objects.recurrences import f
from invperm_spec.scripts import Steps


@proof("thm-17.zero-summands")
def _() -> Steps:
    yield qed()


_NAMED = (next_corner, gorenstein, has_diagonal_constant, is_partition)


def _counted(n: Int, d: Int) -> Int:
    return gorenstein_partitions.count(n, lambda rho: has_diagonal_constant(rho, d + 1))


def _has_constant(rho: Seq, s: Int) -> Bool:
    return all_of(is_partition(rho), gorenstein(rho), has_diagonal_constant(rho, s))


def _with_block(k: Int, v: Int, rest: Seq) -> Seq:
    """With k parts v in front."""
    return joined(sequence(k, lambda i: v), rest)


@proof("thm-17.proof.first-block")
def _(rho: Seq, k: Int) -> Steps:
    rest = drop(rho, k)
    yield step(
        "equal",
        forall(1, k, lambda i: implies(rho[k] == rho[1], rho[i] == rho[k])),
        by=lambda i: [cite(corners.falling, rho, 1, i), cite(corners.falling, rho, i, k)],
    )
    yield step(
        "shifted", forall(1, rest.length, lambda i: implies(corner(rest, i), corner(rho, k + i)))
    )


removed = claim(
    "aux.gorenstein.without-block",
    "With constant s, a partition is k parts s − k and then one with constant s − k.",
    every(
        partitions,
        all_integers,
        lambda rho, s: implies(
            (rho.length >= 1) & has_diagonal_constant(rho, s),
            all_of(
                (k := next_corner(rho, 0)) >= 1,
                k < s,
                _has_constant(drop(rho, k), s - k),
                weight(drop(rho, k)) == weight(rho) - k * (s - k),
                _with_block(k, s - k, drop(rho, k)) == rho,
            ),
        ),
    ),
)


@proof(removed)
def _(rho: Seq, s: Int) -> Steps:
    k = next_corner(rho, 0)
    rest, given = drop(rho, k), (rho.length >= 1) & has_diagonal_constant(rho, s)
    block = yield step(
        "block",
        implies(
            given,
            all_of(
                k >= 1,
                k <= rho.length,
                k < s,
                corner(rho, k),
                forall(1, k, lambda i: rho[i] == s - k),
            ),
        ),
        by=[cite(corners.level, rho, 0)],
    )
    yield step("partition", implies(given, is_partition(rest)))
    yield step(
        "constant",
        implies(given, _has_constant(rest, s - k)),
        by=[cite("thm-17.proof.first-block", rho, k), cite(corners.constant, rest, s - k)],
        hide=_NAMED,
    )
    yield step(
        "sum",
        implies(given, weight(rest) == weight(rho) - k * (s - k)),
        by=[
            block,
            termwise(weight(rho) == total(1, k, lambda i: s - k) + weight(rest), offsets=(0, 0, k)),
            cite(finite_sums.constant, 1, k, s - k),
        ],
    )
    yield qed(hide=_NAMED)


added = claim(
    "aux.gorenstein.with-block",
    "With k parts v in front, a partition with constant v gets the constant v + k.",
    every(
        partitions,
        integers(1),
        integers(1),
        lambda rest, k, v: implies(
            has_diagonal_constant(rest, v),
            all_of(
                _has_constant(rho := _with_block(k, v, rest), v + k),
                weight(rho) == weight(rest) + k * v,
                next_corner(rho, 0) == k,
                drop(rho, next_corner(rho, 0)) == rest,
            ),
        ),
    ),
)


@proof(added)
def _(rest: Seq, k: Int, v: Int) -> Steps:
    rho, given = _with_block(k, v, rest), has_diagonal_constant(rest, v)
    yield step(
        "lower", implies(given & (rest.length >= 1), rest[1] < v), by=[cite(corners.level, rest, 0)]
    )
    yield step("partition", implies(given, is_partition(rho)))
    yield step("constant", implies(given, has_diagonal_constant(rho, v + k)))
    yield step(
        "corner",
        implies(given, next_corner(rho, 0) == k),
        by=[rho[k]],
        hide=[is_partition, has_diagonal_constant],
    )
    yield step(
        "sum",
        weight(rho) == weight(rest) + k * v,
        by=[
            cite(finite_sums.joining, sequence(k, lambda i: v), rest),
            cite(finite_sums.constant, 1, k, v),
        ],
    )
    yield qed(by=[cite(corners.constant, rho, v + k)], hide=_NAMED)


meaning = claim(
    "aux.gorenstein.recurrence",
    "For all integers n and d, f(n, d) counts the partitions of n with diagonal constant d + 1.",
    every(all_integers, all_integers, lambda n, d: f(n, d) == _counted(n, d)),
)


@proof(meaning)
def _(n: Int, d: Int) -> Steps:
    def rest(k: Int) -> tuple[Int, Int]:
        return n - k * (d + 1 - k), d - k

    by_block = total(1, d, lambda k: _counted(*rest(k)))
    yield induction_on(d)
    yield step(
        "empty",
        implies(n <= 0, _counted(n, d) == one_if(n == 0)),
        by=[by_only_member((), by=lambda rho: [cite(finite_sums.bounds, rho)])],
    )
    yield step(
        "first-block",
        implies(n > 0, _counted(n, d) == by_block),
        by=[
            by_bijection(
                lambda rho: (next_corner(rho, 0), drop(rho, next_corner(rho, 0))),
                lambda k, rho: _with_block(k, d + 1 - k, rho),
                by=lambda rho: [cite(removed, rho, d + 1)],
                back=lambda k, rho: [cite(added, rho, k, d + 1 - k)],
            )
        ],
    )
    yield step(
        "induction",
        total(1, d, lambda k: f(*rest(k))) == by_block,
        by=[termwise(by=lambda k: [cite(meaning, *rest(k))])],
    )


@proof("thm-17.proof.meaning")
def _(n: Int, d: Int) -> Steps:
    yield qed(by=[cite(meaning, n, d)])


@proof("thm-17.partitions")
def _(n: Int) -> Steps:
    by_constant = total(0, n, lambda d: _counted(n, d))
    yield step(
        "constants",
        gorenstein_partitions.count(n) == by_constant,
        by=[
            by_fibres(
                lambda rho: larger(diagonal_constant(rho) - 1, 0),
                by=lambda rho: [
                    cite(corners.constant, rho, larger(diagonal_constant(rho) - 1, 0) + 1),
                    cite(corners.rectangle, rho, rho.length),
                ],
                back=lambda d, rho: [cite(corners.constant, rho, d + 1)],
            )
        ],
    )
    yield qed(
        by=[
            termwise(
                total(0, n, lambda d: f(n, d)) == by_constant, by=lambda d: [cite(meaning, n, d)]
            )
        ]
    )


@proof("thm-17.recurrence")
def _(n: Int) -> Steps:
    yield qed(by=[cite("thm-15.count", n), cite("thm-17.partitions", n)])
