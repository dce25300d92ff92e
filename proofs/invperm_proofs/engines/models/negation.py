"""A statement's negation as questions for z3, and their models as cases."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from invperm_proofs.engines.models.questions import Effort, Model, Question
from invperm_proofs.engines.models.spelling import Speller, TooLong
from invperm_proofs.evidence import Evidence
from invperm_proofs.kernel.instances import assumptions
from invperm_proofs.kernel.shapes import simplified
from invperm_spec.families import Family
from invperm_spec.language import Bool, Int, Seq, all_of, larger
from invperm_spec.language.nodes import At, Node, PairOf, Var, substitute, walk
from invperm_spec.language.prefix import Index, peel
from invperm_spec.language.terms import term_of
from invperm_spec.statements import Statement

# In z3's resource units, for each term that is written out and translated.
_WRITING = 30


class Case(NamedTuple):
    objects: tuple[object, ...]
    indices: tuple[int, ...]


def _passed(statement: Statement, evidence: Evidence) -> Bool | None:
    """That a case is among those which an engine has been through in full."""
    if not evidence.bound:
        return None
    if evidence.engine == "exhaustive":
        return all_of(
            *(
                family.size(term_of(var)) <= evidence.bound[family.parameter or var.name]
                for var, family in statement.domains
            )
        )
    if evidence.engine == "z3-bounded" and "entries" not in evidence.bound:
        return all_of(*(Seq(var).length <= evidence.bound["n"] for var in statement.variables))
    return None


def _completed(known: Mapping[int, int], length: int, family: Family) -> tuple[int, ...]:
    """A permutation takes its unused values in order. Any other sequence repeats an entry."""
    if family.shape == "permutation":
        unused = iter(sorted(set(range(1, length + 1)) - set(known.values())))
        return tuple(known[i] if i in known else next(unused) for i in range(1, length + 1))
    entries = [known[min(known)] if known else 1]
    for i in range(1, length + 1):
        entries.append(known.get(i, entries[-1]))
    return tuple(entries[1:])


class Negation:
    """Cases go by their `extents`: the lengths of the sequences, or else the integers."""

    def __init__(self, statement: Statement, earlier: Sequence[Evidence], effort: Effort) -> None:
        self._statement = statement
        self._effort = effort
        self._pairs: dict[Node, PairOf] = {
            var: PairOf(Var("s", "sequence"), Var("t", "sequence"))
            for var in statement.variables
            if var.sort == "pair"
        }
        self._sequences = [
            sequence
            for var in statement.variables
            if var.sort != "integer"
            for sequence in (self._pairs[var].args if var in self._pairs else [var])
        ]
        self._integers = [var for var in statement.variables if var.sort == "integer"]
        self._lengths = [Seq(sequence).length.node for sequence in self._sequences]
        self.extents = self._lengths or self._integers
        sizes = [family.size(term_of(var)).node for var, family in statement.domains]
        self.largest = reduce(larger, map(Int, self._lengths or sizes)).node
        self.first = 0 if self._sequences else min(f.first for f in statement.families)

        prefix, conclusion = peel(statement.body)
        self._indices = [entry.var for entry in prefix if isinstance(entry, Index)]
        passed = (_passed(statement, evidence) for evidence in earlier)
        facts = [*statement.membership, *assumptions(prefix), (~Bool(conclusion)).node]
        facts += [(~cases).node for cases in passed if cases is not None]
        self._facts = [substitute(fact, self._pairs) for fact in facts]
        self._sizes = [
            substitute((family.size(term_of(var)) - family.first).node, self._pairs)
            for var, family in statement.domains
        ]
        self._numbers = [*self._integers, *self._indices]

    @property
    def has_sequences(self) -> bool:
        return bool(self._sequences)

    def _named_entries(self) -> Iterator[tuple[Node, Node, Node]]:
        """Each entry that is read outside all ranges, with its sequence and its index."""
        for node in (node for fact in self._facts for node in walk(fact) if isinstance(node, At)):
            sequence, index = simplified(node.sequence), node.index
            if sequence in self._sequences and index.free <= {*self._sequences, *self._numbers}:
                yield node, sequence, index

    def outline(self, wanted: Sequence[Bool], least: int) -> Question:
        """Its models give the integers, the lengths, and the entries that the statement names."""
        facts = [*self._facts, *(fact.node for fact in wanted), (Int(self.largest) >= least).node]
        keys = [(Int(self.largest) - least).node]
        if len(self.extents) > 1:
            keys += self._lengths or self._sizes
        terms = [self.largest, *self._lengths, *self._numbers]
        terms += [term for entry, _, index in self._named_entries() for term in (entry, index)]
        return Question(facts, keys, terms, self._effort)

    def completed(self, outline: Model) -> Case:
        known: dict[Node, dict[int, int]] = {sequence: {} for sequence in self._sequences}
        for entry, sequence, index in self._named_entries():
            known[sequence][outline[index]] = outline[entry]
        return self._case(outline, known)

    def _case(self, model: Model, known: Mapping[Node, Mapping[int, int]]) -> Case:
        lengths = dict(zip(self._sequences, self._lengths, strict=True))

        def value(var: Node, family: Family) -> object:
            if var.sort == "integer":
                return model[var]
            if var.sort == "pair":
                return tuple(value(side, family) for side in self._pairs[var].args)
            length = model[lengths[var]]
            inside = {i: entry for i, entry in known[var].items() if 1 <= i <= length}
            return _completed(inside, length, family)

        objects = tuple(value(var, family) for var, family in self._statement.domains)
        return Case(objects, tuple(model[index] for index in self._indices))

    def spelled_out(self, outline: Model) -> tuple[list[Case], bool]:
        """Ever smaller cases at the outline's lengths, and whether none comes before the last."""
        lengths = {s: outline[n] for s, n in zip(self._sequences, self._lengths, strict=True)}
        room = min(self._effort.left, 2 * self._effort.most) // _WRITING
        speller = Speller(lengths, room)
        try:
            facts = [speller.spelled(fact, {}) for fact in self._facts]
            keys = [speller.spelled(size, {}) for size in self._sizes]
        except TooLong:
            return [], False
        finally:
            self._effort.left -= (room - speller.room) * _WRITING
        entries = {s: [Seq(s)[i].node for i in range(1, n + 1)] for s, n in lengths.items()}
        every = [entry for row in entries.values() for entry in row]
        facts += [(Seq(s).length == n).node for s, n in lengths.items()]
        keys += [larger(Int(entry), -Int(entry)).node for entry in every]
        question = Question(facts, keys, [*every, *self._lengths, *self._numbers], self._effort)
        cases = []
        for model in question.falling_models():
            known = {s: {i: model[e] for i, e in enumerate(row, 1)} for s, row in entries.items()}
            cases.append(self._case(model, known))
        return cases, question.is_exact
