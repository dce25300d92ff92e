"""How a number of cases is spread over a range of sizes."""


def spread(least: int, most: int, fraction: float) -> int:
    """The size that far through the range. Small sizes cost less, so they lie closer together."""
    return least + int((most + 1 - least) * (0.4 * fraction + 0.6 * fraction**3))
