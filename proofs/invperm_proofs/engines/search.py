"""The search engine: a statement about counts, with each class counted by the implementation's
search in place of a listing. The search uses no theorem of the paper, so it is evidence for them.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, Self

from invperm_proofs.engines import exhaustive
from invperm_proofs.engines.confirm import is_confirmed
from invperm_proofs.engines.meter import Meter, Unaffordable
from invperm_proofs.evidence import Evidence, listener, so_far
from invperm_proofs.profiles import OWN_EFFORT, PROFILES, Profile
from invperm_spec.builders.conditions import conditions
from invperm_spec.language import Bool
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Call, Node, OverFamily, SpecError, is_true, substitute, walk
from invperm_spec.objects.permutations import CountByLength, avoiders
from invperm_spec.statements import Statement

Patterns = tuple[tuple[int, ...], ...]
# search(steps, patterns, size, by_length): for each k ≤ size, |I_k(patterns)|, or with `by_length`
# the table of all avoiders by n and k. None if that would take more steps.
Search = Callable[[int, Patterns, int, bool], Sequence[Any] | None]
# A recurrence looks a little past k.
_AHEAD = 2


def _plain(node: Node) -> Patterns | None:
    """The patterns, if the node is |I_k(patterns)|."""
    if not isinstance(node, OverFamily) or node.family.root is not avoiders():
        return None
    family, var, body = node.family, node.var, node.body
    if body.sort != "condition" or body.free - {var} or family.first or family.last is not None:
        return None
    if not is_true(body):
        if any(inner.op == "operation" for inner in walk(body)):
            return None
        family = family.where("", lambda p: Bool(substitute(body, {var: p.node})))
    return None if conditions(family, var) else tuple(sorted(family.patterns))


def applies(statement: Statement) -> bool:
    return {family.shape for family in statement.families} == {"integer"} and any(
        (isinstance(node, Call) and isinstance(node.definition, CountByLength))
        or _plain(node) is not None
        for node in walk(statement.body)
    )


@lru_cache(maxsize=256)
def _farthest(
    search: Search, steps: int, patterns: Patterns, size: int, by_length: bool
) -> Sequence[Any]:
    """Up to that size, or as near as the steps allow."""
    while (found := search(steps, patterns, size, by_length)) is None and size:
        size = size * 5 // 6
    return found or ()


class _Searching(Evaluator):
    """The plain evaluator, but for its counts of classes."""

    _profile: Profile
    _search: Search

    def counting_by(self, search: Search, profile: Profile) -> Self:
        self._search, self._profile = search, profile
        return self

    def _terms(self, patterns: Patterns, size: int, *, by_length: bool) -> Sequence[Any]:
        near = self._profile.searched + _AHEAD
        for far in (near, 2 * near):
            if size > far:
                continue
            arguments = (self._search, self._profile.search_effort, patterns, far, by_length)
            if size < len(terms := _farthest(*arguments)):
                return tuple(terms)
            break
        raise Unaffordable("the search would take too long")

    def _over_family(self, node: OverFamily) -> str:
        if (patterns := _plain(node)) is None:
            return super()._over_family(node)

        def count(k: int) -> Any:
            return self._terms(patterns, k, by_length=False)[k] if k >= 0 else 0

        return f"{self._constant(count)}({self._code(node.size)})"

    def _callee(self, callee: Definition[Any] | Computed[Any]) -> str:
        if not isinstance(callee, CountByLength):
            return super()._callee(callee)
        patterns = tuple(sorted(callee.patterns))

        def count(n: int, k: int) -> int:
            if min(n, k) < 0 or 2 * k > n * (n - 1):
                return 0
            return int(self._terms(patterns, max(n, k), by_length=True)[n][k])

        return self._constant(count)


class _Metered(_Searching, Meter):
    pass


def _as_searched(evidence: Evidence) -> Evidence:
    if found := evidence.counterexample:
        failed = f"{found.failed} (this rests on counts from the search, not from a listing)"
        evidence = replace(evidence, counterexample=replace(found, failed=failed))
    if evidence.outcome == "gave up":
        evidence = replace(evidence, outcome="held" if evidence.cases else "vacuous")
    return replace(evidence, engine="search")


def check(statement: Statement, profile: Profile, evaluator: Evaluator, search: Search) -> Evidence:
    """Every value up to the bound. It never gives up: at a limit it stops, and says so."""
    meter = _Metered(evaluator, profile).counting_by(search, profile)
    meter.allow(profile.effort * 4)
    far = [
        replace(f, reach=max(profile.last_size(f), profile.searched)) for f in statement.families
    ]
    last = so_far(Evidence("search", "vacuous"))

    def heard(evidence: Evidence) -> None:
        nonlocal last
        last = _as_searched(evidence)
        if outer:
            outer(last)

    outer = listener.get()
    token = listener.set(heard)
    try:
        evidence = exhaustive.check(replace(statement, families=tuple(far)), profile, meter)
        plain = _Searching(evaluator._scope["perform"]).counting_by(search, profile)
        if evidence.counterexample and not is_confirmed(evidence.counterexample, statement, plain):
            return Evidence("search", "gave up", reason="a failure did not happen again")
        return _as_searched(evidence)
    except Exception as error:
        # Such as a published sequence that ends.
        cause = error.cause if isinstance(error, SpecError) else f"{type(error).__name__}: {error}"
        return last.stopped(cause[:200])
    finally:
        listener.reset(token)


def in_place_of_listing(
    statement: Statement, profile: Profile, evaluator: Evaluator, search: Search
) -> list[Evidence]:
    """For a range that is spelled out past any listing: its start by listing, and all of it by
    search. Empty if that is not the statement's kind, or the search does not get to the end.
    """
    families, listed = statement.families, profile.reach["weight"]
    if not any(f.last is not None and f.last > listed for f in families) or not applies(statement):
        return []
    # A range that is spelled out is checked whole, so the quick profile may not cut it short.
    far = max(profile, PROFILES["default"], key=lambda each: each.searched)
    limits = replace(
        profile,
        searched=far.searched,
        search_effort=far.search_effort,
        effort=OWN_EFFORT * far.effort,
    )
    searched = check(statement, limits, evaluator, search)
    if searched.reason:
        return []
    if any(family.first > listed for family in families):
        return [searched]
    starts = tuple(replace(f, last=min(profile.last_size(f), listed)) for f in families)
    return [exhaustive.check(replace(statement, families=starts), profile, evaluator), searched]
