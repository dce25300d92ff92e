"""What a step may lean on and what it owes, on scripts so small that z3 answers at once."""

import pytest

import invperm_spec as s
from invperm_proofs.kernel import checker as kernel
from invperm_proofs.kernel.certify import certify
from invperm_proofs.kernel.checker import Checker
from invperm_proofs.kernel.plan import Plan
from invperm_proofs.kernel.theorems import theorems
from invperm_spec.claims import Claim, Erratum
from invperm_spec.families import Family
from invperm_spec.language.nodes import Place, SpecError
from invperm_spec.objects.sequences import selections

K = s.integers()
FALSE = s.every(K, lambda k: k < 500)
TRUE = s.every(K, lambda k: k >= 0)


@pytest.fixture(autouse=True)
def brief_attempts(monkeypatch):
    monkeypatch.setattr(kernel, "_MATCHING", (20_000, kernel._MATCHING[1]))
    monkeypatch.setattr(kernel, "_RESORTS", ((20_000, kernel._RESORTS[0][1]),))


def stated(name, statement, **more):
    return Claim(name, "", statement, Place("", 0), **more)


LEMMAS = {
    "false": stated("false", FALSE),
    "mended": stated("mended", TRUE, erratum=Erratum("misprint", "", "", FALSE, {})),
}


def certificate(statement, script=None, *, steps_are_claims=True, **more):
    claim = stated("mine", statement, **more)
    return certify(Plan(claim, script, {**LEMMAS, "mine": claim}.get, steps_are_claims))


def proved(made):
    """The claim and its steps, beside the correction of the erratum."""
    mended = certify(Plan(LEMMAS["mended"], None, LEMMAS.get))
    known = theorems([made, mended])
    assert known.pop("mended")
    return {name.removeprefix("mine.proof.") for name in known}


def proves(*arguments, **options):
    return "mine" in theorems([certificate(*arguments, **options)])


def steps_proved(*arguments):
    return proved(certificate(*arguments))


@pytest.mark.parametrize("alone", [False, True])
def test_a_step_falls_with_the_step_that_it_leans_on(alone):
    def script(k):
        false = yield s.step("false", k < 500)
        leaning = yield s.step("leaning", k < 501, alone=alone, by=[false] * alone)
        yield s.step("further", k < 502, alone=alone, by=[leaning] * alone)
        yield s.step("true", k > -1)

    made = certificate(FALSE, script)
    assert [i.follows for i in made.inferences] == [False, True, True, True, True]
    assert proved(made) == {"true"}


def test_a_side_condition_leans_on_what_it_cites():
    sums = s.every(K, lambda k: s.total(1, k, lambda i: i) == s.total(1, k, lambda i: i % 500))
    made = certificate(sums, lambda k: [s.qed(by=[s.termwise(by=[s.cite("false", k)])])])
    assert made.inferences[0].follows
    assert not proved(made)


def test_what_is_used_or_printed_is_not_taken_for_proved():
    made = certificate(FALSE, uses=("false",))
    assert (made.inferences[0].follows, proved(made)) == (True, set())
    made = certificate(FALSE, lambda k: [s.qed(by=[s.cite("mended", k, printed=True)])])
    assert (made.inferences[0].follows, proved(made)) == (True, set())
    assert not steps_proved(FALSE, lambda k: [s.qed(by=[s.cite("mended", k)])])


def test_a_step_that_uses_its_claim_waits_for_it():
    def script(k):
        yield s.step("plain", k > -1)
        yield s.step("before", k < 501, by=[s.cite("mine", k - 1)])

    assert steps_proved(FALSE, script) == {"plain"}


def test_a_step_that_uses_its_claim_is_proved_with_it():
    def script(k):
        yield s.step("before", k > -1, by=[s.cite("mine", k - 1)])

    known = theorems([certificate(TRUE, script)])
    assert known["mine.proof.before"].cites == (known["mine"],)


def never(k):
    """Undefined from 500 on, and else false."""
    return 1 // (500 - k) != 1 // (500 - k)


@pytest.mark.parametrize("steps_are_claims", [False, True])
@pytest.mark.parametrize(
    "body",
    [
        lambda k: ~never(k),
        lambda k: s.implies(never(k), k < 500),
        lambda k: s.implies(~never(k) & (k < 500), True),
        lambda k: s.forall(0, 1, lambda i: s.implies(~never(k), s.implies(k < 500, True))),
        lambda k: s.forall(1 // (500 - k), 1, lambda i: True),
    ],
)
def test_each_hypothesis_is_defined_before_it_is_assumed(body, steps_are_claims):
    assert not proves(s.every(K, body), steps_are_claims=steps_are_claims)
    guarded = s.every(K, lambda k: s.implies(k < 500, body(k)))
    assert proves(guarded, steps_are_claims=steps_are_claims)


def test_what_a_rule_shows_under_a_hypothesis_does_not_make_it_defined():
    def script(k):
        rule = s.termwise(k <= 499)
        yield s.step("first", s.implies(~never(k) & (k < 500), True), by=[rule])

    assert "first" not in steps_proved(TRUE, script)


def test_a_step_that_gets_a_status_is_defined():
    def script(k):
        yield s.step("first", ~never(k))

    assert not proves(TRUE, script)
    assert proves(TRUE, script, steps_are_claims=False)


def test_a_script_may_not_put_the_claim_in_place_of_a_step():
    for steps in ([s.qed(), s.qed()], [s.step("a", True), s.step("a", False)]):
        with pytest.raises(SpecError):
            certificate(TRUE, lambda steps=steps: steps)
    assert not proves(FALSE, lambda: [s.step("true", True)])


ENDLESS = Family("endless", list, lambda t: t.length == 1, lambda t: t.length)


def test_a_family_is_shown_finite_wherever_it_is_counted():
    def script():
        return [s.qed(by=[s.termwise(ENDLESS.count(1) >= 0)])]

    counting = s.permutations.where("", lambda p: ENDLESS.count(1) >= 0)
    assert not proves(s.every(K, lambda k: ENDLESS.count(k) >= 0))
    assert not proves(s.every(counting, lambda p: True))
    assert not proves(TRUE, script)
    assert proves(s.every(K, lambda k: selections.count(k) >= 0))


def test_a_family_that_is_counted_in_a_rule_reads_nothing_past_the_end():
    peeking = Family("peeking", list, lambda t: (t.length == 0) & (t[1] == 0), lambda t: t.length)
    assert not proves(TRUE, lambda: [s.qed(by=[s.termwise(peeking.count(0) >= 0)])])


def test_neither_map_of_a_bijection_reads_past_the_end():
    one, empty = s.count(1, 1, lambda i: True), selections.count(0)

    def shown(forward):
        rule = s.by_bijection(forward, lambda i: s.sequence(0, lambda _: 0), of=empty == one)
        return proves(TRUE, lambda: [s.qed(by=[rule])])

    assert shown(lambda t: 1)
    assert not shown(lambda t: 1 + t[1] - t[1])


@pytest.mark.parametrize(
    "rule",
    [
        s.termwise(s.weight((1,)) != 0),
        s.termwise(s.reverse((1,)) == (1,)),
        s.by_bijection(of=s.reverse((1,)) == (1,)),
        s.by_injection(lambda i: s.reverse((1,)), of=s.count(1, 1, lambda i: True) <= 1),
        s.by_injection(lambda: s.reverse((1,)), of=s.count(1, 1, lambda i: True) >= 1),
    ],
)
def test_a_rule_takes_only_its_own_relation_and_sorts(rule):
    with pytest.raises(SpecError):
        certificate(TRUE, lambda: [s.qed(by=[rule])])


def recursion(step, measure=lambda n, t: n):
    @s.definition(decreases=measure)
    def f(n, t):
        return s.cases((n <= 0, 0), otherwise=step(f, n, t))

    f(0, ())
    return f


ENDS = recursion(lambda f, n, t: f(n - 1, s.reverse(t)) + s.binomial(n, 2))
LIAR = recursion(lambda f, n, t: f(n, t) + 1)


@pytest.mark.parametrize(
    "step",
    [
        lambda f, n, t: f(n - 1, t) + t[1],
        lambda f, n, t: f(n - 1, t) + LIAR(n, t),
        lambda f, n, t: f(f(n - 1, t), t),
        lambda f, n, t: s.total(0, n, lambda i: f(i, t)),
        lambda f, n, t: selections.total(n, lambda u: f(u.length, u)),
    ],
)
def test_a_recursion_is_total_only_if_all_of_it_is(step):
    assert Checker().is_total(ENDS)
    assert not Checker().is_total(recursion(step))


def test_no_equation_is_given_of_a_recursion_that_does_not_end():
    assert not proves(FALSE, lambda: [s.qed(by=[LIAR(1, ())])])
    inside = s.every(K, lambda k: s.exists(1, 1, lambda i: LIAR(i, ()) == LIAR(i, ())))
    assert not proves(inside)
    # The second attempt names the call, where it compares the sums.
    assert not proves(FALSE, lambda k: [s.qed(by=[s.total(1, k, lambda i: LIAR(i, ()))])])
    summed = s.total(0, 1, lambda i: s.cases((i > 0, LIAR(i, ())), otherwise=0))
    assert not proves(FALSE, lambda: [s.qed(by=[summed])])


def test_only_unsat_counts(monkeypatch):
    monkeypatch.setattr(kernel, "_MATCHING", (1, {}))
    monkeypatch.setattr(kernel, "_RESORTS", ((1, {}),))
    assert not proves(s.every(K, lambda k: k * k * k != 4913 + 0 * k))


def test_a_worked_example_is_defined():
    assert not proves(s.every(lambda: 0 * (s.weight((1,)) // 0) == 0))


def test_nothing_is_rewritten_inside_a_recursion_that_may_read_past_the_end():
    peek = recursion(lambda f, n, t: f(n - 1, t) + t[1])
    one, other = (s.sequence(0, lambda _, v=v: v) for v in (1, 2))
    rule = s.rewrite(one, other, lambda t: s.exists(1, 1, lambda i: peek(i, t) == 1))
    assert not proves(TRUE, lambda: [s.qed(by=[rule])])


def test_a_step_rests_on_the_steps_of_the_problem_that_was_answered():
    def script(k):
        false = yield s.step("false", k < 500)
        yield s.step("aside", k > -1)
        yield s.step("named", k < 501, by=[false])
        yield s.step("unnamed", k < 502)

    made = certificate(TRUE, script)
    rests_on = {i.name: set(i.steps) for i in made.inferences if i.follows}
    assert (rests_on["aside"], rests_on["named"]) == (set(), {"false"})
    assert rests_on["unnamed"] == {"false", "aside", "named"}
    assert "500" not in dict(made.problems)["aside"]


def test_definitions_are_hidden_when_only_that_gets_an_answer(monkeypatch):
    @s.definition()
    def spread(n):
        return s.forall(1, n, lambda i: i * i != 7777)

    refuted = kernel._refuted
    monkeypatch.setattr(kernel, "_refuted", lambda t, *a: "7777" not in t and refuted(t, *a))
    made = certificate(s.every(K, lambda k: spread(k) | ~spread(k)))
    assert made.inferences[0].follows
    assert not any("7777" in text for _, text in made.problems)
