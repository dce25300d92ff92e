"""How entries are written: one by one, by letters, or with zeros past the ends."""

from collections.abc import Hashable, Iterable, Sequence

from invperm_spec.language.layout.letters import show_name
from invperm_spec.language.layout.notation import says
from invperm_spec.language.nodes import (
    At,
    Call,
    Choice,
    Const,
    IntConst,
    Node,
    OverRange,
    PairOf,
    Side,
    Var,
    constant,
    own_fields,
    substitute,
)

_LONGEST_WRITTEN_OUT = 4
_PADDED = "part({0}, {1})"


def chosen(node: Node) -> Node:
    """The case that applies, if the conditions only compare constants."""
    while isinstance(node, Choice) and node.test.op == "==":
        left, right = map(constant, node.test.args)
        if left is None or right is None:
            break
        node = node.then if left == right else node.otherwise
    return node


def written_out(node: Node) -> list[Node] | None:
    """The entries of a short sequence of fixed length."""
    if not (isinstance(node, OverRange) and node.op == "seq"):
        return None
    length = constant(node.high)
    if length is None or length > _LONGEST_WRITTEN_OUT:
        return None
    return [chosen(substitute(node.body, {node.var: IntConst(i)})) for i in range(1, length + 1)]


def position(node: Node) -> int | None:
    """Which entry of its first argument the term is, if that is fixed."""
    if isinstance(node, Side):
        return 1 if node.op == "first" else 2
    return constant(node.index) if isinstance(node, At) else None


def roles(node: Node, among: Iterable[Node]) -> list[str]:
    """What the definitions that it is passed to call it."""
    return [
        parameter.name
        for user in among
        if isinstance(user, Call)
        for parameter, argument in zip(user.definition.parameters, user.args, strict=True)
        if argument is node
    ]


def sides_of(pair: Node, among: Iterable[Node] = ()) -> PairOf:
    """Two variables for the items of a pair: (a, b) if it is called `ab`, and otherwise (ℓ, r)."""
    names = roles(pair, among)
    if isinstance(pair, Var):
        names.insert(0, pair.name)
    two = (n for n in names if n.isalpha() and len(show_name(n)) == len({*n}) == 2)
    letters: Sequence[str] = next(two, ("ell", "r"))
    return PairOf(*(Var(letter, "sequence") for letter in letters))


def is_padded(node: Node) -> bool:
    """Whether it is an entry that is 0 past the ends."""
    return says(node, _PADDED)


def _spelling(node: Node) -> Hashable:
    own = own_fields(node) if isinstance(node, Var | Const | Call) else None
    return (node.op, own, *map(_spelling, node.args))


def reads_both_ways(nodes: Sequence[Node]) -> bool:
    """Whether ρ_i and part(ρ, i) both occur, so that one notation cannot serve for the two."""
    padded = {tuple(map(_spelling, node.args)) for node in nodes if is_padded(node)}
    strict = (tuple(map(_spelling, node.args)) for node in nodes if node.op == "at")
    return bool(padded) and not padded.isdisjoint(strict)
