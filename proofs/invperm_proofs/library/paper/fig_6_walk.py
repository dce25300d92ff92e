"""Figure 6: the walk through Pascal's triangle."""

from invperm_proofs.library.paper.thm_21_pascal_diagonals import pascal_walk
from invperm_spec import cite, proof, qed
from invperm_spec import read_before
from invperm_spec.paper.figures import VISITED
from invperm_spec.scripts import Steps


@proof("fig-6.order")
def _() -> Steps:
    yield qed(
        by=[cite(pascal_walk.position, k, n, m) for k, (n, m) in enumerate(VISITED)],
        hide=[read_before],
    )
