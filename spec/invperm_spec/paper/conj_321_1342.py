"""The conjecture on I_k(321, 1342)."""

from invperm_spec import (
    Result,
    avoids,
    every,
    iff,
    implies,
    indecomposable,
    permutations,
    plateau_and_one,
    table,
)
from invperm_spec.paper.kinds import SEARCHED_TO, counted, miscounted

quadratic = Result(
    "conj-321-1342", "321, 1342: a quadratic", "Section 1", uses=("lem-6",), states=("count",)
)


counted(
    quadratic,
    "count",
    "|I_k(321, 1342)| = k(k − 1)/2 + 1.",
    (321, 1342),
    lambda k: k * (k - 1) // 2 + 1,
    miscounted(
        "index shift",
        "|I_k(321, 1342)| = k(k + 1)/2 + 1",
        "k(k − 1)/2 + 1",
        (321, 1342),
        lambda k: k * (k + 1) // 2 + 1,
        1,
        "The printed formula gives the count at k + 1.",
        gist="the count is k(k − 1)/2 + 1, not k(k + 1)/2 + 1",
    ),
    far=SEARCHED_TO,
)
quadratic.part(
    "structure",
    "An indecomposable 321-avoider avoids 1342 exactly when its table is a…a 0…0 b 0…0.",
    every(
        permutations,
        lambda p: implies(
            indecomposable(p) & avoids(p, 321), iff(avoids(p, 1342), plateau_and_one(table(p)))
        ),
    ),
    note="Not in the paper: the structure behind the count.",
)
