"""Theorem 8, and the lemmas on the coin walk that it needs."""
