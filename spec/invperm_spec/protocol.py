"""The subject protocol: the operations that the paper's claims ask of an implementation."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from invperm_spec.arrows import Arrow
from invperm_spec.families import Family
from invperm_spec.language import Bool, Int, Seq, all_of
from invperm_spec.language.nodes import Var
from invperm_spec.objects import coin_walk, fountains, partitions, polyominoes, tables
from invperm_spec.objects.permutations import avoiders
from invperm_spec.objects.quick import is_permutation
from invperm_spec.objects.tables import permutation, table, trimmed
from invperm_spec.operations import Domain, Form, Operation, T, members_of
from invperm_spec.statements import Statement

OPERATIONS: dict[str, Operation[Any]] = {}
_PERMUTATION = Domain("sequence", "a permutation", is_permutation)
_DOMAINS = {
    "p": _PERMUTATION,
    "q": _PERMUTATION,
    "pattern": _PERMUTATION,
    "patterns": Domain("sequence", "a list of permutations", lambda s: all(map(is_permutation, s))),
    "k": Domain("integer", "a natural number", lambda k: k >= 0),
    "t": Domain(
        "sequence", "subdiagonal", lambda t: all(0 <= e < len(t) - i for i, e in enumerate(t))
    ),
}


def _listed(operation: Operation[T]) -> Operation[T]:
    OPERATIONS[operation.name] = operation
    return operation


def _operation(
    name: str, parameters: tuple[str, ...], returns: type[T], form: Form
) -> Operation[T]:
    return _listed(Operation(name, parameters, returns, form, {p: _DOMAINS[p] for p in parameters}))


def _map(name: str, *parameters: str, form: Form = "sequence") -> Operation[Seq]:
    return _operation(name, parameters, Seq, form)


def _between(name: str, parameter: str, source: Family, target: Family) -> Operation[Seq]:
    form: Form = "pair" if target.shape == "pair" else "sequence"
    return _listed(Operation(name, (parameter,), Seq, form, {parameter: members_of(source)}))


inversions = _operation("inversions", ("p",), Int, "integer")
inversion_table = _map("inversion_table", "p")
from_inversion_table = _map("from_inversion_table", "t")
contains = _operation("contains", ("p", "pattern"), Bool, "boolean")
is_indecomposable = _operation("is_indecomposable", ("p",), Bool, "boolean")
components = _map("components", "p", form="sequences")
inverse = _map("inverse", "p")
reverse = _map("reverse", "p")
complement = _map("complement", "p")
reverse_complement = _map("reverse_complement", "p")
direct_sum = _map("direct_sum", "p", "q")
skew_sum = _map("skew_sum", "p", "q")
count = _operation("count", ("k", "patterns"), Int, "integer")
generate = _map("generate", "k", "patterns", form="sequences")


@dataclass(frozen=True)
class Bijection:
    """Two operations that should be mutually inverse and keep the size.

    `is_papers(a, b)` says that the paper's own map sends a to b. `summary` says from what to what.
    """

    name: str
    source: Family
    target: Family
    forward: Operation[Seq]
    backward: Operation[Seq]
    is_papers: Callable[[Seq, Seq], Bool]
    summary: str = ""

    def round_trips(self) -> tuple[Statement, Statement]:
        """Forward, then backward: it lands in the other family, keeps the size, and is undone."""
        return (
            _round_trip(self.source, self.target, self.forward, self.backward),
            _round_trip(self.target, self.source, self.backward, self.forward),
        )

    def agrees_with_paper(self) -> Statement:
        var = Var(self.forward.parameters[0], "sequence")
        a = Seq(var)
        arrow = Arrow(self.source, self.target, self.forward)
        return arrow.statement([var], self.is_papers(a, self.forward(a)).node)


def _round_trip(
    source: Family, target: Family, there: Operation[Seq], back: Operation[Seq]
) -> Statement:
    var = Var(there.parameters[0], "sequence")
    a = Seq(var)
    arrow = Arrow(source, target, there)
    laws = all_of(arrow.lands(a), arrow.keeps_size(a), back(there(a)) == a)
    return arrow.statement([var], laws.node)


def _bijection(
    name: str,
    summary: str,
    source: Family,
    target: Family,
    forward: tuple[str, str],
    backward: tuple[str, str],
    is_papers: Callable[[Seq, Seq], Bool],
) -> Bijection:
    """Each direction is given by its name and that of its parameter."""
    there, back = _between(*forward, source, target), _between(*backward, target, source)
    return Bijection(name, source, target, there, back, is_papers, summary)


def _from_avoiders(
    name: str,
    patterns: tuple[int, ...],
    target: Family,
    to: str,
    is_papers: Callable[[Seq, Seq], Bool],
) -> Bijection:
    forward, backward = (f"to_{name}", "p"), (f"from_{name}", name.rpartition("_")[2])
    summary = f"I_k({', '.join(map(str, patterns))}) to {to}"
    return _bijection(name, summary, avoiders(*patterns), target, forward, backward, is_papers)


def _by_table(name: str, patterns: tuple[int, ...], target: Family, to: str) -> Bijection:
    return _from_avoiders(name, patterns, target, to, lambda p, rho: rho == trimmed(table(p)))


BIJECTIONS = {
    bijection.name: bijection
    for bijection in (
        _by_table("partition", (132,), partitions.partitions, "partitions"),
        _by_table(
            "distinct_partition", (132, 231), partitions.distinct_partitions, "distinct parts"
        ),
        _by_table("equal_partition", (132, 321), partitions.equal_partitions, "equal parts"),
        _by_table(
            "almost_triangular_partition",
            (132, 123),
            partitions.almost_triangular_partitions,
            "almost triangular partitions",
        ),
        _by_table(
            "gorenstein_partition",
            (132, 213),
            partitions.gorenstein_partitions,
            "Gorenstein partitions",
        ),
        _from_avoiders(
            "fountain",
            (231,),
            fountains.fountains,
            "fountains",
            lambda p, f: f == fountains.fountain(p),
        ),
        _from_avoiders(
            "polyomino",
            (321,),
            polyominoes.polyominoes,
            "polyominoes",
            lambda p, shape: shape == polyominoes.polyomino(p),
        ),
        _from_avoiders(
            "even_fountain",
            (321,),
            fountains.even_fountains,
            "even fountains",
            lambda p, f: coin_walk.walk(f) == table(p),
        ),
        _from_avoiders(
            "subdiagonal",
            (123,),
            tables.indecomposable_decreasing_tables,
            "subdiagonal sequences",
            lambda p, rho: rho == table(p),
        ),
        _bijection(
            "polyomino_to_even_fountain",
            "polyominoes to even fountains",
            polyominoes.polyominoes,
            fountains.even_fountains,
            ("polyomino_to_even_fountain", "polyomino"),
            ("even_fountain_to_polyomino", "fountain"),
            lambda shape, f: shape == polyominoes.polyomino(permutation(coin_walk.walk(f))),
        ),
        _bijection(
            "gorenstein_to_composition",
            "Gorenstein partitions to compositions",
            partitions.gorenstein_partitions,
            partitions.compositions_by_e2,
            ("gorenstein_to_composition", "partition"),
            ("composition_to_gorenstein", "composition"),
            lambda rho, mu: mu == partitions.composition(rho),
        ),
    )
}
