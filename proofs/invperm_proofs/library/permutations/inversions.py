"""Inversions sorted into kinds, and how many a permutation can have."""

from collections.abc import Callable

from invperm_proofs.library.integers import triangular_numbers
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, by_injection, cite, claim, proof, qed, step, termwise
from invperm_spec import Bool, Int, Seq, count, every, implies, total
from invperm_spec import decreasing, integer_sequences, inv, triangular
from invperm_spec.scripts import Step, Steps

Kind = Callable[[Int, Int], Bool]


def _ending_at(p: Seq, b: Int, kind: Kind) -> Int:
    return count(1, b - 1, lambda a: (p[a] > p[b]) & kind(a, b))


def inversions(p: Seq, kind: Kind) -> Int:
    """The inversions a < b of one kind. To a counting rule, a member is (b, a)."""
    return total(1, p.length, lambda b: _ending_at(p, b, kind))


def sorted_into(p: Seq, first: Kind, *others: Kind) -> Step:
    """Each inversion is of exactly one of these kinds."""

    def column(b: Int) -> Bool:
        parts = sum((_ending_at(p, b, kind) for kind in others), _ending_at(p, b, first))
        return count(1, b - 1, lambda a: p[a] > p[b]) == parts

    whole = sum((inversions(p, kind) for kind in others), inversions(p, first))
    return step("kinds", inv(p) == whole, by=[termwise(by=lambda b: [termwise(column(b))])])


most = claim(
    "aux.inversions.most",
    "A sequence of length n has between 0 and T(n − 1) inversions; a decreasing one has them all.",
    every(
        integer_sequences,
        lambda p: (
            (inv(p) >= 0)
            & (inv(p) <= triangular(p.length - 1))
            & implies(decreasing(p), inv(p) == triangular(p.length - 1))
        ),
    ),
)


@proof(most)
def _(p: Seq) -> Steps:
    n = p.length
    pairs = total(1, n, lambda j: total(1, j - 1, lambda i: 1))
    yield step("sign", inv(p) >= 0, by=[by_injection(lambda: (1, 1))])
    yield step("some", inv(p) <= pairs, by=[by_injection()])
    yield step("all", implies(decreasing(p), inv(p) == pairs), by=[by_bijection()])
    yield step(
        "pairs",
        pairs == total(1, n - 1, lambda j: j),
        by=[termwise(offsets=(0, 1), by=lambda j: [cite(finite_sums.constant, 1, j - 1, 1)])],
    )
    yield qed(by=[cite(triangular_numbers.gauss, n - 1), cite(triangular_numbers.stepped, n)])
