"""Which drawings show a witness. The statement says what each of its values is."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice
from typing import Any, NamedTuple, TypeGuard

from invperm_cli.notation import format_permutation
from invperm_cli.objects import FORMS
from invperm_cli.pictures import cells
from invperm_cli.pictures.coins import Fountain
from invperm_cli.pictures.paths import Steps
from invperm_cli.pictures.picture import PAGE_LIMIT, Picture
from invperm_cli.pictures.plot import Plot
from invperm_proofs.engines.replay import show_witness
from invperm_proofs.evidence import Image
from invperm_spec.families import Family, compiled
from invperm_spec.language.layout import show_literal, show_name, show_value
from invperm_spec.language.nodes import Call, Node, SeqConst, Var, is_call_of, walk
from invperm_spec.language.prefix import Index, peel
from invperm_spec.objects import fountains, sequences
from invperm_spec.objects.kinds import form_of
from invperm_spec.objects.pairs import Pairs
from invperm_spec.objects.patterns import Pattern, as_pattern, show_pattern, standardised
from invperm_spec.statements import Statement

# Subsequences tried in the search for an occurrence to mark.
_MOST_TRIED = 100_000


class Figure(NamedTuple):
    picture: Picture
    caption: str


def _is_permutation(value: object) -> TypeGuard[Pattern]:
    return (
        isinstance(value, tuple)
        and all(type(entry) is int for entry in value)
        and sorted(value) == list(range(1, len(value) + 1))
    )


def _called(root: Node) -> list[Any]:
    return [node.definition for node in walk(root) if isinstance(node, Call)]


def _mentioned(statement: Statement | None, witness: Mapping[str, object]) -> list[Pattern]:
    """The patterns that the statement names, and those that are part of the witness."""
    notations = [callee.notation for callee in _called(statement.body)] if statement else []
    matches = (re.fullmatch(r"\{0\} contains ([\d ]+)", notation) for notation in notations)
    given = [witness.get(name) for name in ("tau", "pattern")]
    return [*(as_pattern(m[1]) for m in matches if m), *filter(_is_permutation, given)]


def _with_occurrence(name: str, p: Pattern, patterns: list[Pattern]) -> Figure:
    for pattern in patterns if len(p) <= PAGE_LIMIT else ():
        for chosen in islice(combinations(range(1, len(p) + 1), len(pattern)), _MOST_TRIED):
            if chosen and standardised([p[i - 1] for i in chosen]) == pattern:
                caption = f"{name}, with an occurrence of {show_pattern(pattern)} ringed"
                return Figure(Plot(p, dict.fromkeys(chosen, "")), caption)
    return Figure(Plot(p), name)


def _positions(statement: Statement, var: Var, witness: Mapping[str, Any]) -> dict[int, str]:
    """The witness's indices whose range depends on the permutation `var`, by position."""
    indices = [entry for entry in peel(statement.body)[0] if isinstance(entry, Index)]
    named = list(witness.items())[len(statement.variables) :]
    within, marks = {var}, dict[int, str]()
    for index, (name, value) in zip(indices, named, strict=False):
        if not within.isdisjoint(index.low.free | index.high.free):
            within.add(index.var)
            if value in range(1, len(witness[var.name]) + 1):
                marks[value] = ",".join(filter(None, [marks.get(value), show_name(name)]))
    return marks


def _picture(family: Family, value: Any) -> Picture | None:
    """A permutation has none here, since it is drawn with marks."""
    form = form_of(family)
    return FORMS[form].picture(value) if form and form != "permutation" else None


def _any_sequence(value: tuple[int, ...]) -> Picture:
    if min(value) < 0:
        return Steps(value)
    return cells.Cells(tuple(map(range, value)), "a row for each entry")


def _drawn(
    name: str, family: Family, value: Any, patterns: list[Pattern], *, belongs: bool = True
) -> Iterator[Figure]:
    """What is no member is drawn as a bare sequence, since a family's picture may mislead."""
    if not value:
        return
    if belongs and not isinstance(family, Pairs) and (picture := _picture(family, value)):
        yield Figure(picture, f"{name}: {picture.caption}")
    elif family.sort == "pair":
        sides = family.sides if isinstance(family, Pairs) else (sequences.sequences,) * 2
        for which, side, item in zip(("first", "second"), sides, value, strict=True):
            yield from _drawn(f"{name}, {which} item", side, item, patterns, belongs=belongs)
    elif family.shape == "permutation" and _is_permutation(value):
        yield _with_occurrence(name, value, patterns)
    elif family.sort == "sequence" and type(value[0]) is int:
        yield Figure(picture := _any_sequence(value), f"{name}: {picture.caption}")


def _images(statement: Statement, images: Sequence[Image]) -> Iterator[Figure]:
    """Two members with one image have it drawn once."""
    for image in {image.value: image for image in reversed(images)}.values():
        target = statement.images[0][1]
        name = f"its image {image.name} = {show_literal(image.value)}"
        patterns = sorted(target.patterns)
        yield from _drawn(name, target, image.value, patterns, belongs=image.belongs)


def _members(statement: Statement, witness: Mapping[str, Any]) -> Iterator[Figure]:
    for (var, family), (key, value) in zip(statement.domains, witness.items(), strict=False):
        if not value:
            continue
        name = show_witness({key: value})
        if family.shape != "permutation":
            yield from _drawn(name, family, value, [])
        elif marks := _positions(statement, var, witness):
            yield Figure(Plot(value, marks), f"{name}, with the witness's positions ringed")
        else:
            others = {letter: other for letter, other in witness.items() if letter != key}
            yield _with_occurrence(name, value, _mentioned(statement, others))


def constants(statement: Statement) -> list[Figure]:
    """The permutations and fountains of a worked example, which has no variables."""
    is_fountain = compiled(fountains.is_fountain)
    found: dict[object, Figure] = {}
    for node in walk(statement.body):
        roles: list[tuple[str, Node]] = []
        if isinstance(node, Call):
            # The spec's definitions call a permutation p and a fountain f.
            given = zip(node.definition.parameters, node.args, strict=True)
            roles = [(parameter.name, arg) for parameter, arg in given]
        elif node.op == "==" and any(is_call_of(arg, fountains.fountain) for arg in node.args):
            roles = [("f", arg) for arg in node.args]
        for role, arg in roles:
            written = arg.value if isinstance(arg, SeqConst) else ()
            if not (entries := tuple(entry for entry in written if isinstance(entry, int))):
                continue
            picture: Picture
            if role == "p" and _is_permutation(entries):
                picture, name = Plot(entries), format_permutation(entries)
            elif role == "f" and is_fountain(entries):
                picture, name = Fountain(entries), show_value(entries)
            else:
                continue
            found[role, entries] = Figure(picture, f"{name}: {picture.caption}")
    return list(found.values())


def figures(
    statement: Statement | None, witness: Mapping[str, object], images: Sequence[Image] = ()
) -> list[Figure]:
    """Without a statement, only a permutation named p is recognised."""
    if statement is not None:
        drawn = [*_members(statement, witness), *_images(statement, images)]
        return drawn if witness else constants(statement)
    if not (p := witness.get("p")) or not _is_permutation(p):
        return []
    return [_with_occurrence(show_witness({"p": p}), p, _mentioned(None, witness))]
