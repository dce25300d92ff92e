"""Theorem 16, and the lemmas on blocks of equal parts that it needs."""
