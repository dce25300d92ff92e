"""From a syntax tree to boxes."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import TYPE_CHECKING

from invperm_spec.language.layout import arithmetic, entries, notation
from invperm_spec.language.layout.arithmetic import constant, offset, opposite, plus
from invperm_spec.language.layout.boxes import (
    COLON,
    COMMA,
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
from invperm_spec.language.nodes import Node, substitute, walk
from invperm_spec.language.numbers import binomial
from invperm_spec.language.terms import BLOCK, Bool, connect

if TYPE_CHECKING:
    from invperm_spec.families import Family

QUANTIFIER, ARROW, OR, AND, RELATION, SUM, PRODUCT, ATOM = range(8)
# A box, and how tightly it binds.
Laid = tuple[Box, int]
_LONGEST_UNDER_SIGN = 12


def _ends_open(node: Node) -> bool:
    """Σ reaches as far as it can, so a term that ends with one needs brackets if more follows."""
    if node.op in ("+", "-"):
        return _ends_open(node.args[1])
    return node.op in ("sum", "product", "continued") or (
        node.op == "sum_over" and node.args[2].sort == "integer"
    )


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
    def _binding(self, *variables: Node) -> Iterator[None]:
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
        if node.op == "var":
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
        op, a = node.op, node.args
        match op:
            case "const":
                negative = node.sort == "integer" and node.data < 0
                kind = "text" if node.sort == "condition" else "number"
                return Box(kind, show_value(node.data).replace("-", "−")), SUM if negative else ATOM
            case "x" | "y" | "infinity":
                return Box("name", "∞" if op == "infinity" else op), ATOM
            case "/":
                return Box("fraction", tuple(map(self.box, a))), PRODUCT
            case "+" | "-" | "*" | "//" | "%" | "**":
                return self._arithmetic(node)
            case "<" | "<=" | "==" | "!=" | "and" | "or" | "not" | "implies" | "iff":
                return self._logic(node)
            case "ite" if (case := entries.chosen(node)) is not node:
                return self._laid(case)
            case "call" if self.padded and entries.is_padded(node):
                self.symbols[notation.Padded(node.data)] = None
                return self.unnamed(Node("at", "integer", a))
            case "ite":
                return self._choice(node), ATOM
            case "length":
                return row("|", self.box(a[0]), "|"), ATOM
            case "first" | "second" if a[0].op == "pair":
                return self._laid(a[0].args[op == "second"])
            case "pair" if a[0].op in ("at", "first") and self._is_whole(*a):
                return self._laid(a[0].args[0])
            case "at" | "first" | "second":
                index = self.box(a[1]) if op == "at" else Box("number", "12"[op == "second"])
                base = self.box(a[0], ATOM)
                return Box(
                    "sub", (row("(", base, ")") if base.kind == "sub" else base, index)
                ), ATOM
            case "pair":
                return self._filled("({0}, {1})", a)
            case "coefficient" | "coefficient_xy":
                *exponents, series = a[:2] if op == "coefficient" else a
                letters = zip("xy", map(self.box, exponents), strict=False)
                powers = joined((Box("sup", (Box("name", v), e)) for v, e in letters), text(" "))
                level = PRODUCT if series.op == "/" else ATOM
                return row("[", powers, "]", text(" "), self.box(series, level)), PRODUCT
            case "sum_over":
                return self._over_family(node)
            case "call" | "computed" | "operation":
                return self._application(node)
        return self._binder(node)

    def _is_whole(self, first: Node, second: Node) -> bool:
        """Whether they are the two sides of one pair."""
        ends = [(s.op, constant(s.args[-1]) if s.args else None) for s in (first, second)]
        both = ends in ([("at", 1), ("at", 2)], [("first", None), ("second", None)])
        return both and self.same(first.args[0], second.args[0])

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
        if node.op == "pair":
            return node.args[0].op == "var"
        return node.sort == "pair" and node.op != "var" and self.meaning(node) in self.items

    def _primed(self, thing: object, template: str) -> str:
        return with_primes(template, self.primes.get(thing, 0)) if self.primes else template

    def _application(self, node: Node) -> Laid:
        callee, a = node.data, node.args
        self.symbols[callee] = None
        template = self._primed(callee, callee.notation)
        if callee is binomial:
            return Box("binomial", tuple(map(self.box, a))), ATOM
        if notation.takes_patterns(node) and a[-1].op == "const":
            names = ", ".join("".join(map(str, pattern)) for pattern in a[-1].data)
            return self._filled(template.replace("{1}", f"{{{names}}}"), a[:1])
        if len(a) == 1 and template.endswith("({0})") and self._is_lettered(a[0]):
            both = [Node(op, "sequence", a) for op in ("first", "second")]
            return self._filled(template.replace("{0}", "{0}, {1}"), both)
        return self._filled(template, a)

    def _arithmetic(self, node: Node) -> Laid:
        op, (a, b) = node.op, node.args
        if op == "**":
            base = self.box(a, ATOM)
            base = row("(", base, ")") if base.kind in ("sup", "fraction") else base
            return Box("sup", (base, slashed(self.box(b)))), ATOM
        if op == "//" and arithmetic.divides_exactly(b, a):
            return Box("fraction", (self.box(a), self.box(b))), PRODUCT
        if op == "//":
            return row("⌊", self.box(a, PRODUCT), "/", self.box(b, ATOM), "⌋"), ATOM
        if op == "%":
            return row(self.box(a, PRODUCT), relation("mod"), self.box(b, ATOM)), SUM
        if positive := opposite(node):
            return row("−", self.box(positive, PRODUCT)), SUM
        if op == "*" and self.same(a, b):
            return self._arithmetic(Node("**", "integer", (a, arithmetic.number(2))))
        if op == "*":
            return self._product(a, b), PRODUCT
        if constant(b) is not None:
            tidy = plus(*offset(node))
            if tidy.op not in ("+", "-") or constant(tidy.args[1]) is None:
                return self._laid(tidy)
            op, (a, b) = tidy.op, tidy.args
        if positive := opposite(b):
            op, b = "-" if op == "+" else "+", positive
        # What stands last may run to the end, and a second Σ shows where the first one stops.
        sums = b.op in ("sum", "sum_over") and _ends_open(b)
        left = self.box(a, ATOM if (_ends_open(a) and not sums) or a.op == "%" else SUM)
        right = self.box(b, SUM if sums or (op, node.data) == ("+", BLOCK) else PRODUCT)
        return row(left, relation("+" if op == "+" else "−"), right), SUM

    def _product(self, a: Node, b: Node) -> Box:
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
        return row(left, right) if short and opens else row(left, relation("·"), right)

    def _choice(self, node: Node) -> Box:
        if node.data == "abs":
            return row("|", self.box(node.args[2]), "|")
        if node.data:
            return self._filled(node.data + "({0}, {1})", node.args[1:])[0]
        cells: list[Box] = []
        while node.op == "ite" and not node.data:
            cells += [self.box(node.args[1]), row(text("if "), self.box(node.args[0]))]
            node = node.args[2]
        return Box("cases", (*cells, self.box(node), text("otherwise")))

    def _chain(self, chain: Chain) -> Box:
        parts = [self.box(chain.terms[0], SUM)]
        for sign, term in zip(chain.signs, chain.terms[1:], strict=True):
            parts += [relation(sign), self.box(term, SUM)]
        return row(*parts)

    def _comparison(self, node: Node) -> Box:
        left, right = node.args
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
            if not (c.op == "const" and c.data) and not (c.op == "<" and c.args in self._increasing)
        ]
        known = self.permutations if self._abbreviate else None
        return gathered(telling or conjuncts, self.same, known)

    def _conjunction(self, node: Node) -> Laid:
        if alike := equivalents(node.args, self.same):
            return joined((self.box(side, OR) for side in alike), relation("⟺")), ARROW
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
        return joined(boxes, relation("∧")), AND if len(boxes) > 1 else RELATION

    def _logic(self, node: Node) -> Laid:
        op, a = node.op, node.args
        if op == "and":
            return self._conjunction(node)
        if op == "or":
            return joined((self.box(arg, RELATION) for arg in a), relation("∨")), OR
        if op == "implies" and a[1].op == "implies":
            both = connect("and", Bool(a[0]), Bool(a[1].args[0]))
            return self._logic(Node(op, node.sort, (both.node, a[1].args[1])))
        if op in ("implies", "iff"):
            # What stands last may run to the end of the line.
            open_ended = op == "implies" and a[1].op in ("forall", "exists")
            right = self.box(a[1], QUANTIFIER if open_ended else OR)
            return row(self.box(a[0], OR), relation("⟹" if op == "implies" else "⟺"), right), ARROW
        if op != "not":
            return self._comparison(node), RELATION
        if a[0].op in ("<", "<=", "==", "!="):
            return self._chain(denied(a[0])), RELATION
        ours = a[0].op == "call" and a[0].data.is_ours
        if a[0].op in ("call", "computed") and (
            phrase := notation.negated(a[0].data.notation, ours=ours)
        ):
            self.symbols[a[0].data] = None
            return self._filled(self._primed(a[0].data, phrase), a[0].args)
        return row("¬", self.box(a[0], ATOM)), RELATION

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

    def run(self, binder: Node) -> Run:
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

    def _binder(self, node: Node) -> Laid:
        if (terms := entries.written_out(node)) is not None:
            return self._written_out(terms), ATOM
        op, variables, low, high, body, ordered = self.run(node)
        self._increasing |= set(pairwise(variables)) if ordered else set()
        with self._binding(*variables):
            letters = joined(map(self.box, variables), relation("<") if ordered else COMMA)
            within = self._range(low, letters, high)
            if op in ("forall", "exists") and high.op == "infinity" and len(variables) == 1:
                within = row(letters, relation("≥"), self.box(low, SUM))
            if op == "sum" and ordered:
                return self._summand((within, row()), within, body)
            if op == "sum":
                return self._summand(
                    (row(letters, "=", self.box(low)), self.box(high)), within, body
                )
            if op in ("product", "continued"):
                limits = row(letters, "=", self.box(low)), self.box(high)
                return row(Box(op, limits), text(" "), self.box(body, PRODUCT)), SUM
            inner = self.box(body)
        if op in ("forall", "exists"):
            return row("∀" if op == "forall" else "∃", text(" "), within, COLON, inner), QUANTIFIER
        if op == "seq":
            return row("(", inner, text(" for "), within, ")"), ATOM
        name = {"count": Box("sign", "#"), "least": Box("name", "min")}.get(op, Box("name", "max"))
        return row(name, "{", within, COLON, inner, "}"), ATOM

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

    def _over_family(self, node: Node) -> Laid:
        family, (var, size, body, _) = node.data, node.args
        if body.op == "const" and body.data is True:
            opening, closing = (("|",), "|") if family.notation else (("#", "{"), "}")
            return row(*opening, self.members(family, size), closing), ATOM
        variables: tuple[Node, ...] = (var,)
        if var.sort == "pair" and any(n.args == (var,) and entries.position(n) for n in walk(body)):
            both = entries.sides_of(var, walk(body))
            var, variables, body = both, both.args, substitute(body, {var: both})
        with self._binding(*variables):
            self.permutations |= {var} if family.shape == "permutation" else set()
            members = self.members(family, size, self.box(var))
            if body.sort == "condition":
                return row("#", "{", members, COLON, self.box(body), "}"), ATOM
            return self._summand((members, row()), members, body)
