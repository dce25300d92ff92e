"""Each side condition of each counting rule, with a false claim that only it keeps out."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel import counting, plan
from invperm_proofs.kernel.certify import certify
from invperm_proofs.kernel.obligations import About
from invperm_proofs.kernel.theorems import theorems
from invperm_spec.collection import collecting
from invperm_spec.families import Family
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError, Var
from invperm_spec.language.series import infinity_past
from invperm_spec.language.terms import node_of
from invperm_spec.objects.sequences import selections

K = s.integers(0)
# False only from 500 on, where no bounded engine looks.
FAR = 500


def planned(statement, script):
    with collecting() as own:
        s.proof(s.claim("mine", "", statement))(script)
    return Catalogue(PAPER, own=own).plan("mine")


def is_proved(proof, paper):
    certificates = [certify(paper.plan(name)) for name in paper.with_cited(proof.cites)]
    return "mine" in theorems([*certificates, certify(proof)])


@pytest.fixture
def proves(paper):
    return lambda statement, *hints: is_proved(planned(statement, by(*hints)), paper)


def by(*hints):
    """A hint may be a function of the claim's one object."""
    if any(map(callable, hints)):
        return lambda k: [s.qed(by=[hint(k) if callable(hint) else hint for hint in hints])]
    return lambda: [s.qed(by=hints)]


@pytest.fixture
def kept_out_by(paper):
    """The claim is not proved, but would be if the named side conditions were not asked."""

    def check(words, statement, *hints):
        proof = planned(statement, by(*hints))
        assert words in certify(proof).inferences[-1].reason
        assert not is_proved(proof, paper)
        lax = [
            replace(o, sequents=tuple(q for q in o.sequents if words not in q.failure))
            for o in proof.obligations
        ]
        # A Plan refuses replace(), so the test writes its obligations directly.
        vars(proof)["obligations"] = tuple(lax)
        assert is_proved(proof, paper)

    return check


@pytest.mark.parametrize("undo", [None, s.inverse])
def test_side_conditions_say_what_they_are_about(undo):
    def about(statement, rule):
        (obligation,) = planned(s.every(K, statement), by(rule)).obligations
        return [sequent.about for sequent in obligation.sequents if sequent.about]

    a, b = s.avoiders(231).count, s.avoiders(312).count
    one_way = about(lambda k: a(k) <= b(k), s.by_injection(s.inverse, undo))
    assert one_way == [About.MAP, About.FINITENESS, About.FINITENESS]
    both = about(lambda k: a(k) == b(k), s.by_bijection(s.inverse, s.inverse))
    assert both == [About.MAP, About.WAY_BACK, About.FINITENESS, About.FINITENESS]


def interval(low, high):
    return s.count(low, high, lambda i: True)


def capped(k):
    return interval(1, s.smaller(k, FAR))


def ghost(value):
    """The empty sequence, which to the solver has this value past its end."""
    return s.sequence(0, lambda _: value)


def test_the_rules_prove_true_counts(proves):
    def flipped(b):
        return s.sequence(b.length, lambda i: 1 - b[i])

    def starting(n, bit):
        return selections.count(n, lambda b: s.part(b, 1) == bit)

    shifted = s.every(K, lambda k: interval(1, k) == interval(3, k + 2))
    assert proves(shifted, s.by_bijection(lambda i: i + 2, lambda i: i - 2))
    doubled = s.every(K, lambda k: interval(1, k) <= interval(0, 2 * k))
    assert proves(doubled, s.by_injection(lambda i: 2 * i))
    halves = s.every(s.integers(1), lambda n: starting(n, 0) == starting(n, 1))
    assert proves(halves, s.by_bijection(flipped, flipped))
    split = s.every(K, lambda n: selections.count(n) == starting(n, 0) + starting(n, 1))
    assert proves(split, s.termwise())
    fibres = s.every(K, lambda n: selections.count(n) == s.total(0, 1, lambda i: starting(n, i)))
    assert proves(fibres, s.by_fibres(lambda b: s.part(b, 1)))
    assert proves(selections.count(0) == 1, s.by_only_member(()))
    backwards = s.every(s.partitions, lambda r: s.weight(s.reverse(r)) == s.weight(r))
    assert proves(backwards, lambda r: s.termwise(offsets=(s.mirrored(r.length + 1), 0)))


def test_a_map_must_land_in_the_target(kept_out_by):
    false = s.every(K, lambda k: interval(1, k) <= capped(k))
    kept_out_by("the map lands", false, s.by_injection(lambda i: i, lambda i: i))


@pytest.mark.parametrize("undo", [None, lambda i: i])
def test_a_map_must_be_one_to_one(kept_out_by, undo):
    false = s.every(K, lambda k: interval(1, k) <= capped(k))
    kept_out_by("the map lands", false, s.by_injection(lambda i: s.smaller(i, FAR), undo))


def test_a_bijection_must_be_onto(kept_out_by):
    kept_out_by("the way back", s.every(K, lambda k: capped(k) == interval(1, k)), s.by_bijection())


def test_no_fibre_may_be_missed(kept_out_by):
    def fibres(n):
        return s.total(0, FAR, lambda i: selections.count(n, lambda b: s.weight(b) == i))

    false = s.every(K, lambda n: selections.count(n) == fibres(n))
    kept_out_by("the map lands", false, s.by_fibres(s.weight))


def test_an_only_member_must_be_a_member_and_the_only_one(kept_out_by):
    none = s.every(K, lambda k: s.count(1, 1, lambda i: k < FAR) == 1)
    kept_out_by("the way back", none, s.by_only_member(1))
    two = s.every(K, lambda k: s.count(1, 2, lambda i: (i == 1) | (k >= FAR)) == 1)
    kept_out_by("the map lands", two, s.by_only_member(1))


def test_an_infinite_set_has_no_size(kept_out_by):
    numbers = Family(
        "numbers", lambda k: [], lambda a: (a.length == 1) & (a[1] >= 0), lambda a: a.length
    )

    def moved(step):
        return lambda a: s.sequence(1, lambda _: s.part(a, 1) + step)

    every, zero = numbers.count(1), numbers.count(1, lambda a: a[1] == 0)
    positive = numbers.count(1, lambda a: a[1] > 0)
    kept_out_by(
        "finitely many",
        s.every(K, lambda k: k < FAR),
        s.by_bijection(moved(1), moved(-1), of=every == positive),
        s.by_only_member((0,), of=zero == 1),
        s.termwise(every == positive + zero),
    )


@pytest.mark.parametrize(
    "includes",
    [
        lambda a: (a.length == 1) & (a[1] <= 0),
        lambda a: s.forall(1, a.length, lambda i: a[i] == 0),
    ],
    ids=["entries below", "length"],
)
def test_each_bound_of_a_family_is_asked(proves, includes):
    endless = Family("endless", lambda k: [], includes, lambda a: s.Int(node_of(1)))
    assert not proves(endless.count(1) >= 0)


def test_the_way_back_may_not_read_past_the_end(kept_out_by):
    rule = s.by_injection(ghost, lambda b: b[1])
    kept_out_by(
        "no index out of range", s.every(K, lambda k: interval(1, k) <= selections.count(0)), rule
    )


def test_a_set_may_not_read_past_the_end(kept_out_by):
    seven, eight = (selections.count(0, lambda b, v=v: b[1] == v) for v in (7, 8))
    kept_out_by(
        "no index out of range",
        s.every(K, lambda k: k < FAR),
        s.by_injection(lambda: ghost(7), lambda b: (), of=seven >= 1),
        s.by_injection(lambda: ghost(8), lambda b: (), of=eight >= 1),
        s.termwise(seven + eight <= selections.count(0)),
        s.by_only_member((), of=selections.count(0) == 1),
    )


def test_what_is_rewritten_may_not_read_past_the_end(kept_out_by):
    rule = s.rewrite(ghost(7), ghost(8), lambda a: a[1])
    kept_out_by("what is rewritten", s.every(K, lambda k: k < FAR), rule)


def test_only_equal_sequences_are_rewritten(proves):
    false = s.every(s.permutations, lambda p: s.inv(p) == s.inv(s.reverse(p)))
    assert not proves(false, lambda p: s.rewrite(p, s.reverse(p), s.inv))


def test_sums_must_agree_at_each_position(kept_out_by):
    false = s.every(
        K, lambda k: s.total(1, k, lambda i: i) == s.total(1, k, lambda i: s.smaller(i, FAR))
    )
    kept_out_by("each position", false, s.termwise())


def test_a_map_cannot_capture_the_member(proves):
    seen = []

    def collapse(i):
        seen.append(i)
        return 1

    false = s.every(K, lambda k: interval(1, k) <= interval(1, 1))
    assert not proves(false, s.by_injection(collapse, lambda _: seen[0]))


def test_a_capture_would_prove_that(proves, monkeypatch):
    monkeypatch.setattr(counting, "_fresh", lambda member: member)
    with pytest.raises(AssertionError):
        test_a_map_cannot_capture_the_member(proves)


def test_sets_that_differ_in_a_parameter_are_two_sets(proves):
    def heavy(n, m):
        return selections.count(n, lambda b: s.weight(b) <= m)

    assert not proves(s.every(K, lambda n: heavy(n, n) == heavy(n, FAR)))
    assert not proves(s.every(K, lambda n: heavy(n, n) == heavy(n + 1, n)))
    assert not proves(s.every(K, lambda n: s.partitions.count(n) == s.compositions.count(n)))


@pytest.mark.parametrize(
    ("statement", "measure", "at"),
    [
        (s.every(K, lambda k: k < FAR), lambda k: (), lambda k: k),
        (s.every(K, lambda k: k < FAR), lambda k: (), lambda k: k + 1),
        (s.every(K, lambda k: k < FAR), lambda k: (-k,), lambda k: k + 1),
        (s.every(K, lambda k: k < FAR), lambda k: (k, -k), lambda k: k + 1),
        (s.every(K, lambda k: k < FAR), lambda k: (0, -k), lambda k: k + 1),
    ],
    ids=["level", "rises", "negative", "first rises", "second negative"],
)
def test_a_measure_must_fall_and_not_for_ever(paper, monkeypatch, statement, measure, at):
    def script(k):
        return [s.induction_on(*measure(k)), s.qed(by=[s.cite("mine", at(k))])]

    assert not is_proved(planned(statement, script), paper)
    monkeypatch.setattr(plan, "falls", lambda old, new: node_of(True))
    assert is_proved(planned(statement, script), paper)


def test_induction_on_the_size_proves_a_closed_form(proves):
    @s.definition(decreases=lambda n: n)
    def steps(n):
        return s.cases((n <= 0, 0), otherwise=steps(n - 1) + 2)

    statement = s.every(K, lambda k: steps(k) == 2 * k)
    assert not proves(statement)
    assert proves(statement, lambda k: s.cite("mine", k - 1))


def test_a_step_by_induction_stands_only_with_its_claim():
    def script(k):
        yield s.step("before", s.implies(k >= 1, k - 1 < FAR), by=[s.cite("mine", k - 1)])

    certificate = certify(planned(s.every(K, lambda k: k < FAR), script))
    assert certificate.inferences[0].follows
    assert not theorems([certificate])


def test_a_measure_may_not_use_a_variable_that_the_citation_leaves_open():
    statement = s.every(K, lambda k: s.forall(0, k, lambda i: i < FAR))
    with pytest.raises(SpecError, match="each variable of its measure"):
        planned(statement, lambda k, i: [s.induction_on(i), s.qed(by=[s.cite("mine", k)])])


def test_an_infinite_sum_is_not_proved_by_its_cut_off(proves):
    def ones(cut):
        return s.every(
            K, lambda k: s.coefficient(k, s.total(0, infinity_past(cut(k)), lambda i: s.x**i)) == 1
        )

    assert proves(ones(lambda k: k), lambda k: s.by_only_member(k))
    assert not proves(ones(lambda k: FAR), lambda k: s.by_only_member(k))
    diverges = s.coefficient(0, s.total(0, infinity_past(0), lambda i: s.x**0)) == 1
    assert not proves(diverges, s.by_only_member(0))


def test_a_product_of_series_needs_exponents_that_are_not_negative(proves):
    def square(e):
        return s.coefficient(-2, (s.x**e + s.x**e) * (s.x**e + s.x**e)) == 0

    assert proves(s.every(K, square))
    assert not proves(s.every(K, lambda k: square(FAR - k)))


def test_a_series_put_for_an_integer_is_no_series(paper):
    with collecting() as own:
        s.claim("constant", "", s.every(K, lambda k: s.coefficient(2, k) == 0))
        false = s.claim("mine", "", s.every(K, lambda k: k < FAR))
        s.proof(false)(by(s.cite("constant", s.x * s.x)))
    catalogue = Catalogue(PAPER, own=own)
    assert set(theorems(certify(catalogue.plan(n)) for n in catalogue.own)) == {"constant"}


def test_a_hidden_definition_tells_nothing(paper):
    statement = s.every(s.avoiders(), lambda p: p.length >= 1)
    assert is_proved(planned(statement, lambda: [s.qed()]), paper)
    for hide in (True, [s.indecomposable]):
        assert not is_proved(planned(statement, lambda hide=hide: [s.qed(hide=hide)]), paper)


@pytest.mark.parametrize(
    "statement",
    [
        s.every(s.permutations, lambda p: s.inv(p) >= 0),
        s.every(s.permutations, lambda p: s.components(p) <= p.length),
        s.every(
            s.permutations, s.permutations, lambda p, q: s.implies(p == q, s.inv(p) == s.inv(q))
        ),
        s.every(K, lambda k: s.total(1, k, lambda i: 2 * i) == s.total(1, k, lambda i: i + i)),
        s.inv((3, 1, 4, 2)) + s.binomial(10, 3) + 2 ** s.Int(node_of(5)) == 155,
    ],
    ids=str,
)
def test_routine_facts_need_no_script(proves, statement):
    assert proves(statement)


@pytest.mark.parametrize(
    "statement",
    [
        s.every(K, lambda k: s.total(1, k, lambda i: FAR - i) >= 0),
        s.every(K, lambda k: s.total(1, k, lambda i: s.cases((i > FAR, 2), otherwise=1)) <= k),
        s.every(K, lambda k: s.count(0, k, lambda i: True) <= k),
        s.every(K, lambda k: s.partitions.total(k, lambda r: FAR - r.length) >= 0),
        s.every(K, lambda k: s.least(0, k, lambda i: i > FAR) == k + 1),
        s.every(K, lambda k: s.greatest(0, k, lambda i: i < FAR) == k),
        s.every(K, lambda k: 2 ** (FAR - k) == 2 ** (FAR - k)),
        s.inv((3, 1, 4, 2)) == 4,
    ],
    ids=str,
)
def test_routine_facts_prove_nothing_false_or_undefined(proves, statement):
    assert not proves(statement)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (s.by_injection(), "shows `size <= size`"),
        (s.by_bijection(lambda i: (i, i)), r"must give a member \(integer\)"),
        (s.by_bijection(lambda i, j: i), r"is given a member \(integer\)"),
        (s.by_bijection(of=interval(1, 2) == 2), "not the size of a set"),
        (s.termwise(offsets=(1,)), "an offset for each"),
        (s.termwise(selections.count(0) == 1), "cannot mix"),
    ],
)
def test_a_rule_that_does_not_fit_says_why(rule, cause):
    with pytest.raises(SpecError, match=cause):
        planned(s.every(K, lambda k: interval(1, k) == interval(1, k)), by(rule))


def size(draw, depth, scope):
    def number():
        return draw(st.sampled_from([-1, 0, 1, 2, *scope]))

    def condition(term):
        return draw(st.sampled_from([term >= 0, term != 1, term > 0, term % 2 == 0]))

    options = [
        lambda: s.count(number(), number(), condition),
        lambda: selections.count(number(), lambda b: condition(s.weight(b) + number())),
        lambda: s.Int(node_of(draw(st.integers(0, 1)))),
        lambda: s.total(number(), number(), lambda i: size(draw, depth - 1, [*scope, i])),
        lambda: size(draw, 0, scope) * size(draw, depth - 1, scope),
        lambda: s.cases(
            (condition(number() + scope[0]), size(draw, depth - 1, scope)), otherwise=0
        ),
        lambda: s.cases(
            (condition(number() + scope[0]), 0), otherwise=size(draw, depth - 1, scope)
        ),
    ]
    return draw(st.sampled_from(options[::-1] if depth else options[:3]))()


ONE = s.Int(node_of(0)) + 1
UNIVERSE = {
    "integer": range(-2, 4),
    "sequence": [t for n in range(3) for t in product(range(3 - n // 2), repeat=n)],
}


@settings(max_examples=150)
@given(st.data())
def test_a_term_is_the_size_of_the_set_that_it_is_read_as(data):
    term, evaluator = size(data.draw, 2, [ONE]), Evaluator()
    member, condition = counting._members(term.node)
    belongs = evaluator.function(condition.node, member)
    candidates = product(*(UNIVERSE[var.sort] for var in member))
    assert sum(belongs(*candidate) for candidate in candidates) == evaluator.value(term.node, {})


def linear(draw, depth):
    number = st.integers(-2, 3)
    options = [
        lambda: s.total(draw(number), draw(number), lambda i: i * i + draw(number)),
        lambda: s.count(draw(number), draw(number), lambda i: i != draw(number)),
        lambda: s.weight(tuple(draw(st.lists(number, max_size=3)))),
        lambda: ONE * draw(number),
        lambda: linear(draw, depth - 1) + linear(draw, depth - 1),
        lambda: linear(draw, depth - 1) - linear(draw, depth - 1),
        lambda: linear(draw, depth - 1) * linear(draw, depth - 1),
        lambda: s.cases((linear(draw, 0) > 0, linear(draw, depth - 1)), otherwise=linear(draw, 0)),
    ]
    return draw(st.sampled_from(options[::-1] if depth else options[:4]))()


@settings(max_examples=150)
@given(st.data())
def test_a_term_is_the_sum_of_its_values_at_all_positions(data):
    term, position, evaluator = linear(data.draw, 3), Var("i"), Evaluator()
    offsets = st.integers(-2, 2) | st.integers(-2, 2).map(s.mirrored)
    spread = counting._linear(
        term.node,
        lambda part: counting.summand(part, counting._index(position, data.draw(offsets))),
    )
    at = evaluator.function(spread.node, [position])
    assert sum(map(at, range(-9, 10))) == evaluator.value(term.node, {})
