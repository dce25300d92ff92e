"""Theorem 16: the generating function of Gorenstein partitions."""

from invperm_proofs.library.integers import binomials
from invperm_proofs.library.paper.thm_16_compositions import equal_blocks
from invperm_proofs.library.partitions import corners
from invperm_proofs.library.sequences import partial_sums
from invperm_proofs.library.sequences.partial_sums import e2_from, tail
from invperm_proofs.library.sums import finite_sums
from invperm_spec import by_bijection, cite, claim, proof, qed, rewrite, step, termwise
from invperm_spec import Int, Seq, coefficient, every, forall, sequence, total
from invperm_spec import binomial, composition, compositions, compositions_by_e2, e2, exponent
from invperm_spec import from_blocks, gorenstein, gorenstein_partitions, has_diagonal_constant
from invperm_spec import integers, is_partition, part, partial_sum, weight
from invperm_spec.language.terms import IntLike
from invperm_spec.paper.thm_16_compositions import generating_function
from invperm_spec.scripts import Hint, Steps


def _pairs_within(mu: Seq, a: IntLike) -> Int:
    return total(a, mu.length, lambda j: binomial(mu[j], 2))


@proof("thm-16.proof.expansion")
def _(mu: Seq) -> Steps:
    tails = yield step(
        "tails",
        forall(
            1,
            mu.length + 1,
            lambda a: binomial(tail(mu, a), 2) - _pairs_within(mu, a) == e2_from(mu, a),
        ),
        induction="down",
        by=lambda a: [
            cite(partial_sums.peeled, mu, a),
            cite(binomials.pairs, mu[a], tail(mu, a + 1)),
            cite(binomials.edges, 0),
        ],
    )
    yield qed(by=[tails(1)])


@proof("thm-16.proof.staircase")
def _(s: Int) -> Steps:
    sigma = sequence(s - 1, lambda i: s - i)
    yield step("shape", is_partition(sigma) & has_diagonal_constant(sigma, s))
    yield qed(
        by=[
            cite(corners.constant, sigma, s),
            termwise(weight(sigma) == total(1, s, lambda i: s - i)),
            cite(binomials.countdown, s, 0),
        ]
    )


def _shortfall(rho: Seq, s: Int, low: IntLike, high: Int) -> Int:
    """How far these parts fall short of the staircase."""
    return total(low, high, lambda i: s - i - part(rho, i))


short = claim(
    "aux.blocks.shortfall",
    "A block of m equal parts falls C(m, 2) short of the staircase.",
    every(
        compositions,
        lambda mu: forall(
            1,
            mu.length,
            lambda j: (
                _shortfall(
                    from_blocks(mu), weight(mu), partial_sum(mu, j - 1) + 1, partial_sum(mu, j)
                )
                == binomial(mu[j], 2)
            ),
        ),
    ),
)
_NAMED = (partial_sum, from_blocks, composition, binomial, gorenstein)


@proof(short)
def _(mu: Seq, j: Int) -> Steps:
    a, b = partial_sum(mu, j - 1), partial_sum(mu, j)
    yield qed(
        by=[
            termwise(
                _shortfall(from_blocks(mu), weight(mu), a + 1, b)
                == total(a + 1, b, lambda i: b - i),
                by=lambda i: [cite(equal_blocks.values, mu, j, i)],
            ),
            cite(binomials.countdown, b, a),
            cite(partial_sums.growing, mu, 0),
            cite(partial_sums.growing, mu, j),
            cite(partial_sums.rising, mu, 0, j - 1),
        ]
    )


summed = claim(
    "aux.blocks.sum",
    "The partition with these blocks has the exponent as its sum.",
    every(compositions, lambda mu: weight(from_blocks(mu)) == exponent(mu)),
)


@proof(summed)
def _(mu: Seq) -> Steps:
    rho, r, s = from_blocks(mu), mu.length, weight(mu)
    ends = [cite(partial_sums.growing, mu, 0), cite(partial_sums.growing, mu, r)]

    def after(j: Int) -> Int:
        return _shortfall(rho, s, partial_sum(mu, j) + 1, s)

    split = yield step(
        "split",
        forall(
            1,
            r,
            lambda j: (
                after(j - 1)
                == _shortfall(rho, s, partial_sum(mu, j - 1) + 1, partial_sum(mu, j)) + after(j)
            ),
        ),
        by=lambda j: [
            *ends,
            cite(partial_sums.rising, mu, j - 1, j),
            cite(partial_sums.rising, mu, j, r),
            termwise(),
        ],
    )
    tails = yield step(
        "tails",
        forall(0, r, lambda j: after(j) == _pairs_within(mu, j + 1)),
        induction="down",
        by=lambda j: [*ends, split(j + 1), cite(short, mu, j + 1)],
    )
    fits = yield step("fits", rho.length <= s, by=[*ends, cite(finite_sums.bounds, mu)])
    yield qed(
        by=[
            fits,
            termwise(weight(rho) == total(1, s, lambda i: s - i) - _shortfall(rho, s, 1, s)),
            tails(0),
            cite(binomials.countdown, s, 0),
            *ends,
        ]
    )


def _recovered(rho: Seq) -> list[Hint]:
    mu = composition(rho)
    return [cite(equal_blocks.listed, rho), cite(summed, mu), rewrite(from_blocks(mu), rho, weight)]


@proof("thm-16.proof.composition")
def _(rho: Seq) -> Steps:
    yield qed(
        by=[cite(equal_blocks.listed, rho), cite(corners.constant, rho, weight(composition(rho)))]
    )


@proof("thm-16.proof.sum")
def _(rho: Seq) -> Steps:
    yield qed(by=_recovered(rho), hide=_NAMED)


@proof("thm-16.proof.blocks")
def _(rho: Seq, j: Int) -> Steps:
    mu = composition(rho)
    s, a, b = weight(mu), partial_sum(mu, j - 1), partial_sum(mu, j)
    yield step(
        "equal",
        forall(a + 1, b, lambda i: part(rho, i) == s - b),
        by=lambda i: [cite(equal_blocks.listed, rho), cite(equal_blocks.values, mu, j, i)],
        hide=_NAMED,
    )
    yield qed(
        by=[
            cite(equal_blocks.listed, rho),
            cite(partial_sums.growing, mu, j),
            cite(short, mu, j),
            rewrite(from_blocks(mu), rho, lambda t: _shortfall(t, s, a + 1, b)),
        ],
        hide=[*_NAMED, part],
    )


matched = claim(
    "aux.gorenstein.compositions",
    "Gorenstein partitions of k are as many as compositions, not into one part, with e2 = k.",
    every(integers(0), lambda k: gorenstein_partitions.count(k) == compositions_by_e2.count(k)),
)


@proof(matched)
def _() -> Steps:
    expansion = "thm-16.proof.expansion"
    yield qed(
        by=[
            by_bijection(
                composition,
                from_blocks,
                by=lambda rho: [*_recovered(rho), cite(expansion, composition(rho))],
                back=lambda mu: [
                    cite(equal_blocks.built, mu),
                    cite(summed, mu),
                    cite(expansion, mu),
                ],
            )
        ],
        hide=[*_NAMED, exponent, e2, is_partition, has_diagonal_constant],
    )


@proof("thm-16.gf")
def _(k: Int) -> Steps:
    def about(mu: Seq) -> list[Hint]:
        return [
            cite("thm-16.proof.expansion", mu),
            cite(partial_sums.bound, mu),
            cite(finite_sums.bounds, mu),
        ]

    yield step(
        "monomials",
        compositions_by_e2.count(k) == coefficient(k, generating_function(k)),
        by=[
            by_bijection(
                lambda mu: (weight(mu), mu),
                lambda s, mu: mu,
                by=about,
                back=lambda s, mu: about(mu),
            )
        ],
    )
    yield qed(by=[cite("thm-15.count", k), cite(matched, k)])


@proof("thm-16.symmetric")
def _(k: Int) -> Steps:
    yield step(
        "not-empty",
        compositions_by_e2.count(k) == compositions_by_e2.count(k, lambda mu: mu.length > 1),
        by=[termwise()],
    )
    yield qed(by=[cite("thm-15.count", k), cite(matched, k)])
