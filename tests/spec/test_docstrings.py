"""The examples in the spec's docstrings run, and each public word of the vocabulary has one."""

import ast
import doctest
import pydoc
import re
from pathlib import Path

import pytest

import invperm_spec as s
from invperm_spec.families import Family
from invperm_spec.glossary import glossary
from invperm_spec.language.definitions import Computed, Definition

PUBLIC = {name: getattr(s, name) for name in s.__all__}
SPEC = Path(s.__file__).parent
FILES = [path for path in sorted(SPEC.rglob("*.py")) if re.search(rb"\n *>>> ", path.read_bytes())]


def function_of(word):
    return word.function if isinstance(word, Computed) else getattr(word, "_function", word)


def gives(word):
    if isinstance(word, Computed):
        return word.returns
    return getattr(function_of(word), "__annotations__", {}).get("return")


def is_vocabulary(word):
    if isinstance(word, Family):
        return False
    in_objects = getattr(word, "__module__", "").startswith("invperm_spec.objects.")
    return isinstance(word, Definition | Computed) or in_objects or gives(word) is Family


WORDS = {name: word for name, word in PUBLIC.items() if is_vocabulary(word)}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.relative_to(SPEC).as_posix())
def test_the_examples_run(path):
    runner, report = doctest.DocTestRunner(), []
    # Doctest's own finder passes over definitions, which are no functions.
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            text, name = ast.get_docstring(node) or "", getattr(node, "name", path.stem)
            test = doctest.DocTestParser().get_doctest(text, PUBLIC, name, str(path), None)
            runner.run(test, out=report.append)
    assert runner.tries
    assert not runner.failures, "".join(report)


def test_each_word_has_a_sentence_and_an_example_of_itself():
    assert {"gorenstein", "avoids", "table_321_conditions", "summands", "family"} <= set(WORDS)
    for name, word in WORDS.items():
        sentence, *examples = doctest.DocTestParser().parse(word.__doc__ or "")
        sources = [example.source for example in examples if isinstance(example, doctest.Example)]
        called = [node for source in sources for node in ast.walk(ast.parse(source))]
        assert sentence.strip(), name
        assert any(PUBLIC.get(getattr(node, "id", None)) is word for node in called), name


def test_each_predicate_has_an_example_that_is_true_and_one_that_is_false():
    predicates = {name: word for name, word in WORDS.items() if gives(word) is s.Bool}
    assert {"subdiagonal", "contains", "symmetric"} <= set(predicates)
    for name, word in predicates.items():
        examples = doctest.DocTestParser().get_examples(word.__doc__)
        assert {example.want.strip() for example in examples} == {"True", "False"}, name


@pytest.mark.parametrize("word", [s.gorenstein, s.summands], ids=["defined", "computed"])
def test_help_shows_the_example_and_a_glossary_only_the_sentence(word):
    assert f">>> {doctest.DocTestParser().get_examples(word.__doc__)[0].source}" in pydoc.plain(
        pydoc.render_doc(word)
    )
    statement = s.every(s.permutations, lambda p: word(p) == word(p))
    entries = glossary([statement.passage])
    assert any(word.__doc__.splitlines()[0] in entry.meaning for entry in entries)
    assert not any(">>>" in entry.meaning for entry in entries)
