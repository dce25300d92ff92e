"""Sequences of integers: subsets, compositions and pairs."""
