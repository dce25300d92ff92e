"""What hypothesis draws for one object: a size, and the choices from which it is built."""

from hypothesis import strategies as st

# Now and then hypothesis draws a constant that it has read in a loaded module, if one fits. A
# seed would then give other examples in a process that has other modules. No constant fits
# integers this far out, or bytes of these lengths.
_FAR_OUT = 7**23
choices = st.binary(min_size=11, max_size=11)
# A fraction and choices in one draw, which takes less time than two. It shrinks less exactly.
sized_choices = st.binary(min_size=23, max_size=23)


def unpacked(draw: bytes) -> tuple[float, bytes]:
    return int.from_bytes(draw[:2]) / (1 << 16), draw[2:]


def each_size(least: int, most: int) -> st.SearchStrategy[int]:
    """Every size is as likely as another."""
    return st.integers(_FAR_OUT + least, _FAR_OUT + most).map(lambda n: n - _FAR_OUT)


def fractions(least: int, most: int) -> st.SearchStrategy[float]:
    """How far through this range of sizes to go, for `spread`. It shrinks towards 0."""
    # The slope of `spread` is at most 2.2, so these steps leave out no size.
    steps = 3 * (most + 1 - least)
    return st.integers(_FAR_OUT, _FAR_OUT + steps - 1).map(lambda n: (n - _FAR_OUT) / steps)
