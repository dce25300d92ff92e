"""Claims that have no file, as in a notebook, sent by value to a worker that is no fork."""

import gc
import importlib
import io
import pickle
import sys
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from typing import Any

import cloudpickle

from invperm_proofs.catalogue import Catalogue
from invperm_spec.collection import Collection
from invperm_spec.language import expansion
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import SpecError
from invperm_spec.papers import Paper
from invperm_spec.scripts import Script

_CACHED = type(cache(len))


def _itself(script: Script) -> Script:
    return script


def _cached(function: Callable[..., object], parameters: dict[str, Any]) -> object:
    return lru_cache(**parameters)(function)


# A module, a name in it, and the arguments to call that with, if any.
Origin = tuple[str, str, tuple[object, ...] | None]


def _fetched(origin: Origin, sorts: list[Any]) -> object:
    module, name, arguments = origin
    thing = getattr(importlib.import_module(module), name)
    thing = thing if arguments is None else thing(*arguments)
    if sorts and not hasattr(thing, "body"):
        thing.build(sorts)
    return thing


def _is_the_specs(thing: object) -> bool:
    return type(thing).__module__.startswith("invperm_spec.")


def _origins() -> Iterator[tuple[object, Origin]]:
    """The spec's objects, and those that it makes once for each argument, like `avoiders`."""
    for definition, arguments in expansion.PRODUCTS.values():
        yield definition, (expansion.__name__, "product_of", arguments)
    for module in [name for name in sys.modules if name.startswith("invperm_spec.")]:
        for name, thing in vars(sys.modules[module]).items():
            if _is_the_specs(thing) or isinstance(thing, _CACHED):
                yield thing, (module, name, None)
            # functools has no other way to list what a cache holds.
            for table in gc.get_referents(thing) if isinstance(thing, _CACHED) else ():
                for key, made in table.items() if isinstance(table, dict) else ():
                    if _is_the_specs(made) and table is not vars(thing):
                        yield made, (module, name, key if isinstance(key, tuple) else (key,))


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """The spec's families and definitions go by origin, since engines know them by identity."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self._origins = {id(thing): origin for thing, origin in _origins()}

    def reducer_override(self, thing: Any) -> Any:
        if id(thing) in self._origins:
            parameters = thing.parameters if isinstance(thing, Definition) else ()
            return _fetched, (self._origins[id(thing)], [p.sort for p in parameters])
        if isinstance(thing, _CACHED):
            return _cached, (thing.__wrapped__, thing.cache_parameters())
        return super().reducer_override(thing)


def _unpacked(paper: Paper, data: bytes) -> Catalogue:
    own, only = pickle.loads(data)
    return Catalogue(paper, own=own, only=only)


def shipped(catalogue: Catalogue) -> Callable[[], Catalogue]:
    """A function that pickles, and makes the catalogue again."""
    stated = catalogue.stated
    scripts = [(name, partial(_itself, script()), place) for name, script, place in stated.scripts]
    try:
        _Pickler(data := io.BytesIO()).dump((Collection(stated.claims, [*scripts]), catalogue.only))
    except Exception as error:
        raise SpecError(
            f"the claims cannot be sent to a worker ({error}); "
            "put them in a file, and write check(file=...)"
        ) from error
    return partial(_unpacked, catalogue.paper, data.getvalue())
