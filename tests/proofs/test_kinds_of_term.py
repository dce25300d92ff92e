"""Every interpreter handles each kind of term, or refuses it. None guesses at a new one."""

import pickle
from typing import get_args, get_type_hints

import pytest

import invperm_spec as s
from invperm_cli.default_paper import PAPER
from invperm_proofs.catalogue import Catalogue
from invperm_proofs.engines.bounded.steering import is_steered
from invperm_proofs.engines.bounded.unroll import Unroller
from invperm_proofs.engines.meter import _weight
from invperm_proofs.engines.sieve.batch import TAKEN, Batch
from invperm_proofs.engines.sieve.columns import Declined
from invperm_proofs.kernel.digests import _of_term
from invperm_proofs.kernel.guards import defined
from invperm_proofs.kernel.tails import _above
from invperm_proofs.kernel.translate import Translation
from invperm_proofs.processes.fingerprint import _digest
from invperm_spec.language.convergence import tail
from invperm_spec.language.evaluate import Evaluator
from invperm_spec.language.expansion import expanded, is_symbolic
from invperm_spec.language.layout import show
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    Arithmetic,
    BoolConst,
    Comparison,
    IntConst,
    Kind,
    Node,
    Var,
    own_fields,
    substitute,
    walk,
)
from invperm_spec.language.operators import OPERATORS, Op, partial_value
from invperm_spec.own.residuals import Residuals
from invperm_spec.statements import Statement


class Factorial(Node):
    """A kind of term that no interpreter knows."""

    __slots__ = ()

    def __init__(self, operand):
        self._fill("factorial", "integer", (operand,))

    def with_args(self, args):
        return Factorial(*args)


def _summed(comparison, high=3):
    """A sum in whose terms the right side reads the index."""
    right = comparison.right

    def term(i):
        return s.Int(right.with_args([i.node] * len(right.args)))

    return s.total(0, high, lambda i: s.x**i * term(i) if high is s.infinity else term(i)).node


INVENTED = {"kind": Factorial, "operator": lambda a: Arithmetic(">>", a, IntConst(1))}
# Each is given a condition without variables.
INTERPRETERS = {
    "evaluator": lambda node: Evaluator().value(node, {}),
    "evaluate": lambda node: s.evaluate(s.Bool(node)),
    "printer": show,
    "meaning": lambda node: Meanings().of(node),
    "residuals": lambda node: Residuals().start(node, Var("p", "sequence"), 0, 0, 1),
    "sieve": lambda node: Batch(1).value(node, {}),
    "unrolling": lambda node: Unroller().value(node, {}),
    "steering": lambda node: is_steered(Statement((), (), node)),
    "weights": _weight,
    "fingerprint": lambda node: _digest(node, {}),
    "translation": lambda node: Translation().problem([], node),
    "translation of a summand": lambda node: Translation().problem(
        [_summed(node)], BoolConst(True)
    ),
    "guards": defined,
    "symbolic": is_symbolic,
    "digest": lambda node: _of_term(node, (), None, {}),
    "expansion": lambda node: expanded(IntConst(2), Arithmetic("*", s.x.node, node.right)),
    "convergence": lambda node: tail(_summed(node, s.infinity), 0, lambda node: None),
    "tails": lambda node: _above(Arithmetic("*", s.x.node, node.right), s.Int(IntConst(2))),
}


@pytest.mark.parametrize("invented", INVENTED)
@pytest.mark.parametrize("interpreter", INTERPRETERS)
def test_every_interpreter_refuses_what_it_does_not_know(interpreter, invented):
    interpret, four = INTERPRETERS[interpreter], IntConst(4)
    interpret(Comparison("<", IntConst(1), Arithmetic("+", four, four)))
    # Either `assert_never` is reached, or the table has no such operator.
    with pytest.raises((AssertionError, KeyError), match=r"unreachable|^'(factorial|>>)'$"):
        interpret(Comparison("<", IntConst(1), INVENTED[invented](four)))


def _leaves(kind):
    below = [k for k in kind.__subclasses__() if k.__module__.startswith("invperm")]
    return {leaf for k in below for leaf in _leaves(k)} or {kind}


def test_the_kinds_and_the_table_have_the_same_operators():
    assert _leaves(Node) == set(get_args(Kind))
    declared = {op for k in get_args(Kind) for op in get_args(get_type_hints(k)["op"])}
    assert declared == set(get_args(Op)) == set(OPERATORS)


@pytest.fixture(scope="module")
def samples():
    """A term for each operator and number of operands that occur in some claim."""
    x, y = s.x, s.y
    roots = [claim.statement.body for claim in Catalogue(PAPER).claims.values()]
    roots += [
        s.coefficient((1, 1), x * y).node,
        s.coefficient(2, s.continued_fraction(1, s.infinity, lambda i: x**i)).node,
    ]
    return {(type(n), n.op, len(n.args)): n for root in roots for n in walk(root)}.values()


def test_each_operator_has_the_arity_in_the_table(samples):
    assert {node.op for node in samples} == set(OPERATORS)
    for node in samples:
        arity = OPERATORS[node.op].arity
        assert arity is None or len(node.args) in arity


def _fields(node):
    return {name for kind in type(node).__mro__[:-1] for name in kind.__slots__}


def test_a_rebuilt_term_keeps_every_field(samples):
    for node in samples:
        copy = node.with_args(node.args)
        assert type(copy) is type(node)
        assert not hasattr(node, "__dict__")
        for name in _fields(node):
            assert getattr(copy, name) == getattr(node, name)


def test_a_field_is_a_subterm_or_is_told_to_the_fingerprint(samples):
    for node in samples:
        told = {id(part) for part in (*node.args, *own_fields(node), None)}
        for name in _fields(node) - {"op", "sort", "args", "free"}:
            value = getattr(node, name)
            parts = value if name == "expansion" and value else [value]
            assert {id(part) for part in parts} <= told, (node.op, name)


def test_the_sieve_declines_what_it_does_not_take(samples):
    for node in samples:
        if node.op not in TAKEN:
            with pytest.raises(Declined):
                Batch(1).value(node, {})


def test_a_kind_that_cannot_be_rebuilt_is_not_passed_over():
    class Forgetful(Factorial):
        with_args = Node.with_args

    n, four = Var("n"), IntConst(4)
    assert substitute(Factorial(n), {n: four}).args == (four,)
    with pytest.raises(NotImplementedError, match="Forgetful"):
        substitute(Forgetful(n), {n: four})


def test_a_term_pickles_with_its_variables_bound_as_before():
    n = Var("n")
    term = s.total(1, s.Int(n), lambda i: s.cases((i % 2 == 1, i), otherwise=0))
    n, node = pickle.loads(pickle.dumps((n, term.node)))
    assert node.free == {n}
    assert Evaluator().value(node, {n: 5}) == 1 + 3 + 5


@pytest.mark.parametrize(
    ("op", "left", "right", "value"),
    [
        ("//", -7, 2, -4),
        ("%", -7, 1, 0),
        ("**", 0, 0, 1),
        ("//", 7, 0, None),
        ("%", 7, -2, None),
        ("**", 2, -1, None),
    ],
)
def test_the_table_and_the_evaluator_agree_on_what_is_defined(op, left, right, value):
    assert partial_value(op, left, right) == value
    term = s.Int(Arithmetic(op, IntConst(left), IntConst(right)))
    if value is None:
        with pytest.raises(s.SpecError):
            s.evaluate(term)
    else:
        assert s.evaluate(term) == value
