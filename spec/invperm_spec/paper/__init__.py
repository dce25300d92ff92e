"""Franklín's paper, one module to a result. It uses only the public names of `invperm_spec`."""

import importlib
import pkgutil
import re

from invperm_spec import Paper, Result, SummaryTable
from invperm_spec.paper import table, text_operations

# By the first word of a result's id: its place in the order, and its chapter.
_KINDS = {
    "lem": (0, "Lemmas and theorems"),
    "thm": (0, "Lemmas and theorems"),
    "conj": (1, "Conjectures"),
    "fig": (2, "Figures"),
    "table": (3, "The table and the running text"),
    "text": (4, "The table and the running text"),
}


def _words(result: Result) -> list[str]:
    return re.split(r"[-.]", result.id)


def _position(result: Result) -> tuple[int, int, str]:
    kind, *rest = _words(result)
    return _KINDS[kind][0], int(rest[0]) if rest and rest[0].isdigit() else 0, result.id


def _results() -> list[Result]:
    """Every Result that a module of this package defines, in the paper's order."""
    names = [module.name for module in pkgutil.iter_modules(__path__, f"{__name__}.")]
    values = [value for name in names for value in vars(importlib.import_module(name)).values()]
    return sorted({value for value in values if isinstance(value, Result)}, key=_position)


_RESULTS = tuple(_results())
FRANKLIN = Paper(
    "Pattern avoiding permutations enumerated by inversions",
    "Atli Fannar Franklín",
    _RESULTS,
    doi="10.46298/dmtcs.14437",
    chapters={result.id: _KINDS[_words(result)[0]][1] for result in _RESULTS},
    conjectures={"conj-132-4321": "132, 4321", "conj-321-1342": "321, 1342"},
    table=SummaryTable(table.summary, table.ROWS),
    # These claims tie positions to values, which one Boolean a pair makes a pigeonhole problem.
    # Each is proved for every size.
    solver_lengths={
        "text.subdiagonal.injective": 8,
        "text.subdiagonal.onto": 7,
        "text.symmetry.inverse.indecomposable": 8,
        "text.symmetry.inverse.involution": 7,
        "text.symmetry.inverse.inversions": 6,
    },
    operations=text_operations.operations,
    closed_forms=(
        "thm-10.count.far",
        "thm-13.count.far",
        "thm-19.divisors.far",
        "thm-22.count.far",
    ),
)
