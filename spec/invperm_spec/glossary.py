"""The definitions of the symbols that some formulas show, for a reader."""

import inspect
from collections.abc import Iterable
from functools import cache
from itertools import count
from typing import Any, NamedTuple

from invperm_spec.families import Family
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.layout import Avoiders, Box, Passage, layout, passage, relation, row
from invperm_spec.language.layout.namesakes import Primes
from invperm_spec.language.layout.notation import Members, Padded, is_symbol
from invperm_spec.language.layout.passages import described, set_of
from invperm_spec.language.logic import parameter_names
from invperm_spec.language.nodes import At, Call, Node, PythonCall, SubjectCall, Var
from invperm_spec.names import in_python
from invperm_spec.objects.permutations import avoiders, inv
from invperm_spec.objects.sequences import weight
from invperm_spec.operations import Operation
from invperm_spec.published import Published

_Primed = tuple[tuple[object, int], ...]
# A symbol, and the primes of the passage that leads to it.
_Shown = tuple[object, _Primed]


class Entry(NamedTuple):
    """`body` is None for a function that is computed in Python. `symbols` are those it shows.

    `python` is how a claims file writes it, if that is known.
    """

    head: Box
    body: Box | None
    meaning: str
    symbols: tuple[object, ...] = ()
    python: str | None = None

    @property
    def equation(self) -> Box:
        return row(self.head, relation(":="), self.body) if self.body else self.head


def _defined(thing: Definition[Any] | Family, text: Passage, meaning: str) -> Entry:
    head, body = text.formulas
    sentence = text._replace(formulas=(body,)).sentence
    return Entry(head, sentence, meaning, text.symbols, in_python(thing))


def _without_body(call: Node, meaning: str, primes: Primes) -> Entry:
    return Entry(passage((), [call], primes=primes).formulas[0], None, meaning)


def _about(family: Family) -> str:
    if not family.notation:
        return ""
    if is_symbol(family.name):
        return f"{family.name} is their union over all k."
    return f"The {described(family)}."


@cache
def _entry(symbol: object, primed: _Primed = ()) -> Entry:
    primes = dict(primed)
    if isinstance(symbol, Avoiders):
        return _entry(avoiders(*symbol.patterns))
    if isinstance(symbol, Family):
        return _defined(symbol, set_of(symbol, primes=primes), _about(symbol))
    if isinstance(symbol, Members):
        return _defined(symbol.family, set_of(symbol.family, sized=False, primes=primes), "")
    if isinstance(symbol, Padded):
        part = symbol.definition
        sequence, index = part.parameters
        entry = At(sequence, index)
        return Entry(layout(entry), None, part.meaning, python=in_python(part))
    if isinstance(symbol, Definition):
        call = Call(symbol, symbol.parameters, symbol.body.sort)
        return _defined(
            symbol,
            passage((), [call, symbol.body], parameters=symbol.parameters, primes=primes),
            symbol.meaning,
        )
    if isinstance(symbol, Operation):
        meaning = "The answer of the implementation under test."
        return _without_body(SubjectCall(symbol, [*map(Var, symbol.parameters)]), meaning, primes)
    assert isinstance(symbol, Computed)
    function = symbol.function
    if inspect.ismethod(function) and isinstance(function.__self__, Family):
        return _entry(function.__self__)
    meaning = symbol.meaning
    if not isinstance(symbol, Published):
        meaning = f"{meaning} Computed in Python.".strip()
    computed = _without_body(
        PythonCall(symbol, [*map(Var, parameter_names(function))]), meaning, primes
    )
    return computed._replace(python=in_python(symbol))


def _is_basic(symbol: object) -> bool:
    symbol = symbol.family if isinstance(symbol, Members) else symbol
    about_permutations = getattr(symbol, "shape", "") == "permutation"
    return about_permutations or isinstance(symbol, Avoiders) or symbol in (inv, weight)


def glossary(passages: Iterable[Passage], *, depth: int | None = None) -> list[Entry]:
    """The symbols shown, then those in their definitions, and so on; what I_k rests on comes last.

    With a `depth` it goes no deeper, and takes I_k, S_n, inv and sum as known.
    """
    entries: dict[Box, Entry] = {}
    reached: set[_Shown] = set()
    level = [(symbol, text.primes) for text in passages for symbol in text.symbols]
    basic: list[_Shown] = []
    for _ in range(depth) if depth else count():
        deeper: list[_Shown] = []
        for symbol, primed in level:
            if (symbol, primed) not in reached and not (depth and _is_basic(symbol)):
                reached.add((symbol, primed))
                entry = _entry(symbol, primed)
                entries[entry.equation] = entry
                later = basic if _is_basic(symbol) else deeper
                later.extend((inner, primed) for inner in entry.symbols)
        level, basic = (deeper, basic) if deeper else (basic, [])
        if not level:
            break
    return list(entries.values())
