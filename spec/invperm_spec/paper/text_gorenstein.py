"""The running text that defines Gorenstein partitions."""

from dataclasses import replace

from invperm_spec import (
    Result,
    chains,
    every,
    gorenstein,
    iff,
    implies,
    maximal_chains,
    maximal_chains_have_same_size,
    maximal_in,
    weight,
)
from invperm_spec.paper.lem_14_corners import small_partitions

text = Result("text.gorenstein", "Gorenstein by maximal chains", "Section 3, before Lemma 14")
text.part(
    "chains",
    "Walking by covers agrees with listing all totally ordered sets that cannot be enlarged.",
    every(small_partitions, lambda rho: iff(gorenstein(rho), maximal_chains_have_same_size(rho))),
)
text.part(
    "chains.counted",
    "That listing misses no maximal chain.",
    every(
        replace(small_partitions, reach="length"),
        chains,
        lambda rho, c: implies(
            maximal_in(rho, c),
            (c.item(1).length <= weight(rho)) & (maximal_chains(rho, c.item(1).length) > 0),
        ),
    ),
)
