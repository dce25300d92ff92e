"""Partitions, their corners and their chains."""
