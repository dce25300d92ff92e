"""The map of Theorem 16 and its inverse: a composition lists the blocks of equal parts."""

from invperm_proofs.library.partitions import corners
from invperm_proofs.library.sequences import partial_sums
from invperm_spec import cite, claim, proof, qed, step
from invperm_spec import Int, Seq, all_of, every, forall, iff, implies
from invperm_spec import block, composition, compositions, corner, cut, diagonal_constant
from invperm_spec import from_blocks, gorenstein, gorenstein_partitions, has_diagonal_constant
from invperm_spec import is_partition, next_corner, part, partial_sum, positive, weight
from invperm_spec.scripts import Hint, Steps


def ends(mu: Seq) -> list[Hint]:
    """The partial sums at both ends."""
    r = mu.length
    return [
        cite(partial_sums.growing, mu, 0),
        cite(partial_sums.growing, mu, r),
        cite(partial_sums.rising, mu, 0, r - 1),
    ]


located = claim(
    "aux.blocks.located",
    "Each index of the partition lies in a block before the last.",
    every(
        compositions,
        lambda mu: forall(
            1,
            partial_sum(mu, mu.length - 1),
            lambda i: all_of(
                (j := block(mu, i)) >= 1,
                j < mu.length,
                partial_sum(mu, j - 1) < i,
                i <= partial_sum(mu, j),
            ),
        ),
    ),
)


@proof(located)
def _(mu: Seq) -> Steps:
    yield qed(by=ends(mu))


values = claim(
    "aux.blocks.values",
    "In each block the parts are the sum of the later blocks' lengths; in the last, that is 0.",
    every(
        compositions,
        lambda mu: forall(
            1,
            mu.length,
            lambda j: forall(
                partial_sum(mu, j - 1) + 1,
                partial_sum(mu, j),
                lambda i: part(from_blocks(mu), i) == weight(mu) - partial_sum(mu, j),
            ),
        ),
    ),
)


@proof(values)
def _(mu: Seq, j: Int, i: Int) -> Steps:
    b = block(mu, i)
    order = [(0, j - 1), (j, mu.length - 1), (j, b - 1), (b, j - 1)]
    yield qed(
        by=[
            *ends(mu),
            cite(located, mu, i),
            *(cite(partial_sums.rising, mu, *two) for two in order),
        ]
    )


block_ends = claim(
    "aux.blocks.corners",
    "The parts of a block are positive, and fall just at its end.",
    every(
        compositions,
        lambda mu: forall(
            1,
            mu.length - 1,
            lambda j: forall(
                partial_sum(mu, j - 1) + 1,
                partial_sum(mu, j),
                lambda i: all_of(
                    i >= 1,
                    i <= (rho := from_blocks(mu)).length,
                    rho[i] >= 1,
                    rho[i] == weight(mu) - partial_sum(mu, j),
                    rho[i] >= part(rho, i + 1),
                    iff(corner(rho, i), i == partial_sum(mu, j)),
                ),
            ),
        ),
    ),
)


@proof(block_ends)
def _(mu: Seq, j: Int, i: Int) -> Steps:
    yield qed(
        by=[
            *ends(mu),
            cite(partial_sums.growing, mu, j + 1),
            cite(partial_sums.rising, mu, 0, j - 1),
            cite(partial_sums.rising, mu, j, mu.length - 1),
            *(cite(values, mu, *at) for at in ((j, i), (j, i + 1), (j + 1, i + 1))),
        ]
    )


built = claim(
    "aux.blocks.partition",
    "A composition of s, not into one part, is that of a Gorenstein partition with constant s.",
    every(
        compositions,
        lambda mu: implies(
            mu.length != 1,
            all_of(
                is_partition(rho := from_blocks(mu)),
                gorenstein(rho),
                has_diagonal_constant(rho, weight(mu)),
                composition(rho) == mu,
            ),
        ),
    ),
)


@proof(built)
def _(mu: Seq) -> Steps:
    rho, r, s = from_blocks(mu), mu.length, weight(mu)
    n, named = rho.length, (partial_sum, weight, block, from_blocks)
    length = yield step(
        "length", (n == partial_sum(mu, r - 1)) & implies(r != 1, iff(n == 0, r == 0)), by=ends(mu)
    )
    yield step(
        "each",
        forall(
            1,
            n,
            lambda i: all_of(
                rho[i] >= 1, rho[i] >= part(rho, i + 1), implies(corner(rho, i), rho[i] + i == s)
            ),
        ),
        by=lambda i: [cite(located, mu, i), cite(block_ends, mu, block(mu, i), i)],
    )
    shape = yield step("shape", is_partition(rho) & has_diagonal_constant(rho, s), hide=named)
    last = yield step(
        "constant",
        gorenstein(rho) & implies(r != 1, diagonal_constant(rho) == s),
        by=[length, shape, cite(corners.constant, rho, s), *ends(mu)],
    )
    following = yield step(
        "next",
        forall(1, r - 1, lambda j: next_corner(rho, partial_sum(mu, j - 1)) == partial_sum(mu, j)),
        by=lambda j: [
            cite(partial_sums.growing, mu, j),
            cite(block_ends, mu, j, partial_sum(mu, j - 1) + 1),
            cite(block_ends, mu, j, partial_sum(mu, j)),
            cite(block_ends, mu, j, next_corner(rho, partial_sum(mu, j - 1))),
        ],
    )
    cuts = yield step(
        "cuts",
        forall(0, r, lambda j: implies(r != 1, cut(rho, j) == partial_sum(mu, j))),
        induction="up",
        by=lambda j: [
            length,
            last,
            following(j),
            cite(partial_sums.rising, mu, j - 1, r - 1),
            *ends(mu),
        ],
        hide=[*named, next_corner, gorenstein],
    )
    nu = composition(rho)
    gaps = yield step(
        "gaps",
        implies(r != 1, nu.length == r),
        by=[
            length,
            last,
            cuts(r),
            cuts(nu.length),
            cite(partial_sums.rising, mu, nu.length, r),
            *ends(mu),
        ],
        hide=[*named, cut, gorenstein],
    )
    entries = yield step(
        "entries",
        forall(1, r, lambda j: implies(r != 1, nu[j] == mu[j])),
        by=lambda j: [cuts(j), cuts(j - 1), cite(partial_sums.growing, mu, j)],
    )
    yield qed(
        by=[shape, last, gaps, entries],
        hide=[*named, composition, gorenstein, is_partition, has_diagonal_constant],
    )


listed = claim(
    "aux.blocks.composition",
    "A Gorenstein partition is recovered from its composition, which has other than one part.",
    every(
        gorenstein_partitions,
        lambda rho: all_of(
            positive(mu := composition(rho)),
            mu.length != 1,
            iff(mu.length == 0, rho.length == 0),
            weight(mu) == diagonal_constant(rho),
            from_blocks(mu) == rho,
        ),
    ),
)


@proof(listed)
def _(rho: Seq) -> Steps:
    mu, n, s = composition(rho), rho.length, diagonal_constant(rho)
    r, named = mu.length, (partial_sum, weight, block, next_corner, gorenstein)
    diagonal = yield step(
        "diagonal",
        has_diagonal_constant(rho, s) & implies(n >= 1, s > n),
        by=[cite(corners.constant, rho, s)],
    )
    cuts = yield step(
        "cuts",
        forall(0, n + 1, lambda j: (cut(rho, j) == s) | ((j <= cut(rho, j)) & (cut(rho, j) <= n))),
        induction="up",
        by=lambda j: [cite(corners.level, rho, cut(rho, j - 1))],
    )
    end = yield step(
        "end",
        all_of(r <= n + 1, cut(rho, r) == s, forall(0, r - 1, lambda j: cut(rho, j) != s)),
        by=[cuts(n + 1)],
    )
    gap = yield step(
        "gap",
        forall(
            1,
            r,
            lambda j: all_of(
                mu[j] >= 1,
                mu[j] == cut(rho, j) - cut(rho, j - 1),
                cut(rho, j - 1) >= 0,
                implies(j == r, cut(rho, j - 1) == n),
                implies(j < r, cut(rho, j - 1) < n),
                implies(j < r, cut(rho, j) == next_corner(rho, cut(rho, j - 1))),
            ),
        ),
        by=lambda j: [diagonal, end, cuts(j - 1), cite(corners.level, rho, cut(rho, j - 1))],
    )
    sums = yield step(
        "sums",
        forall(0, r, lambda j: partial_sum(mu, j) == cut(rho, j)),
        induction="up",
        by=lambda j: [gap(j), cite(partial_sums.growing, mu, j)],
        hide=[*named, composition],
    )
    opaque = (*named, composition, cut)
    signs = yield step("positive", forall(1, r, lambda j: mu[j] >= 1), by=lambda j: [gap(j)])
    whole = yield step(
        "whole",
        all_of(
            positive(mu), r != 1, iff(r == 0, n == 0), weight(mu) == s, partial_sum(mu, r - 1) == n
        ),
        by=[diagonal, end, signs, gap(r), sums(0), sums(r - 1), sums(r), *ends(mu)],
        hide=opaque,
    )

    def in_its_block(i: Int) -> list[Hint]:
        j = block(mu, i)
        before = cite(corners.level, rho, cut(rho, j - 1))
        return [diagonal, whole, cite(located, mu, i), sums(j - 1), sums(j), gap(j), before]

    entries = yield step(
        "entries",
        forall(1, n, lambda i: from_blocks(mu)[i] == rho[i]),
        by=in_its_block,
        hide=opaque,
    )
    yield qed(by=[whole, entries], hide=opaque)
