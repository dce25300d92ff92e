"""Products, division, triangular numbers, binomials and Catalan numbers."""
