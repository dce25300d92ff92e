"""Drawings of the paper's objects, as SVG and as plain ASCII."""
