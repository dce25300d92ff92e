"""Counterexamples past every bound, from z3's models of a statement's negation.

z3 knows too little of sums, counts and recursions for a model to be more than a suspect. The
evaluator alone says whether it is a counterexample, and finding none is no evidence.
"""

from invperm_proofs.engines.models.engine import applies, look

__all__ = ["applies", "look"]
