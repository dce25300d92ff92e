"""The models of some facts, least first, under a limit that is the same on every run."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from invperm_proofs.kernel.checker import Checker
from invperm_proofs.kernel.solver import solve
from invperm_proofs.kernel.translate import Translation
from invperm_spec.language import Int
from invperm_spec.language.nodes import Node, Var
from invperm_spec.language.terms import node_of

# The value of each term that was asked for.
Model = Mapping[Node, int]
# In z3's resource units: what starting z3 costs, and reading one character of a problem.
_STARTING, _READING = 5_000, 1


@dataclass
class Effort:
    """No one question may take more than `most`, so that a hard one leaves some for the rest."""

    left: int
    most: int


class Question:
    """`keys` are never negative, and order the models. `terms` are only read.

    `is_exact` stays true while z3 answers every time: then the last model is the least.
    """

    def __init__(
        self, facts: Sequence[Node], keys: Sequence[Node], terms: Sequence[Node], effort: Effort
    ) -> None:
        self._keys = keys
        self._effort = effort
        named = {term: Var("value") for term in (*keys, *terms)}
        equations = [(Int(var) == Int(term)).node for term, var in named.items()]
        translation = Translation(bounds=True)
        problem = translation.problem([*facts, *equations], node_of(False))
        self._text = problem.removesuffix("(check-sat)\n")
        self._symbols = {term: translation.symbol(var) for term, var in named.items()}
        # The equation of a recursion that never ends may rule out anything.
        self.is_exact = all(map(Checker().is_total, translation.recursions))

    def _model(self, limits: Mapping[Node, int]) -> Model | None:
        if self._effort.left > 0:
            lines = (f"(assert (<= {self._symbols[key]} {n}))\n" for key, n in limits.items())
            text = self._text + "".join(lines)
            answer = solve(text, self._effort.most, mbqi=False)
            self._effort.left -= answer.spent + _STARTING + _READING * len(text)
            if answer.verdict == "unsat":
                return None
            numbers = dict(answer.numbers)
            if numbers.keys() >= set(self._symbols.values()):
                model = {term: numbers[symbol] for term, symbol in self._symbols.items()}
                # A guess need not meet the facts.
                if all(model[key] <= limit for key, limit in limits.items()):
                    return model
        self.is_exact = False
        return None

    def falling_models(self) -> Iterator[Model]:
        """Each comes before the one before it, comparing the keys from the left."""
        if (best := self._model({})) is None:
            return
        yield best
        settled: dict[Node, int] = {}
        for key in self._keys:
            # Most often z3 has the least already, or else nothing keeps the key from 0.
            low, guesses = 0, iter([best[key] - 1, 0])
            while low < best[key]:
                limit = next(guesses, (low + best[key] - 1) // 2)
                if lower := self._model({**settled, key: limit}):
                    yield (best := lower)
                else:
                    low = limit + 1
            settled[key] = best[key]
