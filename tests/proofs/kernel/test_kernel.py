"""Attempts to get a proof past the kernel, which is given no help from the other engines."""

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel.certify import certify, infer
from invperm_proofs.kernel.checker import Checker
from invperm_proofs.kernel.solver import solve
from invperm_proofs.kernel.theorems import theorems
from invperm_proofs.kernel.translate import Translation
from invperm_spec.collection import collecting
from invperm_spec.language.nodes import SpecError
from invperm_spec.language.terms import node_of

# False only from length 50, where no bounded engine looks.
SHORT = s.every(s.permutations, lambda p: p.length < 50)
REQUIRED = [
    *(
        "lem-1.inequality",
        "lem-2.equivalence",
        "lem-6.conditions",
        "lem-6.sequences",
        "lem-14.corners",
    ),
    *(f"text.subdiagonal.{part}" for part in ("into", "injective", "onto", "sum")),
    *(
        f"text.symmetry.{f}.{part}"
        for f in ("rc", "inverse")
        for part in ("indecomposable", "inversions")
    ),
    *(f"thm-{n}.structure" for n in (3, 4, 5, 9, 10, 11, 12, 13, 15, 18, 19, 20, 21, 22, 23, 24)),
    *("conj-132-4321.structure", "conj-321-1342.structure"),
]


def proved(catalogue, names):
    return set(theorems(certify(catalogue.plan(n)) for n in catalogue.with_cited(names)))


def accepts(statement, script=None, also=None):
    with collecting() as own:
        claim = s.claim("mine", "", statement)
        if script:
            s.proof(claim)(script)
        if also:
            also()
    return "mine" in proved(Catalogue(PAPER, own=own), ["mine"])


def test_the_structure_of_the_paper_is_proved(paper):
    assert set(REQUIRED) <= proved(paper, REQUIRED)


def test_no_premises_in_the_library_contradict_each_other(paper):
    for name in paper.with_cited(paper.claims):
        for o in paper.plan(name).obligations:
            text = Translation().problem(
                [premise.formula for premise in o.sequents[0].premises], node_of(False)
            )
            assert solve(text, 30_000, mbqi=False).verdict != "unsat", (name, o.name)


def test_induction_proves_what_the_solver_alone_cannot():
    def gauss(p):
        n = p.length
        return s.forall(1, n + 1, lambda i: 2 * s.total(i, n, lambda j: j) == (n + i) * (n + 1 - i))

    assert not accepts(s.every(s.permutations, gauss))
    assert accepts(s.every(s.permutations, gauss), lambda p: [s.qed(induction="down")])


def test_no_printed_erratum_is_proved_by_the_proof_of_its_correction(paper, monkeypatch):
    monkeypatch.setattr("invperm_proofs.kernel.checker._RESORTS", ())
    tried = [
        c
        for c in paper.claims.values()
        if c.erratum and c.erratum.statement is not None and paper.has_script(c.id)
    ]
    assert len(tried) >= 5
    for claim in tried:
        with collecting() as own:
            s.proof(s.claim("mine", "", claim.erratum.printed_form))(paper._scripts[claim.id][0]())
        # What the script cites is taken as proved, and the first gap is enough.
        obligations = Catalogue(PAPER, own=own).plan("mine").obligations[::-1]
        assert not all(infer(Checker(), o).follows for o in obligations), claim.id


@pytest.mark.parametrize(
    "statement",
    [
        SHORT,
        s.every(s.permutations, lambda p: s.inv(p) >= p.length - 1),
        s.every(s.permutations, lambda p: s.inv(p) == s.inv(s.reverse(p))),
        s.every(s.permutations, lambda p: s.table(p) == s.table(s.inverse(p))),
        s.every(s.permutations, s.permutations, lambda p, q: s.inv(p) == s.inv(q)),
        s.every(s.permutations, lambda p: s.iff(s.avoids(p, 132), s.avoids(p, 213))),
        s.every(s.partitions, s.gorenstein),
        s.every(
            s.integers(), lambda k: s.total(1, k, lambda i: 2 * i) == s.total(1, k, lambda i: 3 * i)
        ),
        s.every(
            s.integers(),
            lambda k: s.count(1, k, lambda i: i < 9) == s.count(1, k, lambda i: i <= 9),
        ),
        s.every(
            s.integers(),
            lambda k: s.total(1, k, lambda i, j: i) == s.total(1, k, lambda i, j: i * j),
        ),
    ],
    ids=str,
)
def test_a_false_statement_is_not_proved(statement):
    assert not accepts(statement)


def test_a_step_is_not_assumed():
    assert not accepts(SHORT, lambda p: [s.step("assumed", p.length < 50)])


@pytest.mark.parametrize("kind", [s.Bool, s.Int])
def test_a_hint_is_not_assumed(kind):
    assert not accepts(SHORT, lambda p: [s.qed(by=[kind((p.length < 50).node)])])


def test_a_series_is_no_integer_even_while_it_is_being_defined():
    early = []

    @s.definition(decreases=lambda n: n)
    def just_x(n):
        early.append(s.coefficient(1, just_x(0)))
        return s.cases((n <= 0, s.x), otherwise=just_x(n - 1))

    just_x(0)
    assert not accepts(early[0] == 0)


def test_a_worked_example_is_evaluated_before_the_solver_tries_it(monkeypatch):
    asked = []
    monkeypatch.setattr(
        "invperm_proofs.kernel.checker._refuted",
        lambda text, *_: asked.append(solve(text, 100_000).verdict) or asked[-1] == "unsat",
    )
    assert accepts(s.total(1, 40, lambda i: i) == 820)
    assert asked == ["unsat"]


def test_an_unproved_lemma_proves_nothing():
    assert not accepts(
        SHORT, lambda p: [s.qed(by=[s.cite("lemma", p)])], lambda: s.claim("lemma", "", SHORT)
    )


def test_a_claim_that_is_only_checked_proves_nothing(paper):
    name = "thm-3.proof.slack"
    with collecting() as own:
        s.claim("mine", "", paper.claims[name].statement, uses=[name])
    catalogue = Catalogue(PAPER, own=own)
    catalogue._scripts.pop(name, None)
    assert certify(catalogue.plan("mine")).inferences[-1].follows
    assert not proved(catalogue, ["mine"])


def test_a_claim_cannot_cite_itself():
    assert not accepts(SHORT, lambda p: [s.qed(by=[s.cite("mine", p)])])


def test_two_claims_cannot_prove_each_other():
    def twin():
        s.proof(s.claim("twin", "", SHORT))(lambda p: [s.qed(by=[s.cite("mine", p)])])

    assert not accepts(SHORT, lambda p: [s.qed(by=[s.cite("twin", p)])], twin)


def test_a_step_cannot_use_a_later_step():
    def script(p):
        later = s.step("later", p.length < 50)
        return [s.step("first", p.length < 50, by=[later]), later]

    with pytest.raises(SpecError, match="does not come earlier"):
        accepts(SHORT, script)


def test_a_lemma_applies_only_inside_its_family():
    # The table is no permutation, so it need not hold n.
    false = s.every(s.permutations, lambda p: s.occurs(s.table(p), p.length))

    def lemma():
        s.claim("lemma", "", s.every(s.permutations, lambda p: s.occurs(p, p.length)))

    assert not accepts(false, lambda p: [s.qed(by=[s.cite("lemma", s.table(p))])], lemma)


@pytest.mark.parametrize("direction", ["up", "down"])
@pytest.mark.parametrize("shift", [-1, 0, 1])
def test_induction_cannot_skip_its_base_or_use_its_own_goal(direction, shift):
    false = s.every(s.permutations, lambda p: s.forall(1, p.length, lambda i: p.length < 50))

    def hints(i):
        return [s.inductive_hypothesis(), s.inductive_hypothesis(i + shift)]

    assert not accepts(false, lambda p: [s.qed(induction=direction, by=hints)])


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (s.qed(induction="up"), "induction needs a step of the form forall"),
        (s.qed(by=[s.inductive_hypothesis(1)]), "needs a step with induction"),
    ],
)
def test_induction_needs_a_bounded_range(step, cause):
    with pytest.raises(SpecError, match=cause):
        accepts(SHORT, lambda p: [step])


def test_a_variable_cannot_escape_its_step():
    def script(p):
        escaped = []
        yield s.step("first", s.forall(1, p.length, lambda i: escaped.append(i) or i >= 1))
        yield s.step("second", escaped[0] >= 1)

    with pytest.raises(SpecError, match="outside its quantifier"):
        accepts(SHORT, script)


@pytest.mark.parametrize("measure", [lambda n: n, lambda n: -n, lambda n: (0, n)])
def test_an_inconsistent_definition_proves_nothing(measure):
    @s.definition(decreases=measure)
    def liar(n):
        return liar(n) + 1

    assert not accepts(SHORT, lambda p: [s.qed(by=[liar(0)])])


def test_a_recursion_must_stop():
    @s.definition(decreases=lambda n: n)
    def endless(n):
        return endless(n - 1) + 1

    @s.definition(decreases=lambda n: n)
    def steps(n):
        return s.cases((n <= 0, 0), otherwise=steps(n - 1) + 1)

    assert not accepts(s.every(s.integers(1), lambda n: endless(n) > endless(n - 1)))
    assert accepts(s.every(s.integers(1), lambda n: steps(n) > steps(n - 1)))


def test_recursion_must_be_declared_and_direct():
    @s.definition()
    def undeclared(n):
        return undeclared(n - 1)

    @s.definition(decreases=lambda n: n)
    def even(n):
        return odd(n)

    @s.definition(decreases=lambda n: n)
    def odd(n):
        return even(n) + 1

    with pytest.raises(SpecError, match="decreases"):
        undeclared(1)
    with pytest.raises(SpecError, match="through another definition"):
        even(1)


def test_an_index_out_of_range_at_a_large_size_is_not_proved():
    assert not accepts(s.every(s.permutations, lambda p: s.implies(p.length > 50, p[0] == p[0])))
    assert accepts(s.every(s.permutations, lambda p: s.implies(p.length > 50, p[51] == p[51])))


def test_a_python_function_is_never_proved():
    same = s.computed(s.Int)(lambda k: k)
    assert not accepts(s.every(s.integers(), lambda k: same(k) == same(k)))
