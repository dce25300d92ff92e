"""The remarks on growth, and the counts by length that they need."""
