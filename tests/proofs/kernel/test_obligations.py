"""Each formula that the kernel makes, held against the evaluator on a grid of small values."""

import re
from itertools import combinations, product
from typing import get_args

import pytest

import invperm_spec as s
from invperm_proofs.kernel import counting, routine, translate
from invperm_proofs.kernel.guards import defined, falls
from invperm_proofs.kernel.instances import assumptions, fix, instantiate, passed
from invperm_proofs.kernel.shapes import shape_of, simplified
from invperm_proofs.kernel.solver import solve
from invperm_spec.families import Family
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.expansion import is_symbolic
from invperm_spec.language.nodes import OverRange, SpecError, Var, is_call_of, substitute, walk
from invperm_spec.language.operators import RangeOp
from invperm_spec.language.prefix import indices_of
from invperm_spec.language.series import infinity_past
from invperm_spec.language.terms import node_of
from invperm_spec.objects.sequences import selections

a, b = (s.Int(Var(name)) for name in "ab")
r = s.Seq(Var("r", "sequence"))
GRID = list(product(range(-2, 4), range(-2, 4), [(), (2, -1)]))
x = s.x


def values(term, *more, grid=GRID):
    """At each point of the grid; None where it is undefined."""
    function = Evaluator(thorough=True).function(
        getattr(term, "node", term), [a.node, b.node, r.node, *more]
    )

    def value(point):
        try:
            return function(*point)
        except SpecError:
            return None

    return list(map(value, grid))


def domain(node):
    """Where it is defined, with (0) standing for each member of a family."""
    formula = defined(node)
    return substitute(formula, dict.fromkeys(formula.free - node.free, node_of((0,))))


@s.definition()
def entry(rho, i):
    return rho[i]


@s.definition()
def difference(m, n):
    return m - n


@s.definition()
def above(rho, m):
    return s.forall(1, rho.length, lambda i: rho[i] > m)


@s.definition()
def ramp(m, n):
    return s.sequence(m, lambda i: i + n)


@s.definition()
def swapped(rho, m):
    return s.pair(ramp(m, 0), rho)


@s.definition(decreases=lambda m, n: m)
def descent(m, n):
    return s.cases((m <= 0, n), otherwise=descent(m - 1, n) - 2)


@pytest.mark.parametrize(
    "term",
    [
        *(r[a], r[r[a]], a // b, a % b, a**b, a // 0, a % 0, a // 1, a**-1, a**0, (a // b) // 2),
        *(s.Int(node_of(2)) // b, (1 // a) ** 2, entry(r, a), s.sequence(b, lambda i: r[i])[a]),
        (a > 0) & (r[a] > 0) & (r[b] > 0),
        (a < 1) | (r[a] > 0) | (r[b] > 0),
        s.implies(r[a] > 0, r[b] > 0),
        s.iff(r[a] > 0, r[b] > 0),
        s.cases((1 // a > 0, r[b]), otherwise=r[b + 1]),
        s.total(3 // a, 3 // b, lambda i: 1),
        s.exists(a, b, lambda i: r[i] > 0),
        s.least(a, b, lambda i: r[i] > 0),
        selections.count(2 // a, lambda t: t.length > 0),
        s.coefficient(1 // a, x ** (1 // b)),
        s.coefficient(1, x**a + b**a * x),
    ],
    ids=str,
)
def test_a_term_is_defined_where_it_can_be_evaluated(term):
    assert values(domain(term.node)) == [value is not None for value in values(term)]


def test_a_count_is_defined_if_its_condition_is_at_each_member():
    formula = defined(selections.count(a, lambda t: t[b] == 0).node)
    (member,) = formula.free - {a.node, b.node}
    for t in [(), (0,), (1, 0), (2,)]:
        expected = [t == (2,) or len(t) != m or 1 <= n <= m for m, n, _ in GRID]
        assert values(substitute(formula, {member: node_of(t)})) == expected


def test_a_count_needs_its_size_and_its_family_defined():
    first_is_0 = Family("", list, lambda t: t[b] == 0, lambda t: t.length)
    assert values(domain(first_is_0.count(a).node)) == [n == 1 for _, n, _ in GRID]
    empty = Family("", list, lambda t: t.length < 0, lambda t: t.length)
    assert values(domain(empty.count(1 // a).node)) == [m > 0 for m, _, _ in GRID]


def test_a_recursion_that_is_not_known_to_be_total_is_undefined():
    outer = s.definition()(lambda m: descent(m, 0))
    assert not any(values(defined(outer(a).node, lambda definition: False)))


def test_a_measure_falls_from_the_left_and_not_from_below_zero():
    old, new = ([Var("m") for _ in range(2)] for _ in range(2))
    fell = Evaluator().function(falls(old, new), old + new)
    for m, n, m1, n1 in product(range(-2, 2), repeat=4):
        assert fell(m, n, m1, n1) == ((m1, n1) < (m, n) and (n if m == m1 else m) >= 0)


def test_an_instance_keeps_its_ranges_and_hypotheses():
    formula = s.implies(r.length > 0, s.forall(-1, 2, lambda i: s.forall(0, i, lambda j: i == j)))
    inside = [bool(t) and -1 <= m <= 2 and 0 <= n <= m for m, n, t in GRID]
    instance = instantiate(formula.node, [a.node, b.node])
    assert values(instance) == [m == n or not i for (m, n, _), i in zip(GRID, inside, strict=True)]
    prefix, _ = fix(formula.node)
    assumed = s.all_of(*map(s.Bool, assumptions(prefix))).node
    at = dict(zip(indices_of(prefix), [a.node, b.node], strict=True))
    assert values(substitute(assumed, at)) == inside
    for arguments in ([r.node], [a.node] * 3):
        with pytest.raises(SpecError):
            instantiate(formula.node, arguments)


@pytest.mark.parametrize("direction", ["up", "down"])
def test_an_induction_has_passed_only_what_lies_behind_it(direction):
    formula = s.forall(-1, 2, lambda i: i != b).node
    behind, _ = passed(s.qed(induction=direction), formula, [a.node])
    assert values(behind) == [
        not (-1 <= n < m if direction == "up" else m < n <= 2) for m, n, _ in GRID
    ]


def choice(yes, no):
    return lambda i: s.cases((i > 0, yes), otherwise=no)


TERMS = [
    *(a + b, a - b, a * b, a // 2, a % 2, a**2, b**a, s.smaller(a, b), s.larger(a, b)),
    *(r.length, r[1], s.Seq(node_of((5, 7)))[a], s.Seq(node_of((5, 7))).length),
    *(ramp(a, b).length, ramp(a, b)[1], ramp(r.length, b).length, difference(a, b)),
    *(swapped(r, a).item(1).length, swapped(r, a).item(2).length, descent(a, b)),
    *(s.total(a, b, choice(*pair)) for pair in [(1, 0), (1, 1), (2, 0), (0, 2), (-1, 1), (1, -1)]),
    s.total(a, b, lambda i: i),
    s.total(a, b, lambda i: choice(1, 0)(i) + choice(1, 0)(i)),
    s.total(a, b, lambda i: choice(1, 0)(i) - choice(0, 1)(i)),
    s.total(a, b, lambda i: choice(2, 0)(i) * 1),
    s.total(a, b, lambda i: i * choice(1, 2)(i)),
    s.total(a, b, lambda i: choice(1, 2)(i) * i),
    s.total(a, b, lambda i: descent(i, i)),
    s.total(a, b, lambda i: difference(0, i)),
    s.total(a, b, lambda i: s.total(0, i, lambda j: j - i)),
    s.total(a, b, lambda i: s.total(0, i, lambda j: i - j)),
    s.total(a, b, lambda i: selections.total(i, lambda t: i - 2 * t.length)),
    s.count(a, b, lambda i: i != 1),
    s.product(a, b, lambda i: i + 3),
    s.least(a, b, lambda i: i * i == 1),
    s.greatest(a, b, lambda i: i * i == 1),
    selections.count(a, lambda t: s.weight(t) < b),
    selections.total(a, lambda t: b - t.length),
    s.coefficient(a, x**b),
]
CONDITIONS = [
    *(a < b, a <= b, a == b, a != b, ~(a < b), s.iff(a < 0, b < 0), s.implies(a < 0, b < 0)),
    *((a < 0) & (b < 0), (a < 0) | (b < 0), above(r, a), r == ramp(a, b), r != ramp(a, b)),
    *(ramp(2, a) == (3, 5), ramp(2, a) == (4, 4), swapped(r, a) == swapped(r, b)),
    *(swapped(r, 1) != swapped(ramp(a, b), 1), swapped(r, a) != swapped(r, a)),
    s.forall(a, b, lambda i: s.implies(i > 0, s.forall(a, i, lambda j: j > i - 3))),
    s.exists(a, b, lambda i: (i > 1) & s.exists(a, i, lambda j: j < i - 1)),
    s.forall(a, b, lambda i: (i > 1) & s.exists(a, i, lambda j: j == i)),
    s.exists(a, b, lambda i: s.implies(i > 1, i < 0)),
    s.forall(a, b, lambda i: ramp(1, i) == ramp(1, a)),
    s.forall(a, b, lambda i: swapped(ramp(1, i), 0) == swapped(ramp(1, a), 0)),
    *(s.exists(a, b, lambda i, e=e: i == e) for e in (a - 1, a, b, b + 1)),
]


@pytest.mark.parametrize("term", TERMS, ids=str)
def test_what_is_said_of_a_term_is_true(term):
    node, truth = simplified(term.node), values(term)
    shape = shape_of(node)
    back = substitute(shape.template, dict(zip(shape.holes, shape.arguments, strict=True)))
    recursive = node.op in ("sum", "product", "**") or (
        node.op == "call" and node.definition.recursive
    )
    facts = [translate._axiom(node), translate._bounds(node), term == s.Int(back)]
    facts += [term == s.Int(translate._recursion(node))] if recursive else []
    facts += [term >= 0] * translate._never_negative(node)
    for fact in (fact for fact in facts if fact is not None):
        assert all(v for v, t in zip(values(fact), truth, strict=True) if t is not None)


def test_two_functions_never_share_a_symbol():
    one, other = (s.computed(s.Int)(lambda m, n, v=v: v) for v in (1, 2))
    calls = [f(a, b) for f in (descent, difference, one, other)]
    calls += [s.subject.count(a, ()), entry((1,), a), entry((2,), a)]
    assert len({shape_of(call.node).key for call in calls}) == len(calls)


def test_terms_that_share_a_symbol_are_one_function():
    others = [s.total(a, b, lambda i, f=f: f(i)[1]) for f in (lambda i: r, lambda i: ramp(1, i))]
    others += [entry(r, a), entry(s.reverse(r), a), entry((1,), a), entry((2,), a)]
    for one, other in combinations([shape_of(term.node) for term in TERMS + others], 2):
        if one.key == other.key:
            mixed = substitute(one.template, dict(zip(one.holes, other.arguments, strict=True)))
            own = substitute(other.template, dict(zip(other.holes, other.arguments, strict=True)))
            assert values(mixed) == values(own)


@pytest.mark.parametrize("term", TERMS + CONDITIONS, ids=str)
def test_the_solver_is_told_nothing_false(term):
    """In one problem, copies of the term at several points may all have their true values."""
    points = [(2, 3, ()), (-1, 2, (2, -1)), (1, 1, (2,)), (0, -2, ()), (3, 0, (1, 2, 3))]
    facts, truths = [], []
    for (m, n, t), value in zip(points, values(term, grid=points), strict=True):
        own = s.Seq(Var("r", "sequence"))
        facts += [own.length == len(t), *(own[i] == v for i, v in enumerate(t, 1))]
        copy = substitute(term.node, {a.node: node_of(m), b.node: node_of(n), r.node: own.node})
        truths += [] if value is None else [type(term)(copy) == value]

    def proves(goal):
        text = translate.Translation(bounds=True).problem([f.node for f in facts], goal.node)
        return solve(text, 20_000, mbqi=False).verdict == "unsat"

    assert not proves(~s.all_of(*truths))
    folds = {*get_args(RangeOp), "sum_over", "**", "==", "!="}
    if not any(node.op in folds or is_call_of(node, descent) for node in walk(term.node)):
        assert proves(s.all_of(*truths))


def test_no_bound_variable_becomes_a_constant():
    def uses(i, j):
        written = s.Seq(node_of((5, 7)))
        return s.all_of(
            ramp(i, j) == ramp(j, i),
            swapped(written, i) == swapped(written, j),
            written[i] + ramp(i, j).length == difference(i, j) + infinity_past(i),
        )

    formula = s.forall(1, 2, lambda i: s.implies(i > 0, s.forall(i, 3, lambda j: uses(i, j))))
    text = translate.Translation().problem([], formula.node)
    assert re.findall(r"declare-fun _(\w+)_\d+ \(\) ", text) == ["beyond"]


def test_merged_quantifiers_keep_every_condition():
    def inner(i):
        return s.exists(1, 2, lambda j: (j > 1) & (j < i))

    formula = s.exists(0, 9, lambda i: (i != 7) & (i < 3) & inner(i))
    outside = s.exists(0, 2, inner)
    for false in (formula, outside):
        assert solve(translate.Translation().problem([], (~false).node), 20_000).verdict == "unsat"


@pytest.mark.parametrize("k", [-1, 0, 3, 7])
def test_an_infinite_sum_is_cut_past_its_last_term_that_counts(k):
    def row(i):
        return s.total(0, s.infinity, lambda j: x ** (i + j))

    # Of the pairs i ≥ −2 and j ≥ 0, k + 3 add up to k.
    assert values(s.coefficient(k, s.total(-2, 9, row)).node.args[2], grid=GRID[:1]) == [k + 3]


def test_sums_are_compared_at_a_position_that_exists():
    one, other = s.total(a, b, lambda i: i), s.count(0, b, lambda i: i != a)
    facts = list(routine._compared([(one < other).node], 1))
    assert len(facts) == 6
    assert len({var for fact in facts for var in fact.free}) == 2 + len(facts)
    for fact in facts:
        (w,) = fact.free - {a.node, b.node}
        assert all(values(s.Bool(OverRange("exists", w, node_of(-3), node_of(4), fact))))


@pytest.mark.parametrize(
    "term",
    [
        s.computed(s.Int)(lambda: 1)(),
        s.computed(s.Int)(lambda n: n)(1),
        selections.count(1),
        s.coefficient(1, x),
        s.total(0, infinity_past(2), lambda i: 1),
        s.Int(node_of(1)) // 0,
    ],
    ids=str,
)
def test_only_what_the_solver_reads_as_the_evaluator_does_is_evaluated(term):
    facts = routine._values(term.node, Evaluator())
    assert all(fact.args[0] is not term.node for fact in facts)


SERIES = [
    *(x**a, 3 * x**a, x**a * b, (1 + x) ** a, (x + 1) ** 2, (2 + x) ** 2, (1 - x) ** 3, x - b),
    *((x + x**a) * x**b, x**b * (1 + x), b * (1 + x), (x + x**a) * (x**2 + x**b), (x**a + x) ** 2),
    s.cases((a > b, x**a), otherwise=x**b) * (x + x**2),
    s.cases((a > 0, x**b), otherwise=x) * (x + x**2),
    s.total(a, b, lambda i: i * x**i) * (x + x**2),
    selections.total(a, lambda t: x ** (s.weight(t) + b)) * (x + x**2),
    s.definition()(lambda e: x**e + 1)(a) * (x + x**2),
    *(1 / (1 - x**a), x**b / (1 - x), (1 + x**b) / (1 - x**a), (2 + x) / x**a, (2 + x**b) ** a),
    *((2 + x) / ((1 - x) * (1 - x**a)), 1 / (1 - x) ** a, (1 / (1 - x**a)) * (2 + x**b)),
    *(
        2 / (1 - x),
        (b + x) ** a,
        (x**b + 2) ** a,
        (x - 1) ** a,
        (1 + x**2) ** a,
        1 / (x**a * (1 - x)),
    ),
    *(1 / (1 + x), 1 / (1 - 2 * x), x**a / (x - 1), (2 + x) / (1 - x - x**2)),
    s.product(1, a, lambda i: 2 + x ** (i + b)),
    s.product(a, b, lambda i: x ** (i + 1) / (1 - x)),
    1 / s.product(1, a, lambda i: 1 - x ** (i + b)),
    *(x**a / (1 - 2 * x), (1 + x**a) / (x**2 + x - 1), (2 + x**b) * (x / (1 + x)), 3 / (1 + 0 * x)),
    *((1 / (1 - 2 * x)) ** a, (x + x**a) / ((1 - x) * (1 - 2 * x)), x / (1 + x) / (1 - x**a)),
]


@pytest.mark.parametrize("series", SERIES, ids=str)
def test_a_coefficient_is_its_expansion_wherever_it_is_defined(series):
    k = Var("k")
    grid = [(m, n, (), e) for m, n, e in product((-1, 0, 2), (-1, 0, 2), range(-1, 4))]
    term = s.coefficient(s.Int(k), series).node
    sides = (values(node, k, grid=grid) for node in (term, term.args[2], domain(term)))
    cases = [(true, told) for true, told, ok in zip(*sides, strict=True) if ok]
    assert len(cases) >= 10
    assert all(true == told for true, told in cases)


@pytest.mark.parametrize(
    "term",
    [
        *(x + 1, s.coefficient(x, x), s.coefficient(1, x**x), s.coefficient(1, 2 * x**x)),
        *(s.coefficient(1, x**x * (1 + x)), s.coefficient(1, (1 + x) ** x)),
        *(s.coefficient(1, abs(x)), s.coefficient(1, s.total(0, x, lambda i: x))),
        *(s.coefficient(1, x // 2), s.coefficient(1, descent(1, x))),
        s.definition()(lambda n: s.coefficient(1, n))(x),
        s.coefficient(0, s.definition()(lambda n: s.coefficient(1, n))(x)),
        s.definition()(lambda n: n * x)(1),
        *(s.coefficient(1, 1 / d) for d in (2 - x, 1 - x**x)),
        s.coefficient(1, s.product(1, x, lambda i: 1 + x)),
        s.coefficient(1, s.product(x, 1, lambda i: 1 + x)),
        s.coefficient((1, 1), x),
        *(s.computed(s.Int)(lambda n: n)(a), s.subject.count(a, ()), r.item(1).length),
        *(s.Seq(node_of(((1,),))).length, r == s.pair(r, r), r != s.pair(r, r)),
    ],
    ids=str,
)
def test_what_the_solver_would_misread_is_not_symbolic(term):
    if term.node.op == "coefficient":
        # Expanded anew, so that a fault shows in this test and not as the file is read.
        term = s.coefficient(*map(s.Int, term.node.args[:2]))
    assert not is_symbolic(term.node)


def interval(low, high):
    return s.count(low, high, lambda i: True)


@pytest.mark.parametrize(
    "size",
    [
        interval(1, a) * interval(b, 1),
        s.cases((a > b, interval(0, a)), otherwise=0),
        s.cases((a > b, 0), otherwise=interval(0, a)),
        s.total(0, a, lambda i: interval(b, i)),
        s.definition()(lambda m: interval(0, m))(a),
    ],
    ids=str,
)
def test_a_size_counts_its_members(size):
    member, condition = counting._members(size.node)
    counted = s.cases((condition, 1), otherwise=0).node
    for var in member:
        counted = OverRange("sum", var, node_of(-2), node_of(3), counted)
    assert values(counted) == values(size)


@pytest.mark.parametrize(
    "term",
    [
        interval(a, b) - s.total(0, b, lambda i: i) + a,
        a * interval(0, b) + interval(b, 2) * 3 - 1,
        interval(0, a) * interval(b, 2),
        s.cases((a > b, interval(0, a)), otherwise=2 + interval(b, 1)),
        s.cases((interval(0, a) > 1, a), otherwise=0),
        interval(0, a) // 2,
    ],
    ids=str,
)
def test_a_term_is_the_sum_of_its_summands(term):
    def spread(i):
        return counting._linear(term.node, lambda part: counting.summand(part, i.node))

    assert values(s.total(-3, 4, spread)) == values(term)


def test_a_sum_over_a_family_adds_its_summand_at_members_only():
    term = selections.total(2, lambda t: t[1] + 5).node
    at = [values(counting.summand(term, node_of(t)))[0] for t in [(1, 0), (0, 1), (2, 0), (1,)]]
    assert at == [6, 5, 0, 0]


@pytest.mark.parametrize(
    "size",
    [a, s.Int(node_of(2)), s.cases((a > 0, 1), otherwise=1), s.count(a, b, lambda i: True) + 0],
    ids=str,
)
def test_what_is_no_size_is_not_read_as_a_set(size):
    with pytest.raises(SpecError, match="not the size of a set"):
        counting._members(size.node)


@pytest.mark.parametrize("shape", ["sequence", "pair"])
def test_finiteness_bounds_each_length_and_entry(shape):
    anything = Family("", list, lambda _: s.all_of(), lambda _: a, shape)
    demand = next(counting.finiteness(anything))
    (k,) = demand.goal.free - set(demand.variables)
    bounded = Evaluator().function(demand.goal, [k, *demand.variables])
    for t, within in [((2, -2), True), ((0, 0, 0), False), ((3, 0), False), ((0, -3), False)]:
        for member in [t] if shape == "sequence" else [(t, ()), ((), t)]:
            assert bounded(2, member) == within
