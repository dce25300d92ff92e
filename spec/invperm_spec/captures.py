"""Functions that keep what their variables were when they were handed over.

A hint's functions are called after its script has ended, and so after any loop has moved on.
"""

from types import CellType, FunctionType
from typing import Any, TypeVar, cast

T = TypeVar("T")


def rebuilt(
    function: FunctionType, names: dict[str, Any], cells: tuple[CellType, ...] | None
) -> FunctionType:
    """A copy of the function, with these as its global variables and its closure."""
    copy = FunctionType(function.__code__, names, function.__name__, function.__defaults__, cells)
    copy.__kwdefaults__ = function.__kwdefaults__
    vars(copy).update(vars(function))
    return copy


def _copied(function: Any, copies: dict[FunctionType, FunctionType]) -> Any:
    if not isinstance(function, FunctionType) or not function.__closure__:
        return function
    if function in copies:
        return copies[function]
    values = {}
    for position, cell in enumerate(function.__closure__):
        try:
            values[position] = cell.cell_contents
        except ValueError:  # It is assigned further down, so its cell stays shared.
            continue
    cells = tuple(
        CellType() if position in values else cell
        for position, cell in enumerate(function.__closure__)
    )
    copy = copies[function] = rebuilt(function, function.__globals__, cells)
    for position, value in values.items():
        cells[position].cell_contents = _copied(value, copies)
    return copy


def as_of_now(function: T) -> T:
    """A copy whose closure keeps its present values, as do the local functions that it calls.

    Anything but a function is given back as it is.
    """
    return cast(T, _copied(function, {}))
