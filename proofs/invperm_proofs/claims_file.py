"""Running a user's claims file, and turning whatever goes wrong into file, line and cause."""

import codecs
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from importlib.util import decode_source
from pathlib import Path
from pickle import PicklingError
from threading import active_count
from types import ModuleType
from typing import Any, NoReturn

from invperm_proofs.processes.child import daemonic
from invperm_proofs.python_mistakes import TOO_DEEP, is_too_deep, mend
from invperm_spec.collection import Collection, collecting
from invperm_spec.families import OutOfReach
from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.subject import show_limit

_MODULE = "invperm_claims"
# With these two, a fresh process that the user's code starts can import that module.
_IMPORTABLE = Path(__file__).parent / "processes" / "importable"
_FILE_VARIABLE = "_INVPERM_CLAIMS_FILE"
_OPEN_FILES = "/proc/self/fd"
# Enough to walk a formula of 300 conditions or cases.
_DEEPEST_RECURSION = 3000


@contextmanager
def blamed_on(place: Place) -> Iterator[None]:
    """Report an error at its innermost line in the place's file, or else at the place."""
    usual = sys.getrecursionlimit()
    try:
        sys.setrecursionlimit(max(usual, _DEEPEST_RECURSION))
        with redirect_stdout(sys.stderr):
            yield
    except (KeyboardInterrupt, OutOfReach):
        raise
    except MemoryError as error:
        raise OutOfReach(show_limit(error)) from error
    except BaseException as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == place.file and frame.lineno]
        where = Place(place.file, lines[-1]) if lines else place
        if isinstance(error, SpecError):
            own = error.place and error.place.file == place.file
            raise SpecError(error.cause + mend(error), error.place if own else where) from error
        if isinstance(error, SyntaxError) and error.filename == place.file:
            raise SpecError(
                f"syntax error: {error.msg}", Place(place.file, error.lineno or 1)
            ) from error
        if is_too_deep(error):
            raise SpecError(TOO_DEEP, where) from error
        cause = (
            show_limit(error)
            if isinstance(error, RecursionError)
            else f"{type(error).__name__}: {error}"
        )
        if isinstance(error, PicklingError) and "__main__" in cause:
            cause += "; a process pool cannot import it: put the claims in a file of their own"
        raise SpecError(cause + mend(error), where) from error
    finally:
        sys.setrecursionlimit(usual)


def read_source(file: Path) -> str:
    """Python source as editors save it, UTF-16 included."""
    try:
        data = file.read_bytes()
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return data.decode("utf-16")
        return decode_source(data)
    except OSError as error:
        raise SpecError(f"cannot read {file}: {error.strerror}") from error
    except (UnicodeError, SyntaxError) as error:
        raise SpecError(f"cannot read {file}: it is neither UTF-8 nor UTF-16 text") from error


def _resources() -> tuple[set[str], int]:
    return set(os.listdir(_OPEN_FILES) if os.path.isdir(_OPEN_FILES) else ()), active_count()


@dataclass(frozen=True)
class ClaimsFile:
    """`holds_resources` if it left a file, a pipe or a thread open, which forks cannot share."""

    path: Path
    source: str
    names: dict[str, Any]
    stated: Collection
    holds_resources: bool


def read_claims(file: Path) -> ClaimsFile:
    source = read_source(file)
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = str(file)
    os.environ[_FILE_VARIABLE] = str(file.resolve())
    # Last on the path, so that a user's `spec.py` or `random.py` hides nothing of ours.
    for folder in map(str, (_IMPORTABLE, file.resolve().parent)):
        if folder not in sys.path:
            sys.path.append(folder)
    before = _resources()
    try:
        with collecting() as collection, blamed_on(Place(str(file), 1)):
            exec(compile(source, str(file), "exec"), vars(module))
    except OutOfReach as limit:
        raise SpecError(f"cannot read {file}: {limit}") from limit
    return ClaimsFile(file, source, vars(module), collection, _resources() != before)


def read_again() -> None:
    """In a worker of the user's own process pool, if that is no fork."""
    try:
        # A file that uses its pool as it is read would otherwise start processes without end.
        with daemonic(True):
            read_claims(Path(os.environ[_FILE_VARIABLE]))
    except SpecError as error:
        cause = str(error)
        if error.place and isinstance(error.__cause__, AssertionError) and "daemonic" in cause:
            cause = f"line {error.place.line} starts processes; start them in a @computed function"
        sys.modules[_MODULE] = _Unreadable(
            f"each worker of a process pool reads the claims file again, and {cause}"
        )


class _Unreadable(ModuleType):
    """Its functions raise the error. If the import did, a pool would wait for ever."""

    def __init__(self, cause: str) -> None:
        super().__init__(_MODULE)
        self._cause = cause

    def __getattr__(self, name: str) -> Callable[..., NoReturn]:
        if name.startswith("__"):
            raise AttributeError(name)

        def fail(*_: object, **__: object) -> NoReturn:
            raise RuntimeError(self._cause)

        return fail
