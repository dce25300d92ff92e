"""Theorem 16: the generating function of Gorenstein partitions."""

from invperm_spec import (
    Bool,
    Int,
    Result,
    Seq,
    all_of,
    binomial,
    cases,
    coefficient,
    composition,
    compositions,
    compositions_by_e2,
    e2,
    every,
    exponent,
    forall,
    gorenstein,
    has_diagonal_constant,
    infinity_past,
    integers,
    non_empty_gorenstein_partitions,
    part,
    positive,
    sequence,
    total,
    weight,
    x,
)
from invperm_spec.paper.kinds import bijective, counted, miscounted

thm_16 = Result(
    "thm-16",
    "Gorenstein: generating function",
    "Section 3, Theorem 16",
    uses=("thm-15", "lem-14"),
    states=("gf", "symmetric"),
)


def generating_function(k: Int) -> Int:
    # With two parts or more the exponent is at least s − 1.
    return total(
        0,
        infinity_past(k + 1),
        lambda s: compositions.total(
            s,
            lambda mu: cases((mu.length != 1, 1), otherwise=0) * x ** exponent(mu),
        ),
    )


def _longer_than_1(k: Int) -> Int:
    return compositions_by_e2.count(k, lambda mu: mu.length > 1)


counted(
    thm_16,
    "gf",
    "The generating function sums x^(C(s, 2) − Σ C(m, 2)) over compositions not of length 1.",
    (132, 213),
    lambda k: coefficient(k, generating_function(k)),
    far=None,
)
counted(
    thm_16,
    "symmetric",
    "For k ≥ 1 that counts the positive sequences of length above 1 whose e2 is k.",
    (132, 213),
    _longer_than_1,
    miscounted(
        "edge case",
        "|I_k(132, 213)| counts sequences of length > 1 with e2 = k",
        "for k ≥ 1; at 0 the empty sequence is needed",
        (132, 213),
        _longer_than_1,
        0,
    ),
    first=1,
    far="partitions",
)
bijective(
    thm_16, "gorenstein_to_composition", note="The empty partition has the empty composition."
)
thm_16.step(
    "composition",
    "The gaps between the corners are a composition of the diagonal constant, in 2 parts or more.",
    every(
        non_empty_gorenstein_partitions,
        lambda rho: all_of(
            positive(composition(rho)),
            composition(rho).length >= 2,
            has_diagonal_constant(rho, weight(composition(rho))),
        ),
    ),
)


def _staircase(s: Int) -> Bool:
    sigma = sequence(s - 1, lambda i: s - i)
    return all_of(
        gorenstein(sigma), has_diagonal_constant(sigma, s), weight(sigma) == binomial(s, 2)
    )


thm_16.step(
    "staircase",
    "The staircase s − 1, …, 1 is Gorenstein, with constant s and sum C(s, 2).",
    every(integers(1), _staircase),
)


def _block_falls_short(rho: Seq, j: Int) -> Bool:
    mu = composition(rho)
    end = total(1, j, lambda t: mu[t])
    return forall(end - mu[j] + 1, end, lambda i: part(rho, i) == weight(mu) - end) & (
        total(end - mu[j] + 1, end, lambda i: weight(mu) - i - part(rho, i)) == binomial(mu[j], 2)
    )


thm_16.step(
    "blocks",
    "A part m of μ is m equal values that end on the staircase and fall C(m, 2) short of it.",
    every(
        non_empty_gorenstein_partitions,
        lambda rho: forall(1, composition(rho).length, lambda j: _block_falls_short(rho, j)),
    ),
    note="The last block is of zeros.",
)
thm_16.step(
    "sum",
    "So ρ has the stated sum.",
    every(non_empty_gorenstein_partitions, lambda rho: weight(rho) == exponent(composition(rho))),
)
thm_16.step(
    "expansion",
    "The exponent is e2(μ).",
    every(compositions, lambda mu: exponent(mu) == e2(mu)),
)
