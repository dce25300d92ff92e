"""Random cases, from just past the exhaustive bound into the hundreds.

Two engines share the work, and each reports its own cases: `hypothesis` is a hypothesis test of
the statement, and `sweep` is a loop of ours over sizes.
"""

from invperm_proofs.engines.fuzz.engine import applies, check
from invperm_proofs.engines.fuzz.options import Options
from invperm_proofs.engines.fuzz.sweep import FARTHER

__all__ = ["FARTHER", "Options", "applies", "check"]
