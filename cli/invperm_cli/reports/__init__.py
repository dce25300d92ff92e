"""A Report, written out for people and for machines."""
