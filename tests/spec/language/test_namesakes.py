"""Two things of one name never print alike."""

import pytest

import invperm_spec as s
from invperm_proofs.engines.replay import Replay, show_witness
from invperm_spec.glossary import glossary
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.layout import plain, show
from invperm_spec.language.nodes import Var

N = s.Int(Var("n"))


def multiple(factor, notation=None):
    def g(n):
        return factor * n

    return s.definition(notation)(g)


def in_python(factor):
    def g(n):
        return factor * n

    return s.computed(s.Int)(g)


def above(least):
    return s.definition("{0} is large")(lambda n: n > least)


def starting_with(first):
    return s.partitions.where("good partitions", lambda r: s.part(r, 1) == first)


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (multiple(2)(N) + multiple(3)(N) + multiple(4)(N), "g(n) + g'(n) + g''(n)"),
        (multiple(2)(N) + multiple(2)(N + 1), "g(n) + g(n + 1)"),
        (multiple(2, "a_{0}")(N) + multiple(3, "a_{0}")(N), "a_n + a'_n"),
        (in_python(2)(N) + in_python(3)(N), "g(n) + g'(n)"),
        (above(1)(N) & ~above(2)(N), "n is large ∧ n is not large'"),
        (multiple(2, "inv({0})")(N) + s.inv((2, 1)), "inv'(n) + inv((2, 1))"),
        (
            starting_with(1).count(N) - starting_with(2).count(N),
            "#{good partitions of n} − #{good partitions' of n}",
        ),
    ],
    ids=range(7),
)
def test_a_namesake_is_primed_unless_it_means_the_same(term, text):
    assert show(term.node) == text


def test_the_failing_part_and_the_definitions_have_the_statements_primes():
    two, three = multiple(2), multiple(3)
    statement = s.every(s.integers(), lambda n: (two(n) >= 0) & (three(n) == 2 * n))
    assert Replay(statement, Evaluator()).at([1])[1].failed == "g'(n) = 2n"
    entries = [plain(entry.equation) for entry in glossary([statement.passage])]
    assert entries == ["g(n) := 2n", "g'(n) := 3n"]


@pytest.mark.parametrize("value", [(), (4,), (4, 1), ((0,), (2,)), ((3,),), -5])
def test_a_witness_reads_back_in_python(value):
    assert eval(show_witness({"w": value}).removeprefix("w = ")) == value
