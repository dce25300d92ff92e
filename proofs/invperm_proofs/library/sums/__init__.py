"""Finite sums: their bounds, closed forms and order."""
