"""Theorem 24: I_k(123, 132, 213, 231) and the ones of Pascal's triangle."""

from invperm_spec import (
    Result,
    almost_triangular_partitions,
    avoids,
    cases,
    coefficient,
    consecutive,
    diagonal,
    every,
    exists,
    forall,
    iff,
    implies,
    infinity_past,
    integers,
    part,
    pascal,
    permutations,
    table,
    total,
    triangular,
    weight,
    x,
)
from invperm_spec.paper.kinds import counted, listed_as

thm_24 = Result(
    "thm-24",
    "123, 132, 213, 231: Pascal's ones",
    "Section 4, Theorem 24",
    uses=("thm-20", "thm-22"),
    states=("count", "gf"),
)
_FOUR = (123, 132, 213, 231)


counted(
    thm_24,
    "count",
    "The counts read Pascal's triangle by rows, with 0 for each entry above 1.",
    _FOUR,
    lambda k: cases((pascal(k) > 1, 0), otherwise=pascal(k)),
)
counted(
    thm_24,
    "gf",
    "The generating function is Σ x^(i(i + 1)/2) + x^((i + 1)(i + 4)/2).",
    _FOUR,
    lambda k: coefficient(
        k,
        total(
            0, infinity_past(k), lambda i: x ** (i * (i + 1) // 2) + x ** ((i + 1) * (i + 4) // 2)
        ),
    ),
)
listed_as(thm_24, _FOUR, "A103451")
thm_24.part(
    "structure",
    "The avoiders of all four decrease, except perhaps in their last two entries.",
    every(
        permutations,
        lambda p: iff(avoids(p, *_FOUR), forall(1, p.length - 2, lambda i: diagonal(table(p), i))),
    ),
)
thm_24.step(
    "smallest",
    "The smallest part of an almost triangular partition is 1 or 2.",
    every(almost_triangular_partitions, lambda rho: implies(rho.length >= 1, rho[rho.length] <= 2)),
)
thm_24.step(
    "sums",
    "If the parts are consecutive as well, their sum is T(n) or T(n) − 1.",
    every(
        almost_triangular_partitions,
        lambda rho: implies(
            consecutive(rho),
            (weight(rho) == triangular(part(rho, 1)))
            | (weight(rho) == triangular(part(rho, 1)) - 1),
        ),
    ),
)
thm_24.step(
    "ones",
    "Those are the positions of the ones in Pascal's triangle.",
    every(
        integers(reach="terms"),
        lambda k: iff(
            pascal(k) == 1,
            exists(0, k + 1, lambda n: (k == triangular(n)) | (k == triangular(n) - 1)),
        ),
    ),
)
