"""Serves a Python adapter over the JSON-lines protocol: `host.py FOLDER ADAPTER OPERATION...`.

It is run as a script and imports only the standard library, so it starts quickly and shares no
state with the adapter.
"""

import codecs
import importlib
import inspect
import json
import operator
import os
import reprlib
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib.util import decode_source
from itertools import islice
from pathlib import Path
from types import CodeType, FrameType, ModuleType
from typing import Any

# Far above any listing that the audit asks for.
_LONGEST = 300_000
_STANDARD_FOLDERS = (
    Path(inspect.__file__).parent,
    Path(sys.base_exec_prefix, sys.platlibdir, "python{}.{}".format(*sys.version_info)),
    Path(sys.base_exec_prefix, "DLLs"),
)
Reply = dict[str, object]


class _Malformed(Exception):
    pass


def _plain(value: Any, notes: Reply) -> object:
    """The answer as JSON has it."""
    if type(value) in (int, bool, float) or value is None:
        return value
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | dict):
        # Listed before it is read, as a caller would: this exposes a generator's reused list.
        items = list(islice(value, _LONGEST + 1))
        if len(items) > _LONGEST:
            raise _Malformed(f"gave more than {_LONGEST:,} items")
        if len(items) > 1 and items[0] is items[-1] and not isinstance(items[0], int | tuple):
            notes["reused"] = True
        return [item if type(item) is int else _plain(item, notes) for item in items]
    if hasattr(value, "__index__") and "bool" not in type(value).__name__.lower():
        return operator.index(value)
    if hasattr(value, "item"):  # A NumPy scalar.
        return _plain(value.item(), notes)
    if "bool" in type(value).__name__.lower():
        return bool(value)
    raise _Malformed(f"gave {reprlib.repr(value)}, of type {type(value).__name__}")


def _tuples(value: object) -> object:
    if not isinstance(value, list):
        return value
    return tuple([item if type(item) is int else _tuples(item) for item in value])


def _described(error: BaseException, file: str | None) -> str:
    """With the adapter's innermost line."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
    where = f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})" if frames else ""
    if isinstance(error, SystemExit):
        return f"called sys.exit({error.code!r}){where}"
    return f"raised {type(error).__name__}: {error!s:.300}".removesuffix(": ") + where


def _load(target: str) -> ModuleType:
    if target in sys.modules and os.path.isfile(f"{target}.py"):
        # An import would give the standard module of that name, which is loaded already.
        target = os.path.abspath(f"{target}.py")
    if not target.endswith(".py"):
        return importlib.import_module(target)
    file = Path(target)
    data = file.read_bytes()
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    module = ModuleType("invperm_adapter" if file.stem in sys.modules else file.stem)
    module.__file__ = target
    sys.modules[module.__name__] = module
    source = data.decode("utf-16") if utf16 else decode_source(data)
    exec(compile(source, target, "exec"), vars(module))
    return module


def _is_standard(module: str) -> bool:
    """By where it lies, since a user's file may have the name of a standard module."""
    if module.partition(".")[0] not in sys.stdlib_module_names:
        return False
    file = getattr(sys.modules.get(module), "__file__", None)
    return file is None or any(map(Path(file).is_relative_to, _STANDARD_FOLDERS))


def _is_own(name: str, value: object) -> bool:
    """`from itertools import count` defines no operation."""
    home = str(getattr(value, "__module__", ""))
    imported = _is_standard(home) and getattr(value, "__name__", "") == name
    return callable(value) and not name.startswith("_") and not imported


def _code(function: Any) -> CodeType | None:
    # An object may claim to have every attribute, and so wrap another without end.
    with suppress(Exception):
        if isinstance(code := inspect.unwrap(function).__code__, CodeType):
            return code
    return None


class _Adapter:
    def __init__(self, target: str, known: list[str]) -> None:
        module = _load(target)
        self._file = getattr(module, "__file__", None)
        found = {name: getattr(module, name, None) for name in [*known, *vars(module)]}
        self._functions: dict[str, Any] = {n: f for n, f in found.items() if _is_own(n, f)}
        self._known = known
        self._module = module.__name__
        self._earlier: dict[str, tuple[list[object], object]] = {}

    def _call(self, name: str, arguments: Any) -> Reply:
        reply: Reply = {}
        answer = self._functions[name](*arguments)
        reply["result"] = _plain(answer, reply)
        kept, was = self._earlier.pop(name, (None, None))
        if kept is not None and _plain(kept, {}) != was:
            return {"error": "overwrote the list that the call before had returned", "reused": True}
        # A list of iterators cannot be read a second time.
        if isinstance(answer, list) and all(isinstance(x, int | list | tuple) for x in answer):
            self._earlier[name] = answer, reply["result"]
        return reply

    def _tracer(self, called: set[str]) -> Callable[[FrameType, str, object], None]:
        names = {
            _code(function): name
            for name, function in self._functions.items()
            if name in self._known
        }

        def trace(frame: FrameType, event: str, _: object) -> None:
            if event == "call" and frame.f_code in names:
                called.add(names[frame.f_code])

        return trace

    def _names(self) -> list[str]:
        """What it imports may be a misnamed operation only if nothing else is an operation."""
        if self._functions.keys().isdisjoint(self._known):
            return list(self._functions)
        return [
            name
            for name, function in self._functions.items()
            if name in self._known
            or getattr(function, "__module__", None) == self._module
            or getattr(function, "__name__", None) != name
        ]

    def _places(self) -> dict[str, tuple[str, int]]:
        codes = {name: _code(function) for name, function in self._functions.items()}
        return {name: (c.co_filename, c.co_firstlineno) for name, c in codes.items() if c}

    def answer(self, request: dict[str, Any]) -> Reply:
        if request["op"] == "operations":
            return {"result": self._names(), "places": self._places()}
        called: set[str] = set()
        reply: Reply
        if request.get("trace"):
            sys.setprofile(self._tracer(called))
        try:
            reply = self._call(request["op"], _tuples(request["args"]))
        except NotImplementedError as error:
            reply = {"unsupported": str(error)}
        except _Malformed as error:
            reply = {"error": str(error)}
        except BaseException as error:
            limit = isinstance(error, RecursionError | MemoryError)
            reply = {"error": _described(error, self._file), "limit": limit}
        sys.setprofile(None)
        return {**reply, "called": sorted(called)} if called else reply


def _exit_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def main(folder: str, target: str, *known: str) -> None:
    """`folder`, unless it is empty, is searched first for the adapter's imports."""
    # The protocol moves to descriptors of its own, out of reach of print() and input().
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    threading.Thread(target=_exit_with_parent, args=[os.getppid()], daemon=True).start()
    sys.set_int_max_str_digits(0)
    sys.argv = [target]
    sys.path[:0] = [folder] if folder else []

    def send(reply: Reply) -> None:
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()

    try:
        adapter = _Adapter(target, list(known))
    except BaseException as error:
        send({"error": _described(error, target)})
        return
    for line in requests:
        send(adapter.answer(json.loads(line)))


if __name__ == "__main__":
    main(*sys.argv[1:])
