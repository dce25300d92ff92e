"""Whatever the paper's statements and the library's lemmas speak of, a user can name."""

import builtins
import re
import subprocess
import sys
from dataclasses import replace
from itertools import product

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_spec.families import Family
from invperm_spec.language.definitions import Computed, Definition
from invperm_spec.language.expansion import PRODUCTS
from invperm_spec.language.layout import namesakes
from invperm_spec.language.nodes import walk
from invperm_spec.language.terms import term_of
from invperm_spec.names import in_python
from invperm_spec.published import Published

PUBLIC = {name: getattr(s, name) for name in s.__all__}


def spoken_of(statement):
    yield from statement.families
    for root in (statement.body, *statement.membership):
        for node in walk(root):
            if isinstance(node, namesakes.Use):
                # A family's listing stands for the family.
                thing = namesakes.used(node)
                yield getattr(getattr(thing, "function", None), "__self__", thing)


@pytest.fixture(scope="module")
def used():
    claims = Catalogue(PAPER).claims.values()
    statements = [claim.statement for claim in claims]
    statements += [c.erratum.printed_form for c in claims if c.erratum and c.erratum.printed_form]
    things = {thing for statement in statements for thing in spoken_of(statement)}
    # These are what a coefficient of a `product` expands to, and no statement prints them.
    return things - {definition for definition, _ in PRODUCTS.values()}


def printed_name(callee):
    found = re.match(r"([\w-]+)\(\{0\}", callee.notation)
    return found and found[1].replace("-", "_")


def called_by(code, callee):
    """What the code calls, when it is given variables for the callee's parameters."""
    if isinstance(word := PUBLIC[code.split("(")[0]], Definition | Computed):
        return word
    variables = {var.name: term_of(var) for var in callee.parameters}
    return namesakes.used(eval(code, PUBLIC | variables).node)


def test_each_definition_is_public_under_the_name_by_which_it_prints(used):
    callees = [thing for thing in used if isinstance(thing, Definition | Computed)]
    assert {s.subdiagonal, s.padded, s.two_values, s.pascal, s.summands} <= set(callees)
    for callee in callees:
        code = in_python(callee)
        assert code, callee
        if isinstance(callee, Published):
            assert eval(code, PUBLIC | {"n": 1}).node.computed is callee
            continue
        assert called_by(code, callee) is callee, code
        if name := printed_name(callee):
            assert getattr(s, name) is PUBLIC[code.split("(")[0]], code


def test_each_family_is_public(used):
    families = [thing for thing in used if isinstance(thing, Family)]
    assert {s.stacks, s.patterns, s.all_integers} <= set(families)
    for family in families:
        if family.name.startswith("integers from"):
            continue
        code = in_python(family)
        assert code, family
        public = eval(code, dict(PUBLIC))
        assert public.includes is family.includes or public.patterns == family.patterns != set()
        if family.name.isalpha() and family.name not in ("I", "integers"):
            assert code == family.name


def test_no_two_public_definitions_print_under_one_name():
    for word in PUBLIC.values():
        if isinstance(word, Definition | Computed) and (name := printed_name(word)):
            assert getattr(s, name) is word


def test_a_star_import_hides_no_builtin_and_no_letter_but_those_of_a_series():
    assert {name for name in s.__all__ if len(name) == 1 or hasattr(builtins, name)} == {"x", "y"}
    assert (s.sum((1, 2)), s.C(4, 2), s.T(3), s.d(6)) == (3, 6, 6, 4)
    assert (s.ℓ, s.r) == (s.left_ends, s.right_ends)


def test_the_vocabulary_is_imported_without_the_paper():
    code = "import sys, invperm_spec; sys.exit('invperm_spec.paper' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    "code",
    [
        "even_fountains",
        "patterns",
        "avoiders()",
        "avoiders(132, 4321)",
        "avoiders_by_length(1324)",
        "avoiders_by_length(1324, inversions=3)",
        "pairs(partitions, avoiders(21))",
        "pairs(partitions, compositions, same_size=True)",
    ],
)
def test_a_family_is_named_as_it_is_written_whatever_its_reach(code):
    family = eval(code, dict(PUBLIC))
    assert in_python(family) == in_python(replace(family, last=3)) == code
    assert in_python(family.where(family.name, lambda member: s.all_of())) is None


@pytest.mark.parametrize(
    ("family", "size"), [(s.stacks, 3), (s.trimmed_tables, 3), (s.trimmed_tables_by_length, 4)]
)
def test_a_family_listed_through_the_avoiders_has_the_members_of_its_definition(family, size):
    candidates = (rho for n in range(6) for rho in product(range(4), repeat=n))
    members = [rho for rho in candidates if rho in family and family.size(rho) == size]
    assert family.members(size) == tuple(members) != ()
