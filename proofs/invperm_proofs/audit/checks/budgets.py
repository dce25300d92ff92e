"""How far an audit looks, and for how long.

Each case is a round trip to another process, so the bounds are below those of `verify`; the
large cases go where no listing does.
"""

from dataclasses import replace

from invperm_proofs.profiles import PROFILES

# `seconds` is here the budget of the whole audit.
AUDIT_PROFILES = {
    "quick": replace(
        PROFILES["quick"],
        reach={"length": 5, "weight": 6, "partitions": 8, "terms": 20},
        tuples=200,
        examples=0,
        seconds=6,
    ),
    "default": replace(
        PROFILES["default"],
        reach={"length": 7, "weight": 8, "partitions": 16, "terms": 50},
        tuples=6_000,
        examples=60,
        seconds=20,
    ),
    "deep": replace(
        PROFILES["deep"],
        reach={"length": 8, "weight": 11, "partitions": 24, "terms": 90},
        tuples=220_000,
        examples=600,
        seconds=600,
    ),
}
# No operation passes on fewer listed sizes than this profile's.
LEAST = AUDIT_PROFILES["quick"]
# Sizes up to this are checked whatever the budget.
CORE = 3
# Close steps at first, where an exponential method shows itself; then past 128, 256, 512 and 1024.
LENGTHS = (*range(3, 13), 14, 16, 18, 21, 24, 28, 33, 42, 52, 66, 84, 101, 130, 170, 210, 260)
LENGTHS += (340, 420, 520, 660, 820, 1030)


def weights(last: int, *, every_to: int = 110) -> list[int]:
    """Each k at first, and then steps of a tenth."""
    steps = list(range(min(every_to, last) + 1))
    while steps[-1] < last:
        steps.append(min(steps[-1] + 1 + steps[-1] // 10, last))
    return steps
