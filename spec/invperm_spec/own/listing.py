"""The sequences within bounds that meet a condition, listed without trying them all."""

from collections.abc import Callable, Iterator, Sequence

from invperm_spec.families import MOST_LISTED, OutOfReach
from invperm_spec.language.nodes import Node, Var
from invperm_spec.own.residuals import Residuals, Value

Ints = tuple[int, ...]
# For each state, the entries that may come next and the states that they lead to.
Layer = dict[Value, list[tuple[int, Value]]]
# Candidates that the evaluator is asked about, at one length.
MOST_TRIED = 5_000_000
# In the units of Residuals.work, at one position: a few hundred megabytes.
_MOST_HELD = 6_000_000


def _layers(residuals: Residuals, start: Value, length: int, entries: Sequence[int]) -> list[Layer]:
    """A state is what is left of the condition, so Dyck paths have one for each height."""
    layers: list[Layer] = []
    states = [start]
    for position in range(length):
        layer: Layer = {}
        for state in states:
            residuals.work += len(entries)
            if residuals.work > _MOST_HELD:
                raise OutOfReach("too many of their prefixes differ")
            moves = ((entry, residuals.fixed(state, position, entry)) for entry in entries)
            layer[state] = [(entry, after) for entry, after in moves if after != 0]
        layers.append(layer)
        states = list(dict.fromkeys(after for moves in layer.values() for _, after in moves))
        residuals.passed(position)
    return layers


def _trim(layers: list[Layer]) -> int:
    """Drop the moves that lead nowhere, and count the ways through."""
    ways: dict[Value, int] | None = None
    for layer in reversed(layers):
        for moves in layer.values():
            moves[:] = [move for move in moves if ways is None or ways[move[1]]]
        ways = {s: sum(ways[t] if ways else 1 for _, t in moves) for s, moves in layer.items()}
    return 1 if ways is None else sum(ways.values())


def _ways(layers: list[Layer], state: Value) -> list[tuple[Ints, Value]]:
    ways: list[tuple[Ints, Value]] = [((), state)]
    for layer in layers:
        ways = [((*way, entry), after) for way, at in ways for entry, after in layer[at]]
    return ways


def _joined(layers: list[Layer], start: Value) -> Iterator[Ints]:
    """First halves that reach one state share their second halves."""
    half = len(layers) // 2
    ends: dict[Value, list[Ints]] = {}
    for first, state in _ways(layers[:half], start):
        if state not in ends:
            ends[state] = [way for way, _ in _ways(layers[half:], state)]
        yield from map(first.__add__, ends[state])


def sequences_meeting(
    condition: Node,
    var: Var,
    length: int,
    entries: Sequence[int],
    test: Callable[[Ints], bool],
    tell: Callable[[int], None] = lambda tries: None,
) -> Iterator[Ints]:
    """In lexicographic order, if the entries ascend. `test` is the condition on the evaluator.

    `tell` gets the work that it takes, as a number of candidates.
    """
    if length and not entries:
        return iter(())
    residuals = Residuals()
    low, high = (entries[0], entries[-1]) if entries else (0, 0)
    if (start := residuals.start(condition, var, length, low, high)) == 0:
        return iter(())
    layers = _layers(residuals, start, length, entries)
    number = _trim(layers)
    tell(number + residuals.work // 8)
    if residuals.exact and number > MOST_LISTED:
        raise OutOfReach(f"they number over {MOST_LISTED:,}")
    if number > MOST_TRIED:
        raise OutOfReach(f"over {MOST_TRIED:,} sequences would have to be tried one by one")
    return _joined(layers, start) if residuals.exact else filter(test, _joined(layers, start))
