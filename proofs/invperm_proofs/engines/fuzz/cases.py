"""Cases for a statement: an object for each variable, built with an eye to its hypotheses."""

from collections.abc import Mapping
from math import inf
from random import Random
from typing import Any

from invperm_proofs.engines.meter import Meter
from invperm_spec.builders import moves
from invperm_spec.builders.builder import Builder, rank
from invperm_spec.families import Family
from invperm_spec.language import Bool
from invperm_spec.language.nodes import Node, Var, conjuncts, substitute, walk
from invperm_spec.language.prefix import Index, peel
from invperm_spec.statements import Statement

Case = tuple[Any, ...]


def _narrowed(family: Family, var: Node, body: Node) -> Family:
    """The members that meet the first hypotheses, as far as those speak of this variable alone."""
    if family.shape == "integer" or family.last is not None:
        return family
    hypotheses = (entry for entry in peel(body)[0] if not isinstance(entry, Index))
    for node in (conjunct for hypothesis in hypotheses for conjunct in conjuncts(hypothesis)):
        if node.free == {var} and all(n.op not in ("operation", "sum_over") for n in walk(node)):
            family = family.where("", lambda s, h=node: Bool(substitute(h, {var: s.node})))  # type: ignore[misc]
        elif var in node.free:
            # It may be what keeps the later ones defined.
            break
    return family


class Cases:
    """`listed` gives the size up to which each variable was tried in full."""

    def __init__(
        self, statement: Statement, meter: Meter, listed: Mapping[Var, int], seed: str
    ) -> None:
        self._families = statement.families
        pairs = list(zip(statement.variables, statement.families, strict=True))
        self.builders = [
            Builder(_narrowed(f, v, statement.body), meter, listed[v], seed) for v, f in pairs
        ]
        self._names = [family.parameter or var.name for var, family in pairs]
        self._open = [i for i, family in enumerate(self._families) if family.last is None]
        self.least = 1 + min(self.builders[i].listed for i in self._open)
        # Then the size is all there is to choose.
        self.is_one_integer = len(self._families) == 1 and self._families[0].is_interval

    @property
    def farthest(self) -> float:
        """The size past which a family's generator might make too many members at once."""
        generated = [b.sampler for b in self.builders if b.is_generated and b.sampler]
        return min((sampler.largest for sampler in generated), default=inf)

    def build(self, size: int, rng: Random) -> Case | None:
        """One object has about that size, and none that may grow is larger."""
        leaders = [i for i in self._open if self.builders[i].listed < size] or self._open
        leader = rng.choice(leaders)
        built = {leader: self.builders[leader].build(size, rng)}
        if built[leader] is None:
            return None
        for i, builder in enumerate(self.builders):
            if i == leader:
                continue
            # Independent objects all but never meet a hypothesis such as f(p) = f(q).
            twin, family = built[leader], builder.family
            if family.root is self._families[leader].root and rng.random() < 0.4:
                tries = [moves.nearby(twin, rng) for _ in range(rng.choice([0, 4, 4]))]
                built[i] = next(filter(builder.includes, [*tries, twin]), None)
            if built.get(i) is None:
                built[i] = self._other(builder, size, rng)
            if built[i] is None:
                return None
        return tuple(built[i] for i in sorted(built))

    def _other(self, builder: Builder, size: int, rng: Random) -> Any:
        first, last = builder.family.first, builder.family.last
        size = max(size, first)
        if last is None:
            small = rng.randint(first, max(builder.listed, first))
            return builder.build(rng.choice([size, small, rng.randint(first, size)]), rng)
        return builder.build(rng.randint(first, max(last, first)), rng)

    def sizes(self, case: Case) -> list[int]:
        return [builder.size(a) for builder, a in zip(self.builders, case, strict=True)]

    def rank(self, case: Case) -> tuple[Any, ...]:
        """A case of lower rank is smaller."""
        sizes = self.sizes(case)
        return max(sizes), sizes, list(map(rank, sizes, case))

    def includes(self, case: Case) -> bool:
        return all(builder.includes(a) for builder, a in zip(self.builders, case, strict=True))

    def is_new(self, case: Case) -> bool:
        """Whether it lies past what was tried in full."""
        sizes = self.sizes(case)
        return any(sizes[i] > self.builders[i].listed for i in self._open)

    def measures(self, case: Case) -> dict[str, int]:
        """By parameter, the largest size among the objects that may grow."""
        sizes = self.sizes(case)
        return {self._names[i]: sizes[i] for i in sorted(self._open, key=sizes.__getitem__)}
