"""Figure 5: a Gorenstein partition and its maximal chains."""

from invperm_proofs.library.partitions import ideal_chains
from invperm_spec import cite, proof, qed, step
from invperm_spec import all_of, forall, iff
from invperm_spec import gorenstein, is_partition, maximal_chains, weight
from invperm_spec.paper.figures import FIGURE_5
from invperm_spec.scripts import Steps


@proof("fig-5.partition")
def _() -> Steps:
    rho = FIGURE_5
    yield step("values", all_of(is_partition(rho), weight(rho) == 24, gorenstein(rho)))
    yield step(
        "sizes",
        forall(0, 24, lambda s: iff(maximal_chains(rho, s) > 0, s == 7)),
        by=lambda s: [cite(ideal_chains.only_hooks, rho, s), cite(ideal_chains.each_hook, rho, 1)],
    )
    yield qed()


@proof("fig-5.chains")
def _() -> Steps:
    yield qed()
