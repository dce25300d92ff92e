"""A lemma about a variable pattern can be cited for any pattern that is written out."""

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel.certify import certify
from invperm_proofs.library import LIBRARY
from invperm_proofs.library.named_patterns import is_about_a_pattern
from invperm_spec.language.nodes import SpecError

LEMMAS = [claim.id for claim in LIBRARY.claims if is_about_a_pattern(claim)]


@pytest.fixture(scope="module")
def catalogue():
    return Catalogue(PAPER)


def follows(catalogue, name):
    plan = catalogue.plan(catalogue.lookup(name).id)
    return all(inference.follows for inference in certify(plan).inferences)


@pytest.mark.parametrize("lemma", LEMMAS)
def test_each_lemma_follows_for_a_pattern(catalogue, lemma):
    assert follows(catalogue, f"{lemma}.25314")


@pytest.mark.parametrize("pattern", [1, 21, 231, 1342, 4321, 25314, 246135, 246813579])
def test_the_two_kinds_of_containment_agree(catalogue, pattern):
    assert follows(catalogue, f"aux.contains.written-out.{pattern}")


def test_a_symmetry_writes_out_the_image_of_the_pattern(catalogue):
    assert "1423" in repr(catalogue.lookup("aux.inverse.contains.1342").statement)


def appending_keeps(pattern):
    def state():
        def appended(p):
            return s.inserted(p, p.length + 1, p.length + 1)

        kept = s.every(
            s.permutations,
            lambda p: s.implies(s.avoids(p, pattern), s.avoids(appended(p), pattern)),
        )
        lemma = f"aux.insert.avoids.{pattern}"
        s.proof(s.claim("kept", "", kept))(
            lambda p: [s.qed(by=[s.cite(lemma, p, p.length + 1, p.length + 1)], hide=True)]
        )

    return state


@pytest.mark.parametrize(("pattern", "status"), [(2413, "proved"), (1324, "refuted")])
def test_appending_the_largest_keeps_only_some_patterns_out(verdicts, pattern, status):
    assert verdicts(appending_keeps(pattern))["kept"].status == status


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("aux.direct-sum.avoids.1342", "indecomposable patterns, and 1342 is none"),
        ("aux.delete.avoids.133", "not a permutation"),
        ("aux.delete.avoids.1234567891", "at most"),
        ("aux.delete.inversions.132", "no claim has the id"),
    ],
)
def test_a_pattern_that_does_not_fit_is_refused(catalogue, name, message):
    with pytest.raises(SpecError, match=message):
        catalogue.lookup(name)
