"""Bijections, injections and families of one's own, from their statement to their verdicts."""

from dataclasses import replace
from itertools import product

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_cli.pictures.witnesses import figures
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines import exhaustive, hashing
from invperm_proofs.kernel.certify import certify
from invperm_proofs.profiles import PROFILES
from invperm_spec.collection import collecting
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.nodes import SpecError

QUICK = PROFILES["quick"]
WORDS = s.family("words", lambda w: True, entries=(0, 1), reach=4)
SIGNS = s.family("signs", lambda w: True, entries={-1, 1}, reach=4)
EVERY = s.avoiders_by_length(reach=4)


def flip(w):
    return s.sequence(w.length, lambda i: 1 - w[i])


def statuses(rows):
    return {name.partition(".")[2]: row.status for name, row in rows.items()}


def listed(claim):
    return exhaustive.check(claim.statement, QUICK, Evaluator())


def stated(kind, *arguments, **options):
    with collecting():
        return kind("m", "", *arguments, **options)


def test_a_bijection_in_the_language_is_proved_with_its_count(verdicts):
    def signed(w):
        return s.sequence(w.length, lambda i: 2 * w[i] - 1)

    def unsigned(w):
        return s.sequence(w.length, lambda i: s.cases((w[i] > 0, 1), otherwise=0))

    rows = verdicts(lambda: s.bijection("m", "", WORDS, SIGNS, signed, unsigned))
    laws = ["image", "size", "undone"]
    parts = [*laws, "injective", *(f"inverse.{law}" for law in laws), "count"]
    assert statuses(rows) == dict.fromkeys(parts, "proved")


def test_without_an_inverse_the_count_waits_for_a_proof_of_onto(verdicts):
    def prove(m):
        @s.proof(m.onto)
        def _(b):
            yield s.qed(by=[s.by_injection(lambda: flip(b))])

    rows = verdicts(lambda: s.bijection("m", "", WORDS, WORDS, flip), ids=["m.count"])
    assert rows["m.count"].status == "checked"
    assert rows["m.count"].verdict.endswith("follows from what is not proved: m.onto")
    rows = verdicts(lambda: prove(s.bijection("m", "", WORDS, WORDS, flip)), ids=["m.count"])
    assert rows["m.count"].status == "proved"


@pytest.mark.parametrize("kind", [s.bijection, s.injection])
@pytest.mark.parametrize("inverse", [None, s.inverse])
def test_the_count_by_a_statistic_follows_from_the_parts(kind, inverse):
    source, target = s.avoiders_by_length(231), s.avoiders_by_length(312)
    with collecting() as own:
        m = kind("m", "", source, target, s.inverse, inverse, keeps=s.inv)
    (inference,) = certify(Catalogue(PAPER, own=own).plan("m.count")).inferences
    assert inference.follows
    assert "m.keeps" in inference.cites
    assert "av(n, k; 231)" in str(m.count)


def test_a_false_law_proves_no_count(verdicts):
    def pad(w):
        return s.sequence(w.length + 1, lambda i: s.part(w, i))

    rows = verdicts(lambda: s.injection("m", "", WORDS, WORDS, pad, shift=1))
    assert set(statuses(rows).values()) == {"proved"}
    rows = statuses(verdicts(lambda: s.bijection("m", "", WORDS, WORDS, pad, shift=1)))
    assert (rows["injective"], rows["onto"], rows["count"]) == ("proved", "refuted", "refuted")


def test_pairs_are_counted_in_proofs(verdicts):
    def swap(a, b):
        return b, a

    sides = s.avoiders(132), s.partitions
    source, target = s.pairs(*sides, reach=3), s.pairs(*sides[::-1], reach=3)
    rows = verdicts(lambda: s.bijection("m", "", source, target, swap, swap), ids=["m.count"])
    assert rows["m.count"].status == "proved"


def test_a_class_agrees_provably_with_count_by_length(verdicts):
    def state():
        fixed = s.avoiders_by_length(321, 1342, inversions=2)
        cut = s.avoiders_by_length(1342).where("cut", lambda p: s.inv(p) == 2)
        ns = s.integers(0, 5)
        s.claim(
            "a", "", s.every(ns, lambda n: fixed.count(n) == s.count_by_length(n, 2, 1342, 321))
        )
        b = s.claim("b", "", s.every(ns, lambda n: cut.count(n) == s.count_by_length(n, 2, 1342)))
        s.proof(b)(lambda n: [s.qed(by=[s.termwise()])])
        less = fixed.where("fewer", lambda p: s.avoids(p, 231))
        s.claim("c", "", s.every(ns, lambda n: less.count(n) == fixed.count(n)))

    assert [row.status for row in verdicts(state).values()] == ["proved", "proved", "refuted"]


def test_a_collision_is_found_at_the_full_bound_and_drawn():
    def almost(p):
        return (2, 1, 3, 4, 5, 6, 7) if p == (7, 6, 5, 4, 3, 2, 1) else p

    everything = s.avoiders_by_length(reach=7)
    m = stated(s.bijection, everything, everything, almost)
    found = listed(m.injective).counterexample
    assert found.witness == {"p": (2, 1, 3, 4, 5, 6, 7), "sigma": (7, 6, 5, 4, 3, 2, 1)}
    assert found.smallest
    drawn = figures(m.injective.statement, found.witness, found.images)
    assert [figure.picture.p[0] for figure in drawn] == [2, 7, 2]
    assert listed(m.onto).counterexample.witness == {"sigma": (7, 6, 5, 4, 3, 2, 1)}


@pytest.mark.parametrize(
    "function", [sorted, lambda w: w[1:], lambda w: w[::-1], lambda w: w[:3], lambda w: w[::2]]
)
@pytest.mark.parametrize("first", [0, 2])
def test_hashing_agrees_with_trying_every_pair(function, first, monkeypatch):
    m = stated(s.bijection, WORDS, WORDS, function, first=first)
    assert all(hashing.layers(claim.statement, Evaluator()) for claim in (m.injective, m.onto))
    hashed = [listed(claim) for claim in (m.injective, m.onto)]
    monkeypatch.setattr(hashing, "layers", lambda *_: None)
    for claim, evidence in zip((m.injective, m.onto), hashed, strict=True):
        assert replace(listed(claim), cases=0, met=0) == replace(evidence, cases=0, met=0)


@pytest.mark.parametrize(
    "body",
    [
        lambda a, b: s.implies(s.reverse(a) == flip(b), a == b),
        lambda a, b: s.implies((a.length == 1) & (s.weight(a) == s.weight(b)), a == b),
    ],
)
def test_what_only_looks_like_injectivity_is_not_hashed(body):
    assert exhaustive.check(s.every(WORDS, WORDS, body), QUICK, Evaluator()).outcome == "refuted"


def swallowing(p):
    try:
        return p[::-1][: p.index(3)]
    except Exception:
        return p


@pytest.mark.parametrize(
    ("function", "witness", "cause"),
    [
        (
            lambda p: p if len(p) < 3 else 1 // 0,
            (1, 2, 3),
            "ZeroDiv",
        ),
        (lambda p: p if len(p) < 2 else None, (1, 2), "gives no sequence"),
        (lambda p: [v / 1 for v in p], (1,), "expected an integer"),
        (lambda p: s.sequence(p.length, lambda i: p[i + 1]), (1,), "index 2 is out of range"),
        (swallowing, (1, 2, 3), "is a permutation"),
    ],
)
def test_a_map_that_fails_is_refuted(function, witness, cause):
    found = listed(stated(s.injection, EVERY, EVERY, function).image).counterexample
    assert found.witness == {"p": witness}
    assert cause in found.failed


def test_a_slip_in_the_language_is_no_counterexample():
    m = stated(s.injection, EVERY, EVERY, lambda p: s.sequence(len(p), lambda i: p[i]))
    with pytest.raises(SpecError, match="mixes the language with plain Python"):
        listed(m.image)
    with pytest.raises(SpecError, match="has no part onto"):
        s.proof(m.onto)
    with pytest.raises(SpecError, match="takes one object"):
        stated(s.injection, EVERY, EVERY, lambda p, q: p)


@pytest.mark.parametrize(
    ("series", "cause"),
    [
        (s.x ** -(10**7) / (1 - s.x), "over 1,000,000 terms"),
        (s.total(0, s.infinity, lambda i: s.x ** s.computed(s.Int)(lambda n: n)(i)), "its formula"),
        (1 / (1 / (1 - s.x) - 1 / (1 - s.x) + s.x**10**5) * s.x**10**5, "as far as it was"),
    ],
    ids=["long", "unbounded", "cancelling"],
)
def test_a_series_that_is_refused_is_no_counterexample(series, cause):
    m = stated(s.injection, WORDS, WORDS, flip, keeps=lambda w: s.coefficient(0, series))
    with pytest.raises(SpecError, match=cause):
        listed(m.keeps)


@pytest.mark.parametrize(
    ("generator", "error"),
    [(lambda n: [*product((0, 1), repeat=n)] * 2, SpecError), (lambda n: {}[n], KeyError)],
)
def test_a_target_that_cannot_be_listed_is_no_counterexample(generator, error):
    m = stated(s.injection, WORDS, s.family("broken", generator=generator), flip)
    with pytest.raises(error):
        listed(m.image)


def test_z3_says_nothing_of_entries_that_it_does_not_try(verdicts):
    def state():
        s.claim("a", "", s.every(SIGNS, lambda w: s.weight(w) > -5))

    (row,) = verdicts(state).values()
    assert row.status != "proved"
    assert "z3-bounded" not in [evidence.engine for evidence in row.evidence]


def test_a_generator_is_fuzzed_past_its_reach(verdicts):
    ones = s.family("ones", generator=lambda n: [(1,) * n], reach=4)
    rows = verdicts(lambda: s.claim("short", "", s.every(ones, lambda w: w.length < 9)))
    assert rows["short"].counterexample.witness == {"w": (1,) * 9}


def test_a_path_is_drawn():
    (figure,) = figures(s.every(SIGNS, lambda w: w[1] < 0), {"w": (1, -1, -1)})
    assert figure.picture.text() == [". o . .", "o . o .", ". . . o"]
    assert "polyline" in figure.picture.draw().svg("")


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        (lambda words: words, None),
        (lambda words: words[1:], "missed"),
        (lambda words: words * 2, "repeated"),
        (lambda words: [*words, (0, 2)], "strays"),
        (lambda words: [*words, (0,)], "strays"),
        (lambda words: [*words, "01"], "expected a sequence"),
        (lambda words: words[7], "IndexError"),
    ],
)
def test_a_generator_is_held_against_the_predicate(change, failed):
    def generator(n):
        words = list(product((0, 1), repeat=n))
        return change(words) if n == 2 else words

    with collecting() as own:
        words = s.family("binary words", lambda w: True, entries=(0, 1), generator=generator)
    (claim,) = own.claims
    assert claim.id == "binary-words.generator"
    found = listed(claim).counterexample
    assert (found.witness == {"n": 2} and failed in found.failed) if failed else not found
    # No other claim depends on the generator.
    assert len(words.members(2)) == 4


def test_stating_a_map_again_in_a_notebook_drops_its_old_parts():
    with collecting() as own:
        own.replaces = True
        s.bijection("m", "", WORDS, WORDS, flip)
        s.injection("m", "", WORDS, WORDS, flip)
    assert [claim.id for claim in own.claims] == ["m.image", "m.size", "m.injective", "m.count"]


@pytest.mark.parametrize(
    "function",
    [
        lambda w: (w[w.__len__()],),
        lambda w: [list(w)[len(w)]],
        lambda w: (w[1],),
        s.computed(s.Seq)(lambda w: (w[1],)),
    ],
)
def test_an_index_error_says_how_the_map_was_read(function):
    failed = listed(stated(s.injection, WORDS, WORDS, function).image).counterexample.failed
    assert "was given a tuple indexed from 0" in failed


@pytest.mark.parametrize(
    ("target", "options", "false"),
    [
        (WORDS, {"keeps": s.weight}, "keeps"),
        (WORDS, {"shift": 1}, "size"),
        (SIGNS, {}, "image"),
    ],
)
def test_injective_follows_from_undone_whatever_else_fails(verdicts, target, options, false):
    found = statuses(verdicts(lambda: s.injection("m", "", WORDS, target, flip, flip, **options)))
    assert (found[false], found["undone"], found["injective"]) == ("refuted", "proved", "proved")


def test_injective_does_not_follow_from_an_undone_that_is_false(verdicts):
    def zeros(w):
        return s.sequence(w.length, lambda i: s.cases((i == 9000, 0), otherwise=w[i]))

    found = statuses(verdicts(lambda: s.injection("m", "", WORDS, WORDS, zeros, zeros)))
    assert "proved" not in (found["undone"], found["injective"])
