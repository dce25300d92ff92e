"""Ask z3 for a counterexample at each length in turn, and replay whatever it finds."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import product

from invperm_proofs.engines.bounded.circuit import FALSE, Literal, Number, span, value_in
from invperm_proofs.engines.bounded.unroll import Unroller, Unsupported
from invperm_proofs.engines.replay import Replay
from invperm_proofs.evidence import Counterexample, Evidence, Outcome, so_far
from invperm_proofs.kernel.guards import defined
from invperm_proofs.kernel.solver import Context, solve
from invperm_proofs.profiles import Profile
from invperm_proofs.vacuity import Assertion
from invperm_spec.families import OutOfReach
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Length, SpecError
from invperm_spec.language.terms import term_of
from invperm_spec.statements import Statement

Objects = list[tuple[int, ...]]


def applies(statement: Statement) -> bool:
    """Claims about the structure of one or two permutations or sequences."""
    # A map's laws tie positions to values, where z3 would give up on what is plainly checked.
    if statement.total or not all(family.unrolled for family in statement.families):
        return False
    shapes = [family.shape for family in statement.families]
    return statement.symbolic and 1 <= len(shapes) <= 2 and not {"integer", "pair"} & set(shapes)


@lru_cache(256)
def _unknowns(
    shapes: tuple[str, ...], lengths: tuple[int, ...], largest: int
) -> tuple[Unroller, list[tuple[Number, ...]]]:
    """Every claim about such objects starts from a copy."""
    unroller = Unroller()
    return unroller, [
        unroller.permutation(n) if shape == "permutation" else unroller.sequence(n, largest)
        for shape, n in zip(shapes, lengths, strict=True)
    ]


class _Problem:
    """The statement at given lengths."""

    def __init__(
        self, statement: Statement, lengths: tuple[int, ...], profile: Profile, context: Context
    ) -> None:
        self._statement = statement
        self._context = context
        self._effort = profile.solver_effort
        shapes = tuple(family.shape for family in statement.families)
        blank, self._objects = _unknowns(shapes, lengths, profile.solver_length)
        self._unroller = blank.copy()
        self._env = dict(zip(statement.variables, self._objects, strict=True))

    def _among_members(self, literal: Literal) -> Literal:
        self._unroller.take_permutations_as_such()
        members = (self._unroller.value(node, self._env) for node in self._statement.membership)
        return literal if literal == FALSE else self._unroller.circuit.all([literal, *members])

    def fails(self) -> Literal:
        unroller, body = self._unroller, self._statement.body
        holds = unroller.value(body, self._env)
        if unroller.suspect:
            has_value = unroller.value(defined(body, listed=True), self._env)
            holds = unroller.circuit.all([holds, has_value])
        return self._among_members(-holds)

    def meets(self, assertion: Assertion) -> Literal:
        return self._among_members(-self._unroller.value(assertion.idle, self._env))

    def model(self, *assertions: Literal) -> Objects | None:
        if FALSE in assertions:
            return None
        text = self._unroller.circuit.text(*assertions)
        # The SAT solver alone: the preprocessing of the logic QF_FD costs more than it saves.
        # Trying false first for each variable is a little quicker on these problems.
        answer = solve(
            text, self._effort, tactic="sat", context=self._context, phase="always_false"
        )
        if answer.verdict == "unknown":
            raise OutOfReach("z3 reached its resource limit")
        if answer.verdict == "unsat":
            return None
        true = {int(name[1:]) for name in answer.true if name[1:].isdigit()}
        return [tuple(value_in(entry, true) for entry in entries) for entries in self._objects]

    def falling_models(self, goal: Literal) -> Iterator[Objects]:
        """Each comes before the one before it, and the last is the first in lexicographic order."""
        circuit = self._unroller.circuit
        fixed = [goal]
        if (best := self.model(goal)) is None:
            return
        yield best
        for which, entries in enumerate(self._objects):
            for position, entry in enumerate(entries):
                while (value := best[which][position]) > span(entry)[0] and (
                    lower := self.model(*fixed, circuit.at_most(entry, value - 1))
                ):
                    yield (best := lower)
                fixed.append(circuit.equal(entry, best[which][position]))


def goes_by_length(statement: Statement) -> bool:
    """Whether z3 meets the cases in the order in which "smallest" is meant."""
    sizes = (
        (family, var, family.size(term_of(var)).node)
        for family, var in zip(statement.families, statement.variables, strict=True)
    )
    return all(
        family.shape == "permutation" and isinstance(size, Length) and size.sequence is var
        for family, var, size in sizes
    )


def _unconfirmed(objects: Objects) -> OutOfReach:
    return OutOfReach(f"the evaluator does not confirm z3's model {objects}")


def _replayed(replay: Replay, model: Objects) -> Counterexample:
    if found := replay.admits(model) and replay.at(model)[1]:
        return found
    raise _unconfirmed(model)


def _findings(statement: Statement, profile: Profile) -> Iterator[Evidence]:
    """All that is established, each time that it grows."""
    replay = Replay(statement, Evaluator(thorough=True))
    has_entries = any(family.shape == "sequence" for family in statement.families)
    entries = {"entries": profile.solver_length} if has_entries else {}
    queries = 0
    # A context costs about as much as a small problem, so one claim's problems share one.
    context = Context()
    for n in range(profile.solver_length + 1):
        bound = {"n": n, **entries}
        for lengths in product(range(n + 1), repeat=len(statement.families)):
            if max(lengths) < n:
                continue
            problem = _Problem(statement, lengths, profile, context)
            queries += 1
            least = None
            for least in problem.falling_models(problem.fails()):
                # Where the statement is undefined, the error is raised for the least case.
                with suppress(SpecError):
                    found = _replayed(replay, least)
                    yield Evidence("z3-bounded", "refuted", bound, queries, found)
            if least:
                found = replace(_replayed(replay, least), smallest=goes_by_length(statement))
                yield Evidence("z3-bounded", "refuted", bound, queries, found)
                return
            for number, assertion in enumerate(replay.assertions):
                if number in replay.met or not (case := problem.model(problem.meets(assertion))):
                    continue
                if not (replay.admits(case) and replay.at(case)[0] and number in replay.met):
                    raise _unconfirmed(case)
        # The empty sequence alone is no evidence.
        if n:
            outcome: Outcome = "held" if replay.met else "vacuous"
            yield Evidence("z3-bounded", outcome, bound, queries, met=replay.met)


def check(statement: Statement, profile: Profile) -> Evidence:
    evidence = so_far(Evidence("z3-bounded", "vacuous"))
    try:
        for evidence in _findings(statement, profile):
            so_far(evidence)
    except (Unsupported, RecursionError) as limit:
        # No solver has failed: the statement has no circuit past the bound reached.
        return replace(evidence, reason=str(limit))
    except OutOfReach as limit:
        return evidence.stopped(str(limit))
    return evidence
