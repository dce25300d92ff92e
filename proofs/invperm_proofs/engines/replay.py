"""A statement on the plain evaluator, at given objects. Every counterexample comes from here."""

import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from invperm_proofs.evidence import Counterexample, Image
from invperm_proofs.python_mistakes import mend
from invperm_proofs.vacuity import assertions
from invperm_spec.families import Family, OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import show, show_literal, show_name
from invperm_spec.language.nodes import (
    Comparison,
    Iff,
    Node,
    SpecError,
    SubjectCall,
    Unevaluable,
    Var,
    walk,
)
from invperm_spec.language.prefix import Index, indices_of, peel
from invperm_spec.language.terms import term_of
from invperm_spec.objects.patterns import show_pattern
from invperm_spec.statements import Statement
from invperm_spec.subject import LIMITS, SubjectError, show_limit

_OURS = {"invperm_spec", "invperm_proofs"}


def _show_object(name: str, value: object) -> str:
    if (
        name in ("p", "q", "tau", "sigma")
        and isinstance(value, tuple | list)
        and 0 < len(value) < 10
        and set(value) == set(range(1, len(value) + 1))
    ):
        return show_pattern(tuple(value))
    return show_literal(value)


def show_witness(witness: Mapping[str, object]) -> str:
    """As in "π = 4213, a = 2"."""
    return ", ".join(f"{show_name(n)} = {_show_object(n, v)}" for n, v in witness.items())


def _raised(error: Exception) -> str:
    """What a user's function raised, and where. Empty if the fault lies elsewhere."""
    passed = (frame.f_code for frame, _ in traceback.walk_tb(error.__traceback__))
    # A family that cannot be listed says nothing against a map into it.
    if isinstance(error, Unevaluable) or Family.members.__code__ in passed:
        return ""
    if isinstance(error, SpecError):
        return f"it is undefined: {error}"
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [
        f for f in frames if not _OURS & {*Path(f.filename).parts} and f.filename != "<string>"
    ]
    if not theirs:
        return ""
    where = f"{theirs[-1].filename}:{theirs[-1].lineno}"
    raised = f"{theirs[-1].name} raises {type(error).__name__}: {error} ({where})"
    notes = getattr(error, "__notes__", ())
    return "; ".join([raised, *map(str, notes)]) if notes else raised + mend(error)


class Replay:
    """`met` numbers the assertions whose hypotheses some case so far has met."""

    def __init__(self, statement: Statement, evaluator: Evaluator) -> None:
        self._statement = statement
        self._evaluator = evaluator
        self._prefix, self._conclusion = peel(statement.body)
        self._variables = [*statement.variables, *indices_of(self._prefix)]
        self._search = evaluator.search(statement.body, statement.variables)
        self.assertions = list(assertions(statement.body))
        self.met: frozenset[int] = frozenset()
        # Those with hypotheses of their own, which the search does not count: whether each is idle.
        self.conditional = {
            number: evaluator.function(assertion.idle, statement.variables)
            for number, assertion in enumerate(self.assertions)
            if len(assertion.prefix) > len(self._prefix)
        }

    def at(self, objects: Sequence[object]) -> tuple[int, Counterexample | None]:
        """How many cases meet the hypotheses, and the first that fails."""
        try:
            cases, indices = self._search(*objects)
            if indices is not None:
                found = self._explain([*objects, *indices])
                return cases, replace(found, images=tuple(self._images(objects)))
            return cases if cases and self._asserts(objects) else 0, None
        except SubjectError as error:
            if self._is_about(error.operation):
                return 1, Counterexample(self.named(objects), str(error))
            cause = f"a hypothesis cannot be evaluated: {error}"
            raise OutOfReach(self._located(cause, objects)) from error
        except LIMITS as error:
            raise OutOfReach(self._located(show_limit(error), objects)) from error
        except Exception as error:
            if self._statement.total and (raised := _raised(error)):
                return 1, Counterexample(self.named(objects), raised)
            if isinstance(error, SpecError):
                raise SpecError(self._located(error.cause, objects), error.place) from error
            raise

    def _images(self, objects: Sequence[object]) -> Iterator[Image]:
        values = dict(zip(self._statement.variables, objects, strict=True))
        for node, family in self._statement.images:
            value, belongs = None, False
            # The witness stands even if no more can be said of it.
            with suppress(Exception, OutOfReach):
                value = self._evaluator.value(node, values)
                belongs = self._evaluator.value(family.includes(term_of(node)).node, values)
            if value is not None:
                yield Image(show(node), value, belongs)

    def _asserts(self, objects: Sequence[object]) -> bool:
        """Whether the statement, which holds at the objects, says anything about them."""
        numbers = range(len(self.assertions))
        if not self.conditional:
            self.met = self.met or frozenset(numbers)
            return True

        def speaks(number: int) -> bool:
            return number not in self.conditional or not self.conditional[number](*objects)

        new = [number for number in numbers if number not in self.met and speaks(number)]
        self.met = self.met.union(new)
        return bool(new) or len(self.conditional) < len(numbers) or any(map(speaks, self.met))

    def _is_about(self, operation: object) -> bool:
        conclusions = (assertion.conclusion for assertion in self.assertions)
        nodes = (node for root in conclusions for node in walk(root))
        return any(isinstance(node, SubjectCall) and node.operation is operation for node in nodes)

    def _located(self, cause: str, objects: Sequence[object]) -> str:
        where = show_witness(self.named(objects))
        return f"{cause}, at {where}" if where else cause

    def admits(self, objects: Sequence[object]) -> bool:
        """Whether the objects lie in their families, by the families' definitions."""
        values = dict(zip(self._statement.variables, objects, strict=True))
        return all(self._evaluator.value(node, values) for node in self._statement.membership)

    def refuted_by(self, witness: Mapping[str, object]) -> Counterexample | None:
        """Try a recorded witness, indices and all."""
        if list(witness) != list(self.named(self._variables)):
            return None
        return self.at_indices(list(witness.values()))

    def at_indices(self, given: Sequence[object]) -> Counterexample | None:
        """Try one case: the objects, and then a value for each leading index."""
        values = dict(zip(self._variables, given, strict=True))
        holds = self.admits(given[: len(self._statement.variables)]) and all(
            self._meets(entry, values) for entry in self._prefix
        )
        if not holds or self._evaluator.value(self._conclusion, values):
            return None
        return self._explain(given)

    def _meets(self, entry: Index | Node, values: Mapping[Var, object]) -> bool:
        if isinstance(entry, Index):
            value, low, high = (self._evaluator.value(node, values) for node in entry)
            return bool(low <= value <= high)
        return bool(self._evaluator.value(entry, values))

    def named(self, values: Sequence[object]) -> dict[str, object]:
        """The objects, and any indices after them, as a witness."""
        named: dict[str, object] = {}
        for var, value in zip(self._variables, values, strict=False):
            name = var.name
            while name in named:
                name += "'"
            named[name] = value
        return named

    def _explain(self, given: Sequence[object]) -> Counterexample:
        values = dict(zip(self._variables, given, strict=True))
        node = self._conclusion
        try:
            while node.op == "and":
                node = next(arg for arg in node.args if not self._evaluator.value(arg, values))
            sides = None
            if isinstance(node, Comparison | Iff):
                left, right = (self._evaluator.value(arg, values) for arg in node.args)
                turned = isinstance(node, Comparison) and node.turned
                sides = (right, left) if turned else (left, right)
        except (StopIteration, SubjectError):
            return Counterexample(self.named(given), "the answer changed when it was asked again")
        return Counterexample(self.named(given), show(node, self._statement.body), sides)
