"""A statement's digest binds a theorem to it, in whichever process either was made."""

from functools import lru_cache
from hashlib import sha256
from typing import Any

from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import Binder, Call, Const, Entries, Node, Var, label
from invperm_spec.language.prefix import wrap
from invperm_spec.statements import Statement


def _hashed(*parts: object) -> str:
    return sha256(repr(parts).encode()).hexdigest()


def _in_hex(value: int | Entries) -> object:
    """Python may refuse to write a long integer in decimal."""
    return hex(value) if isinstance(value, int) else list(map(_in_hex, value))


def _of_term(node: Node, bound: tuple[Node, ...], within: object, done: dict[Node, str]) -> str:
    """A variable counts by how far back it was bound. `within` is the definition being read."""
    if node not in done:
        inside, known = ((node.var, *bound), {}) if isinstance(node, Binder) else (bound, done)
        own: object
        if isinstance(node, Var):
            own = bound.index(node)
        elif isinstance(node, Call):
            own = None if node.definition is within else _of_definition(node.definition)
        elif isinstance(node, Const):
            own = _in_hex(node.value)
        elif (own := label(node)) is not None:
            raise TypeError(f"a digest cannot tell one {node.op} from another")
        parts = [_of_term(arg, inside, within, known) for arg in node.args]
        done[node] = _hashed(node.op, node.sort, own, *parts)
    return done[node]


@lru_cache(1 << 12)
def _of_definition(definition: Definition[Any]) -> str:
    return _of_term(definition.body, definition.parameters, definition, {})


@lru_cache(1 << 12)
def digest(statement: Statement) -> str:
    """It covers the formula, the families' conditions and all definitions, but no names.

    It is empty for a statement that a solver cannot be given, which is never a theorem.
    """
    if not statement.symbolic:
        return ""
    whole = wrap(statement.membership, statement.body)
    sorts = [var.sort for var in statement.variables]
    return _hashed(sorts, _of_term(whole, statement.variables, None, {}))
