"""Evaluating in batches against the plain evaluator: the same values, faults and evidence."""

import operator
from dataclasses import replace
from itertools import product
from math import inf
from random import Random

import numpy as np
import pytest

import invperm_spec as s
from invperm_proofs.engines import exhaustive
from invperm_proofs.engines.replay import Replay
from invperm_proofs.engines.sieve.batch import Batch
from invperm_proofs.engines.sieve.columns import Declined, rows_of
from invperm_proofs.profiles import PROFILES
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError, Var
from invperm_spec.language.terms import node_of
from invperm_spec.objects.partitions import longest_chain
from invperm_spec.objects.sequences import drop, joined
from invperm_spec.objects.tables import rank_from, trimmed
from invperm_spec.statements import Statement

QUICK, DEFAULT = PROFILES["quick"], PROFILES["default"]
A, B = (s.Seq(Var(name, "sequence")) for name in "ab")
COMPARISONS = [operator.lt, operator.le, operator.eq, operator.ne]
ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]


class Formulas:
    """Random terms, with indices out of range and divisors that are not positive."""

    def __init__(self, seed):
        self.pick = lambda *options, random=Random(seed): random.choice(options)  # noqa: B008

    def sequence(self, depth, scope):
        def inner():
            return self.sequence(depth - 1, scope)

        def written():
            return s.sequence(
                self.integer(0, scope), lambda i: self.integer(depth - 1, [*scope, i])
            )

        branches = [
            lambda: self.pick(s.table, s.reverse, trimmed)(inner()),
            lambda: drop(inner(), self.integer(0, scope)),
            lambda: joined(inner(), inner()),
            lambda: s.pair(inner(), inner()).item(self.pick(1, 2)),
            written,
        ]
        leaves = [lambda: A, lambda: B, lambda: s.Seq(node_of(self.pick((), (1,), (2, 0))))]
        return self.pick(*(branches if depth > 0 else leaves), leaves[0])()

    def bind(self, binder, body, depth, scope):
        ends = [self.integer(self.pick(0, 0, 1), scope) for _ in "lh"]
        return binder(*ends, lambda i: body(depth - 1, [*scope, i]))

    def integer(self, depth, scope):
        def inner():
            return self.integer(depth - 1, scope)

        leaves = [
            lambda: s.Int(node_of(self.pick(-1, 0, 1, 2, 3))),
            lambda: self.pick(A.length, B.length, *scope, *scope),
            lambda: s.part(self.pick(A, B), self.pick(1, 2, *scope)),
        ]
        branches = [
            lambda: self.pick(*ARITHMETIC)(inner(), inner()),
            lambda: inner() * self.pick(1, 1, 1, 127, 8191),
            lambda: self.sequence(depth - 1, scope)[inner()],
            lambda: self.sequence(depth - 1, scope).length,
            lambda: s.cases((self.condition(depth - 1, scope), inner()), otherwise=inner()),
            lambda: self.bind(s.total, self.integer, depth, scope),
            lambda: self.bind(
                self.pick(s.count, s.least, s.greatest), self.condition, depth, scope
            ),
            lambda: self.pick(longest_chain, rank_from)(self.pick(A, B), inner(), inner()),
        ]
        return self.pick(*(branches if depth > 0 else leaves), leaves[1])()

    def condition(self, depth, scope):
        def inner():
            return self.condition(depth - 1, scope)

        def comparison():
            return self.pick(*COMPARISONS)(self.integer(depth, scope), self.integer(0, scope))

        branches = [
            lambda: self.pick(operator.and_, operator.or_, s.implies, s.iff)(inner(), inner()),
            lambda: self.pick(s.all_of, s.any_of)(inner(), ~inner(), inner()),
            lambda: self.bind(self.pick(s.forall, s.exists), self.condition, depth, scope),
            lambda: self.pick(*COMPARISONS[2:])(
                self.sequence(depth, scope), self.sequence(1, scope)
            ),
        ]
        return self.pick(*(branches if depth > 0 else []), comparison)()


def plainly(function, case):
    try:
        return function(*case)
    except SpecError:
        return None


@pytest.mark.parametrize("lengths", [range(5), [3]], ids=["ragged", "even"])
def test_a_batch_has_the_plain_values_and_faults(lengths):
    random = Random(0)
    cases = [
        tuple(tuple(random.choices(range(-1, 4), k=random.choice(lengths))) for _ in "ab")
        for _ in range(40)
    ]
    env = {A.node: rows_of([a for a, _ in cases]), B.node: rows_of([b for _, b in cases])}
    compared = partial = 0
    for seed in range(700):
        formulas, batch = Formulas(seed), Batch(len(cases))
        node = (formulas.integer if seed % 2 else formulas.condition)(3, []).node
        try:
            values = np.broadcast_to(batch.value(node, env), len(cases)).tolist()
        except (Declined, RecursionError):
            continue
        undefined = np.broadcast_to(batch.undefined, len(cases))
        function = Evaluator(literal=True).function(node, list(env))
        expected = [plainly(function, case) for case in cases]
        assert [None if u else v for u, v in zip(undefined, values, strict=True)] == expected, seed
        compared += 1
        partial += 0 < undefined.sum() < len(cases)
    assert compared > 600
    assert partial > 50


@pytest.fixture
def both_ways(monkeypatch):
    def outcome(statement, profile, fewest):
        monkeypatch.setattr(exhaustive, "FEWEST_SIFTED", fewest)
        try:
            return exhaustive.check(statement, profile, Evaluator())
        except SpecError as error:
            return str(error)

    def check(statement, profile=QUICK):
        sifted = outcome(statement, profile, 2)
        assert sifted == outcome(statement, profile, inf), statement
        return sifted

    return check


def test_the_papers_claims_and_misprints_have_the_same_evidence(paper, both_ways):
    claims = [c for c in paper.claims.values() if c.id not in paper.lemmas]
    printed = [c.erratum.printed_form for c in claims if c.erratum and c.erratum.printed_form]
    for statement in [*printed, *(claim.statement for claim in claims[::3])]:
        if statement.symbolic and any(f.shape != "integer" for f in statement.families):
            both_ways(statement)


def test_random_statements_have_the_same_evidence(both_ways):
    families = s.permutations, s.partitions
    small = replace(QUICK, reach=dict.fromkeys(QUICK.reach, 4))
    outcomes = set()
    for seed in range(150):
        part = Formulas(seed).condition
        body = s.forall(
            1,
            A.length,
            lambda i: s.implies(part(1, [i]), s.implies(part(1, [i]), part(2, [i])) & (i > 0)),  # noqa: B023
        )
        statement = Statement((A.node, B.node), families, body.node)
        outcomes.add(getattr(both_ways(statement, small), "outcome", "undefined"))
    assert outcomes == {"held", "refuted", "vacuous", "undefined"}


def test_the_only_failure_among_many_is_found_with_few_plain_evaluations(monkeypatch):
    seen, at = [], Replay.at
    monkeypatch.setattr(Replay, "at", lambda self, case: seen.append(case) or at(self, case))
    statement = s.every(s.permutations, lambda p: s.inv(p) < 28)
    evidence = exhaustive.check(statement, DEFAULT, Evaluator())
    assert evidence.counterexample.witness == {"p": (8, 7, 6, 5, 4, 3, 2, 1)}
    assert evidence.cases == 1 + 2 + 6 + 24 + 120 + 720 + 5040 + 40320
    assert len(seen) < 200


@pytest.mark.parametrize(("factor", "times"), list(product([1 << 8, 1 << 13, 1 << 16], [1, 2, 8])))
def test_large_numbers_do_not_wrap_round(both_ways, factor, times):
    def body(p):
        return s.total(1, times, lambda i: p[1] * factor) * factor >= factor * factor

    assert both_ways(s.every(s.permutations, lambda p: s.implies(p[1] > 1, body(p)))).cases == 719
