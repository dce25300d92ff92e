"""Formulas of any size as SMT-LIB 2.

A sequence is an uninterpreted function and a length. A quantified definition is a predicate with
its defining axiom. A sum, or a recursive definition, is a function whose recursion equation is
given at each of its terms outside a quantifier; given for all terms, it would unfold for ever.
The size of a set is a function of its parameters, known only not to be negative. What only the
evaluator understands is left uninterpreted, and so is a definition that a step hides.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, assert_never

from invperm_proofs.kernel.shapes import TermShape, shape_of, simplified
from invperm_spec.language import Bool, Int, Pair, Seq, all_of, cases, forall, implies, larger
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import (
    At,
    Call,
    Choice,
    Comparison,
    Iff,
    IntConst,
    Length,
    Node,
    Not,
    OverRange,
    SeqConst,
    Var,
    as_kind,
    substitute,
    unfold,
)
from invperm_spec.language.operators import Op
from invperm_spec.language.terms import node_of, term_of
from invperm_spec.scripts import Hiding

_SORTS = {"integer": "Int", "condition": "Bool"}
# The operators that SMT-LIB calls by other names.
_RENAMED: Mapping[Op, str] = {
    "//": "div",
    "%": "mod",
    "==": "=",
    "!=": "distinct",
    "iff": "=",
    "implies": "=>",
}
Bound = frozenset[Node]


@cache
def _quantified(definition: Definition[Any]) -> bool:
    def search(node: Node) -> bool:
        return node.op in ("forall", "exists") or any(map(search, node.args))

    return definition.body.sort == "condition" and search(definition.body)


def _length(s: Node) -> Node | None:
    """The length in simpler terms, if it has any."""
    if isinstance(s, SeqConst):
        return IntConst(len(s.value))
    if isinstance(s, Call):
        return Length(unfold(s))
    if isinstance(s, OverRange):
        return s.high if isinstance(s.high, Length) else larger(Int(s.high), 0).node
    return None


def _recursion(node: Node) -> Node:
    """The right side of a recursion equation."""
    if node.op == "call":
        return unfold(node)
    if node.op == "**":
        base, exponent = map(Int, node.args)
        return cases((exponent <= 0, 1), otherwise=base * base ** (exponent - 1)).node
    var, low, high, summand = node.args
    rest = Int(node.with_args((var, (Int(low) + 1).node, high, summand)))
    first = Int(substitute(summand, {var: low}))
    if node.op == "product":
        return cases((Int(low) > Int(high), 1), otherwise=first * rest).node
    return cases((Int(low) > Int(high), 0), otherwise=first + rest).node


def _never_negative(node: Node) -> bool:
    node = as_kind(simplified(node))
    match node.op:
        case "const":
            return isinstance(node.value, int) and node.value >= 0
        case "sum" | "sum_over":
            return node.body.sort == "condition" or _never_negative(node.body)
        case "+" | "*":
            return _never_negative(node.left) and _never_negative(node.right)
        case "ite":
            return _never_negative(node.then) and _never_negative(node.otherwise)
        case "call":
            return not node.definition.recursive and _never_negative(node.definition.body)
    return False


def _axiom(node: Node) -> Node | None:
    """What is known of a term that has a symbol of its own, but for recursion equations."""
    op, term = node.op, term_of(node)
    if isinstance(node, Call) and not node.definition.recursive:
        body = unfold(node)
        return Iff(node, body) if node.sort == "condition" else Comparison("==", node, body)
    if isinstance(node, At) and isinstance(node.sequence, Call):
        return Comparison("==", node, At(unfold(node.sequence), node.index))
    if isinstance(node, OverRange) and op in ("least", "greatest"):
        var, low, high, test = node.var, node.low, node.high, node.body
        start, end, step = (low, high, 1) if op == "least" else (high, low, -1)

        def before(a: Int, b: Int) -> Bool:
            return a <= b if step > 0 else b <= a

        first, last = (low, (term - 1).node) if step > 0 else ((term + 1).node, high)
        return all_of(
            before(Int(start), term),
            (term == Int(start)) | before(term, Int(end) + step),
            implies(before(term, Int(end)), Bool(substitute(test, {var: node}))),
            Bool(OverRange("forall", var, first, last, Not(test))),
        ).node
    if op == "length" or (op == "sum_over" and _never_negative(node)):
        return (Int(node) >= 0).node
    return None


def _bounds(node: Node) -> Node | None:
    """A count lies between 0 and the length of its range."""
    if node.op != "sum" or not _never_negative(node):
        return None
    term, (_, low, high, summand) = Int(node), node.args
    values = (summand.then, summand.otherwise) if isinstance(summand, Choice) else (summand,)
    if all(isinstance(value, IntConst) and value.value <= 1 for value in values):
        return ((term >= 0) & ((term == 0) | (term <= Int(high) - Int(low) + 1))).node
    return (term >= 0).node


def _same_entries(a: Node, b: Node) -> Bool:
    """That two sequences, or two pairs, are equal."""
    if a.sort == b.sort == "sequence":
        s, t = Seq(a), Seq(b)
        return (s.length == t.length) & forall(1, s.length, lambda i: s[i] == t[i])
    left, right = (Pair(node_of(term_of(side), "pair")) for side in (a, b))
    return all_of(*(s == t for s, t in zip(left, right, strict=True)))


def _hint(node: Node) -> str:
    """For the name of the term's symbol."""
    named = node.sequence if isinstance(node, At | Length) else node
    if isinstance(named, Call):
        hint = named.definition.name
    else:
        hint = named.name if isinstance(named, Var) else named.op
    return f"length_{hint}" if isinstance(node, Length) else hint


class Translation:
    def __init__(self, hidden: Hiding = (), *, bounds: bool = False) -> None:
        self._bounds = bounds
        self._hidden = hidden
        # The sums over ranges that stand outside all quantifiers, by their text.
        self.sums: dict[str, Node] = {}
        self._declarations: list[str] = []
        self._axioms: list[str] = []
        self._names: dict[object, str] = {}
        self._unfolded: set[str] = set()
        self._unfolding = True
        # The recursive definitions whose equations were given: each must be well founded.
        self.recursions: dict[Definition[Any], None] = {}

    def problem(self, facts: Iterable[Node], goal: Node, *, equations: bool = True) -> str:
        """Unsatisfiable if the facts imply the goal. An integer among them is only mentioned."""
        self._unfolding = equations
        assertions = [self._fact(fact) for fact in facts] + [f"(not {self._term(goal)})"]
        lines = [*self._declarations, *(f"(assert {a})" for a in (*self._axioms, *assertions))]
        return "\n".join(["(set-logic ALL)", *lines, "(check-sat)\n"])

    def symbol(self, var: Node) -> str:
        """What the problem calls a free variable."""
        return self._names[var]

    def _fact(self, node: Node) -> str:
        if node.sort == "condition":
            return self._term(node)
        return f"({self._declare('mention', 'seen', 1, 'Bool')} {self._term(node)})"

    def _name(self, key: object, hint: str) -> str:
        if key not in self._names:
            stem = re.sub(r"\W", "", hint, flags=re.ASCII) or "v"
            self._names[key] = f"_{stem}_{len(self._names)}"
        return self._names[key]

    def _declare(self, key: object, hint: str, arity: int, sort: str) -> str:
        if key not in self._names:
            arguments = " ".join(["Int"] * arity)
            self._declarations.append(f"(declare-fun {self._name(key, hint)} ({arguments}) {sort})")
        return self._names[key]

    def _term(self, node: Node, bound: Bound = frozenset()) -> str:
        node = as_kind(simplified(node))
        match node.op:
            case "var" if node in bound:
                return self._name(("bound", node), node.name)
            case "var":
                return self._declare(node, node.name, 0, "Int")
            case "const" if not isinstance(node, SeqConst):
                return f"(- {-node.value})" if node.value < 0 else str(node.value).lower()
            case "==" | "!=" if node.left.sort in ("sequence", "pair"):
                same = _same_entries(node.left, node.right)
                return self._term((same if node.op == "==" else ~same).node, bound)
            case (
                "+" | "-" | "<" | "<=" | "==" | "!=" | "and" | "or" | "not" | "implies" | "iff"
                | "ite" | "*" | "//" | "%"
            ):  # fmt: skip
                operands = " ".join([self._term(arg, bound) for arg in node.args])
                return f"({_RENAMED.get(node.op, node.op)} {operands})"
            case "length":
                if not self._hides(node.sequence, named=True) and (
                    length := _length(node.sequence)
                ):
                    return self._term(length, bound)
            case "at":
                if isinstance(node.sequence, SeqConst):
                    numbered = enumerate(map(node_of, node.sequence.value), 1)
                    entries = ((Int(node.index) == i, term_of(entry)) for i, entry in numbered)
                    return self._term(cases(*entries, otherwise=0).node, bound)
            case "call":
                callee = node.definition
                if not (callee.recursive or _quantified(callee) or self._hides(node, named=True)):
                    return self._term(unfold(node), bound)
            case "forall" | "exists":
                return self._quantifier(node, bound)
            case "infinity":
                # One constant for all, so that a claim and its lemmas speak of the same limits.
                cut = self._term(node.cut, bound) if node.cut else "0"
                return f"(+ {cut} (abs {self._declare(node.op, 'beyond', 0, 'Int')}))"
            case "sum" | "count" | "product" | "**" | "least" | "greatest" | "sum_over":
                pass  # A symbol of its own, with an axiom or a recursion equation.
            case "x" | "y" | "/" | "continued" | "coefficient" | "coefficient_xy":
                pass  # A symbol of which nothing is known.
            case "computed" | "operation":
                pass  # Likewise.
            case "const" | "seq" | "pair" | "first" | "second":
                raise TypeError("a sequence is translated only by its length and its entries")
            case _:
                assert_never(node)
        return self._application(node, bound)

    def _hides(self, node: Node, *, named: bool = False) -> bool:
        if not isinstance(node, Call):
            return False
        if self._hidden is True:
            return not named and not node.definition.recursive
        return node.definition in self._hidden

    def _quantifier(self, node: Node, bound: Bound) -> str:
        """Nested quantifiers are merged, so that the solver can match all their terms at once."""
        op = node.op
        link: Op = "implies" if op == "forall" else "and"
        variables: list[str] = []
        conditions: list[str] = []
        while node.op in (op, link):
            if node.op == op:
                var, low, high, _ = node.args
                ends = [self._term(end, bound) for end in (low, high)]
                bound |= {var}
                variables.append(self._term(var, bound))
                conditions += [f"(<= {ends[0]} {variables[-1]})", f"(<= {variables[-1]} {ends[1]})"]
            else:
                conditions += [self._term(arg, bound) for arg in node.args[:-1]]
            node = node.args[-1]
        body = (
            f"({_RENAMED.get(link, link)} (and {' '.join(conditions)}) {self._term(node, bound)})"
        )
        return f"({op} ({' '.join(f'({v} Int)' for v in variables)}) {body})"

    def _application(self, node: Node, bound: Bound) -> str:
        shape = shape_of(node)
        if shape.key not in self._names:
            self._declare(shape.key, _hint(node), len(shape.holes), _SORTS[node.sort])
            self._define(shape)
        text = self._apply(shape.key, shape.arguments, bound)
        if node.op == "sum" and node.free.isdisjoint(bound):
            self.sums.setdefault(text, node)
        recursive = node.op in ("sum", "product", "**") or (
            isinstance(node, Call) and node.definition.recursive and not self._hides(node)
        )
        if (
            recursive
            and self._unfolding
            and node.free.isdisjoint(bound)
            and text not in self._unfolded
        ):
            self._unfolded.add(text)
            if isinstance(node, Call):
                self.recursions[node.definition] = None
            self._unfolding = False
            equation = f"(= {text} {self._term(_recursion(node))})"
            self._unfolding = True
            self._axioms.append(equation)
        return text

    def _apply(self, key: object, arguments: Iterable[Node], bound: Bound) -> str:
        words = [self._names[key], *(self._term(argument, bound) for argument in arguments)]
        return f"({' '.join(words)})" if len(words) > 1 else words[0]

    def _define(self, shape: TermShape) -> None:
        """Give a new symbol its meaning, unless it is recursive or uninterpreted."""
        node, holes = shape.template, frozenset(shape.holes)
        head = self._apply(shape.key, shape.holes, holes)
        hidden = self._hides(node) or (isinstance(node, At) and self._hides(node.sequence))
        fact = _axiom(node) or (_bounds(node) if self._bounds else None)
        if hidden or fact is None:
            return
        axiom = f"(>= {head} 0)" if node.op == "length" else self._term(fact, holes)
        variables = " ".join(f"({self._term(hole, holes)} Int)" for hole in shape.holes)
        self._axioms.append(
            f"(forall ({variables}) (! {axiom} :pattern ({head})))" if holes else axiom
        )
