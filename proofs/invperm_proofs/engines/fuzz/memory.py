"""Failures that are kept from one run to the next, in a database of hypothesis's.

Hypothesis would keep the draws. The objects themselves are kept here, since they mean the same
under another profile or release, and also when the sweep or our shrinker found them.
"""

import json
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from hypothesis.database import DirectoryBasedExampleDatabase, ExampleDatabase

from invperm_proofs.engines.fuzz.cases import Case


def _frozen(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_frozen, value))
    if type(value) is not int:
        raise ValueError("not an object")
    return value


@contextmanager
def _at_no_cost() -> Iterator[None]:
    """A folder that cannot be used only means that nothing is kept."""
    with suppress(OSError), warnings.catch_warnings(action="ignore"):
        yield


class Memory:
    """`name` tells one claim from all others."""

    def __init__(self, database: ExampleDatabase | Path, name: str) -> None:
        if isinstance(database, Path):
            database = DirectoryBasedExampleDatabase(database)
        self._database = database
        self._key = f"invperm {name}".encode(errors="replace")

    def cases(self) -> list[Case]:
        """They are not known to be members, since the claim may have changed."""
        found = []
        with _at_no_cost():
            for value in sorted(self._database.fetch(self._key)):
                with suppress(ValueError, RecursionError):
                    found.append(_frozen(json.loads(value)))
        return [case for case in found if isinstance(case, tuple)]

    def keep(self, case: Case) -> None:
        with _at_no_cost():
            self._database.save(self._key, json.dumps(case).encode())

    def forget(self, case: Case) -> None:
        with _at_no_cost():
            self._database.delete(self._key, json.dumps(case).encode())
