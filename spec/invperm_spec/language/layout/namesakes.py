"""Different functions or families of one name, told apart by primes."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import Node, variable
from invperm_spec.language.terms import term_of

# How many primes each function or family gets, if it gets any.
Primes = Mapping[object, int]
_WORD = r"[^\W\d_](?:[-_]?[^\W_])*"


def with_primes(notation: str, primes: int) -> str:
    """They go after the function's name, or else after the last word."""
    if not primes:
        return notation
    names = list(re.finditer(rf"{_WORD}(?=\(|_\{{)", notation))[:1]
    words = names or list(re.finditer(_WORD, notation))
    end = words[-1].end() if words else len(notation)
    return notation[:end] + "'" * primes + notation[end:]


def _uses(roots: Iterable[Node]) -> Iterator[Node]:
    """In the order of reading, with those in the user's definitions."""
    seen: set[Node] = set()
    stack = list(roots)[::-1]
    while stack:
        if (node := stack.pop()) in seen:
            continue
        seen.add(node)
        if node.op in ("call", "computed", "sum_over"):
            yield node
        if node.op == "call" and not node.data.is_ours and hasattr(node.data, "body"):
            stack.append(node.data.body)
        # Neither a coefficient's expansion nor a family's membership is printed.
        stack += node.args[: {"coefficient": 2, "sum_over": 3}.get(node.op)][::-1]


def _meaning(use: Node, meanings: Meanings) -> Hashable:
    if use.op == "sum_over":
        member = variable("s", use.data.sort)
        parts = use.data.includes(term_of(member)), use.data.size(term_of(member))
        return tuple(meanings.of(part.node, [member]) for part in parts)
    if use.op == "call" and not hasattr(use.data, "body"):
        return use
    return meanings.of(Node(use.op, use.sort, (), use.data))


def primes_in(roots: Iterable[Node]) -> Primes:
    """Ours keep their names, and then those that come first."""
    by_name: dict[str, dict[Any, Node]] = {}
    for use in _uses(roots):
        by_name.setdefault(use.data.notation or use.data.name, {})[use.data] = use
    primes, meanings = {}, Meanings()
    for namesakes in (uses for uses in by_name.values() if len(uses) > 1):
        ranks: dict[Hashable, int] = {}
        for thing in sorted(namesakes, key=lambda thing: not getattr(thing, "is_ours", False)):
            if rank := ranks.setdefault(_meaning(namesakes[thing], meanings), len(ranks)):
                primes[thing] = rank
    return primes
