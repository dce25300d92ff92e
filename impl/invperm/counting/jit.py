"""Compiling with numba: with its cache where that works, and safely under Ctrl-C."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Generic, ParamSpec, TypeVar

import numba
from numba.core import event

from invperm.counting.signals import signals_held

P = ParamSpec("P")
R = TypeVar("R")
# Its annotations are partial.
_numba: Any = numba


def inlined(function: Callable[P, R]) -> Callable[P, R]:
    """A helper of compiled functions, which may not allocate: counting references is slow."""
    # Python never calls it, and the wrappers for that would take longer to compile than it does.
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    helper: Callable[P, R] = _numba.njit(_nrt=False, forceinline=True, **options)(function)
    return helper


def _prefetch(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        ir, int32 = _numba.core.cgutils.ir, _numba.core.cgutils.int32_t
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, arguments[1:]), _numba.core.cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, int32, int32, int32])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(function, [address, *map(int32, (0, 3, 1))])  # To read, to keep, as data.

    return _numba.void(array, _numba.int64), generate


# In compiled code, asks the processor for array.flat[index] ahead of use. No index does harm.
prefetch: Callable[[Any, int], None] = _numba.extending.intrinsic(_prefetch)


class Compiled(Generic[P, R]):
    """A function that Python calls, and that runs without the interpreter's lock."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._dispatcher = self._uncached = _numba.njit(nogil=True, no_cfunc_wrapper=True)(function)
        try:
            self._dispatcher = _numba.njit(cache=True, nogil=True, no_cfunc_wrapper=True)(function)
        except (RuntimeError, OSError):  # No folder for the cache can be written.
            return

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if not self._dispatcher.overloads:
            self._compile(tuple(map(_numba.typeof, args)))
        # Numba runs Python code to return arrays, and makes a SystemError of an interrupt there.
        with signals_held():
            result: R = self._dispatcher(*args, **kwargs)
        return result

    def _compile(self, signature: tuple[object, ...]) -> None:
        try:
            self._dispatcher.compile(signature)
        except (OSError, EOFError, pickle.UnpicklingError):
            # The cache is unreadable or damaged, or else only saving failed.
            if not self._dispatcher.overloads:
                self._dispatcher = self._uncached
                self._dispatcher.compile(signature)


@contextmanager
def announced(notify: Callable[[str], None]) -> Iterator[None]:
    """Say so, once, if numba starts to compile."""

    class Listener(event.Listener):
        said = False

        def on_start(self, started: Any) -> None:
            if not self.said:
                self.said = True
                notify(
                    "Compiling the search, which takes some seconds. "
                    + (
                        "Later runs reuse it."
                        if started.data["dispatcher"].stats.cache_path
                        else "To keep it for later runs, set NUMBA_CACHE_DIR to a writable folder."
                    )
                )

        def on_end(self, ended: Any) -> None:
            pass

    with _numba.core.event.install_listener("numba:compile", Listener()):
        yield
