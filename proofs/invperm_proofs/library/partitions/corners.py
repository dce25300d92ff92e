"""The corners of a partition, and the diagonal constant of a Gorenstein one."""

from invperm_proofs.library.integers import arithmetic
from invperm_proofs.library.sums import finite_sums
from invperm_spec import cite, claim, proof, qed, step, termwise
from invperm_spec import Int, Seq, all_of, every, forall, iff, implies, total
from invperm_spec import all_integers, corner, diagonal_constant, gorenstein, has_diagonal_constant
from invperm_spec import next_corner, padded_partitions, partitions, subdiagonal_sequences
from invperm_spec import weakly_decreasing, weight
from invperm_spec.scripts import Steps

falling = claim(
    "aux.parts.sorted",
    "No part is above an earlier one.",
    every(
        padded_partitions,
        lambda rho: forall(
            1, rho.length, lambda i: forall(i, rho.length, lambda j: rho[i] >= rho[j])
        ),
    ),
)


@proof(falling)
def _() -> Steps:
    yield qed(induction="down")


first_is_largest = claim(
    "aux.two-values.first",
    "No entry of a weakly decreasing table is above the first.",
    every(
        subdiagonal_sequences,
        lambda rho: implies(
            weakly_decreasing(rho), forall(1, rho.length, lambda i: rho[i] <= rho[1])
        ),
    ),
)


@proof(first_is_largest)
def _(rho: Seq, i: Int) -> Steps:
    yield qed(by=[cite(falling, rho, 1, i)])


level = claim(
    "aux.corner.next",
    "Before the last part there is a next corner, and the parts up to it are equal.",
    every(
        partitions,
        lambda rho: forall(
            0,
            rho.length - 1,
            lambda a: all_of(
                a < next_corner(rho, a),
                next_corner(rho, a) <= rho.length,
                corner(rho, next_corner(rho, a)),
                forall(a + 1, next_corner(rho, a), lambda i: rho[i] == rho[next_corner(rho, a)]),
            ),
        ),
    ),
)


@proof(level)
def _(rho: Seq, a: Int) -> Steps:
    b = next_corner(rho, a)
    yield step("exists", (a < b) & (b <= rho.length), by=[rho[rho.length]])
    yield step("equal", forall(a + 1, b, lambda i: rho[i] == rho[b]), induction="down")


constant = claim(
    "aux.gorenstein.constant",
    "A partition is Gorenstein exactly when it has a diagonal constant: that of its last part.",
    every(
        partitions,
        all_integers,
        lambda rho, s: iff(
            has_diagonal_constant(rho, s),
            gorenstein(rho) & ((rho.length == 0) | (s == diagonal_constant(rho))),
        ),
    ),
)


@proof(constant)
def _(rho: Seq) -> Steps:
    n = rho.length
    yield step("last", implies(n >= 1, corner(rho, n)))
    yield qed(by=[cite("lem-14.corners", rho)])


rectangle = claim(
    "aux.parts.rectangle",
    "The rectangle that ends at a part, and so its hook, is no larger than the partition.",
    every(
        partitions,
        lambda rho: forall(
            1, rho.length, lambda i: (i * rho[i] <= weight(rho)) & (rho[i] + i - 1 <= weight(rho))
        ),
    ),
)


@proof(rectangle)
def _(rho: Seq, i: Int) -> Steps:
    area = yield step(
        "area",
        i * rho[i] <= weight(rho),
        by=[
            termwise(
                total(1, i, lambda t: rho[i]) <= weight(rho),
                by=lambda t: [cite(falling, rho, t, i)],
            ),
            cite(finite_sums.constant, 1, i, rho[i]),
        ],
    )
    yield qed(by=[area, cite(arithmetic.hook, i, rho[i])])
