"""The figures. They are closed terms, which the kernel evaluates."""

from invperm_spec import proof, qed
from invperm_spec.scripts import Steps


@proof("fig-4.peaks")
@proof("fig-2.polyomino")
@proof("fig-1.permutation")
@proof("fig-1.labels")
def _() -> Steps:
    yield qed()
