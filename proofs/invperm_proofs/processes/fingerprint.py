"""A digest of what a user's claims and proofs mean, to compare across processes."""

import dataclasses
import dis
from collections.abc import Iterator
from functools import partial
from hashlib import sha256
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from invperm_proofs.catalogue import Catalogue
from invperm_spec.families import Family
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.nodes import Node, Place, own_fields

_PLAIN = (type(None), int, float, complex, str, bytes, range)
_OURS = ("invperm", "invperm_spec", "invperm_proofs")


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)


def _cell(cell: Any) -> object:
    try:
        return cell.cell_contents
    except ValueError:  # Not yet assigned.
        return None


def _is_ours(thing: object) -> bool:
    """Code that the evaluator compiled has no module."""
    return (getattr(thing, "__module__", None) or _OURS[0]).partition(".")[0] in _OURS


def _of_function(function: FunctionType) -> list[object]:
    captured = [*map(_cell, function.__closure__ or ()), function.__defaults__]
    if _is_ours(function):
        return [function.__qualname__, *captured]
    loads = [i for i in _instructions(function.__code__) if i.opcode in dis.hasname]
    names = sorted({i.argval for i in loads})
    read = [function.__globals__.get(i.argval) for i in loads if i.opname == "LOAD_GLOBAL"]
    modules = [vars(value) for value in read if isinstance(value, ModuleType)]
    # Of a module, only the plain settings: its functions are code that does not change.
    settings = [m[name] for m in modules for name in names if isinstance(m.get(name), _PLAIN[1:])]
    return [function.__code__, *captured, function.__kwdefaults__, *read, *settings]


def _parts(thing: Any) -> list[object]:
    """What a thing's meaning depends on, as far as that can be seen."""
    match thing:
        case Node():
            return [thing.op, thing.sort, *own_fields(thing), *thing.args]
        case Definition():
            return [thing.notation, thing.parameters, thing.measure, getattr(thing, "body", None)]
        case Place():
            return []
        case tuple() | list():
            return list(thing)
        case set() | frozenset():
            return [*sorted(repr(item) for item in thing if isinstance(item, (*_PLAIN, tuple)))]
        case dict():
            return [part for item in thing.items() for part in item]
        case CodeType():
            return [thing.co_code, thing.co_names, thing.co_consts]
        case FunctionType():
            return _of_function(thing)
        case MethodType():
            return [thing.__func__, thing.__self__]
        case partial():
            return [thing.func, thing.args, thing.keywords]
        case type() | ModuleType():
            return [thing.__name__]
    if dataclasses.is_dataclass(thing):
        # A field that is not shown is a cache.
        return [getattr(thing, f.name, None) for f in dataclasses.fields(thing) if f.repr]
    return [] if _is_ours(type(thing)) else [getattr(thing, "__dict__", None)]


def _digest(root: object, closed: dict[int, str]) -> str:
    """A definition or a family has a digest of its own, in `closed`, so a copy counts as itself."""
    digest = sha256()
    # A number stands for what was met before: that tells variables apart, and ends cycles.
    seen: dict[int, tuple[int, object]] = {}
    stack = [root]
    while stack:
        thing = stack.pop()
        if isinstance(thing, _PLAIN):
            word = hex(thing) if type(thing) is int else ascii(thing)
        elif isinstance(thing, Definition | Computed | Family) and (seen or thing is not root):
            if id(thing) not in closed:
                closed[id(thing)] = "itself"
                closed[id(thing)] = _digest(thing, closed)
            word = closed[id(thing)]
        elif id(thing) in seen:
            word = f"#{seen[id(thing)][0]}"
        else:
            if not isinstance(thing, tuple | frozenset | CodeType):
                seen[id(thing)] = len(seen), thing
            stack += (parts := _parts(thing))
            word = f"{type(thing).__name__}/{len(parts)}"
        digest.update(f"{word}\n".encode())
    return digest.hexdigest()


def fingerprints(catalogue: Catalogue) -> dict[str, str]:
    """For each of the user's claims: of its statement, its proof, and the Python that they call."""
    closed: dict[int, str] = {}
    return {
        name: _digest((claim, claim.statement.membership, catalogue.plan(name)), closed)
        for name in catalogue.own
        if (claim := catalogue.claims[name]) and name not in catalogue.steps
    }
