"""The paper's bijections, each with its inverse."""
