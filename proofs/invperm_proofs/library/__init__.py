"""Proof scripts for the paper's claims, and the lemmas (`aux.*`) that they share.

General theory is in a folder for each subject, and the proofs of the results are in `paper`.
"""

import importlib
import pkgutil

from invperm_spec.collection import Collection, collecting


def _load() -> Collection:
    with collecting() as collection:
        for module in pkgutil.walk_packages(__path__, f"{__name__}."):
            importlib.import_module(module.name)
    return collection


LIBRARY = _load()
