"""The running text that defines Gorenstein partitions."""

from dataclasses import replace

from invperm_spec.claims import Result
from invperm_spec.language import iff, implies
from invperm_spec.objects.chains import (
    chains,
    maximal_chains,
    maximal_chains_have_same_size,
    maximal_in,
)
from invperm_spec.objects.partitions import gorenstein
from invperm_spec.objects.sequences import weight
from invperm_spec.paper.lem_14_corners import small_partitions
from invperm_spec.statements import every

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
