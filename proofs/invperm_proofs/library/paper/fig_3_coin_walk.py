"""Figure 3 has no variable, so the kernel works out the walk from its definition."""

from invperm_spec import proof, qed
from invperm_spec.scripts import Steps


@proof("fig-3.walk")
def _() -> Steps:
    yield qed()
