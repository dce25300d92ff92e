"""The reference names all that is public, and nothing that is not there."""

import re
from pathlib import Path

import invperm_spec
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_spec.language.definitions import Definition

DOCS = Path(__file__).parents[2] / "docs"
LANGUAGE = (DOCS / "language.md").read_text(encoding="utf-8")
VOCABULARY = (DOCS / "vocabulary.md").read_text(encoding="utf-8")
CODE = re.findall(r"`([^`\n]+)`", LANGUAGE + VOCABULARY)


def test_every_public_name_is_there():
    named = {word for code in CODE for word in re.findall(r"(?<![\w.-])\w+", code)}
    assert set(invperm_spec.__all__) - named == set()


def test_each_row_of_the_vocabulary_names_something_and_gives_its_parameters():
    rows = re.findall(r"(?m)^\| `(\w+)(\([^`]*\))?`", VOCABULARY)
    assert len(rows) > 150
    for name, parameters in rows:
        word = getattr(invperm_spec, name)
        if parameters and isinstance(word, Definition):
            assert parameters == f"({', '.join(word.parameter_names)})", name


def test_each_lemma_named_has_a_proof():
    ids = {code for code in CODE if re.fullmatch(r"(aux|text|lem-\d+)\.[\w.-]+", code)}
    assert len(ids) > 40
    assert ids - {claim.id for claim in Catalogue(PAPER).citable()} == set()
