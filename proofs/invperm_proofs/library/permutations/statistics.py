"""Descents, the major index and fixed points."""

from invperm_proofs.library.permutations import symmetries
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, by_injection, cite, claim, proof, qed, step, termwise
from invperm_spec import Seq, all_of, every, total
from invperm_spec import complement, descents, direct_sum, fixed_points, inv, inverse, major_index
from invperm_spec import permutations, permutations_or_empty
from invperm_spec.scripts import Steps

descent_bounds = claim(
    "aux.descents.bounds",
    "There are at most n − 1 descents, and no more than the major index or the inversions.",
    every(
        permutations,
        lambda p: all_of(
            descents(p) >= 0,
            descents(p) <= p.length - 1,
            descents(p) <= major_index(p),
            descents(p) <= inv(p),
        ),
    ),
)


@proof(descent_bounds)
def _(p: Seq) -> Steps:
    n = p.length
    yield qed(
        by=[
            termwise(descents(p) >= 0),
            termwise(descents(p) <= total(1, n - 1, lambda i: 1)),
            cite(finite_sums.constant, 1, n - 1, 1),
            termwise(descents(p) <= major_index(p)),
            by_injection(lambda i: (i + 1, i), of=descents(p) <= inv(p)),
        ]
    )


complement_descents = claim(
    "aux.complement.descents",
    "The complement has its descents where π has none.",
    every(permutations, lambda p: descents(p) + descents(complement(p)) == p.length - 1),
)


@proof(complement_descents)
def _(p: Seq) -> Steps:
    n = p.length
    positions = total(1, n - 1, lambda i: 1)
    yield qed(
        by=[
            termwise(descents(p) + descents(complement(p)) == positions),
            cite(finite_sums.constant, 1, n - 1, 1),
        ]
    )


inverse_fixed_points = claim(
    "aux.inverse.fixed-points",
    "A permutation and its inverse have equally many fixed points.",
    every(permutations, lambda p: fixed_points(inverse(p)) == fixed_points(p)),
)


@proof(inverse_fixed_points)
def _(p: Seq) -> Steps:
    yield qed(by=[cite(symmetries.position, p), by_bijection()])


of_direct_sum = claim(
    "aux.direct-sum.statistics",
    "In a direct sum descents and fixed points add up, and the later descents move right.",
    every(
        permutations_or_empty,
        permutations_or_empty,
        lambda p, q: all_of(
            descents(direct_sum(p, q)) == descents(p) + descents(q),
            major_index(direct_sum(p, q))
            == major_index(p) + major_index(q) + p.length * descents(q),
            fixed_points(direct_sum(p, q)) == fixed_points(p) + fixed_points(q),
        ),
    ),
)


@proof(of_direct_sum)
def _(p: Seq, q: Seq) -> Steps:
    n, r = p.length, direct_sum(p, q)
    for name, equation, offsets in (
        ("descents", descents(r) == descents(p) + descents(q), (0, 0, n)),
        (
            "major",
            major_index(r) == major_index(p) + major_index(q) + n * descents(q),
            (0, 0, n, n),
        ),
        ("fixed", fixed_points(r) == fixed_points(p) + fixed_points(q), (0, 0, n)),
    ):
        yield step(name, equation, by=[termwise(offsets=offsets)])
    yield qed()
