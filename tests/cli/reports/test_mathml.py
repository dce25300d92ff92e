import re
from xml.etree import ElementTree

import pytest

from invperm_cli.reports.mathml import mathml
from invperm_cli.reports.prose import prose
from invperm_spec import binomial, every, integers, permutations, total
from invperm_spec.glossary import glossary
from invperm_spec.language.layout import Box, plain, row
from invperm_spec.objects.fountains import fountains, is_fountain
from invperm_spec.paper import FRANKLIN

ARITY = {"msub": 2, "msup": 2, "munder": 2, "mfrac": 2, "munderover": 3}


def tree(box):
    return ElementTree.fromstring(f"<div>{mathml(box).replace('<wbr>', '')}</div>")


def children(box, tag):
    return [["".join(child.itertext()) for child in found] for found in tree(box).iter(tag)]


def leaves(box):
    if isinstance(box.content, str):
        return box.content
    return "".join(map(leaves, box.content))


def test_scripts_limits_and_binomials_have_their_parts_in_order():
    statement = every(integers(), lambda n: total(0, n, lambda i: binomial(n, i)) == 2 ** (n + 1))
    box = statement.layout()
    assert children(box, "munderover") == [["∑", "i=0", "n"]]
    assert children(box, "mfrac") == [["n", "i"]]
    assert children(box, "msup") == [["2", "n+1"]]
    entry = every(permutations, lambda p: p[p.length] >= 1).layout()
    assert children(entry, "msub") == [["π", "|π|"]]


def test_nothing_of_any_statement_or_definition_is_lost():
    statements = [claim.statement for result in FRANKLIN.results for claim in result.claims]
    definitions = [entry.body for entry in glossary(s.passage for s in statements) if entry.body]
    # Signs that only the typeset form has, and those that it spells differently.
    ignored = re.compile(r"[\s∑(){−-]")
    for box in [*(statement.layout() for statement in statements), *definitions]:
        root = tree(box)
        assert ignored.sub("", "".join(root.itertext())) == ignored.sub("", leaves(box)), plain(box)
        assert all(len(node) == ARITY[node.tag] for node in root.iter() if node.tag in ARITY)


def test_brackets_and_minus_signs_survive():
    box = row(Box("name", "f"), "(", Box("number", "(-1, 2)"), ")")
    assert "".join(tree(box).itertext()) == "f((−1,\u00a02))"


def test_a_long_constant_can_wrap():
    pieces = tree(Box("number", str(tuple(range(100))))).findall(".//math")
    assert max(len("".join(piece.itertext())) for piece in pieces) < 30


def test_an_article_is_not_set_as_a_variable():
    root = tree(every(fountains, is_fountain).layout())
    assert "a" in " ".join(node.text for node in root.iter("mtext")).split()
    assert "a" not in [node.text for node in root.iter("mi")]


@pytest.mark.parametrize("kind", ["name", "text", "sign", "relation", "number"])
def test_markup_in_a_box_stays_text(kind):
    assert "".join(tree(Box(kind, "<b>&")).itertext()) == "<b>&"


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("|I_k(321)| ~ 4^n n^(−3/2)", "|I<sub>k</sub>(321)| ~ 4<sup>n</sup> n<sup>−3/2</sup>"),
        ("π_(j_(k+1))", "π<sub>j<sub>k+1</sub></sub>"),
        ("table(π)_{i + 1}", "table(π)<sub>i + 1</sub>"),
        ("to_partition(p) and x_max", "to_partition(p) and x_max"),
        ("<b> x^(<i>) </b>", "&lt;b&gt; x<sup>&lt;i&gt;</sup> &lt;/b&gt;"),
    ],
)
def test_prose(text, html):
    assert re.sub("</?var>", "", prose(text)) == html


def test_only_variables_are_italic_in_prose():
    html = prose("A 231 of π's first n is a run, i.e. a and I_k for i = 1..k, not A135278")
    assert re.findall("<var>(.*?)</var>", html) == ["π", "n", "a", "I", "k", "i", "k"]
