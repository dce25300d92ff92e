"""Commands, reports, pictures and the pytest plugin; and two commands as Python functions."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Instances", "SpecError", "Verdict", "Verdicts", "check", "claim_at"]

if TYPE_CHECKING:
    from invperm_cli.checking import SpecError, Verdict, Verdicts, check
    from invperm_cli.instances import Instances, claim_at
else:

    def __getattr__(name: str) -> object:
        # Pytest and `invperm --help` import this package, and need no engine.
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = "instances" if name in ("Instances", "claim_at") else "checking"
        return getattr(import_module(f"invperm_cli.{module}"), name)
