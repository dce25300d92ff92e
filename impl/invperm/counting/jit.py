"""Compiling with numba: with its cache where that works, and safely under Ctrl-C."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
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
        self._function = function
        try:
            self._dispatcher = self._new_dispatcher(cache=True)
        except (RuntimeError, OSError):  # No folder for the cache can be written.
            self._dispatcher = self._new_dispatcher(cache=False)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if not self._dispatcher.overloads:
            self._compile(tuple(map(_numba.typeof, args)))
        # Numba runs Python code to return arrays, and makes a SystemError of an interrupt there.
        with signals_held():
            result: R = self._dispatcher(*args, **kwargs)
        return result

    def _new_dispatcher(self, *, cache: bool) -> Any:
        return _numba.njit(cache=cache, nogil=True, no_cfunc_wrapper=True)(self._function)

    def _compile(self, signature: tuple[object, ...]) -> None:
        dispatcher = self._dispatcher
        try:
            dispatcher.compile(signature)
        except Exception:
            # Unpickling a damaged cache can raise anything. A fault of the code is raised again.
            if not dispatcher.overloads:
                self._empty_the_cache()
                with suppress(OSError):  # Only saving can fail so now.
                    self._dispatcher.compile(signature)

    def _empty_the_cache(self) -> None:
        try:
            # With nothing compiled yet, this only writes an empty index.
            self._new_dispatcher(cache=True).recompile()
        except (RuntimeError, OSError):
            self._dispatcher = self._new_dispatcher(cache=False)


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
