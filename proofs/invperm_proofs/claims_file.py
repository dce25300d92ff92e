"""Running a user's claims file, and turning whatever goes wrong into file, line and cause."""

import codecs
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType

from invperm_spec.collection import Collection, collecting
from invperm_spec.language.nodes import Place, SpecError


@contextmanager
def blamed_on(place: Place) -> Iterator[None]:
    """Report an error at its innermost line in the place's file, or else at the place."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == place.file and frame.lineno]
        where = Place(place.file, lines[-1]) if lines else place
        if isinstance(error, SpecError):
            own = error.place and error.place.file == place.file
            raise SpecError(error.cause, error.place if own else where) from error
        if isinstance(error, SyntaxError) and error.filename == place.file:
            raise SpecError(
                f"syntax error: {error.msg}", Place(place.file, error.lineno or 1)
            ) from error
        cause = (
            "a recursion does not end, or runs too deep"
            if isinstance(error, RecursionError)
            else f"{type(error).__name__}: {error}"
        )
        raise SpecError(cause, where) from error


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


def read_claims(file: Path) -> Collection:
    source = read_source(file)
    module = sys.modules["invperm_claims"] = ModuleType("invperm_claims")
    module.__file__ = str(file)
    # Last on the path, so that a user's `spec.py` or `random.py` hides nothing of ours.
    if (folder := str(file.resolve().parent)) not in sys.path:
        sys.path.append(folder)
    with collecting() as collection, blamed_on(Place(str(file), 1)):
        exec(compile(source, str(file), "exec"), vars(module))
    return collection
