"""Theorems 16, 17 and 22: counting Gorenstein partitions."""

from dataclasses import replace

from invperm_spec.claims import Erratum, Result
from invperm_spec.families import integers
from invperm_spec.language import (
    Bool,
    Int,
    Seq,
    all_of,
    binomial,
    cases,
    coefficient,
    count,
    definition,
    forall,
    iff,
    implies,
    sequence,
    total,
    total_over,
    x,
)
from invperm_spec.objects.partitions import (
    composition_of,
    compositions_by_e2,
    consecutive,
    corner,
    diagonal_constant,
    elementary_symmetric,
    gorenstein,
    gorenstein_partitions,
    partitions,
)
from invperm_spec.objects.patterns import avoids
from invperm_spec.objects.permutations import indecomposable, permutations
from invperm_spec.objects.sequences import (
    compositions,
    distinct_parts,
    drop,
    part,
    positive,
    triangular,
    weight,
)
from invperm_spec.objects.tables import table
from invperm_spec.paper.kinds import (
    bijective,
    counted,
    counts,
    listed_as,
)
from invperm_spec.statements import every

thm_16 = Result(
    "thm-16", "Gorenstein: generating function", "Section 3, Theorem 16", uses=("thm-15", "lem-14")
)


@definition("exponent({0})")
def exponent(mu: Seq) -> Int:
    return binomial(weight(mu), 2) - total(1, mu.length, lambda i: binomial(mu[i], 2))


def _generating_function(k: Int) -> Int:
    # With two parts or more the exponent is at least s − 1.
    return total(
        0,
        k + 1,
        lambda s: total_over(
            compositions.of_size(s),
            lambda mu: cases((mu.length != 1, x ** exponent(mu)), otherwise=0),
        ),
    )


def _longer_than_1(k: Int) -> Int:
    return compositions_by_e2.count(k, lambda mu: mu.length > 1)


counted(
    thm_16,
    "gf",
    "The generating function sums x^(C(s, 2) − Σ C(m, 2)) over compositions not of length 1.",
    (132, 213),
    lambda k: coefficient(k, _generating_function(k)),
    far=None,
)
counted(
    thm_16,
    "symmetric",
    "For k ≥ 1 that counts the positive sequences of length above 1 whose e2 is k.",
    (132, 213),
    _longer_than_1,
    Erratum(
        "edge case",
        "|I_k(132, 213)| counts sequences of length > 1 with e2 = k",
        "for k ≥ 1; at 0 the empty sequence is needed",
        counts((132, 213), _longer_than_1),
        {"k": 0},
    ),
    first=1,
    far="partitions",
)
bijective(
    thm_16, "gorenstein_to_composition", note="The empty partition has the empty composition."
)
_non_empty = replace(
    gorenstein_partitions,
    name="non-empty Gorenstein partitions",
    first=1,
    includes=lambda rho: gorenstein_partitions.includes(rho) & (rho.length >= 1),
)
thm_16.step(
    "composition",
    "The gaps between the corners are a composition of the diagonal constant, in 2 parts or more.",
    every(
        _non_empty,
        lambda rho: all_of(
            positive(composition_of(rho)),
            composition_of(rho).length >= 2,
            diagonal_constant(rho, weight(composition_of(rho))),
        ),
    ),
)


def _staircase(s: Int) -> Bool:
    sigma = sequence(s - 1, lambda i: s - i)
    return all_of(gorenstein(sigma), diagonal_constant(sigma, s), weight(sigma) == binomial(s, 2))


thm_16.step(
    "staircase",
    "The staircase s − 1, …, 1 is Gorenstein, with constant s and sum C(s, 2).",
    every(integers(1), _staircase),
)


def _block_falls_short(rho: Seq, j: Int) -> Bool:
    mu = composition_of(rho)
    end = total(1, j, lambda t: mu[t])
    return forall(end - mu[j] + 1, end, lambda i: part(rho, i) == weight(mu) - end) & (
        total(end - mu[j] + 1, end, lambda i: weight(mu) - i - part(rho, i)) == binomial(mu[j], 2)
    )


thm_16.step(
    "blocks",
    "A part m of μ is m equal values that end on the staircase and fall C(m, 2) short of it.",
    every(
        _non_empty,
        lambda rho: forall(1, composition_of(rho).length, lambda j: _block_falls_short(rho, j)),
    ),
    note="The last block is of zeros.",
)
thm_16.step(
    "sum",
    "So ρ has the stated sum.",
    every(_non_empty, lambda rho: weight(rho) == exponent(composition_of(rho))),
)
thm_16.step(
    "expansion",
    "The exponent is e2(μ).",
    every(compositions, lambda mu: exponent(mu) == elementary_symmetric(mu)),
)

thm_17 = Result(
    "thm-17", "Gorenstein: recurrence", "Section 3, Theorem 17", uses=("thm-15", "lem-14")
)


@definition("f({0}, {1})", decreases=lambda n, d: d)
def f(n: Int, d: Int) -> Int:
    return cases(
        (n < 0, 0), (n == 0, 1), otherwise=total(1, d, lambda k: f(n - k * (d + 1 - k), d - k))
    )


def _sum_of_f(n: Int) -> Int:
    return total(0, n, lambda d: f(n, d))


_sums = integers(reach="partitions")
thm_17.part(
    "partitions",
    "The Gorenstein partitions of n number Σ f(n, d) over d = 0..n.",
    every(_sums, lambda n: gorenstein_partitions.count(n) == _sum_of_f(n)),
)
counted(thm_17, "recurrence", "So do the members of I_n(132, 213).", (132, 213), _sum_of_f)
thm_17.part(
    "zero-summands",
    "All summands but the first √n and the last √n are zero.",
    every(
        integers(1, reach="terms"),
        lambda n: forall(
            0,
            n,
            lambda d: forall(
                1,
                d,
                lambda k: implies(
                    (k * k > n) & ((d + 1 - k) * (d + 1 - k) > n),
                    f(n - k * (d + 1 - k), d - k) == 0,
                ),
            ),
        ),
    ),
    note="From the text before the theorem; its running times are not checked.",
)
thm_17.step(
    "meaning",
    "f(n, d) counts the Gorenstein partitions of n with diagonal constant d + 1.",
    every(
        _sums,
        lambda n: forall(
            0,
            n + 1,
            lambda d: (
                f(n, d) == gorenstein_partitions.count(n, lambda rho: diagonal_constant(rho, d + 1))
            ),
        ),
    ),
    note="The empty partition has no corner, and so has every constant.",
)
thm_17.step(
    "first-block",
    "After k equal largest parts comes a partition whose diagonal constant is k less.",
    every(
        partitions,
        lambda rho: forall(
            1,
            rho.length,
            lambda k: implies(
                all_of(rho[k] == rho[1], corner(rho, k), diagonal_constant(rho, rho[k] + k)),
                diagonal_constant(drop(rho, k), rho[k]) & forall(1, k, lambda i: rho[i] == rho[k]),
            ),
        ),
    ),
)

thm_22 = Result(
    "thm-22", "132, 213, 231: odd divisors", "Section 4, Theorem 22", uses=("thm-15", "thm-18")
)


@definition("odd({0})")
def odd_divisors(k: Int) -> Int:
    """Every odd number divides 0; looking past k is enough to show that there are several."""
    return count(1, k + 3, lambda d: (d % 2 == 1) & (k % d == 0))


def _differences(k: Int) -> Int:
    return count(0, k, lambda a, b: triangular(a) - triangular(b) == k)


thm_22.part(
    "structure",
    "A member of I(132) avoids 213 and 231 exactly when its parts are consecutive integers.",
    every(
        permutations,
        lambda p: implies(
            avoids(p, 132) & indecomposable(p), iff(avoids(p, 213, 231), consecutive(table(p)))
        ),
    ),
)
counted(
    thm_22,
    "count",
    "For k ≥ 1, |I_k(132, 213, 231)| is the number of odd divisors of k.",
    (132, 213, 231),
    odd_divisors,
    Erratum(
        "edge case",
        "|I_k(132, 213, 231)| is the number of odd divisors of k",
        "for k ≥ 1; the count at 0 is 1",
        counts((132, 213, 231), odd_divisors),
        {"k": 0},
    ),
    first=1,
)
listed_as(thm_22, (132, 213, 231), "A001227")
thm_22.step(
    "differences",
    "k ≥ 1 is a difference of two triangular numbers in as many ways as it has odd divisors.",
    every(integers(1, reach="terms"), lambda k: _differences(k) == odd_divisors(k)),
)
thm_22.step(
    "run",
    "The Gorenstein partitions into distinct parts are the runs of consecutive integers.",
    every(partitions, lambda rho: iff(gorenstein(rho) & distinct_parts(rho), consecutive(rho))),
)
thm_22.step(
    "ends",
    "A run adds up to T(largest) − T(the integer just below its smallest).",
    every(
        partitions,
        lambda rho: implies(
            (rho.length >= 1) & consecutive(rho),
            weight(rho) == triangular(rho[1]) - triangular(rho[rho.length] - 1),
        ),
    ),
    note="The paper's minimum excluded integer is read as the one just below the run.",
)
thm_22.step(
    "runs",
    "So runs with sum k and such differences are equally many.",
    every(
        integers(1, reach="partitions"),
        lambda k: partitions.count(k, consecutive) == _differences(k),
    ),
)
