"""Inversion tables."""
