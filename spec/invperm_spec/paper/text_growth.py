"""The exact counts and sums behind the growth estimates of Section 1."""

from invperm_spec import (
    Bool,
    Erratum,
    Int,
    Ratio,
    Result,
    Statement,
    avoids,
    binomial,
    bits,
    catalan,
    catalan_step,
    every,
    indecomposable,
    integers,
    inv,
    oeis,
    oeis_terms,
    partitions,
    permutations,
    rounded_growth_base,
    total,
)

growth = Result(
    "text.growth",
    "the growth estimates",
    "Section 1",
    uses=("thm-3", "conj-132-4321", "conj-321-1342"),
)
_lengths = integers(1, reach="length")
FINITE = "No finite run decides an asymptotic claim: this is a finite reading of it."


def avoiding(n: Int, *patterns: int) -> Int:
    return permutations.count(n, lambda p: avoids(p, *patterns))


def indecomposable_avoiding(n: Int, *patterns: int) -> Int:
    return permutations.count(n, lambda p: avoids(p, *patterns) & indecomposable(p))


growth.part(
    "union",
    "A permutation of length n has at most C(n, 2) inversions.",
    every(permutations, lambda p: 2 * inv(p) <= p.length * (p.length - 1)),
)
growth.part(
    "patterns",
    "Avoiding all the patterns listed, S_n(132, 231) has the 2^(n − 1) members that are known.",
    every(_lengths, lambda n: avoiding(n, 132, 231) == 2 ** (n - 1)),
    Erratum(
        "misprint",
        "S_n(π_1, …, π_r) avoids π_1, …, π_n",
        "π_1, …, π_r",
        None,
        None,
    ),
    note="The count is Simion and Schmidt's.",
)
growth.part(
    "132.bound",
    "The indecomposable 132-avoiders of length n are at most the partitions of 0, …, C(n, 2).",
    every(
        _lengths,
        lambda n: (
            indecomposable_avoiding(n, 132)
            <= total(0, binomial(n, 2), lambda k: partitions.count(k))
        ),
    ),
)


growth.part(
    "132.base", "The base of that bound is 6.13 to two places.", rounded_growth_base() == 613
)
growth.part(
    "132.count",
    "There are Catalan(n) − Catalan(n − 1) indecomposable 132-avoiders of length n ≥ 2.",
    every(
        integers(2, reach="length"),
        lambda n: indecomposable_avoiding(n, 132) == catalan(n) - catalan(n - 1),
    ),
)


def _estimate(n: Int) -> Ratio:
    """If a(n) grows like 4^n n^e, then n (a(n + 1) / 4a(n) − 1) tends to e."""
    return Ratio(n * (catalan_step(n + 1) - 4 * catalan_step(n)), 4 * catalan_step(n))


def _exponent_is(halves: int) -> Statement:
    def near(n: Int) -> Bool:
        return abs(_estimate(n).top - 2 * halves * catalan_step(n)) < 2 * catalan_step(n)

    return every(integers(10, 500), near)


growth.part(
    "132.exponent",
    "They grow like 4^n n^(−3/2): from n = 10 their ratios put the exponent within 1/2 of that.",
    _exponent_is(-3),
    Erratum(
        "wrong value",
        "indecomposable 132-avoiders grow like 4^n n^(−5/2)",
        "4^n n^(−3/2), as there are Catalan(n) − Catalan(n − 1)",
        _exponent_is(-5),
        {"n": 10},
        "No theorem depends on it.",
        lambda n: (
            "the ratio of successive counts puts the exponent at ",
            _estimate(n),
            "; at n = ",
            50 * n,
            " it is ",
            _estimate(50 * n),
        ),
        asymptotic=True,
        gist="the growth is 4^n n^(−3/2), not 4^n n^(−5/2)",
    ),
    note=f"{FINITE} The estimate is exactly n(4 − 3n) / (2(n + 2)(n − 1)), with limit −3/2.",
)


growth.part(
    "132-4321.sum",
    "The conjectured counts for k = 1..n add up to at most n² (1 + log₂ n)².",
    every(
        integers(1, max(oeis_terms("A265250"))),
        lambda n: total(1, n, lambda k: oeis("A265250", k)) <= (n * bits(n)) ** 2,
    ),
    note=FINITE,
)


growth.part(
    "132-4321.all",
    "|S_n(132, 4321)| is a polynomial of degree 4.",
    every(
        _lengths,
        lambda n: (
            avoiding(n, 132, 4321) == 1 + binomial(n, 2) + binomial(n, 4) + binomial(n + 1, 4)
        ),
    ),
)
growth.part(
    "132-4321.indecomposable",
    "The indecomposable ones are counted by a polynomial of degree 3, from n = 2.",
    every(
        integers(2, reach="length"),
        lambda n: (
            indecomposable_avoiding(n, 132, 4321) == n - 1 + binomial(n - 1, 3) + binomial(n, 3)
        ),
    ),
)
growth.part(
    "321-1342.all",
    "|S_n(321, 1342)| grows like 2^n.",
    every(_lengths, lambda n: avoiding(n, 321, 1342) == 3 * 2 ** (n - 1) - binomial(n + 1, 2) - 1),
)
growth.part(
    "321-1342.indecomposable",
    "The indecomposable ones number C(n, 3) + 1, which grows like n³/6.",
    every(_lengths, lambda n: indecomposable_avoiding(n, 321, 1342) == binomial(n, 3) + 1),
)


def summed(n: Int) -> Int:
    return total(0, binomial(n, 2), lambda k: k * (k + 1) // 2 + 1)


def _bound_is(power: int, divisor: int) -> Statement:
    def within_factor_2(n: Int) -> Bool:
        leading = n**power // divisor
        return (summed(n) <= 2 * leading) & (leading <= 2 * summed(n))

    return every(integers(10, 100), within_factor_2)


growth.part(
    "321-1342.bound",
    "Summed over k ≤ C(n, 2), the conjectured count is within a factor 2 of n^6/48 from n = 10.",
    _bound_is(6, 48),
    Erratum(
        "proof gap",
        "the conjecture would bound S*_n(321, 1342) by n^4/8",
        "that bound is true, but the conjecture gives only n^6/48",
        _bound_is(4, 8),
        {"n": 10},
        "Only the derivation fails: n^4/8 is the sum's last term. The count, about n³/6, is below "
        "both.",
        lambda n: ("the conjectured counts add up to ", summed(n), ", and n^4/8 = ", n**4 // 8),
        asymptotic=True,
        gist="n^4/8 is a true bound, but the argument gives only n^6/48",
    ),
    note=f"{FINITE} Correcting the conjecture's index does not change the leading term.",
)
