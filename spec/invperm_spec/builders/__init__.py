"""Members of any family, built to a given size from a source of choices."""
