"""Theorem 21, and the lemmas on coverings and Pascal's triangle that it needs."""
