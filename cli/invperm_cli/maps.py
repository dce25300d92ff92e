"""The bijections that `invperm map` offers, and their names. Light enough for `--help`."""

from difflib import get_close_matches
from typing import Literal, NamedTuple

from invperm_cli.errors import InputError

Kind = Literal[
    "permutation", "partition", "fountain", "even fountain", "polyomino", "table", "composition"
]


class Map(NamedTuple):
    """`name` is a key of invperm_spec.subject.BIJECTIONS, and `label` the result's TeX label."""

    result: str
    label: str
    name: str
    summary: str
    target: Kind
    source: Kind = "permutation"


# Of two with one result, the first is the result's own.
MAPS = (
    Map("thm-3", "partitions", "partition", "I_k(132) to partitions", "partition"),
    Map("thm-4", "ik231", "fountain", "I_k(231) to fountains", "fountain"),
    Map("thm-5", "ik321", "polyomino", "I_k(321) to polyominoes", "polyomino"),
    Map("thm-8", "parallelo", "even_fountain", "I_k(321) to even fountains", "even fountain"),
    Map(
        "thm-8",
        "parallelo",
        "polyomino_to_even_fountain",
        "polyominoes to even fountains",
        "even fountain",
        source="polyomino",
    ),
    Map("thm-9", "123rec", "subdiagonal", "I_k(123) to subdiagonal sequences", "table"),
    Map(
        "thm-13",
        "almosttriangular",
        "almost_triangular_partition",
        "I_k(132, 123) to almost triangular partitions",
        "partition",
    ),
    Map(
        "thm-15", "", "gorenstein_partition", "I_k(132, 213) to Gorenstein partitions", "partition"
    ),
    Map(
        "thm-16",
        "",
        "gorenstein_to_composition",
        "Gorenstein partitions to compositions",
        "composition",
        source="partition",
    ),
    Map("thm-18", "", "distinct_partition", "I_k(132, 231) to distinct parts", "partition"),
    Map("thm-19", "", "equal_partition", "I_k(132, 321) to equal parts", "partition"),
)


def maps_named(name: str) -> list[Map]:
    if name and (found := [m for m in MAPS if name in (m.result, m.label, m.name)]):
        return found
    from invperm_cli.default_paper import PAPER

    offered = f"the maps are {', '.join(dict.fromkeys(m.result for m in MAPS))}"
    if name and any(name in (result.id, result.label) for result in PAPER.results):
        raise InputError(f"{name} has no map of its own; {offered}")
    known = {word for m in MAPS for word in (m.result, m.label, m.name) if word}
    close = get_close_matches(name.lower(), known, n=1)
    hint = f"did you mean {close[0]}?" if close else offered
    raise InputError(f"no map has the id {name!r}; {hint}")
