"""A script means what it did when each step was written."""

from textwrap import indent

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.kernel.certify import certify
from invperm_spec.collection import collecting


def moved(n, shift):
    return s.count(1, n, lambda i: i % 2 == 0) == s.count(
        1 + shift, n + shift, lambda i: (i - shift) % 2 == 0
    )


def maps_in_a_loop(n):
    for shift in (3, 8):
        rule = s.by_bijection(lambda i: i + shift, lambda i: i - shift)  # noqa: B023
        yield s.step(f"by{shift}", moved(n, shift), by=[rule], alone=True)


def helpers_outside_the_loop(n):
    def up(i):
        return i + shift

    def down(i):
        return i - shift

    rule = s.by_bijection(lambda i: up(i), down)
    for shift in (3, 8):
        yield s.step(f"by{shift}", moved(n, shift), by=[rule], alone=True)


def rules_in_a_list(n):
    rules = [
        s.by_bijection(lambda i: i + shift, lambda i: i - shift, of=moved(n, shift))  # noqa: B023
        for shift in (3, 8)
    ]
    return [s.qed(by=rules)]


def hints_in_a_loop(n):
    for shift in (3, 8):
        yield s.step(
            f"by{shift}",
            s.forall(0, n, lambda m: moved(m, shift)),  # noqa: B023
            by=lambda m: [s.by_bijection(lambda i: i + shift, lambda i: i - shift)],  # noqa: B023
            alone=True,
        )


def a_helper_further_down(n):
    yield s.step("by3", moved(n, 3), by=[s.by_bijection(lambda i: i + later, lambda i: i - later)])
    later = 3
    yield s.step("by8", moved(n, 8), by=[s.by_bijection(lambda i: i + 8, lambda i: i - 8)])


@pytest.mark.parametrize(
    "script",
    [
        maps_in_a_loop,
        helpers_outside_the_loop,
        rules_in_a_list,
        hints_in_a_loop,
        a_helper_further_down,
    ],
)
def test_a_function_keeps_the_values_that_it_was_given_with(script):
    with collecting() as own:
        statement = s.every(s.integers(0), lambda n: moved(n, 3) & moved(n, 8))
        s.proof(s.claim("mine", "", statement))(script)
    certificate = certify(Catalogue(PAPER, own=own).plan("mine"))
    assert [inference.reason for inference in certificate.inferences if not inference.follows] == []


BODY = """
def before(n):
    return n + c

for c in (1, 2):
    def inside(n):
        return n + c

    @s.proof(s.claim(f"c{c}", "", s.every(s.integers(), lambda n: n >= 0)))
    def _(n):
        yield s.step("direct", n + c > n)
        yield s.step("inside", inside(n) > n)
        yield s.step("before", before(n) > n)
"""


@pytest.mark.parametrize("body", [BODY, f"def state():\n{indent(BODY, '    ')}\nstate()\n"])
def test_a_proof_in_a_loop_and_its_helpers_see_that_turn_of_the_loop(tmp_path, body):
    file = tmp_path / "loop.py"
    file.write_text(f"import invperm_spec as s\n{body}")
    claims = Catalogue(PAPER, file).claims
    for c in (1, 2):
        for name in ("direct", "inside", "before"):
            assert str(claims[f"c{c}.proof.{name}"].statement).endswith(f"n + {c} > n")
