"""Hypothesis strategies for the members of any family, for use in anyone's tests."""

from invperm_spec.strategies.members import members

__all__ = ["members"]
