"""The conjecture on I_k(132, 4321)."""

from invperm_spec import (
    Result,
    avoids,
    every,
    has_middle_part,
    iff,
    implies,
    oeis,
    partitions_without_middle_part,
    permutations,
    table,
)
from invperm_spec.paper.kinds import SEARCHED_TO, counted

middle = Result(
    "conj-132-4321", "132, 4321: no middle part", "Section 1", uses=("thm-3",), states=("count",)
)
counted(
    middle,
    "count",
    "|I_k(132, 4321)| counts partitions of k with no part between the smallest and largest.",
    (132, 4321),
    partitions_without_middle_part.count,
    far="partitions",
    note="Since proved by Claesson, Linusson, Ulfarsson and Verkama (arXiv:2604.01143).",
)
middle.part(
    "structure",
    "A 132-avoider avoids 4321 exactly when its table has at most two non-zero values.",
    every(
        permutations,
        lambda p: implies(avoids(p, 132), iff(avoids(p, 4321), ~has_middle_part(table(p)))),
    ),
)
counted(
    middle,
    "oeis",
    "The count at k is A265250(k), from k = 1.",
    (132, 4321),
    lambda k: oeis("A265250", k),
    first=1,
    far=SEARCHED_TO,
)
