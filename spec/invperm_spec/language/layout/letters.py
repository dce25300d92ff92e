"""Which letter a variable gets."""

from collections.abc import Collection, Iterable
from itertools import chain, count

from invperm_spec.language.nodes import Var

_NAMES = "alpha beta gamma delta lambda mu nu pi rho sigma tau phi psi omega ell"
GREEK = dict(zip(_NAMES.split(), "αβγδλμνπρστφψωℓ", strict=True))
_LETTERS = {**GREEK, "p": "π", "lam": "λ"}
del _LETTERS["pi"]
INDICES, NUMBERS, SEQUENCES = "ijmtsuvw", "mstuvwyz", "ρσταβγδ"


def show_name(name: str) -> str:
    bare = name.rstrip("'")
    return _LETTERS.get(bare, bare) + name[len(bare) :]


def primed(name: str, taken: Collection[str]) -> str:
    """As a witness tells two variables of one name apart."""
    return next(found for n in count() if (found := name + "'" * n) not in taken)


def unused(wishes: Iterable[str], taken: Collection[str]) -> str:
    wishes = list(wishes)
    return next(chain((w for w in wishes if w not in taken), [primed(wishes[0], taken)]))


def wishes_of(var: Var) -> list[str]:
    """Its own letter, unless that is `_`, and then others fit for its sort."""
    others = list(INDICES if var.sort == "integer" else SEQUENCES)
    return [show_name(var.name), *others] if var.name.strip("_") else others
