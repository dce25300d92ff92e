"""Permutations, their statistics, and the operations on them."""
