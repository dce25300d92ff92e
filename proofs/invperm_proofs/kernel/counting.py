"""The rules about sizes and sums: what each concludes, and what it demands in return.

Each demand is about variables made here, after all of the script's terms were built, so that no
map and no parameter can mention them.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeGuard

from invperm_proofs.kernel.obligations import About
from invperm_proofs.kernel.shapes import simplified
from invperm_spec.families import Family
from invperm_spec.language import Bool, Int, Pair, Seq, all_of, cases, forall, implies
from invperm_spec.language.layout import show
from invperm_spec.language.nodes import (
    Arithmetic,
    BoolConst,
    Call,
    Choice,
    Comparison,
    Node,
    OverFamily,
    OverRange,
    SpecError,
    Var,
    as_kind,
    as_var,
    constant,
    substitute,
    unfold,
)
from invperm_spec.language.operators import ComparisonOp
from invperm_spec.language.terms import node_of, term_of
from invperm_spec.rules import Injection, Map, Rewrite, Termwise, mirrored
from invperm_spec.scripts import Hints, Rule, cite

Member = tuple[Node, ...]


class Demand(NamedTuple):
    """For all `variables`, the assumptions imply the goal; or, if `defined`, that it is defined.

    `what` says it in words, and `by` is a function of the variables.
    """

    what: str
    variables: Member
    assumptions: tuple[Node, ...]
    goal: Node
    by: Hints
    defined: bool = False
    about: About | None = None


class Application(NamedTuple):
    name: str
    conclusion: Node
    demands: list[Demand]


def _fresh(member: Member) -> Member:
    return tuple(Var(var.name, var.sort) for var in map(as_var, member))


class _Function(NamedTuple):
    parameters: Member
    values: Member

    def __call__(self, member: Member) -> Member:
        arguments = dict(zip(self.parameters, member, strict=True))
        return tuple(substitute(value, arguments) for value in self.values)


def _revealed(term: Node) -> Node:
    while isinstance(term := simplified(term), Call) and not term.definition.recursive:
        term = unfold(term)
    return term


def _is_sigma(term: Node) -> TypeGuard[OverRange | OverFamily]:
    return term.op in ("sum", "sum_over")


def _members(size: Node) -> tuple[Member, Bool]:
    """The set that a term is the size of: a tuple of variables, and the condition on them."""
    size = _revealed(size)
    if constant(size) in (0, 1):
        return (), Bool(BoolConst(constant(size) == 1))
    if size.op == "*":
        (left, in_left), (right, in_right) = map(_members, size.args)
        return left + right, in_left & in_right
    if isinstance(size, Choice):
        for test, kept, other in (
            (Bool(size.test), size.then, size.otherwise),
            (~Bool(size.test), size.otherwise, size.then),
        ):
            if constant(other) == 0:
                member, condition = _members(kept)
                return member, test & condition
    if _is_sigma(size):
        var = Var(size.var.name, size.var.sort)
        inside, body = _summand_parts(size, var)
        member, condition = _members(body)
        return (var, *member), inside & condition
    mend = (
        "split one side by `termwise`, and give a map for each part"
        if size.op in ("+", "-")
        else "write n things as total(1, n, lambda i: 1), or give the rule another formula by `of=`"
    )
    raise SpecError(f"{show(size)} is not the size of a set; {mend}")


def _summand_parts(term: OverRange | OverFamily, position: Node) -> tuple[Bool, Node]:
    """That a sum has a summand at the position, and that summand."""
    at = {term.var: position}
    body = substitute(term.body, at)
    if isinstance(term, OverRange):
        return (Int(term.low) <= Int(position)) & (Int(position) <= Int(term.high)), body
    if body.sort == "condition":
        body = cases((Bool(body), 1), otherwise=0).node
    return Bool(substitute(term.membership, at)), body


def _map(function: Map, source: Member, target: Member) -> _Function:
    parameters = _fresh(source)
    sorts = ", ".join(var.sort for var in target)
    try:
        image = function(*map(term_of, parameters))
    except TypeError as error:
        given = ", ".join(var.sort for var in source)
        raise SpecError(f"the map is given a member ({given}): {error}") from error
    written_out = (
        len(target) == 1
        and isinstance(image, tuple)
        and all(type(v) is int for v in image)
        and target[0].sort != "integer"
    )
    items = image if isinstance(image, tuple) and not written_out else (image,)
    if len(items) != len(target):
        raise SpecError(f"the map must give a member ({sorts}), not {len(items)} item(s)")
    return _Function(
        parameters, tuple(node_of(item, var.sort) for item, var in zip(items, target, strict=True))
    )


def _same(a: Member, b: Member) -> Bool:
    return all_of(*(term_of(s) == term_of(t) for s, t in zip(a, b, strict=True)))


def _into(
    a_set: _Function, b_set: _Function, f: _Function, g: _Function | None, by: Hints, about: About
) -> Demand:
    a, other = _fresh(a_set.parameters), _fresh(a_set.parameters)
    lands = Bool(*b_set(f(a)))
    if g:
        what = f"that {about.value} lands in the other set and is undone"
        return Demand(what, a, a_set(a), (lands & _same(g(f(a)), a)).node, by, about=about)
    one_to_one = implies(Bool(*a_set(other)) & _same(f(a), f(other)), _same(a, other))
    what = f"that {about.value} lands in the other set and is one to one"
    return Demand(what, a + other, a_set(a), (lands & one_to_one).node, by, about=about)


def _extensional(b_set: _Function, g: _Function | None, by: Hints) -> Demand:
    """An image stands for the member that it equals, which the set and the way back must not tell
    from it.
    """
    b = _fresh(b_set.parameters)
    reads = implies(Bool(*b_set(b)), _same(g(b), g(b)) if g else True)
    return Demand("that the sets and maps read no index out of range", b, (), reads.node, by, True)


def _compares_integers(formula: Node, *ops: ComparisonOp) -> TypeGuard[Comparison]:
    return isinstance(formula, Comparison) and formula.op in ops and formula.left.sort == "integer"


def _injection(rule: Injection, formula: Node) -> Application:
    both = rule.back_by is not None
    if not _compares_integers(formula, "==" if both else "<="):
        raise SpecError(
            f"this rule shows `size {'==' if both else '<='} size`, not {show(formula)}"
        )
    a_set, b_set = (_Function(m, (c.node,)) for m, c in map(_members, formula.args))
    f = _map(rule.forward, a_set.parameters, b_set.parameters)
    g = _map(rule.backward, b_set.parameters, a_set.parameters) if rule.backward else None
    demands = [
        _into(a_set, b_set, f, g, rule.by, About.MAP),
        _extensional(b_set, g, rule.back_by or ()),
    ]
    if g and rule.back_by is not None:
        demands += [
            _into(b_set, a_set, g, f, rule.back_by, About.WAY_BACK),
            _extensional(a_set, f, rule.by),
        ]
    elif both:
        raise SpecError("a bijection needs its way back")
    return Application("bijection" if both else "injection", formula, demands)


def _is_sum(term: Node) -> bool:
    term = _revealed(term)
    if isinstance(term, Choice):
        return _is_sum(term.then) or _is_sum(term.otherwise)
    return _is_sigma(term) or (term.op in ("+", "-", "*") and any(map(_is_sum, term.args)))


def _linear(term: Node, at: Callable[[Node], Int]) -> Int:
    """The term, with `at(part)` for each sum, and for each other part that is added to one."""
    revealed = as_kind(_revealed(term))
    if constant(revealed) == 0:
        return Int(term)
    if not _is_sum(revealed):
        return at(term)
    match revealed.op:
        case "+" | "-":
            a, b = _linear(revealed.left, at), _linear(revealed.right, at)
            return Int(Arithmetic(revealed.op, a.node, b.node))
        case "ite":
            a, b = _linear(revealed.then, at), _linear(revealed.otherwise, at)
            return Int(Choice(revealed.test, a.node, b.node))
        case "*":
            factor, rest = revealed.args if _is_sum(revealed.right) else revealed.args[::-1]
            return Int(factor) * _linear(rest, at)
    return at(revealed)


def summand(part: Node, position: Node) -> Int:
    """What a sum adds at one position. Any other term is a sum of itself at position 0."""
    if not _is_sigma(part):
        return cases((Int(position) == 0, Int(part)), otherwise=0)
    inside, body = _summand_parts(part, position)
    return cases((inside, Int(body)), otherwise=0)


def _termwise(rule: Termwise, formula: Node) -> Application:
    if not _compares_integers(formula, "==", "<="):
        raise SpecError(f"termwise shows an equation or a ≤ between sums, not {show(formula)}")
    parts: list[Node] = []

    def note(part: Node) -> Int:
        parts.append(part)
        return Int(part)

    for side in formula.args:
        _linear(side, note)
    sorts = {part.var.sort if isinstance(part, OverFamily) else "integer" for part in parts}
    if len(sorts) > 1:
        raise SpecError("termwise cannot mix counts of families with other terms")
    (position,) = member = (Var("i", sorts.pop() if sorts else "integer"),)
    if rule.offsets and (len(rule.offsets) != len(parts) or position.sort != "integer"):
        raise SpecError(f"give an offset for each of {'; '.join(map(show, parts))}")
    indices = iter([_index(position, offset) for offset in rule.offsets] or member * len(parts))
    left, right = (
        _linear(side, lambda part: summand(part, next(indices))).node for side in formula.args
    )
    goal = Comparison(formula.op, left, right)
    demand = Demand("that the sums agree at each position", member, (), goal, rule.by)
    return Application("termwise", formula, [demand])


def _index(position: Node, offset: object) -> Node:
    if isinstance(offset, mirrored):
        return (Int(node_of(offset.end, "integer")) - Int(position)).node
    shift = node_of(offset, "integer")
    return position if constant(shift) == 0 else (Int(position) - Int(shift)).node


def _rewrite(rule: Rewrite, equation: Node) -> Application:
    hole = (Var("s", equation.args[0].sort),)
    context = _Function(hole, tuple(node_of(f(term_of(*hole))) for f in rule.contexts))
    left, right = (context((side,)) for side in equation.args)
    what = "that what is rewritten reads no index out of range"
    demand = Demand(what, (), (equation,), _same(left, left).node, (), True)
    return Application("rewrite", implies(Bool(equation), _same(left, right)).node, [demand])


def applied(rule: Rule, goal: Node) -> Application:
    rules: dict[type, Callable[[Any, Node], Application]] = {
        Injection: _injection,
        Termwise: _termwise,
        Rewrite: _rewrite,
    }
    return rules[type(rule)](rule, rule.formula or goal)


def _bounded(s: Seq, bound: Int) -> Bool:
    return (s.length <= bound) & forall(1, s.length, lambda i: (-bound <= s[i]) & (s[i] <= bound))


def finiteness(family: Family) -> Iterator[Demand]:
    """A bound is a function of the size alone, so each size has finitely many members."""
    k = Var("k")
    bound = node_of(family.bound(Int(k)), "integer")
    member = (Var("s", family.sort),)
    s = term_of(*member)
    inside = (family.includes(s) & (family.size(s) == Int(k))).node
    sequences: Sequence[Seq] = list(s) if isinstance(s, Pair) else [s]
    goal = all_of(*(_bounded(part, Int(bound)) for part in sequences))
    hints = [cite(lemma, s) for lemma in family.bounded_by]
    what = f"that each size of {family.name} has finitely many members"
    yield Demand(what, member, (inside,), goal.node, hints, about=About.FINITENESS)
    yield Demand(f"that {family.name} reads no index out of range", member, (), inside, hints, True)
