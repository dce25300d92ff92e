"""Containment of a pattern, and the avoiders of 132, 231 and 321."""
