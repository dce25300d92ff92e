"""Random formulas mean the same to the evaluator and to both translations for z3."""

import operator

from hypothesis import given, settings
from hypothesis import strategies as st

import invperm_spec as s
from invperm_proofs.engines.bounded.unroll import Unroller
from invperm_proofs.kernel.solver import solve
from invperm_proofs.kernel.translate import Translation
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import Var
from invperm_spec.language.terms import node_of
from invperm_spec.objects.partitions import longest_chain

P, RHO = (s.Seq(Var(name, "sequence")) for name in ("p", "rho"))
COMPARISONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.gt, operator.ge]


def formula(draw, of_series=False):
    def pick(*options):
        return options[draw(st.integers(0, len(options) - 1))]

    def sequence():
        return pick(P, RHO, s.table(P), s.reverse(RHO), s.reverse_complement(P), s.inverse(P))

    def couple():
        return s.pair(sequence(), sequence())

    def series(depth, scope):
        def inner():
            return series(depth - 1, scope)

        leaves = [
            lambda: s.x,
            lambda: s.x ** pick(0, 2, RHO.length),
            lambda: (1 + s.x) ** pick(3, P.length),
            lambda: s.Int(node_of(pick(2, 0))),
            lambda: 1 / (1 - s.x ** pick(1, 2, P.length)),
            lambda: s.x / (1 - s.x),
        ]
        # A circuit cannot show that no term of an infinite sum has a negative exponent.
        leaves += [
            lambda: s.total(pick(0, 2), s.infinity, lambda i: i * s.x ** pick(i, i * i, i // 2))
        ] * of_series
        branches = [
            lambda: pick(operator.add, operator.sub, operator.mul)(inner(), inner()),
            lambda: inner() ** pick(1, 2, 3, 0, RHO.length),
            lambda: s.product(pick(0, 1), pick(-1, 2, RHO.length), lambda i: i + s.x**i * inner()),
            lambda: inner() / s.product(1, RHO.length, lambda i: 1 - s.x**i) ** pick(1, P.length),
            lambda: s.total(0, pick(2, RHO.length), lambda i: i * s.x**i * inner()),
            lambda: s.partitions.total(3, lambda r: s.x**r.length * inner()),
            lambda: s.cases((P.length > 2, inner()), otherwise=inner()),
        ]
        return pick(*(branches if depth > 0 else []), *leaves)()

    def bind(binder, body, depth, scope):
        ends = [integer(0, scope), integer(0, scope)]
        return binder(*ends, lambda i: body(depth - 1, [*scope, i]))

    def integer(depth, scope):
        def inner():
            return integer(depth - 1, scope)

        leaves = [
            lambda: s.Int(node_of(draw(st.integers(-2, 4)))),
            lambda: pick(P.length, RHO.length, *scope),
            lambda: s.part(sequence(), pick(1, 2, 3, *scope)),
        ]
        branches = [
            lambda: pick(operator.add, operator.sub, operator.mul)(inner(), inner()),
            lambda: pick(s.smaller, s.larger)(inner(), inner()),
            lambda: pick(operator.floordiv, operator.mod)(inner(), pick(2, 3, P.length)),
            lambda: s.part(sequence(), inner()),
            lambda: s.cases((condition(depth - 1, scope), inner()), otherwise=inner()),
            lambda: bind(s.count, condition, depth, scope),
            lambda: bind(s.total, integer, depth, scope),
            lambda: s.product(1, pick(0, 2, RHO.length), lambda i: integer(0, [*scope, i])),
            lambda: bind(pick(s.least, s.greatest), condition, depth, scope),
            lambda: pick(2, P.length) ** pick(0, 2, RHO.length),
            lambda: s.binomial(integer(0, scope), integer(0, scope)),
            lambda: s.coefficient(integer(0, scope), series(1, scope)),
            lambda: s.partitions.count(pick(2, RHO.length), lambda r: r.length < integer(0, scope)),
            lambda: pick(s.inv(P), s.components(P), longest_chain(RHO, s.part(P, 1), 1)),
        ]
        return pick(*(branches if depth > 0 else []), *leaves)()

    def condition(depth, scope):
        def inner():
            return condition(depth - 1, scope)

        leaves = [
            lambda: pick(*COMPARISONS)(integer(depth, scope), integer(depth - 1, scope)),
            lambda: pick(s.avoids(P, 132), s.indecomposable(P), s.weakly_decreasing(sequence())),
            lambda: pick(operator.eq, operator.ne)(sequence(), pick(sequence(), (1, 2), (0,))),
            lambda: pick(operator.eq, operator.ne)(couple(), couple()),
            lambda: couple().item(pick(1, 2)) == sequence(),
        ]
        branches = [
            lambda: pick(s.all_of, s.any_of, s.implies, s.iff)(inner(), inner()),
            lambda: ~inner(),
            lambda: bind(pick(s.forall, s.exists), condition, depth, scope),
        ]
        return pick(leaves[0], *(branches if depth > 0 else []), *leaves)()

    return series(3, []) if of_series else condition(pick(2, 3), [])


formulas = st.composite(formula)()
permutations = st.integers(1, 4).flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)
sequences = st.lists(st.integers(0, 3), max_size=3).map(tuple)


def truth(condition, p, rho):
    return Evaluator().value(condition.node, {P.node: p, RHO.node: rho})


@settings(max_examples=300)
@given(formulas, permutations, sequences)
def test_the_circuit_agrees_with_the_evaluator(condition, p, rho):
    unroller = Unroller()
    env = {P.node: unroller.permutation(len(p)), RHO.node: unroller.sequence(len(rho), 3)}
    pinned = unroller.value(s.all_of(*map(operator.eq, (P, RHO), (p, rho))).node, env)
    holds = unroller.value(condition.node, env)
    answers = [
        solve(unroller.circuit.text(pinned, sign * holds), 10**8, tactic="sat").verdict
        for sign in (1, -1)
    ]
    assert answers == (["sat", "unsat"] if truth(condition, p, rho) else ["unsat", "sat"])


@settings(max_examples=200)
@given(st.composite(formula)(of_series=True), st.integers(-1, 6), permutations, sequences)
def test_a_coefficient_is_the_sum_that_the_solver_is_given(series, k, p, rho):
    coefficient = s.coefficient(k, series)
    _, _, expansion, condition = coefficient.node.args
    assert truth(s.Bool(condition) & (s.Int(expansion) == coefficient), p, rho)


def test_the_unbounded_translation_never_proves_the_opposite():
    """It is incomplete, since sums unfold only once, but it must decide most formulas."""
    decided = []

    @settings(max_examples=200)
    @given(formulas, permutations, sequences)
    def agrees(condition, p, rho):
        facts = [P.length == len(p), RHO.length == len(rho)]
        facts += [
            seq[i] == v for seq, values in ((P, p), (RHO, rho)) for i, v in enumerate(values, 1)
        ]
        right, wrong = (condition, ~condition)[:: 1 if truth(condition, p, rho) else -1]

        def proves(goal):
            text = Translation(bounds=True).problem([fact.node for fact in facts], goal.node)
            return solve(text, 100_000).verdict == "unsat"

        assert not proves(wrong)
        decided.append(proves(right))

    agrees()
    assert sum(decided) > len(decided) / 2
