"""Theorem 9, and the lemmas on the avoiders of 123 that it needs."""
