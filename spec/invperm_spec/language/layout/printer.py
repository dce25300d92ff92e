"""From a syntax tree to boxes."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import TYPE_CHECKING, Any, assert_never

from invperm_spec.language.layout import arithmetic, entries, notation
from invperm_spec.language.layout.arithmetic import offset, opposite, plus
from invperm_spec.language.layout.boxes import (
    COLON,
    COMMA,
    LARGE,
    Box,
    joined,
    listed,
    plain,
    relation,
    row,
    show_value,
    slashed,
    text,
)
from invperm_spec.language.layout.conjunctions import (
    Chain,
    Membership,
    denied,
    equivalents,
    gathered,
    sides,
)
from invperm_spec.language.layout.letters import unused, wishes_of
from invperm_spec.language.layout.namesakes import Primes, with_primes
from invperm_spec.language.layout.ranges import Run, least_pair, run_of
from invperm_spec.language.meaning import Meanings
from invperm_spec.language.nodes import (
    Arithmetic,
    At,
    Call,
    Choice,
    Comparison,
    Implies,
    Infinite,
    IntConst,
    Junction,
    Node,
    OverFamily,
    OverRange,
    PairOf,
    PythonCall,
    SeqConst,
    Side,
    Var,
    as_kind,
    as_var,
    constant,
    is_true,
    substitute,
    walk,
)
from invperm_spec.language.numbers import binomial
from invperm_spec.language.operators import OPERATORS, Op
from invperm_spec.language.terms import Bool, connect

if TYPE_CHECKING:
    from invperm_spec.families import Family
    from invperm_spec.language.definitions import Computed, Definition
    from invperm_spec.operations import Operation

QUANTIFIER, ARROW, OR, AND, RELATION, SUM, PRODUCT, ATOM = range(8)
# A box, and how tightly it binds.
Laid = tuple[Box, int]
_LONGEST_UNDER_SIGN = 12


def _ends_open(node: Node) -> bool:
    """Σ reaches as far as it can, so a term that ends with one needs brackets if more follows."""
    if isinstance(node, Arithmetic):
        return node.op in ("+", "-") and _ends_open(node.right)
    if isinstance(node, OverFamily):
        return node.body.sort == "integer"
    return node.op in LARGE


def _sign(op: Op) -> str:
    return OPERATORS[op].sign


class Printer:
    """`letters` has the variables in scope, and `named` the letters of terms, by their meaning.
    Likewise `items` has the letters of the entries of a pair or a short sequence.

    It notes in `symbols` each definition and family whose notation it writes.
    """

    def __init__(self, *, abbreviate: bool = True) -> None:
        self.letters: dict[Node, str] = {}
        self.named: dict[int, str] = {}
        self.items: dict[int, tuple[str, ...]] = {}
        # Whether part(ρ, i) is written ρ_i, and whether nested sums are one sum over tuples.
        self.padded = self.tuples = False
        self.reserved: set[str] = set()
        self.permutations: set[Node] = set()
        self.symbols: dict[object, None] = {}
        self.primes: Primes = {}
        self._abbreviate = abbreviate
        self._increasing: set[tuple[Node, ...]] = set()
        self._meanings = Meanings()
        self._known: dict[Node, int] = {}

    def meaning(self, node: Node) -> int:
        if node not in self._known:
            self._known[node] = self._meanings.of(node)
        return self._known[node]

    def same(self, a: Node, b: Node) -> bool:
        return a is b or (a.op == b.op and self.meaning(a) == self.meaning(b))

    @property
    def taken(self) -> set[str]:
        named = (*self.letters.values(), *self.named.values(), *self.reserved)
        return set(named).union(*self.items.values())

    @contextmanager
    def _binding(self, *variables: Var) -> Iterator[None]:
        fresh = [var for var in variables if var not in self.letters]
        for var in fresh:
            self.letters[var] = unused(wishes_of(var), self.taken)
        yield
        for var in fresh:
            del self.letters[var]

    def box(self, node: Node, level: int = QUANTIFIER) -> Box:
        """In brackets, unless it binds at least as tightly as `level`."""
        box, own = self._laid(node)
        return box if own >= level else row("(", box, ")")

    def _letter(self, node: Node) -> str | None:
        if isinstance(node, Var):
            return self.letters[node]
        if self.items and (i := entries.position(node)):
            letters = self.items.get(self.meaning(node.args[0]), ())
            if 0 < i <= len(letters):
                return letters[i - 1]
        nameable = self.named and node.args and node.sort != "condition"
        return self.named.get(self.meaning(node)) if nameable else None

    def _laid(self, node: Node) -> Laid:
        if letter := self._letter(node):
            return Box("name", letter), ATOM
        if self.items and node.args and self.meaning(node) in self.items:
            return self.by_items(node), ATOM
        return self.unnamed(node)

    def by_items(self, node: Node) -> Box:
        return row("(", listed(Box("name", item) for item in self.items[self.meaning(node)]), ")")

    def unnamed(self, node: Node) -> Laid:
        """The term itself, even if it has been given a letter."""
        node = as_kind(node)
        match node.op:
            case "var":
                return Box("name", self.letters[node]), ATOM
            case "const":
                negative = isinstance(node, IntConst) and node.value < 0
                kind = "text" if node.sort == "condition" else "number"
                return Box(
                    kind, show_value(node.value).replace("-", "−")
                ), SUM if negative else ATOM
            case "x" | "y" | "infinity":
                return Box("name", _sign(node.op)), ATOM
            case "+" | "-":
                return self._sum(node)
            case "*":
                return self._product(node)
            case "/" | "//":
                return self._quotient(node)
            case "%":
                left, right = self.box(node.left, PRODUCT), self.box(node.right, ATOM)
                return row(left, relation(_sign(node.op)), right), SUM
            case "**":
                return self._power(node.left, node.right), ATOM
            case "<" | "<=" | "==" | "!=":
                return self._comparison(node), RELATION
            case "and":
                return self._conjunction(node)
            case "or":
                disjuncts = (self.box(arg, RELATION) for arg in node.args)
                return joined(disjuncts, relation(_sign(node.op))), OR
            case "not":
                return self._negation(node.operand)
            case "implies":
                return self._implication(node.hypothesis, node.conclusion), ARROW
            case "iff":
                # The symbols of the right side are explained first, as for an implication.
                right = self.box(node.right, OR)
                return row(self.box(node.left, OR), relation(_sign(node.op)), right), ARROW
            case "ite":
                case = entries.chosen(node)
                return (self._choice(node), ATOM) if case is node else self._laid(case)
            case "length":
                return row("|", self.box(node.sequence), "|"), ATOM
            case "at":
                return self._subscripted(node.sequence, self.box(node.index)), ATOM
            case "first" | "second":
                if isinstance(whole := node.pair, PairOf):
                    return self._laid(whole.first if node.op == "first" else whole.second)
                return self._subscripted(whole, Box("number", _sign(node.op))), ATOM
            case "pair":
                if self._is_whole(node.first, node.second):
                    return self._laid(node.first.args[0])
                return self._filled("({0}, {1})", node.args)
            case "coefficient":
                return self._coefficient([node.k], node.series), PRODUCT
            case "coefficient_xy":
                return self._coefficient([node.k, node.m], node.series), PRODUCT
            case "forall" | "exists" | "count" | "seq" | "least" | "greatest":
                return self._over_range(node)
            case "sum" | "product" | "continued":
                return self._over_range(node)
            case "sum_over":
                return self._over_family(node)
            case "call":
                if self.padded and entries.is_padded(node):
                    self.symbols[notation.Padded(node.definition)] = None
                    sequence, index = node.args
                    return self.unnamed(At(sequence, index))
                return self._application(node, node.definition)
            case "computed":
                return self._application(node, node.computed)
            case "operation":
                return self._application(node, node.operation)
            case _:
                assert_never(node)

    def _subscripted(self, whole: Node, index: Box) -> Box:
        base = self.box(whole, ATOM)
        return Box("sub", (row("(", base, ")") if base.kind == "sub" else base, index))

    def _coefficient(self, exponents: Sequence[Node], series: Node) -> Box:
        letters = zip("xy", map(self.box, exponents), strict=False)
        powers = joined((Box("sup", (Box("name", v), e)) for v, e in letters), text(" "))
        level = PRODUCT if series.op == "/" else ATOM
        return row("[", powers, "]", text(" "), self.box(series, level))

    def _is_whole(self, first: Node, second: Node) -> bool:
        """Whether they are the two sides of one pair."""
        both = (entries.position(first), entries.position(second)) == (1, 2)
        return both and type(first) is type(second) and self.same(first.args[0], second.args[0])

    def _filled(self, template: str, args: Sequence[Node]) -> Laid:
        # Words bind more loosely than arithmetic does; signs may not.
        level = SUM if any(word.isalpha() for word in template.split()) else ATOM
        box = notation.filled(
            template,
            len(args),
            lambda i, fenced: self.box(args[i], QUANTIFIER if fenced else level),
        )
        loose = notation.in_words(template) and not notation.is_fenced(template)
        return box, RELATION if loose else ATOM

    def _is_lettered(self, node: Node) -> bool:
        """Whether it is a pair that is written as two letters."""
        if isinstance(node, PairOf):
            return isinstance(node.first, Var)
        return node.sort == "pair" and node.op != "var" and self.meaning(node) in self.items

    def _primed(self, thing: object, template: str) -> str:
        return with_primes(template, self.primes.get(thing, 0)) if self.primes else template

    def _application(
        self, node: Node, callee: "Definition[Any] | Computed[Any] | Operation[Any]"
    ) -> Laid:
        a = node.args
        self.symbols[callee] = None
        template = self._primed(callee, callee.notation)
        if callee is binomial:
            return Box("binomial", tuple(map(self.box, a))), ATOM
        if notation.takes_patterns(node) and isinstance(patterns := a[-1], SeqConst):
            words = (p if isinstance(p, tuple) else (p,) for p in patterns.value)
            names = ", ".join("".join(map(str, word)) for word in words)
            return self._filled(template.replace("{1}", f"{{{names}}}"), a[:1])
        if len(a) == 1 and template.endswith("({0})") and self._is_lettered(a[0]):
            both = [Side("first", a[0]), Side("second", a[0])]
            return self._filled(template.replace("{0}", "{0}, {1}"), both)
        return self._filled(template, a)

    def _power(self, base: Node, exponent: Node) -> Box:
        below = self.box(base, ATOM)
        below = row("(", below, ")") if below.kind in ("sup", "fraction") else below
        return Box("sup", (below, slashed(self.box(exponent))))

    def _quotient(self, node: Arithmetic) -> Laid:
        a, b = node.left, node.right
        if node.op == "/" or arithmetic.divides_exactly(b, a):
            return Box("fraction", (self.box(a), self.box(b))), PRODUCT
        return row("⌊", self.box(a, PRODUCT), _sign(node.op), self.box(b, ATOM), "⌋"), ATOM

    def _sum(self, node: Arithmetic) -> Laid:
        if positive := opposite(node):
            return row("−", self.box(positive, PRODUCT)), SUM
        op, a, b = node.op, node.left, node.right
        if isinstance(b, IntConst):
            tidy = plus(*offset(node))
            if not (
                isinstance(tidy, Arithmetic)
                and tidy.op in ("+", "-")
                and isinstance(tidy.right, IntConst)
            ):
                return self._laid(tidy)
            op, a, b = tidy.op, tidy.left, tidy.right
        if positive := opposite(b):
            op, b = "-" if op == "+" else "+", positive
        # What stands last may run to the end, and a second Σ shows where the first one stops.
        sums = b.op in ("sum", "sum_over") and _ends_open(b)
        left = self.box(a, ATOM if (_ends_open(a) and not sums) or a.op == "%" else SUM)
        right = self.box(b, SUM if sums or (op, node.form) == ("+", "block") else PRODUCT)
        return row(left, relation(_sign(op)), right), SUM

    def _product(self, node: Arithmetic) -> Laid:
        a, b = node.left, node.right
        if positive := opposite(node):
            return row("−", self.box(positive, PRODUCT)), SUM
        if self.same(a, b):
            return self._power(a, IntConst(2)), ATOM
        left = self.box(
            a, ATOM if a.op in ("/", "//", "%", "coefficient", "coefficient_xy") else PRODUCT
        )
        right = self.box(b, ATOM)
        before, after = plain(left), plain(right)
        # 2n, 2ρ_i and k(k − 1) need no sign; table·(…) and 2·3 do.
        short = before.isdigit() or len(before) == 1 or (before[0] == "(" and before[-1] == ")")
        base = right.content[0] if right.kind == "sub" else right
        letter = base.kind == "name" and len(base.content) == 1
        opens = after[0] == "(" or (before.isdigit() and letter)
        if short and opens:
            return row(left, right), PRODUCT
        return row(left, relation(_sign(node.op)), right), PRODUCT

    def _choice(self, node: Choice) -> Box:
        if node.form == "abs":
            return row("|", self.box(node.otherwise), "|")
        if node.form:
            return self._filled(node.form + "({0}, {1})", [node.then, node.otherwise])[0]
        cells: list[Box] = []
        rest: Node = node
        while isinstance(rest, Choice) and not rest.form:
            cells += [self.box(rest.then), row(text("if "), self.box(rest.test))]
            rest = rest.otherwise
        return Box("cases", (*cells, self.box(rest), text("otherwise")))

    def _chain(self, chain: Chain) -> Box:
        parts = [self.box(chain.terms[0], SUM)]
        for sign, term in zip(chain.signs, chain.terms[1:], strict=True):
            parts += [relation(sign), self.box(term, SUM)]
        return row(*parts)

    def _comparison(self, node: Comparison) -> Box:
        left, right = node.left, node.right
        if node.op == "==" and left.op == "%" and (rest := constant(right)) in (0, 1):
            if constant(left.args[1]) == 2:
                return self._filled(f"{{0}} is {'odd' if rest else 'even'}", left.args[:1])[0]
            if rest == 0:
                return self._filled("{1} divides {0}", left.args)[0]
        return self._chain(sides(node))

    def _membership(self, member: Membership) -> Box:
        self.symbols |= dict.fromkeys(member.symbols)
        subject, patterns = self.box(member.subject, SUM), ", ".join(member.patterns)
        if not member.indecomposable:
            return row(subject, text(" avoids "), Box("number", patterns))
        name = Box("name", "I")
        if member.inversions:
            name = Box("sub", (name, self.box(member.inversions)))
        if patterns:
            name = row(name, "(", Box("number", patterns), ")")
        return row(subject, relation("∈"), name)

    def gathered(self, conjuncts: Sequence[Node]) -> list[Chain | Membership | Node]:
        """Less those that say nothing: `true`, and the i < j of the quantifier above."""
        telling = [
            c
            for c in conjuncts
            if not is_true(c) and not (c.op == "<" and c.args in self._increasing)
        ]
        known = self.permutations if self._abbreviate else None
        return gathered(telling or conjuncts, self.same, known)

    def _conjunction(self, node: Junction) -> Laid:
        if alike := equivalents(node.args, self.same):
            return joined((self.box(side, OR) for side in alike), relation(_sign("iff"))), ARROW
        items = self.gathered(node.args)
        if len(items) == 1 and isinstance(items[0], Node):
            return self._laid(items[0])
        boxes = [
            self._chain(item)
            if isinstance(item, Chain)
            else self._membership(item)
            if isinstance(item, Membership)
            else self.box(item, RELATION)
            for item in items
        ]
        return joined(boxes, relation(_sign(node.op))), AND if len(boxes) > 1 else RELATION

    def _implication(self, hypothesis: Node, conclusion: Node) -> Box:
        while isinstance(conclusion, Implies):
            hypothesis = connect("and", Bool(hypothesis), Bool(conclusion.hypothesis)).node
            conclusion = conclusion.conclusion
        # What stands last may run to the end of the line.
        right = self.box(conclusion, QUANTIFIER if conclusion.op in ("forall", "exists") else OR)
        return row(self.box(hypothesis, OR), relation(_sign("implies")), right)

    def _negation(self, operand: Node) -> Laid:
        if isinstance(operand, Comparison):
            return self._chain(denied(operand)), RELATION
        if isinstance(operand, Call | PythonCall):
            callee = operand.definition if isinstance(operand, Call) else operand.computed
            ours = isinstance(operand, Call) and callee.is_ours
            if phrase := notation.negated(callee.notation, ours=ours):
                self.symbols[callee] = None
                return self._filled(self._primed(callee, phrase), operand.args)
        return row(_sign("not"), self.box(operand, ATOM)), RELATION

    def _range(self, low: Node, variables: Box, high: Node) -> Box:
        """With i < j for i + 1 ≤ j."""
        (bottom, up), (top, down) = offset(low), offset(high)
        after, before = up == 1, down == -1
        return row(
            self.box(bottom if after else low, SUM),
            relation("<" if after else "≤"),
            variables,
            relation("<" if before or high.op == "infinity" else "≤"),
            self.box(top if before else high, SUM),
        )

    def run(self, binder: OverRange) -> Run:
        return run_of(binder, self.same, tuples=self.tuples)

    def _summand(self, limits: tuple[Box, Box], within: Box, body: Node) -> Laid:
        """A summand that is 0 unless a condition holds puts that condition under the sign."""
        if guarded := arithmetic.guarded(body):
            condition = self.box(guarded[0])
            if len(plain(condition)) <= _LONGEST_UNDER_SIGN:
                limits, body = (row(within, COMMA, condition), row()), guarded[1]
        level = SUM if body.op in ("sum", "sum_over") else PRODUCT
        return row(Box("sum", limits), text(" "), self.box(body, level)), SUM

    def _written_out(self, terms: Sequence[Node]) -> Box:
        if len(terms) != 2 or not (run := least_pair(terms[0], terms[1], self.same)):
            return row("(", listed(map(self.box, terms)), ")")
        with self._binding(*run.variables):
            letters = listed(map(self.box, run.variables))
            within, condition = self._range(run.low, letters, run.high), self.box(run.body, AND)
        members = row("(", letters, ")", COLON, within, relation("∧"), condition)
        # The two least coordinates need not make a pair of the set.
        return row(text("componentwise "), Box("name", "min"), "{", members, "}")

    def _over_range(self, node: OverRange) -> Laid:
        if (terms := entries.written_out(node)) is not None:
            return self._written_out(terms), ATOM
        op, variables, low, high, body, ordered = self.run(node)
        self._increasing |= set(pairwise(variables)) if ordered else set()
        with self._binding(*variables):
            letters = joined(map(self.box, variables), relation("<") if ordered else COMMA)
            within = self._range(low, letters, high)
            match op:
                case "forall" | "exists":
                    if isinstance(high, Infinite) and len(variables) == 1:
                        within = row(letters, relation("≥"), self.box(low, SUM))
                    return row(_sign(op), text(" "), within, COLON, self.box(body)), QUANTIFIER
                case "sum" if ordered:
                    return self._summand((within, row()), within, body)
                case "sum" | "product" | "continued":
                    limits = row(letters, "=", self.box(low)), self.box(high)
                    if op == "sum":
                        return self._summand(limits, within, body)
                    return row(Box(op, limits), text(" "), self.box(body, PRODUCT)), SUM
                case "seq":
                    return row("(", self.box(body), text(" for "), within, ")"), ATOM
                case "count" | "least" | "greatest":
                    name = Box("sign" if op == "count" else "name", _sign(op))
                    return row(name, "{", within, COLON, self.box(body), "}"), ATOM
                case _:
                    assert_never(op)

    def members(self, family: "Family", size: Node, member: Box | None = None) -> Box:
        """The members of one size: by the family's symbol, or else in words."""
        self.symbols[family] = None
        if family.notation:
            symbol = self._filled(self._primed(family, family.notation), [size])[0]
            return row(member, relation("∈"), symbol) if member else symbol
        return self.in_words(family, size, member)

    def in_words(self, family: "Family", size: Node, member: Box | None = None) -> Box:
        sized = notation.filled(family.sized, 1, lambda *_: self.box(size, SUM))
        name = self._primed(family, family.name)
        return notation.around_noun(name, row(member, text(" "), sized) if member else sized)

    def _over_family(self, node: OverFamily) -> Laid:
        family, var, size, body = node.family, node.var, node.size, node.body
        if is_true(body):
            opening, closing = (("|",), "|") if family.notation else (("#", "{"), "}")
            return row(*opening, self.members(family, size), closing), ATOM
        member: Node = var
        if var.sort == "pair" and any(n.args == (var,) and entries.position(n) for n in walk(body)):
            member = entries.sides_of(var, walk(body))
            body = substitute(body, {var: member})
        with self._binding(*map(as_var, member.args or [var])):
            if family.shape == "permutation":
                self.permutations.add(member)
            members = self.members(family, size, self.box(member))
            if body.sort == "condition":
                return row("#", "{", members, COLON, self.box(body), "}"), ATOM
            return self._summand((members, row()), members, body)
