"""Formulas of any size as SMT-LIB 2.

A sequence is an uninterpreted function and a length. A quantified definition is a predicate with
its defining axiom. A sum, or a recursive definition, is a function whose recursion equation is
given at each of its terms outside a quantifier; given for all terms, it would unfold for ever.
The size of a set is a function of its parameters, known only not to be negative. What only the
evaluator understands is left uninterpreted, and so is a definition that a step hides.
"""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from invperm_proofs.kernel.shapes import TermShape, shape_of, simplified
from invperm_spec.language import Bool, Int, Pair, Seq, all_of, cases, forall, implies, larger
from invperm_spec.language.definitions import Definition
from invperm_spec.language.nodes import Node, substitute, unfold
from invperm_spec.language.terms import node_of, term_of
from invperm_spec.scripts import Hiding

_SORTS = {"integer": "Int", "condition": "Bool"}
_OPERATORS = {
    **{op: op for op in ("+", "-", "*", "<", "<=", "and", "or", "not", "ite")},
    **{"//": "div", "%": "mod", "==": "=", "!=": "distinct", "iff": "=", "implies": "=>"},
}
Bound = frozenset[Node]


@cache
def _quantified(definition: Definition[Any]) -> bool:
    def search(node: Node) -> bool:
        return node.op in ("forall", "exists") or any(map(search, node.args))

    return definition.body.sort == "condition" and search(definition.body)


def _length(s: Node) -> Node | None:
    """The length in simpler terms, if it has any."""
    if s.op == "const":
        return Node("const", "integer", data=len(s.data))
    if s.op == "call":
        return Seq(unfold(s)).length.node
    if s.op == "seq":
        return s.args[2] if s.args[2].op == "length" else larger(Int(s.args[2]), 0).node
    return None


def _recursion(node: Node) -> Node:
    """The right side of a recursion equation."""
    if node.op == "call":
        return unfold(node)
    if node.op == "**":
        base, exponent = map(Int, node.args)
        return cases((exponent <= 0, 1), otherwise=base * base ** (exponent - 1)).node
    var, low, high, summand = node.args
    rest = Int.build(node.op, var, (Int(low) + 1).node, high, summand)
    first = Int(substitute(summand, {var: low}))
    if node.op == "product":
        return cases((Int(low) > Int(high), 1), otherwise=first * rest).node
    return cases((Int(low) > Int(high), 0), otherwise=first + rest).node


def _never_negative(node: Node) -> bool:
    node = simplified(node)
    match node.op:
        case "const":
            return bool(node.data >= 0)
        case "sum" | "sum_over":
            body = node.args[3 if node.op == "sum" else 2]
            return body.sort == "condition" or _never_negative(body)
        case "+" | "*" | "ite":
            return all(map(_never_negative, node.args[-2:]))
        case "call":
            return not node.data.recursive and _never_negative(node.data.body)
    return False


def _axiom(node: Node) -> Node | None:
    """What is known of a term that has a symbol of its own, but for recursion equations."""
    op, args, term = node.op, node.args, term_of(node)
    if op == "call" and not node.data.recursive:
        return Bool.build("iff" if node.sort == "condition" else "==", node, unfold(node)).node
    if op == "at" and args[0].op == "call":
        return Bool.build("==", node, Seq(unfold(args[0]))[Int(args[1])].node).node
    if op in ("least", "greatest"):
        var, low, high, test = args
        start, end, step = (low, high, 1) if op == "least" else (high, low, -1)

        def before(a: Int, b: Int) -> Bool:
            return a <= b if step > 0 else b <= a

        passed = (low, (term - 1).node) if step > 0 else ((term + 1).node, high)
        return all_of(
            before(Int(start), term),
            (term == Int(start)) | before(term, Int(end) + step),
            implies(before(term, Int(end)), Bool(substitute(test, {var: node}))),
            Bool.build("forall", var, *passed, (~Bool(test)).node),
        ).node
    if op == "length" or (op == "sum_over" and _never_negative(node)):
        return (Int(node) >= 0).node
    return None


def _bounds(node: Node) -> Node | None:
    """A count lies between 0 and the length of its range."""
    if node.op != "sum" or not _never_negative(node):
        return None
    term, (_, low, high, summand) = Int(node), node.args
    values = summand.args[1:] if summand.op == "ite" else (summand,)
    if all(value.op == "const" and value.data <= 1 for value in values):
        return ((term >= 0) & ((term == 0) | (term <= Int(high) - Int(low) + 1))).node
    return (term >= 0).node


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
        stem = re.sub(r"\W", "", hint, flags=re.ASCII) or "v"
        return self._names.setdefault(key, f"_{stem}_{len(self._names)}")

    def _declare(self, key: object, hint: str, arity: int, sort: str) -> str:
        if key not in self._names:
            arguments = " ".join(["Int"] * arity)
            self._declarations.append(f"(declare-fun {self._name(key, hint)} ({arguments}) {sort})")
        return self._names[key]

    def _term(self, node: Node, bound: Bound = frozenset()) -> str:
        node = simplified(node)
        op, args = node.op, node.args
        if op == "var" and node in bound:
            return self._name(("bound", node), node.data)
        if op == "var":
            return self._declare(node, node.data, 0, "Int")
        if op == "const":
            return f"(- {-node.data})" if node.data < 0 else str(node.data).lower()
        if op in ("forall", "exists"):
            return self._quantifier(node, bound)
        if op in ("==", "!=") and args[0].sort == args[1].sort == "sequence":
            s, t = map(Seq, args)
            same = (s.length == t.length) & forall(1, s.length, lambda i: s[i] == t[i])
            return self._term((same if op == "==" else ~same).node, bound)
        if op in ("==", "!=") and "pair" in (args[0].sort, args[1].sort):
            same = all_of(
                *(
                    s == t
                    for s, t in zip(
                        *(Pair(node_of(term_of(arg), "pair")) for arg in args), strict=True
                    )
                )
            )
            return self._term((same if op == "==" else ~same).node, bound)
        if op == "infinity":
            # One constant for all, so that a claim and its lemmas speak of the same limits.
            cut = self._term(args[0], bound) if args else "0"
            return f"(+ {cut} (abs {self._declare(op, 'beyond', 0, 'Int')}))"
        if op in _OPERATORS:
            return f"({_OPERATORS[op]} {' '.join(self._term(arg, bound) for arg in args)})"
        if op == "length" and not self._hides(args[0], named=True) and (length := _length(args[0])):
            return self._term(length, bound)
        if op == "at" and args[0].op == "const":
            entries = ((Int(args[1]) == i, entry) for i, entry in enumerate(args[0].data, 1))
            return self._term(cases(*entries, otherwise=0).node, bound)
        if op == "call" and not (
            node.data.recursive or _quantified(node.data) or self._hides(node, named=True)
        ):
            return self._term(unfold(node), bound)
        return self._application(node, bound)

    def _hides(self, node: Node, *, named: bool = False) -> bool:
        if node.op != "call":
            return False
        if self._hidden is True:
            return not named and not node.data.recursive
        return node.data in self._hidden

    def _quantifier(self, node: Node, bound: Bound) -> str:
        """Nested quantifiers are merged, so that the solver can match all their terms at once."""
        op, link = node.op, "implies" if node.op == "forall" else "and"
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
        body = f"({_OPERATORS[link]} (and {' '.join(conditions)}) {self._term(node, bound)})"
        return f"({op} ({' '.join(f'({v} Int)' for v in variables)}) {body})"

    def _application(self, node: Node, bound: Bound) -> str:
        shape = shape_of(node)
        if shape.key not in self._names:
            named = node.args[0] if node.op in ("at", "length") else node
            hint = (
                named.data.name
                if named.op == "call"
                else named.data
                if named.op == "var"
                else named.op
            )
            hint = f"length_{hint}" if node.op == "length" else hint
            self._declare(shape.key, hint, len(shape.holes), _SORTS[node.sort])
            self._define(shape)
        text = self._apply(shape.key, shape.arguments, bound)
        if node.op == "sum" and node.free.isdisjoint(bound):
            self.sums.setdefault(text, node)
        recursive = node.op in ("sum", "product", "**") or (
            node.op == "call" and node.data.recursive and not self._hides(node)
        )
        if (
            recursive
            and self._unfolding
            and node.free.isdisjoint(bound)
            and text not in self._unfolded
        ):
            self._unfolded.add(text)
            if node.op == "call":
                self.recursions[node.data] = None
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
        hidden = self._hides(node) or (node.op == "at" and self._hides(node.args[0]))
        fact = _axiom(node) or (_bounds(node) if self._bounds else None)
        if hidden or fact is None:
            return
        axiom = f"(>= {head} 0)" if node.op == "length" else self._term(fact, holes)
        variables = " ".join(f"({self._term(hole, holes)} Int)" for hole in shape.holes)
        self._axioms.append(
            f"(forall ({variables}) (! {axiom} :pattern ({head})))" if holes else axiom
        )
